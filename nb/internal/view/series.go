package view

import (
	"fmt"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
)

// Series shows a series over time.
func Series(d series.Data) Page {
	return seriesPage(d.Name, []series.Data{d}, []display.Figure{seriesFigure(d)})
}

// seriesPage shows series as they are, gaps and all.
func seriesPage(title string, about []series.Data, figures []display.Figure) Page {
	report, warnings := display.Report{Title: title, Figures: figures, Notes: series.Notes(about)}, series.Warnings(about)
	type saved struct {
		Times  export.Strings
		Values export.Nullable
	}
	var longest int
	sheet := export.Sheet{Row: func(i int) (row []any) {
		for _, d := range about {
			if i < len(d.Values) {
				row = append(row, d.Line.Label(i), d.Values[i])
			} else {
				row = append(row, "", "")
			}
		}
		return row
	}}
	for _, d := range about {
		if err := d.Complete(); err != nil && d.Strays() == nil { // those have a warning of their own
			warnings = append(warnings, advice.Warn(advice.Refused, "Some tests will refuse this series: %v.", err))
		}
		sheet.Header, longest = append(sheet.Header, "time", d.Name), max(longest, len(d.Values))
	}
	sheet.Len = longest
	result := make([]saved, len(about))
	for s, d := range about {
		result[s] = saved{export.Strings{Len: len(d.Values), At: d.Line.Label}, d.Values}
	}
	return Page{Report: report, Warnings: warnings, about: about, kind: "series", result: result, sheet: sheet}
}

func seriesFigure(d series.Data) display.Figure {
	axis, x := timeAxis(d)
	kind, breaks := display.Line, d.Line.Breaks()
	if len(x) > 500 {
		kind = display.Thin
	}
	figure := display.Figure{
		Alt: fmt.Sprintf("%s over time, %s.", d.Name, d.Span()),
		X:   axis, Y: display.Axis{Label: d.History.Describe(d.Name)},
		Layers: []display.Layer{broken(display.Layer{Kind: kind, X: x, Y: d.Observed().Values}, breaks)},
	}
	if alone := isolated(broken(display.Layer{X: x, Y: d.Values}, breaks)); alone.X != nil {
		figure.Layers = append(figure.Layers, alone)
	}
	if d.Made() != nil {
		figure.Layers = append(figure.Layers, interpolated(d, x))
	}
	return figure
}

// seriesBeside is the series as half a row, beside the figures of a result.
func seriesBeside(d series.Data) display.Figure {
	figure := seriesFigure(d)
	figure.Title, figure.Half, figure.Y.Label = "The series", true, "value"
	return figure
}

// timeAxis returns the axis of a series and its positions on it.
func timeAxis(d series.Data) (display.Axis, []float64) {
	x, dates := d.Line.Plot()
	axis := display.Axis{Label: d.Unit()}
	switch {
	case d.Line.Shortened(): // at their true length the outages would leave no room for the recordings
		for i := range x {
			x[i] = float64(i) * d.Line.Step()
		}
		return display.Axis{Label: words.Plural(d.Unit()) + " from the start, with outages shortened"}, x
	case dates:
		axis = display.Axis{Label: "time", Scale: display.Time}
	case whole(x):
		axis.Scale = display.Integer
	}
	if !dates && d.Unit() != "year" && d.Line.Unit() != "" {
		axis.Label = "time (" + words.Plural(d.Unit()) + ")"
	}
	return axis, x
}
