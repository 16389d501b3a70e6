package portmanteau

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec/internal/vec"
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
	var products, solved mat.VecDense
	beyond := float64(k)
	for lags = 1; ; lags++ {
		products.MulVec(scores, mat.NewVecDense(n, vec.Cosines(lags, frequencies)))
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
