package proxy

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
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

func errorOf[T any](_ T, err error) error { return err }

func TestRefusals(t *testing.T) {
	x := simulate(coloured, 100)
	ar := must(model.Estimate(x, model.AR(3), model.Options{}))
	tar := must(model.Estimate(x, model.TAR(1, 1), model.Options{}))
	mean := func(phi func(float64) float64, opts IntervalOptions) error {
		return errorOf(Means(x, []Weight{{Phi: phi}}, opts))
	}
	for name, c := range map[string]struct{ err, want error }{
		"short":            {errorOf(Portmanteau(x[:15], Options{})), spec.ErrTooShort},
		"constant":         {errorOf(Portmanteau(make([]float64, 50), Options{})), spec.ErrConstant},
		"too many lags":    {errorOf(Portmanteau(x, Options{Lags: 50})), spec.ErrArgument},
		"negative lags":    {errorOf(Portmanteau(x, Options{Lags: -1})), spec.ErrArgument},
		"too many shifts":  {errorOf(Portmanteau(x, Options{Shifts: 50})), spec.ErrArgument},
		"lags all used up": {errorOf(GoodnessOfFit(ar, Options{Lags: 3})), spec.ErrArgument},
		"nil fit":          {errorOf(GoodnessOfFit(nil, Options{})), spec.ErrArgument},
		"threshold test":   {errorOf(GoodnessOfFit(tar, Options{})), spec.ErrArgument},
		"threshold fit":    {errorOf(Coefficients(tar, IntervalOptions{})), spec.ErrArgument},
		"no fit":           {errorOf(Coefficients(nil, IntervalOptions{})), spec.ErrArgument},
		"no weights":       {errorOf(Means(x, nil, IntervalOptions{})), spec.ErrArgument},
		"nil weight":       {mean(nil, IntervalOptions{}), spec.ErrArgument},
		"NaN weight":       {mean(math.Acos, IntervalOptions{}), spec.ErrNotFinite},
		"zero weight":      {mean(func(float64) float64 { return 0 }, IntervalOptions{}), spec.ErrArgument},
		"confidence":       {mean(math.Cos, IntervalOptions{Confidence: 95}), spec.ErrArgument},
		"negative shifts":  {mean(math.Cos, IntervalOptions{Shifts: -1}), spec.ErrArgument},
	} {
		if !errors.Is(c.err, c.want) {
			t.Errorf("%s: %v, want %v", name, c.err, c.want)
		}
	}
}

func TestWarnings(t *testing.T) {
	x := simulate(coloured, 400)
	fit := must(model.Estimate(x, model.AR(1), model.Options{}))
	weights := []Weight{{Phi: math.Cos}}
	for name, c := range map[string]struct {
		warnings []string
		want     int
	}{
		"9 shifts":         {must(Portmanteau(x, Options{Shifts: 9})).Warnings, 1},
		"20 values":        {must(Portmanteau(x[:20], Options{})).Warnings, 1},
		"21 values":        {must(Portmanteau(x[:21], Options{})).Warnings, 0},
		"published on fit": {must(GoodnessOfFit(fit, Options{Published: true})).Warnings, 1},
		"default on fit":   {must(GoodnessOfFit(fit, Options{})).Warnings, 0},
		"short interval":   {must(Means(x[:64], weights, IntervalOptions{})).Warnings, 1},
		"long memory":      {must(Means(simulate(study.ARMA([]float64{0.98}, nil), 256), weights, IntervalOptions{})).Warnings, 1},
		"sound interval":   {must(Coefficients(fit, IntervalOptions{})).Warnings, 0},
	} {
		if len(c.warnings) != c.want {
			t.Errorf("%s: %q, want %d warnings", name, c.warnings, c.want)
		}
	}
}

func TestAwkwardSeriesGiveFiniteResults(t *testing.T) {
	noise := simulate(coloured, 256)
	for name, value := range map[string]func(t int) float64{
		"huge":        func(t int) float64 { return 1e50 * noise[t] },
		"tiny":        func(t int) float64 { return 1e-50 * noise[t] },
		"sinusoid":    func(t int) float64 { return math.Sin(math.Pi * float64(t) / 4) },
		"alternating": func(t int) float64 { return float64(t % 2) },
		"one spike":   func(t int) float64 { return float64(t / 255) },
		"trend":       func(t int) float64 { return float64(t) },
	} {
		for _, n := range []int{16, 17, 18, 23, 40, 44, 201, 256} {
			x := make([]float64, n)
			for i := range x {
				x[i] = value(256 - n + i)
			}
			results := []any{must(Portmanteau(x, Options{})), must(Means(x, []Weight{{Phi: math.Cos}, {Phi: math.Exp}}, IntervalOptions{Confidence: 0.999999}))}
			if fit, err := model.Estimate(x, model.AR(1), model.Options{}); err == nil {
				test, _ := GoodnessOfFit(fit, Options{})
				intervals, _ := Coefficients(fit, IntervalOptions{})
				results = append(results, test, intervals)
			}
			if _, err := json.Marshal(results); err != nil {
				t.Errorf("%s, %d values: %v", name, n, err)
			}
		}
	}
}

func TestLevelAndCoverage(t *testing.T) {
	ar := study.ARMA([]float64{0.6}, nil)
	fitted := func(x []float64) *model.Fit { return must(model.Estimate(x, model.AR(1), model.Options{})) }
	misses := func(r Intervals, truth float64) (spec.Result, error) {
		if e := r.Estimates[0]; e.Lower <= truth && truth <= e.Upper {
			return spec.Result{PValue: 1}, nil
		}
		return spec.Result{PValue: 0.01}, nil
	}
	ninety := IntervalOptions{Confidence: 0.9}
	for _, c := range []struct {
		name    string
		process study.Process
		length  int
		lo, hi  float64
		run     func(x []float64) (spec.Result, error)
	}{
		{"portmanteau", study.ARCH(0.5), 256, 0.02, 0.075, func(x []float64) (spec.Result, error) { return Portmanteau(x, Options{}) }},
		{"fit", ar, 257, 0.02, 0.075, func(x []float64) (spec.Result, error) { return GoodnessOfFit(fitted(x), Options{}) }},
		{"coefficient", ar, 257, 0.07, 0.135, func(x []float64) (spec.Result, error) { return misses(must(Coefficients(fitted(x), ninety)), 0.6) }},
		{"autocovariance", ar, 256, 0.07, 0.135, func(x []float64) (spec.Result, error) {
			return misses(must(Means(x, []Weight{{Phi: math.Cos}}, ninety)), 0.6/(1-0.36))
		}},
	} {
		test := study.Test{Name: c.name, Run: func(_ context.Context, s [][]float64, _ resample.Options) (spec.Result, error) { return c.run(s[0]) }}
		r := must(study.Run(t.Context(), c.process, []study.Test{test}, study.Options{Lengths: []int{c.length}, Runs: 2000})).Rates[0]
		if !near.Between(r.Rate, c.lo, c.hi) || r.Failed > 0 {
			t.Errorf("%+v, want a rate from %g to %g", r, c.lo, c.hi)
		}
	}
}

func BenchmarkProxies(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		x := simulate(coloured, n)
		fit := must(model.Estimate(x, model.AR(2), model.Options{}))
		for name, run := range map[string]func(){
			"Portmanteau":   func() { must(Portmanteau(x, Options{})) },
			"GoodnessOfFit": func() { must(GoodnessOfFit(fit, Options{})) },
			"Coefficients":  func() { must(Coefficients(fit, IntervalOptions{})) },
		} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					run()
				}
			})
		}
	}
}
