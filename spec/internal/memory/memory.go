// Package memory tells long memory from short: a spectrum that rises as λ^(−2d) all the way to the frequency 0
// from one that levels off.
package memory

import (
	"math"
	"slices"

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

// smoothings are the MA coefficients that may go with long memory. A negative one would only undo it.
var smoothings = []float64{0.3, 0.55, 0.8}

// Find returns the fractional order d of x, and whether x has long memory.
//
// It sets ARFIMA(p, d, q) against ARMA(p, q), with q up to 1, by the BIC of Whittle's likelihood. ARMA(1, 1) is the
// closest mimic: a slow autoregression seen through noise. Memory that goes with a straight line does not count.
func Find(x []float64) (d float64, found bool) {
	if spec.Check(x, shortest) != nil {
		return 0, false
	}
	s := gather(x)
	d, long := s.fractional(smoothings)
	if d < least || !(long < s.short()) {
		return 0, false
	}
	z, _ := spec.Center(x)
	if left, _ := gather(stationary.Detrend(z)).fractional(smoothings); left < least/2 {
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
	const fineness = 128 // no cell is wider than its frequency over this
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

// factor is a part of a spectrum's shape, beside that of an autoregression.
type factor struct {
	inverse    []float64 // in each cell
	meanLog    float64
	parameters int
}

// factor makes one that has a parameter from a function of cos λ.
func (s spectrum) factor(shape func(cos float64) float64) factor {
	f := factor{inverse: make([]float64, len(s.power)), parameters: 1}
	for j, cos := range s.cosines[1] {
		g := shape(cos)
		f.inverse[j], f.meanLog = 1/g, f.meanLog+s.share[j]*math.Log(g)
	}
	return f
}

func (s spectrum) movingAverage(theta float64) factor {
	return s.factor(func(cos float64) float64 { return 1 + theta*theta + 2*theta*cos })
}

// fractional returns the best d up to ½, and its score, with no MA part or with one of those coefficients.
func (s spectrum) fractional(thetas []float64) (d, score float64) {
	const step, steps = 0.05, 10
	var averages []factor
	for _, theta := range thetas {
		averages = append(averages, s.movingAverage(theta))
	}
	one := s.factor(func(cos float64) float64 { return math.Pow(2-2*cos, -step) })
	power := factor{inverse: slices.Clone(one.inverse), meanLog: one.meanLog, parameters: 1}
	score = math.Inf(1)
	for i := range steps {
		got := s.score(power)
		for _, average := range averages {
			got = min(got, s.score(power, average))
		}
		if got < score {
			d, score = step*float64(i+1), got
		}
		floats.Mul(power.inverse, one.inverse)
		power.meanLog += one.meanLog
	}
	return d, score
}

// short returns the best score of a model with short memory.
func (s spectrum) short() float64 {
	const steps = 12 // MA coefficients on each side of 0, which crowd towards ±0.995
	score := s.score()
	for i := -steps; i <= steps; i++ {
		score = min(score, s.score(s.movingAverage(math.Tanh(3*float64(i)/steps))))
	}
	return score
}

// score is the least BIC of an autoregression times the factors.
func (s spectrum) score(factors ...factor) float64 {
	left, meanLog, parameters := slices.Clone(s.power), 0.0, 0
	for _, f := range factors {
		floats.Mul(left, f.inverse)
		meanLog, parameters = meanLog+f.meanLog, parameters+f.parameters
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
