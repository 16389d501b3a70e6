package main

import (
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// With 400 series a level of 5 is good to ±3.3 (three standard errors).
func TestASliceOfTheSeasonalGrid(t *testing.T) {
	nulls, sim := seasonalNulls(), simulator{t.Context(), 0.4}
	ljungBox, diagnose, interval := seasonalCalls[0], seasonalCalls[5], seasonalCalls[7]
	for _, c := range []struct {
		null seasonalNull
		call seasonalCall
	}{{nulls[0], diagnose}, {nulls[7], diagnose}, {nulls[4], ljungBox}, {nulls[1], interval}} {
		if r, err := c.null.measure(sim, c.call); err != nil || r.failed > 0 || !near.Equal(r.percent(), 5, 3.3) {
			t.Errorf("%s, %s: %+v, %v", c.null.name, c.call.name, r, err)
		}
	}
}
