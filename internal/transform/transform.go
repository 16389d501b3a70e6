package transform

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
)

// Diff returns x[t] − x[t−lag] from t = lag on.
func Diff(x []float64, lag int) []float64 {
	out := make([]float64, len(x)-lag)
	for t := range out {
		out[t] = x[t+lag] - x[t]
	}
	return out
}

// Detrend returns x less its least-squares line.
func Detrend(x []float64) []float64 {
	residuals, _ := spec.Center(x)
	middle := float64(len(x)-1) / 2
	var cross, squares float64
	for t, v := range residuals {
		d := float64(t) - middle
		cross, squares = cross+d*v, squares+d*d
	}
	slope := cross / squares
	for t := range residuals {
		residuals[t] -= slope * (float64(t) - middle)
	}
	return residuals
}

// MovingMean returns the mean of the odd number of values centred on each one.
// The window is cut short at the ends.
func MovingMean(x []float64, window int) []float64 {
	n, reach := len(x), window/2
	// Sums restart with each block of one window, so that a series that spans
	// many orders of magnitude keeps its small values.
	head, tail := make([]float64, n), make([]float64, n)
	for t, v := range x {
		if head[t] = v; t%window != 0 {
			head[t] += head[t-1]
		}
	}
	for t := n - 1; t >= 0; t-- {
		if tail[t] = x[t]; t+1 < n && (t+1)%window != 0 {
			tail[t] += tail[t+1]
		}
	}
	means := make([]float64, n)
	for t := range means {
		from, to := max(t-reach, 0), min(t+reach, n-1)
		switch {
		case from%window == 0:
			means[t] = head[to]
		case from/window == to/window:
			means[t] = tail[from]
		default:
			means[t] = tail[from] + head[to]
		}
		means[t] /= float64(to - from + 1)
	}
	return means
}

// Means returns the mean of the values that are present from each bound up to the next, or NaN if none is.
// It also returns how many there are in each of the other bins.
func Means(x []float64, bounds []int) (means, counts []float64) {
	means = make([]float64, len(bounds)-1)
	for k := range means {
		var count float64
		for _, v := range x[bounds[k]:bounds[k+1]] {
			if !math.IsNaN(v) {
				count++
				means[k] += (v - means[k]) / count // exact where the values are equal
			}
		}
		if count == 0 {
			means[k] = math.NaN()
		} else {
			counts = append(counts, count)
		}
	}
	return means, counts
}

// LessLine returns y less its least-squares line on the times t, which may be uneven.
func LessLine(t, y []float64) []float64 {
	level, slope := stat.LinearRegression(t, y, nil, false)
	rest := make([]float64, len(y))
	for i, v := range y {
		rest[i] = v - level - slope*t[i]
	}
	return rest
}

// FlushRounding makes a result constant, in place, if all that varies in it is the
// rounding error of its source, so that no test takes that for data. Missing values stay so.
func FlushRounding(result, source []float64) []float64 {
	first, lo, hi, size := math.NaN(), math.Inf(1), math.Inf(-1), 0.0
	for _, v := range slices.Backward(result) {
		if !math.IsNaN(v) {
			first, lo, hi = v, min(lo, v), max(hi, v)
		}
	}
	for _, v := range source {
		if math.Abs(v) > size {
			size = math.Abs(v)
		}
	}
	for t := 0; t < len(result) && hi-lo <= 2e-15*size; t++ {
		if !math.IsNaN(result[t]) {
			result[t] = first
		}
	}
	return result
}
