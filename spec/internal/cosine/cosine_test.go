package cosine

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestTableMatchesTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, length := range []int{9, 16, 31, 33, 35, 64, 370, 5001} {
		for order := range min(length/2, 12) {
			n := length / 2
			y, a := make([]float64, n), make([]float64, order+1)
			for j := range y {
				y[j] = rng.NormFloat64()
			}
			for u := range a {
				a[u] = rng.NormFloat64()
			}
			wantSums, wantValues := make([]float64, order+1), make([]float64, n)
			for u := range a {
				for j := range y {
					cos := math.Cos(2 * math.Pi * float64(u*(j+1)) / float64(length))
					wantSums[u] += y[j] * cos
					wantValues[j] += a[u] * cos
				}
			}
			table, sums, values := NewTable(length, n, order), make([]float64, order+1), make([]float64, n)
			table.Project(sums, y)
			table.Expand(values, a)
			if !floats.EqualApprox(sums, wantSums, 1e-11) || !floats.EqualApprox(values, wantValues, 1e-11) {
				t.Fatalf("length %d, order %d differs from the definition", length, order)
			}
		}
	}
}
