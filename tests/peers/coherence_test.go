package peers_test

import (
	"encoding/json"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/cross"
)

func TestCoherenceAgreesWithSciPy(t *testing.T) {
	var peers map[int][]float64
	if err := json.Unmarshal(must(os.ReadFile("testdata/coherence.json")), &peers); err != nil || len(peers) == 0 {
		t.Fatal(err)
	}
	returns := nb.Stocks().Log().Diff()
	dax, ftse := returns.At(0), returns.At(3)
	for window, want := range peers {
		drawn := must(dax.Coherence(ftse).Window(window).Resamples(19).Result()).Evidence[0].Curves[2]
		for _, got := range [][]float64{drawn.Y, must(cross.Welch(must(dax.Values()), must(ftse.Values()), window)).Y} {
			if !floats.EqualApprox(got, want, 1e-10) {
				t.Errorf("windows of %d: got %v, want %v", window, got, want)
			}
		}
	}
}
