package screen

import (
	"math"
	"slices"
	"testing"

	"github.com/specnb/specnb/spec/resample"
)

func TestNthAgreesWithSorting(t *testing.T) {
	rng := resample.NewStream(0, 0)
	for run := range 2000 {
		x := make([]float64, 1+rng.IntN(300))
		for i := range x {
			x[i] = [...]float64{rng.NormFloat64(), math.Round(rng.NormFloat64()), float64(i), float64(i % 7), math.Inf(i%3 - 1)}[run%5]
		}
		sorted, k := slices.Sorted(slices.Values(x)), rng.IntN(len(x))
		if got := nth(x, k); got != sorted[k] || slices.Max(x[:k+1]) != got || slices.Min(x[k:]) != got {
			t.Fatalf("value %d of %v is not %g", k, x, got)
		}
	}
}
