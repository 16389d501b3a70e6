package change

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/vec"
)

// longestMemory is the highest order of the autoregression that whitens a series.
const longestMemory = 32

// whitener returns the coefficients of an autoregression that leaves x, whose mean is 0, close to white.
func whitener(x []float64) []float64 {
	return autoregression(x, 0, min(longestMemory, burg.Present(x)/8))
}

// whitened returns what that autoregression misses, closed up.
func whitened(x []float64) []float64 { return vec.Observed(residuals(x, whitener(x))) }

// autoregression returns the coefficients that fit x between its gaps. Hannan and Quinn's criterion chooses the order.
// An order whose lags are at hand for under a third of the values, or for too few to test, is not tried.
func autoregression(x []float64, least, most int) []float64 {
	n := float64(burg.Present(x))
	return burg.Search{
		Least: least, Most: most, Penalty: 2 * math.Log(math.Log(n)), Fewest: max(n/3, min(n, minLength)*3/4),
	}.Fit(x).Coefficients()
}

// residuals returns what the autoregression misses, with NaN where it lacks a value or a lag.
func residuals(x, phi []float64) []float64 {
	e := slices.Clone(x)
	for j, c := range phi {
		e[j] = math.NaN()
		later := e[j+1:]
		for t, v := range x[:len(later)] {
			later[t] -= c * v
		}
	}
	return e
}

// places returns the indices of the values that are not missing.
func places(x []float64) []int {
	return vec.Where(len(x), func(t int) bool { return !math.IsNaN(x[t]) })
}

// cumulate returns the sums of the first 0, 1, ... values, in the room of dst.
func cumulate(dst, x []float64) []float64 {
	dst = slices.Grow(dst[:0], len(x)+1)[:len(x)+1]
	sum := 0.0
	dst[0] = 0
	for t, v := range x {
		sum += v
		dst[t+1] = sum
	}
	return dst
}
