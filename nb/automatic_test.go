package nb_test

import (
	"math"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

func TestDiagnoseTakesTheStepsThatAreLeft(t *testing.T) {
	plus := func(f func(t int) float64) nb.Series {
		x := must(nb.ARMAProcess([]float64{0.4}, nil).Simulate(144, 1).Values())
		for t := range x {
			x[t] += f(t)
		}
		return nb.New(x)
	}
	missing := func(at int) nb.Series {
		return plus(func(t int) float64 { return map[int]float64{at: math.NaN()}[t] })
	}
	air, dax := nb.Airline(), nb.Stocks().At(0).Log()
	fixed := plus(func(t int) float64 { return float64(t % 12) })
	for _, c := range []struct {
		series      nb.Series
		calls, says string
		same        nb.Fit
	}{
		{nb.Lynx(), ".Fit(nb.AutoAR())", "as it was given", nb.Lynx().Fit(nb.AutoAR())},
		{air, ".Log().Fit(nb.AutoARIMA())", "Took logs", air.Log().Fit(nb.AutoARIMA())},
		{air.Log10(), ".Fit(nb.AutoARIMA())", "shape drifts", air.Log10().Fit(nb.AutoARIMA())},
		{nb.New(must(air.Values())), ".Log().Fit(nb.AutoARIMA().Seasonal(12))", "each season to the next", nb.New(must(air.Values())).Log().Fit(nb.AutoARIMA().Seasonal(12))},
		{air.Log().Diff().SeasonalDiff(12), ".Fit(nb.AutoARIMA())", "as it was given", air.Log().Diff().SeasonalDiff(12).Fit(nb.AutoARIMA())},
		{fixed, ".RemoveSeason(12).Fit(nb.AutoAR())", "fixed", fixed.RemoveSeason(12).Fit(nb.AutoAR())},
		{fixed.RemoveSeason(12), ".Fit(nb.AutoAR())", "as it was given", fixed.RemoveSeason(12).Fit(nb.AutoAR())},
		{dax, ".Fit(nb.ARIMA(0, 1, 0).Drift())", "Kept those orders", dax.Fit(nb.ARIMA(0, 1, 0).Drift())},
		{missing(50), ".Fit(nb.AutoARIMA())", "Skipped 1 missing value", missing(50).Fit(nb.AutoARIMA())},
		{missing(143), ".DropMissing().Fit(nb.AutoAR())", "at the ends", missing(143).DropMissing().Fit(nb.AutoAR())},
	} {
		got, want := must(c.series.Diagnose().Resamples(39).Details()), must(c.same.Diagnose().Resamples(39).Details())
		if line := "series" + c.calls + ".Diagnose().Resamples(39).Show()"; got.Automatic.Code != line || !strings.Contains(strings.Join(got.Automatic.Choices, " "), c.says) {
			t.Errorf("got %+v, want %s and %q", got.Automatic, line, c.says)
		}
		if got.Overall.PValue != want.Overall.PValue || got.Fit.Variance != want.Fit.Variance || want.Automatic != nil {
			t.Errorf("%s: got %v, want %v", c.calls, got.Overall, want.Overall)
		}
	}
}

func TestDiagnoseNamesAnOutlierAndLeavesUnevenTimesToTheUser(t *testing.T) {
	x := must(nb.Airline().Values())
	x[70] *= 3
	r := must(nb.New(x).Diagnose().Resamples(39).Details())
	if !strings.Contains(strings.Join(r.Overall.Warnings, " "), "index 70") || strings.Contains(r.Automatic.Code, "Outliers") {
		t.Errorf("got %q and %s", r.Overall.Warnings, r.Automatic.Code)
	}
	_, err := nb.Load(strings.NewReader("time,x\n1,4\n2,6\n3,1\n4.5,8\n5.5,2\n6.5,3\n")).Series().Diagnose().Result()
	if err == nil || !strings.Contains(err.Error(), "unevenly") {
		t.Errorf("got %v", err)
	}
}

func TestAirlineHasRealMonths(t *testing.T) {
	if said := nb.Airline().Between(1950, 1960).String(); !strings.Contains(said, "121 values, 1950-01 to 1960-01") || !strings.Contains(said, "Box and Jenkins") {
		t.Error(said)
	}
}
