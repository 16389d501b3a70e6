package cell

import "strings"

// ParseSpan reads an interval of time, such as "13.02.2022 00:00 - 13.02.2022 01:00",
// 2024-01-01/2024-01-07 or 1990-1994, and returns its start.
func ParseSpan(cell string) (d Date, ok bool) {
	if len(cell) == 9 && strings.IndexByte("-/", cell[4]) >= 0 && CountDigits(cell) == 8 {
		from, to := atoi(cell[:4]), atoi(cell[5:])
		return Date{Parts: [3]int{from, 1, 1}, Grain: "year"}, from >= 1500 && to > from && to <= min(from+30, 2200)
	}
	for _, between := range []string{" - ", " – ", " to ", " bis ", "/", "–", "--"} {
		start, end, found := strings.Cut(cell, between)
		if !found {
			continue
		}
		// A zone in brackets stands only where the clocks change, and the times show that as well.
		start, _ = CutUnit(start)
		end, _ = CutUnit(end)
		_, isDate := ParseDate(end)
		_, isClock := ParseClock(end)
		if d, ok = ParseDate(start); ok && (isDate || isClock) {
			return d, true
		}
	}
	return d, false
}

// ParseClockOrSpan reads a time of day, or the start of an interval such as "00:00 - 00:15".
func ParseClockOrSpan(cell string) (Clock, bool) {
	start, end, found := strings.Cut(strings.Replace(cell, " – ", " - ", 1), " - ")
	if _, ok := ParseClock(end); found && ok {
		return ParseClock(start)
	}
	return ParseClock(cell)
}
