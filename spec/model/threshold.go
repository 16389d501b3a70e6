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

// TAR is the threshold autoregression with two regimes, each an autoregression
// of that order with an intercept. The lower regime holds where the value delay
// steps back is at most the threshold. All of it is fitted by least squares.
func TAR(order, delay int) Model { return Model{tar{p: order, delay: delay}} }

// TARAt is [TAR] with a known threshold.
func TARAt(order, delay int, at float64) Model {
	return Model{tar{p: order, delay: delay, threshold: at, known: true}}
}

type tar struct {
	p, delay  int
	threshold float64
	known     bool          // whether the threshold was given
	regimes   [2]regression // once fitted
}

func (m tar) String() string { return fmt.Sprintf("TAR(%d, %d)", m.p, m.delay) }

func (m tar) check(length int) error {
	switch err := checkOrders(m, m.p, m.p, mostWhittleOrder, mostCoefficients(length), length); {
	case err != nil:
		return err
	case m.delay < 1 || m.delay > length/4:
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the delay %d does not suit a series of %d values", m.delay, length),
			Cure: fmt.Sprintf("use a delay from 1 to %d", length/4)}
	case math.IsNaN(m.threshold) || math.IsInf(m.threshold, 0):
		return &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("the threshold is %v", m.threshold), Cure: "give a value within the range of the series, or none"}
	}
	return nil
}

const (
	// trim is the least share of the points that an estimated threshold leaves each regime.
	trim = 0.15
	// mostThresholds bounds the candidates in a long series, which are then evenly spaced quantiles.
	mostThresholds = 1000
)

// first is the first index that the model can predict.
func (m *tar) first() int { return max(m.p, m.delay) }

// leastRegime is the fewest points that a regime may hold.
func (m *tar) leastRegime() int { return max(2*(m.p+1), 5) }

// regime is 0 where x[t] follows the lower regime and 1 where it follows the upper.
func (m *tar) regime(x []float64, t int) int {
	if x[t-m.delay] <= m.threshold {
		return 0
	}
	return 1
}

var regimeNames = [2]string{"lower", "upper"}

func (m tar) estimate(f *Fit, _ []float64) error {
	f.process, f.parameters, f.leastSquares = &m, 2*m.p, true
	z, spread := f.standardized()
	if !m.known {
		if err := m.search(f, z, spread); err != nil {
			return err
		}
	}
	parts := [2]*moments{newMoments(m.p), newMoments(m.p)}
	for t := m.first(); t < len(z); t++ {
		parts[m.regime(f.x, t)].add(z, t)
	}
	for i, part := range parts {
		if part.count < m.leastRegime() {
			return &spec.Error{Kind: spec.ErrTooShort,
				Cause: fmt.Sprintf("the threshold %g leaves the %s regime too few points: %d, where %v needs %d", m.threshold, regimeNames[i], part.count, m, m.leastRegime()),
				Cure:  fmt.Sprintf("move it towards the middle of the data (%.4g to %.4g), or leave it to be estimated", floats.Min(f.x), floats.Max(f.x))}
		}
	}
	for i, part := range parts {
		var ok bool
		if m.regimes[i], ok = part.regression(f.mean, spread); !ok {
			return &spec.Error{Kind: spec.ErrConstant, Cause: fmt.Sprintf("the past values in the %s regime vary too little to fit %v", regimeNames[i], m),
				Cure: "move the threshold or lower the order"}
		}
		f.variance += m.regimes[i].rss / float64(len(z)-m.first())
	}
	if f.variance <= exactFit*spread*spread {
		return errExactFit(f.model)
	}
	return nil
}

// search picks the observed value that gives the least sum of squares.
// Sorted by the delayed value, the points join a regime one at a time.
func (m *tar) search(f *Fit, z []float64, spread float64) error {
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
	m.threshold = curve.X[best]
	f.evidence = []spec.Evidence{{Title: "Choice of threshold", Domain: "threshold", Quantity: "residual sum of squares", Curves: []spec.Curve{
		curve, {Name: "least", Role: spec.Chosen, X: []float64{m.threshold}, Y: []float64{curve.Y[best]}},
	}}}
	f.notes = append(f.notes, "The threshold was estimated by least squares, leaving each regime at least 15% of the points.")
	return nil
}

func (m *tar) predictor() predictor {
	return predictor{m.first(), func(x []float64, t int) float64 { return m.regimes[m.regime(x, t)].predict(x, t) }}
}

func (m *tar) residuals(f *Fit) ([]float64, error) { return m.predictor().residuals(f), nil }

func (m *tar) design(f *Fit) (design, bool) {
	return m.predictor().design(f, m.regimes[:], m.regime), true
}

func (m *tar) generator(f *Fit, n int) generator {
	return m.predictor().generator(f, regressionBurnIn, n)
}

// path gives each regime innovations of its own size.
func (m *tar) path(f *Fit, z []float64) {
	x := slices.Concat(f.x[len(f.x)-m.first():], z)
	for t := m.first(); t < len(x); t++ {
		r := &m.regimes[m.regime(x, t)]
		x[t] = r.predict(x, t) + x[t]*math.Sqrt(r.rss/float64(r.moments.count-len(r.beta)))
	}
	copy(z, x[m.first():])
}

func (m *tar) describe(f *Fit, s *Summary) {
	s.Method, s.Threshold, s.Delay = "least squares", m.threshold, m.delay
	for i, r := range m.regimes {
		s.Coefficients = append(s.Coefficients, r.estimates(regimeNames[i]+" ", f.mean)...)
		s.Regimes = append(s.Regimes, Regime{Name: regimeNames[i], Variance: r.rss / float64(r.moments.count)})
	}
	for t := m.first(); t < len(f.x); t++ {
		regime := &s.Regimes[m.regime(f.x, t)]
		regime.Indices = append(regime.Indices, t)
	}
	coefficients := 2*m.p + 1 // with the second intercept
	if !m.known {
		coefficients++
	}
	s.setCriteria(coefficients)
}

// absorbed adds up, over the lags, the share of the delayed residuals that the
// regressors of the two regimes explain.
func (m *tar) absorbed(f *Fit, lags int) (taken float64) {
	x, _ := spec.Center(f.x)
	residuals, first := m.predictor().residuals(f), m.first()
	size, delayedSize := floats.Norm(x, 2), floats.Norm(residuals, 2)
	for regime := range m.regimes {
		gram, products := mat.NewSymDense(m.p+1, nil), mat.NewDense(m.p+1, lags, nil)
		regressors := mat.NewVecDense(m.p+1, nil)
		regressors.SetVec(m.p, 1/math.Sqrt(float64(len(x))))
		for t := first; t < len(x); t++ {
			if m.regime(f.x, t) != regime {
				continue
			}
			for j := range m.p {
				regressors.SetVec(j, x[t-1-j]/size)
			}
			gram.SymRankOne(gram, 1, regressors)
			for j := range min(lags, t-first) {
				for i := range m.p + 1 {
					products.RawRowView(i)[j] += regressors.AtVec(i) * residuals[t-first-1-j] / delayedSize
				}
			}
		}
		var cholesky mat.Cholesky
		var solved mat.Dense
		if !cholesky.Factorize(gram) || cholesky.SolveTo(&solved, products) != nil {
			return float64(f.parameters)
		}
		solved.MulElem(&solved, products)
		taken += mat.Sum(&solved)
	}
	return min(taken, float64(f.parameters))
}
