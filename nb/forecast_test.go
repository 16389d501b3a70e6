package nb_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/model"
)

// The values are those of R 4.2.2's arima and predict.
func TestTheAirlineForecast(t *testing.T) {
	r := must(nb.Airline().Log().Fit(nb.ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12)).Forecast(12).Result())
	if r.Times[0] != "1961-01" || r.Times[11] != "1961-12" || !near.Equal(r.Values[0], 450.42, 0.005) ||
		!near.Equal(r.Values[11], 477.24, 0.005) ||
		!near.Equal(r.StdErr[0], 0.0367, 5e-5) || !near.Equal(r.StdErr[11], 0.0816, 5e-5) ||
		!near.Equal(math.Log(r.Upper[11]/r.Values[11])/(1.96*0.0816), 1.05, 0.04) { // R takes the coefficients as known
		t.Errorf("%+v", r)
	}
}

// Each series is a formula that its steps take out whole, and a trace of noise.
func TestForecastUndoesTheStepsInAnyOrder(t *testing.T) {
	season := func(t int) float64 { return []float64{3, -1, 0, 4, -6}[t%5] }
	line := func(t int) float64 { return 50 + 0.5*float64(t) + season(t) }
	growth := func(t int) float64 { return math.Exp(line(t) / 20) }
	curve := func(t int) float64 { return line(t) + 0.01*float64(t*t) }
	type series = nb.Series
	for name, c := range map[string]struct {
		formula func(int) float64
		steps   func(series) series
		next    int // the first time to forecast
		gaps    bool
	}{
		"season, line":    {line, func(s series) series { return s.RemoveSeason(5).Detrend() }, 83, false},
		"line, season":    {line, func(s series) series { return s.Detrend().RemoveSeason(5).Diff() }, 83, false},
		"differences":     {curve, func(s series) series { return s.Diff().SeasonalDiff(5) }, 83, false},
		"line of changes": {curve, func(s series) series { return s.SeasonalDiff(5).Detrend() }, 83, false},
		"logs":            {growth, func(s series) series { return s.Log10().Diff().RemoveSeason(5) }, 83, false},
		"logs of changes": {growth, func(s series) series { return s.SeasonalDiff(5).Log().SeasonalDiff(5) }, 83, false},
		"cut": {growth, func(s series) series {
			return s.Log().Between(2000.2, 2006.3).RemoveSeason(5).Between(2000.5, 2006).Diff().Between(2001, 2005.55)
		}, 67, false},
		"retimed": {line, func(s series) series {
			return s.RemoveSeason(5).Between(2000.2, 2010).Sampled(1, "tick").Detrend().StartingAt(100).Between(102, 160)
		}, 64, false},
		"outliers": {line, func(s series) series { return s.RemoveSeason(5).Detrend().ReplaceOutliers() }, 83, false},
		"filled":   {growth, func(s series) series { return s.Log().RemoveSeason(5).FillGaps().Detrend() }, 82, true},
		"dropped":  {func(t int) float64 { return season(t) }, func(s series) series { return s.RemoveSeason(5).DropMissing() }, 82, true},
		"dropped and retimed": {func(t int) float64 { return season(t) }, func(s series) series {
			return s.RemoveSeason(5).DropMissing().Sampled(1, "tick")
		}, 82, true},
	} {
		rng, x := rand.New(rand.NewPCG(1, 1)), make([]float64, 83)
		for i := range x {
			x[i] = c.formula(i) + 1e-7*rng.NormFloat64()
		}
		if c.gaps {
			x[0], x[31], x[82] = math.NaN(), math.NaN(), math.NaN()
		}
		s := dated(x, func(i int) string {
			if c.gaps && (i == 17 || i == 79) {
				return ""
			}
			return monthOf(i)
		})
		for _, m := range []nb.Model{nb.AR(1), nb.ARIMA(0, 1, 0), nb.TAR(1, 1)} {
			forecast := c.steps(s).Fit(m).Forecast(12)
			r, err := forecast.Result()
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			for h, got := range r.Values {
				if want := c.formula(c.next + h); !near.Equal(got, want, 1e-3) ||
					!(r.Lower[h] < got && got < r.Upper[h]) {
					t.Errorf("%s, %s, step %d: got %g (%g to %g), want %g", name, r.Model, h+1, got, r.Lower[h], r.Upper[h], want)
				}
			}
			if simulated := name == "logs of changes" || r.Model == "TAR(1, 1)"; simulated != (r.Paths > 0) {
				t.Errorf("%s, %s: %d paths", name, r.Model, r.Paths)
			}
			past := must(nb.Evaluate(forecast)).Report.Figures[0].Layers[0].Y
			if !near.Equal(past[len(past)-2], c.formula(c.next-2), 1e-3) {
				t.Errorf("%s: the past is drawn on another scale: %v", name, past)
			}
		}
	}
}

