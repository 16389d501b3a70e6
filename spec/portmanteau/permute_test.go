package portmanteau

import (
	"math"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

func TestPermutationsMendTheTailOfAShortSeries(t *testing.T) {
	const runs, alpha = 20_000, 0.002
	rng, x := resample.NewStream(0, 0), make([]float64, 50)
	var plain, refined float64
	for range runs {
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		if r, _ := LjungBox(x, Options{}); r.PValue <= 0.02 {
			exact, err := LjungBox(x, Options{Resamples: 499})
			if err != nil || !near.Relative(exact.Statistic, r.Statistic, 1e-6) {
				t.Fatal(exact, r, err)
			}
			plain, refined = plain+count(r, alpha), refined+count(exact, alpha)
		}
	}
	if want := runs * alpha; !(plain >= 2*want) || !near.Equal(refined, want, 3*math.Sqrt(want)) {
		t.Errorf("%g p-values of the χ² and %g of permutations are at most %g, of %d", plain, refined, alpha, runs)
	}
}

func count(r spec.Result, alpha float64) float64 {
	if r.PValue <= alpha {
		return 1
	}
	return 0
}
