package volatility

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

func TestItFindsAGARCHAndItsNextVariance(t *testing.T) {
	rng, v := rand.New(rand.NewPCG(1, 2)), 1.0
	errors := make([]float64, 6000)
	var squares float64
	for i := range errors {
		errors[i] = math.Sqrt(v) * rng.NormFloat64()
		v, squares = 0.1+0.16*errors[i]*errors[i]+0.74*v, squares+errors[i]*errors[i]
	}
	m := Fit(errors)
	if m.Persistence != 0.9 || m.Reaction != 0.16 || !near.Relative(m.Next*squares/6000, v, 0.1) {
		t.Errorf("got %+v, want the next variance %g", m, v)
	}
}

func TestHeavyTailsAreNoEvidence(t *testing.T) {
	rng, alarms := rand.New(rand.NewPCG(3, 4)), 0
	for range 200 {
		errors := make([]float64, 300)
		for i := range errors {
			errors[i] = rng.NormFloat64() * rng.ExpFloat64()
		}
		if Fit(errors).Evidence > 6 { // the 95% point of χ² on 2 degrees of freedom
			alarms++
		}
	}
	if alarms > 10 {
		t.Errorf("%d alarms in 200", alarms)
	}
}

func TestZerosLeaveAVariance(t *testing.T) {
	errors := make([]float64, 3000)
	for _, first := range []float64{0, 1e150} {
		errors[0] = first
		if m := Fit(errors); !(m.Next > 0) || m.Evidence-m.Evidence != 0 {
			t.Errorf("after %g: %+v", first, m)
		}
	}
}
