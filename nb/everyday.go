package nb

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// BetweenDates keeps the times from the start of one date to the end of another:
// BetweenDates("2024-03", "2024-06") is four months. A date is written "2024",
// "2024-Q1", "2024-03", "2024-03-31" or "2024-03-31 14:30", in the time zone
// that the series shows. "" leaves that end open.
func (s Series) BetweenDates(from, to string) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		if len(d.Values) == 0 {
			return d, spec.Check(nil, 1)
		}
		first, end, err := d.Line.Within(from, to)
		if err != nil {
			return d, err
		}
		dates := cmp.Or(from, "the start") + " to " + cmp.Or(to, "the end")
		if first >= end {
			return d, mistake(fmt.Sprintf("%s has no value from %s", d.Name, dates), "give the earlier date first, within "+d.Span())
		}
		return d.Slice(first, end).Did("kept from " + dates), nil
	})
}

// Apply passes each value through a function, which results record by that name:
// Apply("square root", math.Sqrt). Missing values stay missing, and a result of
// NaN makes one, which is filled if the others were. A forecast cannot undo it.
func (s Series) Apply(name string, f func(float64) float64) Series {
	return s.then(func(d series.Data) (_ series.Data, err error) {
		if f == nil {
			return d, mistake("the function passed to Apply is nil", "pass one such as math.Sqrt")
		}
		name, at := cmp.Or(name, "a function"), 0
		defer func() {
			if p := recover(); p != nil {
				err = mistake(fmt.Sprintf("%s panicked on the value %g of %s at %s: %v", name, d.Values[at], d.Name, d.Where(at), p), "correct the function")
			}
		}()
		results, lost := slices.Clone(d.Values), 0
		for i, v := range d.Values {
			if at = i; math.IsNaN(v) {
				continue
			}
			if results[i] = f(v); math.IsInf(results[i], 0) {
				return d, mistake(fmt.Sprintf("%s turns the value %g of %s at %s into %v", name, v, d.Name, d.Where(i), results[i]),
					"return a number, or math.NaN() to make the value missing")
			} else if math.IsNaN(results[i]) {
				lost++
			}
		}
		d.Values = results
		step := "passed through " + name + words.OnlyIf(lost > 0, ", which left "+words.Counted(lost, "value")+" missing")
		if d = d.Did(step).Irreversible("Apply"); lost > 0 {
			return refilled(d.Observed(), d)
		}
		return d, nil
	})
}

// Plus adds another series, at the times that both have. Where either is missing,
// so is the sum. If gaps were filled, they are filled again in the sum itself.
// A forecast is of the sum.
func (s Series) Plus(other Series) Series { return s.combined(other, 1, "Plus", "plus") }

// Minus takes off another series, as [Series.Plus] adds one.
func (s Series) Minus(other Series) Series { return s.combined(other, -1, "Minus", "minus") }

func (s Series) combined(other Series, factor float64, call, word string) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		second, err := other.data()
		if err != nil {
			return d, err
		}
		both, err := series.Align(d.Observed(), second.Observed())
		if err != nil {
			return d, err
		}
		sum := both[0].Combined(both[1], factor, call, word)
		sum.Values = flushRounding(sum.Values, both[0].Values)
		return refilled(sum, d, second)
	})
}

// Average takes the mean over each interval of that length: Average(15, "minute"),
// Average(1, "day"), Average(1, "month"). The times may be uneven or repeated, and
// missing values do not count. The unit "" is that of times which are plain numbers.
//
// Each mean has the time at which its interval starts: days start at midnight,
// weeks on Monday, and months, quarters and years as in the calendar. An interval
// at either end is left out if the series spans under nine tenths of it, and one
// with no value is a gap. If gaps were filled, the means are those of the observed
// values, and gaps among them are filled again. A forecast is of the means.
func (s Series) Average(length float64, unit string) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		if !(length > 1e-100 && length < 1e100) {
			return d, mistake(fmt.Sprintf("the interval %g is not a positive number", length), `give a length and its unit, as in Average(15, "minute")`)
		}
		if len(d.Values) == 0 {
			return d, spec.Check(nil, 1)
		}
		if slices.ContainsFunc(d.Values, func(v float64) bool { return math.IsInf(v, 0) }) {
			return d, d.Complete()
		}
		bins, err := d.Line.Coarser(length, unit)
		if err != nil {
			return d, err
		}
		return refilled(d.Observed().Averaged(bins), d)
	})
}

// refilled fills the gaps of a series that was made of the observed values of
// others, if theirs had been filled. Replicates can then be given the same gaps.
func refilled(d series.Data, from ...series.Data) (series.Data, error) {
	if !slices.ContainsFunc(from, func(source series.Data) bool { return source.Made() != nil }) {
		return d, nil
	}
	return fixed(d).FillGaps().data()
}
