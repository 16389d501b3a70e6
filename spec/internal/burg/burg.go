// Package burg prewhitens series that may have missing values, marked by NaN,
// with an autoregression fitted by Burg's method. Nothing is filled in: each
// prediction rests on the unbroken run of values before it.
package burg

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// leastVariance is the share of a series' variance below which what a filter leaves is rounding error.
const leastVariance = 1e-14

// Filter is the partial autocorrelations of an autoregression. The zero value changes nothing.
type Filter []float64

// Present counts the values that are not missing.
func Present(x []float64) (count int) {
	for _, v := range x {
		if v == v {
			count++
		}
	}
	return count
}

// Centered takes the mean off the values that are present, in place.
func Centered(x []float64) []float64 {
	var sum float64
	for _, v := range x {
		if v == v {
			sum += v
		}
	}
	floats.AddConst(-sum/float64(Present(x)), x)
	return x
}

// Search says how the order of a filter is chosen.
type Search struct {
	Least, Most int     // the orders to choose from, as far as the values allow them
	Penalty     float64 // by which a coefficient must raise twice the log likelihood: 2 is AIC
	Fewest      float64 // an order is not tried if fewer values than this have all its lags
}

// Fit is [Search.Fit] over the orders from 0 to most.
func Fit(most int, penalty float64, series ...[]float64) Filter {
	return Search{Most: most, Penalty: penalty}.Fit(series...)
}

// Fit returns the one filter for all the series, which have the mean 0 and one scale.
func (s Search) Fit(series ...[]float64) Filter {
	// In each unbroken run, backward[t] is the error in predicting the value before those that predict forward[t].
	type run struct{ forward, backward []float64 }
	var runs []run
	var spare []float64
	for _, z := range series {
		forward, backward := slices.Clone(z), slices.Clone(z)
		for first, t := 0, 0; t <= len(z); t++ {
			if t == len(z) || z[t] != z[t] {
				runs, first = append(runs, run{forward[first:t], backward[first:t]}), t+1
			}
		}
		spare = make([]float64, max(len(z), len(spare)))
	}
	var f Filter
	var order int
	var gain, best float64
	for variance := 1.0; len(f) < s.Most; {
		runs = slices.DeleteFunc(runs, func(r run) bool { return len(r.forward) < 2 })
		var products, squares, count float64
		for i, r := range runs {
			a, b := r.forward[1:], r.backward[:len(r.backward)-1]
			runs[i] = run{a, b}
			products, squares, count = products+floats.Dot(a, b), squares+floats.Dot(a, a)+floats.Dot(b, b), count+float64(len(a))
		}
		k := 2 * products / squares
		if variance *= 1 - k*k; count < max(float64(2*len(f)+8), s.Fewest) || !(variance > leastVariance) {
			break
		}
		for _, r := range runs {
			vec.Rotate(spare[:len(r.forward)], r.forward, r.backward, 0, k)
		}
		f = append(f, k)
		if gain += -count*math.Log1p(-k*k) - s.Penalty; gain > best || len(f) <= s.Least {
			order, best = len(f), gain
		}
	}
	return f[:order]
}

// Coefficients returns the weights with which the filter predicts a value from those before it, latest first.
func (f Filter) Coefficients() []float64 {
	phi, _ := f.predictors()
	return phi[len(f)]
}

// predictors returns the coefficients and the standard error of the predictor of each order from 0.
func (f Filter) predictors() (phi [][]float64, errors []float64) {
	phi, errors = [][]float64{nil}, []float64{1}
	for j, k := range f {
		next := append(slices.Clone(phi[j]), k)
		for i := range j {
			next[i] -= k * phi[j][j-1-i]
		}
		phi, errors = append(phi, next), append(errors, errors[j]*math.Sqrt(1-k*k))
	}
	return phi, errors
}

// Apply returns the errors of predicting z, each over its standard error. At the
// start and after a gap the predictor has the order that the run so far allows.
// A value that it predicts far worse than the whole filter would counts as missing.
func (f Filter) Apply(z []float64) []float64 {
	const worst = 2 // times the least standard error
	phi, errors := f.predictors()
	e, run := make([]float64, len(z)), 0
	for t, v := range z {
		order := min(run, len(f))
		if run++; v != v {
			run = 0
		}
		for j, c := range phi[order] {
			v -= c * z[t-1-j]
		}
		if e[t] = v / errors[order]; errors[order] > worst*errors[len(f)] {
			e[t] = math.NaN()
		}
	}
	return e
}

// Response is the factor by which Apply multiplies a wave of each frequency.
func (f Filter) Response(frequencies []float64) []complex128 {
	phi, errors := f.predictors()
	response := make([]complex128, len(frequencies))
	for j, lambda := range frequencies {
		response[j] = poly.At(phi[len(f)], poly.AR, poly.Unit(lambda)) / complex(errors[len(f)], 0)
	}
	return response
}
