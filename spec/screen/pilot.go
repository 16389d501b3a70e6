package screen

import (
	"math"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
)

const mostOrder = 26 // reaches over a day of hours

// filter predicts a value from those before it.
type filter struct {
	ar       []float64
	constant float64
}

// pilot fits an autoregression with the order of least BIC.
func pilot(x []float64) filter {
	z, _ := spec.Center(x)
	return centered(burg.Fit(min(mostOrder, len(x)/5), math.Log(float64(len(x))), z).Coefficients(), x)
}

// centered is the filter whose errors on x have the median 0.
func centered(ar, x []float64) filter {
	f := filter{ar: ar}
	errors := new(room).errors(f, x)
	f.constant = nth(errors, len(errors)/2)
	return f
}

// errors is [sampled] for the errors of a filter on x.
func (r *room) errors(f filter, x []float64) []float64 {
	if n := len(x) - len(f.ar); n > mostDrawn {
		return sampled(r[:], n, func(i int) float64 { return f.error(x, i+len(f.ar)) })
	}
	return f.appendErrors(r[:0], x)
}

func (f filter) error(x []float64, t int) float64 {
	e := x[t] - f.constant
	for j, c := range f.ar {
		e -= c * x[t-1-j]
	}
	return e
}

// errors are those of x from the first value that has enough before it.
func (f filter) errors(x []float64) []float64 { return f.appendErrors(nil, x) }

func (f filter) appendErrors(empty, x []float64) []float64 {
	p := len(f.ar)
	e := append(empty, x[p:]...)
	if f.constant != 0 {
		for t := range e {
			e[t] -= f.constant
		}
	}
	for j, c := range f.ar {
		for t, past := range x[p-1-j:][:len(e)] { // a call would move the caller's room to the heap
			e[t] -= c * past
		}
	}
	return e
}

// unruled drops the errors where x runs along a straight line for a while, as
// it does across a filled gap. They say nothing of the noise. It overwrites e.
func unruled(e, x []float64) []float64 {
	const shortest = 6
	x = x[len(x)-len(e):]
	kept, run := e[:0], 0
	for t, v := range e {
		if run++; t < 2 || math.Abs(x[t]-2*x[t-1]+x[t-2]) > 1e-13*math.Abs(x[t]) {
			run = 0
		}
		if run < shortest || len(kept)+len(e)-t <= len(e)/2 {
			kept = append(kept, v)
		}
	}
	return kept
}
