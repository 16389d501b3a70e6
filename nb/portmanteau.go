package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
)

// ofNoise is for a test of noise that has no Robust of its own.
var ofNoise = rests{noise: true, cure: "RobustPortmanteau() allows for that."}

// ProxyTest judges a sum of squared autocovariances by its proxies (Subba Rao).
type ProxyTest struct {
	test
	options proxy.Options
	engine  func(proxy.Options) (view.Finding, error)
}

// bound returns the test set to run with the options that it now has.
func (t ProxyTest) bound() ProxyTest {
	if t.engine != nil {
		t.run = func(context.Context, resample.Options) (view.Finding, error) { return t.engine(t.options) }
	}
	return t
}

// Portmanteau tests whether the series is uncorrelated, even if its values are
// not independent, as with returns. See [proxy.Portmanteau].
func (s Series) Portmanteau() ProxyTest {
	on := ofNoise
	on.clusters = true
	return ProxyTest{test: test{rests: on}, engine: func(opts proxy.Options) (view.Finding, error) {
		found, err := s.examine(func(d series.Data) (spec.Result, error) { return proxy.Portmanteau(d.Values, opts) })
		return found.WithSeries(), err
	}}.bound()
}

// ProxyTest tests whether the spectrum has the shape of the fitted model, even
// if the innovations are not independent. See [proxy.GoodnessOfFit].
func (f Fit) ProxyTest() ProxyTest {
	on := rests{clusters: true, cure: "ResidualGLR().Robust() allows for that."}
	return ProxyTest{test: test{rests: on}, engine: func(opts proxy.Options) (view.Finding, error) {
		return f.examine(func(_ series.Data, fit *model.Fit) (spec.Result, error) { return proxy.GoodnessOfFit(fit, opts) })
	}}.bound()
}

// Lags sets the number of autocovariances. The default is 5, and one more for each fitted parameter.
func (t ProxyTest) Lags(n int) ProxyTest {
	t.fail(atLeastOne(n, "lags"))
	t.options.Lags = n
	return t.bound()
}

// Shifts sets M, which gives 2M proxies, in place of cross-validation.
func (t ProxyTest) Shifts(m int) ProxyTest {
	t.fail(atLeastOne(m, "shifts"))
	t.options.Shifts = m
	return t.bound()
}

// Published follows the paper: M need not be a multiple of 10, and a model is
// taken as given. If it was fitted, the test then rejects far less often than it should.
func (t ProxyTest) Published() ProxyTest {
	t.options.Published = true
	return t.bound()
}

// ChiSquaredTest judges a sum of squared autocorrelations by a χ² distribution.
type ChiSquaredTest struct {
	test
	options portmanteau.Options
	engine  func(portmanteau.Options) (view.Finding, error)
}

// bound returns the test set to run with the options that it now has.
func (t ChiSquaredTest) bound() ChiSquaredTest {
	if t.engine != nil {
		t.run = func(context.Context, resample.Options) (view.Finding, error) { return t.engine(t.options) }
	}
	return t
}

// inRanking asks for a p-value that holds far out in the tail.
func (t ChiSquaredTest) inRanking(ctx context.Context, sim resample.Options) (spec.Result, error) {
	t.options.Resamples = sim.Resamples
	return t.bound().test.inRanking(ctx, sim)
}

// LjungBox tests whether the values are independent. For a model's residuals use
// [Fit.LjungBox], which allows for the fit. See [portmanteau.LjungBox].
func (s Series) LjungBox() ChiSquaredTest { return chiSquaredTest(s, portmanteau.LjungBox) }

// BoxPierce is the older form of [Series.LjungBox]. See [portmanteau.BoxPierce].
func (s Series) BoxPierce() ChiSquaredTest { return chiSquaredTest(s, portmanteau.BoxPierce) }

// RobustPortmanteau tests whether the past predicts the series, and allows for
// changing volatility and sparse values. See [portmanteau.Robust].
func (s Series) RobustPortmanteau() ChiSquaredTest {
	t := chiSquaredTest(s, portmanteau.Robust)
	t.robust = true
	return t
}

func chiSquaredTest(s Series, engine func([]float64, portmanteau.Options) (spec.Result, error)) ChiSquaredTest {
	return ChiSquaredTest{test: test{rests: ofNoise}, engine: func(opts portmanteau.Options) (view.Finding, error) {
		return seasonJudged(s.examine(func(d series.Data) (spec.Result, error) {
			opts.Season = d.Season()
			opts.RemovedPeriod, opts.RemovedSeasons = d.Removed()
			return engine(d.Values, opts)
		}))
	}}.bound()
}

// seasonJudged is for a test whose χ² has allowed for the removal of a season. Permutations have not.
func seasonJudged(found view.Finding, err error) (view.Finding, error) {
	if err == nil && found.Result.Replicates == nil {
		found.About[0] = found.About[0].SeasonJudged()
	}
	return found, err
}

// LjungBox tests whether the residuals are independent, with the fitted
// parameters taken off the degrees of freedom. See [portmanteau.Residuals].
func (f Fit) LjungBox() ChiSquaredTest {
	on := rests{cure: "ResidualGLR().Robust() allows for that; ProxyTest() of a linear model is quicker, and errs on the safe side."}
	return ChiSquaredTest{test: test{rests: on}, engine: func(opts portmanteau.Options) (view.Finding, error) {
		return seasonJudged(f.examine(func(d series.Data, fit *model.Fit) (spec.Result, error) {
			opts.RemovedPeriod, opts.RemovedSeasons = d.Removed()
			return portmanteau.Residuals(fit, opts)
		}))
	}}.bound()
}

// Lags sets the number of autocorrelations. The default is 10, or T/5 if that
// is less, but at least 3 more than the fitted parameters, and more for a model
// with a long memory. Where the times have a season, as months do, it reaches over two.
func (t ChiSquaredTest) Lags(n int) ChiSquaredTest {
	t.fail(atLeastOne(n, "lags"))
	t.options.Lags = n
	return t.bound()
}
