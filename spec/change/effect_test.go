package change

import (
	"math"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/resample"
)

func TestEffectIsTheDistanceBetweenTheSides(t *testing.T) {
	const half = 4000
	for name, c := range map[string]struct {
		next func(last, e float64) float64
		want float64
	}{
		"level":  {func(_, e float64) float64 { return e + 3 }, 3},
		"spread": {func(_, e float64) float64 { return 3 * e }, 2 / math.Sqrt(5)},
		"stuck":  {func(float64, float64) float64 { return 0 }, math.Sqrt2},
		// The mean of 0.6/|1 − 0.8z| is 0.6·2K(0.8)/π = 0.762.
		"shape": {func(last, e float64) float64 { return 0.8*last + 0.6*e }, math.Sqrt(2 - 2*0.762)},
	} {
		rng, x := resample.NewStream(1, 0), make([]float64, 2*half)
		for i := range x {
			if x[i] = rng.NormFloat64(); i >= half {
				x[i] = c.next(x[i-1], x[i])
			}
		}
		found := Change{At: half}
		found.Before, found.After = moments(x[:half], x[half:])
		if got := effect(x, []Change{found}).Value; !near.Between(got, 0.93*c.want, 1.07*c.want) {
			t.Errorf("%s: %g, want %g", name, got, c.want)
		}
	}
}
