package timeline

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"sync"

	"github.com/specnb/specnb/spec"
)

// tolerance is how far a time may lie from the even grid, as a share of the
// sampling interval. It admits rounded decimal years, a logger's jitter and a
// weekly figure moved by one day.
const tolerance = 0.15

// Regularity returns nil if the times are evenly spaced, and otherwise a
// [*spec.Error] that says where they are repeated, uneven or skipped.
func (l Line) Regularity() error {
	if l.exact() {
		return nil
	}
	if err := l.Repeats(); err != nil || l.closed {
		return err
	}
	if i := l.firstUneven(); i > 0 {
		return &spec.Error{
			Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("the times are unevenly spaced: the usual interval is %s, but %s follows %s",
				l.Interval(), l.Label(i), l.Label(i-1)),
			Cure: "use FillGaps() to interpolate on an even grid, DropMissing() to take the rows as consecutive, Average over a longer interval, or " + l.Cutter() + " to keep an even stretch" + CyclesTakeUneven,
		}
	}
	var where places
	var skipped float64
	for i := 1; i < l.n; i++ {
		k := l.strides(i) - 1
		if k < 1 {
			continue
		}
		skipped += k
		where.add(func() string {
			first := l.label(l.tick(i-1) + l.stride)
			if k == 1 {
				return first
			}
			return first + " to " + l.label(l.tick(i)-l.stride)
		})
	}
	if skipped == 0 {
		return nil
	}
	return &spec.Error{
		Kind:  spec.ErrArgument,
		Cause: fmt.Sprintf("%s skipped (%s), which would shift every frequency", timesAre(skipped), where),
		Cure:  "use FillGaps() to interpolate, DropMissing() to take the rows as consecutive, or " + l.keepLongest() + "; " + WhatTakesGaps,
	}
}

// exact reports whether each time follows the last by just the sampling interval.
func (l Line) exact() bool {
	for i := 1; i < len(l.ticks); i++ {
		if l.ticks[i]-l.ticks[i-1] != l.stride {
			return false
		}
	}
	return true
}

// CyclesTakeUneven ends the cure for uneven times.
const CyclesTakeUneven = "; Cycles() and Periodogram() take the times as they are"

// WhatTakesGaps ends the cure for missing values and for skipped times.
const WhatTakesGaps = "Cycles(), Changes() and ARIMA models take them as they are, and AutoARIMA() differences the series itself"

// keepLongest spells out the call that keeps the longest stretch with no skipped time.
func (l Line) keepLongest() string {
	var first, last, start int
	for i := 1; i < l.n; i++ {
		if l.strides(i) > 1 {
			start = i
		} else if i-start > last-first {
			first, last = start, i
		}
	}
	if l.HasDates() {
		return fmt.Sprintf("BetweenDates(%q, %q) to keep the longest stretch with no gap", l.Label(first), l.Label(last))
	}
	from, to := l.At(first), l.At(last)
	margin := (to - from) / float64(2*max(1, last-first))
	return fmt.Sprintf("Between(%s, %s) to keep the longest stretch with no gap, %s to %s",
		formatNumber(shortest(from, margin, math.Floor)), formatNumber(shortest(to, margin, math.Ceil)), l.Label(first), l.Label(last))
}

// shortest rounds x to the fewest decimals that move it by less than the margin.
func shortest(x, margin float64, round func(float64) float64) float64 {
	for scale := 1.0; scale < 1e16; scale *= 10 {
		if rounded := round(x*scale) / scale; math.Abs(rounded-x) < margin {
			return rounded
		}
	}
	return x
}

// strides returns the whole number of sampling intervals from time i-1 to time i.
func (l Line) strides(i int) float64 {
	return math.Round((l.tick(i) - l.tick(i-1)) / l.stride)
}

// firstUneven returns the position of a time that is off the even grid, or 0.
func (l Line) firstUneven() int {
	var total float64
	for i := 1; i < l.n; i++ {
		k := l.strides(i)
		if k < 1 || math.Abs((l.tick(i)-l.tick(i-1))/l.stride-k) > 2*tolerance {
			return i
		}
		total += k
	}
	// Small errors must not add up either, as they do when the rate changes.
	var slot float64
	for i := 1; i < l.n; i++ {
		slot += l.strides(i)
		grid := slot / total * (l.tick(l.n-1) - l.tick(0))
		if math.Abs(l.tick(i)-l.tick(0)-grid) > tolerance*l.stride {
			return i
		}
	}
	return 0
}

// Repeats returns an error if a time occurs more than once.
func (l Line) Repeats() error {
	var where places
	distinct := 1
	for i := 1; i < l.n; i++ {
		if l.tick(i) != l.tick(i-1) {
			distinct++
		} else if i == 1 || l.tick(i) != l.tick(i-2) {
			where.add(func() string { return l.Label(i) })
		}
	}
	if where.count == 0 {
		return nil
	}
	cure := l.CureInOrder() + ", or with NoTime() to take the rows as they stand"
	if where.count > 1 && 2*where.count > distinct {
		// Taking the rows as they stand would join unrelated series end to end.
		cure = "if the file holds several series, keep the rows of one with Where(column, value) or Lines(first, last); " +
			"if it holds one, name all the columns of its time with TimeColumn, take the mean of each time with " + l.averageCall() + ", or use NoTime() to take the rows as they stand"
	}
	if l.repeatCure != nil {
		cure = cmp.Or(l.repeatCure(), cure)
	}
	return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%s repeated (%s)", timesAre(float64(where.count)), where), Cure: cure}
}

// IfRepeated gives the line a cure for its repeated times, if it has any. The
// function runs when an error needs it, and returns "" if it knows of none.
func (l Line) IfRepeated(cure func() string) Line {
	for i := 1; i < len(l.ticks); i++ {
		if l.ticks[i] == l.ticks[i-1] {
			l.repeatCure = sync.OnceValue(cure)
			break
		}
	}
	return l
}

func timesAre(n float64) string {
	if n == 1 {
		return "1 time is"
	}
	return formatNumber(n) + " times are"
}

// places lists the first few of many places.
type places struct {
	names []string
	count int
}

func (p *places) add(name func() string) {
	if p.count++; p.count <= 5 {
		p.names = append(p.names, name())
	}
}

func (p places) String() string {
	text := strings.Join(p.names, ", ")
	if more := p.count - len(p.names); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}
