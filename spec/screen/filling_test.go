package screen

import (
	"testing"

	"github.com/specnb/specnb/spec/resample"
)

func TestFillingTakesGapsThatAreNotSetUp(t *testing.T) {
	x := simulate(ar1, 256, 0)
	for gaps, want := range map[*resample.Gaps]bool{nil: false, {}: false, {Made: []int{3}}: true} {
		if got := Filling(x, gaps); got != want {
			t.Errorf("Filling with %v is %v", gaps, got)
		}
	}
}
