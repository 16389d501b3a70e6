package change

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// tied are series with ordinary ties, given the time, normal noise and a random walk.
var tied = map[string]func(t int, e, walk float64) float64{
	"counts":       func(_ int, e, _ float64) float64 { return math.Round(max(2+1.4*e, 0)) },
	"rounded walk": func(_ int, _, walk float64) float64 { return math.Round(walk / 2) },
	"sparse":       func(_ int, e, _ float64) float64 { return max(e-1.5, 0) },
	"nights":       func(t int, e, _ float64) float64 { return from(12, t%24) * (5 + e) },
	"long nights":  func(t int, e, _ float64) float64 { return from(70, t%200) * (5 + e) },
	"weekends":     func(t int, e, _ float64) float64 { return from(14, t%24) * from(48, t%168) * (5 + e) },
}

func TestOrdinaryTiesAreNoStills(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for name, value := range tied {
		found := 0
		for range 300 {
			x, walk := make([]float64, 1000), 0.0
			for t := range x {
				walk += rng.NormFloat64()
				x[t] = value(t, rng.NormFloat64(), walk)
			}
			found += min(len(findStills(x).runs), 1)
		}
		if found > 2 {
			t.Errorf("%s: %d of 300 series have a still", name, found)
		}
	}
}

func TestAnOutageAmongTiesHasBothItsEnds(t *testing.T) {
	for _, name := range []string{"counts", "nights"} {
		c := find(t, made(1000, func(t int, e float64) float64 {
			return tied[name](t, e, 0) * (1 - from(400, t) + from(500, t))
		})).Changes
		if len(c) != 2 || c[0].Earliest > 400 || c[0].Latest < 400 || c[1].Earliest > 500 || c[1].Latest < 500 {
			t.Errorf("%s: %+v", name, c)
		}
	}
}

func TestStillsHideNoOtherChange(t *testing.T) {
	x := made(1200, func(t int, e float64) float64 { return 20 + e + 5*from(700, t) })
	clear(x[100:115])
	clear(x[300:420])
	clear(x[1150:])
	var at []int
	for _, c := range find(t, x).Changes {
		at = append(at, c.At)
	}
	if want := []int{100, 115, 300, 420, 700, 1150}; !slices.Equal(at, want) {
		t.Errorf("the changes are at %v, want %v", at, want)
	}
}
