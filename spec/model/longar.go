package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// longAR is an autoregression of high order, from which searches for ARMA models start.
type longAR struct {
	cov, partial []float64
	phi          []float64 // nil if it predicts the series without error
}

// newLongAR serves models with up to that many coefficients.
func newLongAR(f *Fit, coefficients int) (longAR, error) {
	order := min(max(2*coefficients, int(10*math.Log10(float64(len(f.x))))), len(f.x)/3)
	cov, err := spec.Autocovariances(f.x, order, f.taper)
	if err != nil {
		return longAR{}, err
	}
	phi, partial := make([]float64, order), make([]float64, order)
	if poly.Levinson(phi, partial, cov) == 0 {
		phi = nil
	}
	return longAR{cov, partial, phi}, nil
}

// leastAIC is that of the best autoregression up to this order.
func (l longAR) leastAIC(length int, tapered float64) float64 {
	variance := l.cov[0]
	least := AIC.score(length, tapered, variance, 0)
	for k, r := range l.partial {
		variance *= max(1-r*r, 0)
		least = min(least, AIC.score(length, tapered, variance, k+1))
	}
	return least
}

// starts returns points to search from, since the likelihood can have several
// maxima: the matched model, the best pure autoregression, and white noise.
func (l longAR) starts(p, q int) [][]float64 {
	pure := make([]float64, p+q)
	poly.Levinson(pure[:p], nil, l.cov)
	starts := [][]float64{pure}
	if p > 0 && q > 0 {
		starts = append(starts, make([]float64, p+q))
	}
	if matched := l.match(p, q); matched != nil {
		starts = slices.Insert(starts, 0, matched)
	}
	return starts
}

// match returns the model with an MA part that best matches the impulse response, or nil.
func (l longAR) match(p, q int) []float64 {
	long := len(l.phi)
	if q == 0 || long == 0 {
		return nil
	}
	// After p leading zeros comes ψ. Past lag q it follows the AR recursion alone.
	response := make([]float64, p+1+q+long)
	psi := response[p:]
	psi[0] = 1
	poly.Filter(psi, l.phi, nil)
	matched := make([]float64, p+q)
	if p > 0 {
		past := mat.NewDense(long, p, nil)
		for k := range long {
			for i := range p {
				past.Set(k, i, response[p+q+k-i])
			}
		}
		if mat.NewVecDense(p, matched[:p]).SolveVec(past, mat.NewVecDense(long, psi[q+1:])) != nil {
			return nil
		}
	}
	for k := 1; k <= q; k++ {
		matched[p+k-1] = psi[k]
		for i, c := range matched[:p] {
			matched[p+k-1] -= c * response[p+k-1-i]
		}
	}
	if !poly.Stabilize(matched[:p], poly.AR, 0.99) || !poly.Stabilize(matched[p:], poly.MA, 0.99) {
		return nil
	}
	return matched
}
