package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/sarima"
	"github.com/specnb/specnb/spec/internal/vec"
)

// exactTolerance is [fitTolerance] for a gradient from finite differences.
const exactTolerance = 1e-6

// exactLikelihood is the Gaussian [objective] of an ARIMA model. Its level is
// the variance of the innovations, and its log shape the log variance of each prediction.
type exactLikelihood struct {
	*sarima.Filter
	origin      float64 // taken off the series, to keep its digits
	unexplained float64 // the variance with no coefficient
	moved       []float64
	nudge       float64
}

// likelihood prepares to fit y.
func (m arima) likelihood(y []float64) (*exactLikelihood, error) { return m.likelihoodBy(y, true) }

// likelihoodBy may forgo an exact account of missing values; see [sarima.Filter].
func (m arima) likelihoodBy(y []float64, exact bool) (*exactLikelihood, error) {
	l := &exactLikelihood{origin: y[slices.IndexFunc(y, func(v float64) bool { return v == v })], moved: make([]float64, m.Size())}
	l.nudge = nudge
	y = slices.Clone(y)
	floats.AddConst(-l.origin, y)
	l.Filter = sarima.NewFilter(y, m.Orders, m.constant())
	l.Exact = l.Exact && (exact || !slices.ContainsFunc(y, math.IsNaN))
	l.unexplained = l.Run(l.moved)
	if err := m.bears(l.Count); err != nil {
		return nil, err
	}
	if size := vec.Largest(y) + math.Abs(l.origin); !(l.unexplained > 1e-28*size*size) {
		return nil, &spec.Error{Kind: spec.ErrConstant, Cause: fmt.Sprintf("the series is constant after the differences of %v, so there is no noise to fit", m),
			Cure: "check that it is data and not a formula"}
	}
	return l, nil
}

func (l *exactLikelihood) value(theta, _, _ []float64) (level, meanLog float64) {
	level = l.Run(theta)
	return level, l.MeanLog
}

func (l *exactLikelihood) loss(theta []float64) float64 { return math.Log(l.Run(theta)) + l.MeanLog }

// nudge is the step of a finite difference, in about standard errors. It biases the optimum by half as much, which
// is well within [exactTolerance]. A shorter one would magnify rounding, until that chose between orders.
const nudge = 3e-4

// fineNudge is for a likelihood that bends so sharply, as near a double unit root, that the other gives a false slope.
const fineNudge = nudge / 200

// nudged calls visit with each coefficient moved a little in turn, and its loss there.
func (l *exactLikelihood) nudged(theta []float64, visit func(i int, step, loss float64)) {
	for i := range theta {
		copy(l.moved, theta)
		step := math.Copysign(l.nudge/math.Sqrt(float64(len(l.Errors))), -theta[i]) // away from a unit root, mostly
		l.moved[i] += step
		visit(i, step, l.loss(l.moved))
	}
}

func (l *exactLikelihood) gradient(dst, theta, _, _ []float64, level float64) {
	here := math.Log(level) + l.MeanLog
	l.nudged(theta, func(i int, step, loss float64) { dst[i] = (loss - here) / step })
}

// cost is that of a search from near its end.
func (l *exactLikelihood) cost() float64 { return l.Cost() * float64(6*(1+len(l.moved))) }

// curvature is the inverse of Gauss and Newton's approximation to the Hessian of the loss.
func (l *exactLikelihood) curvature(theta []float64) (inverse []float64, ok bool) {
	k := len(theta)
	scale := math.Sqrt(2 / (l.Run(theta) * float64(l.Count)))
	errors, slopes := slices.Clone(l.Errors), mat.NewDense(k, len(l.Errors), nil)
	l.nudged(theta, func(i int, step, _ float64) {
		floats.Scale(scale/step, floats.SubTo(slopes.RawRowView(i), l.Errors, errors))
	})
	hessian := mat.NewSymDense(k, nil)
	hessian.SymOuterK(1, slopes)
	for i := range k {
		hessian.SetSym(i, i, hessian.At(i, i)+10*ridge)
	}
	return invert(hessian)
}

func invert(m *mat.SymDense) (inverse []float64, ok bool) {
	var cholesky mat.Cholesky
	if !cholesky.Factorize(m) || cholesky.InverseTo(m) != nil {
		return nil, false
	}
	return mat.DenseCopyOf(m).RawMatrix().Data, true
}

// startRadius keeps a start off the unit circle. Reflecting an MA root in it
// leaves the likelihood as it is, so there the gradient is always 0.
const startRadius = 0.95

// maximize returns the best coefficients that a search from any of the starts reaches.
func (l *exactLikelihood) maximize(starts [][]float64, tolerance float64) (best []float64, ok bool) {
	if len(l.moved) == 0 {
		return []float64{}, true
	}
	s, least := newSearch(l, len(l.moved), 0), math.Inf(1)
	for _, start := range starts {
		start = slices.Clone(start)
		l.invertible(start, startRadius)
		inverse, ok := l.curvature(start)
		if ok && s.run(l.Errors, start, inverse, tolerance) != nil {
			l.nudge = fineNudge
			ok = s.run(l.Errors, start, inverse, tolerance) == nil
			l.nudge = nudge
		}
		// A later start must win clearly, so that rounding never picks between equal optima.
		if ok && s.loss() < least-1e-7 && l.invertible(s.theta, 1) {
			best, least = slices.Clone(s.theta), s.loss()
		}
	}
	return best, best != nil
}

// invertible moves the inverse roots of the MA parts within a radius.
func (l *exactLikelihood) invertible(theta []float64, radius float64) bool {
	factors := l.Factors(theta)
	return poly.Stabilize(factors[1].Coefficients, poly.MA, radius) && poly.Stabilize(factors[3].Coefficients, poly.MA, radius)
}

// variances are those of the coefficients, from the curvature of the likelihood
// at its maximum; 0 if it has none. Unlike Fisher's information in a long
// series, that does not grow without bound as an MA root nears the unit circle.
func (l *exactLikelihood) variances(theta []float64) []float64 {
	k, here := len(theta), l.loss(theta)
	variances := make([]float64, k)
	for step := 2e-4; k > 0 && step > 1e-7; step /= 10 { // a shorter one, near an AR unit root
		bend := func(i, j int) float64 {
			sum := -2 * here
			for _, sign := range []float64{-1, 1} {
				copy(l.moved, theta)
				if l.moved[i] += sign * step; j != i {
					l.moved[j] += sign * step
				}
				sum += l.loss(l.moved)
			}
			return sum / (step * step)
		}
		hessian := mat.NewSymDense(k, nil)
		for i := range k {
			hessian.SetSym(i, i, bend(i, i))
			for j := range i {
				hessian.SetSym(i, j, (bend(i, j)-hessian.At(i, i)-hessian.At(j, j))/2)
			}
		}
		if math.IsNaN(mat.Sum(hessian)) {
			continue
		}
		if inverse, ok := invert(hessian); ok {
			for i := range variances {
				variances[i] = 2 * inverse[i*k+i] / float64(l.Count)
			}
		}
		break
	}
	return variances
}
