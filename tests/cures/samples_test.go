package cures_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/specnb/specnb/tests/internal/harness"
)

// world holds the files of one seed.
type world struct {
	t    *testing.T
	dir  string
	seed uint64
}

// file writes a sample. All have the same noise, but for a name that ends in 2.
func (w world) file(name string) string {
	path := filepath.Join(w.dir, name+".csv")
	if _, err := os.Stat(path); err != nil {
		var stream uint64
		kind, second := strings.CutSuffix(name, "2")
		if second {
			stream++
		}
		harness.Write(w.t, path, samples[kind](rand.New(rand.NewPCG(w.seed, stream))))
	}
	return path
}

// sample makes the text of a file.
type sample func(*rand.Rand) string

// formula gives the value at a time from that of some noise.
type formula func(t, e float64) float64

func plain(_, e float64) float64 { return e }

func wave(t, period float64) float64 { return math.Sin(2 * math.Pi * t / period) }

func when(holds bool, then, otherwise float64) float64 {
	if holds {
		return then
	}
	return otherwise
}

// noise is a process, started afresh for each series.
type noise func(*rand.Rand) func() float64

// ar is the autoregression with those coefficients.
func ar(phi ...float64) noise {
	return func(rng *rand.Rand) func() float64 {
		past := make([]float64, len(phi)+1)
		return func() float64 {
			copy(past[1:], past)
			past[0] = rng.NormFloat64()
			for j, c := range phi {
				past[0] += c * past[j+1]
			}
			return past[0]
		}
	}
}

// garch has bursts of variance.
func garch(rng *rand.Rand) func() float64 {
	e, variance := 0.0, 1.0
	return func() float64 {
		variance = 0.1 + 0.3*e*e + 0.6*variance
		e = math.Sqrt(variance) * rng.NormFloat64()
		return e
	}
}

func timed(n int, label func(t int) string, process noise, f formula) sample {
	return func(rng *rand.Rand) string {
		rows, next := []string{"time,x"}, process(rng)
		for t := range n {
			rows = append(rows, fmt.Sprintf("%s,%v", label(t), f(float64(t), next())))
		}
		return strings.Join(rows, "\n")
	}
}

func of(n int, process noise, f formula) sample {
	return timed(n, func(t int) string { return fmt.Sprint(t) }, process, f)
}

// jittered is at times that stray from whole numbers by up to so much.
func jittered(by float64, f formula) sample {
	at := func(t float64) float64 { return t + by*math.Sin(t*t) }
	label := func(t int) string { return fmt.Sprintf("%.4f", at(float64(t))) }
	return timed(200, label, white, func(t, e float64) float64 { return f(at(t), e) })
}

// clock labels times from the start of a month of 2023 in Berlin.
func clock(month time.Month, step time.Duration, layout string) func(int) string {
	start := time.Date(2023, month, 1, 12, 0, 0, 0, must(time.LoadLocation("Europe/Berlin")))
	return func(t int) string { return start.Add(time.Duration(t) * step).Format(layout) }
}

func gaps(missing func(t int) bool) formula {
	return func(t, e float64) float64 { return when(missing(int(t)), math.NaN(), e) }
}

var white, days = ar(), clock(time.May, 24*time.Hour, time.DateOnly)

