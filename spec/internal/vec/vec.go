package vec

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Dots writes to dst[u] the dot product of y with row u of rows, whose rows have the length of y.
func Dots(dst, rows, y []float64) {
	n := len(y)
	row := func(u int) []float64 { return rows[min(u, len(dst)-1)*n:][:n] }
	if !avx2 || n < 8 {
		for u := range dst {
			dst[u] = floats.Dot(row(u), y)
		}
		return
	}
	whole := n &^ 7
	for u := 0; u < len(dst); u += 3 {
		a, b, c := row(u), row(u+1), row(u+2)
		da, db, dc := dot3(&a[0], &b[0], &c[0], &y[0], whole)
		for j := whole; j < n; j++ {
			da, db, dc = da+a[j]*y[j], db+b[j]*y[j], dc+c[j]*y[j]
		}
		dst[min(u+2, len(dst)-1)], dst[min(u+1, len(dst)-1)], dst[u] = dc, db, da
	}
}

// Combine writes to dst a constant plus the sum of weights[u] times row u of
// rows, whose rows have the length of dst.
func Combine(dst []float64, constant float64, weights, rows []float64) {
	n := len(dst)
	rows = rows[:len(weights)*n]
	if avx2 && n >= 16 && len(weights) > 0 {
		combine(&dst[0], n, constant, &weights[0], len(weights), &rows[0])
		return
	}
	for j := range dst {
		dst[j] = constant
	}
	for u, w := range weights {
		floats.AddScaled(dst, w, rows[u*n:][:n])
	}
}

// wide is how many of n values the AVX2 code takes, four at a time.
func wide(n int) int {
	if avx2 {
		return n &^ 3
	}
	return 0
}

// Invert replaces each x[j] by scale/max(x[j], floor).
func Invert(x []float64, scale, floor float64) {
	done := wide(len(x))
	if done > 0 {
		invert(&x[0], done, scale, floor)
	}
	for j := done; j < len(x); j++ {
		x[j] = scale / max(x[j], floor)
	}
}

// Modulate replaces each x[j] by f[j]·max(scale·x[j] + shift, floor).
func Modulate(x, f []float64, scale, shift, floor float64) {
	f = f[:len(x)]
	done := wide(len(x))
	if done > 0 {
		modulate(&x[0], &f[0], done, scale, shift, floor)
	}
	for j := done; j < len(x); j++ {
		x[j] = f[j] * max(scale*x[j]+shift, floor)
	}
}

// Largest returns the greatest absolute value in x, passing over NaN.
func Largest(x []float64) (most float64) {
	done := wide(len(x))
	if done > 0 {
		most = largest(&x[0], done)
	}
	for _, v := range x[done:] {
		if v = math.Abs(v); v > most {
			most = v
		}
	}
	return most
}

// Extent returns the least and the greatest of x, which is not empty, and the sum
// of each value less the first. If that sum is not finite, the other two mean nothing.
func Extent(x []float64) (lo, hi, sum float64) {
	lo, hi = x[0], x[0]
	done := wide(len(x))
	if done > 0 {
		lo, hi, sum = extent(&x[0], done, x[0])
	}
	for _, v := range x[done:] {
		lo, hi, sum = min(lo, v), max(hi, v), sum+(v-x[0])
	}
	return lo, hi, sum
}

// Lagged writes Σ y[t]·y[t+u] to dst[u]. It takes no more lags than y has values.
func Lagged(dst, y []float64) {
	u := 0
	for ; avx2 && u+3 <= len(dst) && len(y)-u >= 10; u += 3 {
		whole := (len(y) - u - 2) &^ 7
		dst[u], dst[u+1], dst[u+2] = dot3(&y[u], &y[u+1], &y[u+2], &y[0], whole)
		for v := u; v < u+3; v++ {
			for t := whole; t+v < len(y); t++ {
				dst[v] += y[t] * y[t+v]
			}
		}
	}
	for ; u < len(dst); u++ {
		dst[u] = floats.Dot(y[u:], y[:len(y)-u])
	}
}

// Rotate adds gain·k to a, and then replaces k and l by k − turn·l and l − turn·k.
func Rotate(a, k, l []float64, gain, turn float64) {
	a, l = a[:len(k)], l[:len(k)]
	done := wide(len(k))
	if done > 0 {
		rotate(&a[0], &k[0], &l[0], done, gain, turn)
	}
	for j := done; j < len(k); j++ {
		a[j], k[j], l[j] = a[j]+gain*k[j], k[j]-turn*l[j], l[j]-turn*k[j]
	}
}
