package main

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/nb"
)

// roughness is one way in which real series depart from the papers'. Its
// innovations are uncorrelated, with mean 0 and a mean variance of 1.
type roughness struct {
	name, about string
	innovations func(rng *rand.Rand, n int) []float64

	// spoil, if set, damages a series of that standard deviation after it is made.
	spoil func(rng *rand.Rand, x []float64, spread float64)

	// step, if set, is what the user does to the series first.
	step func(nb.Series) nb.Series

	causes []string // a warning names the real cause if it holds any of these words
	cures  []string // those that serve for any test
}

var (
	bursts = []string{"bursts"}
	tails  = []string{"heavy tails", "outlier"}
	sparse = []string{"sparse", "discrete"}
)

// roughnesses begin with the clean series.
var roughnesses = []roughness{
	{name: "clean", about: "independent and normal", innovations: normals},
	{name: "ARCH", about: "ARCH(1) 0.5", innovations: garch(0.5, 0, 0), causes: bursts},
	{name: "GARCH", about: "GARCH(0.05, 0.8) with a leverage of 0.2", innovations: garch(0.05, 0.2, 0.8), causes: bursts},
	{name: "break", about: "normal, the last fifth three times as wide", causes: bursts, innovations: scaled(func(u float64) float64 {
		if u >= 0.8 {
			return 3
		}
		return 1
	})},
	{name: "drift", about: "normal, widening steadily to three times", causes: bursts, innovations: scaled(func(u float64) float64 { return 1 + 2*u })},
	{name: "t₃", about: "Student's t on 3 degrees of freedom", causes: tails, innovations: independent(func(rng *rand.Rand) float64 {
		return distuv.StudentsT{Sigma: 1 / math.Sqrt(3), Nu: 3, Src: rng}.Rand()
	})},
	{name: "sparse", about: "Poisson counts with the mean 0.05", causes: sparse, innovations: independent(func(rng *rand.Rand) float64 {
		const rate = 0.05
		return (distuv.Poisson{Lambda: rate, Src: rng}.Rand() - rate) / math.Sqrt(rate)
	})},
	{name: "zeros", about: "70% zeros, and otherwise exponential", causes: sparse, innovations: independent(func(rng *rand.Rand) float64 {
		const wet = 0.3
		var amount float64
		if rng.Float64() < wet {
			amount = rng.ExpFloat64()
		}
		return (amount - wet) / math.Sqrt(wet*(2-wet))
	})},
	outlier("outlier", "normal; 10 standard deviations are added to one value of the series", nil),
	outlier("replaced", "the same, after `ReplaceOutliers`", nb.Series.ReplaceOutliers),
	{name: "filled", about: "normal; 5% of the series is missing, and filled by `FillGaps`", cures: []string{"Diagnose"}, innovations: normals, causes: []string{"interpolated"}, spoil: func(rng *rand.Rand, x []float64, _ float64) {
		for _, t := range rng.Perm(len(x) - 2)[:len(x)/20] {
			x[t+1] = math.NaN()
		}
	}},
}

func outlier(name, about string, step func(nb.Series) nb.Series) roughness {
	return roughness{name: name, about: about, innovations: normals, step: step, causes: []string{"outlier"}, cures: []string{"ReplaceOutliers"},
		spoil: func(rng *rand.Rand, x []float64, spread float64) { x[rng.IntN(len(x))] += 10 * spread }}
}

// series is n values of the AR(1) process with these innovations. NaN marks a gap.
func (r roughness) series(rng *rand.Rand, phi float64, n int) []float64 {
	e := r.innovations(rng, n)
	e[0] /= math.Sqrt(1 - phi*phi)
	x := ar1(e, phi)
	if r.spoil != nil {
		r.spoil(rng, x, 1/math.Sqrt(1-phi*phi))
	}
	return x
}

func (r roughness) prepare(s nb.Series) nb.Series {
	if r.step == nil {
		return s
	}
	return r.step(s)
}

func independent(draw func(*rand.Rand) float64) func(*rand.Rand, int) []float64 {
	return func(rng *rand.Rand, n int) []float64 {
		e := make([]float64, n)
		for t := range e {
			e[t] = draw(rng)
		}
		return e
	}
}

// scaled is normal noise whose spread follows a function of the time, from 0 to 1.
func scaled(spread func(u float64) float64) func(*rand.Rand, int) []float64 {
	return func(rng *rand.Rand, n int) []float64 {
		e := normals(rng, n)
		var variance float64
		for t := range e {
			s := spread(float64(t) / float64(n))
			e[t], variance = s*e[t], variance+s*s/float64(n)
		}
		for t := range e {
			e[t] /= math.Sqrt(variance)
		}
		return e
	}
}

// garch is the process of Glosten, Jagannathan and Runkle (1993), in which a fall
// adds leverage·e² more to the next variance than a rise does.
func garch(alpha, leverage, beta float64) func(*rand.Rand, int) []float64 {
	return func(rng *rand.Rand, n int) []float64 {
		const burnIn = 200
		e, variance := normals(rng, burnIn+n), 1.0
		for t := range e {
			e[t] *= math.Sqrt(variance)
			weight := alpha
			if e[t] < 0 {
				weight += leverage
			}
			variance = 1 - alpha - leverage/2 - beta + weight*e[t]*e[t] + beta*variance
		}
		return e[burnIn:]
	}
}
