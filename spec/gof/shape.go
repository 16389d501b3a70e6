package gof

import (
	"context"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Options are the settings of the tests.
type Options struct {
	resample.Options

	// CramerVonMises takes the mean squared gap in place of the largest.
	CramerVonMises bool

	// ResampleResiduals resamples the periodogram over the fitted spectrum in place of
	// exponential draws. A wrong model distorts them, which costs power.
	ResampleResiduals bool

	// Calibration is the number of series to simulate from the fit in order to
	// correct the level (§6.3); 0 means none. Each costs 99 replicates.
	Calibration int
}

// Shape tests whether the spectrum has the shape of some member of the fitted
// model, whatever its level (§3):
//
//	V_T = √T · max |F_T(λ)/F_T(π) − F_θ(λ)/F_θ(π)|
//
// where F_T and F_θ sum the periodogram and the fitted spectrum up to λ. The
// series needs 16 values.
//
// Replicates are periodograms, as in the paper. They are whole series if the
// options are Robust or have Gaps, if the data chose the order, or unless the
// fit is [model.Fit.Spectral].
func Shape(ctx context.Context, fit *model.Fit, opts Options) (spec.Result, error) {
	return hypothesis{opts: opts}.test(ctx, fit)
}
