package ticks

import (
	"math"
	"time"
)

const (
	hour  = 3600
	day   = 24 * hour
	month = 30.44 * day

	firstSecond, lastSecond = -62135596800, 253402300799 // of the years 1 to 9999
)

// Time returns round times or dates for a range of seconds since 1970 in UTC.
// A range under a second, or outside the years 1 to 9999, gets linear ticks.
func Time(lo, hi, n float64) []Tick {
	if hi-lo < 1 || lo < firstSecond || hi > lastSecond {
		return Linear(lo, hi, n)
	}
	rough := (hi - lo) / n / 1.3
	for _, seconds := range []float64{
		1, 2, 5, 15, 30, 60, 120, 300, 900, 1800,
		hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, 7 * day, 14 * day,
	} {
		if seconds >= rough {
			return clock(lo, hi, seconds)
		}
	}
	for _, months := range []int{1, 2, 3, 6} {
		if float64(months)*month >= rough {
			return calendar(lo, hi, months, "Jan 2006")
		}
	}
	return calendar(lo, hi, 12*int(max(1, step(0, (hi-lo)/(12*month), n))), "2006")
}

// clock marks multiples of seconds, and gives the date at the first and at midnight.
func clock(lo, hi, seconds float64) []Tick {
	var out []Tick
	for v := seconds * math.Ceil(lo/seconds); v <= hi; v += seconds {
		layout := "15:04"
		if seconds < 60 {
			layout = "15:04:05"
		}
		switch midnight := math.Mod(v, day) == 0; {
		case midnight && out == nil:
			layout = "2 Jan 2006"
		case midnight:
			layout = "2 Jan"
		case out == nil:
			layout = "2 Jan " + layout
		}
		out = append(out, Tick{v, time.Unix(int64(v), 0).UTC().Format(layout)})
	}
	return out
}

func calendar(lo, hi float64, months int, layout string) []Tick {
	var out []Tick
	for m := 12 * time.Unix(int64(lo), 0).UTC().Year() / months * months; ; m += months {
		t := time.Date(m/12, time.Month(m%12+1), 1, 0, 0, 0, 0, time.UTC)
		v := float64(t.Unix())
		if v > hi {
			return out
		}
		if v >= lo {
			out = append(out, Tick{v, t.Format(layout)})
		}
	}
}
