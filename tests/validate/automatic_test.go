package main

import (
	"testing"

	"github.com/specnb/specnb/internal/near"
)

func TestASliceOfTheAutomaticChoices(t *testing.T) {
	sim := simulator{t.Context(), 0.2}
	for _, c := range []struct {
		row         choice
		column      int
		least, most float64
	}{
		{stepChoices()[0], 1, 0, 2}, {stepChoices()[2], 1, 85, 100}, // no season is invented, and a drift is found
		{orderChoices()[5], 0, 90, 100},                                        // the airline model gets its differences
		{unitRootChoices()[0], 0, 0.5, 10}, {unitRootChoices()[9], 2, 0.5, 10}, // the levels of ADF and KPSS, within three standard errors
	} {
		if p, err := sim.meansOver(c.row.name, c.row.series, c.row.scores); err != nil ||
			!near.Between(p[c.column], c.least, c.most+1e-9) {
			t.Errorf("%s: %v, %v", c.row.name, p, err)
		}
	}
}