func TestForecastTimes(t *testing.T) {
	x := must(nb.Lynx().Log().Values())[:40]
	every := func(step time.Duration, layout string) nb.Series {
		return dated(x, func(i int) string {
			return time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(i) * step).Format(layout)
		})
	}
	const day = 24 * time.Hour
	for want, s := range map[string]nb.Series{
		"40 41":                 nb.New(x).Diff(),
		"2003-05 2003-06":       dated(x, monthOf),
		"1993-05 1993-06":       nb.New(x).Sampled(12, "year").StartingAt(1990),
		"1983-05 1983-06":       dated(x, func(i int) string { return fmt.Sprintf("%.3f", 1980+float64(i)/12) }).Sampled(12, "year"),
		"2000-Q1 2000-Q2":       nb.New(x).Sampled(4, "year").StartingAt(1990),
		"0.4 0.41":              nb.New(x).Sampled(100, "second"),
		"13.333 13.667":         dated(x, func(i int) string { return fmt.Sprintf("%.3f", float64(i)/3) }),
		"2024-02-10 2024-02-11": every(day, time.DateOnly),
		"2024-10-07 2024-10-14": every(7*day, time.DateOnly),
		"2024-01-01 10:00:00 2024-01-01 10:15:00": every(15*time.Minute, time.DateTime),
		"2024-02-26 2024-02-27":                   dated(x, func(i int) string { return time.Date(2024, 1, 1+i/5*7+i%5, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }),
	} {
		if got := strings.Join(must(s.Fit(nb.AR(1)).Forecast(2).Result()).Times, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAWeeklySeasonOutlivesItsWeekends(t *testing.T) {
	rng, x := rand.New(rand.NewPCG(1, 1)), make([]float64, 67) // from a Monday to a Thursday
	for i := range x {
		if x[i] = float64(i%7) + 1e-6*rng.NormFloat64(); i%7 >= 5 {
			x[i] = math.NaN()
		}
	}
	s := dated(x, func(i int) string { return time.Date(2024, 1, 1+i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }).RemoveSeason(7)
	if got := must(s.DropMissing().Fit(nb.AR(0)).Forecast(3).Values()); !floats.EqualApprox(got, []float64{4, 0, 1}, 1e-4) {
		t.Errorf("Friday to Tuesday are %v", got)
	}
	wantWarnings(t, s.Fit(nb.ARIMA(0, 0, 0)).Forecast(3), "two days of every week are missing", "no value at the same place in the season as 2024-03-09")
}

func TestForecastSaysWhatItCannotUndo(t *testing.T) {
	relative := nb.BeveridgeRaw().Log().RelativeToMean(31)
	forecast := relative.Log().Fit(nb.AR(2)).Forecast(50)
	wantWarnings(t, forecast, "RelativeToMean cannot be undone, so this is a forecast of Beveridge wheat price index (log; in percent of its moving mean over 31 values),")
	if far := must(forecast.Values())[49]; !near.Equal(far, 100, 1) {
		t.Errorf("a percentage settles at %g", far)
	}
	wantWarnings(t, nb.Lynx().Log().Fit(nb.AR(2)).Residuals().Fit(nb.AR(1)).Forecast(2), "Residuals cannot be undone")
	wantWarnings(t, nb.BeveridgeRaw().Fit(nb.AR(1)).Forecast(400),
		"steady level", "longer than the 370 values", "too narrow")
}

func TestForecastRefuses(t *testing.T) {
	lynx := nb.Lynx().Log()
	fit := lynx.Fit(nb.AR(2))
	for want, f := range map[string]nb.Forecast{
		"cannot be 0 steps":     fit.Forecast(0),
		"10001 steps reaches":   fit.Forecast(10_001),
		"further than the":      fit.Forecast(math.MaxInt),
		"write 95% as 0.95":     fit.Forecast(1).Confidence(95),
		"level 0 is not":        fit.Forecast(1).Confidence(0),
		"at most 1000 steps":    lynx.Fit(nb.TAR(2, 2)).Forecast(1001),
		"outgrows every number": lynx.Diff().Diff().Fit(nb.AR(1)).Forecast(5000),
		"cannot be -1 steps":    nb.Fit{}.Forecast(-1),
		"never made":            {},
	} {
		if _, _, err := f.Interval(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestALongForecastIsShortenedOnlyInTheView(t *testing.T) {
	forecast := nb.Lynx().Log().Fit(nb.AR(2)).Forecast(100).Confidence(0.9)
	rows := must(nb.Evaluate(forecast)).Report.Tables[0].Rows
	if csv := string(saved(t, forecast, ".csv")); len(rows) != 18 || rows[17][0] != "2034" || strings.Count(csv, "\n") != 101 {
		t.Errorf("%v\n%s", rows, csv)
	}
	var document struct{ Result model.Forecast }
	if err := json.Unmarshal(saved(t, forecast, ".json"), &document); err != nil || document.Result.Confidence != 0.9 || !slices.Equal(document.Result.Upper, must(forecast.Result()).Upper) {
		t.Errorf("%+v: %v", document, err)
	}
}

func TestForecastIntervalsCover(t *testing.T) {
	const runs, steps = 2000, 24
	type series = nb.Series
	for i, c := range []struct {
		name   string
		summed bool
		value  func(t int, noise float64) float64
		steps  func(series) series
	}{
		{"none", false, func(_ int, v float64) float64 { return v }, func(s series) series { return s }},
		{"Log().Diff()", true, func(t int, v float64) float64 { return math.Exp(0.01*float64(t) + 0.02*v) }, func(s series) series { return s.Log().Diff() }},
		{"Detrend()", false, func(t int, v float64) float64 { return v + 0.1*float64(t) }, series.Detrend},
		{"RemoveSeason(12)", false, func(t int, v float64) float64 { return v + float64(t%12) }, func(s series) series { return s.RemoveSeason(12) }},
		{"RemoveSeason(12).Diff()", true, func(t int, v float64) float64 { return v + float64(t%12) }, func(s series) series { return s.RemoveSeason(12).Diff() }},
	} {
		for n, least := range map[int]float64{60: 89, 240: 92.5} {
			rng, covered := rand.New(rand.NewPCG(uint64(n), uint64(i))), make([]float64, steps)
			for range runs {
				x, noise, sum := make([]float64, n+steps), rng.NormFloat64(), 0.0
				for t := range x {
					noise = 0.5*noise + rng.NormFloat64()
					if sum += noise; !c.summed {
						sum = noise
					}
					x[t] = c.value(t, sum)
				}
				r := must(c.steps(nb.New(x[:n])).Fit(nb.AR(1)).Forecast(steps).Result())
				for h, v := range x[n:] {
					if r.Lower[h] <= v && v <= r.Upper[h] {
						covered[h] += 100.0 / runs
					}
				}
			}
			shown := []float64{covered[0], covered[11], covered[23]}
			if t.Logf("%s, %d values: %.1f", c.name, n, shown); slices.Min(shown) < least || slices.Max(shown) > 97.5 {
				t.Fail()
			}
		}
	}
}
