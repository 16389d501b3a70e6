package timeline

import (
	"math"
	"time"
)

// Exact is [Line.Positions] with outages at their full length, and each recording where it truly starts.
// Times that only lie near a grid keep their own places if asked, or if the grid is mostly for show:
// like a telescope's nights, they leave a fifth of it empty and stray by a fiftieth of a step.
func (l Line) Exact(always bool) []float64 {
	stretches := l.Stretches()
	if stretches == nil {
		return l.exactWithin(always)
	}
	positions := make([]float64, 0, l.n)
	for _, s := range stretches {
		for _, p := range l.Slice(s.First, s.End).exactWithin(always) {
			positions = append(positions, l.SinceFirst(s.First)+p)
		}
	}
	return positions
}

func (l Line) exactWithin(always bool) []float64 {
	positions := l.positions()
	if l.ticks == nil || l.closed || l.n == 0 {
		return positions
	}
	own, squares := l.each(l.SinceFirst), 0.0
	for i := 1; i < l.n; i++ {
		stray := own[i] - own[i-1] - (positions[i] - positions[i-1])
		squares += stray * stray / 2
	}
	if stray := math.Sqrt(squares / float64(l.n)); stray > 1e-6 && always || stray > 0.02 && float64(l.n) < 0.8*positions[l.n-1] {
		return own
	}
	return positions
}

// After names the time that lies so many sampling intervals after the first. If
// the times are dates it is returned as one too, rounded to their grid or, if that is less, to an hour or a day.
func (l Line) After(intervals float64) (label string, date time.Time) {
	c, tick := l.written(l.tick(0))
	if c == numbers {
		scale := math.Pow10(1 - int(math.Floor(math.Log10(l.stride)))) // to a tenth of an interval or better
		return l.calendar.label(math.Round((l.tick(0)+intervals*l.stride)*scale) / scale), date
	}
	switch {
	case c != l.calendar: // decimal years, which count months or quarters
		tick += math.Round(intervals)
	case c == seconds && l.stride > 3600:
		tick += math.Round(intervals*l.stride/3600) * 3600
	case c == days:
		tick += math.Round(intervals * l.stride)
	default:
		tick += math.Round(intervals) * l.stride
	}
	return c.label(tick), c.time(tick)
}
