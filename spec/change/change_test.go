package change

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// made returns n values of a function of the time and of standard normal noise.
func made(n int, value func(t int, noise float64) float64) []float64 {
	rng, x := rand.New(rand.NewPCG(1, uint64(n))), make([]float64, n)
	for t := range x {
		x[t] = value(t, rng.NormFloat64())
	}
	return x
}

func from(start, t int) float64 { return float64(min(max(t-start+1, 0), 1)) }

func find(t *testing.T, x []float64) Result {
	t.Helper()
	r, err := Find(t.Context(), x, resample.Options{Resamples: 199})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestEachKindIsPlacedAndNamed(t *testing.T) {
	const at = 900
	for name, c := range map[string]struct {
		value func(t int, noise float64) float64
		kinds []Kind
	}{
		"step":      {func(t int, e float64) float64 { return e + from(at, t) }, []Kind{Level}},
		"huge step": {func(t int, e float64) float64 { return e + 1000*from(at, t) }, []Kind{Level}},
		"spread":    {func(t int, e float64) float64 { return e * (1 + 2*from(at, t)) }, []Kind{Spread}},
		"both":      {func(t int, e float64) float64 { return e + (4+2*e)*from(at, t) }, []Kind{Level, Spread}},
		"loud tone": {func(t int, e float64) float64 { return e + 20*from(at, t)*math.Sin(float64(t)) }, []Kind{Shape}},
		"quiet tone": {func(t int, e float64) float64 {
			return e + 20*math.Sin(2*float64(t)) + 2*from(at, t)*math.Sin(float64(t))
		}, []Kind{Shape}},
	} {
		changes := find(t, made(1537, c.value)).Changes
		if len(changes) != 1 {
			t.Errorf("%s: %+v", name, changes)
			continue
		}
		got := changes[0]
		if !near.Equal(float64(got.At-at), 0, 25) || got.Earliest > got.At || got.Latest < got.At ||
			!slices.Equal(got.Kinds, c.kinds) {
			t.Errorf("%s: %+v", name, got)
		}
		if c.kinds[0] == Shape && !(got.Bands[0].From < 1.02 && got.Bands[0].To > 0.98 && got.Bands[0].Ratio > 2) {
			t.Errorf("%s: the bands are %+v", name, got.Bands)
		}
	}
}

func TestManyStepsAreNotTakenForWandering(t *testing.T) {
	levels := []float64{0, 30, 0, 60, 30, 90}
	var at []int
	for _, c := range find(t, made(1242, func(t int, e float64) float64 { return e + levels[t/207] })).Changes {
		at = append(at, c.At)
	}
	if want := []int{207, 414, 621, 828, 1035}; !slices.Equal(at, want) {
		t.Errorf("the changes are at %v, want %v", at, want)
	}
}

func TestAShortEpisodeHasBothItsEnds(t *testing.T) {
	c := find(t, made(2000, func(t int, e float64) float64 { return e + 6*(from(700, t)-from(790, t)) })).Changes
	if len(c) != 2 || c[0].At != 700 || c[1].At != 790 {
		t.Errorf("got %+v", c)
	}
}

func TestTheIntervalOfAChangeInAGapSpansIt(t *testing.T) {
	x := made(600, func(t int, e float64) float64 { return e + 8*from(300, t) })
	copy(x[250:350], slices.Repeat([]float64{math.NaN()}, 100))
	if c := find(t, x).Changes; len(c) != 1 || c[0].Earliest != 250 || c[0].Latest < 350 {
		t.Errorf("got %+v", c)
	}
}

func TestOddSeriesGetAResultOrAClearError(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 400 {
		n := 30 + rng.IntN(200)
		cut, missing, period := rng.IntN(n), []float64{0, 0, 0.2, 0.6}[rng.IntN(4)], 2+rng.IntN(5)
		parts := []func(t int, e float64) float64{
			func(_ int, e float64) float64 { return e },
			func(_ int, e float64) float64 { return 1e12 * e },
			func(_ int, e float64) float64 { return 1e-12*e + 5 },
			func(_ int, e float64) float64 { return math.Floor(max(e-1, 0)) },
			func(int, float64) float64 { return 3 },
			func(t int, _ float64) float64 { return float64(t) },
			func(t int, _ float64) float64 { return float64(t % period) },
			func(t int, e float64) float64 { return e * math.Sqrt(float64(t%period)-0.5) }, // missing at even intervals
		}
		pair := [2]int{rng.IntN(len(parts)), rng.IntN(len(parts))}
		x := made(n, func(t int, e float64) float64 {
			if rng.Float64() < missing {
				return math.NaN()
			}
			return parts[pair[int(from(cut, t))]](t, e)
		})
		r, err := Find(t.Context(), x, resample.Options{Resamples: 39, Workers: 1})
		if refusal, ok := errors.AsType[*spec.Error](err); ok && (refusal.Kind == spec.ErrTooShort || refusal.Kind == spec.ErrConstant) {
			continue
		}
		if _, unsaved := json.Marshal(r); err != nil || unsaved != nil || r.Overall.Failed > 0 || r.Overall.Rejected() != (len(r.Changes) > 0) {
			t.Errorf("parts %v, cut at %d of %d, %g missing: %v, %v, %+v", pair, cut, n, missing, err, unsaved, r.Changes)
		}
	}
}

func TestSpectrogramLeavesOutGapsAndWeighsTheRest(t *testing.T) {
	x := made(64_000, func(t int, e float64) float64 {
		if t%20 == 7 || t >= 1000 && t < 1020 {
			return math.NaN()
		}
		return 100 + e
	})
	s, err := Spectrogram(x, SpectrogramOptions{Window: 128})
	if err != nil {
		t.Fatal(err)
	}
	var gaps, all []float64
	for i, density := range s.Density {
		if density == nil {
			gaps = append(gaps, s.Centres[i])
		} else {
			all = append(all, density[1:]...)
		}
	}
	if level := 2 * math.Pi * mean(all); !slices.Equal(gaps, []float64{1024}) || !near.Equal(level, 1, 0.02) {
		t.Errorf("the gaps are at %v, and unit white noise has the level %g", gaps, level)
	}
}

func TestSpectrogramRefusals(t *testing.T) {
	noise := made(100, func(_ int, e float64) float64 { return e })
	for says, c := range map[string]struct {
		x    []float64
		opts SpectrogramOptions
	}{
		"too short for one window": {noise, SpectrogramOptions{Window: 101}},
		"7 of the 8 values":        {noise[:7], SpectrogramOptions{}},
		"too short for a spectrum": {noise, SpectrogramOptions{Window: 4}},
		"does not move":            {noise, SpectrogramOptions{Hop: -1}},
		"index 1 is +Inf":          {append([]float64{math.NaN(), math.Inf(1)}, noise...), SpectrogramOptions{}},
		"constant":                 {make([]float64, 100), SpectrogramOptions{}},
		"exceed the limit":         {slices.Repeat(noise, 400), SpectrogramOptions{Window: 20_000, Hop: 1}},
		"lacks too many":           {slices.Repeat([]float64{1, math.NaN(), 2, math.NaN()}, 50), SpectrogramOptions{}},
	} {
		if _, err := Spectrogram(c.x, c.opts); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
