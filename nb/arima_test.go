package nb_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

var airlineModel = nb.ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12)

// airlineLike returns 144 values of the airline model with θ = −0.4 and that Θ.
func airlineLike(seasonal float64, seed uint64) []float64 {
	rng, e, x := rand.New(rand.NewPCG(seed, 0)), make([]float64, 157), make([]float64, 157)
	for t := range e {
		if e[t] = rng.NormFloat64(); t > 12 {
			x[t] = x[t-1] + x[t-12] - x[t-13] + e[t] - 0.4*e[t-1] + seasonal*(e[t-12]-0.4*e[t-13])
		}
	}
	return x[13:]
}

// without returns the series with the values from one index up to another missing.
func without(x []float64, from, to int) nb.Series {
	return nb.New(slices.Concat(x[:from], slices.Repeat([]float64{math.NaN()}, to-from), x[to:]))
}

func warningsOf(f nb.Fit) string { return strings.Join(must(f.Result()).Warnings, " ") }

func TestProxyIntervalsCoverASeasonalMACoefficient(t *testing.T) {
	covered := 0
	for seed := range uint64(300) {
		if e := must(nb.New(airlineLike(-0.8, seed)).Fit(airlineModel).ProxyIntervals().Result()).Estimates[1]; e.Lower <= -0.8 && -0.8 <= e.Upper {
			covered++
		}
	}
	if covered < 255 {
		t.Errorf("%d of 300 intervals cover", covered)
	}
}

func TestAGapIsNoLullInTheVariance(t *testing.T) {
	warned := 0
	for seed := range uint64(60) {
		fit := without(airlineLike(-0.6, seed), 60, 84).Fit(airlineModel)
		if strings.Contains(fit.ProxyIntervals().String(), "bursts") {
			warned++
		}
	}
	if warned > 6 {
		t.Errorf("%d of 60 normal series are warned of bursts", warned)
	}
}

func TestABreakInTheSpreadIsPlacedInTheSeriesAsGiven(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(300, 1).Values())
	for i := 12; i < len(x); i++ {
		if i >= 200 {
			x[i] *= 4
		}
		x[i] += x[i-12]
	}
	yearly := without(x, 50, 80).Sampled(1, "year").StartingAt(1000)
	said := yearly.Fit(nb.ARIMA(1, 0, 0).Seasonal(0, 1, 0, 12)).ProxyIntervals().String()
	var year, index int
	_, place, _ := strings.Cut(said, "breaks near ")
	if _, err := fmt.Sscanf(place, "%d (index %d)", &year, &index); err != nil || year != 1000+index || index < 195 || index > 205 {
		t.Error(said)
	}
}

func TestAdviceOnASeriesWithGapsFillsThemForAStepThatRefusesThem(t *testing.T) {
	air := without(must(nb.Airline().Log().Values()), 50, 53)
	noise := without(must(nb.ARMAProcess(nil, nil).Simulate(200, 1).Values()), 50, 53)
	for _, fit := range []nb.Fit{air.Fit(nb.ARIMA(1, 0, 0)), air.Fit(nb.ARIMA(0, 1, 1)), noise.Fit(nb.ARIMA(0, 1, 1))} {
		said := warningsOf(fit)
		if !strings.Contains(said, "FillGaps().") ||
			strings.Count(said, "Diff(")+strings.Count(said, "Detrend()") != strings.Count(said, "FillGaps().") {
			t.Error(said)
		}
	}
	if _, err := nb.Load(strings.NewReader("year,v\n2001,1\n2002,3\n2003,2\n2005,4\n2006,1\n")).Series().Diff().Values(); err == nil || !strings.Contains(err.Error(), "AutoARIMA()") {
		t.Errorf("skipped times: %v", err)
	}
}

func TestASeriesThatIsNearlyAllMissingIsRefused(t *testing.T) {
	x := airlineLike(-0.6, 0)
	if _, err := without(x, 6, 138).Fit(nb.AutoARIMA()).Forecast(1).Result(); !errors.Is(err, spec.ErrTooShort) {
		t.Errorf("a forecast from 12 of 144 values: %v", err)
	}
	if _, err := without(x, 10, 134).Diagnose().Resamples(39).Result(); !errors.Is(err, spec.ErrTooShort) {
		t.Errorf("a diagnosis of 20 of 144 values: %v", err)
	}
}

func TestEmptyWeekendsAreNamed(t *testing.T) {
	x := airlineLike(-0.6, 0)
	for i := 5; i+1 < len(x); i += 7 {
		x[i], x[i+1] = math.NaN(), math.NaN()
	}
	days, walk := nb.New(x).Sampled(1, "day"), nb.ARIMA(0, 1, 0)
	if said := warningsOf(days.Fit(walk)); strings.Count(said, "weekend") != 1 {
		t.Error(said)
	}
	if said := warningsOf(days.DropMissing().Fit(walk)) + warningsOf(nb.New(x).Fit(walk)); strings.Contains(said, "weekend") {
		t.Error(said)
	}
}

func TestADiagnosisDrawsNoResidualInAGap(t *testing.T) {
	page := saved(t, without(airlineLike(-0.6, 0), 60, 66).Fit(airlineModel).Diagnose().Resamples(39), ".html")
	if !strings.Contains(string(page), strings.Repeat("null,", 6)) {
		t.Error("the residuals have no gap")
	}
}

func TestChoicesOwnUpToAModelThatSeesNoDrift(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(144, 1).Values())
	for says, orders := range map[string]model.Orders{
		"no seasonal part":   {D: 1},
		"a fixed one may do": {D: 1, Q: 1, SeasonalD: 1, SeasonalQ: 1, Period: 12},
	} {
		fit := must(model.Estimate(x, model.ARIMA(orders), model.Options{}))
		if said := strings.Join(view.Choices(series.Data{Values: x}, diagnose.Automatic{Plan: screen.Plan{Season: 12, Drifting: true}}, fit), " "); !strings.Contains(said, says) {
			t.Error(said)
		}
	}
}
