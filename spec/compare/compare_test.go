package compare

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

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

func ExampleShape() {
	wheat := fixture.Beveridge() // 1500 to 1869
	for _, late := range [][]float64{wheat[270:], wheat[219:]} {
		r, err := Shape(context.Background(), wheat[:100], late, Options{})
		fmt.Printf("lengths %v: D = %.6f, rejected: %v, error: %v\n", r.Lengths, r.Statistic, r.Rejected(), err)
	}
	// Output:
	// lengths [100 100]: D = 0.167755, rejected: false, error: <nil>
	// lengths [100 151]: D = 0.153911, rejected: false, error: <nil>
}

func TestEMatchesItsDefinitionInEitherOrder(t *testing.T) {
	wheat := fixture.Beveridge()
	for _, lengths := range [][2]int{{100, 100}, {100, 151}, {33, 77}, {64, 128}} {
		x, y := wheat[:lengths[0]], wheat[200:200+lengths[1]]
		a, b := must(spec.Periodogram(x, 0)), must(spec.Periodogram(y, 0))
		// Each ordinate is spread evenly over the interval that ends at its frequency.
		sum := func(s spec.Spectrum, lambda float64) (total float64) {
			for j, v := range s.Density {
				total += v * min(max(lambda-s.Frequencies[j]+s.Frequencies[0], 0), s.Frequencies[0])
			}
			return total
		}
		var want float64
		for _, lambda := range slices.Concat(a.Frequencies, b.Frequencies) {
			want = max(want, math.Abs(sum(a, lambda)-sum(b, lambda)))
		}
		got := []float64{must(Spectrum(t.Context(), x, y, Options{})).Statistic, must(Spectrum(t.Context(), y, x, Options{})).Statistic}
		if !floats.EqualApprox(got, []float64{want, want}, 1e-10) {
			t.Errorf("lengths %v: E = %v, want %g", lengths, got, want)
		}
	}
}

func TestDIgnoresTheScaleOfOneSeries(t *testing.T) {
	wheat := fixture.Beveridge()
	scaled := floats.ScaleTo(make([]float64, 151), 1e6, wheat[219:])
	if a, b := must(Shape(t.Context(), wheat[:100], wheat[219:], Options{})), must(Shape(t.Context(), wheat[:100], scaled, Options{})); a.PValue != b.PValue {
		t.Errorf("p went from %g to %g", a.PValue, b.PValue)
	}
}

func TestIdenticalSeriesAreWarnedOf(t *testing.T) {
	x := fixture.Sunspots()
	if r := must(Shape(t.Context(), x, x, Options{})); r.PValue != 1 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "identical") {
		t.Errorf("%v with the warnings %q", r, r.Warnings)
	}
}

// Each range is three standard errors of the study about the rate that it should have.
func TestLevelAndPower(t *testing.T) {
	ar1 := study.ARMA([]float64{0.5}, nil)
	same := study.Joint(0, ar1, ar1)
	for name, c := range map[string]struct {
		process        study.Process
		test           func(context.Context, []float64, []float64, Options) (spec.Result, error)
		calibration    int
		length, series int
		lo, hi         float64
	}{
		"D":             {same, Shape, 0, 256, 1500, 0.03, 0.07},
		"E, uniform":    {same.Innovations(study.Uniform()), Spectrum, 0, 256, 1500, 0.03, 0.07},
		"E, skewed":     {same.Innovations(study.Skewed()), Spectrum, 0, 256, 1500, 0.03, 0.075},
		"D, calibrated": {same, Shape, 19, 48, 500, 0.02, 0.08},
		"E, calibrated": {same, Spectrum, 19, 48, 500, 0.02, 0.08},
		"D, power":      {study.Joint(0, ar1, study.ARMA(nil, nil)), Shape, 0, 256, 200, 0.9, 1},
		"E, power":      {study.Joint(0, ar1, study.ARMA(nil, nil)), Spectrum, 0, 256, 200, 0.8, 1},
	} {
		test := study.Test{Name: name, Run: func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
			return c.test(ctx, series[0], series[1][:c.length*3/4], Options{Options: sim, Calibration: c.calibration})
		}}
		rate := must(study.Run(t.Context(), c.process, []study.Test{test}, study.Options{Lengths: []int{c.length}, Runs: c.series, Resamples: 59})).Rates[0]
		if !near.Between(rate.Rate, c.lo, c.hi) || rate.Failed > 0 {
			t.Errorf("%s rejects %.1f%% and fails %d times, want %.1f to %.1f%%", name, 100*rate.Rate, rate.Failed, 100*c.lo, 100*c.hi)
		}
	}
}
