package model

import (
	"math"
	"math/cmplx"
	"sync"

	"github.com/specnb/specnb/spec/internal/fft"
)

// factorization is the causal filter behind a family's spectrum, which gives it
// residuals and simulations. It is worked out on first use.
type factorization struct {
	once     sync.Once
	transfer []complex128
	err      error
}

// transfer returns the filter's transfer function on the grid of a transform of
// even length size, scaled so that its first impulse response is 1.
//
// This is Kolmogorov's factorisation: keep the causal half of the Fourier series of log f.
func (f *Fit) transfer(size int) ([]complex128, error) {
	frequencies := make([]float64, size/2+1)
	for k := range frequencies {
		// A family need not be defined at 0. There, 1/size gives log λ its right mean over the cell.
		frequencies[k] = min(max(2*math.Pi*float64(k), 1)/float64(size), math.Pi)
	}
	density, err := f.Density(frequencies)
	if err != nil {
		return nil, err
	}
	logs := make([]complex128, len(density))
	for k, v := range density {
		logs[k] = complex(math.Log(v), 0)
	}
	cepstrum := fft.InverseReal(logs, size)
	cepstrum[0] = 0
	cepstrum[size/2] /= 2
	clear(cepstrum[size/2+1:])
	transfer := fft.Real(cepstrum)
	for k, v := range transfer {
		transfer[k] = cmplx.Exp(v)
	}
	return transfer, nil
}

// paddedLength leaves room after n values for the filter to die away before it wraps round.
func paddedLength(n int) int { return fft.FastLength(2*n + 512) }

// filter runs the family's filter, or its inverse, round the circle of x,
// whose length came from paddedLength.
func (c *factorization) filter(f *Fit, x []float64, inverse bool) ([]float64, error) {
	var (
		transfer []complex128
		err      error
	)
	if len(x) == paddedLength(len(f.x)) {
		c.once.Do(func() { c.transfer, c.err = f.transfer(len(x)) })
		transfer, err = c.transfer, c.err
	} else {
		transfer, err = f.transfer(len(x))
	}
	if err != nil {
		return nil, err
	}
	z := fft.Real(x)
	for k, h := range transfer {
		if inverse {
			z[k] /= h
		} else {
			z[k] *= h
		}
	}
	return fft.InverseReal(z, len(x)), nil
}
