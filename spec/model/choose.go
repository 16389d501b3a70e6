package model

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// mostAutoARMAOrder bounds a search that fits the square of that many models.
const mostAutoARMAOrder = 10

func (c Criterion) score(length int, variance float64, coefficients int) float64 {
	penalty := 2.0
	if c == BIC {
		penalty = math.Log(float64(length))
	}
	return float64(length)*math.Log(variance) + penalty*float64(coefficients)
}

// choose fits the order that an automatic model's criterion prefers.
func choose(x []float64, m Model, taper spec.Taper) (*Fit, error) {
	search := chooseAR
	if m.method == whittle {
		search = chooseARMA
	}
	f, curves, err := search(x, m, taper)
	if err != nil {
		return nil, err
	}
	least := math.Inf(1)
	for _, c := range curves {
		least = min(least, floats.Min(c.Y))
	}
	for _, c := range curves {
		floats.AddConst(-least, c.Y)
	}
	curves = append(curves, spec.Curve{Name: f.model.String(), Role: spec.Chosen, X: []float64{float64(f.model.p)}, Y: []float64{0}})
	f.criterion = &spec.Evidence{Title: "Choice of order", Domain: "AR order", Quantity: m.criterion.String() + " above the best", Curves: curves}
	return f, nil
}

func chooseAR(x []float64, m Model, taper spec.Taper) (*Fit, []spec.Curve, error) {
	most := m.p
	if most < 0 {
		most = min(int(10*math.Log10(float64(len(x)))), mostCoefficients(len(x)))
	}
	cov, err := spec.Autocovariances(x, most, taper)
	if err != nil {
		return nil, nil, err
	}
	partial := make([]float64, most)
	poly.Levinson(make([]float64, most), partial, cov)
	curve := spec.Curve{Name: m.criterion.String(), Role: spec.Observed}
	for p, variance := 0, cov[0]; p <= most && variance > exactFit*cov[0]; p++ {
		curve.X, curve.Y = append(curve.X, float64(p)), append(curve.Y, m.criterion.score(len(x), variance, p))
		if p < most {
			variance *= 1 - partial[p]*partial[p]
		}
	}
	f, err := estimate(x, AR(floats.MinIdx(curve.Y)), taper, nil)
	if err != nil {
		return nil, nil, err
	}
	f.notes = append(f.notes, fmt.Sprintf("The order was chosen by %v from 0 to %d.", m.criterion, len(curve.X)-1))
	return f, []spec.Curve{curve}, nil
}

func chooseARMA(x []float64, m Model, taper spec.Taper) (*Fit, []spec.Curve, error) {
	most := m.p
	if most < 0 {
		most = min(3, mostCoefficients(len(x))/2)
	} else if most > mostAutoARMAOrder {
		return nil, nil, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("a search of ARMA orders up to %d exceeds the limit of %d", most, mostAutoARMAOrder), Cure: "search fewer orders"}
	}
	var (
		best    *Fit
		least   = math.Inf(1)
		curves  []spec.Curve
		skipped []string
	)
	for q := range most + 1 {
		curve := spec.Curve{Name: fmt.Sprintf("MA order %d", q), Role: spec.Observed}
		for p := range most + 1 {
			candidate := Model{method: whittle, p: p, q: q}
			f, err := estimate(x, candidate, taper, nil)
			if errors.Is(err, spec.ErrNoConvergence) {
				skipped = append(skipped, fmt.Sprintf("The fit of %v did not converge, so it had no part in the choice.", candidate))
				continue
			} else if err != nil {
				return nil, nil, err
			}
			score := f.score(m.criterion)
			curve.X, curve.Y = append(curve.X, float64(p)), append(curve.Y, score)
			if score < least {
				best, least = f, score
			}
		}
		if curve.X != nil {
			curves = append(curves, curve)
		}
	}
	if best == nil {
		return nil, nil, &spec.Error{Kind: spec.ErrNoConvergence, Cause: "no ARMA fit converged", Cure: "fit an autoregression"}
	}
	best.notes = append(best.notes, fmt.Sprintf("The orders were chosen by %v from 0 to %d.", m.criterion, most))
	best.warnings = append(best.warnings, skipped...)
	return best, curves, nil
}

// score is the fit's information criterion.
func (f *Fit) score(c Criterion) float64 {
	variance, coefficients := f.variance, f.Parameters()
	if f.model.method == threshold {
		coefficients++ // the second intercept
		if f.model.threshold == nil {
			coefficients++
		}
	} else if f.model.method == whittle {
		// Over a finite grid the mean log shape is not quite 0, and it is part of
		// the likelihood that was maximised.
		if density, err := f.Density(spec.Frequencies(len(f.x))); err == nil {
			var sum float64
			for _, v := range density {
				sum += math.Log(v)
			}
			variance = 2 * math.Pi * math.Exp(sum/float64(len(density)))
		}
	}
	return c.score(len(f.x), variance, coefficients)
}
