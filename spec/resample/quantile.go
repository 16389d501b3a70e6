package resample

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
)

// PValue is (1 + #{replicates ≥ statistic}) / (B + 1). It is never 0.
func PValue(statistic float64, replicates []float64) float64 {
	count := 1
	for _, v := range replicates {
		if v >= statistic {
			count++
		}
	}
	return float64(count) / float64(len(replicates)+1)
}

// Critical returns the replicate that a statistic must exceed for a [PValue] of
// at most [spec.Level]. With too few replicates for that, it is the largest.
func Critical(replicates []float64) float64 {
	if len(replicates) == 0 {
		return math.NaN()
	}
	rank := max(1, int(spec.Level*float64(len(replicates)+1)+1e-9))
	// top holds the largest values so far, in ascending order. Few values get
	// into it, so for the usual counts this beats sorting them all.
	if rank > 1000 {
		return slices.Sorted(slices.Values(replicates))[len(replicates)-rank]
	}
	top := slices.Sorted(slices.Values(replicates[:rank]))
	for _, v := range replicates[rank:] {
		if v > top[0] {
			i, _ := slices.BinarySearch(top, v)
			copy(top, top[1:i])
			top[i-1] = v
		}
	}
	return top[0]
}

// Quantile interpolates the p-quantile of values sorted in ascending order, as
// R does by default (type 7).
func Quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 || math.IsNaN(p) {
		return math.NaN()
	}
	position := min(max(p, 0), 1) * float64(len(sorted)-1)
	i := int(position)
	if i == len(sorted)-1 {
		return sorted[i]
	}
	return sorted[i] + (position-float64(i))*(sorted[i+1]-sorted[i])
}
