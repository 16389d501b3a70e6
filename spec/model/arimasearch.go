package model

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/sarima"
	"github.com/specnb/specnb/spec/internal/vec"
)

// The highest orders that a search tries. A long season has seasonal ones up to 1.
const (
	mostPlainOrder    = 5
	mostSeasonalOrder = 2
	longSeason        = 24
)

// atCircle is the modulus from which an inverse root counts as on the unit circle.
const atCircle = 0.99

// trialTolerance leaves the AICc of a candidate about 0.1 above its least.
const trialTolerance = 0.2

// arimaSearch steps from the best model so far to its neighbours, while one is
// better (after Hyndman and Khandakar 2008). Each fit is rough, and starts from that of the best.
type arimaSearch struct {
	y     []float64
	base  arima // the differences and the period
	exact bool  // whether candidates pay for Kalman's filter over missing values

	tried []*trial
	best  *trial
}

// trial is a model with its fit. It has no coefficients if that failed.
type trial struct {
	arima
	theta     []float64
	aicc, bic float64
	discarded bool
}

// step is a change of the orders P, Q, SP and SQ.
type step [4]int

// steps are in the order that they are tried, the cheapest first.
var steps = [...]step{
	{0, 0, -1, 0}, {0, 0, 0, -1}, {-1, 0, 0, 0}, {0, -1, 0, 0}, {-1, -1, 0, 0},
	{0, 0, 0, 1}, {0, 0, 1, 0}, {1, 0, 0, 0}, {0, 1, 0, 0},
	{1, -1, 0, 0}, {-1, 1, 0, 0}, {0, 0, 1, -1}, {0, 0, -1, 1}, {1, 1, 0, 0}, {2, 0, 0, 0},
}

func (m arima) after(s step) arima {
	m.P, m.Q, m.SP, m.SQ = m.P+s[0], m.Q+s[1], m.SP+s[2], m.SQ+s[3]
	return m
}

// searchARIMA chooses the orders and the drift for the differences of base.
func searchARIMA(y []float64, base arima) (*arimaSearch, error) {
	s := &arimaSearch{y: y, base: base}
	base.drift = base.D+base.SD == 1
	if _, err := base.likelihood(y); err != nil {
		return nil, err
	}
	// To skip each difference that rests on a missing value is far quicker, and serves while most are left.
	largest := base.after(step{mostPlainOrder, mostPlainOrder, s.mostSeasonal(), s.mostSeasonal()})
	s.exact = 3*len(vec.Observed(base.Difference(y))) < 2*(len(y)-base.Lost()) &&
		sarima.NewFilter(y, largest.Orders, false).Exact

	seasonal := min(s.mostSeasonal(), 1)
	for _, first := range []step{{}, {0, 1, 0, seasonal}, {1, 0, seasonal, 0}, {1, 1, 0, seasonal}, {2, 2, 0, seasonal}} {
		s.try(base.after(first))
	}
	if s.best == nil {
		return nil, &spec.Error{Kind: spec.ErrNoConvergence, Cause: "no ARIMA model could be fitted", Cure: "use a longer series with fewer gaps"}
	}
	for from := (*trial)(nil); from != s.best; {
		from = s.best
		other := from.arima
		other.drift = base.drift && !from.drift
		s.try(other)
		for i := 0; i < len(steps) && from == s.best; i++ {
			s.try(from.after(steps[i]))
		}
	}
	return s, nil
}

func (s *arimaSearch) mostSeasonal() int {
	switch {
	case s.base.Period == 0:
		return 0
	case s.base.Period > longSeason || len(s.y) < 4*s.base.Period:
		return 1
	}
	return mostSeasonalOrder
}

// try fits a model that is new and within bounds. It takes the lead if it has the least AICc and sound roots.
func (s *arimaSearch) try(m arima) {
	if max(m.P, m.Q) > mostPlainOrder || max(m.SP, m.SQ) > s.mostSeasonal() || min(m.P, m.Q, m.SP, m.SQ) < 0 ||
		slices.ContainsFunc(s.tried, func(t *trial) bool { return t.arima == m }) || m.check(len(s.y)) != nil {
		return
	}
	l, err := m.likelihoodBy(s.y, s.exact)
	if err != nil {
		return
	}
	t := &trial{arima: m, aicc: math.Inf(1), bic: math.Inf(1)}
	s.tried = append(s.tried, t)
	theta, ok := l.maximize([][]float64{s.start(m)}, trialTolerance)
	if !ok {
		return
	}
	n, k := float64(l.Count), float64(m.estimated())
	deviance := n * l.loss(theta)
	if math.IsNaN(deviance) {
		return
	}
	t.theta, t.aicc, t.bic = theta, deviance+2*k*n/(n-k-1), deviance+k*math.Log(n)
	if s.best == nil || t.aicc < s.best.aicc {
		clearlyBest := !slices.ContainsFunc(s.tried, func(other *trial) bool { return !other.discarded && other.bic < t.bic })
		if t.discarded = t.onCircle() || !clearlyBest && t.cancels(); !t.discarded {
			s.best = t
		}
	}
}

