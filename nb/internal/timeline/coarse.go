package timeline

import (
	"cmp"

	"github.com/specnb/specnb/internal/advice"
)

// CoarseClock returns the cure for times that repeat because the clock ticks
// more slowly than the samples come, or no text if they do not look so: then the clock
// never pauses, and nearly every tick has about the mean number of rows.
func (l Line) CoarseClock() advice.Text {
	const longestStall, fewestTicks, fewestRows = 5, 5, 1.2
	var starts []int // the first row of each tick but the first, which may have been under way
	for i := 1; i < len(l.ticks); i++ {
		if gap := l.ticks[i] - l.ticks[i-1]; gap > longestStall*l.stride {
			return advice.Text{}
		} else if gap > 0 {
			starts = append(starts, i)
		}
	}
	if len(starts) < fewestTicks {
		return advice.Text{}
	}
	first, last := starts[0], starts[len(starts)-1]
	rows := float64(last-first) / float64(len(starts)-1)
	odd := 0
	for k := 1; k < len(starts); k++ {
		if n := float64(starts[k] - starts[k-1]); n > 1.25*rows+1 || n < 0.75*rows-1 {
			odd++
		}
	}
	if rows < fewestRows || 100*odd > len(starts) {
		return advice.Text{}
	}
	unit, ticks := l.measure()
	rate := float64(last-first) * ticks / (l.ticks[last] - l.ticks[first])
	return advice.Say("the clock is coarser than the sampling, with %s rows to each of its steps of %s: "+
		"use %v to space the rows evenly at their mean rate, %v to count in rows, or %v to take the mean of each time",
		formatNumber(roundDigits(rows, 3)), l.Interval(),
		advice.Sampled.With(roundDigits(rate, 6), cmp.Or(unit, "unit")), advice.NoTime.With(), l.averageCall())
}

// CureInOrder returns the cures for repeated times that do not rest on the order of the file.
func (l Line) CureInOrder() advice.Text {
	return advice.Say("use %v to take the mean of each, %v to keep a stretch with no repeat, "+
		"or load the file with another %v", l.averageCall(), l.Cutter(), advice.TimeColumn)
}
