package layout

import (
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Subset returns the layout of only these rows, with a log of its own. It
// shares the columns, and its Body is still that of the whole.
func (l *Layout) Subset(rows []uint32, log *message.Log) *Layout {
	sub := *l
	sub.Rows, sub.log, sub.stops = rows, log, nil
	return &sub
}

// Keep leaves only these rows, which are in the order of the file.
func (l *Layout) Keep(rows []uint32) {
	l.Rows, l.shape.body = rows, make([]grid.Row, min(len(rows), len(l.shape.body)))
	for i := range l.shape.body {
		cells, _ := l.Split(int(rows[i]), nil)
		l.shape.body[i] = grid.Row{At: int(rows[i]), Cells: cells}
	}
}

// Fetch brings rows that lie far apart into the processor's cache. Loads that
// wait for nothing overlap, and those of a parser do not. The sum only keeps them from being left out.
//
//go:noinline
func (l *Layout) Fetch() (sum byte) {
	const cacheLine = 64
	for _, at := range l.Rows {
		sum += l.Text[at] + l.Text[min(int(at)+cacheLine-1, len(l.Text)-1)]
	}
	return sum
}

// stopEvery is the number of cells from one indexed cell of a row to the next.
const stopEvery = 8

// IndexCells makes [Layout.Cell] as quick for the last of many columns as for
// the first. The rows must not move afterwards.
func (l *Layout) IndexCells() {
	l.stops = make([]uint32, len(l.Rows)*((len(l.Columns)-1)/stopEvery))
	for i, start := range l.Rows {
		for at, k := int(start), i; k < len(l.stops); k += len(l.Rows) {
			at = l.Skip(at, stopEvery)
			l.stops[k] = uint32(at)
		}
	}
}

// Cell returns one cell of row i, which is empty if the row ends before it.
func (l *Layout) Cell(i, column int) string {
	at := l.Rows[i]
	if l.stops != nil && column >= stopEvery {
		at, column = l.stops[(column/stopEvery-1)*len(l.Rows)+i], column%stopEvery
	}
	return l.Grid.Cell(int(at), column)
}
