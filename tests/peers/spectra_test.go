package peers_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

// The tapers themselves are held to the same file by spec/internal/slepian.
func TestSpectraAgreeWithSciPyAndAstropy(t *testing.T) {
	var peers struct {
		Welch       map[int][]float64
		Multitaper  []float64
		F           float64
		LombScargle []struct{ Times, Values, Astropy, SciPy []float64 }
	}
	if err := json.Unmarshal(must(os.ReadFile("testdata/spectra.json")), &peers); err != nil {
		t.Fatal(err)
	}
	agree := func(what string, ours []float64, factor float64, theirs []float64, tolerance float64) {
		if len(ours) != len(theirs) || len(ours) == 0 {
			t.Fatalf("%s: %d values, and the peer has %d", what, len(ours), len(theirs))
		}
		for j, want := range theirs {
			if !near.Relative(factor*ours[j], want, tolerance) {
				t.Errorf("%s, value %d: %.12g, and the peer has %.12g", what, j, factor*ours[j], want)
			}
		}
	}
	spots := nb.Sunspots().Periodogram()
	for _, segment := range []int{64, 45} {
		ours := must(spots.Welch(segment).Smoothed()).Density
		if segment%2 == 0 {
			ours[len(ours)-1] /= 2
		}
		agree(fmt.Sprint("Welch ", segment), ours, 4*math.Pi, peers.Welch[segment], 1e-9)
	}
	agree("multitaper", must(spots.Multitaper(7).Smoothed()).Density, 2*math.Pi, peers.Multitaper, 1e-5)
	agree("F", []float64{must(spots.FTest()).Statistic}, 1, []float64{peers.F}, 1e-3)

	gappy, uneven := peers.LombScargle[0], peers.LombScargle[1]
	for i, s := range []spec.Spectrum{must(nb.NewAt(gappy.Times, gappy.Values).Periodogram().Result()), must(spec.LombScargle(uneven.Times, uneven.Values))} {
		ours := s.Density[:(s.Length-1)/2]
		agree("astropy's Lomb-Scargle", ours, 2*math.Pi, peers.LombScargle[i].Astropy, 1e-9)
		agree("SciPy's Lomb-Scargle", ours, 2*math.Pi, peers.LombScargle[i].SciPy, 1e-9)
	}
}
