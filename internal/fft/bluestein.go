package fft

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
)

// chirp is Bluestein's transform. Since 2kt = k² + t² − (k−t)², a transform of
// any length is a convolution with exp(πi·t²/n), which can be done at a fast length.
type chirp struct {
	outputs int
	phase   []complex128 // exp(−πi·t²/n)
	filter  []complex128 // the transform of the conjugate phases, over its length
	work    []complex128
	plan    *fourier.CmplxFFT
}

// newChirp prepares the first outputs coefficients of a transform of length n.
func newChirp(n, outputs int) *chirp {
	size := FastLength(n + outputs - 1)
	c := &chirp{
		outputs: outputs,
		phase:   make([]complex128, n),
		filter:  make([]complex128, size),
		work:    make([]complex128, size),
		plan:    fourier.NewCmplxFFT(size),
	}
	for t := range n {
		// Reducing t² in integers keeps the angle exact for long series.
		turn := int64(t) * int64(t) % int64(2*n)
		sin, cos := math.Sincos(math.Pi * float64(turn) / float64(n))
		c.phase[t] = complex(cos, -sin)
		tap := complex(cos/float64(size), sin/float64(size))
		if t < outputs {
			c.filter[t] = tap
		}
		if t > 0 {
			c.filter[size-t] = tap
		}
	}
	c.plan.Coefficients(c.filter, c.filter)
	return c
}

func (c *chirp) transform(input func(t int) complex128) []complex128 {
	clear(c.work[len(c.phase):])
	for t, phase := range c.phase {
		c.work[t] = input(t) * phase
	}
	c.plan.Coefficients(c.work, c.work)
	for k, tap := range c.filter {
		c.work[k] = cmplx.Conj(c.work[k] * tap)
	}
	c.plan.Coefficients(c.work, c.work)
	out := make([]complex128, c.outputs)
	for k := range out {
		out[k] = cmplx.Conj(c.work[k]) * c.phase[k]
	}
	return out
}
