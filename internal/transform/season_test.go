package transform

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestSeasonIsGeneralisedLeastSquares(t *testing.T) {
	const n, period = 45, 6
	rng := rand.New(rand.NewPCG(1, 2))
	for _, memory := range []float64{0, 1} {
		x, slots, level := make([]float64, n), make([]int, n), 0.0
		for i := range x {
			level = memory*level + rng.NormFloat64()
			slots[i] = i + i/20*5 // two gaps, the values either side of which share a place
			x[i] = level + float64(slots[i]%period*3) + 0.2*float64(slots[i])
		}
		plain := season{x: x, slots: slots, levels: make([]float64, period)}
		plain.fit()
		rho := plain.persistence()
		if rho > 0.5 != (memory == 1) {
			t.Fatalf("a memory of %g gives the persistence %g", memory, rho)
		}
		design, covariance := mat.NewDense(n, period+1, nil), mat.NewDense(n, n, nil)
		for i, s := range slots {
			design.Set(i, s%period, 1)
			design.Set(i, period, float64(s))
			for j, u := range slots {
				covariance.Set(i, j, math.Pow(memory*rho, math.Abs(float64(s-u))))
			}
		}
		var weighted, gram, cross, beta mat.Dense
		if err := weighted.Solve(covariance, design); err != nil {
			t.Fatal(err)
		}
		gram.Mul(weighted.T(), design)
		cross.Mul(weighted.T(), mat.NewDense(n, 1, x))
		if err := beta.Solve(&gram, &cross); err != nil {
			t.Fatal(err)
		}
		want := mat.Col(nil, 0, &beta)[:period]
		floats.AddConst(-floats.Sum(want)/period, want)
		if got, _ := Season(x, slots, period); !floats.EqualApprox(got, want, 1e-8) {
			t.Errorf("memory %g: got %v, want %v", memory, got, want)
		}
	}
}
