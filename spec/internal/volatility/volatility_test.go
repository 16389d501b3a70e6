package volatility

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestItFindsAGARCH(t *testing.T) {
	rng, v := rand.New(rand.NewPCG(1, 2)), 1.0
	errors := make([]float64, 6000)
	for i := range errors {
		errors[i] = math.Sqrt(v) * rng.NormFloat64()
		v = 0.1 + 0.16*errors[i]*errors[i] + 0.74*v
	}
	m := Fit(errors)
	if m.Persistence != 0.9 || m.Reaction != 0.16 {
		t.Errorf("got %+v", m)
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
		if m := Fit(errors); m.Evidence-m.Evidence != 0 {
			t.Errorf("after %g: %+v", first, m)
		}
	}
}

func TestATransientIsToldFromAnOutlierAndASwell(t *testing.T) {
	for name, c := range map[string]struct {
		size func(u float64) float64
		want bool
	}{
		"a decay":  {func(u float64) float64 { return math.Exp(-5 * u) }, true},
		"an event": {func(u float64) float64 { return 1 + 9*math.Exp(-100*(u-0.5)*(u-0.5)) }, true},
		"a swell":  {func(u float64) float64 { return 1 + 2*u }, false},
		"a spike":  {func(u float64) float64 { return 1 + 20*math.Exp(-1e9*(u-0.5)*(u-0.5)) }, false},
		"silence":  {func(float64) float64 { return 0 }, false},
	} {
		rng, errors := rand.New(rand.NewPCG(5, 6)), make([]float64, 400)
		for i := range errors {
			errors[i] = c.size(float64(i)/400) * rng.NormFloat64()
		}
		if got := Transient(errors, "it fails"); (got != nil) != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}
