package compare

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cumulative"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/resample"
)

// hypothesis is that of D if normalized, and otherwise that of E.
type hypothesis struct {
	opts       Options
	normalized bool
}

// setup is the test on one pair of series.
type setup struct {
	cumulative.Test
	pilots   [2]pilot
	pooled   []float64 // the null spectrum, at the frequencies of the shorter series
	observed *gapper
}

func (h hypothesis) name(i int) string {
	return cmp.Or(h.opts.Names[i], [2]string{"first series", "second series"}[i])
}

// weight is what a pilot counts for in the pooled spectrum ĝ.
func (h hypothesis) weight(pilots [2]pilot, i int) float64 {
	share := float64(pilots[i].periodogram.Length) / float64(pilots[0].periodogram.Length+pilots[1].periodogram.Length)
	if h.normalized {
		return share / pilots[i].variance()
	}
	return share
}

func (h hypothesis) setUp(series [2][]float64, g *grid) (s setup, err error) {
	for i, x := range series {
		if s.pilots[i], err = newPilot(x, h.opts.Taper, h.opts.Bandwidth); err != nil {
			return s, err
		}
	}
	var nulls [2]resample.Ordinates
	for i, own := range s.pilots {
		pooled := s.pilots[1-i].at(own.periodogram.Frequencies)
		floats.Scale(h.weight(s.pilots, 1-i), pooled)
		floats.AddScaled(pooled, h.weight(s.pilots, i), own.density)
		if i == 0 || len(pooled) < len(s.pooled) {
			s.pooled = pooled
		}
		nulls[i] = resample.Ordinates{Density: pooled, Inflation: h.opts.Taper.Inflation(len(series[i])), EndsAtPi: len(series[i])%2 == 0}
		if h.opts.ResampleResiduals {
			nulls[i].Residuals = resample.Studentize(own.periodogram.Density, own.density)
		}
		if !h.normalized {
			nulls[i].Kurtosis, _ = cumulative.Kurtosis(own.residuals)
		}
	}
	s.observed = g.gapper(h.normalized)
	size := s.pilots[0].variance()*h.weight(s.pilots, 0) + s.pilots[1].variance()*h.weight(s.pilots, 1)
	s.Test = cumulative.Test{
		Gap:  s.observed.measure([2][]float64{s.pilots[0].periodogram.Density, s.pilots[1].periodogram.Density}),
		Cost: 10 * float64(len(series[0])+len(series[1])),
		Replicate: func() func(*resample.Stream) ([]float64, error) {
			gapper := g.gapper(h.normalized)
			drawn := [2][]float64{make([]float64, len(nulls[0].Density)), make([]float64, len(nulls[1].Density))}
			return func(rng *resample.Stream) ([]float64, error) {
				nulls[0].Draw(rng, drawn[0])
				nulls[1].Draw(rng, drawn[1])
				gap := gapper.measure(drawn)
				if !h.normalized {
					// E grows with the pooled variance, so a replicate is measured against its own.
					floats.Scale(size/(gapper.variance(0)*h.weight(s.pilots, 0)+gapper.variance(1)*h.weight(s.pilots, 1)), gap)
				}
				return gap, nil
			}
		},
	}
	return s, nil
}

// common fits one autoregression to the pooled autocovariances of the series.
func (h hypothesis) common(series [2][]float64, s setup, order int) (phi []float64, variance float64, err error) {
	pooled, phi := make([]float64, order+1), make([]float64, order)
	for i, x := range series {
		cov, err := spec.Autocovariances(x, min(order, len(x)-1), h.opts.Taper)
		if err != nil {
			return nil, 0, err
		}
		floats.AddScaled(pooled[:len(cov)], h.weight(s.pilots, i), cov)
	}
	return phi, poly.Levinson(phi, nil, pooled), nil
}

// calibration simulates both series from their common autoregression, each with its own residuals.
func (h hypothesis) calibration(series [2][]float64, s setup) (cumulative.Calibration, error) {
	c := cumulative.Calibration{Series: h.opts.Calibration}
	if c.Series == 0 {
		return c, nil
	}
	phi, variance, err := h.common(series, s, max(s.pilots[0].prefilter.Parameters(), s.pilots[1].prefilter.Parameters()))
	if err != nil {
		return c, err
	}
	burnIn := poly.BurnIn(phi, nil)
	var innovations [2][]float64
	for i, p := range s.pilots {
		e, _ := spec.Center(p.residuals)
		floats.Scale(math.Sqrt(variance*float64(len(e))/floats.Dot(e, e)), e)
		innovations[i] = e
	}
	c.Pseudo = func(rng *resample.Stream) (cumulative.Test, error) {
		var pair [2][]float64
		for i, e := range innovations {
			x := make([]float64, burnIn+len(series[i]))
			rng.Resample(x, e)
			poly.Filter(x, phi, nil)
			pair[i] = x[burnIn:]
		}
		pseudo, err := h.setUp(pair, s.observed.grid)
		return pseudo.Test, err
	}
	return c, nil
}

