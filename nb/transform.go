package nb

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/transform"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Between keeps the times from one to the other, both included. Dates count as
// decimal years, so 1999 is the start of 1999; [Series.BetweenDates] takes them as they are written.
func (s Series) Between(from, to float64) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		n := len(d.Values)
		if n == 0 {
			return d, spec.Check(nil, 1)
		}
		// Times such as twelfths of a year are not exact in binary.
		slack := 1e-6 * (d.Line.At(n-1) - d.Line.At(0)) / float64(n)
		first := sort.Search(n, func(i int) bool { return d.Line.At(i) >= from-slack })
		end := sort.Search(n, func(i int) bool { return !(d.Line.At(i) <= to+slack) })
		if first >= end {
			cure := "give the earlier time first, within " + d.Span()
			if d.Line.HasDates() {
				cure = fmt.Sprintf("give dates, as in BetweenDates(%q, %q)", d.Line.Label(0), d.Line.Label(n-1))
			}
			return d, mistake(fmt.Sprintf("%s has no value between %g and %g", d.Name, from, to), cure)
		}
		return d.Slice(first, end), nil
	})
}

// Log takes the natural logarithm of each value.
func (s Series) Log() Series { return s.logarithm("Log", "log", math.E, math.Log) }

// Log10 takes the logarithm to base 10 of each value.
func (s Series) Log10() Series { return s.logarithm("Log10", "log₁₀", 10, math.Log10) }

func (s Series) logarithm(call, name string, base float64, log func(float64) float64) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		logs := make([]float64, len(d.Values))
		for i, v := range d.Values {
			if v <= 0 {
				return d, mistake(fmt.Sprintf("%s is %g at %s, and only positive values have a logarithm", d.Name, v, d.Where(i)),
					"leave out the logarithm, take it before differencing or detrending, or add a constant first")
			}
			logs[i] = log(v)
		}
		return d.Logged(logs, base, call).Did(name), nil
	})
}

// whole returns the series after a step that needs every value, and at least that many.
func (s Series) whole(least int, what string, step func(series.Data) (series.Data, error)) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		if err := d.Complete(); err != nil {
			return d, err
		}
		if len(d.Values) < least {
			return d, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("%s has %s, too few for %s", d.Name, words.Counted(len(d.Values), "value"), what),
				Cure: fmt.Sprintf("use a series of at least %d", least)}
		}
		return step(d)
	})
}

// Diff takes the change from each value to the next, which removes a unit root.
// The series loses its first value.
func (s Series) Diff() Series { return s.difference(1, "differenced") }

// SeasonalDiff takes the change over one season of that many values, such as 12
// for months. The series loses its first season.
func (s Series) SeasonalDiff(period int) Series {
	if period < 1 || period == math.MaxInt {
		return s.then(func(d series.Data) (series.Data, error) {
			return d, mistake(fmt.Sprintf("a season cannot be %d values long", period), "give its length in values, such as 12 for months")
		})
	}
	return s.difference(period, fmt.Sprintf("differenced at lag %d", period))
}

func (s Series) difference(lag int, step string) Series {
	return s.whole(lag+1, fmt.Sprintf("a difference at lag %d", lag), func(d series.Data) (series.Data, error) {
		changes := d.Diff(lag)
		changes.Values = flushRounding(changes.Values, d.Values)
		return changes.Did(step), nil
	})
}

// Detrend takes off the least-squares straight line.
func (s Series) Detrend() Series {
	return s.whole(3, "a trend line", func(d series.Data) (series.Data, error) {
		return d.Detrended(flushRounding(transform.Detrend(d.Values), d.Values)).Did("linear trend removed"), nil
	})
}

// flushRounding makes a result constant if all that varies in it is the
// rounding error of its source, so that no test takes that for data. Missing values stay so.
func flushRounding(result, source []float64) []float64 {
	first, lo, hi, size := math.NaN(), math.Inf(1), math.Inf(-1), 0.0
	for _, v := range slices.Backward(result) {
		if !math.IsNaN(v) {
			first, lo, hi = v, min(lo, v), max(hi, v)
		}
	}
	for _, v := range source {
		if math.Abs(v) > size {
			size = math.Abs(v)
		}
	}
	for t := 0; t < len(result) && hi-lo <= 2e-15*size; t++ {
		if !math.IsNaN(result[t]) {
			result[t] = first
		}
	}
	return result
}

// RelativeToMean gives each value as a percentage of the mean of the window
// centred on it, an odd number of values, cut short at the ends. It removes a
// trend that multiplies the series.
func (s Series) RelativeToMean(window int) Series {
	return s.whole(window, fmt.Sprintf("a moving mean of %d", window), func(d series.Data) (series.Data, error) {
		if window < 3 || window%2 == 0 {
			return d, mistake(fmt.Sprintf("a window of %d values has no centre with neighbours on both sides", window), "use an odd number from 3 up")
		}
		relative := transform.MovingMean(d.Values, window)
		for t, mean := range relative {
			if !(mean > 0) {
				return d, mistake(fmt.Sprintf("the moving mean of %s is %g at %s, and a percentage needs a positive one", d.Name, mean, d.Where(t)),
					"use Detrend or Diff for a series that is not positive")
			}
			relative[t] = 100 * d.Values[t] / mean
		}
		d.Values = flushRounding(relative, relative)
		return d.LessMovingMean(window).Did(fmt.Sprintf("in percent of its moving mean over %d values", window)).Irreversible("RelativeToMean"), nil
	})
}
