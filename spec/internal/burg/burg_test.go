package burg

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/poly"
)

// noise is a standardized autoregression with a tone, and that share of its values missing.
func noise(phi []float64, amplitude, missing float64) []float64 {
	rng, x := rand.New(rand.NewPCG(1, 2)), make([]float64, 8000)
	for i := range x {
		x[i] = rng.NormFloat64()
	}
	poly.Filter(x, phi, nil)
	for i := range x {
		if x[i] += amplitude * math.Sin(0.9*float64(i)); rng.Float64() < missing {
			x[i] = math.NaN()
		}
	}
	floats.Scale(math.Sqrt(float64(Present(x))/squares(Centered(x))), x)
	return x
}

func TestFitFindsTheCoefficientsThroughGaps(t *testing.T) {
	z := noise([]float64{1.2, -0.6}, 0, 0.1)
	f := Fit(20, math.Log(8000), z)
	if phi, _ := f.predictors(); len(f) != 2 || !near.Equal(phi[2][0], 1.2, 0.03) ||
		!near.Equal(phi[2][1], -0.6, 0.03) {
		t.Errorf("the predictors are %v", phi)
	}
	e := f.Apply(z)
	if variance := squares(e) / float64(Present(e)); !near.Equal(variance, 1, 0.05) {
		t.Errorf("the errors have the variance %g", variance)
	}
}

func TestASearchKeepsWithinItsOrders(t *testing.T) {
	white, red := noise(nil, 0, 0), noise([]float64{1.2, -0.6}, 0, 0.1)
	bic := math.Log(8000)
	for _, c := range []struct {
		search Search
		z      []float64
		order  int
	}{
		{Search{Most: 5, Penalty: bic}, white, 0},
		{Search{Least: 2, Most: 5, Penalty: bic}, white, 2},
		{Search{Most: 1, Penalty: bic}, red, 1},
		// With a tenth missing, 81% of the values have one lag, and 73% have two.
		{Search{Most: 5, Penalty: bic, Fewest: 0.77 * 8000}, red, 1},
	} {
		if phi := c.search.Fit(c.z).Coefficients(); len(phi) != c.order {
			t.Errorf("%+v gives %v, want the order %d", c.search, phi, c.order)
		}
	}
}

func TestWithoutLinesTakesAToneAndLeavesAPeak(t *testing.T) {
	if _, lines := WithoutLines(noise([]float64{0.8}, 30, 0.1), 20); len(lines) != 1 ||
		!near.Equal(lines[0].Frequency, 0.9, 1e-5) {
		t.Errorf("a tone at 0.9 gives the lines %v", lines)
	}
	if _, lines := WithoutLines(noise([]float64{1.4, -0.98}, 0, 0), 20); lines != nil {
		t.Errorf("a sharp peak gives the lines %v", lines)
	}
}
