package model

import (
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// Another processor rounds otherwise, which is like moving each value in its last place.
func TestRoundingHardlyMovesAnExactFit(t *testing.T) {
	rng := resample.NewStream(0, 0)
	for b := range uint64(10) {
		x := simulate([]float64{0.6}, []float64{0.3}, 500, b)
		moved := vec.Map(x, func(v float64) float64 { return v * (1 + 2e-16*rng.NormFloat64()) })
		fit := func(x []float64) []float64 { return must(Estimate(x, ARIMA(Orders{P: 1, Q: 1}), Options{})).theta }
		if got, want := fit(moved), fit(x); !near.All(got, want, 2e-9) {
			t.Errorf("series %d: the coefficients %v became %v", b, want, got)
		}
	}
}

func TestAnExactFitConvergesNearADoubleUnitRoot(t *testing.T) {
	for seed := range uint64(60) {
		x := simulate([]float64{1.9, -0.9025}, nil, 250, seed)
		if _, err := Estimate(x, ARIMA(Orders{P: 2}), Options{}); err != nil {
			t.Errorf("series %d: %v", seed, err)
		}
	}
}
