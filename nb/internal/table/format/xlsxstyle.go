package format

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/format/xmlscan"
)

// style is what a cell's format shows its number as, which is all that tells a date from a number.
type style byte

const (
	asNumber style = iota
	asDate         // or a time of day
	asDuration
)

var (
	// literals are the parts of a format that print as they stand, and its colours and locales.
	literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	elapsed  = regexp.MustCompile(`^\[(h+|m+|s+)\]$`)
	// digitPlaces are the places of a number's digits, but for those of a fraction of a second.
	digitPlaces = regexp.MustCompile(`s[.,]0+|[0#?]|general`)
)

// styleOf reads a number format. Letters beside the digits of a number, as in
// 0.00 USD, are a unit, even if they could stand for days and seconds.
func styleOf(code string) style {
	shows := asNumber
	code = literals.ReplaceAllStringFunc(strings.ToLower(code), func(literal string) string {
		if elapsed.MatchString(literal) {
			shows = asDuration
		}
		return ""
	})
	if shows == asDuration {
		return shows
	}
	code, _, _ = strings.Cut(code, ";")
	for _, place := range digitPlaces.FindAllString(code, -1) {
		if place[0] != 's' {
			return asNumber
		}
	}
	if strings.ContainsAny(code, "ymdhs") {
		return asDate
	}
	return asNumber
}

// builtInStyle is that of a format which has only a number (ECMA-376, part 1, 18.8.30).
func builtInStyle(id string) style {
	switch n, _ := strconv.Atoi(id); { // a bad number is the general format
	case n == 46:
		return asDuration
	case n >= 14 && n <= 22, n >= 27 && n <= 36, n >= 45 && n <= 47, n >= 50 && n <= 58:
		return asDate
	}
	return asNumber
}

func (b *workbook) readStyles(part string) error {
	custom := map[string]style{}
	inCells := false
	return b.walk(part, func(e *xmlscan.Element) error {
		id := e.Attr("numFmtId")
		switch string(e.Name) {
		case "numFmt":
			custom[id] = styleOf(e.Attr("formatCode"))
		case "cellXfs":
			inCells = true
		case "xf":
			shows, ok := custom[id]
			if !ok {
				shows = builtInStyle(id)
			}
			if inCells {
				b.styles = append(b.styles, shows)
			}
		}
		return nil
	}, func(name, _ []byte) error {
		inCells = inCells && string(name) != "cellXfs"
		return nil
	})
}
