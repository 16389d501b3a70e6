package screen

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func TestTheAdviceNamesTheTransform(t *testing.T) {
	plus := func(f func(t float64) float64) func([]float64) {
		return func(x []float64) {
			for t := range x {
				x[t] += f(float64(t))
			}
		}
	}
	ar1 := study.ARMA([]float64{0.5}, nil)
	months := []float64{3, -2, 1, 0, 4, -3, -1, 2, -4, 0, 1, -1}
	for name, c := range map[string]struct {
		process study.Process
		change  func([]float64)
		advice  []string
		least   int // of 100 series
	}{
		"stationary":       {ar1, func([]float64) {}, nil, 98},
		"persistent":       {study.ARMA([]float64{0.85}, nil), func([]float64) {}, nil, 85},
		"drifting cycle":   {study.ARMA([]float64{1.38, -0.75}, nil), func([]float64) {}, nil, 97},
		"random walk":      {ar1, func(x []float64) { floats.CumSum(x, x) }, []string{"Try Diff()"}, 85},
		"trend":            {ar1, plus(func(t float64) float64 { return t / 50 }), []string{"Try Detrend()"}, 95},
		"smooth season":    {ar1, plus(func(t float64) float64 { return 3 * math.Sin(t*math.Pi/12) }), []string{"Try SeasonalDiff(24)"}, 95},
		"trend and season": {ar1, plus(func(t float64) float64 { return t/20 + months[int(t)%12] }), []string{"Try D", "Try SeasonalDiff(12)"}, 95},
	} {
		right := 0
		for b := range uint64(100) {
			series, err := c.process.Simulate(resample.NewStream(0, b).Rand, 300)
			if err != nil {
				t.Fatal(err)
			}
			x := series[0]
			c.change(x)
			if slices.EqualFunc(All(x), c.advice, strings.Contains) {
				right++
			}
		}
		if right < c.least {
			t.Errorf("%s: the advice was %q for only %d of 100 series", name, c.advice, right)
		}
	}
	for i, x := range [][]float64{fixture.Beveridge(), fixture.Lynx(), fixture.Sunspots()} {
		if got := All(x); got != nil {
			t.Errorf("series %d: %q", i, got)
		}
	}
}
