package portmanteau

import (
	"math/rand/v2"
	"testing"

	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

// events are 200 values, each 1 with the chance first after a 0 and again after a 1, and else 0.
func events(rng *rand.Rand, first, again float64) []float64 {
	x := make([]float64, 200)
	for t := 1; t < len(x); t++ {
		if rng.Float64() < first+(again-first)*x[t-1] {
			x[t] = 1
		}
	}
	return x
}

func TestRobustOnRareEvents(t *testing.T) {
	for _, c := range []struct {
		again             float64
		runs, least, most int
	}{{0.06, 400, 10, 30}, {0.5, 50, 40, 50}} {
		rejected := 0
		for b := range c.runs {
			if must(Robust(events(resample.NewStream(1, uint64(b)).Rand, 0.06, c.again), Options{})).Rejected() {
				rejected++
			}
		}
		if rejected < c.least || rejected > c.most {
			t.Errorf("with a chance of %g after an event, it rejects %d of %d", c.again, rejected, c.runs)
		}
	}
}

func TestRobustKeepsItsChiSquaredWhereThatHolds(t *testing.T) {
	noise := study.ARMA(nil, nil)
	for name, x := range map[string][]float64{
		"heavy tails":     simulate(noise.Innovations(study.StudentT(3)), 500),
		"skewed but long": simulate(noise.Innovations(study.Skewed()), 5000),
	} {
		if r := must(Robust(x, Options{})); r.Reference.DF != 10 {
			t.Errorf("%s: %d replicates", name, len(r.Replicates))
		}
	}
}