var samples = map[string]sample{
	"white":      of(200, white, plain),
	"red":        of(200, ar(0.6), plain),
	"slow":       of(1000, ar(0.9), plain),
	"persistent": of(200, ar(0.9), plain),
	"ringing":    of(200, ar(1.4, -0.95), plain),
	"sharp":      of(200, ar(1.4, -0.995), plain),
	"walk":       of(200, ar(1), plain),
	"doubled":    of(200, ar(2, -1), plain),
	"explosive":  of(100, ar(1.05), plain),
	"growth":     of(200, ar(1), func(t, e float64) float64 { return math.Exp(0.01*t + 0.03*e) }),
	"line":       of(200, white, func(t, e float64) float64 { return e + 0.03*t }),
	"bend":       of(200, white, func(t, e float64) float64 { return e + 4e-4*(t-60)*(t-60) }),
	"compound":   of(200, white, func(t, e float64) float64 { return math.Exp(0.01*t + 0.2*e) }),
	"lognormal":  of(400, ar(0.7), func(_, e float64) float64 { return math.Exp(0.5 * e) }),
	"wild":       of(100, ar(0.8), func(_, e float64) float64 { return math.Exp(1.2 * e) }),
	"seasonUp":   of(240, white, func(t, e float64) float64 { return 0.1*t + 5*math.Sin(math.Pi*t/6) + e }),
	"swelling":   of(200, white, func(t, e float64) float64 { return math.Exp(0.015*t + 0.1*e) }),

	"blip":     of(400, white, func(t, e float64) float64 { return when(t == 70, 7, e) }),
	"spike":    of(200, white, func(t, e float64) float64 { return when(t == 70, 30, e) }),
	"spikeUp":  of(200, ar(1), func(t, e float64) float64 { return when(t == 70, 150, e) }),
	"gapSpike": of(200, white, func(t, e float64) float64 { return when(t == 70, 30, when(t == 9, math.NaN(), e)) }),
	"bursts":   of(500, garch, plain),
	"widening": of(400, white, func(t, e float64) float64 { return e * when(t < 300, 1, 3) }),
	"wider":    of(1000, white, func(t, e float64) float64 { return e * when(t < 750, 1, 1.6) }),
	"swinging": of(400, white, func(t, e float64) float64 { return e * (2 + wave(t, 400)) }),
	"tails":    of(500, white, func(_, e float64) float64 { return e * math.Abs(e) }),
	"counts":   of(2000, white, func(_, e float64) float64 { return when(e > 1, 1, 0) }),
	"shift":    of(300, white, func(t, e float64) float64 { return e + when(t < 200, 0, 1.2) }),
	"nudge":    of(200, white, func(t, e float64) float64 { return e + when(t < 100, 0, 0.45) }),
	"stairs":   of(4200, white, func(t, e float64) float64 { return e * math.Pow(3, math.Floor(t/100)) }),
	"loud":     of(200, white, func(_, e float64) float64 { return 10 * e }),

	"season":   of(240, white, func(t, e float64) float64 { return e + 0.6*math.Mod(t, 12) }),
	"drifting": of(240, ar(append(make([]float64, 11), 1)...), plain),
	"tone":     of(300, white, func(t, e float64) float64 { return e + 2*wave(t, 17.37) }),
	"turns":    of(300, white, func(t, e float64) float64 { return e + 4*wave(t, 3.5) }),
	"fourier":  of(200, white, func(t, e float64) float64 { return e + 0.8*wave(t, 200.0/37) }),
	"wobble":   of(400, ar(2*0.97*math.Cos(2*math.Pi/4.05), -0.97*0.97), plain),
	"warble":   of(400, white, func(t, e float64) float64 { return e + 2*wave(t+2*wave(t, 900), 17.37)*(1+t/400) }),
	"whisper":  of(2000, white, func(t, e float64) float64 { return e + 0.27*wave(t, 4.137) }),
	"sixYears": of(72, white, func(t, e float64) float64 { return e + 0.6*math.Mod(t, 12) }),
	"comb":     of(6*1620, white, func(t, e float64) float64 { return e + when(int(t)%1620 == 800, 300, 0) }),
	"formula":  of(200, white, func(t, e float64) float64 { return 1e-3*t + 1e-12*e }),
	"sine":     of(200, white, func(t, e float64) float64 { return wave(t, 17.37) + 1e-9*e }),

	"holes":    of(400, ar(0.3), gaps(func(t int) bool { return t%7 == 3 })),
	"outage":   of(600, white, gaps(func(t int) bool { return t > 100 && t < 109 })),
	"weekdays": timed(280, days, white, gaps(func(t int) bool { return t%7 >= 5 })),
	"workload": timed(280, days, white, func(t, e float64) float64 {
		return when(int(t)%7 >= 5, math.NaN(), e+math.Mod(t, 7))
	}),
	"jitter":      jittered(0.4, plain),
	"year":        timed(8700, clock(time.January, time.Hour, time.DateTime), white, plain),
	"july":        timed(48, clock(time.July, time.Hour, time.DateTime), white, plain),
	"yearOffsets": timed(8700, clock(time.January, time.Hour, time.RFC3339), white, plain),
	"julyOffsets": timed(48, clock(time.July, time.Hour, time.RFC3339), white, plain),
	"nightly":     jittered(0.01, func(t, e float64) float64 { return e + 2*wave(t, 7.3) }),
	"anyTime":     jittered(0.45, func(t, e float64) float64 { return e + 2*wave(t, 7.3) }),

	// many has a column with some correlation among others of noise.
	"many": func(rng *rand.Rand) string {
		rows, next := []string{"a,b,c,d,e,f"}, ar(0.3)(rng)
		for range 200 {
			row := fmt.Sprint(next())
			for range 5 {
				row += fmt.Sprint(",", rng.NormFloat64())
			}
			rows = append(rows, row)
		}
		return strings.Join(rows, "\n")
	},
}

// family is a model with a user's own spectrum: that of an AR(1), between bounds on its coefficient.
type family struct {
	bound      float64
	parameters int // any but the first only scales it
}

func (family) Name() string       { return "mine" }
func (f family) Start() []float64 { return make([]float64, f.parameters) }

func (f family) Shape(theta []float64, lambda float64) float64 {
	shape := when(math.Abs(theta[0]) < f.bound, 1/(1+theta[0]*theta[0]-2*theta[0]*math.Cos(lambda)), math.NaN())
	for _, scale := range theta[1:] {
		shape *= math.Exp(scale)
	}
	return shape
}

// named are the arguments that a chain cannot spell out.
var named = map[string]any{
	"narrow": family{0.3, 1}, "wide": family{1, 1}, "scaled": family{1, 2},
	"sqrt":  math.Sqrt,
	"tenth": func(v float64) float64 { return v / 10 },
	"peaked": func(lambda float64) float64 {
		return 1 / (2 * math.Pi * (1.81 - 1.8*math.Cos(lambda)))
	},
}
