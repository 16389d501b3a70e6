package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// grid is text with one row to a line.
type grid struct {
	text      string
	delimiter byte     // oneColumn, blanks or a character
	noun      string   // what messages call a line
	width     int      // if positive, the grid was built from cells, and has no quotes or comments
	bare      bool     // every line is data: there are no titles, footers or blank rows
	names     []string // the columns of a bare grid
}

const (
	oneColumn = 0
	blanks    = ' '
)

// native starts a cell that its file stores as a number, and to which no
// question of decimal marks applies.
const native = "\x01"

func plain(cell string) string { return strings.TrimPrefix(cell, native) }

func (g *grid) built() bool { return g.width > 0 }

// split appends the cells of the row at an offset to cells[:0], and returns the
// offset of the next row. It keeps at most one cell beyond maxColumns.
func (g *grid) split(at int, cells []string) (_ []string, next int) {
	text, cells := g.text, cells[:0]
	for {
		for at < len(text) && (text[at] == ' ' || text[at] == '\t' && g.delimiter != '\t') {
			at++
		}
		if g.delimiter == blanks && len(cells) > 0 && (at == len(text) || text[at] == '\n') {
			return cells, at + 1
		}
		cell, end, ok := g.quoted(at)
		if !ok {
			for end = at; end < len(text) && !g.endsCell(text[end]); end++ {
			}
			cell = text[at:end]
		}
		if len(cells) <= maxColumns {
			cells = append(cells, trim(cell))
		}
		if end == len(text) || text[end] == '\n' {
			return cells, end + 1
		}
		at = end + 1
	}
}

func (g *grid) endsCell(c byte) bool {
	return c == '\n' || c == g.delimiter && c != oneColumn || c == '\t' && g.delimiter == blanks
}

// quoted reads a cell in quotes. A quote that does not enclose a whole cell is
// ordinary text, so that a stray one does not swallow the rows below it.
func (g *grid) quoted(at int) (cell string, end int, ok bool) {
	text := g.text
	if at == len(text) || text[at] != '"' || g.built() {
		return "", 0, false
	}
	for end = at + 1; ; end++ {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", 0, false
		}
		if end += i + 1; end == len(text) || text[end] != '"' {
			break
		}
	}
	cell = text[at+1 : end-1]
	for ; end < len(text) && !g.endsCell(text[end]); end++ {
		if text[end] != ' ' {
			return "", 0, false
		}
	}
	return strings.ReplaceAll(cell, `""`, `"`), end, true
}

// trim removes blanks and invisible characters from both ends of a cell.
func trim(cell string) string {
	visible := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf || c == native[0] }
	if cell == "" || visible(cell[0]) && visible(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == 0x1a || unicode.Is(unicode.Cf, r)
	})
}

// line returns the line that starts at an offset.
func (g *grid) line(at int) string {
	line, _, _ := strings.Cut(g.text[at:], "\n")
	return line
}

// lineAbove returns the offset of the line before the one at an offset above 0.
func (g *grid) lineAbove(at int) int { return strings.LastIndexByte(g.text[:at-1], '\n') + 1 }

func (g *grid) lineNumber(at int) int { return strings.Count(g.text[:at], "\n") + 1 }

// offset returns where a line starts, counting from 1, or the end of the text.
func (g *grid) offset(number int) (at int) {
	for ; number > 1 && at < len(g.text); number-- {
		at += len(g.line(at)) + 1
	}
	return min(at, len(g.text))
}

// place names the line at an offset. It takes time in proportion to the offset.
func (g *grid) place(at int) string { return fmt.Sprintf("%s %d", g.noun, g.lineNumber(at)) }

// comment reports whether the line at an offset is a comment or a ruled line.
func (g *grid) comment(at int) bool {
	if c := g.text[at]; isDigit(c) || g.built() || g.bare {
		return false
	}
	line := strings.TrimLeft(g.line(at), " \t")
	for _, mark := range []string{"#", "%", "//", "```"} {
		if strings.HasPrefix(line, mark) {
			digits, _ := leadingDigits(line[1:]) // #1 is a label
			return digits == "" && !startsWithSheetError(line)
		}
	}
	return (strings.Contains(line, "---") || strings.Contains(line, "===")) &&
		len(line) > 4 && strings.Trim(line, "-=+|: ") == ""
}

func startsWithSheetError(line string) bool {
	return line[0] == '#' && slices.ContainsFunc(
		[]string{"N/A", "NV", "DIV/0!", "VALUE!", "REF!", "NUM!", "NAME?", "NULL!", "WERT!"},
		func(name string) bool { return strings.HasPrefix(line[1:], name) })
}

// blank reports whether the cells of the row at an offset hold nothing. A pair
// of quotes alone on a line is how programs write one missing value.
func (g *grid) blank(at int, cells []string) bool {
	return !g.bare && filled(cells) == 0 && (len(cells) > 1 || g.text[at] != '"')
}

// filled returns the number of cells up to the last that is not empty.
func filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// row is a line that is neither blank nor a comment.
type row struct {
	at       int
	cells    []string
	detached bool // a blank line comes before it
}

func cellAt(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

// sample returns the first rows between two offsets: enough to tell a layout.
func (g *grid) sample(from, to int) []row {
	const mostRows, mostCells = 1000, 200_000
	var rows []row
	var cells []string
	var total int
	detached := false
	for at, next := from, 0; at < to && len(rows) < mostRows && total < mostCells; at = next {
		if g.comment(at) {
			next = at + len(g.line(at)) + 1
			continue
		}
		if cells, next = g.split(at, cells); g.blank(at, cells) {
			detached = true
			continue
		}
		rows = append(rows, row{at, slices.Clone(cells), detached})
		total += len(cells)
		detached = false
	}
	return rows
}

// gridBuilder writes cells as a grid with tabs between them.
type gridBuilder struct {
	text          strings.Builder
	column, width int
}

// put writes a cell. Columns must not decrease within a row.
func (b *gridBuilder) put(column int, cell string, number bool) {
	for ; b.column < column; b.column++ {
		b.text.WriteByte('\t')
	}
	b.width = max(b.width, column+1)
	if number {
		b.text.WriteString(native)
	} else {
		cell = strings.Map(controlToSpace, shorten(cell, 200))
	}
	b.text.WriteString(cell)
}

func controlToSpace(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

func (b *gridBuilder) endRow() {
	b.text.WriteByte('\n')
	b.column = 0
}

func (b *gridBuilder) grid(noun string) grid {
	return grid{text: b.text.String(), delimiter: '\t', noun: noun, width: max(b.width, 1)}
}
