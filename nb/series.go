package nb

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Series is a time series, with its time axis and the steps that made it.
type Series struct {
	load func() (series.Data, error)
}

// New returns the series of a copy of values, oldest first. Until
// [Series.Sampled] or [Series.StartingAt] says otherwise, time is the index, from 0.
func New(values []float64) Series {
	d := series.Data{Name: "Series", Values: slices.Clone(values), Line: timeline.Regular(0, 1, len(values), ""), Indexed: true}
	return fixed(d)
}

// NewAt returns the series of values at the given times, which may be uneven and
// in any order. [Series.Cycles] and [Series.Periodogram] take it as it is. Periods
// are in the unit of the times, which [Series.TimeUnit] can name.
func NewAt(times, values []float64) Series {
	fail := func(cause, cure string) Series {
		return Series{func() (series.Data, error) { return series.Data{}, mistake(cause, cure) }}
	}
	if len(times) != len(values) {
		return fail(fmt.Sprintf("there are %s and %s", words.Counted(len(times), "time"), words.Counted(len(values), "value")), "give one time for each value")
	}
	if i := slices.IndexFunc(times, func(t float64) bool { return !(math.Abs(t) < 1e100) }); i >= 0 {
		return fail(fmt.Sprintf("the time at index %d is %v", i, times[i]), "correct it, or leave out that time and its value")
	}
	d := series.Data{Name: "Series", Values: slices.Clone(values)}
	sorted, index := slices.Clone(times), func(i int) int { return i }
	if !slices.IsSorted(times) {
		order := make([]int, len(times))
		floats.ArgsortStable(sorted, order)
		for i, j := range order {
			d.Values[i] = values[j]
		}
		d, index = d.Did("sorted by time"), func(i int) int { return order[i] }
	}
	d.Line = timeline.Numbers(sorted, "").From(func(i int) string { return fmt.Sprint("index ", index(i)) })
	return fixed(d)
}

// TimeUnit names the unit of times that are plain numbers, as those of [NewAt]
// are, with a singular noun: TimeUnit("day"). The times stay as they are.
func (s Series) TimeUnit(unit string) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		line, ok := d.Line.In(unit)
		if !ok {
			return d, mistake(fmt.Sprintf("the times of %s are dates, which have their own unit", d.Name), "leave out TimeUnit")
		}
		return d.Retimed(line), nil
	})
}

// fixed is the series of data that are already at hand.
func fixed(d series.Data) Series { return Series{func() (series.Data, error) { return d, nil }} }

func (s Series) data() (series.Data, error) {
	if s.load == nil {
		return series.Data{}, unmade("series", "nb.New or nb.Load")
	}
	return s.load()
}

// ready returns the data if they can be analysed.
func (s Series) ready() (series.Data, error) {
	d, err := s.data()
	if err != nil {
		return d, err
	}
	return d, d.Complete()
}

// then returns the series after one more lazy step. The step gets its own copy
// of the data, but shares its slices and must not write to them.
func (s Series) then(step func(series.Data) (series.Data, error)) Series {
	return Series{func() (series.Data, error) {
		d, err := s.data()
		if err != nil {
			return d, err
		}
		return step(d)
	}}
}

// Named sets the name that figures and results give the series.
func (s Series) Named(name string) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		d.Name = name
		return d, nil
	})
}

// Sampled declares that there are rate evenly spaced values in each unit of
// time, a singular noun: Sampled(12, "year"), Sampled(250, "Hz").
// Frequencies are then in cycles per unit.
//
// Dates stay. If they repeat or go at another rate, they run at this one from the
// first. Times that are numbers in another unit start again from 0.
func (s Series) Sampled(rate float64, unit string) Series {
	if factor, ok := map[string]float64{"Hz": 1, "hz": 1, "hertz": 1, "kHz": 1e3, "khz": 1e3, "MHz": 1e6}[unit]; ok {
		rate, unit = rate*factor, "second"
	}
	return s.then(func(d series.Data) (series.Data, error) {
		if !(rate > 1e-100 && rate < 1e100) {
			return d, spec.Refuse(spec.ErrArgument, fmt.Sprintf("the sampling rate %g is not a positive number", rate),
				advice.Say("give the values in each unit, as in %v", advice.Sampled.With(12.0, "year")))
		}
		if len(d.Values) == 0 {
			return d, nil
		}
		if d.Line.Regularity() != nil {
			d = d.Did("uneven times taken as even")
		}
		if dated, ok := d.Line.Declared(rate, unit); ok {
			if last := len(d.Values) - 1; dated.Label(last) != d.Line.Label(last) {
				d = d.Did("dates spaced " + dated.Interval() + " apart")
			}
			return d.Retimed(dated), nil
		}
		start := d.Line.At(0)
		if _, dated := d.Line.Slice(0, 1).Plot(); d.Indexed {
			start /= rate // it counted values
		} else if dated || d.Line.Unit() != "" && d.Line.Unit() != unit {
			start = 0 // the old time means nothing in the new unit
		}
		return d.Retimed(timeline.Regular(start, 1/rate, len(d.Values), unit)), nil
	})
}

// StartingAt sets the time of the first value, in the unit of [Series.Sampled].
func (s Series) StartingAt(time float64) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		if math.IsNaN(time) || math.IsInf(time, 0) {
			return d, mistake(fmt.Sprintf("the starting time is %v", time), "give a number, such as 1990")
		}
		if err := d.Line.Regularity(); err != nil {
			return d, err
		}
		return d.Retimed(timeline.Regular(time, d.Line.Step(), len(d.Values), d.Line.Unit())), nil
	})
}

// Taper sets the proportion of the series, half at each end, that a cosine bell
// scales down before spectra, fits and the tests built on them. The default is
// 0.1, and 0 is none. More guards against leakage from a sharp peak, at some cost in precision.
func (s Series) Taper(proportion float64) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		if !(proportion >= 0 && proportion <= 1) {
			return d, mistake(fmt.Sprintf("the taper %g is not a proportion between 0 and 1", proportion), "write 10% as 0.1")
		}
		if d.Taper = spec.Taper(proportion); proportion == 0 {
			d.Taper = spec.NoTaper
		}
		return d, nil
	})
}

// Values returns a copy of the values, oldest first, with NaN where one is missing.
func (s Series) Values() ([]float64, error) {
	d, err := s.data()
	if err != nil {
		return nil, err
	}
	return slices.Clone(d.Values), nil
}

// Times returns the time of each value, as [Series.Between] takes it: a date is a decimal year.
func (s Series) Times() ([]float64, error) {
	d, err := s.data()
	if err != nil {
		return nil, err
	}
	times := make([]float64, len(d.Values))
	for i := range times {
		times[i] = d.Line.At(i)
	}
	return times, nil
}

// Show draws the series over time.
func (s Series) Show() { show(s) }

// String describes the series.
func (s Series) String() string { return text(s) }

// Save writes the figure (.html, .pdf, .png, .svg) or the times and values (.csv, .json).
func (s Series) Save(path string) error { return save(s, path) }

func (s Series) page() (view.Page, error) {
	d, err := s.data()
	if err != nil {
		return view.Page{}, err
	}
	if len(d.Values) == 0 {
		return view.Page{}, spec.Check(nil, 1)
	}
	return view.Series(d), nil
}
