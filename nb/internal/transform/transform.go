package transform

import "github.com/specnb/specnb/spec"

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
