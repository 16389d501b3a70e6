package nb

import (
	"cmp"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/screen"
)

// Correlogram is the autocorrelations of a series, or its partial autocorrelations.
type Correlogram struct {
	series  Series
	partial bool
	lags    int
	err     error
}

// ACF shows how each value is correlated with earlier ones.
func (s Series) ACF() Correlogram { return Correlogram{series: s} }

// PACF shows what each lag adds to the shorter ones. For an AR(p) process that is nothing after lag p.
func (s Series) PACF() Correlogram { return Correlogram{series: s, partial: true} }

// Lags sets the greatest lag. The default is 10·log₁₀ T.
func (c Correlogram) Lags(n int) Correlogram {
	c.lags, c.err = n, cmp.Or(c.err, atLeastOne(n, "lags"))
	return c
}

func (c Correlogram) estimate() (series.Data, spec.Correlogram, error) {
	d, err := c.series.ready()
	if err = cmp.Or(err, c.err); err != nil {
		return d, spec.Correlogram{}, err
	}
	estimate := spec.ACF
	if c.partial {
		estimate = spec.PACF
	}
	r, err := estimate(d.Values, c.lags)
	r.Bounds = screen.Bounds(d.Values, r)
	return d, r, err
}

// Result returns the correlations, from lag 1.
func (c Correlogram) Result() (spec.Correlogram, error) {
	_, r, err := c.estimate()
	return r, err
}

// Show draws the correlations, with the band that chance keeps them in. It is wider if large values come in bursts.
func (c Correlogram) Show() { show(c) }

// String says how many lags stand out.
func (c Correlogram) String() string { return text(c) }

// Save writes the figure (.html, .pdf, .png, .svg) or the correlations (.csv, .json).
func (c Correlogram) Save(path string) error { return save(c, path) }

func (c Correlogram) page() (view.Page, error) {
	d, r, err := c.estimate()
	if err != nil {
		return view.Page{}, err
	}
	return view.Correlogram(d, r, c.partial), nil
}
