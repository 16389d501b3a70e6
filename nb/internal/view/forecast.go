package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/model"
)

// Forecast shows a forecast as a fan after the recent values, and as a table.
func Forecast(d series.Data, h series.Horizon, r model.Forecast) Page {
	last, number := len(r.Values)-1, forecastNumbers(r)
	when := func(i int) string { return h.Times.Brief(len(h.Recent) + i) }
	unit := "" // a date or a year speaks for itself
	if _, dated := h.Times.Slice(0, 1).Plot(); !dated && h.Times.Unit() != "year" {
		unit = cmp.Or(h.Times.Unit(), "time") + " "
	}
	at := func(i int) string {
		return fmt.Sprintf("%s (%s to %s) for %s", number(r.Values[i]), number(r.Lower[i]), number(r.Upper[i]), unit+when(i))
	}
	verdict := fmt.Sprintf("The forecast, with its %s interval, is %s%s.", words.Percent(r.Confidence), at(0), words.OnlyIf(last > 0, " and "+at(last)))
	figure := fanFigure(d, h, r)
	figure.Alt = fmt.Sprintf("The last %s of %s, and a fan of intervals after them. %s", words.Counted(len(h.Recent), "value"), r.Scale, verdict)
	report := display.Report{
		Title: fmt.Sprintf("Forecast from %s: %s", r.Model, d.Name), Verdict: verdict,
		Figures: []display.Figure{figure}, Tables: []display.Table{forecastTable(r, when, number)}, Notes: r.Notes,
	}
	sheet := export.Sheet{Header: []string{"time", "forecast", "lower", "upper", "confidence"}, Len: len(r.Values), Row: func(i int) []any {
		return []any{r.Times[i], r.Values[i], r.Lower[i], r.Upper[i], r.Confidence}
	}}
	return Page{Report: report, Warnings: r.Advice, about: []series.Data{d}, kind: "forecast", result: r, sheet: sheet}
}

// forecastNumbers writes every number to the same decimal: that of the third
// digit of the narrowest interval, however far from 0 it lies.
func forecastNumbers(r model.Forecast) func(float64) string {
	narrowest := math.Inf(1)
	for i := range r.Values {
		narrowest = min(narrowest, r.Upper[i]-r.Lower[i])
	}
	decimals := max(2-math.Floor(math.Log10(narrowest)), 0)
	return func(v float64) string {
		if decimals > 8 || math.Abs(v) >= 1e15 {
			return strconv.FormatFloat(v, 'g', 6, 64)
		}
		scale := math.Pow(10, decimals)
		return strconv.FormatFloat(math.Round(v*scale)/scale+0, 'f', int(decimals), 64) // adding 0 drops the sign of −0
	}
}

// A table of more than mostForecastRows shows that many first steps, and then a few at even distances up to the last.
const (
	mostForecastRows  = 24
	firstForecastRows = 12
	laterForecastRows = 6
)

func forecastTable(r model.Forecast, when func(int) string, number func(float64) string) display.Table {
	level, steps := words.Percent(r.Confidence), len(r.Values)
	table := display.Table{Header: []string{"time", "step", "forecast", "lower " + level, "upper " + level}}
	stride := 1
	if steps > mostForecastRows {
		stride = (steps - firstForecastRows + laterForecastRows - 1) / laterForecastRows
	}
	for i := range steps {
		if i < firstForecastRows || (steps-1-i)%stride == 0 {
			table.Rows = append(table.Rows, []string{when(i), strconv.Itoa(i + 1), number(r.Values[i]), number(r.Lower[i]), number(r.Upper[i])})
		}
	}
	if stride > 1 {
		table.Title = fmt.Sprintf("%d of the %d steps; a saved .csv has them all", len(table.Rows), steps)
	}
	return table
}

func fanFigure(d series.Data, h series.Horizon, r model.Forecast) display.Figure {
	d.Line = h.Times
	axis, x := timeAxis(d)
	known := len(h.Recent)
	// The fan opens from the last value, if there is one.
	start := h.Recent[known-1:]
	if math.IsNaN(start[0]) {
		start = nil
	}
	ahead := x[known-len(start):]
	figure := display.Figure{X: axis, Y: display.Axis{Label: r.Scale}}
	past := display.Layer{Name: "past values", Color: display.Grey, X: x[:known], Y: h.Recent}
	if known > 500 {
		past.Kind = display.Thin
	}
	figure.Layers = append(figure.Layers, past)
	for _, b := range append([]model.Band{r.Band}, r.Inner...) {
		name := words.Percent(b.Confidence) + " interval"
		figure.Layers = append(figure.Layers, display.Layer{Name: name, Kind: display.Band, X: ahead, Lower: slices.Concat(start, b.Lower), Upper: slices.Concat(start, b.Upper)})
	}
	figure.Layers = append(figure.Layers, display.Layer{Name: "forecast", X: ahead, Y: slices.Concat(start, r.Values)})
	if len(r.Values) <= 3 { // too thin a fan to read
		figure.Layers = append(figure.Layers, display.Layer{Name: "forecast", Kind: display.Intervals, X: x[known:], Y: r.Values, Lower: r.Lower, Upper: r.Upper})
	}
	return figure
}
