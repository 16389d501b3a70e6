package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
)

// Asymptotic 5% points: of the Dickey-Fuller t with a trend and without (Fuller
// 1976), and of the level form of the test of Kwiatkowski, Phillips, Schmidt and Shin (1992).
const (
	trendCritical = -3.41
	levelCritical = -2.86
	kpssCritical  = 0.463
)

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
	floats.Scale(math.Sqrt(float64(len(z))/floats.Dot(z, z)), z)
	time := floats.Span(make([]float64, len(z)), -1, 1)
	detrended := floats.AddScaledTo(time, z, -floats.Dot(z, time)/floats.Dot(time, time), time)
	trendShare := 1 - floats.Dot(detrended, detrended)/float64(len(z))
	wanders := kpss(z) > kpssCritical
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
		return drift{unitRoot: true}, diff(z)
	case trendShare >= 0.1 && (!ok || math.Abs(trend) > 3):
		return drift{trend: trendShare}, detrended
	}
	return drift{}, z
}

func diff(z []float64) []float64 { return floats.SubTo(make([]float64, len(z)-1), z[1:], z[:len(z)-1]) }

// dickeyFuller regresses the changes of z on its last level, time if timed, a constant
// and as many earlier changes as BIC asks for, and returns the t-ratios of the first two.
func dickeyFuller(z []float64, timed bool) (level, trend float64, ok bool) {
	lags := min(int(math.Cbrt(float64(len(z)-1))), 12)
	changes := diff(z)
	y := changes[lags:]
	n := len(y)
	columns := [][]float64{z[lags : lags+n], floats.Span(make([]float64, n), -1, 1), slices.Repeat([]float64{1}, n)}
	if !timed {
		columns = slices.Delete(columns, 1, 2)
	}
	fixed := len(columns)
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
		inverse  mat.TriDense
		parts    mat.VecDense // of y, along each column once the earlier ones are out
	)
	if !cholesky.Factorize(gram) || inverse.InverseTri(cholesky.RawU()) != nil {
		return 0, 0, false
	}
	parts.MulVec(inverse.T(), cross)
	left, best := floats.Dot(y, y), math.Inf(1)
	for i, part := range parts.RawVector().Data {
		left -= part * part
		if bic := float64(n)*math.Log(left) + float64(i)*math.Log(float64(n)); i+1 >= fixed && left > 0 && bic < best {
			ratio := func(j int) float64 {
				row := inverse.RawTriangular().Data[j*k+j : j*k+i+1]
				return floats.Dot(row, parts.RawVector().Data[j:i+1]) / (floats.Norm(row, 2) * math.Sqrt(left/float64(n-i-1)))
			}
			best, level, trend, ok = bic, ratio(0), ratio(1), true
		}
	}
	return level, trend, ok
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
