package cross

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/l2"
	"github.com/specnb/specnb/spec/resample"
)

const length, shift = 300, 11

// signal draws length + shift values.
type signal func(rng *rand.Rand) []float64

func formula(value func(t float64) float64) []float64 {
	x := make([]float64, length+shift)
	for t := range x {
		x[t] = value(float64(t))
	}
	return x
}

func smooth(rng *rand.Rand) []float64 {
	x := formula(func(float64) float64 { return rng.NormFloat64() })
	poly.Filter(x, []float64{2.4, -1.92, 0.512}, nil)
	return x
}

func pulse(*rand.Rand) []float64 {
	return formula(func(t float64) float64 { return math.Exp(-(t - 140) * (t - 140) / 150) })
}

func sawtooth(rng *rand.Rand) []float64 {
	start := float64(rng.IntN(23))
	return formula(func(t float64) float64 { return math.Mod(t+start, 23)/2 + rng.NormFloat64() })
}

// sensed adds noise of a fifth of the spread.
func sensed(rng *rand.Rand, x []float64) []float64 {
	x = slices.Clone(x)
	floats.AddScaled(x, stat.StdDev(x, nil)/5, formula(func(float64) float64 { return rng.NormFloat64() })[:len(x)])
	return x
}

func (s signal) delayed(rng *rand.Rand) (x, y []float64) {
	z := s(rng)
	return sensed(rng, z[shift:]), sensed(rng, z[:length])
}

func (s signal) apart(rng *rand.Rand) (x, y []float64) {
	return sensed(rng, s(rng)), sensed(rng, s(rng))
}

func cohere(t *testing.T, rng *rand.Rand, x, y []float64) CoherenceResult {
	t.Helper()
	r, err := Coherence(t.Context(), x, y, Options{Options: resample.Options{Resamples: 19, Seed: rng.Uint64()}})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestSmoothSignalsAndPulsesAreFoundRelated(t *testing.T) {
	const pairs = 40
	for name, c := range map[string]struct {
		draw             func(*rand.Rand) (x, y []float64)
		rejected, warned [2]int // the least and the most
	}{
		"smooth":    {signal(smooth).delayed, [2]int{36, pairs}, [2]int{0, 3}},
		"pulse":     {signal(pulse).delayed, [2]int{36, pairs}, [2]int{32, pairs}},
		"sawtooth":  {signal(sawtooth).apart, [2]int{0, 7}, [2]int{0, 3}},
		"unrelated": {signal(smooth).apart, [2]int{0, 7}, [2]int{0, 3}},
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		var rejected, warned int
		for range pairs {
			x, y := c.draw(rng)
			r := cohere(t, rng, x, y)
			if r.Rejected() {
				rejected++
			}
			if r.Advice.Has(advice.Transient) {
				warned++
			}
		}
		if rejected < c.rejected[0] || rejected > c.rejected[1] || warned < c.warned[0] || warned > c.warned[1] {
			t.Errorf("%s: %d are found related, and %d by one event", name, rejected, warned)
		}
	}
}

func TestJoinedSeriesHaveTheSameCoherence(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 5 {
		x, y := signal(smooth).delayed(rng)
		joint, err := l2.Coherence([][]float64{x, y}, l2.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if own := cohere(t, rng, x, y).Evidence[0].Curves[1].Y; !slices.Equal(own, joint.Curves[1].Y) {
			t.Fatalf("%.2f, and joined %.2f", own, joint.Curves[1].Y)
		}
	}
}
