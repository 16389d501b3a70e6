// Package memory tells long memory from short: a spectrum that rises as λ^(−2d) all the way to the frequency 0
// from one that levels off.
package memory

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

const (
	shortest  = 100 // values, below which the two cannot be told apart
	mostOrder = 26  // reaches over a day of hours

	// least is the d from which the error of a mean of 256 values is over twice what short memory would make it.
	least = 0.2

	step = 0.05 // between the fractional orders that are tried
)

// smoothings are the MA coefficients that may go with long memory. A negative one would only undo it.
var smoothings = []float64{0.3, 0.55, 0.8}

// Find returns the fractional order d of x, and whether long memory is the better account of it. See [Weigh].
func Find(x []float64) (d float64, found bool) {
	e := Weigh(x, Model{})
	if e.long == nil {
		return 0, false
	}
	best := slices.MinFunc(e.long, byScore)
	if best.d < least || best.score >= e.short || e.isLine() {
		return 0, false
	}
	return best.d, true
}

// spectrum is a periodogram in cells.
type spectrum struct {
	length, inflation float64
	frequencies       []float64   // of each cell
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
		centre := (p.Frequencies[from] + p.Frequencies[to-1]) / 2
		s.frequencies = append(s.frequencies, centre)
		turn, wave := poly.Unit(centre), complex(1, 0)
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
	level      float64 // at the frequency 0, beside any power of λ
	parameters int
}

// factor makes one that has a parameter from a function of cos λ.
func (s spectrum) factor(shape func(cos float64) float64) factor {
	f := factor{inverse: make([]float64, len(s.power)), level: shape(1), parameters: 1}
	for j, cos := range s.cosines[1] {
		g := shape(cos)
		f.inverse[j], f.meanLog = 1/g, f.meanLog+s.share[j]*math.Log(g)
	}
	return f
}

func (s spectrum) movingAverage(theta float64) factor {
	return s.factor(func(cos float64) float64 { return 1 + theta*theta + 2*theta*cos })
}

// account is a model of the spectrum, which is level·λ^(−2d) near the frequency 0.
type account struct {
	d, level, score float64
	parameters      int
}

func byScore(a, b account) int { return cmp.Compare(a.score, b.score) }

// fractional returns the best account for each d up to ½, with no MA part or with one of the smoothings.
func (s spectrum) fractional() (accounts []account) {
	const steps = 10
	var averages []factor
	for _, theta := range smoothings {
		averages = append(averages, s.movingAverage(theta))
	}
	one := s.factor(func(cos float64) float64 { return math.Pow(2-2*cos, -step) })
	power := factor{inverse: slices.Clone(one.inverse), meanLog: one.meanLog, level: 1, parameters: 1}
	for i := range steps {
		best := s.autoregression(power)
		for _, average := range averages {
			if a := s.autoregression(power, average); a.score < best.score {
				best = a
			}
		}
		best.d = step * float64(i+1)
		accounts = append(accounts, best)
		floats.Mul(power.inverse, one.inverse)
		power.meanLog += one.meanLog
	}
	return accounts
}

// short returns the best score of a model with short memory.
func (s spectrum) short() float64 {
	const steps = 12 // MA coefficients on each side of 0, which crowd towards ±0.995
	score := s.autoregression().score
	for i := -steps; i <= steps; i++ {
		score = min(score, s.autoregression(s.movingAverage(math.Tanh(3*float64(i)/steps))).score)
	}
	return score
}

// deviance is the score of a model at the level that suits it best, with no price for its parameters.
func (s spectrum) deviance(m Model) float64 {
	if m.Density == nil {
		return math.Inf(1)
	}
	density, err := m.Density(s.frequencies)
	if err != nil {
		return math.Inf(1)
	}
	var left, meanLog float64
	for j, f := range density {
		left, meanLog = left+s.power[j]/f, meanLog+s.share[j]*math.Log(f)
	}
	return s.length * (math.Log(left) + meanLog)
}

// penalty is what BIC charges for a parameter.
func (s spectrum) penalty() float64 { return s.inflation * math.Log(s.length) }

// autoregression returns the one that has the least BIC, when multiplied by the factors.
func (s spectrum) autoregression(factors ...factor) account {
	left, meanLog, a := slices.Clone(s.power), 0.0, account{level: s.share[0]}
	for _, f := range factors {
		floats.Mul(left, f.inverse)
		meanLog, a.level, a.parameters = meanLog+f.meanLog, a.level*f.level, a.parameters+f.parameters
	}
	cov := make([]float64, len(s.cosines))
	for lag, cosines := range s.cosines {
		cov[lag] = floats.Dot(left, cosines)
	}
	partial := make([]float64, len(cov)-1)
	poly.Levinson(make([]float64, len(partial)), partial, cov)
	penalty := s.penalty()
	a.level, a.score = a.level*cov[0], s.length*(math.Log(cov[0])+meanLog)+penalty*float64(a.parameters)
	best := a
	for _, k := range partial {
		// The log gain of an autoregression sums to 0 over the whole grid, from which the frequency 0 is missing.
		a.score += s.length*math.Log1p(-k*k) + 2*math.Log1p(-k) + penalty
		if a.level, a.parameters = a.level*(1+k)/(1-k), a.parameters+1; a.score < best.score {
			best = a
		}
	}
	return best
}
