package release_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/specnb/specnb/nb"
)

// The series of the seeded calls. They come from the standard library's generator,
// so that a change to the product's own moves only the numbers that it makes.

// noise is a Gaussian AR(1) series.
func noise(n int, phi float64, seed uint64) []float64 {
	rng, x, last := rand.New(rand.NewPCG(seed, 0)), make([]float64, n), 0.0
	for t := range x {
		last = phi*last + rng.NormFloat64()
		x[t] = last
	}
	return x
}

// shaped returns a copy of x in which f has replaced each value.
func shaped(x []float64, f func(t int, v float64) float64) []float64 {
	x = slices.Clone(x)
	for t, v := range x {
		x[t] = f(t, v)
	}
	return x
}

func withWave(x []float64, amplitude, period float64) []float64 {
	return shaped(x, func(t int, v float64) float64 { return v + amplitude*math.Sin(2*math.Pi*float64(t)/period) })
}

// withGaps leaves out single values, and one run of eight.
func withGaps(x []float64) []float64 {
	return shaped(x, func(t int, v float64) float64 {
		if t%37 == 20 || t/8 == 12 {
			return math.NaN()
		}
		return v
	})
}

func withOutliers(x []float64) []float64 {
	return shaped(x, func(t int, v float64) float64 {
		if t%130 == 70 {
			return v + 15
		}
		return v
	})
}

// withBursts triples every fourth stretch of 25 values.
func withBursts(x []float64) []float64 {
	return shaped(x, func(t int, v float64) float64 {
		if t/25%4 == 1 {
			return 3 * v
		}
		return v
	})
}

// following is half of x, three steps late, under noise.
func following(x []float64, seed uint64) []float64 {
	return shaped(noise(len(x), 0.3, seed), func(t int, v float64) float64 { return v + x[max(t-3, 0)]/2 })
}

// daily has dates, a trend, a week, gaps and outliers, and is positive.
func daily() nb.Series {
	var file strings.Builder
	file.WriteString("day,load\n")
	for t, v := range withGaps(withOutliers(withWave(noise(420, 0.5, 1), 3, 7))) {
		if day := time.Date(2020, 1, 1+t, 0, 0, 0, 0, time.UTC); !math.IsNaN(v) {
			fmt.Fprintf(&file, "%s,%.3f\n", day.Format(time.DateOnly), 50+float64(t)/20+v)
		}
	}
	return nb.Load(strings.NewReader(file.String())).Series()
}

// uneven is a wave under noise, at irregular times.
func uneven() nb.Series {
	times := shaped(noise(200, 0, 2), func(t int, v float64) float64 { return float64(t) + math.Tanh(v)/2.5 })
	return nb.NewAt(times, shaped(noise(200, 0.3, 3), func(t int, v float64) float64 { return v + math.Sin(times[t]) }))
}

// hosts is a long file of series, of which the first two are not white noise.
func hosts(count, n int) nb.Group {
	var file strings.Builder
	file.WriteString("t,host,v\n")
	for h := range count {
		for t, v := range noise(n, 0.3*float64(max(2-h, 0)), uint64(100+h)) {
			fmt.Fprintf(&file, "%d,host-%d,%.3f\n", t, h, v)
		}
	}
	return nb.Load(strings.NewReader(file.String())).GroupBy("host")
}
