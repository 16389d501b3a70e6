package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
)

const (
	// trim is the least share of the points that an estimated threshold leaves each regime.
	trim = 0.15
	// mostThresholds bounds the candidates in a long series, which are then evenly spaced quantiles.
	mostThresholds = 1000
)

// first is the first index that the model can predict.
func (m Model) first() int { return max(m.p, m.delay) }

// leastRegime is the fewest points that a regime may hold.
func (m Model) leastRegime() int { return max(2*(m.p+1), 5) }

// regime is 0 where x[t] follows the lower regime and 1 where it follows the upper.
func (f *Fit) regime(x []float64, t int) int {
	if x[t-f.model.delay] <= f.threshold {
		return 0
	}
	return 1
}

var regimeNames = [2]string{"lower", "upper"}

// regressRegimes fits a threshold autoregression.
func (f *Fit) regressRegimes() error {
	m := f.model
	z, spread := f.standardized()
	if m.threshold != nil {
		f.threshold = *m.threshold
	} else if err := f.searchThreshold(z, spread); err != nil {
		return err
	}
	parts := [2]*moments{newMoments(m.p), newMoments(m.p)}
	for t := m.first(); t < len(z); t++ {
		parts[f.regime(f.x, t)].add(z, t)
	}
	f.regimes = new([2]regression)
	for i, part := range parts {
		if part.count < m.leastRegime() {
			return &spec.Error{Kind: spec.ErrTooShort,
				Cause: fmt.Sprintf("the threshold %g leaves the %s regime too few points: %d, where %v needs %d", f.threshold, regimeNames[i], part.count, m, m.leastRegime()),
				Cure:  fmt.Sprintf("move it towards the middle of the data (%.4g to %.4g), or leave it to be estimated", floats.Min(f.x), floats.Max(f.x))}
		}
	}
	for i, part := range parts {
		var ok bool
		if f.regimes[i], ok = part.regression(f.mean, spread); !ok {
			return &spec.Error{Kind: spec.ErrConstant, Cause: fmt.Sprintf("the past values in the %s regime vary too little to fit %v", regimeNames[i], m),
				Cure: "move the threshold or lower the order"}
		}
		f.variance += f.regimes[i].rss / float64(len(z)-m.first())
	}
	if f.variance <= exactFit*spread*spread {
		return errExactFit(m)
	}
	return nil
}

// searchThreshold picks the observed value that gives the least sum of squares.
// Sorted by the delayed value, the points join a regime one at a time.
func (f *Fit) searchThreshold(z []float64, spread float64) error {
	m := f.model
	times := make([]int, len(z)-m.first())
	for i := range times {
		times[i] = m.first() + i
	}
	delayed := func(i int) float64 { return f.x[times[i]-m.delay] }
	slices.SortFunc(times, func(s, t int) int { return cmp.Or(cmp.Compare(f.x[s-m.delay], f.x[t-m.delay]), s-t) })

	n := len(times)
	least := max(m.leastRegime(), int(math.Ceil(trim*float64(n))))
	var cuts []int // the sizes of the lower regime
	for size := least; size <= n-least; size++ {
		if delayed(size-1) < delayed(size) && (cuts == nil || size-cuts[len(cuts)-1] > n/mostThresholds) {
			cuts = append(cuts, size)
		}
	}
	rss := make([]float64, len(cuts))
	lower, upper, beta := newMoments(m.p), newMoments(m.p), mat.NewVecDense(m.p+1, nil)
	addSquares := func(part *moments, i int) {
		squares, ok := part.solve(beta)
		if rss[i] += squares * spread * spread; !ok {
			rss[i] = math.Inf(1)
		}
	}
	for i, size := range cuts {
		for lower.count < size {
			lower.add(z, times[lower.count])
		}
		addSquares(lower, i)
	}
	for i, size := range slices.Backward(cuts) {
		for upper.count < n-size {
			upper.add(z, times[n-1-upper.count])
		}
		addSquares(upper, i)
	}

	curve := spec.Curve{Name: "sum of squares", Role: spec.Observed}
	for i, size := range cuts {
		if !math.IsInf(rss[i], 1) {
			curve.X, curve.Y = append(curve.X, delayed(size-1)), append(curve.Y, rss[i])
		}
	}
	if curve.X == nil {
		return &spec.Error{Kind: spec.ErrTooShort,
			Cause: fmt.Sprintf("no threshold leaves each regime of %v the %d varied points that it needs", m, least),
			Cure:  "use a lower order or a longer series"}
	}
	best := floats.MinIdx(curve.Y)
	f.threshold = curve.X[best]
	f.criterion = &spec.Evidence{Title: "Choice of threshold", Domain: "threshold", Quantity: "residual sum of squares", Curves: []spec.Curve{
		curve, {Name: "least", Role: spec.Chosen, X: []float64{f.threshold}, Y: []float64{curve.Y[best]}},
	}}
	f.notes = append(f.notes, "The threshold was estimated by least squares, leaving each regime at least 15% of the points.")
	return nil
}
