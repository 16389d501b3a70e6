package layout

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
)

// tallestHead is the most lines of titles and names that open a table or a page.
const tallestHead = 8

// headAgain reports whether the line at an offset is one of those above the data.
func (l *Layout) headAgain(at int) bool {
	for _, line := range l.shape.heads {
		if line[0] == l.Text[at] && strings.HasPrefix(l.Text[at:], line) {
			return true
		}
	}
	return false
}

// nextTable returns the position of the first row of data of another table that
// opens with these rows, or -1. It has a title or names of its own. The same
// ones again only start a new page, unless the rows below are of another kind.
func (l *Layout) nextTable(rows []grid.Row, s shape) int {
	head := 0
	for ; head < min(len(rows), tallestHead); head++ {
		if v := l.judge(rows[head].Cells, s); v.foreign == 0 && (v.fit > 0 || v.missing > 0 || head == 0) || !l.heads(rows[head].Cells) {
			break
		}
	}
	if head == 0 || head+2 > len(rows) || l.heads(rows[head].Cells) || l.heads(rows[head+1].Cells) ||
		len(rows[head].Cells) != len(rows[head+1].Cells) || !l.fills(rows[head].Cells) {
		return -1
	}
	first, other := grid.CellAt(s.body[0].Cells, s.key), grid.CellAt(rows[head].Cells, s.key)
	if !slices.ContainsFunc(rows[:head], func(r grid.Row) bool { return !l.headAgain(r.At) }) && cell.CountDigits(other)+2 > cell.CountDigits(first) {
		return -1
	}
	return head
}

// heads reports whether a row has words and no number or date.
func (l *Layout) heads(cells []string) bool {
	if l.Delimiter == grid.Blanks && len(cells) > 2 && l.Marks.KindOf(cells[0]) == cell.Text && l.Marks.KindOf(cells[1]) == cell.Text {
		return l.Columns == nil || l.Columns[0].Kind != cell.Text // a title in which a year may stand
	}
	return l.typed(cells) == 0 &&
		slices.ContainsFunc(cells, func(text string) bool { return l.Marks.KindOf(text) == cell.Text })
}

// fills reports whether a row is at least half numbers and dates, or as much so
// as the first row of data, which a note below a table is not.
func (l *Layout) fills(cells []string) bool {
	typed := l.typed(cells)
	return 2*typed > grid.Filled(cells) || len(cells) == l.shape.length && typed >= l.typed(l.Body()[0].Cells)
}

// typed counts the numbers, dates and times of day in a row.
func (l *Layout) typed(cells []string) (n int) {
	for _, text := range cells {
		if l.Marks.KindOf(text).Typed() {
			n++
		}
	}
	return n
}

// endAtNextTable ends the data at a blank row if another table follows it, and says so.
func (l *Layout) endAtNextTable(blank int) bool {
	const mostLines = 20
	if l.Options.Last > 0 || l.Bare {
		return false
	}
	end := blank
	for i := 0; i < mostLines && end < len(l.Text); i++ {
		end += len(l.Line(end)) + 1
	}
	rows := l.Sample(blank, min(end, len(l.Text)))
	first := l.nextTable(rows, l.shape)
	if first < 0 {
		return false
	}
	l.end, l.another = blank, rows[first].At
	return true
}

// sayTables warns of the tables that are not read.
func (l *Layout) sayTables() {
	if l.another > 0 && l.Options.First > 0 {
		l.Log.Note("Another table starts on %s.", l.Place(l.another))
	} else if l.another > 0 {
		l.Log.Warn("The file holds more than one table, and only that on %ss %d to %d is read; for the next, use %v.",
			l.Noun, l.LineNumber(l.first), l.LineNumber(int(l.Rows[len(l.Rows)-1])),
			advice.Lines.With(l.LineNumber(l.another), 0))
	}
}

// doubtTitles warns if the rows that were skipped above the data hold a table:
// a run of rows alike, which start with a number or a date.
func (l *Layout) doubtTitles(above []grid.Row) {
	const fewest = 5
	for start, i := 0, 0; i <= len(above); i++ {
		if i < len(above) && l.Marks.KindOf(above[i].Cells[0]).Typed() && len(above[i].Cells) == len(above[start].Cells) && !l.heads(above[i].Cells[1:]) {
			continue
		}
		if i-start >= fewest {
			first, last := l.LineNumber(above[start].At), l.LineNumber(above[i-1].At)
			l.Log.Warn("The file holds more than one table, and that on %ss %d to %d is skipped; to read it, use %v.",
				l.Noun, first, last, advice.Lines.With(first, last))
			return
		}
		start = i + 1
	}
}
