package model

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
)

// evaluate writes the family's shape at each frequency to dst.
func evaluate(dst []float64, family Family, theta, frequencies []float64) (err error) {
	defer guard.Catch(&err, "the spectral family", familyCure)
	for j, lambda := range frequencies {
		if dst[j] = family.Shape(theta, lambda); !usable(dst[j]) {
			where := fmt.Sprintf("at the frequency %.4g", lambda)
			if len(theta) > 0 {
				where += fmt.Sprintf(" with the parameters %.4g", theta)
			}
			return &spec.Error{Kind: spec.ErrArgument,
				Cause: fmt.Sprintf("%s has the density %g %s", family.Name(), dst[j], where),
				Cure:  "a spectral density must be positive and finite: check the formula and any starting values"}
		}
	}
	return nil
}

// logSlope writes ∂ log Shape/∂theta[i] at each frequency to dst, by central
// differences, or by one-sided ones at the edge of the family. moved is scratch.
func logSlope(dst []float64, family Family, theta, moved []float64, i int, frequencies []float64) {
	step := 1e-5 * max(math.Abs(theta[i]), 1e-2)
	copy(moved, theta)
	for j, lambda := range frequencies {
		span := 0.0
		at := func(offset float64) float64 {
			moved[i] = theta[i] + offset
			if v := family.Shape(moved, lambda); usable(v) {
				span += step
				return v
			}
			return family.Shape(theta, lambda)
		}
		if dst[j] = math.Log(at(step) / at(-step)); span > 0 {
			dst[j] /= span
		}
	}
}

// familyLikelihood is the [likelihood] of a user's family.
type familyLikelihood struct {
	family      Family
	frequencies []float64

	weights, slope, moved []float64
}

func newFamilyLikelihood(family Family, frequencies []float64) *familyLikelihood {
	n := len(frequencies)
	return &familyLikelihood{family, frequencies, make([]float64, n), make([]float64, n), make([]float64, len(family.Start()))}
}

func (l *familyLikelihood) clone() likelihood { return newFamilyLikelihood(l.family, l.frequencies) }

func (l *familyLikelihood) value(theta, ordinates, shape []float64) (level, meanLog float64) {
	for j, lambda := range l.frequencies {
		if shape[j] = l.family.Shape(theta, lambda); !usable(shape[j]) {
			return math.NaN(), 0
		}
		level += ordinates[j] / shape[j]
		meanLog += math.Log(shape[j])
	}
	n := float64(len(shape))
	return level / n, meanLog / n
}

func (l *familyLikelihood) gradient(dst, theta, ordinates, shape []float64, level float64) {
	for j, g := range shape {
		l.weights[j] = (1 - ordinates[j]/(level*g)) / float64(len(shape))
	}
	for i := range dst {
		logSlope(l.slope, l.family, theta, l.moved, i, l.frequencies)
		dst[i] = floats.Dot(l.weights, l.slope)
	}
}

// settle is Kolmogorov's formula.
func (l *familyLikelihood) settle(s *search, _ []float64) (variance float64, ok bool) {
	return math.Exp(s.meanLog), true
}

func (l *familyLikelihood) cost() float64 {
	return float64(len(l.frequencies) * 500 * (1 + 2*len(l.moved)))
}
