package transform

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
)

func TestMovingMeanMatchesTheDefinition(t *testing.T) {
	for n := 1; n < 30; n++ {
		x := make([]float64, n)
		for i := range x {
			x[i] = math.Exp(-2 * float64(i))
		}
		for window := 1; window < 2*n; window += 2 {
			for i, got := range MovingMean(x, window) {
				part := x[max(i-window/2, 0):min(i+window/2+1, n)]
				if want := floats.Sum(part) / float64(len(part)); !near.Relative(got, want, 1e-13) {
					t.Fatalf("n = %d, window %d, index %d: got %g, want %g", n, window, i, got, want)
				}
			}
		}
	}
}

func TestDetrendLeavesWhatIsOrthogonalToALine(t *testing.T) {
	got := Detrend([]float64{10 + 1, 13 - 1, 16 - 1, 19 + 1})
	if want := []float64{1, -1, -1, 1}; !floats.EqualApprox(got, want, 1e-13) {
		t.Errorf("got %v, want %v", got, want)
	}
}
