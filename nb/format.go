package nb

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// number writes four significant digits, and whole numbers up to a billion in full.
func number(v float64) string {
	if size := math.Abs(v); size >= 1000 && size < 1e9 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// rounded writes three significant digits, for prose.
func rounded(v float64) string {
	if math.Abs(v) >= 100 {
		return number(math.Round(v))
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}

// probability writes a p-value. No approximation is good to more digits, or further out.
func probability(p float64) string {
	switch {
	case p < 1e-6:
		return "< 0.000001"
	case p < 0.01:
		return strconv.FormatFloat(p, 'f', 1-int(math.Floor(math.Log10(p))), 64)
	}
	return strconv.FormatFloat(p, 'f', 3, 64)
}

// pEquals writes "p = 0.031" or "p < 0.000001".
func pEquals(p float64) string {
	written := probability(p)
	if strings.HasPrefix(written, "<") {
		return "p " + written
	}
	return "p = " + written
}

// percent writes a proportion that was chosen, such as a level: 5%, 2.5%.
func percent(p float64) string { return strconv.FormatFloat(100*p, 'g', 4, 64) + "%" }

// plural is the plural of a unit of time. Symbols such as "s" and "ms" have none.
func plural(unit string) string {
	switch {
	case len([]rune(unit)) <= 2 || strings.HasSuffix(unit, "s"):
		return unit
	case strings.HasSuffix(unit, "ry"):
		return strings.TrimSuffix(unit, "y") + "ies"
	}
	return unit + "s"
}

// counted writes "1 value" or "3 values".
func counted(n int, noun string) string {
	if n != 1 {
		noun = plural(noun)
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// amount writes "1 day" or "2.5 days".
func amount(v float64, noun string) string {
	if rounded(v) != "1" {
		noun = plural(noun)
	}
	return rounded(v) + " " + noun
}

// listed writes "a, b and c".
func listed(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// taperNote says how a spectrum was tapered.
func taperNote(proportion float64) string {
	if proportion == 0 {
		return "no taper"
	}
	return "taper " + percent(proportion)
}
