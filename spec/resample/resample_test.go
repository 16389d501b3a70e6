package resample

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

func job(replicate Replicate) Job { return Job{NewWorker: func() Replicate { return replicate }} }

func uniform(rng *Stream, out []float64) error {
	out[0] = rng.Float64()
	return nil
}

func TestAReplicateDependsOnSeedAndNumberAlone(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		var reports []int
		s, err := Draw(t.Context(), Options{Resamples: 500, Seed: 3, Workers: workers, Progress: func(done, _ int) { reports = append(reports, done) }}, job(uniform))
		if err != nil || s.Len() != 500 {
			t.Fatal(s.Len(), err)
		}
		for b, got := range s.Column(0) {
			if got != NewStream(3, uint64(b)).Float64() {
				t.Fatalf("replicate %d differs on %d workers", b, workers)
			}
		}
		if len(reports) < 2 || !slices.IsSorted(reports) || reports[len(reports)-1] != 500 {
			t.Errorf("progress went %v", reports)
		}
	}
	if NewStream(1, 0).Uint64() == NewStream(0, 1).Uint64() {
		t.Error("two streams coincide")
	}
}

func TestTheGeneratorIsXoshiro256PlusPlus(t *testing.T) {
	x := xoshiro{a: 1, b: 2, c: 3, d: 4}
	for _, want := range []uint64{41943041, 58720359, 3588806011781223, 3591011842654386} {
		if got := x.Uint64(); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}

func TestCancellingStopsTheLoop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ran := 0
	err := Each(ctx, Options{Resamples: 1_000_000, Workers: 1}, 1e5, func() func(int, *Stream) {
		return func(int, *Stream) {
			if ran++; ran == 10 {
				cancel()
			}
		}
	})
	if !errors.Is(err, context.Canceled) || ran != 10 {
		t.Errorf("ran %d replicates and returned %v", ran, err)
	}
}

func TestFailedReplicatesAreCountedAndTooManyAreAnError(t *testing.T) {
	failing := func(share float64) Job {
		return job(func(rng *Stream, out []float64) error {
			if out[0] = rng.Float64(); out[0] < share/2 {
				return errors.New("of bad luck")
			} else if out[0] < share {
				out[0] = math.Inf(1)
			}
			return nil
		})
	}
	s, err := Draw(t.Context(), Options{}, failing(0.2))
	r := s.Result(0.9, s.Column(0))
	if err != nil || r.Failed < 330 || r.Failed > 470 || r.Failed+len(r.Replicates) != 2000 ||
		!(slices.Min(r.Replicates) >= 0.2) ||
		len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "of 2000 replicates failed") {
		t.Errorf("failed %d, kept %d, warnings %q, error %v", r.Failed, len(r.Replicates), r.Warnings, err)
	}
	if _, err := Draw(t.Context(), Options{}, failing(0.8)); !errors.Is(err, spec.ErrNoConvergence) {
		t.Errorf("got %v", err)
	}
}

