package nb_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// requestRate is four weeks of minutes with a day, a week, a job every quarter of an hour and two outages.
func requestRate() nb.Series {
	x := must(nb.ARMAProcess([]float64{0.7}, nil).Simulate(40320, 0).Values())
	for t := range x {
		wave := func(period float64) float64 { return math.Sin(2 * math.Pi * float64(t) / period) }
		if x[t] = 500 + 15*x[t] + 200*wave(1440) + 60*wave(720) + 80*wave(10080); t%15 == 0 {
			x[t] += 120
		}
		if t >= 9000 && t < 9090 || t >= 25000 && t < 25360 {
			x[t] = math.NaN()
		}
	}
	return nb.New(x).Sampled(1, "minute")
}

func TestTheServerHasADayAWeekAndAQuarterOfAnHour(t *testing.T) {
	search := requestRate().Cycles().Resamples(199)
	found := must(search.Details()).Cycles
	if len(found) != 3 || len(found[0].Waves) < 2 {
		t.Fatalf("%+v", found)
	}
	for i, want := range [][2]float64{{1440, 200}, {10080, 80}, {15, 16}} {
		if c := found[i]; !c.Strict || !near.Relative(c.Period.Value, want[0], 0.005) ||
			!near.Relative(c.Amplitude.Value, want[1], 0.05) {
			t.Errorf("want %v, got %+v", want, c)
		}
	}
	if !near.Relative(found[0].Waves[1].Amplitude, 60, 0.05) || !near.Relative(found[2].Swing, 120, 0.05) {
		t.Errorf("the half day is %+v, and the job adds %g", found[0].Waves[1], found[2].Swing)
	}
	rest := search.Remainder()
	if fit := must(rest.Fit(nb.ARIMA(1, 0, 0)).Result()); !near.Relative(fit.Coefficients[0].Value, 0.7, 0.03) ||
		!near.Relative(fit.Variance, 225, 0.03) {
		t.Errorf("what is left is %+v", fit)
	}
}

func TestTheLynxAndTheSunspotsAreBroadRhythms(t *testing.T) {
	for _, c := range []struct {
		series nb.Series
		period float64
	}{{nb.Lynx(), 9.6}, {nb.Lynx().Log(), 9.6}, {nb.Sunspots(), 11}} {
		search := c.series.Cycles()
		if periods := must(search.Periods()); len(periods) != 1 || !near.Relative(periods[0], c.period, 0.03) ||
			!strings.Contains(search.String(), "broad rhythm") {
			t.Error(search)
		}
		if !slices.Equal(must(search.Remainder().Values()), must(c.series.Values())) {
			t.Error("Remainder took off a rhythm")
		}
	}
}

func TestAPeakThatAStepMadeIsWarnedOf(t *testing.T) {
	for _, s := range []nb.Series{nb.Beveridge(), nb.BeveridgeRaw().RelativeToMean(31), nb.BeveridgeRaw().Log().Diff()} {
		if r := must(s.Cycles().Result()); !r.Rejected() || !strings.Contains(strings.Join(r.Warnings, ""), "could have made") {
			t.Errorf("%v: %q", r, r.Warnings)
		}
	}
	wantPhrases(t, nb.Beveridge().Diff().Cycles().String(), "Taking off the moving mean over 31 values or differencing could have made")
	if r := must(nb.BeveridgeRaw().Log().Cycles().Result()); r.Rejected() {
		t.Errorf("without the step: %v", r)
	}
	if r := must(nb.Airline().Log().Diff().Cycles().Result()); !r.Rejected() || strings.Contains(strings.Join(r.Warnings, ""), "could have made") {
		t.Errorf("a real season, differenced: %v, %q", r, r.Warnings)
	}
}

func TestAForecastOfTheRemainderHasTheCyclesBack(t *testing.T) {
	signal := func(t int) float64 { return 10 * math.Sin(2*math.Pi*float64(t)/17.3) }
	x := must(nb.ARMAProcess(nil, nil).Simulate(400, 0).Values())
	for t := range x {
		x[t] += signal(t)
	}
	for h, v := range must(nb.New(x).Cycles().Remainder().Fit(nb.AR(0)).Forecast(30).Values()) {
		if !near.Equal(v, signal(400+h), 1) {
			t.Fatalf("step %d is %g, and the cycle %g", h+1, v, signal(400+h))
		}
	}
}

func TestUnevenTimesInAnyOrder(t *testing.T) {
	noise := must(nb.ARMAProcess(nil, nil).Simulate(400, 0).Values())
	var times, values []float64
	for i := range 200 {
		at := 100 * math.Erf(noise[i]/math.Sqrt2)
		times, values = append(times, at), append(values, 2*math.Cos(2*math.Pi*at/3.3)+noise[200+i])
	}
	s := nb.NewAt(times, values).TimeUnit("day")
	if periods := must(s.Cycles().Periods()); len(periods) == 0 || !near.Relative(periods[0], 3.3, 0.005) {
		t.Errorf("got %v", periods)
	}
	if got := s.Diagnose().String(); !strings.Contains(got, "3.3 days") || !strings.Contains(got, "No model was fitted") {
		t.Error(got)
	}
	for _, bad := range []nb.Series{nb.NewAt(times[1:], values), nb.NewAt([]float64{math.NaN()}, []float64{1}), nb.NewAt(append(times, times[0]), append(values, 1)), nb.NewAt(nil, nil)} {
		if _, err := bad.Cycles().Periods(); err == nil {
			t.Error("no error")
		}
	}
}

func TestADiagnosisNamesADailyCycleFirst(t *testing.T) {
	s := nb.Load("testdata/files/daily-cycle.csv").Series()
	if got := s.Diagnose().Resamples(99).String(); !strings.Contains(got, "\nThe series has a strict cycle of 1 day.") || strings.Contains(got, "less variance") {
		t.Error(got)
	}
	path := filepath.Join(t.TempDir(), "cycles.csv")
	if err := s.Cycles().Save(path); err != nil || !strings.Contains(string(must(os.ReadFile(path))), "1,1,strict,23.9") {
		t.Errorf("%v: %s", err, must(os.ReadFile(path)))
	}
}

func TestThePeriodogramNamesOnlyRealPeaks(t *testing.T) {
	named := 0
	for seed := range uint64(40) {
		if !strings.Contains(nb.ARMAProcess([]float64{0.5}, nil).Simulate(100, seed).Periodogram().String(), "No peak") {
			named++
		}
	}
	if got := nb.Lynx().Periodogram().String(); named > 6 || !strings.Contains(got, "9.63 years") {
		t.Errorf("%d of 40 series of noise have a peak named, and the lynx:\n%s", named, got)
	}
}

// The peak is faint, so its interval spans many readings. None of those is a mere slope of the background.
func TestTheIntervalOfAFaintPeakStaysNearIt(t *testing.T) {
	hump := must(nb.Beveridge().Cycles().Details()).Cycles[0].Period
	if !(hump.Lower >= hump.Value/2 && hump.Lower < 15.3 && 15.3 < hump.Upper && hump.Upper <= 2*hump.Value) {
		t.Errorf("Beveridge's 15.3 years against %+v", hump)
	}
}
