package main

import (
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestASliceOfTheFleets(t *testing.T) {
	found, _, err := fleets()[0].measure(simulator{t.Context(), 0.05})
	if wrong, right := stat.Mean(found.wrong, nil), stat.Mean(found.right, nil); err != nil || !(wrong <= 0.05) ||
		!(right >= 0.99) {
		t.Errorf("%g of the discoveries are false, and %g of the planted are found: %v", wrong, right, err)
	}
}
