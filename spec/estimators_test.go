package spec_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

// tone returns the times 0..n−1, and a sinusoid at them in normal noise.
func tone(n int, amplitude, lambda, noise float64) (times, x []float64) {
	rng := rand.New(rand.NewPCG(3, uint64(n)))
	for t := range n {
		times, x = append(times, float64(t)), append(x, amplitude*math.Cos(lambda*float64(t)+1)+noise*rng.NormFloat64())
	}
	return times, x
}

func TestLombScargleOfCompleteDataIsThePeriodogram(t *testing.T) {
	for _, n := range []int{8, 101, 256} {
		for _, start := range []float64{0, -7.25, 1e9} {
			times, x := tone(n, 1, 0.7, 1)
			floats.AddConst(start, times)
			got, err := spec.SmoothLombScargle(times, x, spec.SmoothOptions{})
			want, _ := spec.Smooth(x, spec.SmoothOptions{Taper: spec.NoTaper})
			if err != nil || !slices.Equal(got.Frequencies, want.Frequencies) ||
				!floats.EqualApprox(got.Density, want.Density, 1e-9) || !floats.EqualApprox(got.Upper, want.Upper, 1e-9) {
				t.Errorf("T = %d from %g: %v, and the periodogram has %v: %v", n, start, got.Density, want.Density, err)
			}
		}
	}
}

func TestLombScargleIsALeastSquaresFit(t *testing.T) {
	times, x := tone(60, 1, 0.7, 1)
	for i := range times {
		times[i] = math.Mod(37.3*times[i]*times[i], 90) // in no order
	}
	s, err := spec.LombScargle(append(times, 40), append(x, math.NaN()))
	if err != nil {
		t.Fatal(err)
	}
	x, _ = spec.Center(x)
	for j, lambda := range s.Frequencies {
		design := mat.NewDense(len(x), 3, nil)
		for i, at := range times {
			design.SetRow(i, []float64{1, math.Cos(lambda * at), math.Sin(lambda * at)})
		}
		var coefficients, fitted mat.VecDense
		if err := coefficients.SolveVec(design, mat.NewVecDense(len(x), x)); err != nil {
			t.Fatal(err)
		}
		fitted.MulVec(design, &coefficients)
		if want := mat.Dot(&fitted, &fitted) / (4 * math.Pi); !(math.Abs(s.Density[j]-want) < 1e-9) {
			t.Errorf("at %g: %g, want %g", lambda, s.Density[j], want)
		}
	}
}

func TestVerySparseTimesKeepTheLowFrequencies(t *testing.T) {
	times, x := tone(20, 1, 0.7, 1)
	times[19] = 1e6
	s, err := spec.SmoothLombScargle(times, x, spec.SmoothOptions{})
	if sum := floats.Sum(s.Upper); err != nil || len(s.Density) != 1<<17 || !(sum > 0 && sum < math.Inf(1)) {
		t.Errorf("%d frequencies that sum to %g: %v", len(s.Density), sum, err)
	}
}

func TestANarrowKernelKeepsASlowCycleToItself(t *testing.T) {
	_, x := tone(4000, 10, 2*math.Pi*20/4000, 1)
	wide, _ := spec.Smooth(x, spec.SmoothOptions{Taper: spec.NoTaper, Bandwidth: 0.1})
	narrow, _ := spec.Smooth(x, spec.SmoothOptions{Taper: spec.NoTaper, Bandwidth: 0.1, Narrow: true})
	for _, j := range []int{9, 39} {
		if noise := 1 / (2 * math.Pi); !(wide.Density[j] >= 100*noise) || !(narrow.Density[j] <= 4*noise) {
			t.Errorf("ordinate %d: %g when wide and %g when narrow", j, wide.Density[j], narrow.Density[j])
		}
	}
	if !floats.EqualApprox(wide.Density[320:], narrow.Density[320:], 1e-9) {
		t.Error("the kernel is narrowed beyond five bandwidths")
	}
}

