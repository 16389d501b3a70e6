package view

import (
	"slices"

	"github.com/specnb/specnb/display"
)

// Clone returns a report that is safe to edit. One that a view returns shares
// slices with its series and its result, and between its own figures.
func Clone(r display.Report) display.Report {
	r.Figures, r.Tables = slices.Clone(r.Figures), slices.Clone(r.Tables)
	r.Warnings, r.Notes, r.Choices = slices.Clone(r.Warnings), slices.Clone(r.Notes), slices.Clone(r.Choices)
	for i := range r.Figures {
		f := &r.Figures[i]
		f.Layers, f.Rules, f.Spans = slices.Clone(f.Layers), slices.Clone(f.Rules), slices.Clone(f.Spans)
		f.X.Names, f.Y.Names = slices.Clone(f.X.Names), slices.Clone(f.Y.Names)
		f.X.Periods, f.Y.Periods = slices.Clone(f.X.Periods), slices.Clone(f.Y.Periods)
		if h := f.Heat; h != nil {
			f.Heat = &display.Heat{X: slices.Clone(h.X), Y: slices.Clone(h.Y), Z: h.Z}
			for _, column := range h.Values {
				f.Heat.Values = append(f.Heat.Values, slices.Clone(column))
			}
		}
		for j := range f.Layers {
			l := &f.Layers[j]
			l.X, l.Y, l.Lower, l.Upper = slices.Clone(l.X), slices.Clone(l.Y), slices.Clone(l.Lower), slices.Clone(l.Upper)
		}
	}
	for i := range r.Tables {
		t := &r.Tables[i]
		t.Header, t.Rows, t.Highlight = slices.Clone(t.Header), slices.Clone(t.Rows), slices.Clone(t.Highlight)
		for j, row := range t.Rows {
			t.Rows[j] = slices.Clone(row)
		}
	}
	return r
}
