package table

import (
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// date is a cell that spells a date, before the order of its parts is known.
type date struct {
	parts     [3]int // year, month and day, unless the order is open
	open      bool   // the parts are as written, as in 01/02/2024
	dotted    bool   // written 01.02.2024, which no country reads month first
	shortYear bool
	grain     string // "day", "week", "month" or "quarter"
	clock
}

// clock is a time of day.
type clock struct {
	seconds float64
	zone    int // seconds east of UTC
}

// ordered returns the year, month and day.
func (d date) ordered(order string) (year, month, day int) {
	p := d.parts
	switch {
	case !d.open || order == "ymd" && d.shortYear:
		return p[0], p[1], p[2]
	case order == "mdy":
		return p[2], p[0], p[1]
	}
	return p[2], p[1], p[0]
}

// midnight returns the start of a day in seconds since 1970, if there is such a day.
func midnight(year, month, day int) (float64, bool) {
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return float64(t.Unix()), month >= 1 && month <= 12 && day >= 1 && day <= 31 && (day <= 28 || t.Day() == day)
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

func parseDate(cell string) (d date, ok bool) {
	if len(cell) > 60 {
		return d, false
	}
	if colon := strings.IndexByte(cell, ':'); colon >= 0 {
		start := colon
		for start > 0 && isDigit(cell[start-1]) {
			start--
		}
		if d.clock, ok = parseClock(cell[start:]); !ok || d.seconds > 86400 {
			return d, false
		}
		cell = strings.TrimSuffix(cell[:start], "T")
	}
	words, ok := splitDate(cell)
	// Numbers with only commas or spaces between them are columns.
	if !ok || words.month == 0 && words.grain == "" && !strings.ContainsAny(cell, "-/.年년") || words.month == 0 && strings.Contains(cell, ",") && words.n < 3 {
		return d, false
	}
	d.dotted = strings.Count(cell, ".") >= 2
	return words.arrange(d, strings.ContainsAny(cell, "-'"))
}

func splitDate(text string) (w dateWords, ok bool) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case isDigit(text[0]):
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
				if w.month, w.grain = monthByName[word], grainByWord[word]; w.month == 0 && w.grain == "" {
					return w, false
				}
			}
		default:
			return w, false
		}
	}
	return w, true
}

func atoi(digits string) (n int) {
	for i := range len(digits) {
		n = 10*n + int(digits[i]-'0')
	}
	return n
}

// arrange tells year, month and day apart as far as the spelling allows.
// Mar-21 is a spreadsheet's March 2021, but Mar 21 has no year.
func (w dateWords) arrange(d date, hyphenated bool) (date, bool) {
	v := w.values
	year, other := v[1], v[0]
	if w.digits[0] == 4 {
		year, other = v[0], v[1]
	}
	d.shortYear = max(w.digits[0], w.digits[1], w.digits[2]) < 4
	d.grain = "day"
	switch {
	case w.month != 0 && w.n == 1 && (!d.shortYear || hyphenated && w.digits[0] == 2):
		d.parts, d.grain = [3]int{v[0], w.month, 1}, "month"
	case w.month != 0 && w.n == 2:
		d.parts = [3]int{year, w.month, other}
	case w.month != 0 || w.n < 2:
		return d, false
	case w.grain == "quarter" && w.n == 2 && (!d.shortYear || w.digits[1] == 2):
		d.parts, d.grain = [3]int{year, 3*other - 2, 1}, w.grain
	case w.grain == "week" && w.n == 2 && !d.shortYear:
		// Week 1 holds 4 January (ISO 8601).
		t := time.Date(year, 1, 4, 0, 0, 0, 0, time.UTC)
		t = t.AddDate(0, 0, 7*(other-1)-(int(t.Weekday())+6)%7)
		_, week := t.ISOWeek()
		d.parts, d.grain = [3]int{t.Year(), int(t.Month()), t.Day()}, w.grain
		return d, week == other
	case w.n == 2 && !d.shortYear:
		d.parts, d.grain = [3]int{year, other, 1}, "month"
	case w.n == 2 || w.grain != "" || w.digits[1] == 4:
		return d, false
	case w.digits[0] == 4:
		d.parts = v
	default:
		d.parts, d.open = v, true
		return d, w.digits[2] > 1 && v[1] >= 1 && v[1] <= 31
	}
	return d, d.parts[1] >= 1 && d.parts[1] <= 12 && d.parts[2] >= 1 && d.parts[2] <= 31
}

// parseClock reads h:mm, h:mm:ss or mm:ss.f, with AM or PM and an offset from UTC.
func parseClock(text string) (c clock, ok bool) {
	var fields [3]int
	n := 0
	for {
		var digits string
		if digits, text = leadingDigits(text); digits == "" || len(digits) > 5 || n > 0 && (len(digits) != 2 || digits > "60") {
			return c, false
		}
		fields[n] = atoi(digits)
		if n++; n == 3 || !strings.HasPrefix(text, ":") {
			break
		}
		text = text[1:]
	}
	if len(text) > 1 && (text[0] == '.' || text[0] == ',') && isDigit(text[1]) {
		var digits string
		digits, text = leadingDigits(text[1:])
		c.seconds, _ = strconv.ParseFloat("."+digits, 64) // digits alone always parse
		if n == 2 {
			fields = [3]int{0, fields[0], fields[1]}
		}
	}
	if text != "" {
		text = strings.ToLower(trim(text))
	}
	if strings.HasPrefix(text, "am") || strings.HasPrefix(text, "pm") {
		if fields[0] %= 12; text[0] == 'p' {
			fields[0] += 12
		}
		text = trim(text[2:])
	}
	c.seconds += float64(3600*fields[0] + 60*fields[1] + fields[2])
	c.zone, ok = parseZone(text)
	return c, ok && n > 1
}

func parseZone(text string) (seconds int, ok bool) {
	for _, name := range []string{"z", "utc", "gmt", "uhr"} {
		text = strings.TrimPrefix(text, name)
	}
	if text == "" {
		return 0, true
	}
	digits, rest := leadingDigits(strings.Replace(text[1:], ":", "", 1))
	switch {
	case text[0] != '+' && text[0] != '-', rest != "" && rest != " utc":
		return 0, false
	case len(digits) == 4:
		seconds = 3600*atoi(digits[:2]) + 60*atoi(digits[2:])
	case len(digits) == 1 || len(digits) == 2:
		seconds = 3600 * atoi(digits)
	default:
		return 0, false
	}
	if text[0] == '-' {
		seconds = -seconds
	}
	return seconds, true
}
