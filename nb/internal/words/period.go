package words

import "math"

const (
	secondsPerDay  = 86400
	secondsPerYear = 365.25 * secondsPerDay
)

// seconds is the length of each unit of time that can be turned into another.
var seconds = map[string]float64{
	"microsecond": 1e-6, "µs": 1e-6, "us": 1e-6, "millisecond": 1e-3, "ms": 1e-3, "second": 1, "s": 1, "minute": 60, "min": 60, "hour": 3600, "h": 3600,
	"day": secondsPerDay, "week": 7 * secondsPerDay, "month": secondsPerYear / 12, "quarter": secondsPerYear / 4, "year": secondsPerYear,
}

// Duration writes a length of time in the unit that people would use for it:
// 1440 minutes is "1 day". A unit that is no clock's or calendar's is kept.
func Duration(length float64, unit string) string { return Amount(Natural(length, unit)) }

// Natural converts a length of time to the unit of [Duration].
func Natural(length float64, unit string) (float64, string) {
	size, known := seconds[unit]
	if !known {
		return length, unit
	}
	s := length * size
	reaches := func(unit string) bool { return s >= 0.9995*seconds[unit] }
	weeks := s / seconds["week"]
	switch {
	case reaches("year"):
		unit = "year"
	case size >= seconds["month"] && reaches("month"):
		unit = "month"
	case reaches("week") && (unit == "week" || weeks < 4.5 && math.Abs(weeks-math.Round(weeks)) < 0.005):
		unit = "week"
	case reaches("day"):
		unit = "day"
	case reaches("hour"):
		unit = "hour"
	case reaches("minute"):
		unit = "minute"
	case reaches("second"):
		unit = "second"
	case reaches("ms"):
		unit = "ms"
	default:
		unit = "µs"
	}
	return s / seconds[unit], unit
}

// Hertz returns the frequency of a cycle that is known by it, being shorter than a second, with its unit. Any other has no unit.
func Hertz(period float64, unit string) (float64, string) {
	switch s := period * seconds[unit]; {
	case s == 0 || s >= 0.9995:
		return 0, ""
	case s <= 1e-6:
		return 1e-6 / s, "MHz"
	case s <= 1e-3:
		return 1e-3 / s, "kHz"
	default:
		return 1 / s, "Hz"
	}
}

// Period is [Duration] for a cycle, or else its frequency: "29.5 Hz".
func Period(length float64, unit string) string {
	if frequency, symbol := Hertz(length, unit); symbol != "" {
		return Rounded(frequency) + " " + symbol
	}
	return Duration(length, unit)
}
