package table

import (
	"slices"
	"strings"
)

// delimiters are the candidates, the least likely to occur inside a cell first.
var delimiters = []byte{'\t', ';', '|', ',', blanks}

func describeDelimiter(d byte) string {
	switch d {
	case oneColumn:
		return "text in one column"
	case '\t':
		return "text separated by tabs"
	case ';':
		return "text separated by semicolons"
	case ',':
		return "text separated by commas"
	case blanks:
		return "text separated by spaces"
	}
	return "text separated by " + quote(string(d))
}

func (t *Table) openText(text string) (err error) {
	t.grid = grid{text: text, noun: "line"}
	first := t.line(0)
	switch hint := strings.ToLower(strings.Trim(first, `"`)); {
	case t.options.Delimiter != "":
		t.delimiter = t.options.Delimiter[0]
	case len(hint) == 5 && strings.HasPrefix(hint, "sep="): // Excel's own way to say it
		t.delimiter = hint[4]
	default:
		if t.delimiter, err = t.findDelimiter(); err != nil {
			return err
		}
	}
	t.Format = describeDelimiter(t.delimiter)
	t.unfoldList()
	return nil
}

// findDelimiter returns the delimiter under which the most digits fall into
// cells that are numbers or dates.
func (t *Table) findDelimiter() (byte, error) {
	from := t.offset(t.options.First - 1)
	best, bestRows, bestScore := byte(oneColumn), []row(nil), 0
	for _, d := range delimiters {
		g := grid{text: t.text, delimiter: d}
		rows := g.sample(from, len(g.text))
		if score := t.legibleDigits(rows, d); score > bestScore {
			best, bestRows, bestScore = d, rows, score
		}
	}
	whole := t.legibleDigits(t.sample(from, len(t.text)), oneColumn)
	if whole < bestScore || best == oneColumn {
		return best, nil
	}
	return t.splitOrNot(best, bestRows, whole > bestScore)
}

func (t *Table) legibleDigits(rows []row, delimiter byte) (total int) {
	for _, r := range rows {
		if len(r.cells) < 2 && delimiter != oneColumn {
			continue
		}
		digits := 0
		for _, cell := range r.cells {
			if t.kindOf(cell).typed() {
				digits += countDigits(cell)
			} else if delimiter == blanks && strings.ContainsAny(cell, ",;|") {
				digits = 0 // the spaces are part of a text
				break
			}
		}
		total += digits
	}
	return total
}

// splitOrNot decides lines such as 12,5 that are as good one number as two.
func (t *Table) splitOrNot(delimiter byte, rows []row, ragged bool) (byte, error) {
	first := slices.IndexFunc(rows, func(r row) bool { return t.kindOf(r.cells[0]).typed() && len(r.cells) > 1 })
	if first < 0 {
		return oneColumn, nil
	}
	var header []string
	for _, r := range rows[:first] {
		if t.kindOf(r.cells[0]) == textCell {
			header = r.cells
		}
	}
	leading := sampleNumbers(rows[first:], 0)
	counting := steady(leading)
	switch {
	case len(header) == len(rows[first].cells) && (delimiter != blanks || !ragged):
		return delimiter, nil
	case ragged, delimiter == ',' && t.options.Decimal != "":
		return oneColumn, nil
	case counting && (wholeBetween(leading, 1000, 2999) || header == nil && len(leading) > 5):
		return delimiter, nil
	case header != nil && !counting, t.options.Decimal != "":
		return oneColumn, nil
	}
	at := rows[first].at
	return 0, refuse(`use Delimiter("`+string(delimiter)+`") for several columns, or Decimal(",") or Decimal(".") for one`,
		"%s: %s could be one number or several", t.place(at), quote(t.line(at)))
}

// unfoldList turns a file that is one line of numbers into a column.
func (t *Table) unfoldList() {
	rows := t.sample(0, len(t.text))
	if len(rows) != 1 || len(rows[0].cells) < 3 {
		return
	}
	for _, cell := range rows[0].cells {
		if kind := t.kindOf(cell); kind > numberCell {
			return
		}
	}
	line := strings.TrimRight(trim(t.line(rows[0].at)), string(t.delimiter))
	items := strings.SplitSeq(line, string(t.delimiter))
	if t.delimiter == blanks {
		items = strings.FieldsSeq(line)
	}
	var column strings.Builder
	column.Grow(len(line) + 1)
	for item := range items {
		column.WriteString(item)
		column.WriteByte('\n')
	}
	t.grid = grid{text: column.String(), noun: "item", bare: true}
}
