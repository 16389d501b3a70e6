package model

import (
	"fmt"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// AutoARMA is the ARMA model with the best criterion among the orders 0 to
// maxOrder of each part, all fitted by Whittle's likelihood. A negative
// maxOrder means 3, or as many as the series allows.
//
// The search fits every pure AR and MA model up to that order, and steps up through the mixed ones. It
// stops two coefficients beyond the best so far, unless a long autoregression has an AIC more than 4γ
// below that model's (for γ see [Summary]). Some narrow peak or dip always suits the noise, so a model
// with an MA part is discarded if an inverse root has a modulus above 0.95, or an AR and an MA one lie
// within 0.3 of each other, unless it is the best so far by BIC too. The fit shows any model that
// would have led but for that. A chosen autoregression that Whittle's likelihood puts on the unit
// circle is fitted by Yule-Walker instead.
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
	s, err := newOrderSearch(f, m.criterion, most)
	if err != nil {
		return err
	}
	s.run()
	// White noise needs no search, so there is a winner. It keeps its rough fit if it cannot be refined.
	best := s.best
	if refined, ok := s.refine(best.arma, best.theta, fitTolerance); ok {
		*best = refined
	}
	curves, notes := s.report()
	if best.q > 0 || poly.Stable(best.theta, poly.AR, onCircle(len(f.x))) {
		f.model, f.theta, f.parameters, f.variance = Model{best.arma}, best.theta, len(best.theta), best.variance
		best.complete(f)
	} else {
		// Whittle's likelihood cannot see how high a peak is between two frequencies, and the autocovariances can.
		f.model = AR(best.p)
		if err := f.model.kind().estimate(f, nil); err != nil {
			return err
		}
		notes = append(notes, "Whittle's likelihood put a root on the unit circle, so the coefficients are those of Yule-Walker.")
	}
	f.notes = append(append(f.notes, fmt.Sprintf("The orders were chosen by %v from 0 to %d.", m.criterion, most)), notes...)
	f.chosen(m, m.criterion, best.p, curves)
	return nil
}
