package fdr

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

func numbered(m int) []string {
	names := make([]string, m)
	for i := range names {
		names[i] = fmt.Sprint(i)
	}
	return names
}

// uniforms is a test whose exact p-value for series i is p[i].
func uniforms(p []float64, drawn *atomic.Int64) tester {
	return func(_ context.Context, i int, sim resample.Options) (spec.Result, error) {
		drawn.Add(int64(sim.Resamples))
		rng, replicates := resample.NewStream(sim.Seed, 0), make([]float64, sim.Resamples)
		for b := range replicates {
			replicates[b] = rng.Float64()
		}
		return resample.Sample{}.Result(1-p[i], replicates), nil
	}
}

func TestQValuesAreThoseOfR(t *testing.T) {
	p := []float64{0.04, 0.0001, 0.5, 0.012, 0.011, 0.003}
	want := []float64{0.1176, 0.00147, 1, 0.0441, 0.0441, 0.02205} // p.adjust(p, "BY")
	r, err := Run(t.Context(), numbered(8), func(_ context.Context, i int, _ resample.Options) (spec.Result, error) {
		if i == 6 {
			return spec.Result{}, errors.New("it is constant")
		}
		return spec.Result{PValue: p[i]}, nil
	}, Options{})
	if err != nil || !slices.Equal(r.Found(), []string{"1", "5", "4", "3"}) || !strings.Contains(r.Warnings[0], "3 of those found may owe") {
		t.Fatal(r, err)
	}
	for _, m := range r.Members[:6] {
		if want := want[m.Name[0]-'0']; !near.Equal(m.QValue, want, 1e-12) {
			t.Errorf("%+v, want q = %g", m, want)
		}
	}
	if r.Members[6].Error != "it is constant" || !strings.Contains(r.Members[7].Error, "panicked") {
		t.Errorf("the failures are %+v", r.Members[6:])
	}
}

func TestALoneSeriesIsFoundAmongManyWithFewReplicates(t *testing.T) {
	p := make([]float64, 1000)
	for i := range p {
		p[i] = float64(i) / 1000
	}
	var drawn atomic.Int64
	r, err := Run(t.Context(), numbered(len(p)), uniforms(p, &drawn), Options{})
	// Giving each the replicates that the first needs would take 150 million.
	if err != nil || !slices.Equal(r.Found(), []string{"0"}) || drawn.Load() > 1_000_000 {
		t.Fatalf("found %v with %d replicates: %v", r.Found(), drawn.Load(), err)
	}
	if alone, _ := Run(t.Context(), numbered(len(p)), uniforms(p, &drawn), Options{Workers: 1}); !reflect.DeepEqual(alone, r) {
		t.Error("one worker gives another result")
	}
}

func TestRefinedPValuesAreValidAndWasteLittle(t *testing.T) {
	const m = 40_000
	p, rng := make([]float64, m), resample.NewStream(1, 0)
	for i := range p {
		p[i] = rng.Float64()
	}
	r, err := Run(t.Context(), numbered(m), uniforms(p, new(atomic.Int64)), Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, alpha := range []float64{0.001, 0.003125, 0.01, 0.0125, 0.03, 0.05, 0.06, 0.2} {
		below := float64(slices.IndexFunc(r.Members, func(m Member) bool { return m.PValue > alpha }))
		if slack := 3 * math.Sqrt(m*alpha); !near.Between(below, 0.8*m*alpha-slack, m*alpha+slack) {
			t.Errorf("%g of %d p-values are at most %g", below, m, alpha)
		}
	}
}

func TestATestWithItsOwnCountIsWarnedOf(t *testing.T) {
	p := slices.Repeat([]float64{0.5}, 200)
	p[0] = 0
	r, err := Run(t.Context(), numbered(len(p)), func(ctx context.Context, i int, sim resample.Options) (spec.Result, error) {
		sim.Resamples = 199
		return uniforms(p, new(atomic.Int64))(ctx, i, sim)
	}, Options{})
	if err != nil || r.Found() != nil || r.Members[0].PValue != 0.005 || len(r.Warnings) != 1 {
		t.Errorf("%+v, %q, %v", r.Members[0], r.Warnings, err)
	}
}

func TestRefusals(t *testing.T) {
	broken := func(context.Context, int, resample.Options) (spec.Result, error) {
		return spec.Result{PValue: math.NaN()}, nil
	}
	for says, opts := range map[string]Options{`failed on all 2 series; on "0": the test gave`: {}, "write 5% as 0.05": {Level: 5}} {
		if _, err := Run(t.Context(), numbered(2), broken, opts); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, numbered(2), broken, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
