package cell

import (
	"cmp"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Date is a cell that spells a date, before the order of its parts is known.
type Date struct {
	Parts     [3]int // year, month and day, unless the order is open
	Open      bool   // the parts are as written, as in 01/02/2024
	Dotted    bool   // written 01.02.2024, which no country reads month first
	ShortYear bool
	Grain     string // "day", "week", "month", "quarter" or "year"
	Clock
}

// Ordered returns the year, month and day.
func (d Date) Ordered(order string) (year, month, day int) {
	p := d.Parts
	switch {
	case !d.Open || order == "ymd" && d.ShortYear:
		return p[0], p[1], p[2]
	case order == "mdy":
		return p[2], p[0], p[1]
	}
	return p[2], p[1], p[0]
}

// Midnight returns the start of a day in seconds since 1970, if there is such a day.
func Midnight(year, month, day int) (float64, bool) {
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return float64(t.Unix()), month >= 1 && month <= 12 && day >= 1 && day <= 31 && (day <= 28 || t.Day() == day)
}

// Week returns the start of a week, if the year has it. Week 1 holds 4 January, and a week belongs
// to the year that holds its fourth day. Those of ISO 8601 start on Monday, and the CDC's on Sunday.
func Week(year, week int, first time.Weekday) (time.Time, bool) {
	t := time.Date(year, 1, 4, 0, 0, 0, 0, time.UTC)
	t = t.AddDate(0, 0, 7*(week-1)-int(t.Weekday()+7-first)%7)
	return t, t.AddDate(0, 0, 3).Year() == year
}

// monthNames holds each month in English, German, French, Spanish, Italian,
// Portuguese and Dutch. Any start of three letters or more stands for the name.
var monthNames = [12]string{
	"january januar jänner janvier enero gennaio janeiro januari",
	"february februar février fevrier febrero febbraio fevereiro februari",
	"march märz maerz mrz mars marzo março maart mrt",
	"april avril abril aprile",
	"may mai mayo maggio maio mei",
	"june juni juin junio giugno junho",
	"july juli juillet julio luglio julho",
	"august août aout agosto augustus",
	"september septembre septiembre settembre setembro",
	"october oktober octobre octubre ottobre outubro",
	"november novembre noviembre novembro",
	"december dezember décembre decembre diciembre dicembre dezembro",
}

var monthByName = func() map[string]int {
	months := map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			for n := 3; n <= len(name); n++ {
				months[name[:n]] = i + 1
			}
		}
	}
	delete(months, "jui") // juin or juillet
	return months
}()

// MonthOf returns the month of a name, in full or shortened, from 1; or 0.
func MonthOf(name string) int { return monthByName[Fold(name)] }

// seasonOf returns the middle month of three that are named by their initials, as in DJF; or 0.
func seasonOf(name string) int {
	if len(name) != 3 {
		return 0
	}
	return strings.Index("DJFMAMJJASONDJ", name) + 1
}

// fillers are the words of a date that say nothing about it.
var fillers = wordSet(`st nd rd th of de t 年 月 日 년 월 일 mon tue tues wed thu thur thurs fri sat sun
	monday tuesday wednesday thursday friday saturday sunday`)

var grainByWord = map[string]string{
	"q": "quarter", "qtr": "quarter", "quarter": "quarter", "quartal": "quarter",
	"m": "month", "w": "week", "kw": "week",
}

// dateWords are the pieces of a date in the order written.
type dateWords struct {
	values, digits [3]int
	n              int
	month          int // from a name
	grain          string
}

// ParseDate reads a date in words or with separators, and any time of day after it.
// A week that its year lacks is refused with the grain set, and the year and the week as its parts.
func ParseDate(cell string) (d Date, ok bool) {
	if len(cell) > 60 {
		return d, false
	}
	if colon := strings.IndexByte(cell, ':'); colon >= 0 {
		start := colon
		for start > 0 && IsDigit(cell[start-1]) {
			start--
		}
		if d.Clock, ok = ParseClock(cell[start:]); !ok || d.Seconds > 86400 {
			return d, false
		}
		cell = strings.TrimSuffix(cell[:start], "T")
	}
	words, ok := splitDate(cell)
	// Numbers with only commas or spaces between them are columns.
	if !ok || words.month == 0 && words.grain == "" && !strings.ContainsAny(cell, "-/.年년") || words.month == 0 && strings.Contains(cell, ",") && words.n < 3 {
		return d, false
	}
	d.Dotted = strings.Count(cell, ".") >= 2
	return words.arrange(d, strings.ContainsAny(cell, "-'"))
}

func splitDate(text string) (w dateWords, ok bool) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case IsDigit(text[0]):
			var digits string
			if digits, text = leadingDigits(text); w.n == 3 || len(digits) > 4 || len(digits) == 3 {
				return w, false
			}
			w.values[w.n], w.digits[w.n] = atoi(digits), len(digits)
			w.n++
		case r == '-' || r == '/' || r == '.' || r == ',' || r == '\'' || unicode.IsSpace(r):
			if r == '-' && w.n == 0 && w.month == 0 && w.grain == "" {
				return w, false
			}
			text = text[size:]
		case unicode.IsLetter(r):
			rest := strings.TrimLeftFunc(text, unicode.IsLetter)
			word := strings.ToLower(text[:len(text)-len(rest)])
			switch text = rest; {
			case fillers[word]:
			case w.month != 0 || w.grain != "":
				return w, false
			default:
				if w.month, w.grain = cmp.Or(monthByName[word], seasonOf(strings.ToUpper(word))), grainByWord[word]; w.month == 0 && w.grain == "" {
					return w, false
				}
			}
		default:
			return w, false
		}
	}
	return w, true
}

// arrange tells year, month and day apart as far as the spelling allows.
// Mar-21 is a spreadsheet's March 2021, but Mar 21 has no year.
func (w dateWords) arrange(d Date, hyphenated bool) (Date, bool) {
	v := w.values
	year, other := v[1], v[0]
	if w.digits[0] == 4 {
		year, other = v[0], v[1]
	}
	d.ShortYear = max(w.digits[0], w.digits[1], w.digits[2]) < 4
	d.Grain = "day"
	switch {
	case w.month != 0 && w.n == 1 && (!d.ShortYear || hyphenated && w.digits[0] == 2):
		d.Parts, d.Grain = [3]int{v[0], w.month, 1}, "month"
	case w.month != 0 && w.n == 2:
		d.Parts = [3]int{year, w.month, other}
	case w.month != 0 || w.n < 2:
		return d, false
	case w.grain == "quarter" && w.n == 2 && (!d.ShortYear || w.digits[1] == 2):
		d.Parts, d.Grain = [3]int{year, 3*other - 2, 1}, w.grain
	case w.grain == "week" && w.n == 2 && !d.ShortYear:
		t, exists := Week(year, other, time.Monday)
		d.Parts, d.Grain = [3]int{t.Year(), int(t.Month()), t.Day()}, w.grain
		if !exists {
			d.Parts = [3]int{year, other}
		}
		return d, exists
	case w.n == 2 && !d.ShortYear:
		d.Parts, d.Grain = [3]int{year, other, 1}, "month"
	case w.n == 2 || w.grain != "" || w.digits[1] == 4:
		return d, false
	case w.digits[0] == 4:
		d.Parts = v
	default:
		d.Parts, d.Open = v, true
		return d, w.digits[2] > 1 && v[1] >= 1 && v[1] <= 31
	}
	return d, d.Parts[1] >= 1 && d.Parts[1] <= 12 && d.Parts[2] >= 1 && d.Parts[2] <= 31
}
