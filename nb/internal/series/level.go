package series

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/spec/model"
)

// Diff takes the change from each value to the next.
func (d Data) Diff() (Data, error) {
	return d.difference(1, scaling(advice.Diff.With(), "differenced"))
}

// SeasonalDiff takes the change over that many values.
func (d Data) SeasonalDiff(period int) (Data, error) {
	if period < 1 || period == math.MaxInt {
		return d, mistake(fmt.Sprintf("a season cannot be %d values long", period), "give its length in values, such as 12 for months")
	}
	call := advice.SeasonalDiff.With(period)
	if period == 1 {
		call = advice.Diff.With()
	}
	return d.difference(period, scaling(call, fmt.Sprintf("differenced at lag %d", period)))
}

func (d Data) difference(lag int, step Step) (Data, error) {
	if err := d.needs(lag+1, fmt.Sprintf("a difference at lag %d", lag)); err != nil {
		return d, err
	}
	x, changes := d.Values, transform.Diff(d.Values, lag)
	step.refills, step.filled = true, transform.GapsOfDiff(d.History.filled(), x, changes, lag)
	step.filter = &filter{"Differencing", func(lambda float64) float64 { return 2 - 2*math.Cos(float64(lag)*lambda) }}
	step.season = func(r transform.Removal) transform.Removal {
		if r.Period > 0 && lag%r.Period == 0 {
			return transform.Removal{} // the means cancel
		}
		return r
	}
	step.back = &stage{line: d.Line, undo: func(last []float64, past, _ []int) model.Step {
		for i, t := range past {
			last[i] = x[t]
		}
		end := past[len(past)-1] + 1
		return model.Step{Last: x[end-lag : end]}
	}}
	d.Values, d.Line = transform.FlushRounding(changes, x), d.Line.Slice(lag, len(x))
	return d.took(step), nil
}

// Detrend takes off the least-squares straight line.
func (d Data) Detrend() (Data, error) {
	if err := d.needs(3, "a trend line"); err != nil {
		return d, err
	}
	rest, end := transform.FlushRounding(transform.Detrend(d.Values), d.Values), len(d.Values)-1
	first := d.Values[0] - rest[0]
	slope := (d.Values[end] - rest[end] - first) / float64(end)
	line := func(t int) float64 { return first + slope*float64(t) }
	return d.less(rest, scaling(advice.Detrend.With(), "linear trend removed"), model.Step{Length: len(rest)}, line), nil
}

// RelativeToMean gives each value as a percentage of the mean of the window centred on it.
func (d Data) RelativeToMean(window int) (Data, error) {
	if err := d.needs(window, fmt.Sprintf("a moving mean of %d", window)); err != nil {
		return d, err
	}
	if window < 3 || window%2 == 0 {
		return d, mistake(fmt.Sprintf("a window of %d values has no centre with neighbours on both sides", window), "use an odd number from 3 up")
	}
	relative := transform.MovingMean(d.Values, window)
	for t, mean := range relative {
		if !(mean > 0) {
			return d, mistake(fmt.Sprintf("the moving mean of %s is %g at %s, and a percentage needs a positive one", d.Name, mean, d.Where(t)),
				"use %v or %v for a series that is not positive", advice.Detrend, advice.Diff)
		}
		relative[t] = 100 * d.Values[t] / mean
	}
	d.Values = transform.FlushRounding(relative, relative)
	step := scaling(advice.RelativeToMean.With(window), fmt.Sprintf("in percent of its moving mean over %d values", window))
	step.rebases, step.barrier = true, true
	return d.LessMovingMean(window).took(step), nil
}

// LessMovingMean records that a centred mean over so many values was taken off, or divided out.
func (d Data) LessMovingMean(window int) Data {
	w := float64(window)
	return d.took(Step{filter: &filter{fmt.Sprintf("Taking off the moving mean over %d values", window), func(lambda float64) float64 {
		left := 1 - math.Sin(w*lambda/2)/(w*math.Sin(lambda/2))
		return left * left
	}}})
}
