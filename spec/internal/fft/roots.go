package fft

import (
	"math"
	"math/bits"
)

// root returns exp(−2πi·j/n) for j from 0. Whole quarter turns are taken off in
// integers, so they are exact, and the angle that is left is at most π/4.
func root(j, n int) complex128 {
	quarters := (4*j + n/2) / n
	sin, cos := math.Sincos(math.Pi / 2 * float64(4*j-quarters*n) / float64(n))
	return complex(cos, -sin) * [4]complex128{1, -1i, -1, 1i}[quarters%4]
}

// roots gives each [root] of one order as the product of two of about 2√n, which
// costs a rounding and saves nearly all the sines.
type roots struct {
	shift        uint
	coarse, fine []complex128
}

func newRoots(n int) *roots {
	shift := uint(bits.Len(uint(n)) / 2)
	r := &roots{shift, make([]complex128, n>>shift+1), make([]complex128, 1<<shift)}
	for j := range r.coarse {
		r.coarse[j] = root(j<<shift, n)
	}
	for j := range r.fine {
		r.fine[j] = root(j, n)
	}
	return r
}

// at is for j from 0 to n.
func (r *roots) at(j int) complex128 { return r.coarse[j>>r.shift] * r.fine[j&(len(r.fine)-1)] }

// fill writes scale·exp(−2πi·kt/n) to row k and column t of a matrix, for the first rows and columns.
func (r *roots) fill(matrix []quad, width, rows, columns int, scale float64) {
	for k := range rows {
		row := matrix[k*width:][:width]
		for t := range columns {
			set(row, t, times(scale, r.at(k*t)))
		}
	}
}
