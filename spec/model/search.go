package model

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/room"
)

// objective is a likelihood with the level of the spectrum profiled out. For a
// shape g the loss to minimise is log mean(I/g) + mean(log g).
type objective interface {
	// value writes g to shape and returns the two means; NaN outside the family.
	value(theta, ordinates, shape []float64) (level, meanLog float64)

	// gradient writes the gradient of the loss at the last point given to value.
	gradient(dst, theta, ordinates, shape []float64, level float64)
}

// likelihood is Whittle's.
type likelihood interface {
	objective

	// settle moves the end of a search into the model's range, and returns the
	// variance of the innovations over 2π times the level.
	settle(s *search, ordinates []float64) (variance float64, ok bool)

	// clone returns the same likelihood with scratch space of its own.
	clone() likelihood

	// cost is the rough number of arithmetic operations in a search.
	cost() float64
}

var errNoConvergence = errors.New("the search for the best parameters did not converge")

// Tolerances on the log-likelihood that a further step promises. A tolerance of
// t leaves the parameters within about √t standard errors of the optimum.
const (
	fitTolerance       = 1e-10
	replicateTolerance = 1e-5
	candidateTolerance = 1e-2 // enough to rank the orders of an automatic model
	stallTolerance     = 1e-3
)

// reserveSearch refuses a search whose scratch space, with a row of slopes for each coefficient, would not fit.
func reserveSearch(length, coefficients int) error {
	const base, row = 150, 8 // bytes for each value
	return room.Reserve(length, "values", float64(base+row*coefficients), "use a lower order or a part of the series")
}

// search minimises a likelihood's loss by BFGS. It is written out here because
// a bootstrap repeats it thousands of times: it must begin from the known
// curvature and allocate nothing, and gonum's optimisers allow neither.
type search struct {
	objective

	// Where the last run ended.
	theta, shape   []float64
	level, meanLog float64
	atEdge         bool // it was stopped by the edge of the family

	inverse                                []float64 // of the Hessian, by rows
	trial, slope, nextSlope, step, product []float64
}

func newSearch(l objective, parameters, n int) *search {
	vector := func() []float64 { return make([]float64, parameters) }
	return &search{
		objective: l, theta: vector(), shape: make([]float64, n), inverse: make([]float64, parameters*parameters),
		trial: vector(), slope: vector(), nextSlope: vector(), step: vector(), product: vector(),
	}
}

func (s *search) lossAt(theta, ordinates []float64) float64 {
	s.level, s.meanLog = s.value(theta, ordinates, s.shape)
	return s.loss()
}

func (s *search) loss() float64 { return math.Log(s.level) + s.meanLog }

// run searches from start, where the inverse Hessian is about inverse.
func (s *search) run(ordinates, start, inverse []float64, tolerance float64) error {
	copy(s.theta, start)
	copy(s.inverse, inverse)
	s.atEdge = false
	loss := s.lossAt(s.theta, ordinates)
	if loss-loss != 0 {
		return errNoConvergence
	}
	s.gradient(s.slope, s.theta, ordinates, s.shape, s.level)
	n, fresh := float64(len(ordinates)), true
	for range 200 + 50*len(start) {
		s.multiply(s.step, s.slope)
		promise := floats.Dot(s.step, s.slope)
		if promise >= 0 && n*promise < tolerance {
			return nil
		}
		next, blocked := s.backtrack(ordinates, loss, promise)
		if next < loss {
			s.gradient(s.nextSlope, s.trial, ordinates, s.shape, s.level)
			s.learn()
			loss, fresh = next, false
			continue
		}
		s.lossAt(s.theta, ordinates)
		switch {
		case promise >= 0 && n*promise < stallTolerance:
			return nil
		case !fresh:
			copy(s.inverse, inverse)
			fresh = true
		case blocked:
			s.atEdge = true
			return nil
		default:
			return errNoConvergence
		}
	}
	return errNoConvergence
}

// backtrack shortens the step until the loss at s.trial falls enough, and
// returns that loss; or the old one, and whether the last try left the family.
func (s *search) backtrack(ordinates []float64, loss, promise float64) (next float64, blocked bool) {
	// The promise is the mean squared change of log g, which one step keeps below 1/4.
	length := min(1, 0.5/math.Sqrt(promise))
	for try := 0; try < 30 && promise > 0; try++ {
		floats.AddScaledTo(s.trial, s.theta, -length, s.step)
		if next = s.lossAt(s.trial, ordinates); next <= loss-1e-4*length*promise && !math.IsInf(next, 0) {
			return next, false
		}
		length /= 3
	}
	return loss, math.IsNaN(next)
}

// learn moves to s.trial and updates the inverse Hessian from that step.
func (s *search) learn() {
	move := floats.SubTo(s.step, s.trial, s.theta)
	change := floats.SubTo(s.slope, s.nextSlope, s.slope)
	if curvature := floats.Dot(move, change); curvature > 0 {
		s.multiply(s.product, change)
		outer := 1 + floats.Dot(change, s.product)/curvature
		for i, mi := range move {
			for j, mj := range move {
				s.inverse[i*len(move)+j] += (outer*mi*mj - mi*s.product[j] - s.product[i]*mj) / curvature
			}
		}
	}
	copy(s.theta, s.trial)
	copy(s.slope, s.nextSlope)
}

func (s *search) multiply(dst, v []float64) {
	for i := range dst {
		dst[i] = floats.Dot(s.inverse[i*len(v):(i+1)*len(v)], v)
	}
}
