package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Number is a cell read with either decimal mark. A reading that the cell does
// not allow is NaN.
type Number struct {
	Point, Comma float64
	Symbol       string // a currency or percent sign
}

// With returns the reading for a decimal mark.
func (n Number) With(mark byte) float64 {
	if mark == ',' {
		return n.Comma
	}
	return n.Point
}

// Mark returns the decimal mark that the cell proves, or 0.
func (n Number) Mark() byte {
	switch {
	case math.IsNaN(n.Comma):
		return '.'
	case math.IsNaN(n.Point):
		return ','
	}
	return 0
}

// Likely returns the reading with a decimal point, if there is one.
func (n Number) Likely() float64 { return n.With(n.Mark()) }

// ParseNumber reads a cell as a number, if either decimal mark makes it one.
func ParseNumber(cell string) (Number, bool) {
	if n, ok := parsePlain(cell); ok {
		return n, true
	}
	if digits, ok := strings.CutPrefix(cell, Native); ok {
		x, err := strconv.ParseFloat(digits, 64)
		return Number{Point: x, Comma: x}, err == nil && !math.IsInf(x, 0) && !math.IsNaN(x)
	}
	if n, ok := parseSigned(cell); ok {
		return n, true
	}
	if len(cell) > 100 {
		return Number{}, false
	}
	cell, symbol := undress(cell)
	n, ok := parseSigned(cell)
	n.Symbol = symbol
	return n, ok
}

// parsePlain is the quick way for most numbers: a minus sign, and up to 15 digits
// with a point. Those and a power of ten are exact, so one division rounds rightly (Clinger 1990).
func parsePlain(text string) (Number, bool) {
	if len(text) == 0 || len(text) > 15 {
		return Number{}, false
	}
	first := 0
	if text[0] == '-' {
		first = 1
	}
	var digits int64
	point := -1
	for i := first; i < len(text); i++ {
		if d := text[i] - '0'; d <= 9 {
			digits = 10*digits + int64(d)
		} else if text[i] == '.' && point < 0 && i > first {
			point = i
		} else {
			return Number{}, false
		}
	}
	whole := float64(digits) * float64(1-2*first)
	if point < 0 {
		return Number{Point: whole, Comma: whole}, len(text) > first
	}
	n := Number{Point: whole / math.Pow10(len(text)-1-point), Comma: math.NaN()}
	if len(text)-point == 4 && point-first <= 3 && text[first] != '0' {
		n.Comma = whole // the point may separate thousands
	}
	return n, true
}

func parseSigned(text string) (Number, bool) {
	sign := 1.0
	if text != "" && (text[0] == '-' || text[0] == '+') {
		if text[0] == '-' {
			sign = -1
		}
		text = text[1:]
	}
	n := Number{Point: sign * parseUnsigned(text, '.', ',')}
	if n.Comma = n.Point; strings.IndexByte(text, '.') >= 0 || strings.IndexByte(text, ',') >= 0 {
		n.Comma = sign * parseUnsigned(text, ',', '.')
	}
	return n, !math.IsNaN(n.Point) || !math.IsNaN(n.Comma)
}

// parseUnsigned reads digits that may be grouped in threes, or in the Indian
// way, by the other mark, spaces or apostrophes. It returns NaN if it cannot.
func parseUnsigned(text string, decimal, other byte) float64 {
	whole, rest := leadingDigits(text)
	grouped := rest != "" && (rest[0] == other || rest[0] == ' ' || rest[0] == '\'')
	if grouped {
		if whole == "" || len(whole) > 3 || whole[0] == '0' {
			return math.NaN()
		}
		var group string
		for separator := rest[0]; rest != "" && rest[0] == separator; {
			if group, rest = leadingDigits(rest[1:]); len(group) != 3 && (len(group) != 2 || separator != ',' || len(whole) > 2) {
				return math.NaN()
			}
		}
		if len(group) != 3 {
			return math.NaN()
		}
	}
	mantissa := text[:len(text)-len(rest)]
	var fraction string
	if rest != "" && rest[0] == decimal {
		fraction, rest = leadingDigits(rest[1:])
	}
	if whole == "" && fraction == "" || rest != "" && (grouped || !isExponent(rest)) {
		return math.NaN()
	}
	if grouped {
		text = strings.ReplaceAll(mantissa, mantissa[len(whole):len(whole)+1], "") + "." + fraction
	} else if decimal == ',' {
		text = strings.Replace(text, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func isExponent(text string) bool {
	if text[0] != 'e' && text[0] != 'E' {
		return false
	}
	digits, rest := leadingDigits(strings.TrimLeft(text[1:], "+-"))
	return digits != "" && rest == ""
}

var currencyCodes = []string{"US$", "R$", "A$", "C$", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "CAD", "AUD", "INR", "kr", "zł", "Kč"}

// undress rewrites a number as typographers and accountants set it in plain
// characters, and returns its currency or percent sign.
func undress(cell string) (text, symbol string) {
	text = strings.Map(plainRune, cell)
	var sign string
	peel := func() {
		text = strings.Trim(text, " ")
		switch n := len(text); {
		case sign != "" || n < 2:
		case text[0] == '(' && text[n-1] == ')':
			sign, text = "-", text[1:n-1]
		case text[0] == '-' || text[0] == '+':
			sign, text = text[:1], text[1:]
		case text[n-1] == '-' && text[n-2] != ',' && text[n-2] != '.': // 12,- is a round price
			sign, text = "-", text[:n-1]
		}
		text = strings.Trim(text, " ")
	}
	peel()
	text, symbol = cutSymbol(text)
	peel()
	return sign + text, symbol
}

func plainRune(r rune) rune {
	switch {
	case r == '−' || r == '–':
		return '-'
	case r == '’':
		return '\''
	case r >= '！' && r <= '～': // full-width forms
		return r - '！' + '!'
	case unicode.Is(unicode.Zs, r):
		return ' '
	}
	return r
}

func cutSymbol(text string) (rest, symbol string) {
	for _, code := range currencyCodes {
		if rest, ok := strings.CutSuffix(text, code); ok {
			return rest, code
		}
		if rest, ok := strings.CutPrefix(text, code); ok && (strings.Contains(code, "$") || strings.HasPrefix(rest, " ")) {
			return rest, code
		}
	}
	isSymbol := func(r rune) bool { return r == '%' || unicode.Is(unicode.Sc, r) }
	if rest = strings.TrimLeftFunc(text, isSymbol); rest != text {
		return rest, text[:len(text)-len(rest)]
	}
	rest = strings.TrimRightFunc(text, isSymbol)
	return rest, text[len(rest):]
}