func TestRefusals(t *testing.T) {
	for says, c := range map[string]struct {
		opts Options
		job  Job
	}{
		"limit of 10,000,000":  {Options{Resamples: 1_000_000_000}, job(uniform)},
		"the limit is 1e+13":   {Options{}, Job{Cost: 1e12}},
		"limit of 200,000,000": {Options{}, Job{Width: 1_000_000}},
		"positive number":      {Options{Resamples: -1}, job(uniform)},
		"panicked: oops":       {Options{}, job(func(*Stream, []float64) error { panic("oops") })},
	} {
		if _, err := Draw(t.Context(), c.opts, c.job); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestTheCriticalValueAgreesWithThePValue(t *testing.T) {
	for _, n := range []int{19, 20, 199, 2000, 30_000} {
		replicates := make([]float64, n)
		NewStream(0, uint64(n)).Exponentials(replicates)
		critical := Critical(replicates)
		at, above := PValue(critical, replicates), PValue(math.Nextafter(critical, 100), replicates)
		if !(at > spec.Level) || !(above <= spec.Level) {
			t.Errorf("B = %d: p is %g at the critical value and %g above it", n, at, above)
		}
	}
	if p := PValue(9, []float64{1, 2, 3}); p != 0.25 {
		t.Errorf("p = %g, want 1/4", p)
	}
	if q := Quantile([]float64{1, 2, 3, 10}, 0.9); !near.Equal(q, 7.9, 1e-12) {
		t.Errorf("got %g, and R gives 7.9", q)
	}
}

func TestExponentialsHaveTheirDistribution(t *testing.T) {
	draws := make([]float64, 2_000_000)
	NewStream(0, 0).Exponentials(draws)
	// 1000 bins of equal probability, and the tail beyond the ziggurat on its own.
	counts, n := make([]float64, 1000), float64(len(draws))
	var tail []float64
	for _, v := range draws {
		counts[int(-1000*math.Expm1(-v))]++
		if v > zigguratEdge {
			tail = append(tail, v-zigguratEdge)
		}
	}
	chi := stat.ChiSquare(counts, slices.Repeat([]float64{n / 1000}, 1000))
	if !near.Equal(chi, 999, 4*math.Sqrt(2*999)) {
		t.Errorf("χ² = %.0f on 999 degrees of freedom", chi)
	}
	if want := n * math.Exp(-zigguratEdge); !near.Equal(float64(len(tail)), want, 4*math.Sqrt(want)) ||
		!near.Equal(stat.Mean(tail, nil), 1, 4/math.Sqrt(want)) {
		t.Errorf("the tail holds %d draws of mean %g, want about %.0f and 1", len(tail), stat.Mean(tail, nil), want)
	}
	if r := stat.Correlation(draws[1:], draws[:len(draws)-1], nil); !near.Equal(r, 0, 4/math.Sqrt(n)) {
		t.Errorf("neighbours correlate %g", r)
	}
}

func TestTheTopStripHasTheAreaOfTheOthers(t *testing.T) {
	z := strips()
	top, lowest := z.width[stripCount-1]*(1-z.height[stripCount-1]), z.width[0]*z.height[1]
	if !near.Relative(top, lowest, 1e-9) {
		t.Errorf("the areas are %g and %g", top, lowest)
	}
}

func TestOrdinatesHaveTheVarianceOfTaperAndKurtosis(t *testing.T) {
	const n = 50
	for _, o := range []Ordinates{{}, {Inflation: 1.06}, {Inflation: 1.9}, {Kurtosis: 6}, {Inflation: 1.06, Kurtosis: -1.2},
		{Inflation: 1.08, Positive: true}, {Inflation: 1.9, Positive: true}, {Inflation: 1.06, Kurtosis: 1, Positive: true}} {
		o.Density = slices.Repeat([]float64{2}, n)
		rng, drawn, means := NewStream(0, 0), make([]float64, n), make([]float64, 20_000)
		for b := range means {
			o.Draw(rng, drawn)
			means[b] = floats.Sum(drawn) / n
			if o.Positive && !(slices.Min(drawn) > 0) {
				t.Fatalf("γ = %g, κ = %g: an ordinate is %g", o.Inflation, o.Kurtosis, floats.Min(drawn))
			}
		}
		mean, variance := stat.MeanVariance(means, nil)
		if want := 4 * max(o.Inflation, 1) * (1 + o.Kurtosis/2) / n; !near.Equal(mean, 2, 0.02) ||
			!near.Relative(variance, want, 0.045) {
			t.Errorf("γ = %g, κ = %g: mean %g and variance %g, want 2 and %g", o.Inflation, o.Kurtosis, mean, variance, want)
		}
	}
}

func TestTheOrdinateAtPiHasTwiceTheVariance(t *testing.T) {
	o := Ordinates{Density: []float64{1, 1}, EndsAtPi: true}
	rng, drawn, last := NewStream(0, 0), make([]float64, 2), make([]float64, 50_000)
	for b := range last {
		o.Draw(rng, drawn)
		last[b] = drawn[1]
	}
	if mean, variance := stat.MeanVariance(last, nil); !near.Equal(mean, 1, 0.02) || !near.Equal(variance, 2, 0.1) {
		t.Errorf("mean %g and variance %g, want 1 and 2", mean, variance)
	}
}
