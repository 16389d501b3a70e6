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

var (
	noise = study.ARMA(nil, nil)
	ar1   = study.ARMA([]float64{0.5}, nil)
)

func simulate(p study.Process, n int, b uint64) []float64 {
	series, err := p.Simulate(resample.NewStream(0, b).Rand, n)
	if err != nil {
		panic(err)
	}
	return series[0]
}

// driven is AR(1) 0.5, with each normal innovation changed by a function of it and its time.
func driven(innovation func(t, e float64) float64) func(uint64) []float64 {
	return func(b uint64) []float64 {
		x, last := simulate(noise, 256, b), 0.0
		for t, e := range x {
			last = 0.5*last + innovation(float64(t), e)
			x[t] = last
		}
		return x
	}
}

func from(p study.Process) func(uint64) []float64 {
	return func(b uint64) []float64 { return simulate(p, 256, b) }
}

func TestTheAdviceNamesTheTransform(t *testing.T) {
	plus := func(f func(t float64) float64) func([]float64) {
		return func(x []float64) {
			for t := range x {
				x[t] += f(float64(t))
			}
		}
	}
	months := []float64{3, -2, 1, 0, 4, -3, -1, 2, -4, 0, 1, -1}
	for name, c := range map[string]struct {
		process study.Process
		change  func([]float64)
		advice  []string
		least   int // of 100 series
	}{
		"stationary":       {ar1, func([]float64) {}, nil, 98},
		"persistent":       {study.ARMA([]float64{0.85}, nil), func([]float64) {}, nil, 95},
		"drifting cycle":   {study.ARMA([]float64{1.38, -0.75}, nil), func([]float64) {}, nil, 97},
		"sharp peak":       {study.ARMA([]float64{1.3435, -0.9025}, nil), func([]float64) {}, nil, 92},
		"sine wave":        {ar1, plus(func(t float64) float64 { return 3 * math.Sin(t*2*math.Pi/4.4) }), []string{"of about 4.4"}, 95},
		"random walk":      {ar1, func(x []float64) { floats.CumSum(x, x) }, []string{"Try Diff()"}, 85},
		"trend":            {ar1, plus(func(t float64) float64 { return t / 50 }), []string{"Try Detrend()"}, 95},
		"smooth season":    {ar1, plus(func(t float64) float64 { return 3 * math.Sin(t*math.Pi/12) }), []string{"Try RemoveSeason(24)"}, 95},
		"trend and season": {ar1, plus(func(t float64) float64 { return t/20 + months[int(t)%12] }), []string{"Try D", "Try RemoveSeason(12)"}, 95},
	} {
		right := 0
		for b := range uint64(100) {
			x := simulate(c.process, 300, b)
			c.change(x)
			if slices.EqualFunc(Warnings(Claim{}, Series{Values: x}), c.advice, strings.Contains) {
				right++
			}
		}
		if right < c.least {
			t.Errorf("%s: the advice was %q for only %d of 100 series", name, c.advice, right)
		}
	}
	for i, x := range [][]float64{fixture.Beveridge(), fixture.Lynx(), fixture.Sunspots()} {
		if got := Warnings(Claim{}, Series{Values: x}); got != nil {
			t.Errorf("series %d: %q", i, got)
		}
	}
}

func TestRoughnessIsNamedAloneAndOnlyWhereItMatters(t *testing.T) {
	rejected := Claim{Rejected: true, Cure: "Do this.", Variance: true}
	broken := driven(func(t, e float64) float64 { return e * (1 + 2*math.Floor(t/150)) })
	for name, c := range map[string]struct {
		claim  Claim
		series func(uint64) []float64
		says   []string
		least  int // of 200 series
	}{
		"normal":      {rejected, from(ar1), nil, 180},
		"uniform":     {rejected, from(ar1.Innovations(study.Uniform())), nil, 180},
		"exponential": {rejected, from(ar1.Innovations(study.Skewed())), nil, 180},
		"ARCH":        {rejected, from(study.ARCH(0.6)), []string{"bursts"}, 190},
		"break":       {rejected, broken, []string{"The spread breaks near index 1"}, 180},
		"drift":       {rejected, driven(func(t, e float64) float64 { return e * (1 + t/128) }), []string{"The spread drifts"}, 130},
		"t₃":          {rejected, from(ar1.Innovations(study.StudentT(3))), []string{"heavy tails"}, 170},
		"sparse":      {rejected, driven(func(_, e float64) float64 { return max(e-1, 0) }), []string{"sparse"}, 195},

		"a pass under mild bursts":  {Claim{Passed: true, Cure: "Do this."}, from(study.ARCH(0.2)), nil, 180},
		"a robust test":             {Claim{Rejected: true}, from(study.ARCH(0.6)), nil, 190},
		"a test that allows bursts": {Claim{Rejected: true, Cure: "Do this.", Clusters: true}, from(study.ARCH(0.6)), nil, 185},
		"and a break":               {Claim{Rejected: true, Cure: "Do this.", Clusters: true}, broken, []string{"breaks"}, 180},
	} {
		right := 0
		for b := range uint64(200) {
			if slices.EqualFunc(Warnings(c.claim, Series{Values: c.series(b)}), c.says, strings.Contains) {
				right++
			}
		}
		if right < c.least {
			t.Errorf("%s: the warnings were %q for only %d of 200 series", name, c.says, right)
		}
	}
}

func TestAwkwardSeriesGiveSoundWords(t *testing.T) {
	shapes := []func(t, e float64) float64{
		func(t, _ float64) float64 { return 1 },
		func(t, _ float64) float64 { return t },
		func(t, _ float64) float64 { return math.Mod(t, 2) },
		func(t, _ float64) float64 { return math.Floor(t / 9) },
		func(t, _ float64) float64 { return math.Sin(t) },
		func(t, _ float64) float64 { return max(1-t, 0) },
		func(t, _ float64) float64 { return max(1-math.Abs(t-9), 0) },
		func(t, _ float64) float64 { return math.Pow(1.2, t) },
		func(t, e float64) float64 { return e * min(math.Floor(t/20), 1) },
		func(_, e float64) float64 { return 1e50 * e * e * e },
		func(_, e float64) float64 { return 1e-50 / e },
		func(_, e float64) float64 { return 1e15 + e },
		func(_, e float64) float64 { return math.Log(e) },
	}
	for _, n := range []int{0, 1, 15, 16, 17, 20, 31, 32, 33, 50, 200} {
		for i, shape := range shapes {
			for b := range uint64(5) {
				x := simulate(noise, 200, b)[:n]
				for t, e := range x {
					x[t] = shape(float64(t), e)
				}
				s := Series{Values: x, Residuals: x}
				said := strings.Join(Warnings(Claim{Passed: true, Rejected: true, Cure: "Do this.", Variance: true}, s, s), " ")
				if plan := Advise(x, Known{Season: 12}); 2*plan.Season > n {
					t.Errorf("shape %d, %d values: %+v", i, n, plan)
				}
				replaced, at := ReplaceOutliers(x)
				if strings.Contains(said, "NaN") || strings.Contains(said, "Inf") || slices.ContainsFunc(at, func(t int) bool { return replaced[t]-replaced[t] != 0 }) {
					t.Errorf("shape %d, %d values: %q, replaced at %v", i, n, said, at)
				}
			}
		}
	}
}
