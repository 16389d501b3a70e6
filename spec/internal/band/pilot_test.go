package band

import (
	"math"
	"slices"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

func TestDifferenceHasTheBinomialWeights(t *testing.T) {
	impulse := make([]float64, 20_000)
	impulse[0] = 1
	for _, d := range []float64{step, 2 * step, 3 * step} {
		want := 1.0
		for k, got := range difference(impulse, d) {
			if !near.Between(got/want, 1-1e-6, 1+1e-6) {
				t.Fatalf("at d = %g the lag %d has the weight %g, not %g", d, k, got, want)
			}
			want *= (float64(k) - d) / float64(k+1)
		}
	}
}

func TestDifferenceHoldsTheLastValueThroughAGap(t *testing.T) {
	gapped := difference([]float64{1, 3, math.NaN(), math.NaN(), 2}, step)
	held := difference([]float64{1, 3, 3, 3, 2}, step)
	if !near.Between(gapped[4]-held[4], -1e-12, 1e-12) || slices.IndexFunc(gapped, math.IsNaN) != 2 {
		t.Errorf("got %v, and %v with the gap filled", gapped, held)
	}
}
