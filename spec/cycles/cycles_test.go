package cycles

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

// made is n values of a signal in AR(1) noise.
func made(n int, phi, spread float64, signal func(t float64) float64) []float64 {
	rng, x, noise := rand.New(rand.NewPCG(0, uint64(n))), make([]float64, n), 0.0
	for t := range x {
		noise = phi*noise + spread*rng.NormFloat64()
		x[t] = noise + signal(float64(t))
	}
	return x
}

func sine(t, period float64) float64 { return math.Sin(2 * math.Pi * t / period) }

func when(applies bool) float64 {
	if applies {
		return 1
	}
	return 0
}

func find(t *testing.T, x []float64, opts Options) Result {
	t.Helper()
	opts.Resamples = 399
	r, err := Find(t.Context(), x, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// clearest are the cycles that no replicate reached, which chance adds only once in 400 times.
func clearest(r Result) []Cycle {
	return slices.DeleteFunc(slices.Clone(r.Cycles), func(c Cycle) bool { return c.PValue > 0.003 })
}

func TestLinesAreGroupedAsPeopleWould(t *testing.T) {
	for name, c := range map[string]struct {
		x        []float64
		calendar []float64
		periods  []float64
	}{
		"no noise":          {made(500, 0, 0, func(t float64) float64 { return sine(t, 17.3) + sine(t, 5.1)/2 }), nil, []float64{17.3, 5.1}},
		"two close tones":   {made(1000, 0, 0.3, func(t float64) float64 { return 1.2*sine(t, 10) + sine(t, 9.756) }), nil, []float64{10, 9.756}},
		"a square wave":     {made(1000, 0, 0.1, func(t float64) float64 { return when(sine(t, 23.7) > 0) }), nil, []float64{23.7}},
		"a spike in red":    {made(3000, 0.9, 1, func(t float64) float64 { return 15 * when(int(t)%168 == 5) }), nil, []float64{168}},
		"loud alternation":  {made(256, 0, 0.3, func(t float64) float64 { return math.Cos(math.Pi * t) }), nil, []float64{2}},
		"alternation":       {made(200, 0.5, 1, func(t float64) float64 { return 2 * when(int(t)%2 == 0) }), nil, []float64{2}},
		"on a steep trend":  {made(300, 1, 1, func(t float64) float64 { return 1e9 + 50*t + t*t/100 + 3*sine(t, 8.3) }), nil, []float64{8.3}},
		"a size that beats": {made(2000, 0, 0.3, func(t float64) float64 { return (1 + 0.5*sine(t, 190)) * sine(t, 11) }), nil, []float64{11}},
		"working hours": {made(24*56, 0.7, 0.1, func(t float64) float64 {
			return when(int(t)%24 > 8 && int(t)%24 < 18) * (1 - 0.7*when(int(t/24)%7 > 4))
		}),
			[]float64{24, 168}, []float64{24, 168}},
	} {
		found := clearest(find(t, c.x, Options{Calendar: c.calendar}))
		if !slices.EqualFunc(found, c.periods, func(c Cycle, period float64) bool { return c.Strict && math.Abs(c.Period.Value/period-1) < 0.005 }) {
			t.Errorf("%s: want %v, got %+v", name, c.periods, found)
		}
	}
}

func TestWavesRebuildTheSignalFromTheFirstTime(t *testing.T) {
	signal := func(t float64) float64 { return 3*math.Cos(2*math.Pi*(t-7)/20) + math.Cos(2*math.Pi*(t-7)/10) }
	x := made(400, 0.5, 0.1, signal)
	copy(x, slices.Repeat([]float64{math.NaN()}, 33))
	c := find(t, x, Options{Interval: 0.5}).Cycles[0]
	if !near.Equal(c.Period.Value, 10, 0.01) || !near.Equal(c.PeakTime, 3.5, 0.05) ||
		!near.Equal(c.Amplitude.Value, 3, 0.05) || !(c.Share >= 0.99) || c.Waves[1].Harmonic != 2 {
		t.Errorf("%+v", c)
	}
	for at := 0.0; at < 420; at += 3.7 {
		if !near.Equal(c.At(at), signal(at), 0.15) {
			t.Fatalf("at %g the waves give %g, and the signal is %g", at, c.At(at), signal(at))
		}
	}
}

// nightly is a sinusoid of 0.57 days, seen on one night in three at times with that spread.
func nightly(jitter float64) (times, x []float64) {
	rng := rand.New(rand.NewPCG(0, 0))
	for night := 0.0; len(x) < 150; night++ {
		if at := night + jitter*rng.NormFloat64(); rng.IntN(3) == 0 {
			times, x = append(times, at), append(x, sine(at, 0.57)+0.3*rng.NormFloat64())
		}
	}
	return times, x
}

func TestAliasesAreSettledOrNamed(t *testing.T) {
	isTrue := func(period float64) bool { return near.Equal(period, 0.57, 0.001) }
	times, x := nightly(0.08)
	if c := find(t, x, Options{Times: times}).Cycles[0]; !isTrue(c.Period.Value) || c.Aliases != nil {
		t.Errorf("times that tell the aliases apart give %+v", c)
	}
	times, x = nightly(0.002)
	if c := find(t, x, Options{Times: times}).Cycles[0]; !(c.Period.Value >= 2) ||
		!slices.ContainsFunc(c.Aliases, isTrue) {
		t.Errorf("times that do not give %+v", c)
	}
	if c := find(t, x, Options{Times: times, Shortest: 0.5, Longest: 0.65}).Cycles[0]; !isTrue(c.Period.Value) {
		t.Errorf("bounds that rule the others out give %+v", c)
	}
}

func TestNothingIsListedThatIsNotThere(t *testing.T) {
	for n := 40; n < 100; n++ {
		x := made(n, 0, 0, func(t float64) float64 { return math.Mod(t, 2) })
		if found := find(t, x, Options{}).Cycles; len(found) != 1 || !near.Equal(found[0].Period.Value, 2, 1e-6) {
			t.Errorf("%d values that alternate exactly have %+v", n, found)
		}
	}
	x := made(300, 0, 0.3, func(t float64) float64 { return 2 * sine(t, 13.6) })
	if r := find(t, x, Options{Shortest: 14, Longest: 30}); len(clearest(r)) > 0 || r.Overall.Rejected() != (len(r.Cycles) > 0) {
		t.Errorf("bounds beside a line give %v and %+v", r.Overall, r.Cycles)
	}
}

func TestOnlyTheNamedPeriodIsTested(t *testing.T) {
	x := made(512, 0.5, 1, func(t float64) float64 { return 5*sine(t, 30) + 0.5*sine(t, 7) })
	if r := find(t, x, Options{Period: 7}); len(r.Cycles) != 1 || !near.Equal(r.Cycles[0].Period.Value, 7, 1e-9) ||
		!near.Equal(r.Cycles[0].Amplitude.Value, 0.5, 0.2) {
		t.Errorf("%+v", r.Cycles)
	}
	if r := find(t, x, Options{Period: 4.4}); !(r.Overall.PValue >= 0.01) {
		t.Errorf("a period that is not there has p = %g", r.Overall.PValue)
	}
}

func TestCoresDoNotMatterAndWorkCanBeCancelled(t *testing.T) {
	x := made(300, 0.8, 1, func(t float64) float64 { return sine(t, 6) })
	var one Options
	one.Workers = 1
	if !reflect.DeepEqual(find(t, x, one), find(t, x, Options{})) {
		t.Error("one core and several disagree")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, x, Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestRefusals(t *testing.T) {
	x := made(100, 0, 1, func(float64) float64 { return 0 })
	ramp := made(100, 0, 0, func(t float64) float64 { return 0.1 * t })
	for name, c := range map[string]struct {
		x    []float64
		opts Options
		kind error
	}{
		"short":              {x[:31], Options{}, spec.ErrTooShort},
		"all missing":        {slices.Repeat([]float64{math.NaN()}, 50), Options{}, spec.ErrTooShort},
		"infinite":           {append(x[:50:50], math.Inf(1)), Options{}, spec.ErrNotFinite},
		"a straight line":    {ramp, Options{}, spec.ErrConstant},
		"times that fall":    {x, Options{Times: x}, spec.ErrArgument},
		"too few times":      {x, Options{Times: ramp[:99]}, spec.ErrArgument},
		"too long a period":  {x, Options{Period: 60}, spec.ErrArgument},
		"too short a period": {x, Options{Period: 1.5}, spec.ErrArgument},
		"bounds reversed":    {x, Options{Shortest: 20, Longest: 5}, spec.ErrArgument},
		"below even times":   {x, Options{Shortest: 1}, spec.ErrArgument},
		"an endless search":  {x, Options{Times: ramp, Shortest: 1e-9}, spec.ErrLimit},
	} {
		if _, err := Find(t.Context(), c.x, c.opts); !errors.Is(err, c.kind) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// Fisher (1929) tabulates the 5% points for 5, 10 and 50 ordinates.
func TestFisherHasHisCriticalValues(t *testing.T) {
	for n, want := range map[int]float64{5: 0.68377, 10: 0.44495, 50: 0.13135} {
		r, err := FisherG(made(2*n+1, 0, 1, func(float64) float64 { return 0 }))
		if err != nil || !near.Equal(r.Critical, want, 1e-5) {
			t.Errorf("%d ordinates: %g, %v", n, r.Critical, err)
		}
	}
	if r, err := FisherG(made(100_001, 0, 1, func(t float64) float64 { return sine(t, 9) })); err != nil ||
		!(r.PValue <= 1e-100) || !(r.PValue > 0) {
		t.Errorf("a sinusoid in a long series: %v, %v", r, err)
	}
}
