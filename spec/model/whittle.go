package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// whittle is the [solver] that searches for the best of Whittle's likelihood.
type whittle struct {
	*search
	likelihood
	model       linear
	frequencies []float64

	start, curvature []float64 // where searches begin, and the inverse Hessian there
	density          []float64
}

func newWhittle(model linear, l likelihood, parameters int, frequencies []float64) *whittle {
	n := len(frequencies)
	return &whittle{search: newSearch(l, parameters, n), likelihood: l, model: model, frequencies: frequencies, density: make([]float64, n)}
}

func (w *whittle) clone() solver {
	c := newWhittle(w.model, w.likelihood.clone(), len(w.theta), w.frequencies)
	c.start, c.curvature = w.start, w.curvature
	return c
}

// ridge keeps the first step of a search finite where AR and MA roots cancel.
const ridge = 1e-3

// from sets where searches begin, and returns w.
func (w *whittle) from(theta []float64) *whittle {
	w.start = slices.Clone(theta)
	w.curvature, _ = inverseInformation(w.model, theta, w.frequencies, ridge)
	return w
}

func (w *whittle) refit(ordinates []float64) (Refit, error) {
	return w.maximize(ordinates, replicateTolerance)
}

func (w *whittle) maximize(ordinates []float64, tolerance float64) (Refit, error) {
	if err := w.run(ordinates, w.start, w.curvature, tolerance); err != nil {
		return Refit{}, err
	}
	variance, ok := w.settle(w.search, ordinates)
	if !ok {
		return Refit{}, errNoConvergence
	}
	floats.ScaleTo(w.density, w.level, w.shape)
	return Refit{w.theta, w.density, variance * (2 * math.Pi * w.level)}, nil
}

// fit gives f the best coefficients that a search from any of the starts
// reaches on its periodogram. It returns the density over the shape.
func (w *whittle) fit(f *Fit, starts [][]float64) (level float64, err error) {
	if err := reserveSearch(len(f.x), len(w.theta)); err != nil {
		return 0, err
	}
	periodogram, err := spec.Periodogram(f.x, f.taper)
	if err != nil {
		return 0, err
	}
	best, atEdge := math.Inf(1), false
	for _, start := range starts {
		// A later start must win clearly, so that rounding never picks between equal optima.
		if refit, err := w.from(start).maximize(periodogram.Density, fitTolerance); err == nil && w.loss() < best-1e-9 {
			best, atEdge, level = w.loss(), w.atEdge, w.level
			f.theta, f.parameters, f.variance = slices.Clone(w.theta), len(w.theta), refit.Variance
		}
	}
	if math.IsInf(best, 1) {
		return 0, &spec.Error{Kind: spec.ErrNoConvergence, Cause: fmt.Sprintf("the fit of %v did not converge", f.model),
			Cure: "try a model with fewer parameters, or other starting values for a family"}
	}
	if atEdge {
		f.warn(advice.Warn(advice.AtEdge, "The fit of %v stopped at the edge of its valid parameters, where standard errors and tests do not hold.", f.model),
			advice.Try("Widen the family or transform its parameters."))
	}
	return level, nil
}

// describeWhittle is describe for any fit by Whittle's likelihood.
func describeWhittle(l linear, f *Fit, s *Summary) {
	k, length := len(f.theta), len(f.x)
	variances := make([]float64, k)
	if inverse, ok := inverseInformation(l, f.theta, spec.Frequencies(length), 0); ok {
		inflation := f.taper.Inflation(length)
		for i := range variances {
			variances[i] = inflation * inverse[i*k+i] / float64(length/2)
		}
	}
	s.Method = "Whittle's likelihood"
	s.setCriteria(k)
	s.setCoefficients(f, variances)
}
