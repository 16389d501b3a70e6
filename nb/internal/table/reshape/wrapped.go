package reshape

import (
	"math"
	"slices"
	"strconv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

const rowByRow = "The values are read row by row, as one series."

// alongRows is the plan for a table that says nothing of its times. A row with
// a label is a series of its own, and others go on from one to the next.
func alongRows(l *layout.Layout) *Plan {
	numbers := l.WhereAt(func(i int, c layout.Column) bool {
		return c.Kind == cell.Numeric || c.Kind == cell.Empty && i > 0 && c.Named
	})
	labels := l.OfKind(cell.Text)
	p := &Plan{reading: rowByRow}
	switch {
	case len(numbers) < 2:
	case labels != nil:
		p.values, p.labels, p.ownSeries, p.timeName = numbers, labels, true, "step"
		p.when = func(_ []string, k int) string { return strconv.Itoa(k) }
		p.reading = "Each row is read as a series, whose values count from 0."
	case slices.ContainsFunc(l.Columns, func(c layout.Column) bool { return c.Kind > cell.Numeric }):
		p.values = numbers
	case countsRows(l, numbers[0], numbers[1]):
		p.values = numbers[1:]
	}
	return p
}

// countsRows reports whether a column numbers the rows or gives their year,
// and is no part of values that rise as steadily.
func countsRows(l *layout.Layout, column, next int) bool {
	return l.NumbersIn(column).Steady() && !l.NumbersIn(next).Steady()
}

// wrapped finds a list that a program has printed so many to a line: columns
// with no names that all cover the same range, and a short last line.
func wrapped(l *layout.Layout) *Plan {
	if l.Delimiter != grid.Blanks || len(l.Columns) < 4 || len(l.Body()) < 3 {
		return nil
	}
	low, high := math.Inf(-1), math.Inf(1)
	for i, c := range l.Columns {
		values := l.NumbersIn(i)
		if c.Named || c.Kind != cell.Numeric || i == 0 && values.Steady() {
			return nil
		}
		low, high = max(low, slices.Min(values)), min(high, slices.Max(values))
	}
	trial := l.Subset(nil)
	if trial.Ragged = true; low >= high || trial.IndexRows(nil) != nil {
		return nil
	}
	var cells []string
	for i, at := range trial.Rows {
		if cells, _ = l.Split(int(at), cells); len(cells) > len(l.Columns) || len(cells) < len(l.Columns) != (i == len(trial.Rows)-1) {
			return nil
		}
	}
	short := l.LineNumber(int(trial.Rows[len(trial.Rows)-1]))
	return &Plan{reading: rowByRow, doubt: advice.Say("The last line is short, so the values are read row by row "+
		"as one series, which %v confirms. If each column is a series, leave that line out with %v.",
		advice.AlongRows.With(), advice.Lines.With(0, short-1))}
}
