package spec_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// A plain χ² band fails each of these.
func TestBandsCoverAtPeaksThroughGapsAndUnderAnEnvelope(t *testing.T) {
	const n, series = 512, 100
	times := floats.Span(make([]float64, n), 0, n-1)
	for _, c := range []struct {
		name        string
		ar          []float64
		fade, gaps  float64
		first, last int // of the ordinates that count
		estimate    func([]float64) (spec.Spectrum, error)
	}{
		{"a sharp peak", []float64{0, -0.96}, 0, 0, 127, 127, func(x []float64) (spec.Spectrum, error) {
			return spec.Multitaper(x, spec.MultitaperOptions{})
		}},
		{"gaps", []float64{0.9}, 0, 0.2, 0, 255, func(x []float64) (spec.Spectrum, error) {
			return spec.SmoothLombScargle(times, x, spec.SmoothOptions{})
		}},
		{"a transient", []float64{-0.3}, 3, 0, 0, 63, func(x []float64) (spec.Spectrum, error) {
			return spec.Welch(x, spec.WelchOptions{})
		}},
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		var covered float64
		for range series {
			x, variance := make([]float64, 2*n), 0.0
			for i := range x {
				spread := math.Exp(-c.fade * max(0, float64(i-n)) / n)
				if x[i] = spread * rng.NormFloat64(); i >= n {
					variance += spread * spread / n
				}
			}
			poly.Filter(x, c.ar, nil)
			for i := n + 1; i < 2*n-1; i++ {
				if rng.Float64() < c.gaps {
					x[i] = math.NaN()
				}
			}
			s, err := c.estimate(x[n:])
			if err != nil {
				t.Fatal(err)
			}
			for j := c.first; j <= c.last; j++ {
				f := variance / (2 * math.Pi * poly.Gain(c.ar, poly.AR, poly.Unit(s.Frequencies[j])))
				if s.Lower[j] <= f && f <= s.Upper[j] {
					covered += 1 / float64(series*(c.last-c.first+1))
				}
			}
		}
		if !(covered >= 0.88) {
			t.Errorf("%s: the band covers %.3f", c.name, covered)
		}
	}
}

func TestInWhiteNoiseTheBandIsAboutTheTextbooks(t *testing.T) {
	_, x := tone(8192, 0, 0, 1)
	s, err := spec.Multitaper(x, spec.MultitaperOptions{})
	const width = 26.12 / 5.629 // the quantiles of χ² on 14 degrees of freedom
	if j := len(s.Density) / 2; err != nil || !near.Relative(s.Upper[j]/s.Lower[j], width, 0.05) {
		t.Errorf("the band runs from %g to %g: %v", s.Lower[j], s.Upper[j], err)
	}
}

func TestALongSeriesWhoseMiddleIsMissingHasItsBand(t *testing.T) {
	const n = 100_000
	times, x := tone(n, 0, 0, 1)
	for i := n / 4; i < 3*n/4; i++ {
		x[i] = math.NaN()
	}
	s, err := spec.SmoothLombScargle(times, x, spec.SmoothOptions{})
	const f = 1 / (2 * math.Pi)
	if j := len(s.Density) / 2; err != nil || !(f/2 < s.Lower[j] && s.Lower[j] < f && f < s.Upper[j] && s.Upper[j] < 2*f) {
		t.Errorf("the band runs from %g to %g: %v", s.Lower[j], s.Upper[j], err)
	}
}
