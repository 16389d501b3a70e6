package nb_test

import (
	"math"
	"slices"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/change"
)

func TestAStuckStretchHasBothItsEnds(t *testing.T) {
	changes := nb.Load("testdata/stuck-sensor.csv").Series().Changes().Resamples(199)
	if times := must(changes.Times()); !slices.Equal(times, []float64{249, 320}) {
		t.Errorf("the changes are at %v", times)
	}
	wantText(t, changes, "the series stays at 20.53", "no longer stays at 20.53")
}

func TestALevelIsGivenOnTheScaleOfTheData(t *testing.T) {
	e := noiseOf(480, 1)
	sales := func(season float64) nb.Series {
		return generated(len(e), func(t int) float64 {
			return (2000 - 500*float64(t/240)) * math.Exp(0.05*e[t]+season*math.Sin(math.Pi*float64(t)/6))
		})
	}
	for name, s := range map[string]nb.Series{
		"plain": sales(0), "Log": sales(0).Log(), "Log10": sales(0).Log10(), "season": sales(0.1).RemoveSeason(12),
		"both": sales(0.1).Log().RemoveSeason(12), "part": sales(0.1).Log().RemoveSeason(12).Between(100, 400),
	} {
		c := must(s.Changes().Resamples(99).Details()).Changes
		if len(c) != 1 || c[0].Kinds[0] != change.Level || c[0].Shift.Percent == nil {
			t.Errorf("%s: %+v", name, c)
			continue
		}
		shift, p := c[0].Shift, c[0].Shift.Percent
		if !near.Equal(shift.From, 2000, 30) || !near.Equal(shift.To, 1500, 30) || !near.Equal(p.Value, -25, 1.5) ||
			!(p.Lower < p.Value && p.Value < p.Upper && p.Upper-p.Lower < 3) {
			t.Errorf("%s: %+v, %+v", name, shift, p)
		}
	}
	wantText(t, sales(0).Log().Changes().Resamples(99), "the level fell from ", "% (95% interval: 2", "a geometric mean")
}

func TestATrendIsPutBackWhereTheLevelChanged(t *testing.T) {
	e := noiseOf(600, 1)
	s := generated(len(e), func(t int) float64 { return 100 + float64(t) + e[t] + 30*float64(t/200%2) })
	c := must(s.Detrend().Changes().Resamples(99).Details()).Changes
	if len(c) != 2 || !near.Equal(c[0].Shift.From, 300, 2) || !near.Equal(c[1].Shift.To, 500, 2) {
		t.Errorf("got %+v", c)
	}
}

func TestALevelThatMayBeNegativeHasNoPercentage(t *testing.T) {
	e := noiseOf(400, 1)
	prices := growingAt(generated(len(e), func(t int) float64 { return 0.01 * (e[t] + 3*float64(t/200)) }))
	// The level of differences stays on their own scale.
	s := must(prices.Log().Diff().Changes().Resamples(99).Details()).Changes[0].Shift
	if s.Percent != nil || !(s.Difference.Lower < 0.03 && 0.03 < s.Difference.Upper && s.Difference.Upper < 0.04) {
		t.Errorf("got %+v", s)
	}
}

// growingAt is the series that grows at those rates.
func growingAt(rates nb.Series) nb.Series {
	r, sum := must(rates.Values()), 0.0
	return generated(len(r), func(t int) float64 {
		sum += r[t]
		return math.Exp(sum)
	})
}
