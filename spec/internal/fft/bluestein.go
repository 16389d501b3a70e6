package fft

import (
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
)

// chirp is Bluestein's transform. Since 2kt = k² + t² − (k−t)², a transform of
// any length is a convolution with exp(πi·t²/n), which can be done at a fast length.
//
// The real and imaginary parts are transformed apart: gonum takes less time over
// two real transforms than over one complex one.
type chirp struct {
	phase  []complex128    // exp(−πi·t²/n)
	filter [2][]complex128 // the transforms of the two parts of the conjugate phases, over their length

	plan    *fourier.FFT
	parts   [2][]float64
	spectra [2][]complex128
}

func newChirp(n int) *chirp {
	size := FastLength(n + n/2)
	c := &chirp{phase: make([]complex128, n), plan: fourier.NewFFT(size)}
	c.parts = [2][]float64{make([]float64, size), make([]float64, size)}
	for t := range n/2 + 1 {
		// Reducing t² in integers keeps the angle exact for long series.
		turn := int64(t) * int64(t) % int64(2*n)
		sin, cos := math.Sincos(math.Pi * float64(turn) / float64(n))
		if c.phase[t] = complex(cos, -sin); t > 0 {
			c.phase[n-t] = c.phase[t] * complex(float64(1-2*(n%2)), 0)
		}
	}
	scale := 1 / float64(size)
	for t, phase := range c.phase {
		cos, sin := scale*real(phase), -scale*imag(phase)
		if t <= n/2 {
			c.parts[0][t], c.parts[1][t] = cos, sin
		}
		if t > 0 {
			c.parts[0][size-t], c.parts[1][size-t] = cos, sin
		}
	}
	for i, part := range c.parts {
		c.filter[i] = c.plan.Coefficients(nil, part)
	}
	return c
}

// Coefficients is the method of [fourier.FFT].
func (c *chirp) Coefficients(dst []complex128, x []float64) []complex128 {
	for t, phase := range c.phase {
		c.parts[0][t], c.parts[1][t] = x[t]*real(phase), x[t]*imag(phase)
	}
	for i, part := range c.parts {
		clear(part[len(x):])
		c.spectra[i] = c.plan.Coefficients(c.spectra[i], part)
	}
	for k, re := range c.spectra[0] {
		im := c.spectra[1][k]
		c.spectra[0][k], c.spectra[1][k] = re*c.filter[0][k]-im*c.filter[1][k], re*c.filter[1][k]+im*c.filter[0][k]
	}
	for i, part := range c.parts {
		c.plan.Sequence(part, c.spectra[i])
	}
	if dst == nil {
		dst = make([]complex128, len(x)/2+1)
	}
	for k := range dst {
		dst[k] = complex(c.parts[0][k], c.parts[1][k]) * c.phase[k]
	}
	return dst
}
