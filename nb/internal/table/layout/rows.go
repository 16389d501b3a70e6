package layout

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// IndexRows records where each row of data starts. The time columns, which are
// nil if there are none, help to tell data from footers and blank rows.
func (l *Layout) IndexRows(timeColumns []int) error {
	s, footer, before, end := l.shape, -1, *l.Log, l.end
	if l.Options.Last == 0 && !l.Bare {
		footer = l.cutFooter(s, timeColumns)
	}
	keepBlank := slices.Contains(l.Marks, "") && timeColumns == nil
	var short, folded tally
	var skips skips
	var cells []string
	l.commentsAround(end, &skips)
	for at, next := l.indexPlain(), 0; at < l.end; at = next {
		// A header comes again where files were joined end to end.
		if again := l.headAgain(at); again || l.Comment(at) {
			if again {
				skips.headers.add(at)
			} else {
				skips.pending.add(at)
				l.doubtComment(at, &skips)
			}
			next = at + len(l.Line(at)) + 1
			continue
		}
		cells, next = l.Split(at, cells)
		switch n := grid.Filled(cells); {
		case l.Blank(at, cells):
			if past := l.PastBlanks(at, l.end); past > next && !keepBlank {
				skips.blanks.add(at)
				next = l.LineAbove(past) // only the last of a run can have a table below it
				continue
			}
			if next < end && !cell.IsDigit(l.Text[next]) && l.another == 0 && l.endAtNextTable(at) {
				*l.Log = before // the footer was that of the last table
				return l.IndexRows(timeColumns)
			}
			if !keepBlank {
				skips.blanks.add(at)
				continue
			}
		case l.Ragged:
		case n > len(l.Columns):
			return l.TooManyCells(at, n, len(l.Columns))
		case len(cells) < s.length && l.Delimiter == grid.Blanks:
			return l.TooFewCells(at, len(cells))
		case len(cells) < min(s.length, len(l.Columns)) && !l.Built():
			short.add(at)
		case timeColumns == nil && next-at > len(l.Line(at))+1:
			folded.add(at)
		}
		if len(l.Rows) == grid.MaxRows {
			return grid.TooLong()
		}
		l.Rows = append(l.Rows, uint32(at))
		skips.row()
	}
	if len(l.Rows) == 0 {
		return message.NoNumbers()
	}
	last := int(l.Rows[len(l.Rows)-1])
	if !l.Bare {
		l.Log.Note("The data are on %ss %d to %d.", l.Noun, l.LineNumber(l.first), l.LineNumber(last))
	}
	if footer >= 0 {
		l.Log.Note("The footer starts on %s.", l.Place(footer))
	}
	l.sayTables()
	l.saySkips(skips, timeColumns != nil)
	if short.count > 0 {
		l.Log.Warn("Some rows end early, the first on %s; their last cells are read as missing.", l.Place(short.first))
	}
	if folded.count > 0 {
		l.Log.Warn("A cell in quotes on %s runs over several lines; if a quote is stray, it hides rows.",
			l.Place(folded.first))
	}
	return nil
}

// TooFewCells refuses a short row of cells between spaces.
func (l *Layout) TooFewCells(at, cells int) error {
	cure := advice.Say("write a mark such as NA for the missing value, or %v", l.LinesCure(at))
	if !l.Ragged && l.mayRunAlongRows(l.OfKind(cell.Numeric)) {
		cure = advice.Say("if one series runs on from each row to the next, use %v; otherwise %v",
			advice.AlongRows.With(), cure)
	}
	return message.Advise(cure, "%s has %d of %d cells, and spaces do not show which are absent",
		l.Place(at), cells, max(l.shape.length, len(l.Columns)))
}

// TooManyCells refuses a row that is longer than the header.
func (l *Layout) TooManyCells(at, cells, columns int) error {
	if cells > grid.MaxColumns {
		return grid.TooWide()
	}
	return message.Advise(advice.Say("put quotes around cells that contain the delimiter, name another with %v, or %v",
		advice.Delimiter, l.LinesCure(at)), "%s has %d cells, but there are %d columns", l.Place(at), cells, columns)
}
