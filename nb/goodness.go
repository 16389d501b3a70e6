package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
)

// GoodnessTest is a bootstrap test of the gap between the cumulative
// periodogram and a model's cumulative spectrum (Hainz and Dahlhaus).
type GoodnessTest struct{ test }

// GoodnessOfFit tests whether the spectrum has the shape of the fitted model,
// and shows where it does not. See [gof.Shape].
func (f Fit) GoodnessOfFit() GoodnessTest { return f.goodness(simulated(), gof.Shape) }

// VarianceTest tests whether the series follows the fitted model with an
// innovation variance from lo to hi. See [gof.Variance].
func (f Fit) VarianceTest(lo, hi float64) GoodnessTest {
	return f.goodness(ofVariance(), func(ctx context.Context, fit *model.Fit, opts gof.Options) (spec.Result, error) {
		return gof.Variance(ctx, fit, lo, hi, opts)
	})
}

func (f Fit) goodness(basis series.Basis, engine func(context.Context, *model.Fit, gof.Options) (spec.Result, error)) GoodnessTest {
	return GoodnessTest{test{basis: basis, run: func(ctx context.Context, set settings) (view.Finding, error) {
		return f.within(toTestFit).examine(func(d series.Data, fit *model.Fit) (spec.Result, error) {
			set.gof.Options = set.simulating(d)
			return engine(ctx, fit, set.gof)
		})
	}}}
}

// SpectrumTest tests whether the series has exactly this spectral density, a
// function of radians per observation. White noise of variance 1 has the
// density 1/2π. See [gof.Spectrum].
func (s Series) SpectrumTest(density func(lambda float64) float64) GoodnessTest {
	return GoodnessTest{test{basis: ofVariance(), run: func(ctx context.Context, set settings) (view.Finding, error) {
		return s.within(toTestFit).examine(func(d series.Data) (spec.Result, error) {
			set.gof.Options = set.simulating(d)
			return gof.Spectrum(ctx, d.Values, density, d.Taper, set.gof)
		})
	}}}
}

// Resamples sets the number of replicates. The default is 2000.
func (t GoodnessTest) Resamples(n int) GoodnessTest {
	t.setResamples(n)
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t GoodnessTest) Seed(seed uint64) GoodnessTest {
	t.sim.Seed = seed
	return t
}

// Robust keeps the level under bursts of variance, heavy tails and sparse data,
// by a wild bootstrap of whole series. See [model.Replicator]. A hypothesis
// about the variance is then tested apart, with much less power.
func (t GoodnessTest) Robust() GoodnessTest {
	t.setRobust()
	return t
}

// CramerVonMises judges the mean squared gap in place of the largest.
func (t GoodnessTest) CramerVonMises() GoodnessTest {
	t.gof.CramerVonMises = true
	return t
}

// ResampleResiduals draws replicates from the periodogram's own residuals in place of the exponential distribution.
func (t GoodnessTest) ResampleResiduals() GoodnessTest {
	t.gof.ResampleResiduals = true
	robustInstead(&t.basis)
	return t
}

// Calibrate corrects the level on that many series simulated from the fit, such
// as 1000, and draws the calibration curve. It is the cure where the test is
// too cautious, as for high orders in short series.
func (t GoodnessTest) Calibrate(series int) GoodnessTest {
	t.fail(atLeastOne(series, "pseudo-series"))
	t.gof.Calibration = series
	robustInstead(&t.basis)
	return t
}
