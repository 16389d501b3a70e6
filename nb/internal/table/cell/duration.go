package cell

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// SpellDuration writes seconds as h:mm:ss, to the microsecond.
func SpellDuration(seconds float64) string {
	micro, sign := int64(math.Round(1e6*math.Abs(seconds))), ""
	if seconds < 0 {
		sign = "-"
	}
	whole := micro / 1e6
	fraction := strings.TrimRight(fmt.Sprintf(".%06d", micro%1e6), ".0")
	return fmt.Sprintf("%s%d:%02d:%02d%s", sign, whole/3600, whole/60%60, whole%60, fraction)
}

// ParseDuration reads a length of time in seconds: a time of day, which may pass
// 24 hours or have a sign; the "2 days 03:00:00" of Python; or the PT1H30M of ISO 8601.
func ParseDuration(text string) (seconds float64, ok bool) {
	if rest, iso := strings.CutPrefix(text, "P"); iso {
		return parsePeriod(rest)
	}
	if number, rest, found := strings.Cut(text, " day"); found {
		days, err := strconv.Atoi(number)
		rest = strings.TrimLeft(rest, "s, +")
		if rest == "" {
			return 0, false // "5 days" is a label as often as not
		}
		c, ok := ParseClock(rest)
		return SecondsPerDay*float64(days) + c.Seconds, ok && err == nil
	}
	rest, negative := strings.CutPrefix(text, "-")
	c, ok := ParseClock(rest)
	if negative {
		c.Seconds = -c.Seconds
	}
	return c.Seconds, ok
}

// parsePeriod reads the days, hours, minutes and seconds of 1DT2H3M4.5S.
func parsePeriod(text string) (seconds float64, ok bool) {
	days, clock, timed := strings.Cut(text, "T")
	take := func(text, unit string, length float64) string {
		number, rest, found := strings.Cut(text, unit)
		if !found || number == "" || strings.Trim(number, ".0123456789") != "" || len(number) > 20 {
			return text
		}
		x, err := strconv.ParseFloat(number, 64)
		if err != nil {
			return text
		}
		seconds, ok = seconds+x*length, true
		return rest
	}
	rest := take(days, "D", SecondsPerDay) + take(take(take(clock, "H", 3600), "M", 60), "S", 1)
	return seconds, ok && timed && rest == ""
}
