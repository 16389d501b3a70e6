package cycles

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// ringing is AR(2) with the roots radius·exp(±2πi/period).
func ringing(rng *rand.Rand, n int, radius, period float64) []float64 {
	const runIn = 300
	x := make([]float64, runIn+n)
	for t := 2; t < len(x); t++ {
		x[t] = 2*radius*math.Cos(2*math.Pi/period)*x[t-1] - radius*radius*x[t-2] + rng.NormFloat64()
	}
	return x[runIn:]
}

// strictCoverage is the share of the strict cycles near a period whose interval holds it.
func strictCoverage(t *testing.T, series int, period float64, draw func(*rand.Rand) []float64) float64 {
	rng, opts := rand.New(rand.NewPCG(0, 0)), Options{}
	opts.Resamples = 39
	var listed, covered float64
	for range series {
		r, err := Find(t.Context(), draw(rng), opts)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range r.Cycles {
			if c.Strict && near.Relative(c.Period.Value, period, 0.2) {
				listed, covered = listed+1, covered+when(c.Period.Lower <= period && period <= c.Period.Upper)
			}
		}
	}
	if listed < 20 {
		t.Fatalf("only %g are listed", listed)
	}
	return covered / listed
}

func TestTheTopOfARhythmIsCoveredWhenItPassesForALine(t *testing.T) {
	covered := strictCoverage(t, 300, 7, func(rng *rand.Rand) []float64 {
		x := ringing(rng, 80, 0.93, 7)
		for i := range x {
			x[i] += 2 * rng.NormFloat64()
		}
		return x
	})
	if covered < 0.8 {
		t.Errorf("%.2f are covered", covered)
	}
}

func TestALineOnAResonanceIsCovered(t *testing.T) {
	covered := strictCoverage(t, 100, 12, func(rng *rand.Rand) []float64 {
		x := ringing(rng, 400, 0.98, 12)
		for i := range x {
			x[i] += 40 * sine(float64(i), 12)
		}
		return x
	})
	if covered < 0.85 {
		t.Errorf("%.2f are covered", covered)
	}
}

func TestAnIntervalSpansItsReadings(t *testing.T) {
	for _, c := range []struct {
		readings []reading
		want     float64
	}{
		{[]reading{{weight: 1, noise: 1}}, 1},
		{[]reading{{weight: 1, noise: 9}}, 3},
		{[]reading{{weight: 0.9, noise: 1}, {weight: 0.1, noise: 1, off: -50}}, 50 / 1.959964}, // half of the second
	} {
		if got := widened(1, c.readings); !near.Relative(got, c.want, 1e-6) {
			t.Errorf("%+v give %g, want %g", c.readings, got, c.want)
		}
	}
}

func TestACycleOfACoarseRecordingIsNotTakenForItsAlias(t *testing.T) {
	const series = 30
	rng, right := rand.New(rand.NewPCG(0, 0)), 0.0
	for range series {
		x, opts := recorded(rng, func(float64) float64 { return 0 }, 200, 300)
		for i := range 200 { // the first recording has a sixth of the rate, and alone has the cycle
			opts.Times[i] *= 6
			x[i] += 3 * sine(opts.Times[i], 100)
		}
		opts.Resamples = 39
		r, err := Find(t.Context(), x, opts)
		if err != nil || len(r.Cycles) == 0 {
			t.Fatal(r.Cycles, err)
		}
		right += when(near.Relative(r.Cycles[0].Period.Value, 100, 0.02))
	}
	if right < 0.85*series {
		t.Errorf("%g of %d are right", right, series)
	}
}

func TestACycleThatGrowsKeepsAnAmplitude(t *testing.T) {
	x := made(300, 0, 1, func(t float64) float64 { return (20 + t/20) * sine(t, 12) })
	for most, opts := range map[float64]Options{0.3: {Calendar: []float64{12}}, 1: {}} {
		c := find(t, x, opts).Cycles[0]
		if a := c.Amplitude; !c.Strict || !(a.Lower < 27.5 && 27.5 < a.Upper && a.Value-a.Lower < most*a.Value) {
			t.Errorf("with the calendar %v it is %+v", opts.Calendar, c)
		}
	}
}
