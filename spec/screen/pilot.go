package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

const (
	mostOrder = 26   // reaches over a day of hours
	mostDrawn = 2048 // values that a quantile is taken from
)

// filter predicts a value from those before it.
type filter struct {
	ar       []float64
	constant float64
}

// pilot fits an autoregression with the order of least BIC. The heavy taper lets
// it follow a trend or a sharp peak, and costs the penalty its factor.
func pilot(x []float64) filter {
	const taper spec.Taper = 0.3
	cov, err := spec.Autocovariances(x, min(mostOrder, len(x)/5), taper)
	if err != nil {
		return centered(nil, x)
	}
	partial := make([]float64, len(cov)-1)
	poly.Levinson(make([]float64, len(partial)), partial, cov)
	n := float64(len(x))
	penalty := taper.Inflation(len(x)) * math.Log(n) / n
	var (
		order     int
		bic, best float64
	)
	for k, r := range partial {
		if bic += math.Log(1-r*r) + penalty; bic < best {
			order, best = k+1, bic
		}
	}
	ar := make([]float64, order)
	poly.Levinson(ar, nil, cov)
	return centered(ar, x)
}

// centered is the filter whose errors on x have the median 0.
func centered(ar, x []float64) filter {
	f := filter{ar: ar}
	errors := drawn(len(x)-len(ar), func(i int) float64 { return f.error(x, i+len(ar)) })
	f.constant = errors[len(errors)/2]
	return f
}

func (f filter) error(x []float64, t int) float64 {
	e := x[t] - f.constant
	for j, c := range f.ar {
		e -= c * x[t-1-j]
	}
	return e
}

// errors are those of x from the first value that has enough before it.
func (f filter) errors(x []float64) []float64 {
	p := len(f.ar)
	e := slices.Clone(x[p:])
	floats.AddConst(-f.constant, e)
	for j, c := range f.ar {
		floats.AddScaled(e, -c, x[p-1-j:len(x)-1-j])
	}
	return e
}

// drawn returns n values in rising order or, of very many, a sample. That steps
// by the golden ratio, which no season keeps time with.
func drawn(n int, value func(i int) float64) []float64 {
	sample := make([]float64, min(n, mostDrawn))
	for i := range sample {
		at := i
		if n > mostDrawn {
			_, turn := math.Modf(float64(i) * math.Phi)
			at = int(turn * float64(n))
		}
		sample[i] = value(at)
	}
	slices.Sort(sample)
	return sample
}

// sizes is [drawn] for absolute values.
func sizes(e []float64) []float64 {
	return drawn(len(e), func(i int) float64 { return math.Abs(e[i]) })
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
