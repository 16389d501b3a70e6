package view

import (
	"io"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
)

// Page is the end of a chain in every form that Show, String and Save can give it.
type Page struct {
	Report   display.Report
	Warnings advice.List // which the report is given once it is known how to word them

	about  []series.Data // the series behind it
	kind   string        // names the result's type in JSON
	result any
	sheet  export.Sheet
}

// WriteJSON writes the whole result, and which series it is about.
func (p Page) WriteJSON(w io.Writer) error {
	var sources []export.Source
	for _, d := range p.about {
		d = d.Whole()
		sources = append(sources, export.Source{
			Name: d.Name, Length: len(d.Values), From: d.Line.Label(0), To: d.Line.Label(len(d.Values) - 1),
			Step: d.Line.Step(), Unit: d.Line.Unit(), Steps: d.History.Said(), Credit: strings.Join(series.Credits(d), " "),
		})
	}
	return export.JSON(w, p.kind, sources, p.result)
}

// WriteCSV writes the result's table.
func (p Page) WriteCSV(w io.Writer) error { return export.CSV(w, p.sheet) }
