package main

import (
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// With 300 series a level of 5 is good to ±3.8 (three standard errors).
func TestASliceOfTheCycleGrid(t *testing.T) {
	sim := simulator{t.Context(), 1}
	for _, k := range []cycleKind{walkKind, gappyKind} {
		if r, err := k.measure(sim, 128, 300, 39); err != nil || !near.Between(r.any, 1.2, 8.8) || !(r.fisher >= 90) {
			t.Errorf("%s: %+v, %v", k.name, r, err)
		}
	}
	if r, err := redKind.with(0.45, 4.3).measure(sim, 256, 100, 99); err != nil || !(r.found >= 80) ||
		!(r.covered >= 85) {
		t.Errorf("a sinusoid in red noise: %+v, %v", r, err)
	}
	if r, err := cycleAlternatives[6].measure(sim, 256, 100, 99); err != nil || !(r.found >= 85) || !(r.strict <= 15) {
		t.Errorf("a resonance: %+v, %v", r, err)
	}
}
