package nb_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// clocked is a series from a file, whose value i is i and lies so many steps after a start.
func clocked(start string, step time.Duration, n int, keep func(i int, t time.Time) bool) nb.Series {
	rows := []string{"time,v"}
	for i := range n {
		if t := must(time.Parse("2006-01-02 15:04", start)).Add(time.Duration(i) * step); keep == nil || keep(i, t) {
			rows = append(rows, fmt.Sprintf("%s,%d", t.Format("2006-01-02 15:04:05.999"), i))
		}
	}
	return loadText(strings.Join(rows, "\n")).Series()
}

const day = 24 * time.Hour

func onWeekdays(_ int, t time.Time) bool { return t.Weekday()%6 != 0 }

func wantValues(t *testing.T, s nb.Series, want ...float64) {
	t.Helper()
	if got, err := s.Values(); err != nil || !floats.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func TestBetweenDatesTakesWholePeriods(t *testing.T) {
	hours := clocked("2024-02-28 00:00", time.Hour, 96, nil)
	for dates, want := range map[[2]string][2]float64{
		{"2024-02-29", "2024-02-29"}: {24, 47}, {"", "2024-02"}: {0, 47}, {"2024-03", ""}: {48, 95}, {"2024-Q1", "2024"}: {0, 95},
		{"2024-02-28 05:00", "2024-02-28T07:00:00"}: {5, 7},
	} {
		if x := must(hours.BetweenDates(dates[0], dates[1]).Values()); x[0] != want[0] || x[len(x)-1] != want[1] {
			t.Errorf("%q keeps %v", dates, x)
		}
	}
	wantValues(t, nb.Airline().BetweenDates("1949-02", "1949-Q1"), 118, 132)
	wantValues(t, nb.New(must(nb.Airline().Values())).Sampled(12, "year").StartingAt(1949).BetweenDates("1949-02", "1949-Q1"), 118, 132)
	wantValues(t, nb.Lynx().BetweenDates("1821", "1822"), 269, 321)
	wantPhrases(t, hours.BetweenDates("2024-03", "").String(), "kept from 2024-03 to the end")
	wantPhrases(t, hours.BetweenDates("2025", "2026").String(), "no value from 2025 to 2026", "2024-02-28")
	wantPhrases(t, hours.BetweenDates("01/03/2024", "").String(), `"01/03/2024" is not a date`)
	wantPhrases(t, nb.New([]float64{1, 2}).BetweenDates("2024", "").String(), "no dates", "Between")
}

func TestTheAdviceForSkippedDatesCanBeFollowed(t *testing.T) {
	for _, step := range []time.Duration{day, time.Minute, 250 * time.Millisecond} {
		s := clocked("2026-03-08 00:00", step, 100, func(i int, _ time.Time) bool { return i != 10 && i != 61 })
		_, advice, _ := strings.Cut(s.LjungBox().String(), "BetweenDates")
		var from, to string
		must(fmt.Sscanf(advice, "(%q, %q)", &from, &to))
		if x := must(s.BetweenDates(from, to).Values()); len(x) != 50 || x[0] != 11 {
			t.Errorf("%s keeps %v", advice, x)
		}
	}
}

func TestAverage(t *testing.T) {
	hours := clocked("2024-03-01 12:00", time.Hour, 72, nil).Average(1, "day")
	wantValues(t, hours, 23.5, 47.5)
	wantPhrases(t, hours.String(), "2024-03-02 to 2024-03-03", "averaged over 1 day; 2 partial intervals left out")

	outage := clocked("2024-03-01 00:00", time.Hour, 120, func(i int, _ time.Time) bool { return i < 30 || i > 80 }).Average(1, "day")
	wantPhrases(t, outage.String(), "1 time is skipped (2024-03-03)", "leave 1 of the means of v with under half of the usual 24")

	days := clocked("2024-01-01 00:00", day, 366, nil)
	wantValues(t, days.BetweenDates("", "2024-03").Average(1, "month"), 15, 45, 75)
	wantPhrases(t, days.Average(1, "quarter").String(), "2024-Q1 to 2024-Q4")
	wantPhrases(t, days.BetweenDates("2024-01-04", "").Average(1, "week").String(), "51 values, 2024-01-08 to 2024-12-23")
	wantValues(t, clocked("2024-01-01 00:00", day, 14, onWeekdays).Average(1, "weeks"), 2, 9)
	must(clocked("2024-01-01 00:00", time.Hour, 2400, onWeekdays).Average(1, "day").LjungBox().Result())

	wantValues(t, nb.Airline().Average(1, "year").Between(1949, 1949), 1520.0/12)
	wantValues(t, nb.New(must(nb.Airline().Values())).Sampled(12, "year").StartingAt(1949).Average(1, "quarter").BetweenDates("1949-Q2", "1949-Q2"), 385.0/3)
	wantValues(t, nb.New([]float64{1, 3, math.NaN(), 5, math.NaN(), math.NaN(), 9}).Average(2, ""), 2, 5, math.NaN())
	wantValues(t, generated(1000, func(t int) float64 { return float64(t) }).Sampled(1, "kHz").Average(500, "ms"), 249.5, 749.5)

	for says, s := range map[string]nb.Series{
		"longer than the interval": nb.Airline().Average(1, "day"), "no whole number of days": days.Average(36, "hour"), "no unit of time": days.Average(1, "moon"),
		"not a positive number": days.Average(0, "day"), "no whole interval": days.Average(10, "year"), "cannot be turned into days": nb.New([]float64{1, 2}).Average(1, "day"),
	} {
		wantPhrases(t, s.String(), says)
	}
}

func TestTheAdviceToAverageCuresRepeatedTimes(t *testing.T) {
	for _, times := range [][4]string{{"2024-01-05", "2024-01-08", "2024-01-09", "2024-01-10"}, {"2024-01", "2024-02", "2024-03", "2024-04"},
		{"10:00:01", "10:00:02", "10:00:03", "10:00:04"}, {"0.1", "0.2", "0.3", "0.4"}, {"2024-01-05 10:10", "2024-01-05 10:25", "2024-01-05 10:40", "2024-01-05 10:55"}} {
		s := loadText(fmt.Sprintf("time,v\n%s,1\n%s,2\n%[2]s,4\n%s,7\n%s,5\n", times[0], times[1], times[2], times[3])).Column("v")
		_, advice, _ := strings.Cut(s.LjungBox().String(), "Average")
		var length float64
		var unit string
		must(fmt.Sscanf(advice, "(%g, %q)", &length, &unit))
		wantValues(t, s.Average(length, unit), 1, 3, 7, 5)
		must(s.Average(length, unit).LjungBox().Result())
	}
}

func TestPlusAndMinusPairByTime(t *testing.T) {
	early, late := clocked("2024-03-01 00:00", day, 6, nil), clocked("2024-03-04 00:00", day, 6, nil).Named("late")
	wantValues(t, early.Plus(late), 3, 5, 7)
	wantValues(t, early.Minus(late), 3, 3, 3)
	wantPhrases(t, early.Minus(late).String(), "2024-03-04 to 2024-03-06", "minus late", "3 values before", "3 values after")
	wantPhrases(t, early.Plus(nb.Airline()).String(), "do not match")

	// What is left of a series that was taken off itself is rounding, and no data.
	third := nb.Lynx().Apply("thirds", func(v float64) float64 { return v / 3 })
	wantPhrases(t, nb.Lynx().Minus(third.Plus(third).Plus(third)).LjungBox().String(), "error")
}

func TestStepsFillGapsAgainFromWhatWasObserved(t *testing.T) {
	nan := math.NaN()
	a, b := nb.New([]float64{1, 101, nan, 3, 54, 5}).FillGaps(), nb.New([]float64{0, 100, -70, 0, 50, 0})
	wantValues(t, a.Minus(b), 1, 1, 2, 3, 4, 5)
	wantValues(t, nb.New([]float64{2, nan, nan, nan, 6, 10}).FillGaps().Average(2, ""), 2, 5, 8)

	x := must(nb.ARMAProcess(nil, nil).Simulate(400, 1).Values())
	for i := 2; i < 390; i += 10 {
		x[i], x[i+1] = nan, nan
	}
	holed := nb.New(x).FillGaps()
	for _, s := range []nb.Series{holed.Plus(nb.ARMAProcess(nil, nil).Simulate(400, 2)), holed.Average(2, ""), holed.Apply("half", func(v float64) float64 { return v / 2 })} {
		if r := must(s.GLR().Resamples(19).Result()); r.Scheme == "" {
			t.Errorf("the replicates have no gaps: %q", r.Notes)
		}
	}
}

func TestApply(t *testing.T) {
	s := nb.New([]float64{4, math.NaN(), -1, 9}).Sampled(4, "year").StartingAt(2000)
	wantValues(t, s.Apply("square root", math.Sqrt), 2, math.NaN(), math.NaN(), 3)
	wantPhrases(t, s.Apply("square root", math.Sqrt).String(), "2000-Q1 to 2000-Q4", "passed through square root, which left 1 value missing")
	wantPhrases(t, s.Apply("pole", func(v float64) float64 { return 1 / (v - 9) }).String(), "pole turns the value 9 of Series at 2000-Q4")
	wantPhrases(t, s.Apply("mine", func(v float64) float64 { return make([]float64, 5)[int(v)] }).String(), "mine panicked on the value -1")
	wantPhrases(t, s.Apply("none", nil).String(), "is nil")
}

func TestAForecastSaysWhichEverydayStepsItCannotUndo(t *testing.T) {
	air := nb.Airline()
	for _, c := range []struct {
		series  nb.Series
		barrier string
		least   float64 // of the forecast
	}{
		{air.Apply("root", math.Sqrt), "Apply", 15}, {air.Log().Average(1, "quarter"), "Average", 5}, {air.Plus(air.Log()), "Plus", 300},
		{air.Average(1, "quarter").Log(), "", 300}, {air.Plus(air).Log(), "", 600},
	} {
		r := must(c.series.Fit(nb.ARIMA(0, 1, 0)).Forecast(1).Result())
		stopped, _, _ := strings.Cut(strings.Join(r.Warnings, " ")+" ", " cannot be undone, so")
		if c.barrier != "" && stopped != c.barrier || c.barrier == "" && !strings.HasSuffix(stopped, " ") ||
			!near.Between(r.Values[0], c.least, 2*c.least) || r.Times[0][:5] != "1961-" {
			t.Errorf("%s: %v for %v, with %q", r.Scale, r.Values, r.Times, r.Warnings)
		}
	}
}

func TestSampledKeepsDatesAndKnowsHertz(t *testing.T) {
	market := clocked("2024-01-01 00:00", day, 366, onWeekdays).Apply("wave", func(v float64) float64 { return math.Sin(v) })
	wantPhrases(t, market.Sampled(252, "year").String(), "2024-01-01 to 2024-12-31")
	wantPhrases(t, must(nb.Evaluate(market.Sampled(252, "year").Periodogram())).Report.Figures[0].X.Label, "per year")
	wantPhrases(t, market.Sampled(252, "year").Log10().String(), "at 2024-01-01")
	if got := must(market.Diff().Sampled(252, "year").Fit(nb.AR(1)).Forecast(1).Result()).Times; got[0] != "2025-01-01" {
		t.Errorf("the forecast is for %v", got)
	}
	coarse := loadText("time,v\n2024-03-01 10:00:00,1\n2024-03-01 10:00:00,2\n2024-03-01 10:00:01,4\n2024-03-01 10:00:01,3\n").Series()
	wantPhrases(t, coarse.Sampled(2, "Hz").String(), "2024-03-01 10:00:00 to 2024-03-01 10:00:01.5")
	wantPhrases(t, nb.Airline().Sampled(4, "year").String(), "1949-01 to 1984-10", "dates spaced 3 months apart")
	if got := must(nb.New([]float64{1, 2}).Sampled(2, "kHz").Times()); got[1] != 0.0005 {
		t.Errorf("the times are %v", got)
	}
	wantPhrases(t, nb.New([]float64{1, 1, -1}).Sampled(12, "year").StartingAt(1960).Log().String(), "at 1960-03")
}

func TestGapsAreDrawnAsGaps(t *testing.T) {
	s := clocked("2024-03-01 00:00", time.Hour, 12, func(i int, _ time.Time) bool { return i != 3 && i != 4 && i != 6 })
	layers := func(s nb.Series) []display.Layer { return must(nb.Evaluate(s)).Report.Figures[0].Layers }
	drawn := layers(s)
	if got := fmt.Sprint(drawn[0].Y); got != "[0 1 2 NaN 5 NaN 7 8 9 10 11]" || !slices.IsSorted(drawn[0].X) || !slices.Equal(drawn[1].Y, []float64{5}) {
		t.Errorf("drew %+v", drawn)
	}
	if drawn = layers(s.FillGaps()); fmt.Sprint(drawn[1].Name, drawn[1].Y) != "interpolated[NaN NaN 2 3 4 5 6 7 NaN NaN NaN NaN]" {
		t.Errorf("drew %+v", drawn)
	}
	if drawn = layers(s.DropMissing()); len(drawn[0].Y) != 9 {
		t.Errorf("drew %+v", drawn)
	}
}
