package main

import (
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// With 400 pairs a rate of 5 or 95 is good to ±3.3 (three standard errors).
func TestASliceOfThePairs(t *testing.T) {
	for _, c := range []struct {
		call   pairCall
		kind   pairKind
		column int
		want   float64
	}{
		{bandsCall, alikePairs[2], 0, 5}, {bandsCall, alikePairs[4], 0, 5}, {strayCall, changedTones[2], 0, 100},
		{crossCall, alikePairs[2], 0, 5}, {crossCall, sharedBursts[0], 2, 5},
	} {
		rates, err := c.call.measure(simulator{t.Context(), 1}, c.kind, [2]int{256, 256}, 400)
		if err != nil || !near.Equal(rates[c.column].percent(), c.want, 3.3) {
			t.Errorf("%s, %s: %v, %v", c.kind.name, c.call.columns[c.column], rates, err)
		}
	}
}
