package gof

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wheat(order int) *model.Fit {
	return must(model.Estimate(fixture.Beveridge(), model.AR(order), model.Options{}))
}

func ExampleShape() {
	fit, err := model.Estimate(fixture.Beveridge(), model.AR(3), model.Options{})
	if err != nil {
		panic(err)
	}
	r, err := Shape(context.Background(), fit, Options{})
	fmt.Printf("V_T = %.5f, rejected: %v, error: %v\n", r.Statistic, r.Rejected(), err)
	// Output: V_T = 1.68432, rejected: true, error: <nil>
}

func TestBeveridgeCheckValues(t *testing.T) {
	statistics := []float64{7.71506, 3.79485, 1.50280, 1.68432, 1.50113, 1.31751, 1.17618, 0.92421, 0.61945}
	for order, want := range statistics {
		r := must(Shape(t.Context(), wheat(order), Options{Options: resample.Options{Resamples: 5000}}))
		if !near.Equal(r.Statistic, want, 5e-6) {
			t.Errorf("AR(%d): V_T = %.6f, want %.5f", order, r.Statistic, want)
		}
		// AR(5) is on the border.
		if rejected := slices.Contains([]int{0, 1, 3, 4}, order); order != 5 && r.Rejected() != rejected {
			t.Errorf("AR(%d): p = %g", order, r.PValue)
		}
	}
}

func TestStatisticsMatchTheirDefinitions(t *testing.T) {
	fit := wheat(2)
	s := must(spec.Periodogram(fit.Series(), 0))
	f := must(fit.Density(s.Frequencies))
	var squares, w, given float64
	for j := range f {
		data, fitted := floats.Sum(s.Density[:j+1]), floats.Sum(f[:j+1])
		squares += 370 * math.Pow(data/floats.Sum(s.Density)-fitted/floats.Sum(f), 2) / 185
		w = max(w, math.Sqrt(370)*2*math.Pi/370*math.Abs(data-fitted*200/fit.Variance()))
		given = max(given, math.Sqrt(370)*2*math.Pi/370*math.Abs(data-50*float64(j+1)))
	}
	for want, got := range map[float64]spec.Result{
		squares: must(Shape(t.Context(), fit, Options{CramerVonMises: true})),
		w:       must(Variance(t.Context(), fit, 100, 200, Options{})),
		given:   must(Spectrum(t.Context(), fit.Series(), func(float64) float64 { return 50 }, 0, Options{})),
	} {
		if !near.Relative(got.Statistic, want, 1e-10) {
			t.Errorf("%v, want %g", got, want)
		}
	}
}

func TestTheGapLeavesItsBandExactlyWhenTheTestRejects(t *testing.T) {
	for order := range 9 {
		r := must(Shape(t.Context(), wheat(order), Options{Options: resample.Options{Resamples: 399}}))
		band, gap := r.Evidence[0].Curves[0], r.Evidence[0].Curves[1]
		if outside := floats.Norm(gap.Y, math.Inf(1)) > band.Upper[0]; outside != r.Rejected() {
			t.Errorf("AR(%d): p = %g, outside the band: %v", order, r.PValue, outside)
		}
	}
}

func TestNoReplicateFailsWithRootsNearTheUnitCircle(t *testing.T) {
	x := must(study.ARMA(nil, []float64{0, 0, 0, 0, 0, -0.95}).Simulate(resample.NewStream(0, 0).Rand, 120))[0]
	fit, opts := must(model.Estimate(x, model.MA(7), model.Options{})), Options{Options: resample.Options{Resamples: 300}}
	for _, r := range []spec.Result{must(Shape(t.Context(), fit, opts)), must(Variance(t.Context(), fit, 1, 1, opts))} {
		if r.Failed > 0 {
			t.Errorf("%v: %d replicates failed", r, r.Failed)
		}
	}
}

