package nb_test

import (
	"math"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

func TestSmoothSignalsAndPulsesHaveTheirDelay(t *testing.T) {
	for _, c := range []struct {
		file, first, second, says string
		delay, width              float64
	}{
		{"smooth-delay", "inlet", "outlet", "inlet leads outlet by 12 steps", 12, 0.25},
		{"one-pulse", "upstream", "downstream", "upstream leads downstream by 14 steps", 14, 1},
	} {
		file := nb.Load("testdata/pairs/" + c.file + ".csv")
		test := file.Column(c.first).Coherence(file.Column(c.second))
		wantText(t, test, c.says, "the same, if the response may be gradual")
		if p := must(test.Result()).PValue; !(p < 0.01) {
			t.Errorf("%s: p = %g", c.file, p)
		}
		if d := must(test.Delay()); !near.Between(c.delay, d.Lower, d.Upper) || !(d.Upper-d.Lower < c.width) {
			t.Errorf("%s: %+v", c.file, d)
		}
		phases := must(test.Result()).Evidence[1].Curves[1]
		for j, lambda := range phases.X {
			if !near.Between(c.delay*lambda*180/math.Pi, phases.Lower[j], phases.Upper[j]) {
				t.Errorf("%s: the phase at %g is %g", c.file, lambda, phases.Y[j])
			}
		}
	}
}

func TestTheClearestLagIsNoLeadUnlessItIsTheDelay(t *testing.T) {
	file := nb.Load("testdata/pairs/smooth-delay.csv")
	wantText(t, file.Column("inlet").CrossCorrelation(file.Column("outlet")),
		"at lag 11. One lag does not settle", "inlet leads outlet by 12 steps")
}

func TestAResponseWithNoDeadTimeStillComesLater(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(500, 1).Values())
	noise, level := must(nb.ARMAProcess(nil, nil).Simulate(500, 2).Values()), 0.0
	tank := generated(500, func(t int) float64 {
		level += (x[t] - level) / 5
		return level + noise[t]/50
	}).Named("tank")
	wantText(t, tank.Coherence(nb.New(x)).Resamples(99), "about 4 steps later in tank, which moves more gradually")
}

func TestAToneAloneHasNoDelay(t *testing.T) {
	tone := func(delay float64, seed uint64) nb.Series {
		noise := must(nb.ARMAProcess(nil, nil).Simulate(1000, seed).Values())
		return generated(1000, func(t int) float64 { return math.Sin(0.3*(float64(t)-delay)) + noise[t]/10 })
	}
	test := tone(0, 1).Coherence(tone(4, 2)).Resamples(199)
	wantText(t, test, "only up to whole periods")
	if _, err := test.Delay(); err == nil || !strings.Contains(err.Error(), "more than a steady cycle") {
		t.Error(err)
	}
}
