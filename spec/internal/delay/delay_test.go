package delay

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/poly"
)

const length, runIn = 600, 200

// signal draws runIn + length values.
type signal func(rng *rand.Rand) []float64

func formula(value func(t float64) float64) signal {
	return func(rng *rand.Rand) []float64 {
		x, shift := make([]float64, runIn+length), float64(rng.IntN(100))
		for t := range x {
			x[t] = value(float64(t) + shift)
		}
		return x
	}
}

func ar(phi ...float64) signal {
	return func(rng *rand.Rand) []float64 {
		x := formula(func(float64) float64 { return rng.NormFloat64() })(rng)
		poly.Filter(x, phi, nil)
		return x
	}
}

var (
	smooth = ar(2.4, -1.92, 0.512)
	pulse  = formula(func(t float64) float64 { return math.Exp(-math.Pow((t-500)/20, 2)) })
	tone   = formula(func(t float64) float64 { return math.Sin(0.3 * t) })
)

// echo is a signal and its response, each with noise of that share.
type echo struct {
	signal signal
	delay  int
	stages []float64
	noise  float64
	spoil  func(rng *rand.Rand, x, y []float64)
}

func (e echo) draw(rng *rand.Rand) (x, y []float64) {
	x = e.signal(rng)
	y = slices.Clone(x)
	poly.Filter(y, e.stages, nil)
	x, y = x[runIn:], y[runIn-e.delay:][:length]
	for _, z := range [][]float64{x, y} {
		floats.AddScaled(z, e.noise*stat.StdDev(z, nil), ar()(rng)[:length])
	}
	if e.spoil != nil {
		e.spoil(rng, x, y)
	}
	return x, y
}

func find(t *testing.T, x, y []float64) Result {
	t.Helper()
	var both [2]coupling.Series
	for i, z := range [][]float64{x, y} {
		var err error
		if both[i], err = coupling.Whiten(z, 32); err != nil {
			t.Fatal(err)
		}
	}
	return Find(both[0], both[1], coupling.Reach(len(x)))
}

// Of 40 intervals, more than 7 miss once in a thousand.
func TestIntervalsHoldTheDelayAndAreNarrow(t *testing.T) {
	dropRows := func(rng *rand.Rand, x, y []float64) {
		for t := range x {
			if rng.Float64() < 0.15 || t/40 == 5 {
				x[t], y[t] = math.NaN(), math.NaN()
			}
		}
	}
	hum := func(rng *rand.Rand, x, y []float64) {
		both := tone(rng)[:length]
		floats.AddScaled(x, 5, both)
		floats.AddScaled(y, 5, both)
	}
	for name, c := range map[string]struct {
		echo
		width, gradual float64
	}{
		"smooth":           {echo{smooth, 12, nil, 0.05, nil}, 0.3, 0},
		"far":              {echo{smooth, 130, nil, 0.05, nil}, 0.3, 0},
		"pulse":            {echo{pulse, 14, nil, 0.1, nil}, 1, 0},
		"under a hum":      {echo{ar(), 27, nil, 0.5, hum}, 0.15, 0},
		"rows missing":     {echo{ar(0.6), 1, nil, 0.1, dropRows}, 0.15, 0},
		"gradual":          {echo{ar(0.5), 4, []float64{0.75}, 0.1, nil}, 0.15, 3},
		"smooth, and slow": {echo{smooth, 8, []float64{0.9}, 0.02, nil}, 1, 9},
		"two stages":       {echo{ar(), 6, []float64{1.3, -0.4}, 0.1, nil}, 0.3, 5},
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		var misses int
		var widths, lags []float64
		for range 40 {
			x, y := c.draw(rng)
			r := find(t, x, y)
			if !near.Between(float64(c.delay), r.Delay.Lower, r.Delay.Upper) || r.Opposite {
				misses++
			}
			widths, lags = append(widths, r.Delay.Upper-r.Delay.Lower), append(lags, r.Gradual)
		}
		slices.Sort(widths)
		slices.Sort(lags)
		if misses > 7 || !(widths[20] < c.width) || !near.Equal(lags[20], c.gradual, c.gradual/10) {
			t.Errorf("%s: %d misses, a median width of %g, and a lag of %g", name, misses, widths[20], lags[20])
		}
	}
}

func TestWhatRepeatsHasNoLead(t *testing.T) {
	square := formula(func(t float64) float64 { return math.Floor(math.Mod(t, 70) / 50) })
	for name, s := range map[string]signal{"tone": tone, "square wave": square} {
		rng, claims := rand.New(rand.NewPCG(1, 2)), 0
		for range 20 {
			x, y := echo{signal: s, delay: 50, noise: 0.1}.draw(rng)
			if d := find(t, x, y).Delay; !near.Between(0, d.Lower, d.Upper) {
				claims++
			}
		}
		if claims > 3 {
			t.Errorf("%s: a lead in %d of 20", name, claims)
		}
	}
}

func TestSwappingAndNegatingMirrorTheResult(t *testing.T) {
	x, y := echo{ar(0.5), 4, []float64{0.75}, 0.1, nil}.draw(rand.New(rand.NewPCG(1, 2)))
	r := find(t, x, y)
	floats.Scale(-3, y)
	back := find(t, y, x)
	got, want := []float64{back.Delay.Upper, back.Delay.Lower}, []float64{-r.Delay.Lower, -r.Delay.Upper}
	if !near.All(got, want, 0.01) || !near.Equal(back.Gradual, -r.Gradual, 0.1) || !back.Opposite || r.Opposite {
		t.Errorf("%+v, and back %+v", r, back)
	}
}

func TestTwoPathsAreNotOneDelay(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	x, y := ar()(rng), ar()(rng)[:length]
	floats.Scale(0.1, y)
	floats.Add(y, x[runIn-5:][:length])
	floats.AddScaled(y, 0.6, x[runIn-8:][:length])
	if r := find(t, x[runIn:], y); !r.Mixed || !near.Between(5, r.Delay.Lower, r.Delay.Upper) {
		t.Errorf("%+v", r)
	}
}

// Whatever the series, the result must be numbers that JSON can hold.
func TestOddSeriesGetAnInterval(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		n := 32 + rng.IntN(40)
		x, y := make([]float64, n), make([]float64, n)
		for _, z := range [][]float64{x, y} {
			kind, at := rng.IntN(6), rng.IntN(n)
			for t := range z {
				u := float64(t)
				z[t] = []float64{0, u, float64(t % 2), math.Sin(u), float64(t / 20), rng.Float64()}[kind]
			}
			if kind == 0 || rng.IntN(4) == 0 {
				z[at] = 100
			}
		}
		r := find(t, x, y)
		d, o := r.Delay, r.Onset
		inOrder := []float64{-float64(n), o.Lower, d.Lower, d.Value, d.Upper, o.Upper, float64(n)}
		if !slices.IsSorted(inOrder) || !(d.StdErr > 0) {
			t.Fatalf("%+v for\n%v\n%v", r, x, y)
		}
	}
}
