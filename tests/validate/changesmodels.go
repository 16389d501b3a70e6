package main

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/change"
)

// maker returns n values of a series, with NaN in its gaps.
type maker = func(rng *rand.Rand, n int) []float64

type steadyNull struct {
	name   string
	series maker
}

var steadyNulls = []steadyNull{
	{"white noise", normals},
	{"red noise, AR(1) 0.9", autoregressive(normals, 0.9, 0)},
	{"AR(2) with a sharp peak", autoregressive(normals, 1.3435, -0.9025)},
	{"a tone of amplitude 2 in noise", withTone(normals, func(float64) float64 { return 2 })},
	{"t₅", student(5)},
	{"ARCH(1) 0.5", garch(0.5, 0, 0)},
	{"AR(1) 0.9 under noise three times as wide", altered(autoregressive(normals, 0.9, 0), func(rng *rand.Rand, v, _ float64) float64 { return v + 3*rng.NormFloat64() })},
	{"events, at 5% of times", func(rng *rand.Rand, n int) []float64 {
		x := make([]float64, n)
		for _, t := range rng.Perm(n)[:n/20] {
			x[t] = 1
		}
		return x
	}},
	{"random walk", autoregressive(normals, 1, 0)},
	{"random walk with t₃ steps", autoregressive(student(3), 1, 0)},
	{"a rounded random walk †", altered(autoregressive(normals, 1, 0), func(_ *rand.Rand, v, _ float64) float64 {
		return math.Round(v / 2)
	})},
	{"a daily cycle of 24, always 0 for its 8 hours of night †", func(rng *rand.Rand, n int) []float64 {
		x := normals(rng, n)
		for t, v := range x {
			x[t] = indicator(t%24 >= 8) * (5 + v)
		}
		return x
	}},
	{"GARCH(0.05, 0.8) with a leverage of 0.2 †", garch(0.05, 0.2, 0.8)},
	{"AR(1) 0.5, t₃ †", autoregressive(student(3), 0.5, 0)},
	{"AR(1) 0.98 †", autoregressive(normals, 0.98, 0)},
	{"AR(1) −0.8, χ² innovations †", autoregressive(chiSquares, -0.8, 0)},
	{"Poisson counts with the mean 2 †", independent(func(rng *rand.Rand) float64 { return distuv.Poisson{Lambda: 2, Src: rng}.Rand() })},
	{"70% zeros, and otherwise exponential †", independent(func(rng *rand.Rand) float64 { return indicator(rng.Float64() < 0.3) * rng.ExpFloat64() })},
	{"two tones of amplitude 10 in AR(1) 0.5 †", withTone(withTone(autoregressive(normals, 0.5, 0), func(float64) float64 { return 10 }), func(float64) float64 { return 10 })},
	{"fractional noise, d = 0.4, through 1 − 0.75B †", func(rng *rand.Rand, n int) []float64 {
		return filtered(exactFractional(0.4)(rng, n+1), nil, []float64{-0.75})[1:]
	}},
	{"AR(1) 0.7 with an outlier of 10 sd †", func(rng *rand.Rand, n int) []float64 {
		x := autoregressive(normals, 0.7, 0)(rng, n)
		x[rng.IntN(n)] += 14
		return x
	}},
	{"AR(1) 0.7, 10% missing and one long gap †", gapped(autoregressive(normals, 0.7, 0))},
	{"AR(1) 0.7, 30% of the second half missing †", altered(autoregressive(normals, 0.7, 0), func(rng *rand.Rand, v, u float64) float64 {
		if u > 0.5 && rng.Float64() < 0.3 {
			return math.NaN()
		}
		return v
	})},
}

// lastingNulls have swings that last, and so come nearest to a change.
var lastingNulls = []steadyNull{
	{"fractional noise, d = 0.4", exactFractional(0.4)},
	{"fractional noise, d = 0.38 †", exactFractional(0.38)},
	{"GARCH(0.1, 0.85)", garch(0.1, 0, 0.85)},
	{"GARCH(0.12, 0.86)", garch(0.12, 0, 0.86)},
}

func exactFractional(d float64) maker {
	return func(rng *rand.Rand, n int) []float64 { return fractionalNoise(normals(rng, n), d) }
}

// changing is a series with changes of one kind.
type changing struct {
	name         string
	length, runs int
	kind         change.Kind
	at           []int
	within       int // how near counts as placed
	series       maker
}

