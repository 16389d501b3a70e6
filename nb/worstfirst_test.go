package nb_test

import (
	"fmt"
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
	if text := ranking.String(); !strings.Contains(text, "3 series are too small to tell apart, so the greatest Σr²") {
		t.Errorf("the tie is not said:\n%s", text)
	}
}
