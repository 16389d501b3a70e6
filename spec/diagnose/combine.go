package diagnose

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// combine judges the least p-value of tests that share their replicates, by the
// least p-value that each replicate gets among the others (Westfall and Young
// 1993). That allows for the number of tests, and for no more than they differ.
func combine(tests []spec.Result) spec.Result {
	first := tests[0]
	count := len(first.Replicates) + 1 // the data come last
	least, sum := slices.Repeat([]float64{math.Inf(1)}, count), make([]float64, count)
	for _, t := range tests {
		values := append(slices.Clone(t.Replicates), t.Statistic)
		sorted := slices.Sorted(slices.Values(values))
		for b, v := range values {
			below, _ := slices.BinarySearch(sorted, v)
			least[b], sum[b] = min(least[b], float64(count-below)), sum[b]+float64(count-below)
		}
	}
	// Each test puts one replicate at each rank, so many tie. Their mean rank
	// decides among them, and moves none by as much as half a rank.
	statistics := make([]float64, count)
	for b := range statistics {
		statistics[b] = math.Log10(float64(count) / (least[b] - 0.5 + sum[b]/float64(2*len(tests)*count)))
	}
	r := resample.Sample{Seed: first.Seed, Failed: first.Failed}.Result(statistics[count-1], statistics[:count-1:count-1])
	r.Method, r.Symbol, r.Scheme = "Diagnosis", "−log₁₀ of the least p-value", first.Scheme
	r.Advice, r.Warnings = nil, nil // each test has given them
	r.Notes = []string{
		fmt.Sprintf("The overall p-value is the share of replicates in which the least of the %d counted ones is as small.", len(tests)),
		first.Notes[len(first.Notes)-1], // how the replicates were drawn
	}
	return r
}