func (h hypothesis) test(ctx context.Context, series [2][]float64) (spec.Result, error) {
	for i, x := range series {
		if err := spec.Check(x, cumulative.MinLength); err != nil {
			return spec.Result{}, fmt.Errorf("%s: %w", h.name(i), err)
		}
	}
	lengths := [2]int{len(series[0]), len(series[1])}
	h.opts.Bandwidth = cmp.Or(h.opts.Bandwidth, 1.5*math.Pow(float64(min(lengths[0], lengths[1])), -0.2))
	whole, err := cumulative.WholeSeries(h.opts.Options, h.opts.SecondGaps != nil, h.opts.ResampleResiduals || h.opts.Calibration != 0)
	if err != nil {
		return spec.Result{}, err
	}
	run := h.onOrdinates
	if whole {
		run = h.onSeries
	}
	r, s, band, err := run(ctx, series, newGrid(lengths))
	if err != nil {
		return spec.Result{}, err
	}
	r.Method, r.Null = "Wild-bootstrap comparison of spectra", "the two spectra are equal"
	if h.normalized {
		r.Method, r.Null = "Bootstrap comparison of spectral shapes", "the two spectra have the same shape"
	}
	r.Lengths, r.Taper, r.Bandwidth = lengths[:], h.opts.Taper.Proportion(), h.opts.Bandwidth
	r.Evidence = append(h.evidence(s, band), r.Evidence...)
	if slices.Equal(series[0], series[1]) {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Identical, "The two series are identical, and the test assumes that they are independent.").
			Offer(advice.Try("Check that the right two were passed.")))
	} else {
		r.Advice, r.Warnings = r.Advice.With(h.dominated(s)...)
	}
	return r, nil
}

// onOrdinates is the paper's test, whose replicates are periodograms.
func (h hypothesis) onOrdinates(ctx context.Context, series [2][]float64, g *grid) (r spec.Result, s setup, band float64, err error) {
	if s, err = h.setUp(series, g); err != nil {
		return r, s, 0, err
	}
	calibration, err := h.calibration(series, s)
	if err != nil {
		return r, s, 0, err
	}
	if r, band, err = s.Run(ctx, h.opts.Options, calibration); err != nil {
		return r, s, 0, err
	}
	if r.Symbol = "E"; h.normalized {
		r.Symbol = "D"
	}
	r.Notes = append(r.Notes, fmt.Sprintf("The prefilters, chosen by BIC, are %v and %v.", s.pilots[0].prefilter.Model(), s.pilots[1].prefilter.Model()))
	if h.opts.ResampleResiduals {
		r.Notes = append(r.Notes, "The replicates resample each periodogram's residuals.")
	}
	switch {
	case h.opts.Calibration > 0:
	case h.opts.ResampleResiduals && min(g.lengths[0], g.lengths[1]) < 256:
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Strict,
			"Resampling residuals rejects too often in series this short: up to 9%% at a nominal 5%%.").
			Offer(advice.Try("Use the default draws."), cumulative.Calibrated()))
	case !h.normalized:
		r.Advice, r.Warnings = r.Advice.With(cumulative.Concentrated(s.pooled,
			advice.Try("If only the shape matters, use %v.", advice.CompareShape.With()))...)
	}
	return r, s, band, nil
}

func (h hypothesis) evidence(s setup, band float64) []spec.Evidence {
	spectra := spec.Evidence{Title: "The two spectra", Domain: spec.Frequency, Quantity: "spectral density", Log: true}
	sums := spec.Evidence{Title: "Cumulative spectra", Domain: spec.Frequency, Quantity: cumulative.Quantity(s.observed.normalized)}
	for i, p := range s.pilots {
		density := slices.Clone(p.density)
		if h.normalized {
			spectra.Quantity = "spectral density over the variance"
			floats.Scale(1/p.variance(), density)
		}
		curve := spec.Curve{Name: h.name(i), Role: spec.Observed, X: p.periodogram.Frequencies, Y: density}
		spectra.Curves = append(spectra.Curves, curve)
		curve.Y = s.observed.sums[i][1:]
		sums.Curves = append(sums.Curves, curve)
	}
	return []spec.Evidence{s.Evidence("Gap between the two", "first − second, cumulated", s.observed.frequencies, band), spectra, sums}
}
