package main

import "testing"

// With 160 series a level of 5 stays under 10.2 (three standard errors).
func TestASliceOfTheChanges(t *testing.T) {
	sim := simulator{t.Context(), 0.4}
	for _, null := range append(lastingNulls[:1:1], steadyNulls[1:6]...) {
		if level, _, err := null.levels(sim, 256, steadySeries); err != nil || !(level <= 10.2) {
			t.Errorf("%s: the level is %.1f, %v", null.name, level, err)
		}
	}
	if f, err := changingSeriesList[0].measure(sim); err != nil || !(f.near >= 85) || !(f.covered >= 90) ||
		!(f.named >= 90) {
		t.Errorf("%s: %+v, %v", changingSeriesList[0].name, f, err)
	}
}
