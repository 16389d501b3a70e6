package nb

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/screen"
)

// ProxyIntervals are intervals whose standard errors come from proxy samples
// (Subba Rao). They simulate nothing, and hold for series that are not linear.
type ProxyIntervals struct {
	options  proxy.IntervalOptions
	err      error
	ofFit    bool
	estimate func(proxy.IntervalOptions) (series.Data, *model.Fit, proxy.Intervals, error) // the fit may be nil
}

// ProxyIntervals gives intervals for the coefficients and the innovation
// variance, even if the innovations are not independent. See [proxy.Coefficients].
func (f Fit) ProxyIntervals() ProxyIntervals {
	f = f.within(toProxy)
	return ProxyIntervals{ofFit: true, estimate: func(opts proxy.IntervalOptions) (series.Data, *model.Fit, proxy.Intervals, error) {
		d, fit, err := f.tested()
		if err != nil {
			return d, nil, proxy.Intervals{}, err
		}
		r, err := proxy.Coefficients(fit, opts)
		d.Name = fmt.Sprintf("%s, %v", d.Name, fit.Model())
		return d, fit, r, err
	}}
}

// ProxyMean gives an interval for the spectral mean ∫ weight(λ)·f(λ) dλ from −π
// to π, with λ in radians per observation. A weight of 1 on a band of (0, π]
// and 0 elsewhere gives the variance within that band. See [proxy.Means].
func (s Series) ProxyMean(weight func(lambda float64) float64) ProxyIntervals {
	return s.proxyMeans(func(series.Data) ([]proxy.Weight, error) {
		return []proxy.Weight{{Name: "spectral mean", Phi: weight}}, nil
	})
}

// mostProxyLags bounds the work of [Series.ProxyAutocovariances], a few Fourier transforms a lag.
const mostProxyLags = 1000

// ProxyAutocovariances gives intervals for the variance, and for the circular
// autocovariances at the lags up to the one given.
func (s Series) ProxyAutocovariances(lags int) ProxyIntervals {
	return s.proxyMeans(func(d series.Data) ([]proxy.Weight, error) {
		if most := min(len(d.Values)/2, mostProxyLags); lags < 0 || lags > most {
			return nil, mistake(fmt.Sprintf("%d lags do not suit a series of %d values", lags, len(d.Values)), fmt.Sprintf("ask for 0 to %d", most))
		}
		weights := make([]proxy.Weight, lags+1)
		for j := range weights {
			weights[j] = proxy.Weight{Name: fmt.Sprintf("lag %d", j), Phi: func(lambda float64) float64 { return math.Cos(float64(j) * lambda) }}
		}
		weights[0].Name = "variance"
		return weights, nil
	})
}

func (s Series) proxyMeans(weigh func(series.Data) ([]proxy.Weight, error)) ProxyIntervals {
	s = s.within(toTransform)
	return ProxyIntervals{estimate: func(opts proxy.IntervalOptions) (series.Data, *model.Fit, proxy.Intervals, error) {
		d, err := s.ready()
		if err != nil {
			return d, nil, proxy.Intervals{}, err
		}
		weights, err := weigh(d)
		if err != nil {
			return d, nil, proxy.Intervals{}, err
		}
		r, err := proxy.Means(d.Values, weights, opts)
		return d, nil, r, err
	}}
}

// Confidence sets the level of the intervals. The default is 0.95.
func (p ProxyIntervals) Confidence(level float64) ProxyIntervals {
	p.options.Confidence, p.err = level, cmp.Or(p.err, positive(level, "confidence level"))
	return p
}

// Shifts sets M, which gives 2M proxies, in place of cross-validation.
func (p ProxyIntervals) Shifts(m int) ProxyIntervals {
	p.options.Shifts, p.err = m, cmp.Or(p.err, atLeastOne(m, "shifts"))
	return p
}

func (p ProxyIntervals) evaluate() (series.Data, proxy.Intervals, error) {
	if p.estimate == nil {
		return series.Data{}, proxy.Intervals{}, unmade("set of intervals", "a series or a fit")
	}
	d, fit, r, err := p.estimate(p.options)
	if err = cmp.Or(p.err, err); err != nil {
		return d, proxy.Intervals{}, err
	}
	basis := series.Basis{Claim: screen.Claim{Clusters: true, Variance: true}, Cures: allowing(advice.Bootstrap.With(), advice.Robust.With())}
	if fit == nil {
		basis.Cures = []advice.Cure{advice.Try("For autocorrelations, %v allows for that.", advice.BootstrapACF.With(5), advice.Robust.With())}
	}
	r.Advice, r.Warnings = series.Subject{Series: []series.Data{d}, Fit: fit}.Warnings(basis, r.Advice).With()
	r.Notes = slices.Concat(r.Notes, series.Notes([]series.Data{d}))
	return d, r, nil
}

// Result returns the estimates with their intervals and proxies.
func (p ProxyIntervals) Result() (proxy.Intervals, error) {
	_, r, err := p.evaluate()
	return r, err
}

// Show draws the intervals with the proxies behind them, and how M was chosen.
func (p ProxyIntervals) Show() { show(p) }

// String returns the intervals as text.
func (p ProxyIntervals) String() string { return text(p) }

// Save writes the figures (.html, .pdf, .png, .svg), the intervals (.csv) or the whole result (.json).
func (p ProxyIntervals) Save(path string) error { return save(p, path) }

func (p ProxyIntervals) page() (view.Page, error) {
	d, r, err := p.evaluate()
	if err != nil {
		return view.Page{}, err
	}
	return view.ProxyIntervals(d, r, p.ofFit), nil
}
