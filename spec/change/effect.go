package change

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/vec"
)

// effect is the size of the greatest change: the root mean square by which the values on one side must move, at
// the least, to have the mean and the spectrum of the other (Wasserstein's distance between normal processes). It is
// in standard deviations of the two sides, so for a change of level alone it is the step over the spread.
func effect(x []float64, changes []Change) spec.Estimate {
	e := spec.Estimate{Name: "change in standard deviations"}
	for i, c := range changes {
		from, to := 0, len(x)
		if i > 0 {
			from = changes[i-1].At
		}
		if i+1 < len(changes) {
			to = changes[i+1].At
		}
		before, after := amplitudes(x[from:c.At], c.Before), amplitudes(x[c.At:to], c.After)
		squares := math.Pow(c.After.Mean-c.Before.Mean, 2)
		for j, a := range after {
			squares += math.Pow(a-before[j], 2) / float64(len(after))
		}
		unit := math.Hypot(c.Before.StdDev, c.After.StdDev) / math.Sqrt2
		if unit == 0 { // from one constant to another
			unit = stat.StdDev(vec.Observed(x), nil)
		}
		e.Value = max(e.Value, math.Sqrt(squares)/unit)
	}
	return e
}

// amplitudes is the root of the spectrum of an autoregression, scaled so that its mean square is the variance.
func amplitudes(x []float64, m Moments) []float64 {
	const cells, mostLags = 256, 12
	roots := make([]float64, cells)
	if m.StdDev == 0 {
		return roots
	}
	z := vec.Map(x, func(v float64) float64 { return (v - m.Mean) / m.StdDev })
	filter := burg.Fit(mostLags, math.Log(float64(len(x))), z)
	var variance float64
	for j, response := range filter.Response(spec.Frequencies(2 * cells)) {
		roots[j] = 1 / cmplx.Abs(response)
		variance += roots[j] * roots[j] / cells
	}
	return vec.Map(roots, func(root float64) float64 { return root * m.StdDev / math.Sqrt(variance) })
}
