package view

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/table"
	"github.com/specnb/specnb/nb/internal/words"
)

// A preview reads the first columns only, since each takes a pass over the file.
const (
	previewColumns = 30
	previewFigures = 4
	previewCells   = 8
)

// File previews a table, whose columns of numbers are read by readColumn.
func File(name string, t *table.Table, readColumn func(t *table.Table, position int) (series.Data, error)) Page {
	rows := t.Time.Len()
	report := display.Report{
		Title:   name,
		Verdict: fmt.Sprintf("%s and %s of values", words.Counted(rows, "row"), words.Counted(len(t.ValueColumns()), "column")),
		Notes:   []string{"Read as " + t.Format + ". " + strings.Join(t.Notes, " ")},
	}
	if t.Timed() {
		report.Verdict += fmt.Sprintf(", from %s to %s in steps of %s.", t.Time.Label(0), t.Time.Label(rows-1), t.Time.Interval())
	} else {
		report.Verdict += ", with no time column."
	}
	if len(t.Columns) > previewColumns {
		report.Notes = append(report.Notes, fmt.Sprintf("Only the first %d of %d columns are described.", previewColumns, len(t.Columns)))
	}

	var columns []columnPreview
	read := []series.Data{{Warnings: t.Warnings}}
	var problems advice.List
	for i, c := range t.Columns[:min(len(t.Columns), previewColumns)] {
		column := columnPreview{Position: i, Name: c.Name, Holds: string(c.Role)}
		if c.Role == table.Numbers {
			if d, err := readColumn(t, i); err != nil {
				column.Holds, problems = "unreadable", append(problems, advice.Warn(advice.Refused, "A column cannot be read: %v.", err))
			} else {
				column.count(d.Values)
				if len(report.Figures) < previewFigures {
					figure := seriesFigure(d)
					figure.Half = len(t.ValueColumns()) > 1
					report.Figures = append(report.Figures, figure)
				}
				read = append(read, series.Data{Warnings: d.Warnings})
			}
		}
		columns = append(columns, column)
	}
	if err := t.Time.Regularity(); err != nil {
		problems = append(problems, advice.Warn(advice.Refused, "Some tests will refuse these times: %v.", err))
	}
	warnings, sentences := problems.With(series.Warnings(read)...)
	described, sheet := columnTable(columns)
	report.Tables = []display.Table{described, rowTable(t)}

	result := struct {
		Format, From, To, Interval string
		Rows                       int
		Columns                    []columnPreview
		Warnings, Notes            []string
	}{t.Format, t.Time.Label(0), t.Time.Label(rows - 1), t.Time.Interval(), rows, columns, sentences, report.Notes}
	return Page{Report: report, Warnings: warnings, kind: "file", result: result, sheet: sheet}
}

// columnPreview describes a column. Only one of numbers has values.
type columnPreview struct {
	Position        int
	Name, Holds     string
	Values, Missing int
	First, Last     string `json:",omitempty"` // of the values present
}

func (c *columnPreview) count(values []float64) {
	var first, last float64
	for _, v := range values {
		if math.IsNaN(v) {
			c.Missing++
			continue
		}
		if c.Values++; c.Values == 1 {
			first = v
		}
		last = v
	}
	c.First, c.Last = fmt.Sprintf("%.15g", first), fmt.Sprintf("%.15g", last)
}

func columnTable(columns []columnPreview) (display.Table, export.Sheet) {
	shown := display.Table{Title: "Columns", Header: []string{"position", "name", "holds", "values", "missing", "first", "last"}}
	var saved [][]any
	for _, c := range columns {
		row := []string{strconv.Itoa(c.Position), c.Name, c.Holds, "", "", c.First, c.Last}
		if c.Values > 0 {
			row[3], row[4] = strconv.Itoa(c.Values), strconv.Itoa(c.Missing)
		}
		shown.Rows, saved = append(shown.Rows, row), append(saved, []any{c.Position, c.Name, c.Holds, c.Values, c.Missing})
	}
	return shown, export.Rows(shown.Header[:5], saved)
}

// rowTable sets the oldest and newest rows, as written, beside the times read from them.
func rowTable(t *table.Table) display.Table {
	const atEachEnd = 3
	width, n := min(len(t.Columns), previewCells), t.Time.Len()
	rows := display.Table{Title: "Oldest and newest rows", Header: []string{"read as"}}
	for _, c := range t.Columns[:width] {
		rows.Header = append(rows.Header, c.Name)
	}
	for i := 0; i < n; i++ {
		if i == atEachEnd && n > 2*atEachEnd {
			rows.Rows, i = append(rows.Rows, append([]string{"…"}, make([]string, width)...)), n-atEachEnd
		}
		rows.Rows = append(rows.Rows, append([]string{t.Time.Label(i)}, t.Cells(i)[:width]...))
	}
	return rows
}
