package words

import "strings"

// Seconds returns the length of a unit of the clock or the calendar, in the
// singular or the plural. A year has 365¼ days, and a month is a twelfth of it.
func Seconds(unit string) (length float64, known bool) {
	if length, known = seconds[unit]; !known && len(unit) > 3 {
		length, known = seconds[strings.TrimSuffix(strings.ToLower(unit), "s")]
	}
	return length, known
}
