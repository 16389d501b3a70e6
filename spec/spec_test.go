package spec_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func ExamplePeriodogram() {
	s, err := spec.Periodogram([]float64{1, 2, 1, -1, 1.5}, spec.NoTaper)
	if err != nil {
		panic(err)
	}
	for j, lambda := range s.Frequencies {
		fmt.Printf("%.1f cycles: 2πI = %.7f\n", lambda/(2*math.Pi), 2*math.Pi*s.Density[j])
	}
	// Output:
	// 0.2 cycles: 2πI = 1.4118034
	// 0.4 cycles: 2πI = 1.1881966
}

func TestPeriodogramCheckValues(t *testing.T) {
	wheat := fixture.Beveridge()
	if want := []float64{103.030303, 113.732394, 119.205298}; !near.All(wheat[:3], want, 5e-7) {
		t.Errorf("the trend-free index starts %v, want %v", wheat[:3], want)
	}
	got := must(spec.Periodogram(wheat, 0)).Density[:3]
	if want := []float64{3.811296, 15.089587, 6.040783}; !near.All(got, want, 5e-7) {
		t.Errorf("got %v, want %v", got, want)
	}
	got = must(spec.Periodogram([]float64{1, -1, 1, -1}, spec.NoTaper)).Density
	if want := []float64{0, 4 / (2 * math.Pi)}; !floats.EqualApprox(got, want, 1e-14) {
		t.Errorf("the ordinate at π must not be doubled: got %v, want %v", got, want)
	}
}

func TestTaperedEstimatesMatchTheirDefinitions(t *testing.T) {
	for _, n := range []int{211, 289} {
		for _, rho := range []float64{0.1, 0.5, 1} {
			x := fixture.Sunspots()[:n]
			y := make([]float64, n)
			var h2, h4 float64
			for i := range x {
				h, u := 1.0, (float64(i)+0.5)/float64(n)
				if u = min(u, 1-u); u < rho/2 {
					h = math.Pow(math.Sin(math.Pi*u/rho), 2)
				}
				y[i], h2, h4 = h*(x[i]-stat.Mean(x, nil)), h2+h*h, h4+h*h*h*h
			}
			if got, want := spec.Taper(rho).Inflation(n), float64(n)*h4/(h2*h2); !near.Equal(got, want, 1e-12) {
				t.Errorf("n = %d, ρ = %g: γ = %g, want %g", n, rho, got, want)
			}
			for j, got := range must(spec.Periodogram(x, spec.Taper(rho))).Density {
				var d complex128
				for i, v := range y {
					d += cmplx.Rect(v, -2*math.Pi*float64((j+1)*i)/float64(n))
				}
				if want := math.Pow(cmplx.Abs(d), 2) / (2 * math.Pi * h2); !near.Relative(got, want, 1e-8) {
					t.Fatalf("n = %d, ρ = %g, ordinate %d: got %g, want %g", n, rho, j+1, got, want)
				}
			}
			// This many lags go by way of the transform.
			for u, got := range must(spec.Autocovariances(x, n-1, spec.Taper(rho))) {
				if want := floats.Dot(y[u:], y[:n-u]) / h2; !near.Equal(got, want, 1e-9) {
					t.Fatalf("n = %d, ρ = %g, lag %d: got %g, want %g", n, rho, u, got, want)
				}
			}
		}
	}
}

func TestTheSmoothedBandCoversASmoothSpectrum(t *testing.T) {
	var covered, all float64
	for b := range uint64(200) {
		x := must(study.ARMA([]float64{0.5}, nil).Simulate(resample.NewStream(0, b).Rand, 512))[0]
		s := must(spec.Smooth(x, spec.SmoothOptions{}))
		for j, lambda := range s.Frequencies {
			f := 1 / (2 * math.Pi * (1.25 - math.Cos(lambda)))
			if all++; s.Lower[j] <= f && f <= s.Upper[j] {
				covered++
			}
		}
	}
	// The band ignores bias, which costs it a few points.
	if share := covered / all; !near.Between(share, 0.88, 0.97) {
		t.Errorf("the 95%% band covers %.1f%%", 100*share)
	}
}

func TestBadInputIsRefusedWithCauseAndCure(t *testing.T) {
	ramp := floats.Span(make([]float64, 40), 0, 1)
	with := func(v float64) []float64 { return slices.Replace(slices.Clone(ramp), 17, 18, v) }
	smooth := func(x []float64, opts spec.SmoothOptions) error { _, err := spec.Smooth(x, opts); return err }
	_, lagErr := spec.PACF(ramp, 40)
	for _, c := range []struct {
		err, kind error
		says      string
	}{
		{smooth(nil, spec.SmoothOptions{}), spec.ErrTooShort, "empty"},
		{smooth(ramp[:3], spec.SmoothOptions{}), spec.ErrTooShort, "3 of the 8"},
		{smooth(with(math.NaN()), spec.SmoothOptions{}), spec.ErrNotFinite, "index 17 is NaN"},
		{smooth(with(math.Inf(-1)), spec.SmoothOptions{}), spec.ErrNotFinite, "index 17 is -Inf"},
		{smooth(with(1e200), spec.SmoothOptions{}), spec.ErrLimit, "another unit"},
		{smooth(slices.Repeat([]float64{0.1}, 10), spec.SmoothOptions{}), spec.ErrConstant, "constant"},
		{smooth(ramp, spec.SmoothOptions{Taper: 10}), spec.ErrArgument, "taper 10"},
		{smooth(ramp, spec.SmoothOptions{Bandwidth: 0.1}), spec.ErrArgument, "too few ordinates"},
		{smooth(ramp, spec.SmoothOptions{Bandwidth: math.NaN()}), spec.ErrArgument, "bandwidth NaN"},
		{smooth(ramp, spec.SmoothOptions{Confidence: 95}), spec.ErrArgument, "0.95"},
		{lagErr, spec.ErrArgument, "no lag 40"},
	} {
		refusal, ok := errors.AsType[*spec.Error](c.err)
		if !ok || !errors.Is(c.err, c.kind) || !strings.Contains(c.err.Error(), c.says) || refusal.Cure == "" {
			t.Errorf("got %v, want %q with a cure and the words %q", c.err, c.kind, c.says)
		}
	}
}

func TestFarTailsAreNeverZero(t *testing.T) {
	if p := spec.Normal().Result(10).PValue; !near.Relative(p, 7.619853e-24, 1e-6) {
		t.Errorf("P(Z > 10) = %g", p)
	}
	if !(spec.Normal().Result(100).PValue > 0) || !(spec.ChiSquared(2, 1).Result(1e5).PValue > 0) {
		t.Error("a p-value is 0")
	}
	if r := spec.ChiSquared(2, 3).Result(6); !near.Equal(r.PValue, math.Exp(-1), 1e-12) ||
		!near.Equal(r.Critical, -6*math.Log(0.05), 1e-9) {
		t.Errorf("3·χ²(2) gives p = %g and the critical value %g", r.PValue, r.Critical)
	}
}
