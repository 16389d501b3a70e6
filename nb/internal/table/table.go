package table

import (
	"io"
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
	Format   string // such as "text separated by commas, UTF-8"
	Columns  []Column
	Time     timeline.Line // 0, 1, ... if there is no time column
	Notes    []string      // what was understood, as sentences
	Warnings advice.List   // what may have been misunderstood, and the cure

	layout     *layout.Layout
	decimal    string
	lenient    bool
	overlooked func() []times.Doubt
	choice
}

// Column describes one column of a file.
type Column = layout.Column

// The roles of a column that nb tells apart.
const (
	Times   = layout.Times
	Numbers = layout.Numbers
)

// Values is a column of numbers, oldest first, with NaN where one is missing.
type Values = numeric.Values

// ReadFile returns the bytes of a file, unless it is beyond the limit.
func ReadFile(path string) (string, error) { return format.ReadFile(path) }

// ReadAll returns the bytes of a stream, and gives up at the limit.
func ReadAll(r io.Reader) (string, error) { return format.ReadAll(r) }

// Parse works out the layout of a file from its bytes, and reads its times.
func Parse(data string, options Options) (*Table, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	var log message.Log
	g, description, err := format.Open(data, options.format(), &log)
	if err != nil {
		return nil, err
	}
	l, err := lay(g, options, &log)
	if err != nil {
		return nil, err
	}
	dating, err := times.Find(l, options.times())
	if err != nil {
		return nil, err
	}
	if err := l.IndexRows(dating.Positions()); err != nil {
		return nil, err
	}
	chosen, err := choose(l, &dating, options, &log)
	if err != nil {
		return nil, err
	}
	assignRoles(l, dating.Positions())
	line, err := chosen.readTimes(l, &log)
	if err != nil {
		return nil, err
	}
	return &Table{
		overlooked: sync.OnceValue(func() []times.Doubt {
			doubts := times.Overlooked(l, dating, options.times())
			if dating.Positions() == nil && !options.NoTime {
				doubts = append(doubts, untimedGroups(l)...)
			}
			return doubts
		}),
		Format: description, Columns: l.Columns, Time: line, Notes: log.Notes, Warnings: log.Warnings,
		layout: l, decimal: options.Decimal, lenient: options.TextMissing, choice: chosen,
	}, nil
}

// lay finds the table in a grid, and stacks it if its series run along the rows.
func lay(g grid.Grid, options Options, log *message.Log) (*layout.Layout, error) {
	l, err := layout.New(g, options.layout(), log)
	if err != nil {
		return nil, err
	}
	plan := reshape.Find(l, options.AlongRows)
	if plan == nil {
		return l, nil
	}
	if _, err := l.Find(options.Wanted); !options.AlongRows && (options.AsWritten || options.Wanted != "" && err == nil || options.Time != nil) {
		if options.Time == nil && !options.NoTime {
			plan.Caveat(l, log)
		}
		return l, nil
	}
	if g, err = plan.Stack(l, log); err != nil {
		return nil, err
	}
	return layout.New(g, options.layout(), log)
}

// Find returns the position of the column with a name, which need not be exact.
func (t *Table) Find(name string) (int, error) { return t.layout.Find(name) }

// ValueColumns returns the positions of the columns of numbers that are not times.
func (t *Table) ValueColumns() []int { return t.layout.ValueColumns() }

// Only returns the position of the only column of values.
func (t *Table) Only() (int, error) { return t.layout.Only() }

// Values reads the column at a position.
func (t *Table) Values(column int) (Values, error) {
	values, err := numeric.Read(t.layout, column, t.decimal, t.lenient)
	if err != nil {
		return values, err
	}
	if i := slices.IndexFunc(t.overlooked(), func(d times.Doubt) bool { return d.Concerns(column) }); i >= 0 {
		values.Warnings = append(values.Warnings, t.overlooked()[i].Warning)
	}
	return values, nil
}

// Stacked reports whether the values were read along the rows of the file, and so have no name of their own.
func (t *Table) Stacked() bool { return t.layout.Source != nil }

// Timed reports whether the file gives the times, and they do not merely count its rows.
func (t *Table) Timed() bool { return t.dating.Positions() != nil || t.Time.Unit() != "" }

// Cells returns row i as the file writes it, one cell to a column.
func (t *Table) Cells(i int) []string {
	cells, _ := t.layout.Split(int(t.layout.Rows[i]), nil)
	shown := make([]string, len(t.Columns))
	for j := range shown {
		shown[j] = cell.Tidy(grid.CellAt(cells, j))
	}
	return shown
}
