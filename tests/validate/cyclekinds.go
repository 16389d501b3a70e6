package main

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// cycleKind is a kind of series with a known cycle, or with none.
type cycleKind struct {
	name   string
	values maker // NaN marks a gap
	timed  func(rng *rand.Rand, n int) (times, values []float64)

	period, amplitude float64 // of the cycle, if there is one
}

func (k cycleKind) draw(rng *rand.Rand, n int) (t, x []float64) {
	if k.timed != nil {
		t, x = k.timed(rng, n)
	} else {
		x = k.values(rng, n)
		for i := range x {
			t = append(t, float64(i))
		}
	}
	phase := 2 * math.Pi * rng.Float64()
	for i := 0; i < n && k.amplitude > 0; i++ {
		x[i] += k.amplitude * math.Cos(2*math.Pi*t[i]/k.period+phase)
	}
	return t, x
}

func (k cycleKind) with(amplitude, period float64) cycleKind {
	k.amplitude, k.period = amplitude, period
	return k
}

// driven is the ARMA process of these innovations.
func driven(innovations maker, ar, ma []float64) maker {
	return func(rng *rand.Rand, n int) []float64 {
		const runIn = 300
		return filtered(innovations(rng, runIn+n), ar, ma)[runIn:]
	}
}

// fractional is noise with long memory, drawn exactly by the recursion of Hosking (1984).
func fractional(d float64) maker {
	return func(rng *rand.Rand, n int) []float64 {
		x, phi, old, variance := normals(rng, n), make([]float64, n), make([]float64, n), 1.0
		for t := 1; t < n; t++ {
			partial := d / (float64(t) - d)
			copy(old, phi[:t])
			phi[t], variance = partial, variance*(1-partial*partial)
			x[t] = math.Sqrt(variance)*x[t] + partial*x[0]
			for j := 1; j < t; j++ {
				phi[j] = old[j] - partial*old[t-j]
				x[t] += phi[j] * x[t-j]
			}
		}
		return x
	}
}

// lacking makes the values missing for which absent holds. u is the time, from 0 to 1.
func lacking(values maker, absent func(rng *rand.Rand, t int, u float64) bool) maker {
	return func(rng *rand.Rand, n int) []float64 {
		x := values(rng, n)
		for t := range x {
			if absent(rng, t, float64(t)/float64(n)) {
				x[t] = math.NaN()
			}
		}
		return x
	}
}

// visited is a continuous AR(1) process of variance 1 plus white noise, at times that next gives.
func visited(phi, white float64, next func(rng *rand.Rand, t float64) float64) func(*rand.Rand, int) (t, x []float64) {
	return func(rng *rand.Rand, n int) (t, x []float64) {
		now, state := 0.0, rng.NormFloat64()
		for range n {
			then := next(rng, now)
			decay := math.Pow(phi, then-now)
			now, state = then, decay*state+math.Sqrt(1-decay*decay)*rng.NormFloat64()
			t, x = append(t, now), append(x, state+white*rng.NormFloat64())
		}
		return t, x
	}
}

var (
	whiteKind  = cycleKind{name: "white noise", values: normals}
	redKind    = cycleKind{name: "AR(1) 0.9", values: driven(normals, []float64{0.9}, nil)}
	walkKind   = cycleKind{name: "random walk", values: driven(normals, []float64{1}, nil)}
	gappyKind  = cycleKind{name: "AR(1) 0.9, 20% missing", values: lacking(redKind.values, func(rng *rand.Rand, _ int, _ float64) bool { return rng.Float64() < 0.2 })}
	unevenKind = cycleKind{name: "AR(1) 0.9 at Poisson times", timed: visited(0.9, 0, func(rng *rand.Rand, t float64) float64 { return t + rng.ExpFloat64() })}
)

func poissonOf(mean func(float64) float64) func(*rand.Rand, float64, float64) float64 {
	return func(rng *rand.Rand, v, _ float64) float64 {
		return distuv.Poisson{Lambda: mean(v), Src: rng}.Rand()
	}
}

// cycleNulls are the kinds on which the method was developed, or close to them.
var cycleNulls = []cycleKind{
	whiteKind, redKind, {name: "MA(1) 0.8", values: driven(normals, nil, []float64{0.8})}, {name: "long memory 0.35", values: fractional(0.35)}, walkKind,
	{name: "GARCH(0.15, 0.8)", values: garch(0.15, 0, 0.8)},
	{name: "t₃", values: student(3)},
	{name: "Poisson counts, mean 0.5", values: altered(normals, poissonOf(func(float64) float64 { return 0.5 }))},
	gappyKind, unevenKind,
}

// freshCycleNulls had no part in that.
var freshCycleNulls = []cycleKind{
	{name: "AR(2) 1.5, −0.56", values: driven(normals, []float64{1.5, -0.56}, nil)},
	{name: "ARMA(1, 1) 0.95, −0.7", values: driven(normals, []float64{0.95}, []float64{-0.7})},
	{name: "differenced white noise", values: driven(normals, nil, []float64{-1})},
	{name: "long memory −0.3", values: fractional(-0.3)},
	{name: "AR(1) 0.6 with ARCH(1) 0.7", values: driven(garch(0.7, 0, 0), []float64{0.6}, nil)},
	{name: "counts with a wandering rate", values: altered(redKind.values, poissonOf(func(v float64) float64 { return 3 * math.Exp(v/4) }))},
	{name: "a geometric random walk", values: altered(walkKind.values, func(_ *rand.Rand, v, _ float64) float64 { return math.Exp(v / 20) })},
	{name: "an S-shaped trend in noise", values: altered(normals, func(_ *rand.Rand, v, u float64) float64 { return v + 10*math.Tanh(8*u-3) })},
	{name: "long memory, 14 hours a day missing", values: lacking(fractional(0.4), func(_ *rand.Rand, t int, _ float64) bool { return t%24 >= 10 })},
	{name: "a random walk, its middle half missing", values: lacking(walkKind.values, func(_ *rand.Rand, _ int, u float64) bool { return u > 0.25 && u < 0.75 })},
	{name: "AR(1) 0.98 in noise, on one night in three", timed: visited(0.98, 0.3, func(rng *rand.Rand, t float64) float64 {
		return math.Round(t) + math.Ceil(2.5*rng.ExpFloat64()) + 0.3*(rng.Float64()-0.5)
	})},
}

// resonance is AR(2) with the roots r·exp(±iθ). Its period is that of the top of its spectrum.
func resonance(name string, r, theta float64) cycleKind {
	return cycleKind{name: name, values: driven(normals, []float64{2 * r * math.Cos(theta), -r * r}, nil), period: 2 * math.Pi / math.Acos((1+r*r)/(2*r)*math.Cos(theta))}
}

var cycleAlternatives = []cycleKind{
	whiteKind.with(0.45, 7.3), whiteKind.with(0.45, 31), redKind.with(0.45, 4.3), walkKind.with(3, 12.4), gappyKind.with(1, 7.3), unevenKind.with(0.5, 5.2),
	resonance("AR(2), roots 0.9·exp(±iπ/4)", 0.9, math.Pi/4), resonance("AR(2), roots 0.8·exp(±2i)", 0.8, 2), resonance("AR(2), roots 0.97·exp(±i/2)", 0.97, 0.5),
}
