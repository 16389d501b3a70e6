package model

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// Criterion is a rule for choosing an order: T·log σ² plus a penalty for each coefficient.
// A taper raises what an idle coefficient gains by its factor γ, and so the penalty too.
type Criterion int

// The criteria.
const (
	AIC Criterion = iota // a penalty of 2
	BIC                  // a penalty of log T
)

func (c Criterion) String() string {
	if c == BIC {
		return "BIC"
	}
	return "AIC"
}

// score is the criterion of a fit to a series of which that proportion was tapered.
func (c Criterion) score(length int, tapered, variance float64, coefficients int) float64 {
	return float64(length)*math.Log(variance) + c.penalty(length, tapered)*float64(coefficients)
}

func (c Criterion) penalty(length int, tapered float64) float64 {
	// This is the limit of [spec.Taper.Inflation], which takes no pass over the series.
	h2, h4 := 1-tapered*5/8, 1-tapered*93/128
	if c == BIC {
		return math.Log(float64(length)) * h4 / (h2 * h2)
	}
	return 2 * h4 / (h2 * h2)
}

// chosen records that the automatic model m settled on this fit, whose AR order
// is p, and the criterion's curves, which it takes over. Those of the models
// in the running are [spec.Observed].
func (f *Fit) chosen(m kind, criterion Criterion, p int, curves []spec.Curve) {
	least := math.Inf(1)
	for _, c := range curves {
		if c.Role == spec.Observed {
			least = min(least, floats.Min(c.Y))
		}
	}
	for _, c := range curves {
		floats.AddConst(-least, c.Y)
	}
	curves = append(curves, spec.Curve{Name: f.model.String(), Role: spec.Chosen, X: []float64{float64(p)}, Y: []float64{0}})
	f.chooser = m
	f.evidence = []spec.Evidence{{Title: "Choice of order", Domain: "AR order", Quantity: criterion.String() + " above the best", Curves: curves}}
}
