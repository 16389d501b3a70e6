package gof

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cumulative"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// hypothesis is that of V_T or, if bounded, of W_T with σ² from lo to hi.
type hypothesis struct {
	opts    Options
	bounded bool
	lo, hi  float64
}

// hold returns the factor that brings a variance into the bounds.
func (h hypothesis) hold(variance float64) float64 {
	if !h.bounded {
		return 1
	}
	return min(max(variance, h.lo), h.hi) / variance
}

// gap writes V(λⱼ) or W(λⱼ) to dst. held is the factor by which the bounds scale density.
func (h hypothesis) gap(dst, ordinates, density []float64, held float64, length int) []float64 {
	root := math.Sqrt(float64(length))
	a, b := 2*math.Pi/root, 2*math.Pi/root*held
	if !h.bounded {
		a, b = root/floats.Sum(ordinates), root/floats.Sum(density)
	}
	var sum float64
	dst, density = dst[:len(ordinates)], density[:len(ordinates)]
	for j, v := range ordinates {
		sum += a*v - b*density[j]
		dst[j] = sum
	}
	return dst
}

// setup is the test on one fit.
type setup struct {
	cumulative.Test
	periodogram spec.Spectrum
	null        resample.Ordinates
	kurtosis    spec.Estimate
}

func (h hypothesis) setUp(fit *model.Fit) (s setup, err error) {
	x := fit.Series()
	if err := spec.Check(x, cumulative.MinLength); err != nil {
		return s, err
	}
	if s.periodogram, err = spec.Periodogram(x, fit.Taper()); err != nil {
		return s, err
	}
	ordinates, length := s.periodogram.Density, len(x)
	n := len(ordinates)
	refitter, err := fit.Refitter(n)
	if err != nil {
		return s, err
	}
	density, err := fit.Density(s.periodogram.Frequencies)
	if err != nil {
		return s, err
	}
	floats.Scale(h.hold(fit.Variance()), density)
	s.null = resample.Ordinates{Density: density, Inflation: fit.Taper().Inflation(length), Positive: refitter.Searches(), EndsAtPi: length%2 == 0}
	if h.opts.ResampleResiduals {
		s.null.Residuals = resample.Studentize(ordinates, density)
	}
	if h.bounded {
		residuals, err := fit.Residuals()
		if err != nil {
			return s, err
		}
		// A sample that lacks its share of extreme values has too low a variance and
		// too low a kurtosis at once, and would be rejected too often. One standard
		// error more makes up for that, and vanishes in long series.
		excess, stdErr := cumulative.Kurtosis(residuals)
		s.kurtosis, s.null.Kurtosis = spec.Estimate{Name: "excess kurtosis", Value: excess, StdErr: stdErr}, excess+stdErr
	}

	// The series' own autocovariances count the ordinate at π as half a cell, so a replicate's must too.
	last := 1.0
	if s.null.EndsAtPi && !refitter.Searches() {
		last = 0.5
	}
	null, size := s.null, floats.Norm(density, 2)
	s.Test = cumulative.Test{
		Gap:     h.gap(make([]float64, n), ordinates, density, 1, length),
		Squared: h.opts.CramerVonMises,
		Cost:    refitter.Cost() + 10*float64(n),
		Replicate: func() func(*resample.Stream) ([]float64, error) {
			own, drawn := refitter.Clone(), make([]float64, n)
			return func(rng *resample.Stream) ([]float64, error) {
				null.Draw(rng, drawn)
				drawn[n-1] *= last
				refit, err := own.Refit(drawn)
				drawn[n-1] /= last
				if err != nil {
					return nil, err
				}
				held := h.hold(refit.Variance)
				gap := h.gap(drawn, drawn, refit.Density, held, length)
				if h.bounded {
					// W_T grows with the fitted spectrum, so a replicate is measured against its own.
					floats.Scale(size/(held*floats.Norm(refit.Density, 2)), gap)
				}
				return gap, nil
			}
		},
	}
	return s, nil
}

// calibration simulates from the fit, with resampled residuals whose variance is held to the bounds.
func (h hypothesis) calibration(fit *model.Fit) (cumulative.Calibration, error) {
	c := cumulative.Calibration{Series: h.opts.Calibration}
	if c.Series == 0 {
		return c, nil
	}
	simulate, err := fit.Resampler()
	if err != nil {
		return c, err
	}
	residuals, err := fit.Residuals()
	if err != nil {
		return c, err
	}
	residuals, _ = spec.Center(residuals)
	scale := math.Sqrt(h.hold(floats.Dot(residuals, residuals) / float64(len(residuals))))
	c.Pseudo = func(rng *resample.Stream) (cumulative.Test, error) {
		x, err := simulate(rng.Rand)
		if err != nil {
			return cumulative.Test{}, err
		}
		floats.Scale(scale, x)
		again, err := fit.Again(x)
		if err != nil {
			return cumulative.Test{}, err
		}
		s, err := h.setUp(again)
		return s.Test, err
	}
	return c, nil
}

