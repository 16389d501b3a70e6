package timeline

import (
	"math"
	"slices"
)

// monthParts returns the calendar whose ticks are the same two or three days of
// every month, since January of year 0. It holds the days, a byte each, above
// the byte of the other calendars. Day 31 stands for the last of any month.
func monthParts(days []int) (c calendar) {
	for i, day := range days {
		c |= calendar(day) << (8 * (i + 1))
	}
	return c
}

// perMonth returns the ticks in a month of a calendar from monthParts, and 0 for any other.
func (c calendar) perMonth() float64 {
	switch {
	case c>>24 != 0:
		return 3
	case c>>8 != 0:
		return 2
	}
	return 0
}

// partPosition is [calendar.position] for a calendar from monthParts.
func (c calendar) partPosition(tick float64) float64 {
	month, part := split(math.Round(tick), c.perMonth())
	day := float64(c >> (8 * (int(part) + 1)) & 0xff)
	return min(months.position(month)+(day-1)*secondsPerDay, months.position(month+1)-secondsPerDay)
}

// inMonthParts returns the line of days that fall on the same two or three days
// of each month, about evenly apart, such as the 1st and 15th, or the 1st, 11th and 21st.
func inMonthParts(ticks []float64) (Line, bool) {
	const lastDay = 31
	dayOf := func(tick float64) int {
		t := days.time(tick)
		if t.AddDate(0, 0, 1).Day() == 1 {
			return lastDay
		}
		return t.Day()
	}
	var used []int
	for _, tick := range ticks {
		if day := dayOf(tick); !slices.Contains(used, day) {
			if used = append(used, day); len(used) > 3 {
				return Line{}, false
			}
		}
	}
	slices.Sort(used)
	for i := 1; i < len(used); i++ {
		if math.Abs(float64(used[i]-used[i-1])-30/float64(len(used))) > 1 {
			return Line{}, false
		}
	}
	if len(used) < 2 || len(ticks) < 3*len(used) {
		return Line{}, false
	}
	for i, tick := range ticks {
		ticks[i] = float64(len(used))*days.month(tick) + float64(slices.Index(used, dayOf(tick)))
	}
	return counted(monthParts(used), ticks), true
}
