package model

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// An inverse root is near the unit circle beyond this modulus, and two nearly cancel within this distance.
const (
	nearCircle = 0.95
	nearCancel = 0.3
)

// orderSearch steps up from small ARMA models to larger ones. A bootstrap repeats
// it in each replicate, so the candidates share all that does not depend on the order.
type orderSearch struct {
	criterion Criterion
	most      int // of each order
	length    int
	tapered   float64

	ordinates []float64
	coarse    []float64 // frequencies enough for a first guess at the curvature
	long      longAR
	scratch   armaLikelihood
	shape     []float64

	tried  []*candidate // in order of size
	best   *candidate
	failed []string
}

// candidate is a model with its fit.
type candidate struct {
	arma
	theta     []float64
	variance  float64
	deviance  float64 // the criterion without its penalty
	discarded bool
}

func newOrderSearch(f *Fit, criterion Criterion, most int) (*orderSearch, error) {
	periodogram, err := spec.Periodogram(f.x, f.taper)
	if err != nil {
		return nil, err
	}
	n := len(periodogram.Density)
	table, err := filter{most, most}.cosines(f, n)
	if err != nil {
		return nil, err
	}
	long, err := newLongAR(f, 2*most)
	if err != nil {
		return nil, err
	}
	coarse := make([]float64, 32+4*most)
	for j := range coarse {
		coarse[j] = math.Pi * (float64(j) + 0.5) / float64(len(coarse))
	}
	return &orderSearch{
		criterion: criterion, most: most, length: len(f.x), tapered: f.taper.Proportion(),
		ordinates: periodogram.Density, coarse: coarse, long: long, scratch: *newARMALikelihood(most, most, n, table), shape: make([]float64, n),
	}, nil
}

// run fits every pure AR and MA model, and the mixed ones that have at most two
// coefficients more than the best so far. It goes on to larger ones while a long
// autoregression beats the best, which shows that something is left to find.
func (s *orderSearch) run() {
	s.try(arma{})
	rival := s.long.leastAIC(s.length, s.tapered)
	for size := 1; size <= 2*s.most; size++ {
		mixed := size <= len(s.best.theta)+2 || rival < s.score(AIC, s.best)-2*AIC.penalty(s.length, s.tapered)
		for q := max(size-s.most, 0); q <= min(size, s.most); q++ {
			if p := size - q; p == 0 || q == 0 || mixed {
				s.try(arma{filter{p, q}})
			}
		}
	}
}

// try fits a model, which takes the lead if it has the best criterion so far.
// Some narrow peak or dip always suits the noise, and gains more than AIC allows
// for. So a model with an MA part that makes one must be clearly the best.
func (s *orderSearch) try(m arma) {
	c, ok := s.refine(m, s.start(m), candidateTolerance)
	if !ok {
		s.failed = append(s.failed, m.String())
		return
	}
	if s.best == nil || s.score(s.criterion, &c) < s.score(s.criterion, s.best) {
		if c.discarded = c.q > 0 && !s.clearlyBest(&c) && c.fragile(); !c.discarded {
			s.best = &c
		}
	}
	s.tried = append(s.tried, &c)
}

func (s *orderSearch) score(by Criterion, c *candidate) float64 {
	return c.deviance + by.penalty(s.length, s.tapered)*float64(len(c.theta))
}

func (s *orderSearch) likelihood(m arma) *armaLikelihood {
	s.scratch.p, s.scratch.q = m.p, m.q
	return &s.scratch
}

// start returns the likelier of two points: the match to the long autoregression,
// and the best fit so far that the model contains.
func (s *orderSearch) start(m arma) []float64 {
	start := make([]float64, m.p+m.q)
	if m.q == 0 {
		poly.Levinson(start, nil, s.long.cov)
		return start
	}
	inner := s.tried[0]
	for _, c := range s.tried {
		if c.p <= m.p && c.q <= m.q && !c.discarded && c.deviance < inner.deviance {
			inner = c
		}
	}
	if matched := s.long.match(m.p, m.q); matched != nil && s.deviance(s.likelihood(m).value(matched, s.ordinates, s.shape)) < inner.deviance {
		return matched
	}
	copy(start, inner.theta[:inner.p])
	copy(start[m.p:], inner.theta[inner.p:])
	return m.inward(start, s.length)
}

// deviance is T·log σ², where σ² is 2π times the geometric mean of the fitted density. Over
// a finite grid the mean log shape is not quite 0, and it is part of what was maximised.
func (s *orderSearch) deviance(level, meanLog float64) float64 {
	return float64(s.length) * (math.Log(2*math.Pi*level) + meanLog)
}

func (s *orderSearch) refine(m arma, start []float64, tolerance float64) (c candidate, ok bool) {
	likelihood := s.likelihood(m)
	search := newSearch(likelihood, len(start), 0)
	search.shape = s.shape
	curvature, _ := inverseInformation(m, start, s.coarse, ridge)
	if search.run(s.ordinates, start, curvature, tolerance) != nil {
		return c, false
	}
	_, ok = likelihood.settle(search, s.ordinates)
	return candidate{arma: m, theta: search.theta, variance: 2 * math.Pi * search.level, deviance: s.deviance(search.level, search.meanLog)}, ok
}

// clearlyBest reports whether c beats by BIC every model in the running.
func (s *orderSearch) clearlyBest(c *candidate) bool {
	return !slices.ContainsFunc(s.tried, func(other *candidate) bool {
		return !other.discarded && s.score(BIC, other) < s.score(BIC, c)
	})
}

// fragile reports whether a root is near the unit circle, or an AR root near an MA root.
func (c *candidate) fragile() bool {
	ar, ma := c.theta[:c.p], c.theta[c.p:]
	return !poly.Stable(ar, poly.AR, nearCircle) || !poly.Stable(ma, poly.MA, nearCircle) || cancel(ar, ma)
}

// cancel reports whether an AR root is near an MA root.
func cancel(ar, ma []float64) bool {
	poles, _ := poly.InverseRoots(ar, poly.AR)
	zeros, _ := poly.InverseRoots(ma, poly.MA)
	for _, pole := range poles {
		if slices.ContainsFunc(zeros, func(zero complex128) bool { return cmplx.Abs(pole-zero) < nearCancel }) {
			return true
		}
	}
	return false
}

// report returns the criterion's curves, and notes on what had no part in the choice.
func (s *orderSearch) report() (curves []spec.Curve, notes []string) {
	curves = make([]spec.Curve, s.most+2)
	for q := range s.most + 1 {
		curves[q] = spec.Curve{Name: fmt.Sprintf("MA order %d", q), Role: spec.Observed}
	}
	curves[s.most+1] = spec.Curve{Name: "discarded", Role: spec.Raw}
	var discarded []string
	for _, c := range s.tried {
		curve := &curves[c.q]
		if c.discarded {
			curve, discarded = &curves[s.most+1], append(discarded, c.String())
		}
		curve.X, curve.Y = append(curve.X, float64(c.p)), append(curve.Y, s.score(s.criterion, c))
	}
	if discarded != nil {
		notes = append(notes, fmt.Sprintf("Discarded for a small gain from roots that nearly cancel or lie near the unit circle: %s.", strings.Join(discarded, ", ")))
	}
	if s.failed != nil {
		notes = append(notes, fmt.Sprintf("Left out since the fit did not converge: %s.", strings.Join(s.failed, ", ")))
	}
	return slices.DeleteFunc(curves, func(c spec.Curve) bool { return c.X == nil }), notes
}