func TestFTestFindsALineBetweenFourierFrequencies(t *testing.T) {
	for _, noise := range []float64{0.3, 0} {
		lambda := 2 * math.Pi * 100.37 / 1000
		_, x := tone(1000, 2, lambda, noise)
		r, err := spec.FTest(x, spec.MultitaperOptions{})
		if err != nil || !(r.PValue <= 1e-6) || len(r.Estimates) != 1 {
			t.Fatalf("noise %g: %v with %v: %v", noise, r, r.Estimates, err)
		}
		if at := r.Evidence[0].Curves[2].X[0]; !near.Equal(at, lambda, 1e-4) ||
			!near.Equal(r.Estimates[0].Value, 2, 0.05) {
			t.Errorf("noise %g: the amplitude %g at %g", noise, r.Estimates[0].Value, at)
		}
	}
}

func TestEstimatorsRefuse(t *testing.T) {
	times, x := tone(40, 1, 0.7, 1)
	refusal := func(_ any, err error) error { return err }
	for i, c := range []struct{ err, want error }{
		{refusal(spec.LombScargle(times[1:], x)), spec.ErrArgument},
		{refusal(spec.LombScargle(make([]float64, 40), x)), spec.ErrArgument},
		{refusal(spec.LombScargle(times[:4], []float64{1, 2, math.NaN(), 3})), spec.ErrTooShort},
		{refusal(spec.LombScargle([]float64{0, 1, math.NaN(), 5}, x[:4])), spec.ErrNotFinite},
		{refusal(spec.LombScargle([]float64{-1e308, 1, 2, 1e308}, x[:4])), spec.ErrArgument},
		{refusal(spec.LombScargle([]float64{0, 1, 2, 1e12}, x[:4])), spec.ErrLimit},
		{refusal(spec.Welch(x, spec.WelchOptions{Window: 41})), spec.ErrArgument},
		{refusal(spec.Welch(x, spec.WelchOptions{Confidence: 95})), spec.ErrArgument},
		{refusal(spec.Multitaper(x, spec.MultitaperOptions{Tapers: 10})), spec.ErrArgument},
		{refusal(spec.FTest(x[:31], spec.MultitaperOptions{})), spec.ErrTooShort},
		{refusal(spec.FTest(make([]float64, 40), spec.MultitaperOptions{})), spec.ErrConstant},
	} {
		if !errors.Is(c.err, c.want) {
			t.Errorf("case %d: %v, want %v", i, c.err, c.want)
		}
	}
}

func TestEstimatorsStayFiniteOnOddSeries(t *testing.T) {
	for _, n := range []int{32, 33, 64, 257} {
		for name, value := range map[string]func(t float64) float64{
			"alternating": func(t float64) float64 { return math.Mod(t, 2) }, "line": func(t float64) float64 { return 1e50 * t },
			"first": func(t float64) float64 { return max(0, 1-t) * 1e-50 }, "square": func(t float64) float64 { return math.Floor(math.Mod(t, 8) / 4) },
		} {
			x := make([]float64, n)
			for t := range x {
				x[t] = value(float64(t))
			}
			welch, _ := spec.Welch(x, spec.WelchOptions{})
			for _, tapers := range []int{3, 7, n/4 - 1} {
				multitaper, _ := spec.Multitaper(x, spec.MultitaperOptions{Tapers: tapers})
				r, err := spec.FTest(x, spec.MultitaperOptions{Tapers: tapers})
				if sum := floats.Sum(welch.Upper) + floats.Sum(multitaper.Upper) + r.Statistic; err != nil || sum-sum != 0 || !(r.PValue > 0 && r.PValue <= 1) {
					t.Errorf("%s, T = %d, %d tapers: the sum %g, %v, %v", name, n, tapers, sum, r, err)
				}
			}
		}
	}
}

func ExampleLombScargle() {
	times := []float64{0, 1.2, 1.9, 3.4, 5, 5.8, 7.1, 9.3, 10, 11.6, 13.2, 14.1, 15.5, 17.9, 19}
	x := make([]float64, len(times))
	for i, t := range times {
		x[i] = 3 + math.Sin(2*math.Pi*t/5)
	}
	s, _ := spec.LombScargle(times, x)
	fmt.Printf("period %.1f\n", 2*math.Pi/s.Frequencies[floats.MaxIdx(s.Density)])
	// Output: period 5.0
}
