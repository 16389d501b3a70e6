package fft

import "math/cmplx"

// turn multiplies the data by the twiddles, a matrix of the same shape whose
// rows are a multiple of 4, and transposes them.
func (s *scratch) turn(twiddles []quad, width int) {
	dst, src := s.step()
	dst, src = dst[:len(twiddles)], src[:len(twiddles)]
	height := len(twiddles) / width / 4
	if avx2 {
		turn(&dst[0], &src[0], &twiddles[0], height, width)
		return
	}
	for i := range height {
		for c := range width {
			for row := range 4 {
				x, w := &src[(4*i+row)*width+c], &twiddles[(4*i+row)*width+c]
				for l := range 4 {
					dst[(4*c+l)*height+i].set(row, x.at(l)*w.at(l))
				}
			}
		}
	}
}

// separate takes the transforms Z of columns a + ib, with a and b real. Each quad
// in rows k = 0..rows/2 becomes two: 2A[k] = Z[k] + Z*[−k] and 2B[k] = (Z[k] − Z*[−k])/i.
func (s *scratch) separate(rows, width int) {
	dst, src := s.step()
	dst, src = dst[:(rows/2+1)*2*width], src[:rows*width]
	if avx2 {
		separate(&dst[0], &src[0], rows, width)
		return
	}
	for k := range rows/2 + 1 {
		mirror := src[(rows-k)%rows*width:]
		for c := range width {
			x, y, a, b := &src[k*width+c], &mirror[c], &dst[2*(k*width+c)], &dst[2*(k*width+c)+1]
			for l := range 4 {
				u, v := x.at(l), cmplx.Conj(y.at(l))
				a.set(l, u+v)
				b.set(l, timesI(1, v-u))
			}
		}
	}
}

// conjugateProduct replaces each x by the conjugate of x·f.
func conjugateProduct(x, f []quad) {
	if f = f[:len(x)]; avx2 {
		product(&x[0], &f[0], len(x))
		return
	}
	for i := range x {
		for l := range 4 {
			x[i].set(l, cmplx.Conj(x[i].at(l)*f[i].at(l)))
		}
	}
}
