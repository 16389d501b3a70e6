package smooth

import "math"

// CrossValidate returns the half-width under which each value of y is best
// predicted by the mean of its neighbours. It tries widths from first, which
// must exceed 1, up to last, each 1.5 times the one before.
func CrossValidate(y []float64, first, last float64, loss func(value, predicted float64) float64) float64 {
	best, least := first, math.Inf(1)
	for width := first; width <= last; width *= 1.5 {
		sums := Sums(y, width)
		totals, _ := Totals(len(y), width)
		var total float64
		for j, v := range y {
			total += loss(v, (sums[j]-v)/(totals[j]-1))
		}
		if total < least {
			best, least = width, total
		}
	}
	return best
}
