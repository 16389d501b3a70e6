package compare

import (
	"context"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// Options are the settings of the tests.
type Options struct {
	resample.Options
	Taper spec.Taper

	// Bandwidth is the half-width, in radians, of the kernel that smooths what an
	// autoregression chosen by BIC leaves of each periodogram. 0 means 1.5·T^(−1/5)
	// for the shorter length T.
	Bandwidth float64

	// ResampleResiduals resamples each periodogram over its smoothed spectrum, as the
	// paper does, in place of exponential draws. It rejects too often in short series.
	ResampleResiduals bool

	// Calibration is the number of pairs to simulate from a common autoregression
	// in order to correct the level (§6.3); 0 means none. Each costs 99 replicates.
	Calibration int

	// SecondGaps are the second series' own, as Gaps are the first's.
	//
	// With either, or if Robust, replicates are whole series from a common
	// autoregression, and [Spectrum] becomes [Shape] and a t test of the variances.
	SecondGaps *resample.Gaps

	// Names label the two series in the result's curves and in errors.
	Names [2]string
}

// Shape tests whether the two spectra are proportional (§5.1):
//
//	D = max |F₁(λ)/F₁(π) − F₂(λ)/F₂(π)|
//
// where each F joins the partial sums of a periodogram by straight lines from (0, 0).
func Shape(ctx context.Context, x, y []float64, opts Options) (spec.Result, error) {
	return hypothesis{opts: opts, normalized: true}.test(ctx, [2][]float64{x, y})
}

// Spectrum tests whether the two spectra are equal, level included (§5.2):
//
//	E = max |F₁(λ) − F₂(λ)|
//
// E depends on each series' kurtosis, which the wild bootstrap imitates.
func Spectrum(ctx context.Context, x, y []float64, opts Options) (spec.Result, error) {
	return hypothesis{opts: opts}.test(ctx, [2][]float64{x, y})
}
