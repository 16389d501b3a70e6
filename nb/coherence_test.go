package nb_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/l2"
)

func ExampleSeries_Coherence() {
	file := nb.Load("testdata/pairs/bjsales.csv")
	delay, _ := file.Column("lead").Diff().Coherence(file.Column("sales").Diff()).Delay()
	fmt.Printf("%.1f, from %.1f to %.1f\n", delay.Value, delay.Lower, delay.Upper)
	// Output: 3.0, from 3.0 to 3.1
}

func wantText(t *testing.T, output fmt.Stringer, phrases ...string) {
	t.Helper()
	got := output.String()
	for _, phrase := range phrases {
		if !strings.Contains(got, phrase) {
			t.Errorf("want %q in:\n%s", phrase, got)
		}
	}
}

func TestTheIndicatorLeadsTheSales(t *testing.T) {
	file := nb.Load("testdata/pairs/bjsales.csv")
	lead, sales := file.Column("lead").Diff(), file.Column("sales").Diff()
	wantText(t, lead.Coherence(sales), "lead leads sales by 3 steps", "That is when the response begins")
	wantText(t, sales.CrossCorrelation(lead), "lead leads sales by 3 steps")
	if delay := must(sales.Coherence(lead).Delay()); !(delay.Lower <= -3) || !(delay.Upper >= -3) {
		t.Errorf("the sales lead by %+v", delay)
	}
	coherence := must(lead.Coherence(sales).Result()).Evidence[0].Curves[1].Y
	joint := must(l2.Coherence([][]float64{must(lead.Values()), must(sales.Values())}, l2.Options{})).Curves[1].Y
	if !(slices.Min(coherence) >= 0.7) || !slices.Equal(coherence, joint) {
		t.Errorf("the coherence is %.2f, and that of the L² tests %.2f", coherence, joint)
	}
}

func TestDeathsAreCoherentAtOneYear(t *testing.T) {
	file := nb.Load("testdata/pairs/deaths.csv")
	test := file.Column("mdeaths").Coherence(file.Column("fdeaths"))
	wantText(t, test, "Neither clearly leads", "coherent at a period of 1 year")
	curves := must(test.Result()).Evidence[0].Curves
	year := slices.IndexFunc(curves[1].X, func(x float64) bool { return math.Abs(x-math.Pi/6) < 1e-9 })
	if !(curves[1].Y[year] >= max(curves[0].Upper[0], 0.9)) {
		t.Errorf("the coherence at one year is %g", curves[1].Y[year])
	}
}

func TestASharedToneIsNoRelation(t *testing.T) {
	test := pumpWith(4, 0.4, 0, 1).Coherence(pumpWith(4, 0.4, 0, 2)).Resamples(199)
	wantText(t, test, "Not rejected", "apart from steady cycles that both have", "steady cycles of 29.5 Hz and 59 Hz")
	if _, err := test.Delay(); err == nil || !strings.Contains(err.Error(), "no delay") {
		t.Error(err)
	}
}

func TestALongDelayIsFoundByTimeAndThroughGaps(t *testing.T) {
	x, noise := must(nb.ARMAProcess([]float64{0.6}, nil).Simulate(4000, 1).Values()), must(nb.ARMAProcess(nil, nil).Simulate(4000, 2).Values())
	var times, echo []float64
	for i, v := range x {
		if i%17 != 3 {
			times, echo = append(times, float64(i+400)/100), append(echo, noise[i]-2*v)
		}
	}
	first, second := nb.New(x).Sampled(100, "second").Named("source"), nb.NewAt(times, echo).TimeUnit("second").Named("echo")
	test := first.Coherence(second).Resamples(199)
	wantText(t, test, "source leads echo by 4 seconds", "One falls as the other rises", "left out 400 values before 4", "missing values skipped")
	r := must(test.Result())
	if delay, gain := r.Estimates[0], r.Evidence[2].Curves[0].Y; !near.Equal(delay.Value, 4, 3*delay.StdErr) ||
		!(slices.Min(gain) >= 1.6) || !(slices.Max(gain) <= 2.4) {
		t.Errorf("the delay is %+v, and the gain %.2f", delay, gain)
	}
	if !strings.Contains(strings.Join(r.Notes, ""), "source: 3600 values, 4 to 39.99 (aligned by time, which left out 400 values before 4).") {
		t.Errorf("the gaps of one cost the other its values: %q", r.Notes)
	}
}

