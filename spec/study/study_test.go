package study

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

func long(t *testing.T, p Process) [][]float64 {
	t.Helper()
	series, err := p.Simulate(resample.NewStream(0, 0).Rand, 200_000)
	if err != nil {
		t.Fatal(err)
	}
	return series
}

func TestProcessesHaveTheirMoments(t *testing.T) {
	for kurtosis, noise := range map[float64]Noise{0: Normal(), -1.2: Uniform(), 6: Skewed(), 1: StudentT(10)} {
		x := long(t, ARMA(nil, nil).Innovations(noise))[0]
		near.Check(t, "the mean of "+noise.String(), stat.Mean(x, nil), 0, 0.01)
		near.Check(t, "the variance of "+noise.String(), stat.Variance(x, nil), 1, 0.025)
		near.Check(t, "the kurtosis of "+noise.String(), stat.ExKurtosis(x, nil), kurtosis,
			0.05+0.15*math.Abs(kurtosis))
	}
	lagOne := func(x []float64) float64 { return stat.Correlation(x[1:], x[:len(x)-1], nil) }
	near.Check(t, "ρ(1) of ARMA(1, 1)", lagOne(long(t, ARMA([]float64{0.5}, []float64{0.4}))[0]), 1.2*0.9/1.56, 0.01)
	arch := long(t, ARCH(0.3))[0]
	near.Check(t, "the variance of ARCH", stat.Variance(arch, nil), 1/0.7, 0.03)
	near.Check(t, "ρ(1) of ARCH", lagOne(arch), 0, 0.012)
	// Regimes that push back across 0 by ±1 make the sign alternate with probability Φ(1).
	tar, switches := long(t, TAR(1, 0, []float64{1}, []float64{-1}))[0], 0.0
	for i, v := range tar[1:] {
		if v*tar[i] < 0 {
			switches++
		}
	}
	near.Check(t, "the share of switches", switches/float64(len(tar)), 0.8413, 0.005)
	three := long(t, Joint(-0.3, ARMA(nil, nil), ARMA(nil, nil), ARMA(nil, nil)))
	near.Check(t, "the correlation", stat.Correlation(three[0], three[2], nil), -0.3, 0.01)
	near.Check(t, "the variance", stat.Variance(three[1], nil), 1, 0.015)
}

// bySeed is an exact test that looks only at its seed, so it keeps its level only if each series has its own.
var bySeed = Test{"by seed", func(_ context.Context, _ [][]float64, opts resample.Options) (spec.Result, error) {
	return spec.Result{PValue: resample.NewStream(opts.Seed, 0).Float64()}, nil
}}

func TestCountsAreRightAndTheSameOnAnyWorkers(t *testing.T) {
	picky := Test{"picky", func(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
		if series[0][0] < 0 {
			return spec.Result{}, errors.New("negative")
		}
		return spec.Result{PValue: 0.01, Warnings: []string{"hm"}}, nil
	}}
	var first Result
	for _, workers := range []int{1, 2, 7} {
		var progress [2]int
		r, err := Run(t.Context(), ARMA(nil, nil), []Test{bySeed, picky}, Options{Lengths: []int{4, 8}, Levels: []float64{0.05, 0.5}, Runs: 4000,
			Workers: workers, Progress: func(done, total int) { progress = [2]int{done, total} }})
		if workers == 1 {
			first = r
		}
		if err != nil || !reflect.DeepEqual(r, first) || progress != [2]int{8000, 8000} {
			t.Fatalf("on %d workers: %v, progress %v, %v", workers, r, progress, err)
		}
	}
	for _, rate := range first.Rates {
		if rate.Test == "by seed" {
			near.Check(t, "the level", rate.Rate, rate.Level, 3.5*math.Sqrt(rate.Level*(1-rate.Level)/4000))
		} else if rate.Rate != 1 || rate.Warned != rate.Trials || rate.Failed+rate.Trials != 4000 ||
			!near.Equal(float64(rate.Failed), 2000, 120) {
			t.Errorf("picky: %+v", rate)
		}
	}
	if len(first.Rates) != 8 || len(first.Warnings) != 2 {
		t.Errorf("%d rates and the warnings %q", len(first.Rates), first.Warnings)
	}
	// R: prop.test(50, 1000, correct = FALSE).
	_, lower, upper := wilson(50, 1000)
	near.Check(t, "Wilson's lower end", lower, 0.03813, 1e-5)
	near.Check(t, "Wilson's upper end", upper, 0.06531, 1e-5)
}

func TestRefusals(t *testing.T) {
	noise := ARMA(nil, nil)
	for says, c := range map[string]struct {
		process Process
		opts    Options
	}{
		"not give a stationary": {ARMA([]float64{1}, nil), Options{}},
		"finite variance":       {ARCH(1.2), Options{}},
		"above 2":               {noise.Innovations(StudentT(2)), Options{}},
		"cannot all have":       {Joint(-0.6, noise, noise, noise), Options{}},
		"is not finite":         {TAR(1, 0, []float64{0, 9}, []float64{0, 9}), Options{}},
		"returned 1 values":     {Custom("short", func(*rand.Rand, int) [][]float64 { return [][]float64{{1}} }), Options{}},
		"is empty":              {Process{}, Options{}},
		"write 5% as":           {noise, Options{Levels: []float64{5}}},
		"exceed the limits":     {noise, Options{Runs: 1_000_000_000}},
		"cannot be simulated":   {noise, Options{Lengths: []int{0}}},
	} {
		if _, err := Run(t.Context(), c.process, []Test{bySeed}, c.opts); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
