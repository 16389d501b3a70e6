package layout

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Layout is a grid whose columns and rows of data are known.
type Layout struct {
	grid.Grid
	Options Options
	Marks   cell.Marks
	Log     *message.Log
	Columns []Column
	Rows    []uint32 // the offset of each row of data, once IndexRows has run
	Ragged  bool     // IndexRows takes rows of any length

	shape      shape
	first, end int      // the offsets between which the data lie
	another    int      // the offset of the data of the next table, or 0
	plainEnd   int      // the rows before this offset have no quotes, and a cell for each column
	longest    int      // of those, in bytes
	stops      []uint32 // the offsets of some cells of each row, once IndexCells has run
}

// New finds where the data of a grid start, and names the columns.
func New(g grid.Grid, options Options, log *message.Log) (_ *Layout, err error) {
	if g.Source != nil {
		options.First, options.Last = 0, 0 // they have chosen the lines that it was stacked from
	}
	l := &Layout{Grid: g, Options: options, Marks: options.Missing, Log: log, end: len(g.Text)}
	if l.Options.Last > 0 {
		l.end = l.Offset(l.Options.Last + 1)
	}
	before := *log
	if l.shape, err = l.findHead(); err != nil {
		return nil, err
	}
	// The rows of a second table must have no say in the shape of the first.
	if body := l.shape.body; slices.ContainsFunc(body[1:], func(r grid.Row) bool {
		return r.Detached && l.heads(r.Cells) && l.endAtNextTable(l.LineAbove(r.At))
	}) {
		*log = before
		if l.shape, err = l.findHead(); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// Body returns the first rows of data, in the order of the file.
func (l *Layout) Body() []grid.Row { return l.shape.body }

// Head returns the cells of the Body in a column.
func (l *Layout) Head(column int) []string {
	cells := make([]string, len(l.Body()))
	for i, r := range l.Body() {
		cells[i] = grid.CellAt(r.Cells, column)
	}
	return cells
}

// NumbersIn returns the numbers of the Body in a column.
func (l *Layout) NumbersIn(column int) grid.Numbers { return grid.NumbersIn(l.Body(), column) }

// HasHeader reports whether the names come from a row above the data or from
// the format itself.
func (l *Layout) HasHeader() bool { return l.shape.header >= 0 || l.Names != nil }

// CellError refuses a cell of the row at an offset. The arguments format the cure, as for [advice.Say].
func (l *Layout) CellError(at uint32, column int, problem, cure string, args ...any) error {
	return message.Advise(advice.Say(cure, args...), "%s: %s in the column %s %s", l.Place(int(at)),
		message.Quote(grid.CellAt(l.CellsAt(int(at)), column)), message.Quote(l.Columns[column].Name), problem)
}

// LinesCure says how to leave out a line that is not data.
func (l *Layout) LinesCure(at int) advice.Text {
	line, first := l.LineNumber(at), l.LineNumber(l.first)
	if line > first+20 {
		return advice.Say("use %v if the data end above it", advice.Lines.With(first, line-1))
	}
	return advice.Say("say which lines hold the data with %v", message.SomeLines)
}
