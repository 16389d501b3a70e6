package stationary

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// LevelCritical is the 5% point of [KPSS] about a level.
const LevelCritical = 0.463

// KPSS is the statistic of Kwiatkowski, Phillips, Schmidt and Shin (1992) for a
// centred series with that long-run variance.
func KPSS(z []float64, longRun float64) float64 {
	n := float64(len(z))
	sums := floats.CumSum(make([]float64, len(z)), z)
	return floats.Dot(sums, sums) / (n * n * longRun)
}

// ShortKPSS is [KPSS] with the paper's shorter window.
func ShortKPSS(z []float64) float64 { return KPSS(z, LongRun(z, ShortLags(len(z)))) }

// ShortLags is the paper's shorter window, 4·(T/100)^¼.
func ShortLags(length int) int { return int(4 * math.Pow(float64(length)/100, 0.25)) }

// LongRun is the long-run variance of a centred series, with Bartlett weights on that many lags.
func LongRun(z []float64, lags int) float64 {
	n := float64(len(z))
	longRun := floats.Dot(z, z) / n
	for u := 1; u <= lags; u++ {
		longRun += 2 * (1 - float64(u)/float64(lags+1)) * floats.Dot(z[u:], z[:len(z)-u]) / n
	}
	return longRun
}
