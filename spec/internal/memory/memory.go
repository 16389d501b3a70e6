// Package memory tells long memory from short: a spectrum that rises as λ^(−2d) all the way to the frequency 0
// from one that levels off.
package memory

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/stationary"
)

const (
	shortest  = 100 // values, below which the two cannot be told apart
	mostOrder = 26  // reaches over a day of hours

	// least is the d from which the error of a mean of 256 values is over twice what short memory would make it.
	least = 0.2
)

// Find returns the fractional order d of x, and whether x has long memory.
//
// It sets ARFIMA(p, d, 0) against AR(p) and ARMA(p, 1), by the BIC of Whittle's likelihood. The last is the
// closest mimic: a slow autoregression seen through noise. Memory that goes with a straight line does not count.
func Find(x []float64) (d float64, found bool) {
	if spec.Check(x, shortest) != nil {
		return 0, false
	}
	s := gather(x)
	d, long := s.fractional()
	if d < least || !(long < s.short()) {
		return 0, false
	}
	z, _ := spec.Center(x)
	if left, _ := gather(stationary.Detrend(z)).fractional(); left < least/2 {
		return 0, false
	}
	return d, true
}

// spectrum is a periodogram in cells.
type spectrum struct {
	length, inflation float64
	cosines           [][]float64 // of each lag times the frequency of each cell
	power, share      []float64   // of each cell; share is of the ordinates
}

// gather gives each of the lowest ordinates a cell of its own, and pools the others, so that a long series costs
// little more than its transform.
func gather(x []float64) spectrum {
	const fineness = 256 // no cell is wider than its frequency over this
	s := spectrum{length: float64(len(x)), inflation: spec.DefaultTaper.Inflation(len(x))}
	s.cosines = make([][]float64, min(mostOrder, len(x)/10)+1)
	p, _ := spec.Periodogram(x, spec.DefaultTaper) // a line leaves nothing, and then no score is finite
	for from, n := 0, len(p.Density); from < n; {
		to := min(from+1+from/fineness, n)
		s.power, s.share = append(s.power, floats.Sum(p.Density[from:to])), append(s.share, float64(to-from)/float64(n))
		turn, wave := poly.Unit((p.Frequencies[from]+p.Frequencies[to-1])/2), complex(1, 0)
		for lag := range s.cosines {
			s.cosines[lag], wave = append(s.cosines[lag], real(wave)), wave*turn
		}
		from = to
	}
	return s
}

// fractional returns the best d from 0 to ½, and its score.
func (s spectrum) fractional() (d, score float64) {
	const steps = 10
	score = math.Inf(1)
	for i := range steps + 1 {
		order := 0.5 * float64(i) / steps
		if got := s.score(1, func(cos float64) float64 { return math.Pow(2-2*cos, -order) }); got < score {
			d, score = order, got
		}
	}
	return d, score
}

// short returns the best score of a model with short memory.
func (s spectrum) short() float64 {
	const steps = 12 // MA coefficients on each side of 0, which crowd towards ±0.995
	score := s.score(0, func(float64) float64 { return 1 })
	for i := -steps; i <= steps; i++ {
		theta := math.Tanh(3 * float64(i) / steps)
		score = min(score, s.score(1, func(cos float64) float64 { return 1 + theta*theta + 2*theta*cos }))
	}
	return score
}

// score is the least BIC of an autoregression times a shape, which has so many parameters and is a function of cos λ.
func (s spectrum) score(parameters int, shape func(cos float64) float64) float64 {
	left := make([]float64, len(s.power))
	var meanLog float64
	for j, cos := range s.cosines[1] {
		g := shape(cos)
		left[j], meanLog = s.power[j]/g, meanLog+s.share[j]*math.Log(g)
	}
	cov := make([]float64, len(s.cosines))
	for lag, cosines := range s.cosines {
		cov[lag] = floats.Dot(left, cosines)
	}
	partial := make([]float64, len(cov)-1)
	poly.Levinson(make([]float64, len(partial)), partial, cov)
	penalty := s.inflation * math.Log(s.length)
	score := s.length*(math.Log(cov[0])+meanLog) + penalty*float64(parameters)
	best := score
	for _, k := range partial {
		// The log gain of an autoregression sums to 0 over the whole grid, from which the frequency 0 is missing.
		if score += s.length*math.Log1p(-k*k) + 2*math.Log1p(-k) + penalty; score < best {
			best = score
		}
	}
	return best
}
