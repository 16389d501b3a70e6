package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/words"
)

// listedMembers is the most rows of a table of series. A saved .csv has them all.
const listedMembers = 20

// Group lists many series, and draws the first few.
func Group(many series.Many) Page {
	type member struct {
		Name     string
		Length   int
		From, To string
		Error    string `json:",omitempty"` // why tests will refuse it
	}
	report := display.Report{
		Title: many.Title, Verdict: fmt.Sprintf("%d series, one for each %s.", len(many.Names), many.Key),
		Notes: many.Notes,
	}
	table := display.Table{Title: firstOf(listedMembers, len(many.Names), ""), Header: []string{many.Key, "values", "from", "to"}}
	members := make([]member, len(many.Names))
	var problems, warnings digest
	for i, name := range many.Names {
		m := member{Name: name}
		d, err := many.Read(i)
		if err == nil {
			m.Length, m.From, m.To, err = len(d.Values), d.Line.Brief(0), d.Line.Brief(len(d.Values)-1), d.Complete()
			if len(report.Figures) < previewFigures {
				figure := seriesFigure(d)
				figure.Half = len(many.Names) > 1
				report.Figures = append(report.Figures, figure)
			}
			warnings.add(name, d.Warnings...)
		}
		if err != nil {
			m.Error = err.Error()
			refusal := "Some tests will refuse it"
			if m.Length == 0 {
				refusal = "It cannot be read"
			}
			problems.refuse(name, refusal, err)
		}
		if members[i] = m; i < listedMembers {
			table.Rows = append(table.Rows, []string{shownName(name), strconv.Itoa(m.Length), m.From, m.To})
		}
	}
	report.Tables = []display.Table{table}
	sheet := export.Sheet{Header: []string{"name", "length", "from", "to", "error"}, Len: len(members), Row: func(i int) []any {
		m := members[i]
		return []any{m.Name, m.Length, m.From, m.To, m.Error}
	}}
	return Page{Report: report, Warnings: slices.Concat(many.Warnings, problems.warnings(many.Key), warnings.warnings(many.Key)),
		kind: "group", result: members, sheet: sheet}
}

// firstOf is the title of a table that may be cut short.
func firstOf(shown, all int, otherwise string) string {
	if shown >= all {
		return otherwise
	}
	return fmt.Sprintf("The first %d of %d; a saved .csv has them all", shown, all)
}

// shownName fits a name from a file into a line of a table or a sentence.
func shownName(name string) string { return cmp.Or(cell.Shorten(cell.Tidy(name), 60), "(blank)") }

// Some lists the first few of many names.
func Some(names []string) string { return words.Few(names, 5, "", shownName) }
