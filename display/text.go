package display

import (
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"
)

// String returns the report as text for a terminal: title, verdict, choices,
// tables, warnings and notes. Control characters are spelled out, as in \x1b.
func (r Report) String() string {
	blocks := []string{lines("", r.Title, r.Verdict)}
	if len(r.Choices) > 0 {
		blocks = append(blocks, choicesHeading+"\n"+lines("- ", r.Choices...))
	}
	if r.Code != "" {
		blocks = append(blocks, lines("", codeHeading, r.Code))
	}
	for _, t := range r.Tables {
		blocks = append(blocks, t.text())
	}
	blocks = append(blocks, lines("Warning: ", r.Warnings...), lines("", r.Notes...))
	return strings.Join(slices.DeleteFunc(blocks, func(b string) bool { return b == "" }), "\n\n")
}

// lines gives each text that is not empty a line that starts with prefix.
func lines(prefix string, texts ...string) string {
	var out []string
	for _, s := range texts {
		if s != "" {
			out = append(out, prefix+printable(s))
		}
	}
	return strings.Join(out, "\n")
}

// text aligns the columns, and marks the highlighted rows with an arrow.
func (t Table) text() string {
	header, rows, right := t.cells()
	widths := make([]int, len(right))
	for _, row := range append(rows, header) {
		for j, cell := range row {
			widths[j] = max(widths[j], terminalWidth(cell))
		}
	}
	var out []string
	add := func(row []string, mark string) {
		padded := make([]string, len(row))
		for j, cell := range row {
			pad := strings.Repeat(" ", widths[j]-terminalWidth(cell))
			if padded[j] = cell + pad; right[j] {
				padded[j] = pad + cell
			}
		}
		out = append(out, strings.TrimRight(strings.Join(padded, "  ")+mark, " "))
	}
	if t.Title != "" {
		out = append(out, printable(t.Title))
	}
	if header != nil {
		rule := make([]string, len(widths))
		for j, w := range widths {
			rule[j] = strings.Repeat("-", w)
		}
		add(header, "")
		add(rule, "")
	}
	for i, row := range rows {
		if slices.Contains(t.Highlight, i) {
			add(row, "  <-")
		} else {
			add(row, "")
		}
	}
	return strings.Join(out, "\n")
}

// cells returns printable rows of equal length, and says which columns are
// aligned to the right: those where most cells with a letter or a digit are
// numbers or ranges.
func (t Table) cells() (header []string, rows [][]string, right []bool) {
	columns := len(t.Header)
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	fill := func(row []string) []string {
		out := make([]string, columns)
		for j, cell := range row {
			out[j] = printable(cell)
		}
		return out
	}
	if len(t.Header) > 0 {
		header = fill(t.Header)
	}
	for _, row := range t.Rows {
		rows = append(rows, fill(row))
	}
	right = make([]bool, columns)
	for j := range right {
		lead := 0
		for _, row := range rows {
			if isNumber(row[j]) || isRange(row[j]) {
				lead++
			} else if strings.ContainsFunc(row[j], unicode.IsLetter) {
				lead--
			}
		}
		right[j] = lead > 0
	}
	return header, rows, right
}

// isNumber accepts the likes of "−1.5e-3", "< 0.001" and "44%".
func isNumber(cell string) bool {
	return strings.ContainsAny(cell, "0123456789") && !strings.ContainsFunc(cell, func(r rune) bool {
		return unicode.IsLetter(r) && r != 'e' && r != 'E'
	})
}

// isRange accepts two numbers that any word in lower case joins, as in "0.1 to 0.3" and "3 of 5".
func isRange(cell string) bool {
	words := strings.Fields(cell)
	i := slices.IndexFunc(words, func(word string) bool { return strings.TrimFunc(word, unicode.IsLower) == "" })
	return i > 0 && isNumber(strings.Join(words[:i], " ")) && isNumber(strings.Join(words[i+1:], " "))
}

// printable makes one line of valid UTF-8 that cannot steer a terminal or
// reorder the text around it.
func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '\n' || r == '\t' || r == '\u2028' || r == '\u2029':
			b.WriteByte(' ')
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Noncharacter_Code_Point):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// sentence closes a clause with a full stop. It adds no capital, since a
// clause may start with a name or a symbol.
func sentence(clause string) string {
	s := printable(clause)
	if strings.HasSuffix(s, ".") || strings.HasSuffix(s, "?") {
		return s
	}
	return s + "."
}

func terminalWidth(s string) int {
	n := 0
	for _, r := range s {
		n += runeCells(r)
	}
	return n
}

// runeCells returns the number of terminal cells that r takes.
func runeCells(r rune) int {
	switch {
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case r >= 0x2e80 && r <= 0xa4cf, r >= 0xac00 && r <= 0xd7a3, r >= 0xf900 && r <= 0xfaff,
		r >= 0xff01 && r <= 0xff60, r >= 0x1f300 && r <= 0x3ffff:
		return 2 // East Asian scripts and emoji
	}
	return 1
}

// shorten cuts s, and ends it in an ellipsis, if it is wider than room.
func shorten(s string, room float64, width func(string) float64) string {
	if width(s) <= room {
		return s
	}
	runes := []rune(s)
	n := sort.Search(len(runes), func(n int) bool { return width(string(runes[:n+1])+"…") > room })
	return string(runes[:n]) + "…"
}
