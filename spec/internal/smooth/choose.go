package smooth

import "math"

// CrossValidate returns the half-width under which each of n ordinates is best
// predicted by the mean of its neighbours. It tries widths up to last, each 1.5
// times the one before. They start at √n/2, since a taper correlates neighbours
// and so flatters narrower kernels, or at narrowest if that is more. It must exceed 1.
func CrossValidate(y []float64, narrowest, last float64, loss func(value, predicted float64) float64) float64 {
	first := max(narrowest, math.Sqrt(float64(len(y)))/2)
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
