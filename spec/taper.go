package spec

import (
	"fmt"
	"math"
	"sync/atomic"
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

// bell is a taper laid over a series of some length.
type bell struct {
	taper  Taper
	length int
	ramp   []float64 // hₜ from the start until it reaches 1, taken at the middle of each observation
	h2, h4 float64   // Σh² and Σh⁴
}

// lastBell spares each replicate of a bootstrap the cosines.
var lastBell atomic.Pointer[bell]

func (t Taper) over(n int) *bell {
	if b := lastBell.Load(); b != nil && b.taper == t && b.length == n {
		return b
	}
	b, rho := &bell{taper: t, length: n, h2: float64(n), h4: float64(n)}, t.Proportion()
	for i := range n / 2 {
		u := (float64(i) + 0.5) / float64(n)
		if !(u < rho/2) {
			break
		}
		h := (1 - math.Cos(2*math.Pi*u/rho)) / 2
		b.ramp, b.h2, b.h4 = append(b.ramp, h), b.h2-2*(1-h*h), b.h4-2*(1-h*h*h*h)
	}
	if b.ramp != nil {
		lastBell.Store(b)
	}
	return b
}

// Inflation is γ = T·Σh⁴/(Σh²)², the factor by which the taper raises the
// variance of an average of periodogram ordinates of a series of that length.
func (t Taper) Inflation(length int) float64 {
	b := t.over(length)
	return float64(length) * b.h4 / (b.h2 * b.h2)
}

// apply returns x centred and tapered, and Σh².
func (t Taper) apply(x []float64) ([]float64, float64, error) {
	if rho := t.Proportion(); !(rho >= 0 && rho <= 1) {
		return nil, 0, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the taper %g is not a proportion between 0 and 1", rho), Cure: "write 10% as 0.1"}
	}
	y, _ := Center(x)
	t.Scale(y)
	return y, t.over(len(y)).h2, nil
}

// Scale multiplies x by the taper, in place.
func (t Taper) Scale(x []float64) {
	for i, h := range t.over(len(x)).ramp {
		x[i] *= h
		x[len(x)-1-i] *= h
	}
}
