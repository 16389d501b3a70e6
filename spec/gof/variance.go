package gof

import (
	"context"
	"fmt"
	"math"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Variance tests whether the spectrum is that of the fitted model with an
// innovation variance from lo to hi (§4):
//
//	W_T = √T · max |F_T(λ) − F_θ(λ)|
//
// σ² is held to [lo, hi] in the fit and in each replicate; hi may be infinite.
// W_T depends on the innovations' kurtosis, which the wild bootstrap (4.1) imitates.
//
// If the options are Robust or have Gaps, signs leave the variance as it is. [Shape] is then tested at
// 4% and the innovation variance at 1%, with one joint p-value. The t test for that is on the mean squares
// of stretches of the series (Ibragimov and Müller 2010). A variance that looks too low may only have
// missed its share of large values, so it is judged on 4 stretches, and one that looks too high on 16.
func Variance(ctx context.Context, fit *model.Fit, lo, hi float64, opts Options) (spec.Result, error) {
	if !(lo >= 0 && hi >= lo && hi > 0) || math.IsInf(lo, 1) {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%g to %g is not a range of variances", lo, hi),
			Cure: "give the lower end first, at 0 or above, and a positive upper end; they may be equal"}
	}
	r, err := hypothesis{opts: opts, bounded: true, lo: lo, hi: hi}.test(ctx, fit)
	if err != nil {
		return spec.Result{}, err
	}
	r.Method = "Wild-bootstrap test of spectrum and variance"
	r.Null = fmt.Sprintf("the series follows %v with an innovation variance from %g to %g", fit.Model(), lo, hi)
	if lo == hi {
		r.Null = fmt.Sprintf("the series follows %v with the innovation variance %.6g", fit.Model(), lo)
	}
	return r, nil
}

// Spectrum tests whether x has exactly this spectral density, level included,
// by the statistic of [Variance]. density takes radians and is on the scale of
// [spec.Periodogram].
func Spectrum(ctx context.Context, x []float64, density func(lambda float64) float64, taper spec.Taper, opts Options) (spec.Result, error) {
	fit, err := model.Estimate(x, model.GivenSpectrum(density), model.Options{Taper: taper})
	if err != nil {
		return spec.Result{}, err
	}
	// The fit is a multiple of density. Holding σ² to this value makes that multiple 1.
	first := spec.Frequencies(len(x))[:1]
	fitted, err := fit.Density(first)
	if err != nil {
		return spec.Result{}, err
	}
	variance := fit.Variance() * (density(first[0]) / fitted[0])
	r, err := Variance(ctx, fit, variance, variance, opts)
	if err != nil {
		return spec.Result{}, err
	}
	r.Null = "the series has the given spectral density"
	return r, nil
}
