package nb

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/proxy"
)

// ProxyIntervals are intervals whose standard errors come from proxy samples
// (Subba Rao). They simulate nothing, and hold for series that are not linear.
type ProxyIntervals struct {
	options  proxy.IntervalOptions
	err      error
	estimate func(proxy.IntervalOptions) (data, proxy.Intervals, error)
}

// ProxyIntervals gives intervals for the coefficients and the innovation
// variance, even if the innovations are not independent. See [proxy.Coefficients].
func (f Fit) ProxyIntervals() ProxyIntervals {
	return ProxyIntervals{estimate: func(opts proxy.IntervalOptions) (data, proxy.Intervals, error) {
		d, fit, err := f.estimate()
		if err != nil {
			return d, proxy.Intervals{}, err
		}
		r, err := proxy.Coefficients(fit, opts)
		d.name = fmt.Sprintf("%s, %v", d.name, fit.Model())
		return d, r, err
	}}
}

// ProxyMean gives an interval for the spectral mean ∫ weight(λ)·f(λ) dλ from −π
// to π, with λ in radians per observation. A weight of 1 on a band of (0, π]
// and 0 elsewhere gives the variance within that band. See [proxy.Means].
func (s Series) ProxyMean(weight func(lambda float64) float64) ProxyIntervals {
	return s.proxyMeans(func(data) ([]proxy.Weight, error) { return []proxy.Weight{{Name: "spectral mean", Phi: weight}}, nil })
}

// mostProxyLags bounds the work of [Series.ProxyAutocovariances], a few Fourier transforms a lag.
const mostProxyLags = 1000

// ProxyAutocovariances gives intervals for the variance, and for the circular
// autocovariances at the lags up to the one given.
func (s Series) ProxyAutocovariances(lags int) ProxyIntervals {
	return s.proxyMeans(func(d data) ([]proxy.Weight, error) {
		if most := min(len(d.values)/2, mostProxyLags); lags < 0 || lags > most {
			return nil, mistake(fmt.Sprintf("%d lags do not suit a series of %d values", lags, len(d.values)), fmt.Sprintf("ask for 0 to %d", most))
		}
		weights := make([]proxy.Weight, lags+1)
		for j := range weights {
			weights[j] = proxy.Weight{Name: fmt.Sprintf("lag %d", j), Phi: func(lambda float64) float64 { return math.Cos(float64(j) * lambda) }}
		}
		weights[0].Name = "variance"
		return weights, nil
	})
}

func (s Series) proxyMeans(weigh func(data) ([]proxy.Weight, error)) ProxyIntervals {
	return ProxyIntervals{estimate: func(opts proxy.IntervalOptions) (data, proxy.Intervals, error) {
		d, err := s.ready()
		if err != nil {
			return d, proxy.Intervals{}, err
		}
		weights, err := weigh(d)
		if err != nil {
			return d, proxy.Intervals{}, err
		}
		r, err := proxy.Means(d.values, weights, opts)
		return d, r, err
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

func (p ProxyIntervals) evaluate() (data, proxy.Intervals, error) {
	if p.estimate == nil {
		return data{}, proxy.Intervals{}, unmade("set of intervals", "a series or a fit")
	}
	d, r, err := p.estimate(p.options)
	if err = cmp.Or(p.err, err); err != nil {
		return d, proxy.Intervals{}, err
	}
	r.Warnings, r.Notes = slices.Concat(d.warnings, r.Warnings), slices.Concat(r.Notes, notesOf([]data{d}))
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

// Save writes the figures (.html, .png, .svg), the intervals (.csv) or the whole result (.json).
func (p ProxyIntervals) Save(path string) error { return save(p, path) }

func (p ProxyIntervals) page() (page, error) {
	d, r, err := p.evaluate()
	if err != nil {
		return page{}, err
	}
	first, table := r.Estimates[0], estimateTable("estimate", r.Estimates)
	table.Header = append(table.Header, "proxies")
	for i, proxies := range r.Proxies {
		table.Rows[i] = append(table.Rows[i], fmt.Sprint(len(proxies)))
	}
	report := display.Report{
		Title: "Proxy intervals: " + d.name, Tables: []display.Table{table}, Warnings: r.Warnings, Notes: r.Notes,
		Verdict: fmt.Sprintf("The %s interval for %s is %s to %s, about an estimate of %s.",
			percent(first.Confidence), first.Name, number(first.Lower), number(first.Upper), number(first.Value)),
	}
	// A fit's innovation variance, which comes last, is on another scale than its coefficients.
	drawn := len(r.Estimates)
	if drawn > 1 && r.Estimates[drawn-1].Name == "innovation variance" {
		drawn--
	}
	report.Figures = []display.Figure{proxyFigure(r.Estimates[:drawn], r.Proxies)}
	for _, e := range r.Evidence {
		report.Figures[0].Half = true
		report.Figures = append(report.Figures, evidenceFigure(e, d))
	}
	return page{report: report, about: []data{d}, kind: "proxy intervals", result: r, sheet: estimateSheet(r.Estimates)}, nil
}

// proxyFigure draws each interval beside its proxies, set about the estimate.
func proxyFigure(estimates []spec.Estimate, proxies [][]float64) display.Figure {
	figure := display.Figure{Title: "Intervals and their proxies", Y: display.Axis{Label: "value"}}
	cloud := display.Layer{Name: "estimate + proxy", Kind: display.Points, Color: display.Sky}
	bars := display.Layer{Name: percent(estimates[0].Confidence) + " interval", Kind: display.Intervals, Color: display.Red}
	for i, e := range estimates {
		figure.X.Names = append(figure.X.Names, e.Name)
		bars.X, bars.Y = append(bars.X, float64(i)), append(bars.Y, e.Value)
		bars.Lower, bars.Upper = append(bars.Lower, e.Lower), append(bars.Upper, e.Upper)
		for r, v := range proxies[i] {
			cloud.X, cloud.Y = append(cloud.X, float64(i)+0.08+0.3*float64(r)/float64(len(proxies[i]))), append(cloud.Y, e.Value+v)
		}
	}
	figure.Layers = []display.Layer{cloud, bars}
	figure.Alt = fmt.Sprintf("The estimate and interval of %s, each beside the proxies that measure its error.", listed(figure.X.Names))
	return figure
}
