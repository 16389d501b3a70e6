package portmanteau

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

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

func simulate(p study.Process, n int) []float64 {
	return must(p.Simulate(resample.NewStream(0, 0).Rand, n))[0]
}

func ExampleLjungBox() {
	r, _ := LjungBox([]float64{1, 2, 3, 4, 5, 6, 7, 8}, Options{Lags: 3, Parameters: 1})
	fmt.Printf("Q = %.6f on %g df, p = %.6f\n", r.Statistic, r.Reference.DF, r.PValue)
	// Output: Q = 5.478080 on 2 df, p = 0.064632
}

func ExampleResiduals() {
	x := slices.Clone(fixture.Lynx())
	for t := range x {
		x[t] = math.Log10(x[t])
	}
	fit, _ := model.Estimate(x, model.LeastSquaresAR(2), model.Options{})
	r, _ := Residuals(fit, Options{})
	fmt.Printf("Q = %.3f on %g df\n", r.Statistic, r.Reference.DF)
	// Output: Q = 16.516 on 8 df
}

func TestAgainstTheFormulas(t *testing.T) {
	x := simulate(study.ARCH(0.4), 101)
	z, _ := spec.Center(x)
	moment := func(lag int, power float64) (sum float64) {
		for s := lag; s < len(z); s++ {
			sum += math.Pow(z[s]*z[s-lag], power)
		}
		return sum
	}
	var boxPierce, ljungBox, robust float64
	for j := 1; j <= 10; j++ {
		r, pairs := moment(j, 1)/moment(0, 1), float64(101-j)
		boxPierce += 101 * r * r
		ljungBox += 101 * 103 * r * r / pairs
		robust += 101 * math.Pow(moment(j, 1)/101, 2) / (moment(j, 2) / pairs)
	}
	for want, r := range map[float64]spec.Result{
		boxPierce: must(BoxPierce(x, Options{})), ljungBox: must(LjungBox(x, Options{})), robust: must(Robust(x, Options{})),
	} {
		if !near.Relative(r.Statistic, want, 1e-12) || r.Reference.DF != 10 {
			t.Errorf("%v on %g df, want %g on 10", r, r.Reference.DF, want)
		}
	}
}

func TestRobustWhereEveryProductIsZero(t *testing.T) {
	x := make([]float64, 60)
	x[5], x[40] = 1, -1
	if r := must(Robust(x, Options{})); r.Statistic != 0 || r.PValue != 1 {
		t.Error(r)
	}
}

func TestLagsGrowWithTheMemoryOfAFit(t *testing.T) {
	fit := must(model.Estimate(simulate(study.ARMA([]float64{1.3435, -0.9025}, nil), 1000), model.LeastSquaresAR(2), model.Options{}))
	if r := must(Residuals(fit, Options{})); !(r.Reference.DF >= 12) || len(r.Warnings) > 0 {
		t.Errorf("by default: %g df, %q", r.Reference.DF, r.Warnings)
	}
	if r := must(Residuals(fit, Options{Lags: 6})); r.Reference.DF != 4 || len(r.Warnings) != 1 {
		t.Errorf("with 6 lags: %g df, %q", r.Reference.DF, r.Warnings)
	}
}

func TestRefusals(t *testing.T) {
	x := simulate(study.ARMA(nil, nil), 30)
	for _, c := range []struct {
		x    []float64
		opts Options
		want error
	}{
		{nil, Options{}, spec.ErrTooShort},
		{make([]float64, 30), Options{}, spec.ErrConstant},
		{append(slices.Clone(x), math.NaN()), Options{}, spec.ErrNotFinite},
		{x, Options{Lags: 30}, spec.ErrArgument},
		{x, Options{Lags: -1}, spec.ErrArgument},
		{x, Options{Lags: 2, Parameters: 2}, spec.ErrArgument},
		{x, Options{Parameters: -1}, spec.ErrArgument},
	} {
		if _, err := LjungBox(c.x, c.opts); !errors.Is(err, c.want) {
			t.Errorf("%d values, %+v: %v, want %v", len(c.x), c.opts, err, c.want)
		}
	}
	if _, err := Residuals(nil, Options{}); !errors.Is(err, spec.ErrArgument) {
		t.Errorf("nil fit: %v", err)
	}
}

func TestLevel(t *testing.T) {
	var tests []study.Test
	for i, test := range []func([]float64, Options) (spec.Result, error){LjungBox, Robust} {
		tests = append(tests, study.Test{Name: fmt.Sprint(i), Run: func(_ context.Context, s [][]float64, _ resample.Options) (spec.Result, error) {
			return test(s[0], Options{})
		}})
	}
	opts := study.Options{Lengths: []int{512}, Runs: 2000}
	plain := must(study.Run(t.Context(), study.ARMA(nil, nil), tests, opts)).Rates
	bursts := must(study.Run(t.Context(), study.ARCH(0.7), tests, opts)).Rates
	for _, r := range append(plain, bursts[1]) {
		if !near.Between(r.Rate, 0.03, 0.07) || r.Warned > 40 {
			t.Errorf("a sound test: %+v", r)
		}
	}
	if r := bursts[0]; !(r.Rate >= 0.2) || r.Warned < 1700 {
		t.Errorf("Ljung-Box should fail on ARCH, and say so: %+v", r)
	}
}

func TestLevelOnAThresholdModel(t *testing.T) {
	test := study.Test{Name: "Q", Run: func(_ context.Context, s [][]float64, _ resample.Options) (spec.Result, error) {
		return Residuals(must(model.Estimate(s[0], model.TARAt(2, 1, 0), model.Options{})), Options{})
	}}
	process := study.TAR(1, 0, []float64{0, 0.5, -0.3}, []float64{0, -0.4, 0.2})
	r := must(study.Run(t.Context(), process, []study.Test{test}, study.Options{Lengths: []int{256},
		Runs: 2000})).Rates[0]
	if !near.Between(r.Rate, 0.03, 0.07) {
		t.Errorf("%+v", r)
	}
}

func BenchmarkLjungBox(b *testing.B) {
	x := simulate(study.ARMA(nil, nil), 100_000)
	for b.Loop() {
		must(LjungBox(x, Options{}))
	}
}

// Without the shift of its χ² the test rejects 11% here.
func TestAWhittleFitWithADeepDipKeepsTheLevel(t *testing.T) {
	test := study.Test{Name: "Ljung-Box", Run: func(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
		fit, err := model.Estimate(series[0], model.MA(1), model.Options{})
		if err != nil {
			return spec.Result{}, err
		}
		return Residuals(fit, Options{})
	}}
	r, err := study.Run(t.Context(), study.ARMA(nil, []float64{0.9}), []study.Test{test}, study.Options{Lengths: []int{256}, Runs: 2000})
	if err != nil || !near.Between(r.Rates[0].Rate, 0.035, 0.07) {
		t.Errorf("%+v, %v", r.Rates, err)
	}
}
