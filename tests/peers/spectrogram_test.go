package peers_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/change"
)

func TestSpectrogramAgreesWithSciPy(t *testing.T) {
	var scipy struct{ Cases []change.Spectra }
	if err := json.Unmarshal(must(os.ReadFile("testdata/spectrogram.json")), &scipy); err != nil || len(scipy.Cases) == 0 {
		t.Fatalf("%d cases, %v", len(scipy.Cases), err)
	}
	for _, want := range scipy.Cases {
		got := must(nb.Sunspots().Spectrogram().Window(want.Window).Hop(want.Hop).Result())
		if !slices.Equal(got.Centres, want.Centres) || len(got.Frequencies) != len(want.Density[0]) {
			t.Fatalf("window %d: centres %v and %d frequencies; SciPy has %v and %d", want.Window, got.Centres, len(got.Frequencies), want.Centres, len(want.Density[0]))
		}
		for i, density := range got.Density {
			for j, v := range density {
				if v *= 4 * math.Pi; 2*(j+1) == want.Window { // SciPy's is one-sided, and per cycle
					v /= 2
				}
				if !near.Relative(v, want.Density[i][j], 1e-9) {
					t.Errorf("window %d, cell %d, %d: %.12g, and SciPy has %.12g", want.Window, i, j, v, want.Density[i][j])
				}
			}
		}
	}
}