// start takes each polynomial from the best fit, cut or padded to its order, if it is then stable.
func (s *arimaSearch) start(m arima) []float64 {
	start := make([]float64, m.Size())
	if s.best == nil {
		return start
	}
	from := s.best.Factors(s.best.theta)
	for i, factor := range m.Factors(start) {
		if copy(factor.Coefficients, from[i].Coefficients); factor.Sign == poly.AR && !poly.Stable(factor.Coefficients, poly.AR, 1) {
			clear(factor.Coefficients)
		}
	}
	return start
}

// cancelling is how near to 1 a root must be to count as undoing a difference.
const cancelling = 0.02

// onCircle reports whether a root lies on the unit circle, but for one at 1 that
// undoes a difference: that stands for a fixed season, level or slope. Nor does
// one AR root near 1 count, which stands for a difference that the tests missed.
func (t *trial) onCircle() bool {
	for i, factor := range t.Factors(t.theta) {
		if poly.Stable(factor.Coefficients, factor.Sign, atCircle) {
			continue
		}
		spared := factor.Sign == poly.AR || [2]int{t.D, t.SD}[i/2] > 0
		roots, _ := poly.InverseRoots(factor.Coefficients, factor.Sign)
		for _, root := range roots {
			if cmplx.Abs(root) < atCircle {
				continue
			}
			if !spared || cmplx.Abs(root-1) > cancelling {
				return true
			}
			spared = false
		}
	}
	return false
}

// cancels reports whether an AR root lies near an MA root.
func (t *trial) cancels() bool {
	f := t.Factors(t.theta)
	return cancel(f[0].Coefficients, f[1].Coefficients) || cancel(f[2].Coefficients, f[3].Coefficients)
}

// overDifferenced reports whether the model undoes a plain difference, and is as well written without it.
func (t *trial) overDifferenced() bool {
	return t.D > 0 && !t.drift && 1+floats.Sum(t.theta[t.P:t.P+t.Q]) < cancelling
}

// complete gives f the best model, fitted closely and exactly.
func (s *arimaSearch) complete(f *Fit) error {
	l, err := s.best.likelihood(s.y)
	if err != nil {
		return err
	}
	theta := s.best.theta
	if closer, ok := l.maximize([][]float64{theta}, exactTolerance); ok && l.loss(closer) < l.loss(theta) {
		theta = closer
	}
	f.chooser, f.season = autoOrders{base: s.base}, s.base.Period
	return s.best.complete(f, l, theta)
}

// notes say what the search tried.
func (s *arimaSearch) notes() []string {
	const listed = 3
	var next, discarded, failed []string
	for _, t := range slices.SortedStableFunc(slices.Values(s.tried), func(a, b *trial) int { return cmp.Compare(a.aicc, b.aicc) }) {
		switch {
		case t.theta == nil:
			failed = append(failed, t.String())
		case t.aicc < s.best.aicc:
			discarded = append(discarded, t.String())
		case t != s.best && !t.discarded && len(next) < listed:
			next = append(next, fmt.Sprintf("%v, by %.1f", t.arima, t.aicc-s.best.aicc))
		}
	}
	notes := []string{fmt.Sprintf("The orders were chosen by AICc, in a stepwise search of %d models.", len(s.tried))}
	if next != nil {
		notes[0] += fmt.Sprintf(" Next came %s.", strings.Join(next, "; "))
	}
	if !s.exact && slices.ContainsFunc(s.y, math.IsNaN) {
		notes = append(notes, "The search ranked the models by a quicker likelihood, which skips each difference that rests on a missing value.")
	}
	if discarded != nil {
		notes = append(notes, fmt.Sprintf("Discarded for roots that lie on the unit circle, or nearly cancel and gain little: %s.", strings.Join(discarded, "; ")))
	}
	if failed != nil {
		notes = append(notes, fmt.Sprintf("Left out since the fit did not converge: %s.", strings.Join(failed, "; ")))
	}
	return notes
}

// evidence places each model by its size and its AICc, and names those that would have
// won but for their roots. Any far behind would flatten the rest, and are drawn at the top.
func (s *arimaSearch) evidence() spec.Evidence {
	const farBehind = 30
	curves := []spec.Curve{{Name: "tried", Role: spec.Raw}}
	for _, t := range s.tried {
		x, y := float64(t.estimated()-1), min(t.aicc-s.best.aicc, farBehind)
		switch {
		case t == s.best:
			curves = append(curves, spec.Curve{Name: t.String(), Role: spec.Chosen, X: []float64{x}, Y: []float64{y}})
		case y < 0:
			curves = append(curves, spec.Curve{Name: t.String() + ", discarded", Role: spec.Observed, X: []float64{x}, Y: []float64{y}})
		case t.theta != nil:
			curves[0].X, curves[0].Y = append(curves[0].X, x), append(curves[0].Y, y)
		}
	}
	return spec.Evidence{Title: "Choice of orders", Domain: "coefficients", Quantity: fmt.Sprintf("AICc above the choice, up to %d", farBehind),
		Curves: slices.DeleteFunc(curves, func(c spec.Curve) bool { return c.X == nil })}
}
