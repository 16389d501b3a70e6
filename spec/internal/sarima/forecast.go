package sarima

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// prediction is that of a value if the constant were 0, what each unit of the
// constant adds to it, and the variance of its error.
type prediction struct{ value, unit, variance float64 }

// Forecast returns the means of the next values and the variances of their
// errors, which allow for that of the constant. It reports false if the series
// does not tell them, as when one month of the year is always missing.
func (f *Filter) Forecast(theta []float64, steps int) (mean, variance []float64, ok bool) {
	ahead := make([]prediction, steps)
	run := f.extend
	if f.affordable(len(f.y)+steps) || f.gaps && f.Exact {
		run = f.update
	}
	if !run(theta, ahead) {
		return nil, nil, false
	}
	f.finish()
	mean, variance = make([]float64, steps), make([]float64, steps)
	for h, p := range ahead {
		if mean[h], variance[h] = p.value+f.Constant*p.unit, p.variance; f.constant {
			variance[h] += p.unit * p.unit / f.Precision
		}
	}
	return mean, variance, !slices.ContainsFunc(mean, math.IsNaN)
}

// extend forecasts from the fast recursions, as if they had settled.
func (f *Filter) extend(theta []float64, ahead []prediction) bool {
	if !f.slide(theta) {
		return false
	}
	n, lost := len(f.y), f.Lost()
	sums, ramp := f.differenced(lags{1}).recursion(nil), slices.Repeat([]float64{1}, n+len(ahead))
	f.Integrate(ramp)
	// Each missing value, and each to come, is its predicted difference added to the values before.
	complete := func(observed, predicted []float64) []float64 {
		y := slices.Concat(observed[:n], slices.Repeat([]float64{math.NaN()}, len(ahead)))
		for len(predicted) < len(y)-lost {
			predicted = append(predicted, f.next(predicted))
		}
		for t := range y {
			if t >= lost && (t >= n || math.IsNaN(f.y[t])) {
				y[t] = predicted[t-lost] + sums.next(y[:t])
			} else if t > 0 && math.IsNaN(y[t]) {
				y[t] = y[t-1]
			}
		}
		return y[n:]
	}
	values, units, sum := complete(f.y, f.state), ramp[n:], 0.0
	if f.constant {
		units = floats.SubTo(make([]float64, len(ahead)), units, complete(ramp, f.ones))
	}
	for h, psi := range f.Response(theta, len(ahead)) {
		sum += psi * psi
		ahead[h] = prediction{values[h], units[h], sum}
	}
	return true
}
