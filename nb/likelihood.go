package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// GLRTest is a generalised likelihood ratio test: it asks how much better a
// smooth curve explains the periodogram than the model does (Fan and Zhang).
type GLRTest struct {
	test
	options glr.Options
	engine  func(context.Context, glr.Options) (view.Finding, error)
}

// bound returns the test set to run with the options that it now has.
func (t GLRTest) bound() GLRTest {
	if t.engine != nil {
		t.run = func(ctx context.Context, sim resample.Options) (view.Finding, error) {
			opts := t.options
			opts.Options = sim
			return t.engine(ctx, opts)
		}
	}
	return t
}

// GLR tests whether the series is white noise, and shows where its spectrum is
// not flat. See [glr.WhiteNoise].
func (s Series) GLR() GLRTest {
	return GLRTest{test: test{rests: rests{noise: true}}, engine: func(ctx context.Context, opts glr.Options) (view.Finding, error) {
		return s.examine(func(d series.Data) (spec.Result, error) {
			opts.Gaps = d.Gaps
			return glr.WhiteNoise(ctx, d.Values, opts)
		})
	}}.bound()
}

// GLR tests whether the spectrum has the shape of the fitted model, and shows
// where it does not. See [glr.Spectrum].
func (f Fit) GLR() GLRTest { return f.glrTest(glr.Spectrum) }

// ResidualGLR tests whether the residuals are white noise. Unlike [Fit.GLR] it
// takes threshold models. See [glr.Residuals].
func (f Fit) ResidualGLR() GLRTest { return f.glrTest(glr.Residuals) }

func (f Fit) glrTest(engine func(context.Context, *model.Fit, glr.Options) (spec.Result, error)) GLRTest {
	return GLRTest{engine: func(ctx context.Context, opts glr.Options) (view.Finding, error) {
		return f.examine(func(d series.Data, fit *model.Fit) (spec.Result, error) {
			opts.Gaps = d.Gaps
			return engine(ctx, fit, opts)
		})
	}}.bound()
}

// Bandwidth sets the half-width of the smoothing kernel, in radians. By default
// the test tries a grid of bandwidths and allows for that search, which trying
// several yourself does not.
func (t GLRTest) Bandwidth(radians float64) GLRTest {
	t.fail(positive(radians, "bandwidth"))
	t.options.Bandwidth = radians
	return t.bound()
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
	t.sim.Robust, t.robust = true, true
	return t
}

// SimulateOrdinates draws each replicate as exponential periodogram ordinates
// around the fitted spectrum. It is the faster way, and the default of GLR
// unless the spectrum has peaks that leak.
func (t GLRTest) SimulateOrdinates() GLRTest {
	t.options.Source = glr.Ordinates
	return t.bound()
}

// SimulateSeries draws each replicate as a series from the fitted model, and
// fits it again. It is the default of ResidualGLR, and the more accurate way.
func (t GLRTest) SimulateSeries() GLRTest {
	t.options.Source = glr.Series
	return t.bound()
}

// ChiSquared takes the p-value from the χ² limit and simulates nothing. It
// needs a [GLRTest.Bandwidth], and is rough.
func (t GLRTest) ChiSquared() GLRTest {
	t.options.Source = glr.ChiSquared
	return t.bound()
}

// LeastSquares smooths the log periodogram by least squares in place of the likelihood. It has less power.
func (t GLRTest) LeastSquares() GLRTest {
	t.options.LeastSquares = true
	return t.bound()
}

// Uncorrected smooths the periodogram itself and not its ratio to the model.
// That is the paper's T_LK, which lets the smoother's bias in.
func (t GLRTest) Uncorrected() GLRTest {
	t.options.Uncorrected = true
	return t.bound()
}

// LocalLikelihood smooths by local likelihood in place of a kernel average. It
// follows steep slopes and the ends of the range better. See [glr.Smooth].
func (p Periodogram) LocalLikelihood() Periodogram {
	p.smoother = series.Smoother{Name: "local likelihood", Smooth: glr.Smooth}
	return p
}
