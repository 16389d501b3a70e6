package screen

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fixture"
)

// monthly is 15 years of AR(1) about 50, with a season whose months each take a step of that size every year.
func monthly(step float64, b uint64) []float64 {
	months := []float64{3, -2, 1, 0, 4, -3, -1, 2, -4, 0, 1, -1}
	x := simulate(ar1, 180, b)
	for t, e := range simulate(noise, len(x), b+1000) {
		months[t%12] += step * e
		x[t] += 50 + months[t%12]
	}
	return x
}

func changed(series func(uint64) []float64, change func(t int, v float64) float64) func(uint64) []float64 {
	return func(b uint64) []float64 {
		x := series(b)
		for t, v := range x {
			x[t] = change(t, v)
		}
		return x
	}
}

func TestAdviseFindsWhatASeriesNeeds(t *testing.T) {
	fixed := func(b uint64) []float64 { return monthly(0, b) }
	walk := func(b uint64) []float64 { x := simulate(ar1, 300, b); return floats.CumSum(x, x) }
	rising := changed(fixed, func(t int, v float64) float64 { return v + float64(t)/5 })
	growing := changed(rising, func(_ int, v float64) float64 { return math.Exp(v / 20) })
	gappy := func(b uint64) []float64 {
		x := fixed(b)
		for t := 0; t < len(x); t += 7 {
			x[t] = math.NaN()
		}
		return x
	}
	spoiled := func(b uint64) []float64 {
		x := rising(b)
		x[170] *= 10
		return x
	}
	months := Known{Season: 12, Only: true}
	for name, c := range map[string]struct {
		series func(uint64) []float64
		known  Known
		want   Plan
		least  int // of 50 series
	}{
		"steady":            {from(ar1), Known{}, Plan{}, 48},
		"steady months":     {from(ar1), months, Plan{}, 48},
		"steady and skewed": {changed(from(noise), func(_ int, v float64) float64 { return math.Exp(v) }), Known{}, Plan{}, 48},
		"random walk":       {walk, Known{}, Plan{Wanders: true, Period: 1}, 40},
		"walk of months":    {walk, months, Plan{Wanders: true, Period: 12}, 40},
		"short, with a gap": {func(b uint64) []float64 { return gappy(b)[:44] }, Known{Season: 12, Lag: 12, Differenced: true, Rescaled: true}, Plan{Missing: 7, Period: 1}, 50},
		"differenced":       {walk, Known{Differenced: true}, Plan{}, 48},
		"fixed":             {fixed, months, Plan{Season: 12}, 42},
		"fixed, no times":   {fixed, Known{}, Plan{Season: 12}, 42},
		"fixed, with gaps":  {gappy, months, Plan{Season: 12, Missing: 26, Period: 1}, 42},
		"adjusted":          {fixed, Known{Season: 12, Adjusted: true}, Plan{}, 48},
		"drifting":          {func(b uint64) []float64 { return monthly(0.7, b) }, Known{}, Plan{Season: 12, Drifting: true, Period: 12}, 35},
		"trend":             {rising, months, Plan{Season: 12, Trend: true}, 35},
		"trend and outlier": {spoiled, months, Plan{Season: 12, Trend: true}, 35},
		"growth":            {growing, months, Plan{Log: true, Season: 12, Trend: true}, 35},
	} {
		right := 0
		for b := range uint64(50) {
			if Advise(c.series(b), c.known) == c.want {
				right++
			}
		}
		if right < c.least {
			t.Errorf("%s: the plan was %+v for only %d of 50 series", name, c.want, right)
		}
	}
	if plan := Advise(growing(0), Known{Rescaled: true}); plan.Log {
		t.Error("logs were taken twice")
	}
	for i, x := range [][]float64{fixture.Beveridge(), fixture.Lynx(), fixture.Sunspots()} {
		if plan := Advise(x, Known{}); plan != (Plan{}) {
			t.Errorf("series %d: %+v", i, plan)
		}
	}
}

func TestTheAdviceTellsAFixedSeasonFromADriftingOne(t *testing.T) {
	for step, advice := range map[float64]string{0: "Try RemoveSeason(12)", 0.7: "Try SeasonalDiff(12)"} {
		right := 0
		for b := range uint64(50) {
			if strings.Contains(strings.Join(Warnings(Claim{}, Series{Values: monthly(step, b)}), " "), advice) {
				right++
			}
		}
		if right < 44 {
			t.Errorf("steps of %g: the advice was %q for only %d of 50 series", step, advice, right)
		}
	}
}
