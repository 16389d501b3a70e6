package poly

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
)

func TestStabilizeKeepsTheShapeOfTheGain(t *testing.T) {
	for _, sign := range []float64{AR, MA} {
		before := []float64{0.3, -2.5, 1.1}
		after := slices.Clone(before)
		if Stable(before, sign, 1) || !Stabilize(after, sign, 0.9999) || !Stable(after, sign, 1) {
			t.Fatalf("%v became %v", before, after)
		}
		ratio := func(lambda float64) float64 {
			return Gain(before, sign, Unit(lambda)) / Gain(after, sign, Unit(lambda))
		}
		if !near.Relative(ratio(0.3), ratio(2), 1e-10) {
			t.Errorf("the gains differ by %g at one frequency and %g at another", ratio(0.3), ratio(2))
		}
	}
}

func TestStableAtTheEdges(t *testing.T) {
	for _, c := range [][]float64{{1}, {-1}, {0.5, 0.5}, {0, -1}, {math.NaN()}, {math.Inf(1), 0}} {
		if Stable(c, AR, 1) {
			t.Errorf("%v counts as stable", c)
		}
	}
	if peak := []float64{1.3435, -0.9025}; !Stable(peak, AR, 0.951) || Stable(peak, AR, 0.949) {
		t.Error("the inverse roots should have the modulus 0.95")
	}
}

func TestFilterGivesTheImpulseResponse(t *testing.T) {
	psi := []float64{1, 0, 0, 0}
	Filter(psi, []float64{0.5}, []float64{0.4})
	if want := []float64{1, 0.9, 0.45, 0.225}; !floats.EqualApprox(psi, want, 1e-15) {
		t.Errorf("got %v, want %v", psi, want)
	}
}
