package portmanteau

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// mostExcess is the bias in Q, in standard deviations, that adds about a point to a level of 5%.
const mostExcess = 0.08

// enoughLags returns the fewest lags in a range at which Q has about the mean of
// its χ², and the bias that is left there, in standard deviations.
//
// A fit takes from the autocorrelation at lag j the share of cos(jλ) that lies
// in the span of ∇log f (Box and Pierce 1970). Over all lags those shares add up
// to the number of parameters; what lies beyond the last lag is wrongly taken
// off the degrees of freedom.
func enoughLags(fit *model.Fit, fewest, most int) (lags int, excess float64) {
	k := fit.Parameters()
	frequencies, rows := gridScores(fit, most)
	if len(rows) == 0 {
		return fewest, 0
	}
	n := len(frequencies)
	scores := mat.NewDense(k, n, slices.Concat(rows...))
	var information mat.SymDense
	information.SymOuterK(float64(n)/2, scores)
	var cholesky mat.Cholesky
	if !cholesky.Factorize(&information) {
		return fewest, 0
	}
	wave := mat.NewVecDense(n, nil)
	var products, solved mat.VecDense
	beyond := float64(k)
	for lags = 1; ; lags++ {
		for j, lambda := range frequencies {
			wave.SetVec(j, math.Cos(float64(lags)*lambda))
		}
		products.MulVec(scores, wave)
		if cholesky.SolveVecTo(&solved, &products) != nil {
			return fewest, 0
		}
		beyond -= mat.Dot(&products, &solved)
		if lags >= fewest {
			if excess = beyond / math.Sqrt(2*float64(lags-k)); excess <= mostExcess || lags == most {
				return lags, excess
			}
		}
	}
}

// thresholdParameters returns the degrees of freedom that a threshold model takes
// from the first lags. At each lag that is the share of the delayed residuals
// which the regressors of the two regimes explain. It reports false for any other model.
func thresholdParameters(fit *model.Fit, residuals []float64, lags int) (taken float64, ok bool) {
	if _, err := fit.Density(nil); err == nil {
		return 0, false
	}
	x, _ := spec.Center(fit.Series())
	order, first := fit.Parameters()/2, len(x)-len(residuals)
	size, delayedSize := floats.Norm(x, 2), floats.Norm(residuals, 2)
	for _, regime := range fit.Summary().Regimes {
		gram, products := mat.NewSymDense(order+1, nil), mat.NewDense(order+1, lags, nil)
		regressors := mat.NewVecDense(order+1, nil)
		regressors.SetVec(order, 1/math.Sqrt(float64(len(x))))
		for _, t := range regime.Indices {
			for j := range order {
				regressors.SetVec(j, x[t-1-j]/size)
			}
			gram.SymRankOne(gram, 1, regressors)
			for j := range min(lags, t-first) {
				for i := range order + 1 {
					products.RawRowView(i)[j] += regressors.AtVec(i) * residuals[t-first-1-j] / delayedSize
				}
			}
		}
		var cholesky mat.Cholesky
		var solved mat.Dense
		if !cholesky.Factorize(gram) || cholesky.SolveTo(&solved, products) != nil {
			return 0, false
		}
		solved.MulElem(&solved, products)
		taken += mat.Sum(&solved)
	}
	return min(taken, float64(fit.Parameters())), true
}
