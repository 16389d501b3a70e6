package table

import (
	"io"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/format"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/numeric"
	"github.com/specnb/specnb/nb/internal/table/times"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// Table is a file whose layout is understood. Its rows are in order of time.
type Table struct {
	Format   string // such as "text separated by commas, UTF-8"
	Columns  []Column
	Time     timeline.Line // 0, 1, ... if there is no time column
	Notes    []string      // what was understood, as sentences
	Warnings []string      // what may have been misunderstood, and the cure

	layout  *layout.Layout
	decimal string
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
	l, err := layout.New(g, options.layout(), &log)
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
		Format: description, Columns: l.Columns, Time: line, Notes: log.Notes, Warnings: log.Warnings,
		layout: l, decimal: options.Decimal, choice: chosen,
	}, nil
}

// Find returns the position of the column with a name, which need not be exact.
func (t *Table) Find(name string) (int, error) { return t.layout.Find(name) }

// ValueColumns returns the positions of the columns of numbers that are not times.
func (t *Table) ValueColumns() []int { return t.layout.ValueColumns() }

// Only returns the position of the only column of values.
func (t *Table) Only() (int, error) { return t.layout.Only() }

// Values reads the column at a position.
func (t *Table) Values(column int) (Values, error) { return numeric.Read(t.layout, column, t.decimal) }

// Cells returns row i as the file writes it, one cell to a column.
func (t *Table) Cells(i int) []string {
	cells, _ := t.layout.Split(int(t.layout.Rows[i]), nil)
	shown := make([]string, len(t.Columns))
	for j := range shown {
		shown[j] = cell.Tidy(grid.CellAt(cells, j))
	}
	return shown
}
