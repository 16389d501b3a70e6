package layout

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// IndexRows records where each row of data starts. The time columns, which are
// nil if there are none, help to tell data from footers and blank rows.
func (l *Layout) IndexRows(timeColumns []int) error {
	s, footer := l.shape, -1
	if l.LastLine == 0 && !l.Bare {
		footer = l.cutFooter(s, timeColumns)
	}
	var header string
	if s.header >= 0 {
		header = l.Line(s.header) + "\n"
	}
	keepBlank := slices.Contains(l.Marks, "") && timeColumns == nil
	l.Rows = make([]uint32, 0, min(grid.MaxRows, strings.Count(l.Text[l.first:l.end], "\n")+1))
	blank, short, folded := -1, -1, -1
	var cells []string
	for at, next := l.first, 0; at < l.end; at = next {
		// A header comes again where files were joined end to end.
		if l.Comment(at) || header != "" && !cell.IsDigit(header[0]) && strings.HasPrefix(l.Text[at:], header) {
			next = at + len(l.Line(at)) + 1
			continue
		}
		cells, next = l.Split(at, cells)
		switch n := grid.Filled(cells); {
		case l.Blank(at, cells):
			if !keepBlank {
				blank = firstOf(blank, at)
				continue
			}
		case n > len(l.Columns):
			return l.tooManyCells(at, n, len(l.Columns))
		case len(cells) < s.length && l.Delimiter == grid.Blanks:
			return message.Refuse("write a mark such as NA for the missing value, or "+l.LinesCure(at),
				"%s has %d of %d cells, and spaces do not show which are absent", l.Place(at), len(cells), s.length)
		case len(cells) < min(s.length, len(l.Columns)) && !l.Built():
			short = firstOf(short, at)
		case timeColumns == nil && next-at > len(l.Line(at))+1:
			folded = firstOf(folded, at)
		}
		if len(l.Rows) == grid.MaxRows {
			return message.BeyondLimit("the file has more rows than the limit of ten million")
		}
		l.Rows = append(l.Rows, uint32(at))
	}
	if len(l.Rows) == 0 {
		return message.NoNumbers()
	}
	last := int(l.Rows[len(l.Rows)-1])
	if !l.Bare {
		l.log.Note("The data are on %ss %d to %d.", l.Noun, l.LineNumber(l.first), l.LineNumber(last))
	}
	if footer >= 0 {
		l.log.Note("The footer starts on %s.", l.Place(footer))
	}
	if blank >= 0 && blank < last && timeColumns == nil {
		l.log.Warn(`Blank rows are skipped, the first on %s; if they stand for missing values, use Missing("").`, l.Place(blank))
	}
	if short >= 0 {
		l.log.Warn("Some rows end early, the first on %s; their last cells are read as missing.", l.Place(short))
	}
	if folded >= 0 {
		l.log.Warn("A cell in quotes on %s runs over several lines; if a quote is stray, it hides rows.", l.Place(folded))
	}
	return nil
}

func firstOf(earlier, at int) int {
	if earlier >= 0 {
		return earlier
	}
	return at
}

func (l *Layout) tooManyCells(at, cells, columns int) error {
	if cells > grid.MaxColumns {
		return grid.TooWide()
	}
	return message.Refuse("put quotes around cells that contain the delimiter, name another with Delimiter, or "+l.LinesCure(at),
		"%s has %d cells, but there are %d columns", l.Place(at), cells, columns)
}
