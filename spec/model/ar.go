package model

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cosine"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// AR is the autoregression of order p, fitted by Yule-Walker on tapered
// autocovariances. The fit is always causal. AR(0) is white noise.
func AR(p int) Model { return Model{yuleWalker{filter{p: p}}} }

type yuleWalker struct{ filter }

func (m yuleWalker) check(length int) error {
	return checkOrders(m, m.p, 0, mostAROrder, mostCoefficients(length), length)
}

func (m yuleWalker) estimate(f *Fit, _ []float64) error {
	cov, err := spec.Autocovariances(f.x, m.p, f.taper)
	if err != nil {
		return err
	}
	return m.solve(f, cov)
}

// solve completes the fit from the tapered autocovariances.
func (m yuleWalker) solve(f *Fit, cov []float64) error {
	f.process, f.parameters, f.theta = m, m.p, make([]float64, m.p)
	if f.variance = poly.Levinson(f.theta, nil, cov); f.variance <= exactFit*cov[0] {
		return errExactFit(f.model)
	}
	return nil
}

func (m yuleWalker) describe(f *Fit, s *Summary) {
	s.Method = "Yule-Walker"
	s.setCriteria(m.p)
	s.setCoefficients(f, m.variances(f))
}

// variances are those of the coefficients: γ·σ²·Γ⁻¹/T, with Γ the matrix of
// autocovariances. They are 0 if it has no inverse.
func (m yuleWalker) variances(f *Fit) []float64 {
	variances := make([]float64, m.p)
	cov, err := spec.Autocovariances(f.x, m.p, f.taper)
	if err != nil || m.p == 0 {
		return variances
	}
	gamma := mat.NewSymDense(m.p, nil)
	for i := range m.p {
		for j := range i + 1 {
			gamma.SetSym(i, j, cov[i-j]/f.variance)
		}
	}
	if inverse, ok := invert(gamma); ok {
		inflation := f.taper.Inflation(len(f.x))
		for i := range variances {
			variances[i] = inflation * inverse[i*m.p+i] / float64(len(f.x))
		}
	}
	return variances
}

func (m yuleWalker) solver(f *Fit, n int) (solver, error) {
	table, err := m.cosines(f, n)
	return newLevinson(table, m.p, n), err
}

var errNotPositive = errors.New("its autocovariances are not positive definite")

// levinson solves the Yule-Walker equations on the autocovariances (2π/n)·Σ Iⱼ·cos(uλⱼ).
type levinson struct {
	table             cosine.Table
	cov, phi, density []float64
}

func newLevinson(table cosine.Table, p, n int) *levinson {
	return &levinson{table, make([]float64, p+1), make([]float64, p), make([]float64, n)}
}

func (r *levinson) clone() solver { return newLevinson(r.table, len(r.phi), len(r.density)) }

func (r *levinson) cost() float64 {
	n, k := float64(len(r.density)), float64(len(r.phi))
	return n*(10+k) + k*k
}

func (r *levinson) refit(ordinates []float64) (Refit, error) {
	r.table.Project(r.cov, ordinates)
	variance := poly.Levinson(r.phi, nil, r.cov) * 2 * math.Pi / float64(len(ordinates))
	if !(variance > 0) {
		return Refit{}, errNotPositive
	}
	floor := expandGain(r.density, r.table, r.cov, r.phi, poly.AR)
	vec.Invert(r.density, variance/(2*math.Pi), floor)
	return Refit{r.phi, r.density, variance}, nil
}
