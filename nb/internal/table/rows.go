package table

import (
	"fmt"
	"slices"
	"strings"
)

// indexRows records where each row of data starts.
func (t *Table) indexRows(s shape, d dating) error {
	footer := -1
	if t.options.Last == 0 && !t.bare {
		footer = t.cutFooter(s, d)
	}
	var header string
	if s.header >= 0 {
		header = t.line(s.header) + "\n"
	}
	keepBlank := slices.Contains(t.options.Missing, "") && d.columns == nil
	t.rows = make([]uint32, 0, min(maxRows, strings.Count(t.text[t.first:t.end], "\n")+1))
	blank, short, folded := -1, -1, -1
	var cells []string
	for at, next := t.first, 0; at < t.end; at = next {
		// A header comes again where files were joined end to end.
		if t.comment(at) || header != "" && !isDigit(header[0]) && strings.HasPrefix(t.text[at:], header) {
			next = at + len(t.line(at)) + 1
			continue
		}
		cells, next = t.split(at, cells)
		switch n := filled(cells); {
		case t.blank(at, cells):
			if !keepBlank {
				blank = firstOf(blank, at)
				continue
			}
		case n > len(t.Columns):
			return t.tooManyCells(at, n, len(t.Columns))
		case len(cells) < s.length && t.delimiter == blanks:
			return refuse("write a mark such as NA for the missing value, or "+t.linesCure(at),
				"%s has %d of %d cells, and spaces do not show which are absent", t.place(at), len(cells), s.length)
		case len(cells) < min(s.length, len(t.Columns)) && !t.built():
			short = firstOf(short, at)
		case d.columns == nil && next-at > len(t.line(at))+1:
			folded = firstOf(folded, at)
		}
		if len(t.rows) == maxRows {
			return beyondLimit("the file has more rows than the limit of ten million")
		}
		t.rows = append(t.rows, uint32(at))
	}
	if len(t.rows) == 0 {
		return noNumbers()
	}
	last := int(t.rows[len(t.rows)-1])
	if !t.bare {
		t.note("The data are on %ss %d to %d.", t.noun, t.lineNumber(t.first), t.lineNumber(last))
	}
	if footer >= 0 {
		t.note("The footer starts on %s.", t.place(footer))
	}
	if blank >= 0 && blank < last && d.columns == nil {
		t.warn(`Blank rows are skipped, the first on %s; if they stand for missing values, use Missing("").`, t.place(blank))
	}
	if short >= 0 {
		t.warn("Some rows end early, the first on %s; their last cells are read as missing.", t.place(short))
	}
	if folded >= 0 {
		t.warn("A cell in quotes on %s runs over several lines; if a quote is stray, it hides rows.", t.place(folded))
	}
	return nil
}

func firstOf(earlier, at int) int {
	if earlier >= 0 {
		return earlier
	}
	return at
}

func (t *Table) tooManyCells(at, cells, columns int) error {
	if cells > maxColumns {
		return tooWide()
	}
	return refuse("put quotes around cells that contain the delimiter, name another with Delimiter, or "+t.linesCure(at),
		"%s has %d cells, but there are %d columns", t.place(at), cells, columns)
}

// linesCure says how to leave out a line that is not data.
func (t *Table) linesCure(at int) string {
	line, first := t.lineNumber(at), t.lineNumber(t.first)
	if line > first+20 {
		return fmt.Sprintf("use Lines(%d, %d) if the data end above it", first, line-1)
	}
	return "say which lines hold the data with Lines(first, last)"
}

var summaryWords = wordSet(`total totals subtotal sum mean average avg median min max minimum maximum count grand
	summe gesamt insgesamt mittel mittelwert durchschnitt moyenne somme totale totaal suma promedio media`)

func summary(cell string) bool {
	w := words(shorten(cell, 40))
	return len(w) > 0 && summaryWords[w[0]]
}

// cutFooter moves the end of the data above the notes and totals below them,
// and returns their offset or -1. Only the end of the file is searched:
// anything odd higher up is an error.
func (t *Table) cutFooter(s shape, d dating) int {
	if d.columns != nil {
		s.key = d.columns[0]
	}
	footer, doubtful := -1, false
	end := -1 // of the rows with a label and no values that follow the data directly
	var cells []string
	at := t.lineAbove(t.end)
	for ; at > t.first; at = t.lineAbove(at) {
		if t.comment(at) {
			continue
		}
		view := t.grid
		view.text = t.line(at)
		if cells, _ = view.split(0, cells); t.blank(at, cells) {
			doubtful, end = false, -1
			continue
		}
		v := t.judge(cells, s)
		total := t.isTotal(cells, s, d)
		prose := v.label && (d.columns != nil || len(cells) != s.length) || t.delimiter == blanks && len(cells) != s.length && v.foreign > 0
		if !total && !prose && (v.fit > 0 || v.missing > 0 && v.foreign == 0) || t.closesQuote(at) {
			break
		}
		if d.columns == nil && !total && v == (verdict{}) && (len(cells) == s.length || t.built()) {
			end = firstOf(end, at)
		} else {
			end = -1
		}
		footer, doubtful = at, d.columns == nil && len(cells) == s.length || v.fit > 0 && (!total || d.columns == nil)
	}
	_, t.end = t.split(max(at, end), cells)
	if t.end = min(t.end, len(t.text)); footer < t.end {
		return -1
	}
	if doubtful {
		t.warn("%s on %s is read as a footer; if it is data, correct it.", quote(tidy(t.line(footer))), t.place(footer))
	}
	return footer
}

// isTotal reports whether a row sums up the others. A label that every row has,
// such as "Total population", does not make it one.
func (t *Table) isTotal(cells []string, s shape, d dating) bool {
	if d.columns != nil && t.kindOf(cellAt(cells, s.key)) == s.kinds[s.key] && s.kinds[s.key].typed() {
		return false
	}
	for i, cell := range cells {
		if summary(cell) && !summary(cellAt(s.body[0].cells, i)) {
			return true
		}
	}
	return false
}

// closesQuote reports whether the line at an offset ends a cell that a row of
// data opened on the line above.
func (t *Table) closesQuote(at int) bool {
	above := t.line(t.lineAbove(at))
	return !t.built() && strings.Count(t.line(at), `"`)%2 == 1 && strings.Count(above, `"`)%2 == 1 && above[0] != '"'
}
