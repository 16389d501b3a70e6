package nb_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

func noiseOf(n int, seed uint64) []float64 {
	return must(nb.ARMAProcess(nil, nil).Simulate(n, seed).Values())
}

func walkOf(n int, seed uint64) []float64 {
	x := noiseOf(n, seed)
	for t := 1; t < n; t++ {
		x[t] += x[t-1]
	}
	return x
}

func TestACycleThatWasTakenOffIsNotOfferedAgain(t *testing.T) {
	page := must(nb.Evaluate(nb.Load("../notebooks/data/co2.csv").Series().Diagnose().Resamples(39)))
	if said := strings.Join(page.Report.Warnings, " "); !page.Advice.Has(advice.FaintCycle) || strings.Contains(page.Report.Verdict, "Mend") ||
		strings.Contains(said, "Remainder") {
		t.Errorf("%s\n%s", page.Report.Verdict, said)
	}
}

func TestARankingGivesEachSeriesItsOwnCure(t *testing.T) {
	text, e, walk := "t,line,walk\n", noiseOf(300, 1), walkOf(300, 2)
	for i := range e {
		text += fmt.Sprintf("%d,%g,%g\n", i, 100+0.05*float64(i)+e[i], walk[i])
	}
	said := must(nb.Evaluate(loadText(text).AllColumns().Test(ljungBox))).Report.Warnings
	if slices.Sort(said); len(said) != 2 {
		t.Fatal(said)
	}
	wantPhrases(t, said[0], "For column line: ", "Try Detrend().")
	wantPhrases(t, said[1], "For column walk: ", "Try Diff().")
}

func TestOutliersThatOnlyLogsShowAreReplacedAfterThem(t *testing.T) {
	e := noiseOf(400, 1)
	e[200] = -5
	rentals := generated(len(e), func(t int) float64 { return 4000 + 750*e[t] })
	wantWarnings(t, rentals.ReplaceOutliers().Log().Fit(nb.AR(1)).Forecast(3), "those of Series (log). Check the data. Take ReplaceOutliers() again, after the other steps.")
	mended := rentals.ReplaceOutliers().Log().ReplaceOutliers().Fit(nb.AR(1)).Forecast(3)
	if wantWarnings(t, mended); must(mended.Result()).Scale != "Series (1 outlier replaced)" {
		t.Errorf("the scale is %s", must(mended.Result()).Scale)
	}
}

func TestChangesFillsGapsBeforeItAdvisesADifference(t *testing.T) {
	wandering := without(walkOf(300, 1), 50, 53)
	wantWarnings(t, wandering.Changes().Resamples(99), "Try FillGaps().Diff().")
	wantWarnings(t, wandering.FillGaps().Diff().Changes().Resamples(99))
}

func TestCyclesQuotesAnOutlierAsTheSeriesHasIt(t *testing.T) {
	e := noiseOf(600, 1)
	withError := func(size float64) nb.Series {
		return generated(len(e), func(t int) float64 {
			v := math.Round(170 + 2*float64(t%40) + e[t]) // no short autoregression follows a sawtooth
			if t == 300 {
				v += size
			}
			return v
		})
	}
	gross := withError(500)
	wantWarnings(t, gross.Cycles().Resamples(99), fmt.Sprintf("outlier: %g at index 300", must(gross.Values())[300]))
	wantPhrases(t, gross.Cycles().Resamples(99).String(), " ReplaceOutliers()")

	// The jumps of the cycle hide a smaller one, until it is off.
	slight := withError(20)
	if !slices.Equal(must(slight.ReplaceOutliers().Values()), must(slight.Values())) {
		t.Fatal("the series alone shows the outlier")
	}
	wantWarnings(t, slight.Cycles().Resamples(99), "Cycles().Remainder().ReplaceOutliers()")
	wantWarnings(t, slight.Cycles().Remainder().ReplaceOutliers().Cycles().Resamples(99))
}

