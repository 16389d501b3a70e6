package timeline

import (
	"cmp"
	"fmt"
)

// CoarseClock returns the cure for times that repeat because the clock ticks
// more slowly than the samples come, or "" if they do not look so: then the clock
// never pauses, and nearly every tick has about the mean number of rows.
func (l Line) CoarseClock() string {
	const longestStall, fewestTicks, fewestRows = 5, 5, 1.2
	var starts []int // the first row of each tick but the first, which may have been under way
	for i := 1; i < len(l.ticks); i++ {
		if gap := l.ticks[i] - l.ticks[i-1]; gap > longestStall*l.stride {
			return ""
		} else if gap > 0 {
			starts = append(starts, i)
		}
	}
	if len(starts) < fewestTicks {
		return ""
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
		return ""
	}
	unit, ticks := l.measure()
	rate := float64(last-first) * ticks / (l.ticks[last] - l.ticks[first])
	return fmt.Sprintf("the clock is coarser than the sampling, with %s rows to each of its steps of %s: use Sampled(%s, %q) to space the rows evenly at their mean rate, "+
		"NoTime() to count in rows, or %s to take the mean of each time",
		formatNumber(roundDigits(rows, 3)), l.Interval(), formatNumber(roundDigits(rate, 6)), cmp.Or(unit, "unit"), l.averageCall())
}

// CureInOrder returns the cures for repeated times that do not rest on the order of the file.
func (l Line) CureInOrder() string {
	return "use " + l.averageCall() + " to take the mean of each, " + l.Cutter() + " to keep a stretch with no repeat, or load the file with another TimeColumn"
}
