package cell

import (
	"cmp"
	"math"
	"strings"
)

// SecondsPerDay is the length of a day in UTC.
const SecondsPerDay = 86400

// FromSerial converts a spreadsheet's date to seconds since 1970. Its digits
// hold about ten microseconds, so it takes a whole millisecond that lies so near.
func FromSerial(days float64) float64 {
	const serialOf1970 = 25569
	seconds := (days - serialOf1970) * SecondsPerDay
	if round := ToMillisecond(seconds); math.Abs(round-seconds) < 1e-5 {
		return round
	}
	return math.Round(1e6*seconds) / 1e6
}

// ToMillisecond rounds seconds.
func ToMillisecond(seconds float64) float64 { return math.Round(1000*seconds) / 1000 }

// ParsePacked reads a date that looks like a number: yyyymm, yyyymmdd with up
// to hhmmss after it, yyyy.mm or mm.yyyy.
func ParsePacked(cell string) (d Date, ok bool) {
	digits, rest := leadingDigits(strings.TrimSuffix(Plain(cell), ".0"))
	fraction, dotted := strings.CutPrefix(rest, ".")
	switch {
	case CountDigits(fraction) != len(fraction):
		return d, false
	case dotted && len(digits) == 4 && len(fraction) <= 2:
		digits += (fraction + "00")[:2] // a spreadsheet writes October as 2024.1
	case dotted && len(digits) == 2 && len(fraction) == 4:
		digits = fraction + digits
	case dotted, len(digits) < 6, len(digits) > 14, len(digits)%2 == 1:
		return d, false
	}
	if d.Grain = "day"; len(digits) == 6 {
		d.Grain, digits = "month", digits+"01"
	}
	digits = (digits + "000000")[:14]
	hour, minute, second := atoi(digits[8:10]), atoi(digits[10:12]), atoi(digits[12:])
	d.Parts = [3]int{atoi(digits[:4]), atoi(digits[4:6]), atoi(digits[6:8])}
	d.Seconds = float64(3600*hour + 60*minute + second)
	_, exists := Midnight(d.Parts[0], d.Parts[1], d.Parts[2])
	// Unix times in seconds start with 1000 to 1900 until 2030.
	earliest := 1600
	if len(Plain(cell)) == 10 {
		earliest = 1900
	}
	return d, exists && d.Parts[0] >= earliest && d.Parts[0] <= 2200 && hour <= 24 && minute < 60 && second <= 60
}

// ParsePart reads one part of a date. A month may be a name, DJF, M03 or Q1.
func ParsePart(cell string, month bool) (int, bool) {
	cell = strings.TrimSuffix(Plain(cell), ".0")
	if month && cell != "" && !IsDigit(cell[0]) {
		if m := cmp.Or(monthByName[strings.ToLower(strings.TrimSuffix(cell, "."))], seasonOf(cell)); m != 0 {
			return m, true
		}
		cell = strings.TrimLeft(cell, "MQmq")
	}
	digits, rest := leadingDigits(cell)
	return atoi(digits), digits != "" && len(digits) <= 4 && rest == ""
}
