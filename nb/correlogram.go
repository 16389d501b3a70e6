package nb

import (
	"cmp"
	"fmt"
	"math"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/spec"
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

func (c Correlogram) estimate() (data, spec.Correlogram, error) {
	d, err := c.series.ready()
	if err = cmp.Or(err, c.err); err != nil {
		return d, spec.Correlogram{}, err
	}
	estimate := spec.ACF
	if c.partial {
		estimate = spec.PACF
	}
	r, err := estimate(d.values, c.lags)
	return d, r, err
}

// Result returns the correlations, from lag 1.
func (c Correlogram) Result() (spec.Correlogram, error) {
	_, r, err := c.estimate()
	return r, err
}

// Show draws the correlations, with the band that those of independent data stay in.
func (c Correlogram) Show() { show(c) }

// String says how many lags stand out.
func (c Correlogram) String() string { return text(c) }

// Save writes the figure (.html, .png, .svg) or the correlations (.csv, .json).
func (c Correlogram) Save(path string) error { return save(c, path) }

func (c Correlogram) page() (page, error) {
	d, r, err := c.estimate()
	if err != nil {
		return page{}, err
	}
	title, quantity, kind := "Autocorrelations", "autocorrelation", "acf"
	if c.partial {
		title, quantity, kind = "Partial autocorrelations", "partial autocorrelation", "pacf"
	}
	figure := correlogramFigure(title, quantity, r, d)
	figure.Title, figure.Half = "", false
	outside := 0
	for _, v := range r.Values {
		if math.Abs(v) > r.Bound {
			outside++
		}
	}
	report := display.Report{
		Title: title + ": " + d.name, Figures: []display.Figure{figure}, Warnings: d.warnings, Notes: notesOf([]data{d}),
		Verdict: fmt.Sprintf("Outside the band of ±%s: %d of %s. Chance alone would put about 1 in 20 there.", rounded(r.Bound), outside, counted(len(r.Values), "lag")),
	}
	sheet := export.Sheet{Header: []string{"lag", quantity}, Len: len(r.Values), Row: func(i int) []any { return []any{i + 1, r.Values[i]} }}
	return page{report: report, about: []data{d}, kind: kind, result: r, sheet: sheet}, nil
}

func correlogramFigure(title, quantity string, r spec.Correlogram, d data) display.Figure {
	lags := make([]float64, len(r.Values))
	for i := range lags {
		lags[i] = float64(i + 1)
	}
	return evidenceFigure(spec.Evidence{Title: title, Domain: spec.Lag, Quantity: quantity, Curves: []spec.Curve{
		{Name: "95% band for independent data", Role: spec.Expected, X: []float64{0, float64(len(lags) + 1)},
			Lower: []float64{-r.Bound, -r.Bound}, Upper: []float64{r.Bound, r.Bound}},
		{Name: quantity, Role: spec.Observed, X: lags, Y: r.Values},
	}}, d)
}
