package fft

import (
	"math"
	"math/cmplx"
)

// direct transforms a real series laid out in R rows of C values:
//
//	X[k + R·l] = Σₜ exp(−2πi·lt/C) · exp(−2πi·kt/n) · Σⱼ exp(−2πi·kj/R) · x[C·j + t].
//
// Real data halve both sums, at odd lengths too. The inner one takes two columns
// as one complex column. The outer one is needed only for k up to R/2, since
// X[n−k] is the conjugate of X[k].
type direct struct {
	rows, length  int // R and C
	width, turned int // of the matrix before and after it is transposed
	inner, outer  columns
	twiddles      []quad
}

// widths is those of a direct transform.
func widths(rows, length int) (width, turned int) { return quads((length + 1) / 2), quads(rows/2 + 1) }

// bestRows returns the divisor of n that makes the direct transform cheapest,
// and about how many cycles it takes: +Inf if a factor of n has no pass.
func bestRows(n int) (best int, least float64) {
	least = math.Inf(1)
	for d := 1; d*d <= n; d++ {
		if n%d != 0 {
			continue
		}
		for _, rows := range [2]int{d, n / d} {
			length := n / rows
			width, turned := widths(rows, length)
			// Rows are padded to whole quads, and starting on one has a cost of its own.
			moves := 3*rows*width + 8*8*width*turned + 12*(rows+length)
			if cost := columnsCost(rows, width) + columnsCost(length, turned) + float64(moves); cost < least {
				best, least = rows, cost
			}
		}
	}
	return best, least
}

func newDirect(rows, length int) *direct {
	d := &direct{rows: rows, length: length}
	d.width, d.turned = widths(rows, length)
	d.inner, d.outer = newColumns(rows, d.width), newColumns(length, d.turned)
	d.twiddles = make([]quad, 4*d.turned*2*d.width)
	newRoots(rows*length).fill(d.twiddles, 2*d.width, rows/2+1, length, 0.5)
	return d
}

func (d *direct) size() int { return len(d.twiddles) }

func (d *direct) apply(dst []complex128, x []float64, s *scratch) {
	d.load(s.data, x)
	d.inner.apply(s)
	s.separate(d.rows, d.width)
	s.turn(d.twiddles, 2*d.width)
	d.outer.apply(s)
	d.store(dst, s.data)
}

// load makes a quad of each eight values in a row, and pads the last with zeros.
func (d *direct) load(matrix []quad, x []float64) {
	for j := range d.rows {
		row, values := matrix[j*d.width:][:d.width], x[j*d.length:][:d.length]
		for c := range d.length / 8 {
			q := quad(values[8*c:]) // by way of a variable, the copy is no call
			row[c] = q
		}
		if left := d.length % 8; left > 0 {
			row[d.width-1] = quad{}
			copy(row[d.width-1][:], values[d.length-left:])
		}
	}
}

// store takes the first half of each R coefficients from row l, and the rest from its mirror image.
func (d *direct) store(dst []complex128, matrix []quad) {
	for l := 0; len(dst) > 0; l++ {
		out := dst[:min(d.rows, len(dst))]
		half := min(d.rows/2+1, len(out))
		unpack(out[:half], matrix[l*d.turned:])
		unpackMirrored(out[half:], matrix[(d.length-1-l)*d.turned:], d.rows-half)
		dst = dst[len(out):]
	}
}

// unpack sets dst[k] to number k of a row.
func unpack(dst []complex128, row []quad) {
	for ; len(dst) >= 4; dst, row = dst[4:], row[1:] {
		q := &row[0]
		dst[0], dst[1], dst[2], dst[3] = q.at(0), q.at(1), q.at(2), q.at(3)
	}
	for k := range dst {
		dst[k] = at(row, k)
	}
}

// unpackMirrored sets dst[k] to the conjugate of number first−k of a row.
func unpackMirrored(dst []complex128, row []quad, first int) {
	for i := first; len(dst) > 0; {
		if q := &row[i>>2]; i&3 == 3 && len(dst) >= 4 {
			dst[0], dst[1], dst[2], dst[3] = cmplx.Conj(q.at(3)), cmplx.Conj(q.at(2)), cmplx.Conj(q.at(1)), cmplx.Conj(q.at(0))
			dst, i = dst[4:], i-4
		} else {
			dst[0] = cmplx.Conj(q.at(i & 3))
			dst, i = dst[1:], i-1
		}
	}
}
