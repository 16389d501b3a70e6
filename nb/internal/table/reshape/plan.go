package reshape

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// Plan says how the cells of a table become rows.
type Plan struct {
	values []int // the columns that hold them, in order of time; nil stands for every cell
	labels []int // the columns that say which series a row belongs to
	keys   []int // the columns that give a row its part of the time

	// when spells the time of value k of a row, or "" if there is no such time.
	// It is nil if the values have no times.
	when     func(cells []string, k int) string
	timeName string

	ownSeries bool // each row is a whole series
	downwards bool // time runs down each column before it runs across
	reading   string
	doubt     advice.Text // a warning, if the reading is a guess
}

// Find returns the plan for a table whose series run along its rows, or nil.
// If told that they do, it always has one.
func Find(l *layout.Layout) *Plan {
	if l.Source != nil || l.Labels > 0 {
		return nil
	}
	for _, find := range []func(*layout.Layout) *Plan{monthsAcross, daysAcross, hoursAcross, timesAcross} {
		if p := find(l); p != nil {
			return p
		}
	}
	if l.Options.AlongRows {
		return alongRows(l)
	}
	return wrapped(l)
}

// Caveat warns whoever reads such a table down a column.
func (p *Plan) Caveat(l *layout.Layout) {
	if p.ownSeries && p.labels != nil {
		label := cell.Plain(l.Head(p.labels[0])[0])
		l.Log.Warn("The columns are named by times, so a column runs across the series. "+
			"To read one along its row, choose no column, and use %v.", advice.Where.With(l.Columns[p.labels[0]].Name, label))
	}
}

// Stack returns the grid with a row for each value. Missing values at the ends
// of a series, such as the months still to come, get none.
func (p *Plan) Stack(l *layout.Layout) (grid.Grid, error) {
	l.Ragged = true
	if err := l.IndexRows(p.keys); err != nil {
		return grid.Grid{}, err
	}
	rows, err := p.wholeRows(l)
	if err != nil {
		return grid.Grid{}, err
	}
	s := stacker{Plan: p, Layout: l}
	if p.downwards {
		err = s.addColumns(rows)
	} else {
		err = s.addRows(rows)
	}
	if err != nil {
		return grid.Grid{}, err
	}
	l.Log.Note("%s", p.reading)
	if p.doubt.Go != "" {
		l.Log.Warnings = append(l.Log.Warnings, advice.Warning{Cause: advice.Misread, Text: p.doubt})
	}
	if s.trimmed > 0 {
		l.Log.Note("Cells with no value before the first or after the last are left out: %d.", s.trimmed)
	}
	if rest := l.WhereAt(func(i int, c layout.Column) bool {
		return c.Kind == cell.Numeric && !slices.Contains(p.values, i) && !slices.Contains(p.labels, i) && !slices.Contains(p.keys, i)
	}); rest != nil && p.values != nil {
		l.Log.Note("That leaves out %s.", l.ListNames(rest))
	}
	if p.when == nil {
		return s.Stack.Grid(&l.Grid, nil, "value"), nil
	}
	l.Log.Note("Column and ColumnAt still take a column as the file writes it.")
	labels := make([]string, len(p.labels))
	for i, column := range p.labels {
		labels[i] = l.Columns[column].Name
	}
	return s.Stack.Grid(&l.Grid, labels, p.timeName, "value"), nil
}

// wholeRows returns the rows, once it is plain which column each cell is in.
// Between spaces that holds for a short row only if it is the last, and could
// not end in a total.
func (p *Plan) wholeRows(l *layout.Layout) ([]uint32, error) {
	rows := l.Rows
	if p.values == nil {
		return rows, nil
	}
	count := func(at uint32) int { return grid.Filled(l.CellsAt(int(at))) }
	if p.keys != nil && !l.HasHeader() && len(rows) > 2 {
		// NOAA's indices have the first and last year above, and the code for a missing value below.
		if count(rows[0]) <= 2 {
			l.Log.Note("The title on %s is skipped.", l.Place(int(rows[0])))
			rows = rows[1:]
		}
		if last := rows[len(rows)-1]; count(last) == 1 {
			l.Log.Note("The footer on %s is skipped.", l.Place(int(last)))
			rows = rows[:len(rows)-1]
		}
	}
	end := slices.Max(p.values) + 1
	for i, at := range rows {
		switch n := count(at); {
		case n > len(l.Columns):
			return nil, l.TooManyCells(int(at), n, len(l.Columns))
		case l.Delimiter == grid.Blanks && n < len(l.Columns) && (i < len(rows)-1 || end < len(l.Columns) && n != end):
			return nil, l.TooFewCells(int(at), n)
		}
	}
	return rows, nil
}
