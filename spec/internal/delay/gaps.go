package delay

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	bridged = 4  // the longest gap that is interpolated; a longer one is cut out of both series
	sweeps  = 30 // of the interpolation, which settles in a few where gaps are that short
)

// filled is a series in which each missing value is what an autoregression expects from both sides.
// That turns no phase.
type filled struct {
	values  []float64
	usable  []bool
	guessed []int     // the times that are usable though they had no value
	weights []float64 // by which the values at each distance predict one between them
}

func fill(x []float64, filter burg.Filter) filled {
	f := filled{values: slices.Clone(x), usable: slices.Repeat([]bool{true}, len(x))}
	for rest := vec.Where(len(x), func(t int) bool { return math.IsNaN(x[t]) }); len(rest) > 0; {
		first, count := rest[0], 1
		for count < len(rest) && rest[count] == first+count {
			count++
		}
		before, after := first-1, first+count
		if before < 0 {
			before = after
		} else if after == len(x) {
			after = before
		}
		for k, t := range rest[:count] {
			f.values[t] = x[before] + (x[after]-x[before])*float64(k+1)/float64(count+1)
			if f.usable[t] = count <= bridged; f.usable[t] {
				f.guessed = append(f.guessed, t)
			}
		}
		rest = rest[count:]
	}
	// The squared errors of prediction are least where Σ cₖ·xₜ₊ₖ = 0, for the autocovariance c of the filter.
	a := append([]float64{-1}, filter[:min(len(filter), mostOrder)].Coefficients()...)
	for k := 1; k < len(a); k++ {
		f.weights = append(f.weights, -floats.Dot(a[k:], a[:len(a)-k])/floats.Dot(a, a))
	}
	for range sweeps {
		for _, t := range f.guessed {
			f.values[t] -= f.surprise(t)
		}
	}
	return f
}

// surprise is a value less what its neighbours predict, or 0 too near an end.
func (f filled) surprise(t int) float64 {
	if t < len(f.weights) || t+len(f.weights) >= len(f.values) {
		return 0
	}
	v := f.values[t]
	for k, w := range f.weights {
		v -= w * (f.values[t-1-k] + f.values[t+1+k])
	}
	return v
}

// sharedError is the covariance that filling adds at lag 0, where both series miss the same times more
// often than by chance. It would draw a short delay towards 0.
func sharedError(x, y filled) float64 {
	if x.guessed == nil || y.guessed == nil {
		return 0
	}
	var products, known, shared float64
	for t := range x.values {
		_, first := slices.BinarySearch(x.guessed, t)
		_, second := slices.BinarySearch(y.guessed, t)
		if first && second {
			shared++
		} else if !first && !second && x.usable[t] && y.usable[t] {
			products, known = products+x.surprise(t)*y.surprise(t), known+1
		}
	}
	n := float64(len(x.values))
	return (shared - float64(len(x.guessed))*float64(len(y.guessed))/n) / n * products / max(known, 1)
}
