package screen

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
)

// Asymptotic 5% points: of the Dickey-Fuller t with a trend (Fuller 1976), and
// of the level form of the test of Kwiatkowski, Phillips, Schmidt and Shin (1992).
const (
	dickeyFullerCritical = -3.41
	kpssCritical         = 0.463
)

const (
	minLength     = 32
	longestSeason = 20_000 // in values: enough for a week of minutes
)

// Drift warns of a unit root, if the augmented Dickey-Fuller test does not reject
// one and the KPSS test rejects stationarity; or else of a trend, if its t-ratio
// in that regression is beyond 3 and it carries a tenth of the variance.
func Drift(x []float64) []string {
	warnings, _ := drift(x)
	return warnings
}

// All is [Drift], and warns too of a season: with any drift taken out, the
// autocorrelation comes back to 0.4 or more after one, two and three periods.
func All(x []float64) []string {
	warnings, steady := drift(x)
	if period := season(steady); period > 0 {
		warnings = append(warnings, fmt.Sprintf("The series has a strong season of %d values, which a short model cannot follow. Try SeasonalDiff(%d).", period, period))
	}
	return warnings
}

// drift also returns the series without what it warns of.
func drift(x []float64) (warnings []string, steady []float64) {
	if spec.Check(x, minLength) != nil {
		return nil, nil
	}
	z, _ := spec.Center(x)
	floats.Scale(math.Sqrt(float64(len(z)))/floats.Norm(z, 2), z)
	time := floats.Span(make([]float64, len(z)), -1, 1)
	detrended := floats.AddScaledTo(time, z, -floats.Dot(z, time)/floats.Dot(time, time), time)
	trendShare := 1 - floats.Dot(detrended, detrended)/float64(len(z))
	wanders := kpss(z) > kpssCritical
	if !wanders && trendShare < 0.1 {
		return nil, z
	}
	switch level, trend, ok := dickeyFuller(z); {
	case ok && level > dickeyFullerCritical && wanders:
		return []string{"The series wanders as if it had a unit root, and the tests assume a steady level. Try Diff(), after Log() if it grows by percentages."},
			diff(z)
	case trendShare >= 0.1 && (!ok || math.Abs(trend) > 3):
		return []string{fmt.Sprintf("A trend carries %.0f%% of the variance, and the tests assume a steady level. Try Detrend(), or Diff() if it bends.", 100*trendShare)},
			detrended
	}
	return nil, z
}

func diff(z []float64) []float64 { return floats.SubTo(make([]float64, len(z)-1), z[1:], z[:len(z)-1]) }

// dickeyFuller regresses the changes of z on its last level, time, a constant
// and earlier changes, and returns the t-ratios of the first two.
func dickeyFuller(z []float64) (level, trend float64, ok bool) {
	lags := min(int(math.Cbrt(float64(len(z)-1))), 12)
	changes := diff(z)
	y := changes[lags:]
	n := len(y)
	columns := [][]float64{z[lags : lags+n], floats.Span(make([]float64, n), -1, 1), slices.Repeat([]float64{1}, n)}
	for lag := 1; lag <= lags; lag++ {
		columns = append(columns, changes[lags-lag:][:n])
	}
	k := len(columns)
	gram, cross := mat.NewSymDense(k, nil), mat.NewVecDense(k, nil)
	for i, a := range columns {
		cross.SetVec(i, floats.Dot(a, y))
		for j, b := range columns[:i+1] {
			gram.SetSym(i, j, floats.Dot(a, b))
		}
	}
	var (
		cholesky mat.Cholesky
		beta     mat.VecDense
	)
	if !cholesky.Factorize(gram) || cholesky.SolveVecTo(&beta, cross) != nil || cholesky.InverseTo(gram) != nil {
		return 0, 0, false
	}
	noise := (floats.Dot(y, y) - mat.Dot(&beta, cross)) / float64(n-k)
	ratio := func(i int) float64 { return beta.AtVec(i) / math.Sqrt(noise*gram.At(i, i)) }
	return ratio(0), ratio(1), noise > 0
}

// kpss is the KPSS statistic of a centred series, with Bartlett weights on 4·(T/100)^¼ lags.
func kpss(z []float64) float64 {
	n := float64(len(z))
	lags := int(4 * math.Pow(n/100, 0.25))
	longRun := floats.Dot(z, z) / n
	for u := 1; u <= lags; u++ {
		longRun += 2 * (1 - float64(u)/float64(lags+1)) * floats.Dot(z[u:], z[:len(z)-u]) / n
	}
	sums := floats.CumSum(make([]float64, len(z)), z)
	return floats.Dot(sums, sums) / (n * n * longRun)
}

// season returns the length of a strong season, or 0. A cycle drifts out of
// step within three periods, and a season does not.
func season(z []float64) int {
	n := len(z)
	longest := min(n/4, longestSeason)
	acf, err := spec.ACF(z, 3*longest+1)
	if err != nil {
		return 0 // there is no series, or nothing was left once the trend was out
	}
	at := func(lag int) float64 { return acf.Values[lag-1] * float64(n) / float64(n-lag) }
	strength := make([]float64, longest+1)
	trough := at(1)
	for period := 2; period <= longest; period++ {
		// Mere persistence is high at every lag; a season dips in between.
		if at(period) > trough+0.3 {
			strength[period] = min(at(period), at(2*period), at(3*period))
		}
		trough = min(trough, at(period))
	}
	best := floats.Max(strength)
	if best < max(0.4, 3.5/math.Sqrt(float64(n))) {
		return 0
	}
	// Multiples of the period are as strong, so take the top of the first high ridge.
	first := slices.IndexFunc(strength, func(s float64) bool { return s >= 0.85*best })
	period := first + floats.MaxIdx(strength[first:min(first+first/4, longest)+1])
	if third := 3 * period; max(at(third-1), at(third+1)) > at(third)+0.1 {
		return 0 // a cycle that is no whole number of values long
	}
	// A long season's ridge is broad, and its top is off by a few values.
	for _, usual := range []int{168, 365, 1440, 8760} {
		if math.Abs(float64(period-usual)) <= 0.015*float64(usual) {
			return usual
		}
	}
	return period
}
