package model

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// Criterion is a rule for choosing an order: T·log σ² plus a penalty for each coefficient.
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

func (c Criterion) score(length int, variance float64, coefficients int) float64 {
	penalty := 2.0
	if c == BIC {
		penalty = math.Log(float64(length))
	}
	return float64(length)*math.Log(variance) + penalty*float64(coefficients)
}

// chosen records that the automatic model m settled on this fit, whose AR order
// is p, and the criterion's curves, which it takes over.
func (f *Fit) chosen(m kind, criterion Criterion, p int, curves []spec.Curve) {
	least := math.Inf(1)
	for _, c := range curves {
		least = min(least, floats.Min(c.Y))
	}
	for _, c := range curves {
		floats.AddConst(-least, c.Y)
	}
	curves = append(curves, spec.Curve{Name: f.model.String(), Role: spec.Chosen, X: []float64{float64(p)}, Y: []float64{0}})
	f.chooser = m
	f.evidence = []spec.Evidence{{Title: "Choice of order", Domain: "AR order", Quantity: criterion.String() + " above the best", Curves: curves}}
}
