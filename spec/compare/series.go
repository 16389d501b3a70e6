package compare

import (
	"context"
	"fmt"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cumulative"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// onSeries is the test on replicates that are whole series: each from the
// common autoregression, with its own residuals and gaps. Random signs leave
// the variances as they are, so E's hypothesis tests those apart.
func (h hypothesis) onSeries(ctx context.Context, series [2][]float64, g *grid) (r spec.Result, s setup, band float64, err error) {
	shape := hypothesis{h.opts, true}
	if s, err = shape.setUp(series, g); err != nil {
		return r, s, 0, err
	}
	opts := [2]resample.Options{h.opts.Options, h.opts.Options}
	opts[1].Gaps = h.opts.SecondGaps
	fits, err := shape.commonFits(series, s, opts)
	var replicators [2]*model.Replicator
	for i := 0; i < 2 && err == nil; i++ {
		replicators[i], err = fits[i].Replicator(opts[i])
	}
	if err != nil {
		return r, s, 0, err
	}
	s.Cost *= 20
	s.Replicate = func() func(*resample.Stream) ([]float64, error) {
		gapper := g.gapper(true)
		return func(rng *resample.Stream) ([]float64, error) {
			var drawn [2][]float64
			for i, replicator := range replicators {
				x, err := replicator.Series(rng)
				if err != nil {
					return nil, err
				}
				periodogram, err := spec.Periodogram(x, h.opts.Taper)
				if err != nil {
					return nil, err
				}
				drawn[i] = periodogram.Density
			}
			return gapper.measure(drawn), nil
		}
	}
	if r, band, err = s.Run(ctx, h.opts.Options, cumulative.Calibration{}); err != nil {
		return r, s, 0, err
	}
	r.Symbol, r.Scheme = "D", replicators[0].Scheme
	for i, replicator := range replicators {
		r.Notes = append(r.Notes, fmt.Sprintf("Replicates of %s follow a common AR(%d), %v.", h.name(i), len(fits[i].Coefficients()), replicator))
	}
	if h.normalized {
		return r, s, band, nil
	}
	var levels [2]cumulative.Level
	for i, fit := range fits {
		if levels[i], err = cumulative.Innovations(fit, opts[i]); err != nil {
			return r, s, 0, err
		}
		r.Estimates = append(r.Estimates, spec.Estimate{Name: "innovation variance of " + h.name(i), Value: levels[i].Variance})
	}
	return cumulative.WithLevel(r, cumulative.SameLevel(levels[0], levels[1])), s, band, nil
}

// commonFits fits to each series the autoregression that they have in common, apart from gaps and outliers.
func (h hypothesis) commonFits(series [2][]float64, s setup, opts [2]resample.Options) (fits [2]*model.Fit, err error) {
	whole, order := series, 0
	for i, p := range s.pilots {
		own, err := p.prefilter.Replicator(opts[i])
		if err != nil {
			return fits, err
		}
		whole[i], order = own.Source.Series(), max(order, own.Source.Parameters())
	}
	phi, _, err := h.common(whole, s, min(order, len(series[0])/4, len(series[1])/4))
	for i := 0; i < 2 && err == nil; i++ {
		fits[i], err = model.Estimate(series[i], model.GivenARMA(phi, nil), model.Options{Taper: h.opts.Taper})
	}
	return fits, err
}
