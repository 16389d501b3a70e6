package spec

import (
	"fmt"
	"math"
)

// Taper is the proportion ρ of a series that a split cosine bell scales down,
// half of it at each end. It keeps a spectrum's peaks from leaking into its
// troughs. The zero value is [DefaultTaper], while a result that
// records the proportion 0 was made with [NoTaper].
type Taper float64

// The two tapers that are not their own proportion.
const (
	DefaultTaper Taper = 0  // the proportion 0.1
	NoTaper      Taper = -1 // leaves the series as it is
)

// Proportion returns ρ.
func (t Taper) Proportion() float64 {
	switch t {
	case DefaultTaper:
		return 0.1
	case NoTaper:
		return 0
	}
	return float64(t)
}

// weight is hₜ, taken at the middle of observation i of n.
func (t Taper) weight(i, n int) float64 {
	u := (float64(min(i, n-1-i)) + 0.5) / float64(n)
	if rho := t.Proportion(); u < rho/2 {
		return (1 - math.Cos(2*math.Pi*u/rho)) / 2
	}
	return 1
}

// moments returns Σh² and Σh⁴.
func (t Taper) moments(n int) (h2, h4 float64) {
	h2, h4 = float64(n), float64(n)
	for i := 0; i < n/2; i++ {
		h := t.weight(i, n)
		if h == 1 {
			break
		}
		h2 -= 2 * (1 - h*h)
		h4 -= 2 * (1 - h*h*h*h)
	}
	return h2, h4
}

// Inflation is γ = T·Σh⁴/(Σh²)², the factor by which the taper raises the
// variance of an average of periodogram ordinates of a series of that length.
func (t Taper) Inflation(length int) float64 {
	h2, h4 := t.moments(length)
	return float64(length) * h4 / (h2 * h2)
}

// apply returns x centred and tapered, and Σh².
func (t Taper) apply(x []float64) ([]float64, float64, error) {
	if rho := t.Proportion(); !(rho >= 0 && rho <= 1) {
		return nil, 0, &Error{ErrArgument, fmt.Sprintf("the taper %g is not a proportion between 0 and 1", rho), "write 10% as 0.1"}
	}
	y, _ := Center(x)
	n := len(y)
	for i := 0; i < n/2; i++ {
		h := t.weight(i, n)
		if h == 1 {
			break
		}
		y[i] *= h
		y[n-1-i] *= h
	}
	h2, _ := t.moments(n)
	return y, h2, nil
}
