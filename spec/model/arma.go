package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// MA is the moving average of order q: [ARMA](0, q).
func MA(q int) Model { return ARMA(0, q) }

// ARMA is the ARMA(p, q) model, fitted by Whittle's likelihood. The fit is
// causal and invertible. With q = 0 it is [AR].
func ARMA(p, q int) Model {
	if q == 0 {
		return AR(p)
	}
	return Model{arma{filter{p, q}}}
}

type arma struct{ filter }

func (m arma) check(length int) error {
	return checkOrders(m, m.p, m.q, mostWhittleOrder, mostCoefficients(length), length)
}

func (m arma) estimate(f *Fit, start []float64) (err error) {
	starts := [][]float64{start}
	if start == nil {
		if starts, err = armaStarts(f.x, m.p, m.q, f.taper); err != nil {
			return err
		}
	}
	w, err := m.whittle(f, len(f.x)/2)
	if err != nil {
		return err
	}
	if _, err := w.fit(f, starts); err != nil {
		return err
	}
	f.process = m
	// A root this near the unit circle makes a peak or a dip narrower than the grid of frequencies.
	nearUnit := min(1-0.1/float64(len(f.x)), 0.99999)
	switch {
	case !poly.Stable(f.theta[:m.p], poly.AR, nearUnit):
		f.warnings = append(f.warnings,
			"The AR part has a root on the unit circle, where standard errors do not hold. Difference the series, or lower the order.")
	case !poly.Stable(f.theta[m.p:], poly.MA, nearUnit):
		f.warnings = append(f.warnings,
			"The MA part has a root on the unit circle, where standard errors do not hold. The series may have been differenced once too often, or the order may be too high.")
	}
	return nil
}

func (m arma) whittle(f *Fit, n int) (*whittle, error) {
	table, err := m.cosines(f, n)
	if err != nil {
		return nil, err
	}
	return newWhittle(m, newARMALikelihood(m.p, m.q, n, table), m.p+m.q, spec.Frequencies(len(f.x))[:n]), nil
}

func (m arma) solver(f *Fit, n int) (solver, error) {
	w, err := m.whittle(f, n)
	if err != nil {
		return nil, err
	}
	return w.from(f.theta), nil
}

func (m arma) describe(f *Fit, s *Summary) { describeWhittle(m, f, s) }

// armaStarts returns points to search from, since the likelihood can have
// several maxima: the ARMA model that best matches the impulse response of a
// long autoregression, the best pure autoregression, and white noise.
func armaStarts(x []float64, p, q int, taper spec.Taper) ([][]float64, error) {
	long := min(max(2*(p+q), int(10*math.Log10(float64(len(x))))), len(x)/3)
	cov, err := spec.Autocovariances(x, long, taper)
	if err != nil {
		return nil, err
	}
	pure := make([]float64, p+q)
	poly.Levinson(pure[:p], nil, cov)
	starts := [][]float64{pure}
	if p > 0 && q > 0 {
		starts = append(starts, make([]float64, p+q))
	}
	phi := make([]float64, long)
	if q == 0 || poly.Levinson(phi, nil, cov) == 0 {
		return starts, nil
	}

	// After p leading zeros comes ψ. Past lag q it follows the AR recursion alone.
	response := make([]float64, p+1+q+long)
	psi := response[p:]
	psi[0] = 1
	poly.Filter(psi, phi, nil)
	matched := make([]float64, p+q)
	if p > 0 {
		past := mat.NewDense(long, p, nil)
		for k := range long {
			for i := range p {
				past.Set(k, i, response[p+q+k-i])
			}
		}
		if mat.NewVecDense(p, matched[:p]).SolveVec(past, mat.NewVecDense(long, psi[q+1:])) != nil {
			return starts, nil
		}
	}
	for k := 1; k <= q; k++ {
		matched[p+k-1] = psi[k]
		for i, c := range matched[:p] {
			matched[p+k-1] -= c * response[p+k-1-i]
		}
	}
	if poly.Stabilize(matched[:p], poly.AR, 0.99) && poly.Stabilize(matched[p:], poly.MA, 0.99) {
		starts = slices.Insert(starts, 0, matched)
	}
	return starts, nil
}
