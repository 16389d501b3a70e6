package vec

import (
	"slices"
	"testing"
)

func TestADependentDirectionAddsNothing(t *testing.T) {
	var got [][]float64
	for _, direction := range [][]float64{{2, 0, 0}, {5, 1e-9, 0}, {3, 0, -4}} {
		got = Extend(got, direction, 1e-6)
	}
	if want := [][]float64{{1, 0, 0}, {0, 0, -1}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
