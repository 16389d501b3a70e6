package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Native starts a cell that its file stores as a number, and to which no
// question of decimal marks applies.
const Native = "\x01"

// Plain returns a cell without the mark of a [Native] number.
func Plain(cell string) string { return strings.TrimPrefix(cell, Native) }

// Trim removes blanks and invisible characters from both ends of a cell.
func Trim(cell string) string {
	visible := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf || c == Native[0] }
	if cell == "" || visible(cell[0]) && visible(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == 0x1a || unicode.Is(unicode.Cf, r)
	})
}

// Tidy makes a cell fit for display: short, on one line, with no control codes.
func Tidy(cell string) string {
	return strings.Join(strings.Fields(Printable(cell)), " ")
}

// Printable shortens a cell and makes spaces of its control codes.
func Printable(cell string) string { return strings.Map(controlToSpace, Shorten(cell, 200)) }

func controlToSpace(r rune) rune {
	if unicode.IsControl(r) {
		return ' '
	}
	return r
}

// Shorten cuts text after so many runes, and marks the cut.
func Shorten(text string, runes int) string {
	for i := range text {
		if runes--; runes < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// IsDigit reports whether a byte is an ASCII digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// CountDigits returns the number of ASCII digits in text.
func CountDigits(text string) (n int) {
	for i := range len(text) {
		if IsDigit(text[i]) {
			n++
		}
	}
	return n
}

// leadingDigits splits text after the digits it starts with.
func leadingDigits(text string) (digits, rest string) {
	i := 0
	for i < len(text) && IsDigit(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

func atoi(digits string) (n int) {
	for i := range len(digits) {
		n = 10*n + int(digits[i]-'0')
	}
	return n
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
