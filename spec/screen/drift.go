package screen

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/stationary"
)

// Asymptotic 5% points of the Dickey-Fuller t with a trend and without (Fuller 1976).
const (
	trendCritical = -3.41
	levelCritical = -2.86
)

// roundoff is the share of the greatest value that the errors of centring and detrending stay within.
const roundoff = 1e-13

// drift is how the level of a series moves. The zero value is a steady level.
type drift struct {
	unitRoot bool
	trend    float64 // its share of the variance
}

// findDrift finds a unit root, if the augmented Dickey-Fuller test does not
// reject one and the KPSS test rejects stationarity; or else a trend, if its
// t-ratio in that regression is beyond 3 and it carries a tenth of the variance.
// It also returns the series without what it found.
func findDrift(x []float64) (found drift, steady []float64) {
	z, _ := spec.Center(x)
	scale := math.Sqrt(float64(len(z)) / floats.Dot(z, z))
	floats.Scale(scale, z)
	detrended := stationary.Detrend(z)
	trendShare := 1 - floats.Dot(detrended, detrended)/float64(len(z))
	// What a line leaves of a line is rounding error, which has patterns of its own.
	if floats.Norm(detrended, math.Inf(1)) <= roundoff*scale*floats.Norm(x, math.Inf(1)) {
		return drift{trend: 1}, make([]float64, len(z))
	}
	wanders := stationary.ShortKPSS(z) > stationary.LevelCritical
	// In a short series persistence passes for drift, unless the drift is most of it.
	if !wanders && trendShare < 0.1 || len(z) < shortSeries && trendShare < 0.8 {
		return drift{}, z
	}
	level, trend, ok := dickeyFuller(z, true)
	if wanders = wanders && ok && level > trendCritical; wanders && trendShare < 0.5 {
		// With no trend to allow for, the test is the better at clearing a persistent series.
		level, _, _ = dickeyFuller(z, false)
		wanders = level > levelCritical
	}
	switch {
	case wanders:
		return drift{unitRoot: true}, stationary.Diff(z, 1)
	case trendShare >= 0.1 && (!ok || math.Abs(trend) > 3):
		return drift{trend: trendShare}, detrended
	}
	return drift{}, z
}

// dickeyFuller returns the t-ratios of the last level and of time, with as many earlier changes as BIC asks for.
func dickeyFuller(z []float64, timed bool) (level, trend float64, ok bool) {
	lags := min(int(math.Cbrt(float64(len(z)-1))), 12)
	found, ok := stationary.Regression{Timed: timed, Most: lags, Penalty: math.Log(float64(len(z) - 1 - lags))}.Fit(z)
	return found.Level, found.Trend, ok
}
