package model

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// GivenARMA is the ARMA model with these coefficients. Only its mean and
// innovation variance are estimated.
func GivenARMA(ar, ma []float64) Model {
	return Model{given{filter{len(ar), len(ma)}, slices.Concat(ar, ma)}}
}

type given struct {
	filter
	theta []float64
}

func (m given) String() string { return "the given " + m.filter.String() }

func (m given) check(length int) error {
	if err := checkOrders(m, m.p, m.q, mostAROrder, length/2-1, length); err != nil {
		return err
	}
	if !poly.Stable(m.theta[:m.p], poly.AR, 1) || !poly.Stable(m.theta[m.p:], poly.MA, 1) {
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v is not causal and invertible", m),
			Cure: "give finite coefficients whose polynomials have every root outside the unit circle"}
	}
	return nil
}

func (m given) estimate(f *Fit, _ []float64) error {
	periodogram, err := spec.Periodogram(f.x, f.taper)
	if err != nil {
		return err
	}
	level, err := m.solver(f, len(periodogram.Density))
	if err != nil {
		return err
	}
	refit, err := level.refit(periodogram.Density)
	f.process, f.theta, f.variance = m, append([]float64{}, m.theta...), refit.Variance
	return err
}

func (m given) describe(f *Fit, s *Summary) {
	s.Method = "given coefficients"
	s.setCriteria(0)
	s.setCoefficients(f, make([]float64, len(m.theta)))
}

func (m given) solver(f *Fit, n int) (solver, error) {
	table, err := m.cosines(f, n)
	if err != nil {
		return nil, err
	}
	shape := make([]float64, n)
	newARMALikelihood(m.p, m.q, n, table).value(m.theta, shape, shape)
	return leveler{shape, make([]float64, n)}, nil
}
