package bands

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/specnb/specnb/spec/internal/burg"
)

const (
	// longestFilled is the most values in a row that are drawn. Drawn one by one, more would mix too slowly.
	longestFilled = 4

	settling = 12 // rounds of drawing that are thrown away, as the filter moves from its first fit
	drafts   = 8  // rounds that are kept
)

// whitener is the autoregression that AIC picks, among those that half of the values have all the lags for.
func whitener(z []float64) burg.Filter {
	present := burg.Present(z)
	return burg.Search{Most: min(present/8, mostOrder), Penalty: 2, Fewest: float64(present) / 2}.Fit(z)
}

// complete calls keep with the series if it has no short gaps, and else with several drafts in which they are filled.
// Scattered gaps leave no runs for a long filter, and a short one lets strong bands leak into weak ones.
// So the missing values are drawn given the filter, and the filter is fitted again, by turns (stochastic EM).
func complete(z []float64, keep func(z []float64, filter burg.Filter)) {
	filter := whitener(z)
	z, holes := bridge(z)
	if holes == nil {
		keep(z, filter)
		return
	}
	rng := rand.New(rand.NewPCG(0, 0)) // the same always, so that an estimate is a function of the data
	for round := range settling + drafts {
		redraw(z, holes, filter, rng)
		if filter = whitener(z); round >= settling {
			keep(z, filter)
		}
	}
}

// bridge returns z with straight lines across its short gaps, and the places that they fill.
func bridge(z []float64) (bridged []float64, holes []int) {
	bridged = slices.Clone(z)
	last := -1
	for t, v := range z {
		if v != v {
			continue
		}
		if last >= 0 && t-last-1 <= longestFilled {
			for s := last + 1; s < t; s++ {
				bridged[s], holes = z[last]+(v-z[last])*float64(s-last)/float64(t-last), append(holes, s)
			}
		}
		last = t
	}
	return bridged, holes
}

// redraw draws the value in each hole, given the others. It enters its own error of prediction and the next ones.
func redraw(z []float64, holes []int, filter burg.Filter, rng *rand.Rand) {
	weights, scale := make([][]float64, len(filter)+1), 1.0 // of the values in an error, for each order
	for order := range weights {
		if order > 0 {
			scale /= math.Sqrt(1 - filter[order-1]*filter[order-1])
		}
		weights[order] = []float64{scale}
		for _, c := range filter[:order].Coefficients() {
			weights[order] = append(weights[order], -c*scale)
		}
	}
	errors, orders := make([]float64, len(z)), make([]int, len(z))
	var squares, count float64
	for t, v := range z {
		if t > 0 && z[t-1] == z[t-1] {
			orders[t] = min(orders[t-1]+1, len(filter))
		}
		if v == v {
			for lag, w := range weights[orders[t]] {
				errors[t] += w * z[t-lag]
			}
			squares, count = squares+errors[t]*errors[t], count+1
		}
	}
	for _, t := range holes {
		var pull, precision float64
		end := t
		for ; end < len(z) && z[end] == z[end] && end-t <= orders[end]; end++ {
			w := weights[orders[end]][end-t]
			pull, precision = pull+w*errors[end], precision+w*w
		}
		move := math.Sqrt(squares/count/precision)*rng.NormFloat64() - pull/precision
		z[t] += move
		for s := t; s < end; s++ {
			errors[s] += move * weights[orders[s]][s-t]
		}
	}
}
