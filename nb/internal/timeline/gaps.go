package timeline

import (
	"cmp"
	"fmt"
	"math"
	"sync"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// tolerance is how far a time may lie from the even grid, as a share of the
// sampling interval. It admits rounded decimal years, a logger's jitter and a
// weekly figure moved by one day.
const tolerance = 0.15

// Regularity returns nil if the times are evenly spaced, and otherwise a
// [*spec.Error] that says where they are stray, repeated, uneven or skipped.
func (l Line) Regularity() error {
	if l.exact() {
		return nil
	}
	if err := cmp.Or(l.errStrays(), l.Repeats()); err != nil || l.closed {
		return err
	}
	if i := l.firstUneven(); i > 0 {
		cure := l.EvenCure()
		cure.Go += "; Cycles() and Periodogram() take the times as they are" // the command has no flags for these
		return spec.Refuse(spec.ErrArgument,
			fmt.Sprintf("the times are unevenly spaced: the usual interval is %s, but %s follows %s",
				l.Interval(), l.Label(i), l.Label(i-1)), cure)
	}
	if err := l.errOutages(); err != nil {
		return err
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
	cause := fmt.Sprintf("%s skipped (%s), which would shift every frequency", timesAre(skipped), where)
	return spec.Refuse(spec.ErrArgument, cause,
		advice.Say("use %v to interpolate, %v to take the rows as consecutive, or %v; %v",
			advice.FillGaps.With(), advice.DropMissing.With(), l.keepLongest(), WhatTakesGaps()))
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

// EvenCure returns the ways to make uneven times even.
func (l Line) EvenCure() advice.Text {
	return advice.Say("use %v to interpolate on an even grid, %v to take the rows as consecutive, "+
		"%v over a longer interval, or %v to keep an even stretch",
		advice.FillGaps.With(), advice.DropMissing.With(), advice.Average, l.Cutter())
}

// WhatTakesGaps ends the cure for missing values and for skipped times.
func WhatTakesGaps() advice.Text {
	said := advice.Say("ARIMA models take them as they are, and %v differences the series itself, in place of a step that does", advice.AutoARIMA.With())
	said.Go = "Cycles(), Changes() and " + said.Go // the command has no flags for these
	return said
}

// keepLongest names the call that keeps the longest stretch with no skipped time.
func (l Line) keepLongest() advice.Text {
	var first, last, start int
	for i := 1; i < l.n; i++ {
		if l.strides(i) > 1 {
			start = i
		} else if i-start > last-first {
			first, last = start, i
		}
	}
	span := words.OnlyIf(!l.HasDates(), ", "+l.Label(first)+" to "+l.Label(last))
	return advice.Say("%v to keep the longest stretch with no gap%s", l.Keep(first, last), span)
}

// Keep returns the call that keeps the values from first to last, with any others at the same times.
func (l Line) Keep(first, last int) advice.Call {
	if l.HasDates() {
		return advice.BetweenDates.With(l.Label(first), l.Label(last))
	}
	from, to := l.At(first), l.At(last)
	margin := (to - from) / float64(2*max(1, last-first))
	if first > 0 {
		margin = min(margin, (from-l.At(first-1))/2)
	}
	if last+1 < l.n {
		margin = min(margin, (l.At(last+1)-to)/2)
	}
	return advice.Between.With(shortest(from, margin, math.Floor), shortest(to, margin, math.Ceil))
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

// firstUneven returns the position of a time that is off the even grid, or 0. Each recording has a grid of its own.
func (l Line) firstUneven() int {
	for _, r := range l.Recordings() {
		if i := l.Slice(r.First, r.End).firstOffGrid(); i > 0 {
			return r.First + i
		}
	}
	return 0
}

func (l Line) firstOffGrid() int {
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
	cure := advice.Say("%v, or with %v to take the rows as they stand", l.CureInOrder(), advice.NoTime.With())
	if where.count > 1 && 2*where.count > distinct {
		// Taking the rows as they stand would join unrelated series end to end.
		cure = advice.Say("if the file holds several series, keep the rows of one with %v or %v; if it holds one, "+
			"name all the columns of its time with %v, take the mean of each time with %v, "+
			"or use %v to take the rows as they stand",
			advice.Where.With(advice.Blank("column"), advice.Blank("value")),
			advice.Lines.With(advice.Blank("first"), advice.Blank("last")),
			advice.TimeColumn, l.averageCall(), advice.NoTime.With())
	}
	if l.repeatCure != nil && l.repeatCure().Go != "" {
		cure = l.repeatCure()
	}
	return spec.Refuse(spec.ErrArgument, fmt.Sprintf("%s repeated (%s)", timesAre(float64(where.count)), where), cure)
}

// IfRepeated gives the line a cure for its repeated times, if it has any. The
// function runs when an error needs it, and returns no text if it knows of none.
func (l Line) IfRepeated(cure func() advice.Text) Line {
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

func (p places) String() string { return words.FirstOf(p.names, p.count) }
