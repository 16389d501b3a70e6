package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// pairKind is a way to draw two series of one length.
type pairKind struct {
	name string
	draw func(rng *rand.Rand, n int) (x, y []float64)
}

// source draws one series.
type source func(rng *rand.Rand, n int) []float64

func (s source) and(name string, other source) pairKind {
	return pairKind{name, func(rng *rand.Rand, n int) (x, y []float64) { return s(rng, n), other(rng, n) }}
}

func (s source) twice(name string) pairKind { return s.and(name, s) }

// then changes each series in place.
func (s source) then(change func(rng *rand.Rand, x []float64)) source {
	return func(rng *rand.Rand, n int) []float64 {
		x := s(rng, n)
		change(rng, x)
		return x
	}
}

func (s source) times(factor float64) source {
	return s.then(func(_ *rand.Rand, x []float64) { floats.Scale(factor, x) })
}

func (s source) ar(phi ...float64) source {
	const runIn = 300
	return func(rng *rand.Rand, n int) []float64 {
		x := s(rng, runIn+n)
		for t := len(phi); t < len(x); t++ {
			for j, c := range phi {
				x[t] += c * x[t-1-j]
			}
		}
		return x[runIn:]
	}
}

func (s source) tone(amplitude, lambda float64) source {
	return s.then(func(rng *rand.Rand, x []float64) {
		phase := 2 * math.Pi * rng.Float64()
		for t := range x {
			x[t] += amplitude * math.Sin(lambda*float64(t)+phase)
		}
	})
}

// hissing adds white noise of that spread.
func (s source) hissing(spread float64) source {
	return s.then(func(rng *rand.Rand, x []float64) { floats.AddScaled(x, spread, normals(rng, len(x))) })
}

// holed takes out that share of the values at random, and a twentieth of the series in a row.
func (s source) holed(share float64) source {
	return s.then(func(rng *rand.Rand, x []float64) {
		start := rng.IntN(len(x))
		for t := range x {
			if rng.Float64() < share || t >= start && t < start+len(x)/20 {
				x[t] = math.NaN()
			}
		}
	})
}

func studentNoise(freedom float64) source {
	return independent(func(rng *rand.Rand) float64 {
		return distuv.StudentsT{Sigma: math.Sqrt(1 - 2/freedom), Nu: freedom, Src: rng}.Rand()
	})
}

func poissonNoise(mean float64) source {
	return independent(func(rng *rand.Rand) float64 { return distuv.Poisson{Lambda: mean, Src: rng}.Rand() })
}

// sharing is white noise whose spread, drawn once for both, follows the source.
func sharing(name string, spread source) pairKind {
	return pairKind{name, func(rng *rand.Rand, n int) (x, y []float64) {
		x, y = normals(rng, n), normals(rng, n)
		common := spread(rng, n)
		floats.Mul(x, common)
		floats.Mul(y, common)
		return x, y
	}}
}

const changedTone = 2.0 // radians

var (
	gaussian  = source(normals)
	sharpPeak = gaussian.ar(1.3435, -0.9025)

	alikePairs = []pairKind{
		gaussian.ar(0.9).twice("AR(1) 0.9"),
		sharpPeak.twice("a sharp peak, with roots of 0.95"),
		gaussian.tone(1, 0.9).twice("a tone of 1 in white noise"),
		studentNoise(5).twice("t₅"),
		source(garch(0.5, 0, 0)).twice("ARCH(1) 0.5"),
		source(garch(0.05, 0.2, 0.8)).twice("GARCH(0.05, 0.8) with a leverage of 0.2"),
		studentNoise(3).ar(-0.6).twice("AR(1) −0.6 with t₃"),
		poissonNoise(0.2).twice("Poisson counts with the mean 0.2"),
		gaussian.ar(1).twice("a random walk"),
		gaussian.ar(0.6).tone(8, math.Pi/6).tone(3, math.Pi/3).tone(1, math.Pi/2).twice("a strong season of 12 in AR(1) 0.6"),
		gaussian.ar(0.3).then(func(rng *rand.Rand, x []float64) {
			start := rng.IntN(20)
			for t := range x {
				x[t] += float64((t+start)%20) / 2
			}
		}).twice("a sawtooth of 20 values in AR(1) 0.3"),
		studentNoise(5).then(func(rng *rand.Rand, x []float64) {
			for t := rng.IntN(15); t < len(x); t += 15 {
				x[t] += 8
			}
		}).twice("8 on every 15th value of t₅"),
		gaussian.ar(0.6).tone(4, 0.5).holed(0.1).and("a tone of 4 in AR(1) 0.6, with 15% of one missing", gaussian.ar(0.6).tone(4, 0.5)),
	}
	unlikeTails = []pairKind{studentNoise(5).and("t₅ against normal", gaussian)}

	sharedBursts = []pairKind{
		sharing("one stochastic volatility for both", gaussian.times(0.15).ar(0.98).then(func(_ *rand.Rand, x []float64) {
			for t, v := range x {
				x[t] = math.Exp(v)
			}
		})),
		sharing("the last fifth of both three times as wide", func(_ *rand.Rand, n int) []float64 {
			return append(slices.Repeat([]float64{1}, n-n/5), slices.Repeat([]float64{3}, n/5)...)
		}),
	}
	smoothPairs = []pairKind{
		gaussian.ar(2.4, -1.92, 0.512).hissing(3).twice("AR(3) with roots of 0.8, in white noise of 12%"),
		gaussian.ar(1).hissing(3).twice("a random walk in white noise of 3 steps"),
	}
	changedTones = []pairKind{
		gaussian.tone(0.7, changedTone).and("0.7 in one", gaussian),
		gaussian.tone(5, 0.4).tone(1, changedTone).and("1 in one, beside 5 in both", gaussian.tone(5, 0.4)),
		gaussian.tone(2, changedTone).and("2 against 3", gaussian.tone(3, changedTone)),
	}
	broadChanges = []pairKind{
		gaussian.ar(0.5).and("AR(1) 0.5 against 0.7", gaussian.ar(0.7)),
		gaussian.times(1.2).and("a spread of 1.2 against 1", gaussian),
	}
)
