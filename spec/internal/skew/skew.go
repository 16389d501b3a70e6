// Package skew measures how far values lie to one side, as counts of rare
// events and amounts of rain do.
package skew

import (
	"math"
	"slices"
)

// mostSorted is as many values as it takes to find a median.
const mostSorted = 2000

// OneSided returns |mean − median| over the mean distance from the median. It is
// near 0 for symmetric values however heavy their tails, 0.44 for exponential
// ones, and 1 if most values are the same and the rest lie on one side of them.
// A long series has its median taken from values spread all over it.
func OneSided(x []float64) float64 {
	sorted := slices.Clone(x[:min(len(x), mostSorted)])
	if len(x) > mostSorted {
		for i := range sorted {
			// Steps of the golden ratio keep time with no season.
			_, place := math.Modf(float64(i) * math.Phi)
			sorted[i] = x[int(place*float64(len(x)))]
		}
	}
	slices.Sort(sorted)
	median := (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
	if !slices.ContainsFunc(x, func(v float64) bool { return v != median }) {
		return 0
	}
	return math.Abs(Lean(x, median))
}

// Lean returns the distance from the median of x to its mean, over the mean distance from the
// median. That is from −1 to 1 (Groeneveld and Meeden 1984), and unlike the skewness it
// is not decided by a few values. It is NaN if they are all the same.
func Lean(x []float64, median float64) float64 {
	var sum, distance float64
	for _, v := range x {
		sum, distance = sum+(v-median), distance+math.Abs(v-median)
	}
	return sum / distance
}
