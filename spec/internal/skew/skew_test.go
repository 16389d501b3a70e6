package skew

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

func TestOneSided(t *testing.T) {
	var rng *rand.Rand
	for want, draw := range map[float64]func() float64{
		0:              func() float64 { return rng.NormFloat64() },
		1/math.Ln2 - 1: func() float64 { return rng.ExpFloat64() },
		1:              func() float64 { return 7 - math.Floor(rng.Float64()+0.1) },
	} {
		for _, n := range []int{mostSorted, 10 * mostSorted} {
			rng = rand.New(rand.NewPCG(1, 2))
			x := make([]float64, n)
			for i := range x {
				x[i] = draw()
			}
			if got := OneSided(x); !near.Equal(got, want, 0.1) {
				t.Errorf("%d values: got %g, want %g", n, got, want)
			}
		}
	}
}
