package layout

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

var summaryWords = strings.Fields(`total totals subtotal sum mean average avg median min max minimum maximum count grand
	summe gesamt insgesamt mittel mittelwert durchschnitt moyenne somme totale totaal suma promedio media`)

func summary(text string) bool {
	w := cell.Words(cell.Shorten(text, 40))
	return len(w) > 0 && slices.Contains(summaryWords, w[0])
}

// cutFooter moves the end of the data above the notes and totals below them,
// and returns their offset or -1. Only the end of the file is searched:
// anything odd higher up is an error.
func (l *Layout) cutFooter(s shape, timeColumns []int) int {
	if timeColumns != nil {
		s.key = timeColumns[0]
	}
	footer, doubtful := -1, false
	end := -1 // of the rows with a label and no values that follow the data directly
	at := l.LineAbove(l.end)
	for ; at > l.first; at = l.LineAbove(at) {
		if l.Comment(at) {
			continue
		}
		cells := l.CellsOf(l.Line(at))
		if l.Blank(at, cells) {
			doubtful, end = false, -1
			at = l.FirstBlank(at)
			continue
		}
		v := l.judge(cells, s)
		total := l.isTotal(cells, s, timeColumns)
		prose := v.label && (timeColumns != nil || len(cells) != s.length) || l.Delimiter == grid.Blanks && len(cells) != s.length && v.foreign > 0
		if !total && !prose && (v.fit > 0 || v.missing > 0 && v.foreign == 0) || l.closesQuote(at) {
			break
		}
		if timeColumns == nil && !total && v == (verdict{}) && (len(cells) == s.length || l.Built()) {
			end = max(end, at)
		} else {
			end = -1
		}
		footer, doubtful = at, timeColumns == nil && len(cells) == s.length || v.fit > 0 && (!total || timeColumns == nil)
	}
	_, l.end = l.Split(max(at, end), nil)
	if l.end = min(l.end, len(l.Text)); footer < l.end {
		return -1
	}
	if doubtful {
		l.Log.Warn("%s on %s is read as a footer; if it is data, correct it.",
			message.Quote(cell.Tidy(l.Line(footer))), l.Place(footer))
	}
	return footer
}

// isTotal reports whether a row sums up the others. A label that every row has,
// such as "Total population", does not make it one.
func (l *Layout) isTotal(cells []string, s shape, timeColumns []int) bool {
	if timeColumns != nil && l.kindOf(grid.CellAt(cells, s.key), s) == s.kinds[s.key] && s.kinds[s.key].Typed() {
		return false
	}
	for i, text := range cells {
		if summary(text) && !summary(grid.CellAt(s.body[0].Cells, i)) {
			return true
		}
	}
	return false
}

// closesQuote reports whether the line at an offset ends a cell that a row of
// data opened on the line above.
func (l *Layout) closesQuote(at int) bool {
	above := l.Line(l.LineAbove(at))
	return !l.Built() && strings.Count(l.Line(at), `"`)%2 == 1 && strings.Count(above, `"`)%2 == 1 && above[0] != '"'
}
