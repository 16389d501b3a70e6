package cell

import (
	"slices"
	"strings"
	"unicode"
)

var unaccented = strings.NewReplacer("à", "a", "á", "a", "â", "a", "ã", "a", "ä", "a", "å", "a", "ç", "c",
	"è", "e", "é", "e", "ê", "e", "ë", "e", "ì", "i", "í", "i", "î", "i", "ï", "i", "ñ", "n",
	"ò", "o", "ó", "o", "ô", "o", "õ", "o", "ö", "o", "ù", "u", "ú", "u", "û", "u", "ü", "u")

// Fold reduces a name to its letters and digits, in lower case with no accents.
func Fold(name string) string { return strings.Join(Words(name), "") }

// Words splits a name into its runs of letters and digits, in lower case with no accents.
func Words(name string) []string {
	const longest = 1000 // what is longer is no name, and its words would take many times its size
	name = Shorten(name, longest)
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
	return strings.FieldsFunc(unaccented.Replace(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

// Meaning is what the name of a column says about time.
type Meaning struct {
	Names string // a unit of time, "date", "time", "age", "count", or "" for nothing
	Unit  string
	Ago   bool // it counts back from the present
}

var timeWords = func() map[string]string {
	meanings := map[string]string{}
	for meaning, names := range map[string]string{
		"year":        "year years yr yyyy jahr annee an ano anno jaar",
		"quarter":     "quarter qtr quartal trimestre",
		"month":       "month months mon mo mm monat mois mes mese maand",
		"week":        "week weeks woche semaine semana",
		"day":         "day days dy dd tag jour dia giorno dag",
		"hour":        "hour hours hr hh stunde heure",
		"minute":      "minute minutes mn",
		"second":      "second seconds sec secs sekunde",
		"millisecond": "millisecond milliseconds millis ms",
		"date":        "date dates datetime datum fecha yearmonth yyyymm yyyymmdd",
		"time":        "time t timestamp ts epoch unix unixtime elapsed period zeit temps tiempo",
		"count":       "rownames row obs sample step",
	} {
		for name := range strings.FieldsSeq(names) {
			meanings[name] = meaning
		}
	}
	return meanings
}()

var unitSymbols = map[string]string{
	"s": "second", "us": "microsecond", "µs": "microsecond", "μs": "microsecond", "ns": "nanosecond",
	"min": "minute", "mins": "minute", "h": "hour", "hrs": "hour", "d": "day", "yrs": "year", "msec": "millisecond", "usec": "microsecond",
}

// MeaningOf reads the name of a column, such as "Jahr" or "time (s)".
func MeaningOf(name string) Meaning {
	w := Words(name)
	if len(w) == 0 {
		return Meaning{}
	}
	if m, ok := ageMeaning(strings.Join(w, "")); ok {
		return m
	}
	if noun := slices.IndexFunc(w, func(word string) bool { return word == "age" || word == "time" }); noun > 0 {
		if m, ok := ageMeaning(strings.Join(w[noun:], "")); ok && m.Ago {
			return m // as in "tuned time (Ma)"
		}
	}
	first, last := timeWords[w[0]], timeWords[w[len(w)-1]]
	switch {
	case countsDays(w):
		return Meaning{Names: "time", Unit: "day"}
	case first == "year" && len(w) == 2 && (w[1] == "ad" || w[1] == "ce"):
		return Meaning{Names: first, Unit: first}
	case len(w) == 1 && (first == "date" || first == "time" || first == "count"):
		return Meaning{Names: first}
	case len(w) == 1:
		return Meaning{Names: first, Unit: first}
	case first == "date" || last == "date":
		return Meaning{Names: "date"}
	case first == "time":
		if unit := unitSymbols[w[len(w)-1]]; unit != "" {
			return Meaning{Names: "time", Unit: unit}
		}
		if unit := MeaningOf(w[len(w)-1]).Unit; unit != "" || len(w[0]) > 2 {
			return Meaning{Names: "time", Unit: unit}
		}
	case last == "year" && len(w) == 2:
		return Meaning{Names: "time", Unit: "year"} // as in "fiscal year"
	}
	return Meaning{}
}
