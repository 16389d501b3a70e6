package timeline

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"
)

// calendar says what a tick is.
type calendar int

const (
	numbers      calendar = iota
	months                // since January of year 0
	quarters              // since the first quarter of year 0
	days                  // since 1970-01-01
	businessDays          // Mondays to Fridays since Monday 1969-12-29
	seconds               // since 1970-01-01 00:00 UTC
)

const secondsPerDay = 86400

// Dates returns the line of the given instants, in sorted seconds since 1970,
// on the coarsest calendar that tells them apart. It takes over the slice.
func Dates(instants []float64) Line {
	if len(instants) == 0 {
		return Line{stride: 1}
	}
	strays := counted(seconds, instants).strays()
	far := make([]float64, len(strays))
	for k, i := range strays {
		far[k], instants[i] = instants[i], math.NaN()
	}
	if strays == nil {
		return fromInstants(instants)
	}
	return fromInstants(slices.DeleteFunc(instants, math.IsNaN)).withStrays(far)
}

func fromInstants(instants []float64) Line {
	// A daily time in UTC moves by an hour when summer time begins.
	origin := instants[0]
	daysOn := func(t float64) float64 { return math.Round((t - origin) / secondsPerDay) }
	for i, t := range instants[1:] {
		shift := math.Abs(t - origin - daysOn(t)*secondsPerDay)
		if shift != 0 && shift != 3600 || t != instants[i] && daysOn(t) == daysOn(instants[i]) {
			return counted(seconds, instants)
		}
	}
	for i, t := range instants {
		instants[i] = math.Floor(origin/secondsPerDay) + daysOn(t)
	}
	return fromDays(instants)
}

func fromDays(ticks []float64) Line {
	if monthly(ticks) {
		for i, day := range ticks {
			ticks[i] = days.month(day)
		}
		return fromMonths(ticks)
	}
	if l, ok := inMonthParts(ticks); ok {
		return l
	}
	l := counted(days, ticks)
	if l.stride != 1 || !skipsWeekends(ticks) {
		return l
	}
	for i, day := range ticks {
		week, weekday := split(day+3, 7)
		ticks[i] = 5*week + weekday
	}
	return counted(businessDays, ticks)
}

func fromMonths(ticks []float64) Line {
	every := func(k float64) bool {
		for _, t := range ticks {
			if math.Mod(t-ticks[0], k) != 0 {
				return false
			}
		}
		for i := range ticks {
			ticks[i] = math.Floor(ticks[i] / k)
		}
		return true
	}
	switch {
	case every(12):
		return Numbers(ticks, "year")
	case every(3):
		return counted(quarters, ticks)
	}
	return counted(months, ticks)
}

// monthly reports whether the days stand for their months: they fall in
// different months and in the same part of each, as month ends and first
// business days do, and are not simply four weeks apart.
func monthly(ticks []float64) bool {
	earliest, latest, fourWeekly := 31, 1, true
	for i, day := range ticks {
		date := days.time(day).Day()
		earliest, latest = min(earliest, date), max(latest, date)
		if latest-earliest > 6 {
			return false
		}
		if i > 0 && day != ticks[i-1] {
			if days.month(day) == days.month(ticks[i-1]) {
				return false
			}
			fourWeekly = fourWeekly && day-ticks[i-1] == 28
		}
	}
	return ticks[0] != ticks[len(ticks)-1] && (earliest == latest || !fourWeekly)
}

// skipsWeekends reports whether the days span a weekend and none falls on one.
func skipsWeekends(ticks []float64) bool {
	for _, day := range ticks {
		if _, weekday := split(day+3, 7); weekday >= 5 {
			return false
		}
	}
	first, _ := split(ticks[0]+3, 7)
	last, _ := split(ticks[len(ticks)-1]+3, 7)
	return first != last
}

// split returns the floor of x/k and the remainder, which is not negative.
func split(x, k float64) (whole, rest float64) {
	whole = math.Floor(x / k)
	return whole, x - whole*k
}

func (c calendar) position(tick float64) float64 {
	if c.perMonth() > 0 {
		return c.partPosition(tick)
	}
	switch c {
	case months:
		year, month := split(math.Round(tick), 12)
		return float64(time.Date(int(year), time.Month(month+1), 1, 0, 0, 0, 0, time.UTC).Unix())
	case quarters:
		return months.position(3 * math.Round(tick))
	case days:
		return math.Round(tick) * secondsPerDay
	case businessDays:
		week, weekday := split(math.Round(tick), 5)
		return (7*week + weekday - 3) * secondsPerDay
	}
	return tick
}

// time returns the instant to the microsecond, which is all that a float64 holds.
func (c calendar) time(tick float64) time.Time {
	whole, fraction := split(c.position(tick), 1)
	return time.Unix(int64(whole), 1000*int64(math.Round(1e6*fraction))).UTC()
}

// month returns the tick of the month in which a tick lies.
func (c calendar) month(tick float64) float64 {
	year, month, _ := c.time(tick).Date()
	return float64(12*year + int(month) - 1)
}

func (c calendar) number(tick float64) float64 {
	switch c {
	case numbers:
		return tick
	case months:
		year, month := split(tick, 12)
		return year + month/12
	case quarters:
		return tick / 4
	}
	year := float64(c.time(tick).Year())
	start, end := months.position(12*year), months.position(12*year+12)
	return year + (c.position(tick)-start)/(end-start)
}

func (c calendar) label(tick float64) string {
	if c == numbers {
		return formatNumber(roundDigits(tick, 15))
	}
	t := c.time(tick)
	switch c {
	case months:
		return t.Format("2006-01")
	case quarters:
		return fmt.Sprintf("%04d-Q%d", t.Year(), (t.Month()+2)/3)
	case seconds:
		return t.Format("2006-01-02 15:04:05.999999")
	}
	return t.Format(time.DateOnly)
}

func formatNumber(x float64) string {
	if a := math.Abs(x); a != 0 && (a < 1e-6 || a >= 1e21) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// roundDigits rounds x to a number of significant digits.
func roundDigits(x float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}
