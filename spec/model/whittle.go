package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// rootRadius is the largest inverse root that a fit keeps: the likelihood's
// maximum can lie on the unit circle itself.
const rootRadius = 1 - 1e-6

// maximizeWhittle fits an ARMA model or a family, or the level of a given model.
func (f *Fit) maximizeWhittle(start []float64) error {
	periodogram, err := spec.Periodogram(f.x, f.taper)
	if err != nil {
		return err
	}
	starts, err := f.starts(start, periodogram.Frequencies)
	if err != nil {
		return err
	}
	f.theta = starts[0]
	r, err := f.newRefitter(len(periodogram.Density))
	if err != nil {
		return err
	}
	best, atEdge := math.Inf(1), false
	for _, start := range starts {
		r.startAt(start)
		// A later start must win clearly, so that rounding never picks between equal optima.
		if refit, err := r.maximize(periodogram.Density, fitTolerance); err == nil && r.search.loss() < best-1e-9 {
			best, atEdge = r.search.loss(), r.search.atEdge
			f.theta, f.variance, f.scale = slices.Clone(r.search.theta), refit.Variance, r.search.level
		}
	}
	if math.IsInf(best, 1) {
		return &spec.Error{Kind: spec.ErrNoConvergence, Cause: fmt.Sprintf("the fit of %v did not converge", f.model),
			Cure: "try a model with fewer parameters, or other starting values for a family"}
	}
	if atEdge {
		f.warnings = append(f.warnings, fmt.Sprintf(
			"The fit of %v stopped at the edge of its valid parameters, where standard errors and tests do not hold. Widen the family or transform its parameters.", f.model))
	}
	// A root this near the unit circle makes a peak or a dip narrower than the grid of frequencies.
	nearUnit := min(1-0.1/float64(len(f.x)), 0.99999)
	switch {
	case f.model.family != nil:
		f.factor = new(factorization)
	case f.model.method == given:
	case !poly.Stable(f.ar(), poly.AR, nearUnit):
		f.warnings = append(f.warnings,
			"The AR part has a root on the unit circle, where standard errors do not hold. Difference the series, or lower the order.")
	case !poly.Stable(f.ma(), poly.MA, nearUnit):
		f.warnings = append(f.warnings,
			"The MA part has a root on the unit circle, where standard errors do not hold. The series may have been differenced once too often, or the order may be too high.")
	}
	return nil
}

func (f *Fit) starts(known, frequencies []float64) ([][]float64, error) {
	m := f.model
	switch {
	case m.method == given:
		return [][]float64{m.given}, nil
	case known != nil:
		return [][]float64{known}, nil
	case m.family != nil:
		start := slices.Clone(m.family.Start())
		return [][]float64{start}, evaluate(make([]float64, len(frequencies)), m.family, start, frequencies)
	}
	return armaStarts(f.x, m.p, m.q, f.taper)
}
