package change

import (
	"math"
	"slices"
)

// longestMemory is the highest order of the autoregression that whitens a series.
const longestMemory = 32

// whitener returns the coefficients of an autoregression that leaves x, whose mean is 0, close to white.
func whitener(x []float64) []float64 {
	n := len(observed(x))
	return burg(x, 0, min(longestMemory, n/8))
}

// burg fits an autoregression by Burg's method, which is stable and resolves tones,
// on the runs of x between its gaps. Hannan and Quinn's criterion chooses the order.
// An order whose lags are at hand for under a third of the values, or for too few to test, is not tried.
func burg(x []float64, least, most int) (phi []float64) {
	forward, backward := slices.Clone(x), slices.Clone(x)
	n := float64(len(observed(x)))
	penalty := 2 * math.Log(math.Log(n))
	var current []float64
	var score, best float64
	for order := 1; order <= most; order++ {
		forward, backward = forward[1:], backward[:len(backward)-1]
		var cross, squares, pairs float64
		for t, f := range forward {
			if b := backward[t]; !math.IsNaN(f + b) {
				cross, squares, pairs = cross+f*b, squares+f*f+b*b, pairs+1
			}
		}
		if pairs < n/3 || pairs < min(n, minLength)*3/4 || !(squares > 0) {
			break
		}
		k := min(max(2*cross/squares, -1+1e-9), 1-1e-9)
		for t, f := range forward {
			forward[t], backward[t] = f-k*backward[t], backward[t]-k*f
		}
		next := append(slices.Clone(current), k)
		for j := range current {
			next[j] -= k * current[len(current)-1-j]
		}
		current, score = next, score+pairs*math.Log(1-k*k)+penalty
		if order <= least || score < best {
			phi, best = current, score
		}
	}
	return phi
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

// observed returns the values that are not missing, closed up. It may be x itself.
func observed(x []float64) []float64 {
	if !slices.ContainsFunc(x, math.IsNaN) {
		return x
	}
	return slices.DeleteFunc(slices.Clone(x), math.IsNaN)
}

// places returns the indices of the values that are not missing.
func places(x []float64) []int {
	at := make([]int, 0, len(x))
	for t, v := range x {
		if !math.IsNaN(v) {
			at = append(at, t)
		}
	}
	return at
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