func (h hypothesis) test(ctx context.Context, fit *model.Fit) (spec.Result, error) {
	chosen := fit != nil && fit.OrderChosen() && !h.bounded
	exact, ordinates := fit != nil && fit.Linear() && !fit.Spectral(), h.opts.ResampleResiduals || h.opts.Calibration != 0
	if exact && ordinates {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument, Cure: "leave the setting out",
			Cause: fmt.Sprintf("replicates of %v are whole series, which need no calibration and have no periodogram residuals to resample", fit.Model())}
	}
	if whole, err := cumulative.WholeSeries(h.opts.Options, chosen || exact, ordinates); err != nil {
		return spec.Result{}, err
	} else if whole {
		return h.onSeries(ctx, fit)
	}
	s, err := h.setUp(fit)
	if err != nil {
		return spec.Result{}, err
	}
	calibration, err := h.calibration(fit)
	if err != nil {
		return spec.Result{}, err
	}
	r, band, err := s.Run(ctx, h.opts.Options, calibration)
	if err != nil {
		return spec.Result{}, err
	}
	r = h.described(r, fit, s, band)
	r.Advice, r.Warnings = r.Advice.With(h.doubts(fit, s)...)
	if h.opts.ResampleResiduals {
		r.Notes = append(r.Notes, "The replicates resample the periodogram's residuals.")
	}
	if h.bounded {
		r.Estimates = []spec.Estimate{{Name: "innovation variance", Value: fit.Variance()}, s.kurtosis}
	}
	return r, nil
}

// described completes a result as that of the test of shape, or of W_T.
func (h hypothesis) described(r spec.Result, fit *model.Fit, s setup, band float64) spec.Result {
	r.Method, r.Symbol, r.Null = "Bootstrap goodness-of-fit test", "V", fmt.Sprintf("the spectrum has the shape of %v", fit.Model())
	if h.bounded {
		r.Symbol = "W"
	}
	if h.opts.CramerVonMises {
		r.Symbol = "mean " + r.Symbol + "²"
	} else {
		r.Symbol += "_T"
	}
	r.Lengths, r.Taper, r.Effect = []int{s.periodogram.Length}, s.periodogram.Taper, h.effect(s)
	r.Advice, r.Warnings = fit.Advice().With(r.Advice...)
	r.Evidence = append(h.evidence(s, fit.Model().String(), band), r.Evidence...)
	return r
}

// effect is the greatest gap between the cumulative spectra of data and hypothesis, over the variance of the latter.
func (h hypothesis) effect(s setup) spec.Estimate {
	length := float64(s.periodogram.Length)
	gap := floats.Norm(s.Gap, math.Inf(1)) / math.Sqrt(length)
	if h.bounded {
		gap /= 2 * math.Pi / length * floats.Sum(s.null.Density)
	}
	return spec.Estimate{Name: "relative gap in variance", Value: gap}
}

// doubts warns where simulation shows the uncalibrated level to be off.
func (h hypothesis) doubts(fit *model.Fit, s setup) advice.List {
	cautious := func(format string, args ...any) advice.List {
		return advice.List{advice.Warn(advice.Lenient, format, args...).
			Offer(cumulative.Calibrated(), advice.Try("%v keeps its level here.", advice.GLR.With()))}
	}
	switch k := fit.Parameters(); {
	case h.opts.Calibration > 0:
	case h.bounded:
		return cumulative.Concentrated(s.null.Density, advice.Try("If only the shape matters, use %v of a fit.", advice.GoodnessOfFit.With()))
	case k >= 4 && s.periodogram.Length <= 32*k:
		return cautious("With %d coefficients for %d values this test is cautious: it may reject a true model only 2%% of the time, and miss a wrong one.",
			k, s.periodogram.Length)
	case k > 0 && s.null.Inflation > 1.5:
		return cautious("Under so heavy a taper this test is cautious: it may reject a true model only 1%% of the time, and miss a wrong one.")
	case k > 0 && fit.LeastSquares():
		// The replicates are fitted by Yule-Walker, which differs from least squares at a sharp peak.
		return cumulative.Concentrated(s.null.Density,
			advice.Try("%v, which is fitted by Yule-Walker, needs no correction.", advice.AR.With(k)))
	}
	return nil
}

func (h hypothesis) evidence(s setup, name string, band float64) []spec.Evidence {
	frequencies, length := s.periodogram.Frequencies, s.periodogram.Length
	sum := func(density []float64) []float64 {
		return cumulative.Sum(make([]float64, len(density)), density, length, !h.bounded)
	}
	fitted := spec.Curve{Name: fmt.Sprintf("%s, 95%% band", name), Role: spec.Expected, X: frequencies, Y: sum(s.null.Density)}
	margin := band / math.Sqrt(float64(length))
	fitted.Lower, fitted.Upper = make([]float64, len(frequencies)), make([]float64, len(frequencies))
	for j, v := range fitted.Y {
		if fitted.Lower[j], fitted.Upper[j] = max(v-margin, 0), v+margin; !h.bounded {
			fitted.Upper[j] = min(v+margin, 1)
		}
	}
	return []spec.Evidence{
		s.Evidence("Gap between data and fit", "√T × (data − model), cumulated", frequencies, band),
		{Title: "Cumulative spectrum", Domain: spec.Frequency, Quantity: cumulative.Quantity(!h.bounded), Curves: []spec.Curve{
			fitted, {Name: "periodogram", Role: spec.Observed, X: frequencies, Y: sum(s.periodogram.Density)},
		}},
	}
}
