package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Number writes four significant digits, and whole numbers up to a billion in full.
func Number(v float64) string {
	if size := math.Abs(v); size >= 1000 && size < 1e9 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// Rounded writes three significant digits, for prose.
func Rounded(v float64) string {
	if math.Abs(v) >= 100 {
		return Number(math.Round(v))
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}

// LeastWritten is the p-value below which only that bound is given.
const LeastWritten = 1e-6

// Probability writes a p-value. No approximation is good to more digits, or further out.
func Probability(p float64) string {
	switch {
	case p < LeastWritten:
		return "< 0.000001"
	case p < 0.01:
		return strconv.FormatFloat(p, 'f', 1-int(math.Floor(math.Log10(p))), 64)
	}
	return strconv.FormatFloat(p, 'f', 3, 64)
}

// PEquals writes "p = 0.031" or "p < 0.000001".
func PEquals(p float64) string {
	return "p " + OnlyIf(!(p < LeastWritten), "= ") + Probability(p)
}

// Percent writes a proportion that was chosen, such as a level: 5%, 2.5%.
func Percent(p float64) string { return strconv.FormatFloat(100*p, 'g', 4, 64) + "%" }

// Plural is the plural of a unit of time. Symbols such as "s" and "ms" have none.
func Plural(unit string) string {
	switch {
	case len([]rune(unit)) <= 2 || strings.HasSuffix(unit, "s"):
		return unit
	case strings.HasSuffix(unit, "ry"):
		return strings.TrimSuffix(unit, "y") + "ies"
	}
	return unit + "s"
}

// Counted writes "1 value" or "3 values".
func Counted(n int, noun string) string {
	if n != 1 {
		noun = Plural(noun)
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Amount writes "1 day" or "2.5 days".
func Amount(v float64, noun string) string {
	if Rounded(v) != "1" {
		noun = Plural(noun)
	}
	return Rounded(v) + " " + noun
}

// Listed writes "a, b and c".
func Listed(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Few writes the first few items, and how many more of that noun there are: "a, b and 3 more". The noun may be empty.
func Few[T any](items []T, most int, noun string, write func(T) string) string {
	var said []string
	for _, item := range items[:min(len(items), most)] {
		said = append(said, write(item))
	}
	if rest := len(items) - most; rest > 0 && noun == "" {
		said = append(said, fmt.Sprint(rest, " more"))
	} else if rest > 0 {
		said = append(said, Counted(rest, noun))
	}
	return Listed(said)
}

// FirstOf writes the first items of a list of some length, with "and" only before the count of the rest.
func FirstOf(items []string, length int) string {
	return strings.Join(items, ", ") + OnlyIf(length > len(items), fmt.Sprintf(" and %d more", length-len(items)))
}

// Taper says how a spectrum was tapered.
func Taper(proportion float64) string {
	if proportion == 0 {
		return "no taper"
	}
	return "taper " + Percent(proportion)
}

// OnlyIf is the text where it applies, and nothing elsewhere.
func OnlyIf(applies bool, text string) string {
	if applies {
		return text
	}
	return ""
}