func TestListsKeepTheirPositionsWhenValuesAreMissing(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(203, 1).Values())
	early, late := slices.Clone(x[3:]), slices.Clone(x[:200])
	early[0], late[199] = math.NaN(), math.NaN()
	a, b := nb.New(early).Named("early"), nb.New(late).Named("late")
	wantText(t, a.Coherence(b).Resamples(99), "early leads late by 3 steps")
	wantText(t, a.DropMissing().CrossCorrelation(b.DropMissing()).Resamples(99), "early leads late by 3 steps")
}

func TestPairsThatCannotBeRelatedAreRefused(t *testing.T) {
	wheat := nb.Beveridge()
	early, late := wheat.Between(1500, 1599), wheat.Between(1600, 1699)
	for says, test := range map[string]nb.Test{
		"no time in common":        early.Coherence(late),
		"every 1 year":             wheat.CrossCorrelation(nb.Airline()),
		"every 1 month":            wheat.CompareBands(nb.Airline()),
		"share only 10 times":      early.Coherence(wheat.Between(1590, 1699)),
		"too short for windows":    early.Coherence(nb.New(must(late.Values()))).Window(200),
		"ask for 1 to 50":          early.CrossCorrelation(late.StartingAt(1500)).Lags(51),
		"no times to pair them by": early.Coherence(nb.New(must(wheat.Values()))),
		"never made":               nb.CoherenceTest{}.Window(12),
	} {
		_, err := test.Result()
		if refusal, ok := errors.AsType[*spec.Error](err); !ok || refusal.Cure == "" || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	must(early.StartingAt(0).Coherence(late.StartingAt(0)).Window(37).Resamples(19).Result()) // as two of the cures have it
}

func TestJoinedSeriesAreAlignedByTime(t *testing.T) {
	returns := nb.Stocks().Log().Diff()
	dax, ftse := returns.At(0), returns.At(3)
	got, want := must(nb.Join(dax.Between(2, 500), ftse.Between(102, 600)).Uncorrelated().Result()), must(nb.Join(dax.Between(102, 500), ftse.Between(102, 500)).Uncorrelated().Result())
	if got.Statistic != want.Statistic || !strings.Contains(strings.Join(got.Notes, ""), "left out 100 values after 500") {
		t.Errorf("got %v with %q, want %v", got, got.Notes, want)
	}
}

func TestPairTestsHaveAPlaceInAStudy(t *testing.T) {
	noise := nb.ARMAProcess(nil, nil)
	r := must(nb.JointProcess(0.6, noise, noise).Study().Lengths(128).Runs(20).
		JointTest("coherence", func(j nb.Joined) nb.Test { return j.At(0).Coherence(j.At(1)) }).
		JointTest("lags", func(j nb.Joined) nb.Test { return j.At(0).CrossCorrelation(j.At(1)) }).Result())
	for _, rate := range r.Rates {
		if !(rate.Rate >= 0.9) {
			t.Errorf("%+v", rate)
		}
	}
}

func TestOneEpidemicHidesNoCorrelation(t *testing.T) {
	file := nb.Load("testdata/pairs/deaths.csv") // February 1976 stands out in both
	if r := must(file.Column("mdeaths").CrossCorrelation(file.Column("fdeaths")).Result()); !(r.PValue <= 0.001) ||
		!(r.Estimates[0].Value >= 0.6) {
		t.Errorf("%v, %+v", r, r.Estimates)
	}
}

func TestPureSinusoidsAreNoEvidence(t *testing.T) {
	wave := func(phase float64) nb.Series {
		return generated(1000, func(t int) float64 { return math.Sin(float64(t)/2 + phase) })
	}
	wantText(t, wave(0).Coherence(wave(1)).Resamples(19), "Warning: Both series have next to no noise")
}

func TestOverlappingStretchesOfOneSeriesStaySideBySide(t *testing.T) {
	spots := nb.Sunspots()
	early, late := spots.Between(1700, 1859), spots.Between(1800, 1959)
	got, want := nb.Join(early, late).EqualSpectra(), nb.Join(early.StartingAt(0), late.StartingAt(0)).EqualSpectra()
	if wantText(t, got, "paired by position"); must(got.Result()).Statistic != must(want.Result()).Statistic {
		t.Errorf("got %v, want %v", got, want)
	}
}
