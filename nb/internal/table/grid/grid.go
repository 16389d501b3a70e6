package grid

import (
	"fmt"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// Grid is text with one row to a line. A row is known by its offset in the text.
type Grid struct {
	Text      string
	Delimiter byte     // OneColumn, Blanks or a character
	Noun      string   // what messages call a line
	Width     int      // if positive, the grid was built from cells, and has no quotes or comments
	Bare      bool     // every line is data: there are no titles, footers or blank rows
	Names     []string // the columns of a bare grid
	Labels    int      // so many of the first columns only say which series a row belongs to
	Rate      float64  // if positive, the rows in a second, which no column tells
	Serial    bool     // the dates were stored as fractions of a day, and so are a little off
	Source    *Source  // nil unless the grid comes from a [Stack]
}

// The delimiters that are no single character.
const (
	OneColumn = 0   // a line is one cell
	Blanks    = ' ' // any run of spaces and tabs
)

// Built reports whether the grid comes from a [Builder].
func (g *Grid) Built() bool { return g.Width > 0 }

// Split appends the cells of the row at an offset to cells[:0], and returns the
// offset of the next row. It keeps at most one cell beyond MaxColumns.
func (g *Grid) Split(at int, cells []string) (_ []string, next int) {
	for cells = cells[:0]; ; {
		field, end := g.field(at)
		last := end == len(g.Text) || g.Text[end] == '\n'
		trailing := g.Delimiter == Blanks && len(cells) > 0 && last && strings.Trim(g.Text[at:end], " \t") == ""
		if len(cells) <= MaxColumns && !trailing {
			cells = append(cells, cell.Trim(field))
		}
		if last {
			return cells, end + 1
		}
		at = end + 1
	}
}

// CellsAt returns the cells of the row at an offset.
func (g *Grid) CellsAt(at int) []string {
	cells, _ := g.Split(at, nil)
	return cells
}

// CellsOf splits one line by itself, so that no quote in it reaches the lines below.
func (g Grid) CellsOf(line string) []string {
	g.Text = line
	return g.CellsAt(0)
}

// Skip returns the offset that lies so many cells on in a row, or that of its end.
func (g *Grid) Skip(at, cells int) int {
	for ; cells > 0; cells-- {
		if _, at = g.field(at); at == len(g.Text) || g.Text[at] == '\n' {
			break
		}
		at++
	}
	return at
}

// First returns the cell that starts at an offset.
func (g *Grid) First(at int) string {
	field, _ := g.field(at)
	return cell.Trim(field)
}

// field returns the cell at an offset, and the offset of what ends it.
func (g *Grid) field(at int) (field string, end int) {
	text := g.Text
	for at < len(text) && (text[at] == ' ' || text[at] == '\t' && g.Delimiter != '\t') {
		at++
	}
	if at < len(text) && text[at] == '"' {
		if field, end, ok := g.quoted(at); ok {
			return field, end
		}
	}
	for end = at; end < len(text) && !g.endsCell(text[end]); end++ {
	}
	return text[at:end], end
}

func (g *Grid) endsCell(c byte) bool {
	return c == '\n' || c == g.Delimiter && c != OneColumn || c == '\t' && g.Delimiter == Blanks
}

// quoted reads a cell in quotes. A quote that does not enclose a whole cell is
// ordinary text, so that a stray one does not swallow the rows below it.
func (g *Grid) quoted(at int) (field string, end int, ok bool) {
	text := g.Text
	if g.Built() {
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
	field = text[at+1 : end-1]
	for ; end < len(text) && !g.endsCell(text[end]); end++ {
		if text[end] != ' ' {
			return "", 0, false
		}
	}
	return strings.ReplaceAll(field, `""`, `"`), end, true
}

// Line returns the line that starts at an offset.
func (g *Grid) Line(at int) string {
	line, _, _ := strings.Cut(g.Text[at:], "\n")
	return line
}

// LineAbove returns the offset of the line before the one at an offset above 0.
func (g *Grid) LineAbove(at int) int { return strings.LastIndexByte(g.Text[:at-1], '\n') + 1 }

// LineNumber returns the number of the line at an offset, counting from 1.
func (g *Grid) LineNumber(at int) int {
	above := strings.Count(g.Text[:at], "\n")
	if g.Source != nil {
		return int(g.Source.Lines[above])
	}
	return above + 1
}

// Offset returns where a line starts, counting from 1, or the end of the text.
func (g *Grid) Offset(number int) (at int) {
	for ; number > 1 && at < len(g.Text); number-- {
		at += len(g.Line(at)) + 1
	}
	return min(at, len(g.Text))
}

// Place names the line at an offset. It takes time in proportion to the offset.
func (g *Grid) Place(at int) string { return fmt.Sprintf("%s %d", g.Noun, g.LineNumber(at)) }

// Comment reports whether the line at an offset is a comment or a ruled line.
func (g *Grid) Comment(at int) bool {
	if c := g.Text[at]; cell.IsDigit(c) || g.Built() || g.Bare {
		return false
	}
	line := strings.TrimLeft(g.Line(at), " \t")
	for _, mark := range []string{"#", "%", "//", "```"} {
		if strings.HasPrefix(line, mark) {
			label := len(line) > 1 && cell.IsDigit(line[1]) // such as #1
			return !label && !startsWithSheetError(line)
		}
	}
	return (strings.Contains(line, "---") || strings.Contains(line, "===")) &&
		len(line) > 4 && strings.Trim(line, "-=+|: ") == ""
}

func startsWithSheetError(line string) bool {
	if len(line) < 2 || line[1] == ' ' {
		return false
	}
	if end := strings.IndexAny(line, ",;| \t"); end >= 0 {
		line = line[:end]
	}
	return cell.SheetError(line)
}

// Blank reports whether the cells of the row at an offset hold nothing. A pair
// of quotes alone on a line is how programs write one missing value.
func (g *Grid) Blank(at int, cells []string) bool {
	return !g.Bare && Filled(cells) == 0 && (len(cells) > 1 || g.Text[at] != '"')
}

// spacing reports whether a byte adds nothing to the cells of a row.
func (g *Grid) spacing(c byte) bool {
	return c == '\n' || c == ' ' || c == '\t' || c == g.Delimiter && c != OneColumn && c != '"'
}

// PastBlanks returns the offset of the first line from one offset on that may not be [Grid.Blank], or at most
// that of the last line before another. It is far quicker than to split them.
func (g *Grid) PastBlanks(at, to int) int {
	end := at
	for !g.Bare && end < to-1 && g.spacing(g.Text[end]) {
		end++
	}
	return at + strings.LastIndexByte(g.Text[at:end], '\n') + 1
}

// FirstBlank returns the offset at which the run of blank lines starts that ends just above an offset.
func (g *Grid) FirstBlank(at int) int {
	start := at
	for start > 0 && g.spacing(g.Text[start-1]) {
		start--
	}
	if start == 0 || start == at {
		return start
	}
	return start + strings.IndexByte(g.Text[start:at], '\n') + 1
}

// Filled returns the number of cells up to the last that is not empty.
func Filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// CellAt returns cell i, which is empty if the row ends before it.
func CellAt(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}
