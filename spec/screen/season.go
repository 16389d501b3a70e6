package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// driftCritical is the 5% point of a likelihood ratio whose null hypothesis lies on the boundary: ½χ²₀ + ½χ²₁.
const driftCritical = 2.71

// seasonalModel is a rough model that suits most series, steady or not, with a season or none:
//
//	xₜ = sₜ + β·t + γ·(the mean of the last season) + Σ φⱼ·xₜ₋ⱼ + εₜ
//
// Each place in the season has a level s of its own, which takes a random step
// from one season to the next. That is a seasonal difference with a seasonal MA
// coefficient Θ, and at Θ = −1 the season is fixed. The lags are too few to follow
// a season, and the mean lets the level wander without that passing for its drift.
type seasonalModel struct {
	x            []float64 // NaN where a value is missing
	filled, mean []float64
	period, lags int
}

// newSeasonalModel needs two seasons, and minLength values that are present. The period 1 is no season.
func newSeasonalModel(x []float64, period int) seasonalModel {
	const mostLags, plainWindow = 4, 8
	window := period
	if period == 1 {
		window = plainWindow
	}
	m := seasonalModel{x: x, mean: make([]float64, len(x)), period: period, lags: min(window/2, mostLags)}
	rest, shape := adjusted(x, period)
	m.filled = bridge(rest)
	var sum float64
	for t := 1; t < len(x); t++ {
		if sum += m.filled[t-1]; t > window {
			sum -= m.filled[t-1-window]
		}
		m.mean[t] = sum / float64(min(t, window))
	}
	for t := range m.filled {
		m.filled[t] += shape[t%period]
	}
	return m
}

// adjusted returns x less the shape of its season, and that shape: the mean
// distance of each place from the moving mean over a season.
func adjusted(x []float64, period int) (rest, shape []float64) {
	filled, counts := bridge(x), make([]float64, period)
	shape = make([]float64, period)
	sum := floats.Sum(filled[:period])
	for first := 0; period > 1 && first+period < len(x); first++ {
		step := filled[first+period] - filled[first]
		if t := first + period/2; !math.IsNaN(x[t]) {
			// An even window is centred by taking half of each end.
			shape[t%period] += x[t] - (sum+step*float64(1-period%2)/2)/float64(period)
			counts[t%period]++
		}
		sum += step
	}
	for i, count := range counts {
		shape[i] /= max(count, 1)
	}
	rest = slices.Clone(x)
	for t := range rest {
		rest[t] -= shape[t%period]
	}
	return rest, shape
}

// likelihood is that of the values after the first at each place, with β, γ and φ at their best.
type likelihood struct {
	squares, logDet float64
	count, sum      float64 // of those values
}

// deviance is −2 times its logarithm, but for a constant.
func (l likelihood) deviance() float64 { return l.count*math.Log(l.squares) + l.logDet }

// fit gives the season that many places, and the coefficient Θ. A Kalman filter
// takes each place's level off the values and off the regressors alike.
func (m seasonalModel) fit(places int, theta float64) (l likelihood) {
	k, step := m.lags+3, (1+theta)*(1+theta)/-theta
	levels, variances := make([]float64, places*k), make([]float64, places)
	row, gram := make([]float64, k), make([]float64, k*k)
	for t := m.lags; t < len(m.x); t++ {
		level, variance := levels[t%places*k:][:k], &variances[t%places]
		if math.IsNaN(m.x[t]) {
			if *variance > 0 {
				*variance += step
			}
			continue
		}
		row[0], row[1] = float64(t), m.mean[t]
		copy(row[2:], m.filled[t-m.lags:t+1])
		if *variance == 0 {
			copy(level, row)
			*variance = 1 + step
			continue
		}
		weight := 1 / (1 + *variance)
		for i := range row {
			row[i] -= level[i]
			level[i] += (1 - weight) * row[i]
			for j, v := range row[:i+1] {
				gram[i*k+j] += weight * row[i] * v
			}
		}
		*variance = 1 - weight + step
		l.logDet, l.count, l.sum = l.logDet-math.Log(weight), l.count+1, l.sum+m.x[t]
	}
	l.squares = unexplained(gram, k)
	return l
}

// unexplained returns the sum of squares that is left of the last of k columns by the
// others, from the lower triangle of their cross products, which it overwrites.
func unexplained(gram []float64, k int) float64 {
	floors := make([]float64, k) // below these, what is left of a column is rounding error
	for i := range floors {
		floors[i] = 1e-12 * gram[i*k+i]
	}
	for p := range k - 1 {
		for i := p + 1; i < k && gram[p*k+p] > floors[p]; i++ {
			for j := p + 1; j <= i; j++ {
				gram[i*k+j] -= gram[i*k+p] / gram[p*k+p] * gram[j*k+p]
			}
		}
	}
	return max(gram[k*k-1], floors[k-1])
}

// best returns the likelihood at the best Θ.
func (m seasonalModel) best() likelihood {
	best := m.fit(m.period, -1)
	if m.period == 1 {
		return best
	}
	for _, theta := range []float64{-0.98, -0.95, -0.9, -0.85, -0.8, -0.7, -0.6, -0.45, -0.3, -0.1} {
		if l := m.fit(m.period, theta); l.deviance() < best.deviance() {
			best = l
		}
	}
	return best
}

// drifts reports whether the likelihood ratio rejects a fixed season.
func (m seasonalModel) drifts() bool {
	return m.fit(m.period, -1).deviance()-m.best().deviance() > driftCritical
}

// evidence is the F test of a fixed season against a shorter one that divides it,
// or none if that is 1: its p-value, and what the season gains in AIC.
func (m seasonalModel) evidence(shorter int) (chance, gain float64) {
	with, without := m.fit(m.period, -1), m.fit(shorter, -1)
	used, left := without.count-with.count, with.count-float64(m.lags+2)
	f := (without.squares/with.squares - 1) * left / used
	if used < 1 || left < 1 || !(f > 0) || math.IsInf(f, 0) {
		return 1, 0
	}
	return distuv.F{D1: used, D2: left}.Survival(f), without.count*math.Log(without.squares/with.squares) - 2*used
}
