package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Correlogram shows autocorrelations, or partial ones.
func Correlogram(d series.Data, r spec.Correlogram, partial bool) Page {
	title, quantity, kind := "Autocorrelations", "autocorrelation", "acf"
	if partial {
		title, quantity, kind = "Partial autocorrelations", "partial autocorrelation", "pacf"
	}
	figure := correlogramFigure(title, quantity, r, d)
	figure.Title, figure.Half = "", false
	outside, band := 0, "±"+words.Rounded(r.Bound)
	for i, v := range r.Values {
		if math.Abs(v) > r.Bound && (r.Bounds == nil || math.Abs(v) > r.Bounds[i]) {
			outside++
		}
	}
	if r.Bounds != nil {
		band += ", which bursts of variance widen to as much as ±" + words.Rounded(slices.Max(r.Bounds))
	}
	report := display.Report{
		Title: title + ": " + d.Name, Figures: []display.Figure{figure}, Notes: series.Notes([]series.Data{d}),
		Verdict: fmt.Sprintf("Outside the band of %s: %d of %s. Chance alone would put about 1 in 20 there.",
			band, outside, words.Counted(len(r.Values), "lag")),
	}
	sheet := export.Sheet{Header: []string{"lag", quantity}, Len: len(r.Values), Row: func(i int) []any { return []any{i + 1, r.Values[i]} }}
	return Page{Report: report, Warnings: d.Doubts(), about: []series.Data{d}, kind: kind, result: r, sheet: sheet}
}

func correlogramFigure(title, quantity string, r spec.Correlogram, d series.Data) display.Figure {
	lags := countFrom(1, len(r.Values))
	band := spec.Curve{Name: "95% band for independent data", Role: spec.Expected,
		X: []float64{0, float64(len(lags) + 1)}, Upper: []float64{r.Bound, r.Bound}}
	if r.Bounds != nil {
		band.Name, band.X = "95% band with bursts", countFrom(0, len(lags)+2)
		band.Upper = slices.Concat(r.Bounds[:1], r.Bounds, r.Bounds[len(lags)-1:])
	}
	for _, upper := range band.Upper {
		band.Lower = append(band.Lower, -upper)
	}
	return evidenceFigure(spec.Evidence{Title: title, Domain: spec.Lag, Quantity: quantity,
		Curves: []spec.Curve{band, {Name: quantity, Role: spec.Observed, X: lags, Y: r.Values}}}, d)
}
