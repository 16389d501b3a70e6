package grid

import (
	"strings"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/nb/internal/table/cell"
)

// Builder writes cells as a grid with tabs between them.
type Builder struct {
	text          strings.Builder
	column, width int
	expected      int // the size that was last announced
}

// Put writes a cell. Columns must not decrease within a row. The text of a
// number is in the syntax of strconv.ParseFloat.
func (b *Builder) Put(column int, text string, number bool) {
	for ; b.column < column; b.column++ {
		b.text.WriteByte('\t')
	}
	b.width = max(b.width, column+1)
	if number {
		b.text.WriteString(cell.Native)
	} else {
		text = cell.Printable(text)
	}
	b.text.WriteString(text)
}

// CopyRow writes a row from cells of another grid.
func (b *Builder) CopyRow(cells []string) {
	for column, text := range cells {
		digits, number := strings.CutPrefix(text, cell.Native)
		b.Put(column, digits, number && !strings.ContainsAny(digits, "\t\n"))
	}
	b.EndRow()
}

// EndRow ends the current row, which may be empty.
func (b *Builder) EndRow() {
	b.text.WriteByte('\n')
	b.column = 0
	if b.text.Cap() != b.expected { // a small file of a packed format can make a large grid
		b.expected = b.text.Cap()
		room.Expect(float64(b.expected))
	}
}

// Column returns the column that the current row has reached.
func (b *Builder) Column() int { return b.column }

// Len returns the number of bytes written.
func (b *Builder) Len() int { return b.text.Len() }

// Grow makes room for n more bytes.
func (b *Builder) Grow(n int) { b.text.Grow(n) }

// Grid returns the rows written. The noun is what messages call one.
func (b *Builder) Grid(noun string) Grid {
	return Grid{Text: b.text.String(), Delimiter: '\t', Noun: noun, Width: max(b.width, 1)}
}

// Named is Grid for rows that are all data, in columns of these names.
func (b *Builder) Named(noun string, names []string) Grid {
	g := b.Grid(noun)
	g.Names, g.Width, g.Bare = names, len(names), true
	return g
}
