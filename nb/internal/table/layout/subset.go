package layout

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Subset returns the layout of only these rows, with a log of its own. It
// shares the columns, and its Body is still that of the whole.
func (l *Layout) Subset(rows []uint32) *Layout {
	sub := *l
	sub.Rows, sub.Log, sub.stops = rows, new(message.Log), nil
	return &sub
}

// Keep leaves only these rows, which are in the order of the file.
func (l *Layout) Keep(rows []uint32) {
	l.Rows, l.shape.body = rows, make([]grid.Row, min(len(rows), len(l.shape.body)))
	for i := range l.shape.body {
		l.shape.body[i] = grid.Row{At: int(rows[i]), Cells: l.CellsAt(int(rows[i]))}
	}
}

// Gathered returns a copy of the rows that lies in one place, or the layout itself
// if that would not pay. Those of one series in a long file lie a page apart, where
// finding one takes longer than parsing it. The copy cannot say which line a row is on.
func (l *Layout) Gathered() *Layout {
	const widest, batch = 256, 32
	if l.longest > widest || int(slices.Max(l.Rows)) >= l.plainEnd {
		return l
	}
	var text strings.Builder
	text.Grow(len(l.Rows) * l.longest)
	near := l.Subset(make([]uint32, len(l.Rows)))
	for i, at := range l.Rows {
		if i%batch == 0 {
			l.touch(l.Rows[i:min(i+batch, len(l.Rows))])
		}
		near.Rows[i] = uint32(text.Len())
		text.WriteString(l.Text[at:min(int(at)+l.longest, len(l.Text))])
	}
	near.Text, near.first, near.end, near.plainEnd, near.Source = text.String(), 0, text.Len(), text.Len(), nil
	return near
}

// touch brings rows into the processor's cache. These loads overlap, as those
// of a copy do not. The sum only keeps them from being left out.
//
//go:noinline
func (l *Layout) touch(rows []uint32) (sum byte) {
	for _, at := range rows {
		sum += l.Text[at] + l.Text[min(int(at)+l.longest, len(l.Text)-1)]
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

// Cell returns the cell of row i in one of the columns, which is empty if the row ends before it.
func (l *Layout) Cell(i, column int) string {
	at, before := int(l.Rows[i]), column
	if l.stops != nil && column >= stopEvery {
		at, before = int(l.stops[(column/stopEvery-1)*len(l.Rows)+i]), column%stopEvery
	}
	if at >= l.plainEnd {
		return l.First(l.Skip(at, before))
	}
	text := l.Text[at:]
	if column == len(l.Columns)-1 {
		text = text[:strings.IndexByte(text, '\n')]
		return cell.Trim(text[strings.LastIndexByte(text, l.Delimiter)+1:])
	}
	for range before {
		text = text[strings.IndexByte(text, l.Delimiter)+1:]
	}
	return cell.Trim(text[:strings.IndexByte(text, l.Delimiter)])
}

// Holds reports whether a cell of row i is that text. One with the delimiter in it may match several cells.
func (l *Layout) Holds(i, column int, text string) bool {
	at := int(l.Rows[i])
	if end := at + len(text); column == 0 && end < l.plainEnd && l.Text[end] == l.Delimiter && l.Text[at:end] == text {
		return true
	}
	return l.Cell(i, column) == text
}
