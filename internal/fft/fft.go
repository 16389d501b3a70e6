// Package fft computes discrete Fourier transforms in O(n log n) at every
// length. Its functions are safe for concurrent use and leave their input alone.
//
// gonum does the work. Its cost grows with the prime factors of the length, so
// a length with a large factor goes through Bluestein's convolution instead.
package fft

import (
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
)

// largestDirectFactor is about where gonum's pass for a general prime factor
// becomes dearer than Bluestein's three transforms.
const largestDirectFactor = 100

var (
	realPlans    = plans[*fourier.FFT]{make: fourier.NewFFT}
	complexPlans = plans[*fourier.CmplxFFT]{make: fourier.NewCmplxFFT}
	halfChirps   = plans[*chirp]{make: func(n int) *chirp { return newChirp(n, n/2+1) }}
	fullChirps   = plans[*chirp]{make: func(n int) *chirp { return newChirp(n, n) }}
)

// Real returns Σ x[t]·exp(−2πi·kt/n) for k = 0..n/2.
func Real(x []float64) []complex128 {
	n := len(x)
	if !factorsUpTo(n, largestDirectFactor) {
		plan := halfChirps.get(n)
		defer halfChirps.put(n, plan)
		return plan.transform(func(t int) complex128 { return complex(x[t], 0) })
	}
	plan := realPlans.get(n)
	defer realPlans.put(n, plan)
	return plan.Coefficients(nil, x)
}

// Repeated returns [Real] for many series of length n, on one goroutine. It keeps
// its tables however long they are, and each answer lasts until the next call.
func Repeated(n int) func(x []float64) []complex128 {
	switch {
	case n <= longestKept:
		return Real
	case !factorsUpTo(n, largestDirectFactor):
		plan := halfChirps.make(n)
		return func(x []float64) []complex128 {
			return plan.transform(func(t int) complex128 { return complex(x[t], 0) })
		}
	}
	plan, out := realPlans.make(n), make([]complex128, n/2+1)
	return func(x []float64) []complex128 { return plan.Coefficients(out, x) }
}

// Forward returns Σ z[t]·exp(−2πi·kt/n) for k = 0..n−1.
func Forward(z []complex128) []complex128 {
	n := len(z)
	if !factorsUpTo(n, largestDirectFactor) {
		plan := fullChirps.get(n)
		defer fullChirps.put(n, plan)
		return plan.transform(func(t int) complex128 { return z[t] })
	}
	plan := complexPlans.get(n)
	defer complexPlans.put(n, plan)
	return plan.Coefficients(nil, z)
}

// Inverse undoes [Forward], the division by n included.
func Inverse(z []complex128) []complex128 {
	scaled := make([]complex128, len(z))
	for k, v := range z {
		scaled[k] = complex(real(v)/float64(len(z)), -imag(v)/float64(len(z)))
	}
	out := Forward(scaled)
	for t, v := range out {
		out[t] = cmplx.Conj(v)
	}
	return out
}

// InverseReal undoes [Real] for a length n that came from [FastLength].
func InverseReal(z []complex128, n int) []float64 {
	plan := realPlans.get(n)
	defer realPlans.put(n, plan)
	x := plan.Sequence(nil, z)
	for t := range x {
		x[t] /= float64(n)
	}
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
