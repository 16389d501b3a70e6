package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// Step is something that was done to a series before it was fitted, in the
// terms that a forecast needs to undo it. One of Base, Last and Removed is set.
type Step struct {
	Base float64   // of a logarithm
	Last []float64 // of a difference at the lag len(Last): the last values before it was taken, oldest first

	// Removed is what a line or a season that was taken off comes to at each time
	// ahead. It was fitted to Length values, and a line has the Period 0.
	Removed        []float64
	Period, Length int
}

func checkSteps(undo []Step, steps int) error {
	for i, s := range undo {
		logarithm := s.Base > 1 && s.Last == nil && s.Removed == nil
		difference := s.Base == 0 && len(s.Last) > 0 && s.Removed == nil
		removal := s.Base == 0 && s.Last == nil && len(s.Removed) == steps && s.Period >= 0 && s.Length > max(s.Period, 2)
		if sum := s.Base + floats.Sum(s.Last) + floats.Sum(s.Removed); !logarithm && !difference && !removal || sum-sum != 0 {
			return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("step %d of those to undo is not a logarithm, a difference or a removal", i),
				Cure: fmt.Sprintf("give it a Base above 1, or finite Last values, or %d Removed ones and the Length that they were fitted to", steps)}
		}
	}
	return nil
}

// undo turns values to come into what they are before the step.
func (s Step) undo(x []float64) {
	switch {
	case s.Base != 0:
		scale := math.Log(s.Base)
		for h, v := range x {
			x[h] = math.Exp(scale * v)
		}
	case s.Last != nil:
		first := min(len(x), len(s.Last))
		floats.Add(x[:first], s.Last[:first])
		s.accumulate(x)
	default:
		floats.Add(x, s.Removed)
	}
}

// accumulate does to errors what undoing a linear step does to them.
func (s Step) accumulate(errors []float64) {
	for h, lag := len(s.Last), len(s.Last); lag > 0 && h < len(errors); h++ {
		errors[h] += errors[h-lag]
	}
}

func undoAll(undo []Step, x []float64) {
	for _, s := range slices.Backward(undo) {
		s.undo(x)
	}
}

// sumsAfterLogarithm reports whether undoing the steps adds up values that are no longer normal.
func sumsAfterLogarithm(undo []Step) bool {
	first := slices.IndexFunc(undo, func(s Step) bool { return s.Last != nil })
	return first >= 0 && slices.ContainsFunc(undo[first:], func(s Step) bool { return s.Base != 0 })
}

// estimation is the error of the lines and seasons that were taken off a series.
//
// A linear filter turns a line into a line and a season into a season, and least
// squares fits both as well as anything does in a long series (Grenander 1954).
// So whatever the model, the error acts as if the line and the season that best
// fit the past innovations were added to those to come. All is in units of σ.
type estimation struct {
	level, slope float64 // standard errors
	middle       float64 // how many steps before the last value the line turns about
	seasons      []seasonError
	inflation    float64 // of the variance of the innovations, some of which went with what was taken off
}

type seasonError struct {
	period int
	stdErr float64 // of each mean
}

// estimationIn finds the error of the steps before a fit to that many values, whose outlook is o.
func estimationIn(undo []Step, o outlook, length int) estimation {
	e, lags := estimation{inflation: 1, middle: float64(length-1) / 2}, slices.Clone(o.differences)
	// A later difference cancels what it can, and so does a later step of the same kind.
	for _, s := range slices.Backward(undo) {
		n := float64(s.Length)
		switch {
		case s.Last != nil:
			lags = append(lags, len(s.Last))
		case s.Removed == nil:
		case s.Period > 0:
			if !slices.ContainsFunc(lags, func(lag int) bool { return lag%s.Period == 0 }) &&
				!slices.ContainsFunc(e.seasons, func(later seasonError) bool { return later.period%s.Period == 0 }) {
				e.seasons = append(e.seasons, seasonError{s.Period, math.Sqrt(float64(s.Period) / n)})
				e.inflation *= n / (n - float64(s.Period-1))
			}
		case e.slope > 0:
		case len(lags) == 0:
			e.slope, e.inflation = math.Sqrt(12/(n*(n*n-1))), e.inflation*n/(n-2)
		case len(lags) == 1 && o.noConstant:
			e.level = math.Sqrt(1.2 / n) // the least-squares slope of a random walk
		}
	}
	return e
}

// variances returns what the error adds to the variance of each value to come.
func (e estimation) variances(weights []float64) []float64 {
	variances := make([]float64, len(weights))
	var once, twice float64 // the weights, summed
	for h, w := range weights {
		once += w
		twice += once
		variances[h] = math.Pow(e.level*once, 2) + math.Pow(e.slope*(twice+e.middle*once), 2)
	}
	for _, s := range e.seasons {
		sums := make([]float64, s.period)
		var total, squares float64
		for h, w := range weights {
			total, squares = total+w, squares+w*(2*sums[h%s.period]+w)
			sums[h%s.period] += w
			variances[h] += s.stdErr * s.stdErr * max(squares-total*total/float64(s.period), 0)
		}
	}
	return variances
}

// draw writes innovations to come to z, with one draw of the error in them.
func (e estimation) draw(rng *resample.Stream, z []float64) {
	level, slope := e.level*rng.NormFloat64(), e.slope*rng.NormFloat64()
	for h := range z {
		z[h] = rng.NormFloat64() + level + slope*(float64(h+1)+e.middle)
	}
	for _, s := range e.seasons {
		reached := min(s.period, len(z))
		sum := math.Sqrt(float64(s.period-reached)) * rng.NormFloat64()
		for place := range reached {
			effect := rng.NormFloat64()
			for h := place; h < len(z); h += s.period {
				z[h] += s.stdErr * effect
			}
			sum += effect
		}
		floats.AddConst(-s.stdErr*sum/float64(s.period), z)
	}
	floats.Scale(math.Sqrt(e.inflation), z)
}
