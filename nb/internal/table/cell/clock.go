package cell

import (
	"strconv"
	"strings"
)

// Clock is a time of day.
type Clock struct {
	Seconds float64
	Zone    int  // seconds east of UTC
	Zoned   bool // the zone is written
}

// ParseClock reads h:mm, h:mm:ss or mm:ss.f, with AM or PM and an offset from UTC.
func ParseClock(text string) (c Clock, ok bool) {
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
	if len(text) > 1 && (text[0] == '.' || text[0] == ',') && IsDigit(text[1]) {
		var digits string
		digits, text = leadingDigits(text[1:])
		c.Seconds, _ = strconv.ParseFloat("."+digits, 64) // digits alone always parse
		if n == 2 {
			fields = [3]int{0, fields[0], fields[1]}
		}
	}
	if text != "" {
		text = strings.ToLower(Trim(text))
	}
	if strings.HasPrefix(text, "am") || strings.HasPrefix(text, "pm") {
		if fields[0] %= 12; text[0] == 'p' {
			fields[0] += 12
		}
		text = Trim(text[2:])
	}
	c.Seconds += float64(3600*fields[0] + 60*fields[1] + fields[2])
	c.Zone, ok = parseZone(text)
	c.Zoned = text != "" && text != "uhr"
	return c, ok && n > 1
}

// zoneHours are the zones that go by a name. Only a change between two matters,
// so it does no harm that China and Cuba also have a CST.
var zoneHours = map[string]int{
	"wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2, "eest": 3, "jst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13,
	"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
}

func parseZone(text string) (seconds int, ok bool) {
	if text == "" || text == "z" {
		return 0, true
	}
	if hours, named := zoneHours[text]; named {
		return 3600 * hours, true
	}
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
