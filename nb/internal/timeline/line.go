package timeline

import (
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
)

// Line is an immutable sequence of times that never decrease.
type Line struct {
	calendar calendar
	unit     string    // of the ticks, if they are plain numbers; of dates, one that was declared
	perUnit  float64   // the ticks in a unit that was declared for dates, or 0
	stride   float64   // the sampling interval in ticks
	n        int       // number of times
	ticks    []float64 // if nil, time i is origin + (offset+i)·stride
	origin   float64
	offset   int
	closed   bool // the times count as consecutive, whatever lies between them
	shorter  bool // they do so because outages were made shorter
	zone     Zone

	given   *Line                // the times with strays that these were made of, if any
	sources map[float64][]string // where the rows at each stray tick came from

	repeatCure func() advice.Text // if set, it may know better than the line why times repeat
}

// Regular returns the n times start, start+step, ... in the given unit, which
// is a singular noun or empty.
func Regular(start, step float64, n int, unit string) Line {
	return Line{unit: unit, origin: start, stride: step, n: n}
}

// Monthly returns n months, from January of that year.
func Monthly(year float64, n int) Line {
	return Line{calendar: months, origin: 12 * year, stride: 1, n: n}
}

// Numbers returns the line of the given times, which must be finite and sorted,
// and finds their sampling interval. It keeps the slice.
func Numbers(times []float64, unit string) Line {
	l := counted(numbers, times)
	l.unit = unit
	return l
}

// In returns the same times in a unit of that name, unless they are dates.
func (l Line) In(unit string) (Line, bool) {
	l.unit = unit
	return l, l.calendar == numbers
}

func counted(c calendar, ticks []float64) Line {
	return Line{calendar: c, ticks: ticks, n: len(ticks), stride: strideOf(ticks)}
}

// Len returns the number of times.
func (l Line) Len() int { return l.n }

func (l Line) tick(i int) float64 {
	if l.ticks != nil {
		return l.ticks[i]
	}
	k := float64(l.offset + i)
	// Dividing by a whole rate gives 0.3 where multiplying gives 0.30000000000000004.
	if rate := math.Round(1 / l.stride); rate > 1 && 1/rate == l.stride {
		return l.origin + k/rate
	}
	return l.origin + k*l.stride
}

// each returns f(i) for every time.
func (l Line) each(f func(i int) float64) []float64 {
	values := make([]float64, l.n)
	for i := range values {
		values[i] = f(i)
	}
	return values
}

// At returns time i as a number: itself, or for a date the decimal year, with
// month m at year + (m-1)/12 and quarter q at year + (q-1)/4.
func (l Line) At(i int) float64 { return l.calendar.number(l.tick(i)) }

// Label returns time i as text, such as 1500, 1999-Q1, 1999-03 or 2001-04-02.
func (l Line) Label(i int) string { return l.label(l.tick(i)) }

// Plot returns the positions on an axis, and whether they are dates, in
// seconds since 1970.
func (l Line) Plot() (x []float64, dates bool) {
	return l.each(l.position), l.calendar != numbers
}

func (l Line) position(i int) float64 { return l.calendar.position(l.tick(i)) }

// Step returns the sampling interval in the unit of the line.
func (l Line) Step() float64 {
	_, ticks := l.measure()
	return l.stride / ticks
}

// Unit returns the unit of Step as a singular noun, or "" if there is none.
func (l Line) Unit() string {
	unit, _ := l.measure()
	return unit
}

// measure returns the unit that suits the stride, and its length in ticks.
func (l Line) measure() (unit string, ticks float64) {
	if l.perUnit > 0 {
		return l.unit, l.perUnit
	}
	if parts := l.calendar.perMonth(); parts > 0 {
		return "year", 12 * parts
	}
	switch l.calendar {
	case months:
		return "year", 12
	case quarters:
		return "year", 4
	case businessDays:
		return "business day", 1
	case days:
		if math.Mod(l.stride, 7) == 0 {
			return "week", 7
		}
		return "day", 1
	case seconds:
		switch {
		case l.stride >= secondsPerDay:
			return "day", secondsPerDay
		case l.stride >= 3600:
			return "hour", 3600
		case l.stride >= 60:
			return "minute", 60
		}
		return "second", 1
	}
	return l.unit, 1
}

// spokenStep is Step and Unit, but counts months and quarters as such, and not in years.
func (l Line) spokenStep() (step float64, unit string) {
	switch {
	case l.calendar == quarters:
		return l.stride, "quarter"
	case l.calendar == months:
		return l.stride, "month"
	case l.calendar.perMonth() > 0:
		return l.stride / l.calendar.perMonth(), "month"
	}
	return l.Step(), l.Unit()
}

// Interval returns the sampling interval in words, such as "1 month".
func (l Line) Interval() string {
	step, unit := l.spokenStep()
	if unit == "year" && step == 1.0/12 {
		step, unit = 12*step, "month"
	}
	text := formatNumber(roundDigits(step, 6))
	switch {
	case unit == "":
		return text
	case text == "1":
		return "1 " + unit
	}
	return text + " " + words.Plural(unit)
}

// Slice returns the times from i up to, but not including, j.
func (l Line) Slice(i, j int) Line {
	if l.ticks != nil {
		l.ticks = l.ticks[i:j]
	}
	l.offset += i
	l.n = j - i
	return l
}

// Same reports whether both lines hold the same times.
func (l Line) Same(other Line) bool {
	if l.n != other.n || l.Unit() != other.Unit() {
		return false
	}
	slack := 1e-6 * math.Min(l.stride, other.stride)
	for i := range l.n {
		if l.calendar == other.calendar {
			if math.Abs(l.tick(i)-other.tick(i)) > slack {
				return false
			}
		} else if math.Abs(l.At(i)-other.At(i)) > 1e-9 {
			return false
		}
	}
	return true
}

// strideOf estimates the sampling interval. It starts from the lower quartile of
// the distances, which neither gaps nor a stray time move, and averages the
// distances near it, which undoes rounding and jitter.
func strideOf(ticks []float64) float64 {
	distances := make([]float64, 0, len(ticks))
	for i := 1; i < len(ticks); i++ {
		if d := ticks[i] - ticks[i-1]; d > 0 {
			distances = append(distances, d)
		}
	}
	if len(distances) == 0 {
		return 1
	}
	slices.Sort(distances)
	quartile := distances[(len(distances)-1)/4]
	var sum, count, least, most float64
	for _, d := range distances {
		if d > 0.6*quartile && d < 1.45*quartile {
			if count == 0 {
				least = d
			}
			sum, count, most = sum+d, count+1, d
		}
	}
	if count == 0 {
		return quartile
	}
	mean := sum / count
	// Prefer a round interval or rate that lies within the error of the mean.
	rounding := 0x1p-51 * max(-ticks[0], ticks[len(ticks)-1])
	slack := (most-least+rounding)/count + 1e-12*mean
	for digits := 1; digits <= 12; digits++ {
		if rate := roundDigits(1/mean, digits); rate > 1 && rate == math.Floor(rate) && math.Abs(1/rate-mean) <= slack {
			return 1 / rate
		}
		if round := roundDigits(mean, digits); math.Abs(round-mean) <= slack {
			return round
		}
	}
	return mean
}
