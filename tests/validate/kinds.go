package main

import (
	"math"
	"math/rand/v2"
)

// kind is a sort of series that the audit tries every claim on.
type kind struct {
	name, about string
	filter      linear
	memory      float64 // d: the innovations are summed fractionally before the filter

	innovations func(*rand.Rand, int) []float64 // uncorrelated, with a mean variance of 1
	gapped      bool
	length      int // if set, the only length
}

var kinds = []kind{
	{name: "smooth", about: "AR(2) with both roots at 0.85", innovations: normals,
		filter: linear{ar: []float64{1.7, -0.7225}}},
	{name: "peaked", about: "AR(2) with the roots 0.96·exp(±2πi/7.3)", innovations: normals,
		filter: linear{ar: []float64{2 * 0.96 * math.Cos(2*math.Pi/7.3), -0.96 * 0.96}}},
	{name: "long memory", about: "fractional noise with d = 0.35", innovations: normals, memory: 0.35},
	{name: "bursty", about: "AR(1) 0.4 with GARCH(0.1, 0.85) innovations", innovations: garch(0.1, 0, 0.85),
		filter: linear{ar: []float64{0.4}}},
	{name: "transient", about: "AR(2) 0.9, −0.5, whose innovations fall off as exp(−4t/T)",
		innovations: scaled(func(u float64) float64 { return math.Exp(-4 * u) }),
		filter:      linear{ar: []float64{0.9, -0.5}}},
	{name: "gapped", about: "AR(1) 0.6 with an outage of a tenth, and 5% missing here and there", innovations: normals,
		filter: linear{ar: []float64{0.6}}, gapped: true},
	{name: "short", about: "64 values of AR(1) 0.6", innovations: normals, length: 64,
		filter: linear{ar: []float64{0.6}}},
}

// series is n values of this kind. NaN marks a gap.
func (k kind) series(rng *rand.Rand, n int) []float64 { return k.damage(rng, k.whole(rng, n)) }

// whole is a series before any of it goes missing.
func (k kind) whole(rng *rand.Rand, n int) []float64 {
	const runIn = 300
	e := k.innovations(rng, n)
	if k.memory != 0 {
		return fractionalNoise(e, k.memory)
	}
	return filtered(append(normals(rng, runIn), e...), k.filter.ar, k.filter.ma)[runIn:]
}

// damage makes this kind's gaps in x, if it has any. Both ends stay.
func (k kind) damage(rng *rand.Rand, x []float64) []float64 {
	if !k.gapped {
		return x
	}
	outage := len(x) / 10
	from := 1 + rng.IntN(len(x)-outage-1)
	for t := 1; t < len(x)-1; t++ {
		if rng.Float64() < 0.05 || from <= t && t < from+outage {
			x[t] = math.NaN()
		}
	}
	return x
}

// density is the true spectrum per radian, which integrates to the mean variance over −π to π.
func (k kind) density(lambda float64) float64 {
	return k.filter.shape(lambda) * math.Pow(2*math.Sin(lambda/2), -2*k.memory) / (2 * math.Pi)
}

// autocovariances are the true ones from lag 0.
func (k kind) autocovariances(lags int) []float64 {
	gamma := make([]float64, lags+1)
	if d := k.memory; d != 0 {
		gamma[0] = math.Gamma(1-2*d) / math.Pow(math.Gamma(1-d), 2)
		for h := 1; h <= lags; h++ {
			gamma[h] = gamma[h-1] * (float64(h) - 1 + d) / (float64(h) - d)
		}
		return gamma
	}
	impulse := make([]float64, 1000+lags)
	impulse[0] = 1
	psi := filtered(impulse, k.filter.ar, k.filter.ma)
	for h := range gamma {
		for j, w := range psi[h:] {
			gamma[h] += w * psi[j]
		}
	}
	return gamma
}

// fractionalNoise is exactly stationary from its first value, by the recursion of Hosking (1984).
func fractionalNoise(e []float64, d float64) []float64 {
	x := make([]float64, len(e))
	variance := math.Gamma(1-2*d) / math.Pow(math.Gamma(1-d), 2)
	phi, earlier := make([]float64, len(e)), make([]float64, len(e))
	for t := range x {
		if t > 0 {
			partial := d / (float64(t) - d)
			phi, earlier = earlier, phi
			for j := range t - 1 {
				phi[j] = earlier[j] - partial*earlier[t-2-j]
			}
			phi[t-1], variance = partial, variance*(1-partial*partial)
		}
		x[t] = math.Sqrt(variance) * e[t]
		for j, c := range phi[:t] {
			x[t] += c * x[t-1-j]
		}
	}
	return x
}
