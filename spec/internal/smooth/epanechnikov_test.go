package smooth

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

func TestSumsMatchTheDefinitionOverTwentyDecades(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 7, 100} {
		y := make([]float64, n)
		for k := range y {
			y[k] = rng.ExpFloat64() * math.Pow(10, -20*float64(k)/100)
		}
		for _, width := range []float64{0.5, 1, 1.5, 3, 7.3, 250} {
			got := Sums(y, width)
			totals, squares := Totals(n, width)
			for j := range y {
				var sum, total, square float64
				for k, v := range y {
					w := Weight(k-j, width)
					sum, total, square = sum+w*v, total+w, square+w*w
				}
				if !near.Relative(got[j], sum, 1e-12) || !near.Equal(totals[j], total, 1e-12) ||
					!near.Equal(squares[j], square, 1e-12) {
					t.Fatalf("n = %d, width %g, index %d: sum %g, want %g", n, width, j, got[j], sum)
				}
			}
		}
	}
}
