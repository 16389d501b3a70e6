package study

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
)

// Noise is a distribution of innovations, with mean 0 and variance 1. The zero value is normal.
type Noise struct {
	name string
	draw func(*rand.Rand) float64
	err  error
}

// Normal is the standard normal distribution.
func Normal() Noise { return Noise{} }

// Uniform is the uniform distribution on ±√3. Its excess kurtosis is −1.2.
func Uniform() Noise {
	return Noise{name: "uniform", draw: func(r *rand.Rand) float64 { return math.Sqrt(3) * (2*r.Float64() - 1) }}
}

// Skewed is the exponential distribution less its mean. Its skewness is 2 and its excess kurtosis 6.
func Skewed() Noise {
	return Noise{name: "skewed", draw: func(r *rand.Rand) float64 { return r.ExpFloat64() - 1 }}
}

// StudentT is Student's t on more than 2 degrees of freedom, scaled to variance 1.
func StudentT(df float64) Noise {
	if !(df > 2) || math.IsInf(df, 1) {
		return Noise{err: &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("Student's t on %g degrees of freedom has no finite variance", df), Cure: "use a number above 2"}}
	}
	return Noise{name: fmt.Sprintf("t(%g)", df), draw: func(r *rand.Rand) float64 {
		return distuv.StudentsT{Sigma: math.Sqrt((df - 2) / df), Nu: df, Src: r}.Rand()
	}}
}

func (n Noise) String() string {
	if n.draw == nil {
		return "normal"
	}
	return n.name
}

func (n Noise) fill(rng *rand.Rand, dst []float64) {
	draw := n.draw
	if draw == nil {
		draw = (*rand.Rand).NormFloat64
	}
	for t := range dst {
		dst[t] = draw(rng)
	}
}
