package model

import (
	"errors"
	"fmt"
	"math"

	"github.com/specnb/specnb/spec"
)

// AutoARMA is the ARMA model with the best criterion among the orders 0 to
// maxOrder of each part, all fitted by Whittle's likelihood. A negative
// maxOrder means 3, or as many as the series allows.
func AutoARMA(criterion Criterion, maxOrder int) Model {
	return Model{autoARMA{criterion, maxOrder}}
}

// mostAutoARMAOrder bounds a search that fits the square of that many models.
const mostAutoARMAOrder = 10

type autoARMA struct {
	criterion Criterion
	most      int
}

func (m autoARMA) String() string { return "ARMA chosen by " + m.criterion.String() }

func (m autoARMA) check(length int) error {
	return checkOrders(m, max(m.most, 0), max(m.most, 0), mostWhittleOrder, mostCoefficients(length), length)
}

func (m autoARMA) estimate(f *Fit, _ []float64) error {
	most := m.most
	if most < 0 {
		most = min(3, mostCoefficients(len(f.x))/2)
	} else if most > mostAutoARMAOrder {
		return &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("a search of ARMA orders up to %d exceeds the limit of %d", most, mostAutoARMAOrder), Cure: "search fewer orders"}
	}
	var (
		best    *Fit
		order   int // of its AR part
		least   = math.Inf(1)
		curves  []spec.Curve
		skipped []string
	)
	for q := range most + 1 {
		curve := spec.Curve{Name: fmt.Sprintf("MA order %d", q), Role: spec.Observed}
		for p := range most + 1 {
			candidate := arma{filter{p, q}}
			fit, err := estimate(f.x, candidate, f.taper, nil)
			if errors.Is(err, spec.ErrNoConvergence) {
				skipped = append(skipped, fmt.Sprintf("The fit of %v did not converge, so it had no part in the choice.", candidate))
				continue
			} else if err != nil {
				return err
			}
			score := m.criterion.score(len(f.x), f.taper.Proportion(), fit.whittleVariance(), p+q)
			curve.X, curve.Y = append(curve.X, float64(p)), append(curve.Y, score)
			if score < least {
				best, order, least = fit, p, score
			}
		}
		if curve.X != nil {
			curves = append(curves, curve)
		}
	}
	if best == nil {
		return &spec.Error{Kind: spec.ErrNoConvergence, Cause: "no ARMA fit converged", Cure: "fit an autoregression"}
	}
	best.notes = append(best.notes, fmt.Sprintf("The orders were chosen by %v from 0 to %d.", m.criterion, most))
	best.warnings = append(best.warnings, skipped...)
	*f = *best
	f.chosen(m, m.criterion, order, curves)
	return nil
}
