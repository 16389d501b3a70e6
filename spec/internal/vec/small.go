package vec

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Power is |z|².
func Power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Map returns f of each value.
func Map(x []float64, f func(float64) float64) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = f(v)
	}
	return y
}

// Where returns the indices below n at which something holds, or nil if there are none.
func Where(n int, holds func(i int) bool) (at []int) {
	for i := range n {
		if holds(i) {
			at = append(at, i)
		}
	}
	return at
}

// Observed returns the values that are not NaN, closed up. It may be x itself.
func Observed(x []float64) []float64 {
	if !slices.ContainsFunc(x, math.IsNaN) {
		return x
	}
	return slices.DeleteFunc(slices.Clone(x), math.IsNaN)
}

// Padded returns a copy of x that zeros fill out to n values.
func Padded(x []float64, n int) []float64 {
	padded := make([]float64, n)
	copy(padded, x)
	return padded
}

// Rows returns so many rows of n zeros.
func Rows(count, n int) [][]float64 {
	rows := make([][]float64, count)
	for i := range rows {
		rows[i] = make([]float64, n)
	}
	return rows
}

// Standardize scales a centred series to the variance 1, in place, and returns the variance that it had.
func Standardize(z []float64) (variance float64) {
	variance = floats.Dot(z, z) / float64(len(z))
	floats.Scale(1/math.Sqrt(variance), z)
	return variance
}

// Cosines returns cos(lag·λ) at each frequency.
func Cosines(lag int, frequencies []float64) []float64 {
	return Map(frequencies, func(lambda float64) float64 { return math.Cos(float64(lag) * lambda) })
}

// Hann returns Hann's window for segments of n values. It starts at 0, and would be 0 again at n.
func Hann(n int) []float64 {
	window := make([]float64, n)
	for t := range window {
		window[t] = (1 - math.Cos(2*math.Pi*float64(t)/float64(n))) / 2
	}
	return window
}

// Bisect halves a range so many times, and returns the part in which below turns from true to false.
func Bisect(lo, hi float64, times int, below func(x float64) bool) (from, to float64) {
	for range times {
		if middle := (lo + hi) / 2; below(middle) {
			lo = middle
		} else {
			hi = middle
		}
	}
	return lo, hi
}
