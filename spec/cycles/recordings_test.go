package cycles

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

// recorded is a signal in white noise, in recordings of those lengths that lie far apart.
func recorded(rng *rand.Rand, signal func(t float64) float64, lengths ...int) (x []float64, opts Options) {
	for k, n := range lengths {
		if k > 0 {
			opts.Restarts = append(opts.Restarts, len(x))
		}
		jump := 1000 * rng.Float64()
		for t := range n {
			x = append(x, signal(float64(t)+jump)+rng.NormFloat64())
			opts.Times = append(opts.Times, float64(100_000*k+t))
		}
	}
	return x, opts
}

func TestTheEvidenceAtADepthIsThatOfTheFDistribution(t *testing.T) {
	for _, d := range []depth{1, 1.7, 12} {
		want := -math.Log(distuv.F{D1: 2 * float64(d), D2: 20 * float64(d)}.Survival(3))
		if got := d.evidence(3, 10); !near.Relative(got, want, 1e-6) || !near.Relative(d.ofSum(got, 10), 0.3, 1e-6) {
			t.Errorf("depth %g: the evidence is %g, want %g, and leads back to %g", d, got, want, d.ofSum(got, 10))
		}
		if high, higher := d.evidence(1e20, 10), d.evidence(1e25, 10); !(high < higher) || math.IsInf(higher, 0) {
			t.Errorf("depth %g: far in the tail it goes from %g to %g", d, high, higher)
		}
	}
}

func TestThePeriodOfRecordingsIsCoveredThoughTheirPhasesJump(t *testing.T) {
	const series, period = 60, 11.3
	rng, covered := rand.New(rand.NewPCG(0, 0)), 0.0
	for range series {
		x, opts := recorded(rng, func(t float64) float64 { return 3 * sine(t, period) }, 150, 100)
		opts.Resamples = 39
		r, err := Find(t.Context(), x, opts)
		if err != nil || len(r.Cycles) == 0 {
			t.Fatal(r.Cycles, err)
		}
		p := r.Cycles[0].Period
		covered += when(p.Lower <= period && period <= p.Upper && p.Upper-p.Lower < 0.1)
	}
	if covered < 0.85*series {
		t.Errorf("%g of %d are covered", covered, series)
	}
}

func TestRecordingsOfAnySizeGiveFiniteNumbers(t *testing.T) {
	rng := rand.New(rand.NewPCG(0, 0))
	for _, lengths := range [][]int{{16, 16}, {1, 200, 3, 4, 5}, {8, 8, 8, 8, 8}, {16, 4, 4, 4, 4}, {400, 6}} {
		for _, period := range []float64{2, 3.3, 7, 90} {
			x, opts := recorded(rng, func(t float64) float64 { return 50 * sine(t, period) }, lengths...)
			for _, c := range find(t, x, opts).Cycles {
				if sum := c.Period.Upper + c.Amplitude.Upper + c.Share + c.PeakTime + c.At(100_001); sum-sum != 0 {
					t.Errorf("%v, period %g: %+v", lengths, period, c)
				}
			}
		}
	}
	for _, restarts := range [][]int{{0}, {60, 50}, {100}} {
		x, _ := recorded(rng, math.Sin, 100)
		if _, err := Find(t.Context(), x, Options{Restarts: restarts}); !errors.Is(err, spec.ErrArgument) {
			t.Errorf("restarts at %v give %v", restarts, err)
		}
	}
}

func TestNoiseAtAnEndWidensThePeriodsInterval(t *testing.T) {
	stdErr := func(loud func(t int) bool) float64 {
		x := made(600, 0, 1, func(float64) float64 { return 0 })
		for i := range x {
			x[i] = x[i]*(1+4*when(loud(i))) + 3*sine(float64(i), 9.1)
		}
		return find(t, x, Options{Calendar: []float64{9.1}}).Cycles[0].Period.StdErr // so that it is no resonance
	}
	// The last tenth has 24% of the weight, so the variance is (1 + 24·0.24)/(1 + 24·0.1) of that in steady noise.
	atEnd, inMiddle := stdErr(func(t int) bool { return t >= 540 }), stdErr(func(t int) bool { return t/60 == 5 })
	if !near.Relative(atEnd/inMiddle, 1.41, 0.2) {
		t.Errorf("the standard errors are %g and %g", atEnd, inMiddle)
	}
}
