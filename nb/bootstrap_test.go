package nb_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

func ExampleFit_Bootstrap() {
	r, err := nb.Beveridge().Fit(nb.AR(2)).Bootstrap().Result()
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, i := range r.Intervals {
		fmt.Printf("%s = %.3f, from %.2f to %.2f\n", i.Name, i.Value, i.Lower, i.Upper)
	}
	fmt.Println("AR(1) at 0.56 is in the region:", r.Region.Contains([]float64{0.56, 0}))
	// Output:
	// ar1 = 0.731, from 0.59 to 0.87
	// ar2 = -0.299, from -0.40 to -0.19
	// AR(1) at 0.56 is in the region: false
}

func ExampleSeries_BootstrapACF() {
	r, err := nb.Beveridge().BootstrapACF(2).Confidence(0.9).Result()
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, i := range r.Intervals {
		fmt.Printf("%s: %.3f, from %.2f to %.2f\n", i.Name, i.Value, i.Lower, i.Upper)
	}
	// Output:
	// lag 1: 0.563, from 0.49 to 0.65
	// lag 2: 0.112, from 0.01 to 0.22
}

func ExampleSeries_BootstrapCumulativeSpectrum() {
	// How much of the variance is in cycles longer than ten years?
	r, err := nb.Beveridge().BootstrapCumulativeSpectrum(2 * math.Pi / 10).Result()
	if err != nil {
		fmt.Println(err)
		return
	}
	i := r.Intervals[0]
	fmt.Printf("%s: %.2f, from %.2f to %.2f\n", i.Name, i.Value, i.Lower, i.Upper)
	// Output:
	// below 0.1 cycles/year: 0.47, from 0.37 to 0.58
}

func ExampleSeries_BootstrapRatio() {
	// The mean frequency, in cycles per year.
	r, err := nb.Beveridge().BootstrapRatio(func(lambda float64) float64 { return lambda / (2 * math.Pi) }).Result()
	if err != nil {
		fmt.Println(err)
		return
	}
	i := r.Intervals[0]
	fmt.Printf("%.3f, from %.3f to %.3f\n", i.Value, i.Lower, i.Upper)
	// Output:
	// 0.140, from 0.120 to 0.157
}

func ExamplePeriodogram_SmoothLogs() {
	s, err := nb.Lynx().Log10().Periodogram().SmoothLogs().Smoothed()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("bandwidth %.2f; density %.2f at a period of %.1f years\n", s.Bandwidth, s.Density[11], 2*math.Pi/s.Frequencies[11])
	// Output:
	// bandwidth 0.21; density 0.14 at a period of 9.5 years
}

func TestBootstrapSettingsReachTheEngine(t *testing.T) {
	r, err := nb.Beveridge().Taper(0.2).BootstrapACF(1).Resamples(50).Seed(3).Confidence(0.8).Bandwidth(0.4).Published().ResampleResiduals().Result()
	if err != nil {
		t.Fatal(err)
	}
	first, notes := r.Intervals[0], strings.Join(r.Notes, " ")
	if len(first.Replicates) != 50 || r.Seed != 3 || first.Confidence != 0.8 || r.Bandwidth != 0.4 || r.Taper != 0.2 ||
		!strings.Contains(notes, "Basic") || !strings.Contains(notes, "residuals") {
		t.Errorf("a setting was lost: %+v", r)
	}
}

func TestBootstrapRefusesBadSettings(t *testing.T) {
	b := nb.Beveridge().BootstrapACF(1)
	for says, bad := range map[string]nb.Bootstrap{
		"never made": {}, "resamples": b.Resamples(0), "confidence level": b.Confidence(0), "bandwidth": b.Bandwidth(-1),
		"lag -1": nb.Beveridge().BootstrapACF(-1), "too short": nb.New([]float64{1, 2, 4}).BootstrapCumulativeSpectrum(),
	} {
		if _, err := bad.Result(); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error with %q", err, says)
		}
	}
}

func TestBootstrapsSaveWithTheApproximationBeside(t *testing.T) {
	wheat := nb.Beveridge()
	for name, b := range map[string]nb.Bootstrap{
		"one coefficient": wheat.Fit(nb.AR(1)).Bootstrap(), "three": wheat.Fit(nb.ARMA(2, 1)).Bootstrap(), "lags": wheat.BootstrapACF(4),
		"shares": wheat.BootstrapCumulativeSpectrum(), "shortest": wheat.Between(1500, 1515).BootstrapCumulativeSpectrum(), "ratio": wheat.BootstrapRatio(math.Sin),
	} {
		for file, want := range map[string]string{"b.svg": "normal approximation", "b.csv": "normal_lower", "b.json": `"Normal"`} {
			path := filepath.Join(t.TempDir(), file)
			if err := b.Resamples(40).Save(path); err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if saved, err := os.ReadFile(path); err != nil || !strings.Contains(string(saved), want) {
				t.Errorf("%s: %s lacks %q (%v)", name, file, want, err)
			}
		}
	}
}
