package main

import (
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// With 400 series a level of 5 is good to ±3.3 (three standard errors), and a share of many frequencies to better than 1.
func TestASliceOfTheSpectra(t *testing.T) {
	white, red := spectralNulls()[0], spectralNulls()[1]
	for _, c := range []struct {
		null         spectralNull
		column       spectraColumn
		want, within float64
	}{
		{white, fTestColumns[1], 5, 3.3}, {red, fTestColumns[0], 5, 3.3}, {white, fTestColumns[7], 98, 3},
		{red, bandColumns[0], 95, 1.5}, {red, bandColumns[2], 95, 1.5}, {white, bandColumns[5], 95, 2.5},
	} {
		if percent, err := c.column.measure(simulator{t.Context(), 0.2}, c.null); err != nil ||
			!near.Equal(percent, c.want, c.within) {
			t.Errorf("%s, %s: %.1f%%, %v", c.null.name, c.column.name, percent, err)
		}
	}
}
