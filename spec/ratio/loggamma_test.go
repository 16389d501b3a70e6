package ratio

import (
	"math"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

func TestTheSeriesForLogGammaMatchesIt(t *testing.T) {
	for _, w := range []float64{0, 1e-6, 0.003, 0.00999, 0.01, 0.7} {
		if want, _ := math.Lgamma(1 + w); !near.Equal(logGammaOfOnePlus(w), want, 1e-12) {
			t.Errorf("w = %g: got %g, want %g", w, logGammaOfOnePlus(w), want)
		}
	}
}
