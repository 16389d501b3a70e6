package memory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/stationary"
)

// Model is one with short memory, on which a result rests. The zero value stands for the best one.
type Model struct {
	Density    func(frequencies []float64) ([]float64, error)
	Parameters int
	Chosen     bool // whether the data chose its orders
}

// Evidence is what a series says of its memory. The zero value says that it is short.
type Evidence struct {
	x []float64
	spectrum

	long  []account // one for each d
	short float64   // the best score with short memory

	model  Model
	misfit float64 // the model's deviance, which is infinite if it has no spectrum
}

// Weigh sets ARFIMA(p, d, q) against ARMA(p, q), with q up to 1, and against m, by the BIC of Whittle's likelihood.
// ARMA(1, 1) is the closest mimic: a slow autoregression seen through noise.
func Weigh(x []float64, m Model) Evidence {
	if spec.Check(x, shortest) != nil {
		return Evidence{}
	}
	s := gather(x)
	e := Evidence{x: x, spectrum: s, long: s.fractional(), short: s.short(), model: m, misfit: s.deviance(m)}
	if sum := e.long[0].score + e.short; sum-sum != 0 { // as for a line
		return Evidence{}
	}
	e.short = min(e.short, e.misfit+s.penalty()*float64(m.Parameters))
	return e
}

// isLine reports whether the memory goes with a straight line.
func (e Evidence) isLine() bool {
	z, _ := spec.Center(e.x)
	return slices.MinFunc(gather(stationary.Detrend(z)).fractional(), byScore).d < least/2
}

// Doubt returns a warning if a d above the least is a better account than the Model, and no short memory is better
// still by the price of a parameter. harm is a clause that says what would then be wrong.
func (e Evidence) Doubt(harm string) advice.List {
	if e.long == nil {
		return nil
	}
	long, rival := slices.MinFunc(e.long[int(least/step):], byScore), e.short
	if paid := e.model.Parameters; !math.IsInf(e.misfit, 1) {
		if !e.model.Chosen { // orders that the user names are not on trial, so they cost no more than their rival's
			paid = min(paid, long.parameters)
		}
		rival = min(e.misfit+e.penalty()*float64(paid), rival+e.penalty())
	}
	if !(long.score < rival) || e.isLine() {
		return nil
	}
	return advice.List{advice.Warn(advice.LongMemory, "The series may have long memory (d is about %.2g). "+
		"Its slowest swings would then outlast the record, so %s.", long.d, harm)}
}

// prior is the odds on each of the ten fractional orders against short memory, before the data are seen. So two series
// in three are expected to have short memory.
const prior = 0.05

// Widening returns the factor, of 1 at least, for an interval of the series' mean that reaches that far under the
// Model. The error of the mean is taken as a mixture of normal ones: one for short memory and one for each d, in the
// proportions of their posterior odds.
func (e Evidence) Widening(half, confidence float64) float64 {
	if e.long == nil || !(half > 0) {
		return 1
	}
	z, best := distuv.UnitNormal.Quantile((1+confidence)/2), min(e.short, slices.MinFunc(e.long, byScore).score)
	likelihood := func(score float64) float64 { return math.Exp((best - score) / (2 * e.inflation)) }
	weights, factors := []float64{likelihood(e.short)}, []float64{1}
	for _, a := range e.long {
		weights = append(weights, prior*likelihood(a.score-e.penalty())) // the prior replaces BIC's price for d
		factors = append(factors, max(z*math.Sqrt(a.varianceOfMean(e.length))/half, 1))
	}
	narrowest, widest := 1.0, floats.Max(factors)
	for range 50 { // by bisection
		factor, covered := math.Sqrt(narrowest*widest), 0.0
		for i, w := range weights {
			covered += w * math.Erf(z*factor/factors[i]/math.Sqrt2)
		}
		if covered < confidence*floats.Sum(weights) {
			narrowest = factor
		} else {
			widest = factor
		}
	}
	return widest
}

// varianceOfMean is that of n values. At d = ½ it is infinite, so that order stands for those just below.
func (a account) varianceOfMean(n float64) float64 {
	d := min(a.d, (1-step)/2)
	return 2 * a.level * math.Gamma(1-2*d) * math.Sin(math.Pi*d) / (d * (1 + 2*d)) * math.Pow(n, 2*d-1)
}
