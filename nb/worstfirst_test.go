package nb_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

// recursiveFleet has a host for each function, which gives a value from the last one and new noise.
func recursiveFleet(length int, hosts ...func(last, e float64) float64) nb.Group {
	rng, rows := rand.New(rand.NewPCG(22, 1)), []string{"time,host,load"}
	for h, next := range hosts {
		var x float64
		for t := range length {
			x = next(x, rng.NormFloat64())
			rows = append(rows, fmt.Sprintf("%d,h%d,%.4f", t, h, x))
		}
	}
	return nb.Load(strings.NewReader(strings.Join(rows, "\n"))).GroupBy("host")
}

func remembering(phi float64) func(last, e float64) float64 {
	return func(last, e float64) float64 { return phi*last + e }
}

func TestTheWorstHostComesFirstAtTheFloorOfASimulation(t *testing.T) {
	var hosts []func(last, e float64) float64
	for h := range 30 {
		hosts = append(hosts, remembering(0.5*float64(h%2)))
	}
	hosts[20], hosts[8] = remembering(0.98), remembering(0.85)
	for name, test := range map[string]func(nb.Series) nb.Test{
		"a diagnosis":      func(s nb.Series) nb.Test { return s.Fit(nb.AR(0)).Diagnose() },
		"its own count":    func(s nb.Series) nb.Test { return s.Fit(nb.AR(0)).Diagnose().Resamples(99) },
		"permutations":     func(s nb.Series) nb.Test { return s.RobustPortmanteau() },
		"by the statistic": func(s nb.Series) nb.Test { return s.Fit(nb.AR(0)).GoodnessOfFit() },
	} {
		r := must(recursiveFleet(256, hosts...).Test(test).Result())
		if first, second := r.Members[0], r.Members[1]; first.Name != "h20" || second.Name != "h8" || !first.Tied {
			t.Errorf("%s: %s, then %s; tied: %v", name, first.Name, second.Name, first.Tied)
		}
		if last := r.Members[len(r.Members)-1]; last.Tied || last.Found {
			t.Errorf("%s: the last is %+v", name, last)
		}
	}
}

// A skewed series is judged by permutations, so its p-value is only a bound, and above those of milder ones.
func TestABoundTiesWithSmallerExactPValues(t *testing.T) {
	skewed := func(last, e float64) float64 { return 0.8*last + e*e*e*e }
	ranking := recursiveFleet(600, remembering(0.4), remembering(0), skewed, remembering(0.4)).
		Test(func(s nb.Series) nb.Test { return s.RobustPortmanteau() })
	r := must(ranking.Result())
	if first := r.Members[0]; first.Name != "h2" || !(first.PValue > r.Members[1].PValue) {
		t.Errorf("%s comes first, with p = %g before %g", first.Name, first.PValue, r.Members[1].PValue)
	}
	if text := ranking.String(); !strings.Contains(text, "3 series are too small to tell apart, so the greatest sum of squared") {
		t.Errorf("the tie is not said:\n%s", text)
	}
}

// pairOf is a long series and a short one on another scale, each from its time, its last value and new noise.
func pairOf(long, short func(t int, last, e float64) float64) nb.Group {
	rng, rows := rand.New(rand.NewPCG(22, 2)), []string{"time,host,load"}
	var x, y float64
	for t := range 4000 {
		x = long(t, x, rng.NormFloat64())
		if rows = append(rows, fmt.Sprintf("%d,long,%.4f", t, 100*x)); t < 500 {
			y = short(t, y, rng.NormFloat64())
			rows = append(rows, fmt.Sprintf("%d,short,%.4f", t, y))
		}
	}
	return nb.Load(strings.NewReader(strings.Join(rows, "\n"))).GroupBy("host")
}

func shortComesFirst(t *testing.T, ranking nb.Ranking) {
	t.Helper()
	r := must(ranking.Result())
	if first, second := r.Members[0], r.Members[1]; first.Name != "short" || !(first.Statistic < second.Statistic) {
		t.Errorf("%s: %s comes first, with the statistic %g before %g",
			r.Method, first.Name, first.Statistic, second.Statistic)
	}
}

func TestAShortSeriesWithAGreaterEffectComesFirst(t *testing.T) {
	pair := pairOf(func(_ int, last, e float64) float64 { return 0.4*last + e },
		func(_ int, last, e float64) float64 { return 0.6*last + e })
	for _, test := range []func(nb.Series) nb.Test{
		func(s nb.Series) nb.Test { return s.LjungBox() }, // both p-values are exact and tiny
		func(s nb.Series) nb.Test { return s.GLR().Resamples(99) },
		func(s nb.Series) nb.Test { return s.Fit(nb.AR(0)).GoodnessOfFit().Resamples(99) },
	} {
		shortComesFirst(t, pair.Test(test))
	}
	pair = pairOf(func(_ int, _, e float64) float64 { return e * 1.4 / 100 },
		func(_ int, _, e float64) float64 { return e * 1.7 })
	shortComesFirst(t, pair.Test(func(s nb.Series) nb.Test {
		return s.Fit(nb.AR(0)).VarianceTest(0, 1).Resamples(99)
	}))
}

func TestTheGreaterCycleOrChangeComesFirst(t *testing.T) {
	cycle := func(size float64) func(int, float64, float64) float64 {
		return func(t int, _, e float64) float64 { return size*math.Sin(0.6*float64(t)) + e }
	}
	shortComesFirst(t, pairOf(cycle(0.7), cycle(1.2)).Test(func(s nb.Series) nb.Test {
		return s.Cycles().Resamples(99)
	}))
	rise := func(at int, factor float64) func(int, float64, float64) float64 {
		return func(t int, _, e float64) float64 { return e * math.Pow(factor, float64(t/at)) }
	}
	shortComesFirst(t, pairOf(rise(2000, 2), rise(250, 4)).Test(func(s nb.Series) nb.Test {
		return s.Changes().Resamples(99)
	}))
}
