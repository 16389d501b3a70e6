package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// AutoAR is the [AR] model with the best criterion among the orders 0 to
// maxOrder. A negative maxOrder means 10·log₁₀ T, or as many as the series allows.
func AutoAR(criterion Criterion, maxOrder int) Model {
	return Model{autoAR{criterion, maxOrder}}
}

type autoAR struct {
	criterion Criterion
	most      int
}

func (m autoAR) String() string { return "AR chosen by " + m.criterion.String() }

func (m autoAR) check(length int) error {
	return checkOrders(m, max(m.most, 0), 0, mostAROrder, mostCoefficients(length), length)
}

func (m autoAR) estimate(f *Fit, _ []float64) error {
	x, most := f.x, m.most
	if most < 0 {
		most = min(int(10*math.Log10(float64(len(x)))), mostCoefficients(len(x)))
	}
	cov, err := spec.Autocovariances(x, most, f.taper)
	if err != nil {
		return err
	}
	partial := make([]float64, most)
	poly.Levinson(make([]float64, most), partial, cov)
	curve := spec.Curve{Name: m.criterion.String(), Role: spec.Observed}
	for p, variance := 0, cov[0]; p <= most && variance > exactFit*cov[0]; p++ {
		curve.X, curve.Y = append(curve.X, float64(p)), append(curve.Y, m.criterion.score(len(x), f.taper.Proportion(), variance, p))
		if p < most {
			variance *= 1 - partial[p]*partial[p]
		}
	}
	order := floats.MinIdx(curve.Y)
	f.model = AR(order)
	if err := (yuleWalker{filter{p: order}}).solve(f, cov); err != nil {
		return err
	}
	f.notes = append(f.notes, fmt.Sprintf("The order was chosen by %v from 0 to %d.", m.criterion, len(curve.X)-1))
	f.chosen(m, m.criterion, order, []spec.Curve{curve})
	return nil
}

// pruned returns the fit less the lags that bursts of variance account for.
// Those multiply what an idle lag gains by the mean of eₜ²·eₜ₋ⱼ²/σ⁴, so the
// criterion takes many. Replicates of such a fit would take more still, and
// leave too little correlation to judge the data by.
func (m autoAR) pruned(f *Fit) *Fit {
	const lags = 10
	squares, err := f.Residuals()
	if err != nil || len(squares) <= 2*lags {
		return f
	}
	floats.Scale(1/floats.Norm(squares, 2), squares)
	floats.Mul(squares, squares)
	var products [lags + 1]float64
	vec.Lagged(products[:], squares)
	excess := float64(len(squares))*floats.Sum(products[1:])/lags - 1

	scores := slices.Clone(f.evidence[0].Curves[0].Y[:f.parameters+1])
	for p := range scores {
		scores[p] += float64(p) * excess * m.criterion.penalty(len(f.x), f.taper.Proportion())
	}
	lower, err := estimate(f.x, yuleWalker{filter{p: floats.MinIdx(scores)}}, f.taper, nil)
	if err != nil {
		return f
	}
	lower.chooser = m
	return lower
}
