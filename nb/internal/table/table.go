package table

import (
	"slices"
	"sync"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/format"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/numeric"
	"github.com/specnb/specnb/nb/internal/table/reshape"
	"github.com/specnb/specnb/nb/internal/table/times"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// Table is a file whose layout is understood. Its rows are in order of time.
type Table struct {
	*layout.Layout
	Format   string        // such as "text separated by commas, UTF-8"
	Time     timeline.Line // 0, 1, ... if there is no time column
	Notes    []string      // what was understood, as sentences
	Warnings advice.List   // what may have been misunderstood, and the cure

	overlooked func() []times.Doubt
	choice
}

// The types of the packages below that nb names.
type (
	Options = layout.Options
	Match   = layout.Match
	Values  = numeric.Values
)

// The roles of a column that nb tells apart.
const (
	Times   = layout.Times
	Numbers = layout.Numbers
)

// Parse works out the layout of a file from its bytes, and reads its times.
func Parse(data string, options Options) (*Table, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	var log message.Log
	g, description, err := format.Open(data, format.Options{
		Sheet: options.Sheet, Delimiter: options.Delimiter, Decimal: options.Decimal,
		FirstLine: options.First, LastLine: options.Last, Marks: options.Missing,
	}, &log)
	if err != nil {
		return nil, err
	}
	l, err := lay(g, options, &log)
	if err != nil {
		return nil, err
	}
	dating, err := times.Find(l)
	if err != nil {
		return nil, err
	}
	if err := l.IndexRows(dating.Positions()); err != nil {
		return nil, err
	}
	chosen, err := choose(l, dating)
	if err != nil {
		return nil, err
	}
	assignRoles(l, chosen.dating.Positions())
	line, err := chosen.readTimes(l)
	if err != nil {
		return nil, err
	}
	return &Table{
		overlooked: sync.OnceValue(func() []times.Doubt {
			doubts := times.Overlooked(l, chosen.dating)
			if chosen.dating.Positions() == nil && !options.NoTime {
				doubts = append(doubts, untimedGroups(l)...)
			}
			return doubts
		}),
		Layout: l, Format: description, Time: line, Notes: log.Notes, Warnings: log.Warnings, choice: chosen,
	}, nil
}

// lay finds the table in a grid, and stacks it if its series run along the rows.
func lay(g grid.Grid, options Options, log *message.Log) (*layout.Layout, error) {
	l, err := layout.New(g, options, log)
	if err != nil {
		return nil, err
	}
	plan := reshape.Find(l)
	if plan == nil {
		return l, nil
	}
	if _, err := l.Find(options.Wanted); !options.AlongRows && (options.AsWritten || options.Wanted != "" && err == nil || options.Time != nil) {
		if options.Time == nil && !options.NoTime {
			plan.Caveat(l)
		}
		return l, nil
	}
	if g, err = plan.Stack(l); err != nil {
		return nil, err
	}
	return layout.New(g, options, log)
}

// Values reads the column at a position.
func (t *Table) Values(column int) (Values, error) {
	values, err := numeric.Read(t.Layout, column)
	if err != nil {
		return values, err
	}
	if i := slices.IndexFunc(t.overlooked(), func(d times.Doubt) bool { return d.Concerns(column) }); i >= 0 {
		values.Warnings = append(values.Warnings, t.overlooked()[i].Warning)
	}
	return values, nil
}

// Stacked reports whether the values were read along the rows of the file, and so have no name of their own.
func (t *Table) Stacked() bool { return t.Source != nil }

// Timed reports whether the file gives the times, and they do not merely count its rows.
func (t *Table) Timed() bool { return t.dating.Positions() != nil || t.Time.Unit() != "" }

// Cells returns row i as the file writes it, one cell to a column.
func (t *Table) Cells(i int) []string {
	cells, shown := t.CellsAt(int(t.Rows[i])), make([]string, len(t.Columns))
	for j := range shown {
		shown[j] = cell.Tidy(grid.CellAt(cells, j))
	}
	return shown
}
