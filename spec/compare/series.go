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
	replicators, err := shape.replicators(series, s)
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
	var variances []spec.Estimate
	for i, replicator := range replicators {
		r.Notes = append(r.Notes, fmt.Sprintf("Replicates of %s follow a common AR(%d), %v.", h.name(i), len(replicator.Source.Coefficients()), replicator))
		residuals, err := replicator.Source.Residuals()
		if err != nil {
			return r, s, 0, err
		}
		variances = append(variances, cumulative.Variance(residuals))
		variances[i].Name += " of " + h.name(i)
	}
	if !h.normalized {
		r = cumulative.WithLevel(r, cumulative.SameLevel(variances[0], variances[1]))
		r.Estimates = variances
	}
	return r, s, band, nil
}

// replicators prepares to draw each series from the autoregression that they have in common.
func (h hypothesis) replicators(series [2][]float64, s setup) (replicators [2]*model.Replicator, err error) {
	opts := [2]resample.Options{h.opts.Options, h.opts.Options}
	opts[1].Gaps = h.opts.SecondGaps
	whole, order := series, 0 // as if there had been no gaps
	for i, p := range s.pilots {
		own, err := p.prefilter.Replicator(opts[i])
		if err != nil {
			return replicators, err
		}
		whole[i], order = own.Source.Series(), max(order, own.Source.Parameters())
	}
	phi, _, err := h.common(whole, s, min(order, min(len(series[0]), len(series[1]))/4))
	for i := 0; i < 2 && err == nil; i++ {
		var fit *model.Fit
		if fit, err = model.Estimate(series[i], model.GivenARMA(phi, nil), model.Options{Taper: h.opts.Taper}); err == nil {
			replicators[i], err = fit.Replicator(opts[i])
		}
	}
	return replicators, err
}