func TestAForecastWarnsOnlyOfThePresentSpread(t *testing.T) {
	wantWarnings(t, nb.Airline().Log().Fit(nb.AutoARIMA()).Forecast(24))
	wantWarnings(t, nb.Airline().Fit(nb.AutoARIMA()).Forecast(24), "too narrow by as much. If the spread grows with the level, take Log() first.")
	const runs = 200
	for _, c := range []struct {
		name     string
		from, to int // the values whose spread is doubled
		lo, hi   float64
	}{{"steady", 0, 0, 0, 0.05}, {"a burst long ago", 20, 80, 0, 0.15}, {"a burst now", 208, 256, 0.95, 1}} {
		var warned float64
		for seed := range uint64(runs) {
			x := noiseOf(256, seed)
			for t := c.from; t < c.to; t++ {
				x[t] *= 2
			}
			if must(nb.New(x).Fit(nb.AR(1)).Forecast(1).Result()).Advice.Has(advice.PresentSpread) {
				warned++
			}
		}
		if !near.Between(warned/runs, c.lo, c.hi) {
			t.Errorf("%s: %g of %d warn", c.name, warned, runs)
		}
	}
}

func TestTheRoundingOfAStraightLineIsNoSeason(t *testing.T) {
	for _, level := range []float64{0, 3, 1e6} {
		for _, slope := range []float64{0.1, -7.3, 1e-3} {
			line := generated(300, func(t int) float64 { return level + slope*float64(t) })
			if page := must(nb.Evaluate(line.Fit(nb.AR(15)))); !page.Advice.Has(advice.Trend) || page.Advice.Has(advice.Season, advice.Cycle) {
				t.Errorf("%g + %g·t: %q", level, slope, page.Report.Warnings)
			}
		}
	}
}

func TestEveryPeriodNamedIsTested(t *testing.T) {
	e := noiseOf(1100, 1)
	days := generated(len(e), func(t int) float64 {
		return math.Sin(2*math.Pi*float64(t)/365.25) + 0.5*math.Sin(2*math.Pi*float64(t)/7) + e[t]
	}).Sampled(1, "day")
	three := days.Cycles().At(365.25).At(7).At(30).At(7).Resamples(199)
	if got := must(three.Periods()); !near.All(got, []float64{365.25, 7}, 1e-9) {
		t.Errorf("the periods are %v", got)
	}
	wantPhrases(t, three.String(), "a cycle of 1 year and one of 1 week, among the periods named", "None is found at 30 days.")
	wantPhrases(t, days.Cycles().At(7).At(7.001).String(), "too short to tell the periods 7 and 7.001 apart")
}

func TestTheLevelHoldsOverAllThePeriodsNamed(t *testing.T) {
	four := func(s nb.Series) nb.Test { return s.Cycles().At(40).At(12).At(7).At(3).Resamples(99) }
	r := must(nb.ARMAProcess([]float64{0.7}, nil).Study().Test("four", four).Lengths(256).Runs(400).Result())
	if rate := r.Rates[0].Rate; !near.Between(rate, 0.015, 0.085) { // each at 5% would give 19%
		t.Errorf("%g are rejected", rate)
	}
}

func TestTheCyclesAreNotTakenOffTimeAfterTime(t *testing.T) {
	tones := generated(600, func(t int) float64 {
		return math.Round(17+10*math.Sin(float64(t)/4.6)+7*math.Sin(float64(t)/3.8)) + float64(max(0, 1-(t-300)*(t-300)))
	})
	cured := tones.Cycles().Resamples(99).Remainder().ReplaceOutliers()
	for _, chain := range []nb.Chain{cured.Cycles().Resamples(99), cured.Diagnose().Resamples(39)} {
		if said := strings.Join(must(nb.Evaluate(chain)).Report.Warnings, " "); strings.Contains(said, "Remainder") {
			t.Error(said)
		}
	}
}

func TestAFixedSeasonWithGapsIsNotSaidToDrift(t *testing.T) {
	x := noiseOf(240, 1)
	for t := range x {
		x[t] += 5 * math.Sin(math.Pi*float64(t)/6)
	}
	wantWarnings(t, without(x, 100, 103).Changes().Resamples(99), "It keeps its shape. Try RemoveSeason(12).")
}

func TestADominantOutlierIsNotAlsoAChange(t *testing.T) {
	x := noiseOf(200, 1)
	x[199] = 30
	wantWarnings(t, nb.New(x).Fit(nb.AR(1)).Forecast(3), "There is an outlier")
}
