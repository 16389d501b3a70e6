package ratio

import (
	"math"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

// directLogSmooth is the formula of §5, term by term over the whole circle.
func directLogSmooth(ordinates []float64, length int, bandwidth float64) []float64 {
	out := make([]float64, len(ordinates))
	for k := range out {
		weights, total := make([]float64, len(ordinates)), 0.0
		for d := -length / 2; d <= length/2; d++ {
			u := 2 * math.Pi * float64(d) / float64(length) / bandwidth
			j := (k + 1 + d + length) % length
			if j > length/2 {
				j = length - j
			}
			if j > 0 && math.Abs(u) < 1 {
				weights[j-1] += 1 - u*u
				total += 1 - u*u
			}
		}
		var sum float64
		for j, w := range weights {
			sum += w/total*math.Log(ordinates[j]) - math.Log(math.Gamma(1+w/total))
		}
		out[k] = math.Exp(sum)
	}
	return out
}

func TestLogSmoothAgreesWithItsFormula(t *testing.T) {
	for _, c := range []struct {
		length               int
		bandwidth, tolerance float64
	}{{64, 0.1 * math.Pi, 1e-11}, {63, 0.05 * math.Pi, 1e-11}, {64, math.Pi, 1e-11}, {101, 2, 1e-11}, {9, 1, 1e-11}, {600, 1, 1e-3}, {601, 3, 1e-3}} {
		x := simulate(t, peak, nil, c.length, 1)
		got, err := LogSmooth(x, spec.SmoothOptions{Bandwidth: c.bandwidth})
		if err != nil {
			t.Fatal(err)
		}
		raw, _ := spec.Periodogram(x, 0)
		for j, want := range directLogSmooth(raw.Density, c.length, c.bandwidth) {
			if !near.Relative(got.Density[j], want, c.tolerance) {
				t.Fatalf("T = %d, bandwidth %g: ordinate %d is %g, want %g", c.length, c.bandwidth, j+1, got.Density[j], want)
			}
		}
	}
}

func TestLogSmoothIsUnbiasedAndItsBandCovers(t *testing.T) {
	const series, truth = 3000, 1 / (2 * math.Pi)
	for _, j := range []int{0, 15} { // at the edge and inside
		var mean, covered float64
		for s := range uint64(series) {
			got, err := LogSmooth(simulate(t, nil, nil, 65, s), spec.SmoothOptions{Taper: spec.NoTaper, Bandwidth: 0.35, Confidence: 0.9})
			if err != nil {
				t.Fatal(err)
			}
			mean += got.Density[j] / truth / series
			if got.Lower[j] <= truth && truth <= got.Upper[j] {
				covered += 1.0 / series
			}
		}
		near.Check(t, "mean over the truth", mean, 1, 0.04)
		near.Check(t, "coverage", covered, 0.9, 0.03)
	}
}

func TestDefaultBandwidthFollowsTheSpectrum(t *testing.T) {
	var flat, peaked float64
	for s := range uint64(10) {
		a, _ := LogSmooth(simulate(t, nil, nil, 1024, s), spec.SmoothOptions{})
		b, _ := LogSmooth(simulate(t, peak, nil, 1024, s), spec.SmoothOptions{})
		flat, peaked = flat+a.Bandwidth, peaked+b.Bandwidth
	}
	if !(peaked > 0 && 3*peaked < flat) {
		t.Errorf("mean bandwidths: %g for a sharp peak and %g for white noise", peaked/10, flat/10)
	}
}

func BenchmarkLogSmooth(b *testing.B) {
	x := simulate(b, peak, nil, 100_000, 1)
	for b.Loop() {
		if _, err := LogSmooth(x, spec.SmoothOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
