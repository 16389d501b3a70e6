package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Log takes the natural logarithm of each value.
func (d Data) Log() (Data, error) {
	return d.logarithm(scaling(advice.Log.With(), "log"), math.E, math.Log)
}

// Log10 takes the logarithm to base 10 of each value.
func (d Data) Log10() (Data, error) {
	return d.logarithm(scaling(advice.Log10.With(), "log₁₀"), 10, math.Log10)
}

func (d Data) logarithm(step Step, base float64, log func(float64) float64) (Data, error) {
	logs := make([]float64, len(d.Values))
	for i, v := range d.Values {
		if v <= 0 {
			return d, mistake(fmt.Sprintf("%s is %g at %s, and only positive values have a logarithm", d.Name, v, d.Where(i)),
				"leave out the logarithm, take it before differencing or detrending, or add a constant first")
		}
		logs[i] = log(v)
	}
	step.back = &stage{undo: func(last []float64, _, _ []int) model.Step { // the times may be uneven, and do not matter
		for i, v := range last {
			last[i] = math.Pow(base, v)
		}
		return model.Step{Base: base}
	}}
	d.Values = logs
	return d.took(step), nil
}

// Apply passes each value through a user's function.
func (d Data) Apply(name string, f func(float64) float64) (_ Data, err error) {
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
	label := "passed through " + name
	said := label + words.OnlyIf(lost > 0, ", which left "+words.Counted(lost, "value")+" missing")
	if d = d.took(Step{Call: advice.Apply.With(name), Said: said, Label: label, rebases: true, barrier: true}); lost > 0 {
		return d.Observed().refilled(d)
	}
	return d, nil
}

// ReplaceOutliers replaces each outlier by what its neighbours predict.
func (d Data) ReplaceOutliers() (Data, error) {
	const listed = 5
	if d.infinite() {
		return d, d.Complete()
	}
	d.Warnings = d.Warnings.Without(advice.ThinMeans)
	values, at := screen.ReplaceOutliers(d.Values)
	if at == nil {
		return d.took(Step{Call: advice.ReplaceOutliers.With(), Said: "no outlier to replace"}), nil
	}
	d.Values = values
	label := words.Counted(len(at), "outlier") + " replaced"
	return d.took(Step{Call: advice.ReplaceOutliers.With(), Said: label + ", at " + words.Few(at, listed, "", d.Line.Label), Label: label}), nil
}
