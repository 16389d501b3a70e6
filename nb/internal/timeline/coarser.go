package timeline

import (
	"cmp"
	"fmt"
	"math"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Bins are the longer intervals into which the times of a line fall.
type Bins struct {
	Line    Line  // when each starts; one that holds no time is skipped
	Bounds  []int // bin k holds the times from index Bounds[k] up to Bounds[k+1]
	Partial int   // the bins at the ends that the line covers only in part, which are left out
}

// leastCover is the share of its interval that a bin at either end must span.
// The mean of half a day says more of the daily cycle than of the day.
const leastCover = 0.9

// ruler cuts time into intervals.
type ruler struct {
	count func(tick float64) float64 // the intervals up to a time, with their fraction
	line  func(counts []float64) Line
}

// Coarser cuts time into intervals of a length. Those of dates start at
// midnight, on a Monday or with the year, and those of numbers at 0.
func (l Line) Coarser(length float64, unit string) (Bins, error) {
	r, err := l.ruler(length, unit)
	if err != nil {
		return Bins{}, err
	}
	from, to := l.tick(0), l.tick(l.n-1)
	// A month of 31 days is a little longer than the usual one.
	if !(r.count(from+l.stride)-r.count(from) < 1.05 || r.count(to)-r.count(to-l.stride) < 1.05) {
		return Bins{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the values are %s apart, which is longer than the interval to average over", l.Interval()),
			Cure: "give an interval of that length or more"}
	}
	var b Bins
	var counts []float64
	for i := range l.n {
		if k := math.Floor(r.count(l.tick(i))); i == 0 || k != counts[len(counts)-1] {
			counts, b.Bounds = append(counts, k), append(b.Bounds, i)
		}
	}
	b.Bounds = append(b.Bounds, l.n)
	// A bin is whole if the time before its first, or after its last, would lie outside it.
	// That of a stray time stays, so that results go on naming it.
	recordings := l.Recordings()
	strayFirst, strayLast := recordings[0].First > 0, recordings[len(recordings)-1].End < l.n
	if last := len(counts) - 1; !strayLast && r.count(to+l.stride)-counts[last] < leastCover {
		counts, b.Bounds, b.Partial = counts[:last], b.Bounds[:last+1], 1
	}
	if len(counts) > 0 && !strayFirst && r.count(from-l.stride) >= counts[0] && r.count(from)-counts[0] > 1-leastCover {
		counts, b.Bounds, b.Partial = counts[1:], b.Bounds[1:], b.Partial+1
	}
	if len(counts) == 0 {
		return Bins{}, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("the times, %s to %s, cover no whole interval to average over", l.Label(0), l.Label(l.n-1)),
			Cure: "give a shorter interval"}
	}
	b.Line = r.line(counts).From(func(k int) string { return l.source(b.Bounds[k]) })
	return b, nil
}

// averageCall returns the call that averages over one sampling interval.
func (l Line) averageCall() advice.Call {
	length, unit := l.spokenStep()
	switch {
	case l.calendar.perMonth() > 0:
		length = 1
	case l.calendar == days || l.calendar == businessDays:
		length, unit = math.Round(l.stride), "day"
	}
	return advice.Average.With(roundDigits(length, 12), unit)
}

func (l Line) ruler(length float64, unit string) (ruler, error) {
	size, known := words.Seconds(unit)
	ownUnit, ticks := l.measure()
	ownSize, ownKnown := words.Seconds(ownUnit)
	switch own := unit == "" || unit == cmp.Or(ownUnit, "observation") || unit == words.Plural(cmp.Or(ownUnit, "observation")); {
	case l.calendar != numbers && known:
		return l.calendarRuler(length * size)
	case l.calendar != numbers && unit == "":
		return ruler{}, spec.Refuse(spec.ErrArgument, "the interval has no unit, and the times are dates",
			advice.Say("name one, as in %v", advice.Average.With(1.0, "day")))
	case own:
		return l.tickRuler(length * ticks), nil
	case known && ownKnown:
		return l.tickRuler(length * size / ownSize), nil
	case known:
		return ruler{}, spec.Refuse(spec.ErrArgument, fmt.Sprintf("the times count %s, and those cannot be turned into %s",
			words.Plural(cmp.Or(ownUnit, "observation")), words.Plural(unit)),
			advice.Say("give the interval in the series' own unit, as in %v, or say what that is with %v",
				advice.Average.With(10.0, ""), advice.Sampled))
	}
	return ruler{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%q is no unit of time", unit),
		Cure: `give "ms", "second", "minute", "hour", "day", "week", "month", "quarter" or "year"`}
}

func (l Line) tickRuler(width float64) ruler {
	// Times that were rounded or that jitter belong where they would lie without it.
	early := 1e-6 * min(l.stride, width)
	if l.ticks != nil && l.firstUneven() == 0 {
		early = tolerance * min(l.stride, width)
	}
	return ruler{func(tick float64) float64 { return (tick + early) / width }, func(counts []float64) Line {
		for i := range counts {
			counts[i] = roundDigits(counts[i]*width, 15)
		}
		return Line{calendar: l.calendar, unit: l.unit, perUnit: l.perUnit, ticks: counts, n: len(counts), stride: width, zone: l.zone}
	}}
}

func (l Line) calendarRuler(width float64) (ruler, error) {
	c, stride, origin := seconds, width, 0.0
	count := func(tick float64) float64 { return (l.instant(tick) + blur - origin) / width }
	switch {
	case isWhole(width / secondsPerMonth):
		c, stride = months, math.Round(width/secondsPerMonth)
		count = func(tick float64) float64 {
			t := l.instant(tick)
			month := seconds.month(t)
			start := months.position(month)
			return (month + (t-start)/(months.position(month+1)-start)) / stride
		}
	case isWhole(width / secondsPerDay):
		c, stride = days, math.Round(width/secondsPerDay)
		if isWhole(stride / 7) {
			origin = -3 * secondsPerDay // a Monday
		}
	case l.calendar != seconds:
		return ruler{}, &spec.Error{Kind: spec.ErrArgument, Cause: "the times are whole days or more, and the interval is no whole number of days or months", Cure: "give one that is"}
	}
	return ruler{count, func(ticks []float64) Line {
		for i, k := range ticks {
			ticks[i] = k*stride + origin/c.tickSeconds()
		}
		line := Line{calendar: c, ticks: ticks, n: len(ticks), stride: stride, zone: l.zone}
		switch {
		case c == months && isWhole(stride/3):
			line.calendar, line.stride = quarters, stride/3
			if isWhole(stride / 12) {
				line.calendar, line.unit, line.stride = numbers, "year", stride/12
			}
			for i := range ticks {
				ticks[i] = math.Round(ticks[i] * line.stride / stride)
			}
		case c == days && stride == 1 && skipsWeekends(ticks) && !monthly(ticks):
			return fromDays(ticks)
		}
		return line
	}}, nil
}
