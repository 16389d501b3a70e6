package fft

// Real returns Σ x[t]·exp(−2πi·kt/n) for k = 0..n/2.
func Real(x []float64) []complex128 {
	p := kept.get(len(x))
	s := p.idle.Get().(*scratch)
	defer p.idle.Put(s)
	return p.transform(make([]complex128, len(x)/2+1), x, s)
}

// Repeated returns [Real] for many series of length n, on one goroutine. It
// allocates nothing more, so each answer lasts until the next call.
func Repeated(n int) func(x []float64) []complex128 {
	p, out := kept.get(n), make([]complex128, n/2+1)
	s := p.idle.Get().(*scratch)
	return func(x []float64) []complex128 { return p.transform(out, x, s) }
}

// InverseReal undoes [Real] for a series of length n. The real part of a
// transform less its imaginary part is Hartley's transform, which is its own inverse.
func InverseReal(z []complex128, n int) []float64 {
	x := make([]float64, n)
	hartley := func(z []complex128, scale float64) {
		for k, v := range z {
			if k == 0 || 2*k == n {
				x[k] = scale * real(v)
			} else {
				x[k], x[n-k] = scale*(real(v)-imag(v)), scale*(real(v)+imag(v))
			}
		}
	}
	hartley(z, 1/float64(n))
	hartley(Real(x), 1)
	return x
}

// FastLength returns the least even length from n up with no prime factor above 5.
func FastLength(n int) int {
	for n += n % 2; !factorsUpTo(n, 5); n += 2 {
	}
	return n
}

// factorsUpTo reports whether no prime factor of n exceeds limit.
func factorsUpTo(n, limit int) bool {
	for p := 2; p <= limit && n > 1; p++ {
		for n%p == 0 {
			n /= p
		}
	}
	return n <= 1
}
