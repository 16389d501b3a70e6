package model

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/sarima"
)

// Criterion is a rule for choosing an order: T·log σ² plus a penalty for each coefficient.
// A taper raises what an idle coefficient gains by its factor γ, and so the penalty too. That σ² is of the tapered
// series, and costs next to nothing, so where two orders are close the criteria of a [Summary] may rank them otherwise.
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

// deviance is minus twice the Gaussian log likelihood that a [Summary] describes, at its best variance.
func (f *Fit) deviance() float64 {
	loss := math.NaN()
	if m, ok := f.process.(interface{ exactLoss(*Fit) float64 }); ok {
		loss = m.exactLoss(f)
	}
	if loss-loss != 0 {
		loss = math.Log(f.variance)
		if e, err := f.Residuals(); err == nil && floats.Dot(e, e) > 0 {
			loss = math.Log(floats.Dot(e, e) / float64(len(e)))
		}
	}
	return float64(len(f.x)) * (loss + 1 + math.Log(2*math.Pi))
}

// exactLoss is log σ² plus the mean log variance of the predictions, or NaN if the fit is not stationary.
func (m filter) exactLoss(f *Fit) float64 {
	centered, _ := spec.Center(f.x)
	l := sarima.NewFilter(centered, sarima.Orders{P: m.p, Q: m.q}, true)
	variance := l.Run(f.theta)
	return math.Log(variance) + l.MeanLog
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
