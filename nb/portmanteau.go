package nb

import (
	"context"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
)

// ofNoise is for a test of noise that has no Robust of its own.
func ofNoise() series.Basis {
	return series.Basis{Noise: true, Cures: allowing(advice.RobustPortmanteau.With())}
}

// ofResiduals is the same for a test of a fit.
func ofResiduals() series.Basis {
	return series.Basis{Cures: allowing(advice.ResidualGLR.With(), advice.Robust.With())}
}

// ProxyTest judges a sum of squared autocovariances by its proxies (Subba Rao).
type ProxyTest struct{ test }

// Portmanteau tests whether the series is uncorrelated, even if its values are
// not independent, as with returns. See [proxy.Portmanteau].
func (s Series) Portmanteau() ProxyTest {
	s = s.within(toRegress)
	basis := ofNoise()
	basis.Clusters = true
	return ProxyTest{test{basis: basis, run: func(_ context.Context, set settings) (view.Finding, error) {
		found, err := s.examine(func(d series.Data) (spec.Result, error) { return proxy.Portmanteau(d.Values, set.proxy) })
		return found.WithSeries(), err
	}}}
}

// ProxyTest tests whether the spectrum has the shape of the fitted model, even
// if the innovations are not independent. See [proxy.GoodnessOfFit].
func (f Fit) ProxyTest() ProxyTest {
	f = f.within(toProxy)
	basis := ofResiduals()
	basis.Clusters = true
	return ProxyTest{test{basis: basis, run: func(_ context.Context, set settings) (view.Finding, error) {
		return f.examine(func(_ series.Data, fit *model.Fit) (spec.Result, error) { return proxy.GoodnessOfFit(fit, set.proxy) })
	}}}
}

// Lags sets the number of autocovariances. The default is 5, and one more for each fitted parameter.
func (t ProxyTest) Lags(n int) ProxyTest {
	t.fail(atLeastOne(n, "lags"))
	t.proxy.Lags = n
	return t
}

// Shifts sets M, which gives 2M proxies, in place of cross-validation.
func (t ProxyTest) Shifts(m int) ProxyTest {
	t.fail(atLeastOne(m, "shifts"))
	t.proxy.Shifts = m
	return t
}

// Published follows the paper: M need not be a multiple of 10, and a model is
// taken as given. If it was fitted, the test then rejects far less often than it should.
func (t ProxyTest) Published() ProxyTest {
	t.proxy.Published = true
	return t
}

// ChiSquaredTest judges a sum of squared autocorrelations by a χ² distribution.
type ChiSquaredTest struct{ test }

// among asks, in a ranking, for a p-value that holds far out in the tail.
func (t ChiSquaredTest) among(ctx context.Context, sim resample.Options, screened bool) (spec.Result, string, error) {
	if screened {
		t.portmanteau.Resamples = sim.Resamples
	}
	return t.test.among(ctx, sim, screened)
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
	t.basis.Cures = nil
	return t
}

func chiSquaredTest(s Series, engine func([]float64, portmanteau.Options) (spec.Result, error)) ChiSquaredTest {
	return ChiSquaredTest{test{basis: ofNoise(), run: func(_ context.Context, set settings) (view.Finding, error) {
		return seasonJudged(s.examine(func(d series.Data) (spec.Result, error) {
			set.portmanteau.Season = d.Season()
			return engine(d.Values, afterRemoval(set.portmanteau, d))
		}))
	}}}
}

// afterRemoval tells the options of any season that was taken off the series.
func afterRemoval(opts portmanteau.Options, d series.Data) portmanteau.Options {
	removed := d.History.Removed()
	opts.RemovedPeriod, opts.RemovedSeasons = removed.Period, removed.Seasons()
	return opts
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
	return ChiSquaredTest{test{basis: ofResiduals(), run: func(_ context.Context, set settings) (view.Finding, error) {
		return seasonJudged(f.examine(func(d series.Data, fit *model.Fit) (spec.Result, error) {
			return portmanteau.Residuals(fit, afterRemoval(set.portmanteau, d))
		}))
	}}}
}

// Lags sets the number of autocorrelations. The default is 10, or T/5 if that
// is less, but at least 3 more than the fitted parameters, and more for a model
// with a long memory. Where the times have a season, as months do, it reaches over two.
func (t ChiSquaredTest) Lags(n int) ChiSquaredTest {
	t.fail(atLeastOne(n, "lags"))
	t.portmanteau.Lags = n
	return t
}