var changingSeriesList = []changing{
	{"AR(1) from 0.5 to −0.5", 600, changingSeries, change.Shape, []int{400}, 30, switching(0.5, -0.5)},
	{"AR(1) from 0.5 to 0", 600, changingSeries, change.Shape, []int{400}, 30, switching(0.5, 0)},
	{"AR(1) from 0.5 to −0.5, with gaps †", 600, changingSeries, change.Shape, []int{400}, 30, gapped(switching(0.5, -0.5))},
	{"a tone of amplitude 1 starts in noise", 1200, changingSeries, change.Shape, []int{800}, 60, withTone(normals, late)},
	{"a tone's amplitude goes from 4 to 2 †", 1200, changingSeries, change.Shape, []int{800}, 60, withTone(normals, func(u float64) float64 { return 4 - 2*late(u) })},
	{"white noise rises by 1 sd", 300, changingSeries, change.Level, []int{200}, 15, altered(normals, func(_ *rand.Rand, v, u float64) float64 { return v + late(u) })},
	{"counts out of 5 go from 35 to 65% †", 300, changingSeries, change.Level, []int{200}, 15, altered(normals, func(rng *rand.Rand, _, u float64) float64 {
		return distuv.Binomial{N: 5, P: 0.35 + 0.3*late(u), Src: rng}.Rand()
	})},
	{"AR(1) 0.5 doubles its spread", 300, changingSeries, change.Spread, []int{200}, 15, altered(switching(0.5, 0.5), func(_ *rand.Rand, v, u float64) float64 { return v * (1 + late(u)) })},
	{"t₅ doubles its spread †", 600, changingSeries, change.Spread, []int{400}, 30, altered(student(5), func(_ *rand.Rand, v, u float64) float64 { return v * (1 + late(u)) })},
	{"white noise steps up, down and up by 2 sd", 1000, changingSeries / 2, change.Level, []int{250, 500, 750}, 10, altered(normals, func(_ *rand.Rand, v, u float64) float64 {
		return v + 2*float64(int(4*u)%2)
	})},
	{"white noise is 2 sd higher for a twentieth of the time", 1000, changingSeries / 2, change.Level, []int{400, 450}, 10, altered(normals, func(_ *rand.Rand, v, u float64) float64 {
		return v + 2*indicator(u >= 0.4 && u < 0.45)
	})},
	{"white noise goes up and down by 1 sd, seven times", 2000, changingSeries / 2, change.Level, everyEighth, 25,
		altered(normals, func(_ *rand.Rand, v, u float64) float64 { return v + float64(int(8*u)%2) })},
	{"the spread of white noise goes 1, 4, 1, …, seven times", 2000, changingSeries / 2, change.Spread, everyEighth, 25,
		altered(normals, func(_ *rand.Rand, v, u float64) float64 { return v * float64(1+3*(int(8*u)%2)) })},
	{"counts with the mean 5 are 0 for 30 values †", 600, changingSeries / 2, change.Spread, []int{300, 330}, 2,
		altered(normals, func(rng *rand.Rand, _, u float64) float64 {
			return indicator(u < 0.5 || u >= 0.55) * distuv.Poisson{Lambda: 5, Src: rng}.Rand()
		})},
	{"the pump: 157 Hz starts at 37 s", 120_000, 40, change.Shape, []int{74_000}, 1000, altered(autoregressive(normals, 1.2, -0.6), func(_ *rand.Rand, v, u float64) float64 {
		angle := 2 * math.Pi * 60 * u
		return 0.2*v + math.Sin(29.5*angle) + 0.4*math.Sin(59*angle) + 0.3*indicator(60*u >= 37)*math.Sin(157*angle)
	})},
}

var everyEighth = []int{250, 500, 750, 1000, 1250, 1500, 1750}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// late is 1 from two thirds of the time on.
func late(u float64) float64 { return indicator(u > 2.0/3-1e-9) }

func student(freedom float64) maker {
	return independent(func(rng *rand.Rand) float64 { return distuv.StudentsT{Sigma: 1, Nu: freedom, Src: rng}.Rand() })
}

func autoregressive(innovations maker, first, second float64) maker {
	return func(rng *rand.Rand, n int) []float64 {
		const burnIn = 300
		x := innovations(rng, burnIn+n)
		for t := 2; t < len(x); t++ {
			x[t] += first*x[t-1] + second*x[t-2]
		}
		return x[burnIn:]
	}
}

// switching is an AR(1) process whose coefficient changes.
func switching(before, after float64) maker {
	return func(rng *rand.Rand, n int) []float64 {
		x := normals(rng, n)
		for t := 1; t < n; t++ {
			x[t] += (before + (after-before)*late(float64(t)/float64(n))) * x[t-1]
		}
		return x
	}
}

// altered changes each value v, at the time u from 0 to 1.
func altered(series maker, alter func(rng *rand.Rand, v, u float64) float64) maker {
	return func(rng *rand.Rand, n int) []float64 {
		x := series(rng, n)
		for t, v := range x {
			x[t] = alter(rng, v, float64(t)/float64(n))
		}
		return x
	}
}

// withTone adds a tone at a random frequency and phase.
func withTone(series maker, amplitude func(u float64) float64) maker {
	return func(rng *rand.Rand, n int) []float64 {
		lambda, phase := 0.2+2.7*rng.Float64(), 2*math.Pi*rng.Float64()
		return altered(series, func(_ *rand.Rand, v, u float64) float64 {
			return v + amplitude(u)*math.Sin(lambda*u*float64(n)+phase)
		})(rng, n)
	}
}

// gapped loses a tenth of the values here and there, and another tenth in a row.
func gapped(series maker) maker {
	return altered(series, func(rng *rand.Rand, v, u float64) float64 {
		if rng.Float64() < 0.1 || u > 0.3 && u < 0.4 {
			return math.NaN()
		}
		return v
	})
}
