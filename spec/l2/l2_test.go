package l2

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

type engine = func([][]float64, Options) (spec.Result, error)

var (
	engines = []engine{WhiteNoise, EqualSpectra, Uncorrelated, Separable}
	noise   = study.ARMA(nil, nil)
	ar      = study.ARMA([]float64{0.5}, nil)
	mixed   = study.Joint(0.4, noise, ar, study.ARMA(nil, []float64{-0.6}))
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func simulate(p study.Process, n int) [][]float64 {
	return must(p.Simulate(resample.NewStream(0, 0).Rand, n))
}

func mapped(x []float64, f func(t, v float64) float64) []float64 {
	y := make([]float64, len(x))
	for t, v := range x {
		y[t] = f(float64(t), v)
	}
	return y
}

func TestOrderOfSeries(t *testing.T) {
	s := simulate(mixed, 200)
	for _, test := range engines {
		a, b := must(test(s, Options{})), must(test([][]float64{s[2], s[0], s[1]}, Options{}))
		near.CheckRelative(t, a.Method+": z", b.Statistic, a.Statistic, 1e-9)
		near.CheckRelative(t, a.Method+": p", b.PValue, a.PValue, 1e-9)
	}
}

func TestScaleOfOneSeries(t *testing.T) {
	s := simulate(mixed, 200)
	far := [][]float64{mapped(s[0], func(_, v float64) float64 { return 1e50 * v }), mapped(s[1], func(_, v float64) float64 { return 1e-50 * v })}
	for _, test := range []engine{Uncorrelated, Separable} {
		near.CheckRelative(t, "p", must(test(far, Options{})).PValue, must(test(s[:2], Options{})).PValue, 1e-9)
	}
	for _, test := range []engine{WhiteNoise, EqualSpectra} {
		if _, err := json.Marshal(must(test(far, Options{}))); err != nil {
			t.Error(err)
		}
	}
}

func TestRefusals(t *testing.T) {
	s := simulate(mixed, 64)
	x, y := s[0], s[1]
	shifted := mapped(x, func(_, v float64) float64 { return 7 - v })
	cycle := func(k float64) []float64 {
		return mapped(x, func(t, _ float64) float64 { return math.Cos(k * t * math.Pi / 32) })
	}
	for _, c := range []struct {
		test   engine
		series [][]float64
		opts   Options
		kind   error
		words  string
	}{
		{WhiteNoise, nil, Options{}, spec.ErrArgument, "has 0"},
		{EqualSpectra, s[:1], Options{}, spec.ErrArgument, "has 1"},
		{WhiteNoise, [][]float64{x[:15]}, Options{}, spec.ErrTooShort, "16"},
		{Separable, [][]float64{x, y[1:]}, Options{}, spec.ErrArgument, "equal lengths"},
		{Uncorrelated, [][]float64{x, make([]float64, 64)}, Options{Names: []string{"a", "b"}}, spec.ErrConstant, "in b,"},
		{Uncorrelated, [][]float64{x, append(y[:63:63], math.NaN())}, Options{}, spec.ErrNotFinite, "series 2"},
		{EqualSpectra, [][]float64{x, shifted}, Options{}, spec.ErrConstant, "identical"},
		{Separable, [][]float64{x, shifted}, Options{}, spec.ErrConstant, "identical"},
		{WhiteNoise, [][]float64{cycle(32)}, Options{}, spec.ErrConstant, "alternates"},
		{Uncorrelated, [][]float64{cycle(3), cycle(9)}, Options{Published: true}, spec.ErrConstant, "cycles"},
		{Separable, [][]float64{cycle(3), cycle(9)}, Options{}, spec.ErrConstant, "cycles"},
		{WhiteNoise, s, Options{Spacing: 16}, spec.ErrArgument, "1 to 15"},
		{WhiteNoise, s, Options{Confidence: 95}, spec.ErrArgument, "0.95"},
		{EqualSpectra, s, Options{Published: true}, spec.ErrArgument, "2 series"},
		{EqualSpectra, [][]float64{x, mapped(y, func(t, v float64) float64 { return 1.5*x[int(t)] + 0.01*v })}, Options{Published: true}, spec.ErrArgument, "not positive"},
	} {
		if _, err := c.test(c.series, c.opts); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.words) {
			t.Errorf("got %v, want %v with %q", err, c.kind, c.words)
		}
	}
}

func TestWarnings(t *testing.T) {
	s := simulate(study.Joint(0, noise, noise), 1024)
	x, y := s[0], s[1]
	growing := func(t, v float64) float64 { return v * (1 + t/300) }
	drifting, walk := [][]float64{mapped(x, growing), mapped(y, growing)}, study.ARMA([]float64{0.999}, nil)
	for _, c := range []struct {
		test   engine
		series [][]float64
		opts   Options
		words  string
	}{
		{Uncorrelated, [][]float64{x, x}, Options{}, "identical"},
		{EqualSpectra, [][]float64{x, y, x}, Options{}, "identical"},
		{WhiteNoise, [][]float64{x, mapped(y, func(_, v float64) float64 { return 9 * v })}, Options{}, "hardly counts"},
		{WhiteNoise, [][]float64{mapped(x, func(t, _ float64) float64 { return math.Sin(t * math.Pi / 4) })}, Options{Published: true}, "One frequency"},
		{Uncorrelated, simulate(study.Joint(0, walk, walk), 256), Options{Published: true}, "sharp peak"},
		{Separable, drifting, Options{}, "Spacing(32)"},
		{Separable, drifting, Options{Spacing: 32}, ""},
		{WhiteNoise, s, Options{}, ""},
	} {
		r := must(c.test(c.series, c.opts))
		if all := strings.Join(r.Warnings, " "); !strings.Contains(all, c.words) || c.words == "" && all != "" {
			t.Errorf("%s warns %q, want %q", r.Method, all, c.words)
		}
	}
}

