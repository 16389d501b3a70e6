package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/model"
)

// GLRTest is a generalised likelihood ratio test: it asks how much better a
// smooth curve explains the periodogram than the model does (Fan and Zhang).
type GLRTest struct{ test }

// GLR tests whether the series is white noise, and shows where its spectrum is
// not flat. See [glr.WhiteNoise].
func (s Series) GLR() GLRTest {
	basis := simulated()
	basis.Noise = true
	return GLRTest{test{basis: basis, run: func(ctx context.Context, set settings) (view.Finding, error) {
		return s.within(toTransform).examine(func(d series.Data) (spec.Result, error) {
			set.glr.Options = set.simulating(d)
			return glr.WhiteNoise(ctx, d.Values, set.glr)
		})
	}}}
}

// GLR tests whether the spectrum has the shape of the fitted model, and shows
// where it does not. See [glr.Spectrum].
func (f Fit) GLR() GLRTest { return f.glrTest(glr.Spectrum) }

// ResidualGLR tests whether the residuals are white noise. Unlike [Fit.GLR] it
// takes threshold models. See [glr.Residuals].
func (f Fit) ResidualGLR() GLRTest { return f.glrTest(glr.Residuals) }

func (f Fit) glrTest(engine func(context.Context, *model.Fit, glr.Options) (spec.Result, error)) GLRTest {
	return GLRTest{test{basis: simulated(), run: func(ctx context.Context, set settings) (view.Finding, error) {
		return f.within(toTestFit).examine(func(d series.Data, fit *model.Fit) (spec.Result, error) {
			set.glr.Options = set.simulating(d)
			return engine(ctx, fit, set.glr)
		})
	}}}
}

// Bandwidth sets the half-width of the smoothing kernel, in radians. By default
// the test tries a grid of bandwidths and allows for that search, which trying
// several yourself does not.
func (t GLRTest) Bandwidth(radians float64) GLRTest {
	t.fail(positive(radians, "bandwidth"))
	t.glr.Bandwidth = radians
	return t
}

// Resamples sets the number of replicates. The default is 2000.
func (t GLRTest) Resamples(n int) GLRTest {
	t.setResamples(n)
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t GLRTest) Seed(seed uint64) GLRTest {
	t.sim.Seed = seed
	return t
}

// Robust keeps the level under bursts of variance, heavy tails and sparse data,
// by a wild bootstrap of whole series. See [model.Replicator].
func (t GLRTest) Robust() GLRTest {
	t.setRobust()
	return t
}

// SimulateOrdinates draws each replicate as exponential periodogram ordinates
// around the fitted spectrum. It is the faster way, and the default of GLR
// unless the spectrum has peaks that leak.
func (t GLRTest) SimulateOrdinates() GLRTest {
	t.glr.Source = glr.Ordinates
	robustInstead(&t.basis)
	return t
}

// SimulateSeries draws each replicate as a series from the fitted model, and
// fits it again. It is the default of ResidualGLR, and the more accurate way.
func (t GLRTest) SimulateSeries() GLRTest {
	t.glr.Source = glr.Series
	return t
}

// ChiSquared takes the p-value from the χ² limit and simulates nothing. It
// needs a [GLRTest.Bandwidth], and is rough.
func (t GLRTest) ChiSquared() GLRTest {
	t.glr.Source = glr.ChiSquared
	robustInstead(&t.basis)
	return t
}

// LeastSquares smooths the log periodogram by least squares in place of the likelihood. It has less power.
func (t GLRTest) LeastSquares() GLRTest {
	t.glr.LeastSquares = true
	return t
}

// Uncorrected smooths the periodogram itself and not its ratio to the model.
// That is the paper's T_LK, which lets the smoother's bias in.
func (t GLRTest) Uncorrected() GLRTest {
	t.glr.Uncorrected = true
	return t
}

// LocalLikelihood smooths by local likelihood in place of a kernel average. It
// follows steep slopes and the ends of the range better. See [glr.Smooth].
func (p Periodogram) LocalLikelihood() Periodogram {
	p.smoother = series.Smoother{Name: "local likelihood", Smooth: glr.Smooth}
	return p
}
