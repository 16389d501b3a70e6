package model

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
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

func (m arma) estimate(f *Fit, start []float64) error {
	var starts [][]float64
	if start != nil {
		starts = append(starts, m.inward(start, len(f.x)))
	} else if long, err := newLongAR(f, m.p+m.q); err != nil {
		return err
	} else {
		starts = long.starts(m.p, m.q)
	}
	w, err := m.whittle(f, len(f.x)/2)
	if err != nil {
		return err
	}
	if _, err := w.fit(f, starts); err != nil {
		return err
	}
	m.complete(f)
	return nil
}

// inward returns theta with any root at the unit circle moved off it. The
// likelihood is level across the circle, so a search that began there would stay.
func (m arma) inward(theta []float64, length int) []float64 {
	theta, radius := slices.Clone(theta), 1-1/float64(length)
	poly.Stabilize(theta[:m.p], poly.AR, radius)
	poly.Stabilize(theta[m.p:], poly.MA, radius)
	return theta
}

// onCircle is the modulus from which an inverse root makes a peak or a dip narrower than the grid of frequencies.
func onCircle(length int) float64 { return min(1-0.1/float64(length), 0.99999) }

// complete finishes a fit that has its coefficients.
func (m arma) complete(f *Fit) {
	f.process = m
	switch {
	case !poly.Stable(f.theta[:m.p], poly.AR, onCircle(len(f.x))):
		f.warn(advice.Warn(advice.ARRoot, "The AR part has a root on the unit circle, where standard errors do not hold."),
			advice.Simpler())
	case !poly.Stable(f.theta[m.p:], poly.MA, onCircle(len(f.x))):
		f.warn(advice.Warn(advice.MARoot, "The MA part has a root on the unit circle, where standard errors do not hold."),
			advice.Try("If the series was differenced, take one difference fewer."), advice.Simpler())
	}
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
	return w.from(m.inward(f.theta, len(f.x))), nil
}

func (m arma) describe(f *Fit, s *Summary) { describeWhittle(m, f, s) }