func TestAwkwardSeriesGiveFiniteResults(t *testing.T) {
	for _, n := range []int{16, 17, 100} {
		x := simulate(noise, n)[0]
		var awkward [][]float64
		for _, f := range []func(t, v float64) float64{
			func(_, v float64) float64 { return 1e50 * v },
			func(_, v float64) float64 { return 1e-50 * v },
			func(_, v float64) float64 { return math.Copysign(1, v) },
			func(t, _ float64) float64 { return t },
			func(t, _ float64) float64 { return math.Sin(t) },
			func(t, _ float64) float64 { return math.Sin(t * math.Pi / 2) },
			func(t, _ float64) float64 { return math.Mod(t, 2) },
			func(t, _ float64) float64 { return 1 + 1e-15*min(t, 1) },
		} {
			awkward = append(awkward, mapped(x, f))
		}
		for i, a := range awkward {
			for j, b := range awkward[:i+1] {
				for _, test := range engines {
					r, err := test([][]float64{a, b}, Options{})
					if _, bad := json.Marshal(r); bad != nil || err == nil && !(r.PValue > 0) || err != nil && !errors.Is(err, spec.ErrConstant) {
						t.Errorf("%d values, series %d and %d: %v, %v, %v", n, i, j, r, err, bad)
					}
				}
			}
		}
	}
}

func TestLevel(t *testing.T) {
	// Each design is one in which the shift of the null distribution matters, where there is one.
	for i, process := range []study.Process{
		study.Joint(0, slices.Repeat([]study.Process{noise}, 16)...),
		study.Joint(0, noise, noise, noise).Innovations(study.Skewed()),
		study.Joint(0, ar, noise, ar),
		study.Joint(0.5, ar, ar, ar, ar),
	} {
		test := study.Test{Name: "z", Run: func(_ context.Context, s [][]float64, _ resample.Options) (spec.Result, error) {
			return engines[i](s, Options{Spacing: 1})
		}}
		r := must(study.Run(t.Context(), process, []study.Test{test}, study.Options{Lengths: []int{128}, Runs: 2000})).Rates[0]
		if !near.Between(r.Rate, 0.03, 0.075) || r.Failed > 0 {
			t.Errorf("test %d: %+v", i, r)
		}
	}
}

// rejections is the share of 1000 pairs of AR(1) series, with innovations of 256 draws each, that a test rejects.
func rejections(test engine, phi float64, draw func(rng *rand.Rand, t int) float64) (share float64) {
	const runs = 1000
	for b := range runs {
		rng, pair := resample.NewStream(1, uint64(b)).Rand, make([][]float64, 2)
		for i := range pair {
			var x float64
			for t := range 256 {
				x = phi*x + draw(rng, t)
				pair[i] = append(pair[i], x)
			}
		}
		if must(test(pair, Options{})).Rejected() {
			share += 1.0 / runs
		}
	}
	return share
}

func TestLevelOnRoughSeries(t *testing.T) {
	for name, draw := range map[string]func(*rand.Rand, int) float64{
		"rain":    func(rng *rand.Rand, _ int) float64 { return math.Floor(rng.Float64()+0.1) * rng.ExpFloat64() },
		"growing": func(rng *rand.Rand, t int) float64 { return (1 + float64(t)/100) * rng.NormFloat64() },
	} {
		for i, phi := range []float64{0, 0.4, 0.4, 0.4} {
			if share := rejections(engines[i], phi, draw); !near.Between(share, 0.02, 0.08) {
				t.Errorf("test %d rejects %.3f of %s series", i, share, name)
			}
		}
	}
}

func TestWhiteNoiseRejectsStrictCycles(t *testing.T) {
	x := mapped(simulate(noise, 1024)[0], func(t, v float64) float64 { return v + 5*math.Sin(t*math.Pi/4) })
	if r := must(WhiteNoise([][]float64{x}, Options{})); !(r.Statistic <= -10) || !(r.PValue <= 1e-9) ||
		!strings.Contains(strings.Join(r.Notes, " "), "too low") {
		t.Error(r, r.Notes)
	}
}

func TestCoverageForSeveralSeries(t *testing.T) {
	// y is 0.6 times the last x, plus noise: |2π·fₓᵧ|² = 0.36 and the rest of f is flat.
	truth, covered := 2*0.36/(2*math.Pi), map[bool]int{}
	for b := range 500 {
		s := must(study.Joint(0, noise, noise).Simulate(resample.NewStream(0, uint64(b)).Rand, 513))
		y := mapped(s[1][1:], func(t, v float64) float64 { return 0.6*s[0][int(t)] + 0.8*v })
		for _, published := range []bool{false, true} {
			e := must(WhiteNoise([][]float64{s[0][1:], y}, Options{Confidence: 0.9, Published: published})).Estimates[0]
			if e.Lower <= truth && truth <= e.Upper {
				covered[published]++
			}
		}
	}
	// The default's margins for bursts and peaks make it cautious where there are none.
	if covered[true] < 425 || covered[true] > 475 || covered[false] < 440 || covered[false] > 490 {
		t.Errorf("90%% intervals covered %d times in 500, and %d as published", covered[false], covered[true])
	}
}

func BenchmarkTests(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		series := simulate(mixed, n)
		for i, name := range []string{"WhiteNoise", "EqualSpectra", "Uncorrelated", "Separable"} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					must(engines[i](series, Options{}))
				}
			})
		}
	}
}