// TestLevelAndPower is the slice of the level study that guards the bootstrap.
// Each range is three standard errors of the study about the rate that it
// should have. Without a new fit in each replicate the first rate falls below 1%;
// without the wild term those of W_T go below 1% and above 25%.
func TestLevelAndPower(t *testing.T) {
	ar1 := study.ARMA([]float64{0.5}, nil)
	ar6 := study.ARMA([]float64{0, -0.81, 0, -0.6561, 0, -0.531441}, nil).Innovations(study.Uniform())
	variance := func(v float64) func(context.Context, *model.Fit, Options) (spec.Result, error) {
		return func(ctx context.Context, fit *model.Fit, opts Options) (spec.Result, error) {
			return Variance(ctx, fit, v, v, opts)
		}
	}
	for name, c := range map[string]struct {
		process        study.Process
		model          model.Model
		test           func(context.Context, *model.Fit, Options) (spec.Result, error)
		opts           Options
		length, series int
		lo, hi         float64
	}{
		"V_T":              {ar1.Innovations(study.Skewed()), model.AR(1), Shape, Options{}, 256, 1500, 0.03, 0.07},
		"V_T, MA":          {study.ARMA(nil, []float64{0.5}), model.MA(1), Shape, Options{}, 128, 1000, 0.025, 0.075},
		"V_T, MA dip at π": {study.ARMA(nil, []float64{0.95}), model.MA(1), Shape, Options{}, 100, 600, 0.02, 0.08},
		"V_T, peak at π":   {study.ARMA([]float64{-0.95}, nil), model.AR(1), Shape, Options{}, 60, 1500, 0.03, 0.075},
		"Cramér-von Mises": {ar1, model.AR(1), Shape, Options{CramerVonMises: true}, 256, 1500, 0.03, 0.07},
		"residual draws":   {ar1, model.AR(1), Shape, Options{ResampleResiduals: true}, 256, 1500, 0.03, 0.07},
		"W_T, uniform":     {ar1.Innovations(study.Uniform()), model.AR(1), variance(1), Options{}, 512, 1500, 0.025, 0.07},
		"W_T, skewed":      {ar1.Innovations(study.Skewed()), model.AR(1), variance(1), Options{}, 512, 1500, 0.025, 0.07},
		"W_T, calibrated":  {ar1, model.AR(1), variance(1), Options{Calibration: 19}, 32, 600, 0.02, 0.08},
		"V_T, calibrated":  {ar6, model.AR(6), Shape, Options{Calibration: 19}, 128, 1500, 0.03, 0.07},
		"V_T, power":       {study.ARMA([]float64{0, -0.5}, nil), model.AR(1), Shape, Options{}, 256, 200, 0.95, 1},
		"W_T, power":       {ar1, model.AR(1), variance(0.6), Options{}, 256, 200, 0.85, 1},
	} {
		test := study.Test{Name: name, Run: func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
			opts := c.opts
			opts.Options = sim
			return c.test(ctx, must(model.Estimate(series[0], c.model, model.Options{})), opts)
		}}
		rate := must(study.Run(t.Context(), c.process, []study.Test{test}, study.Options{Lengths: []int{c.length}, Runs: c.series, Resamples: 59})).Rates[0]
		if !near.Between(rate.Rate, c.lo, c.hi) || rate.Failed > 0 {
			t.Errorf("%s rejects %.1f%% and fails %d times, want %.1f to %.1f%%", name, 100*rate.Rate, rate.Failed, 100*c.lo, 100*c.hi)
		}
	}
}

func BenchmarkShapeBeveridge(b *testing.B) {
	fit := wheat(8)
	b.ReportAllocs()
	for b.Loop() {
		must(Shape(b.Context(), fit, Options{Options: resample.Options{Resamples: 5000}}))
	}
}

func BenchmarkShapeLong(b *testing.B) {
	x := must(study.ARMA([]float64{0.5}, nil).Simulate(resample.NewStream(0, 0).Rand, 100_000))[0]
	fit := must(model.Estimate(x, model.AR(8), model.Options{}))
	b.ReportAllocs()
	for b.Loop() {
		must(Shape(b.Context(), fit, Options{Options: resample.Options{Resamples: 1000}}))
	}
}
