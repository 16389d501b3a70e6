package nb_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/cycles"
)

func outageFile(name string) nb.File { return nb.Load("testdata/outages/" + name + ".csv") }

// wantOneCycle wants a strict cycle of that period, and no other.
func wantOneCycle(t *testing.T, s nb.Series, period float64) cycles.Result {
	t.Helper()
	r := must(s.Cycles().Resamples(199).Details())
	if len(r.Cycles) != 1 || !r.Cycles[0].Strict ||
		!near.Equal(r.Cycles[0].Period.Value, period, 3.5*r.Cycles[0].Period.StdErr) {
		t.Fatalf("want a cycle of %g, got %+v", period, r.Cycles)
	}
	return r
}

// recordingsAt has 3·sin(2πt/20) in noise, for so many values from each start, with a phase of its own in each.
func recordingsAt(length int, starts ...float64) (times, values []float64) {
	rng := rand.New(rand.NewPCG(0, 0))
	for _, start := range starts {
		phase := 2 * math.Pi * rng.Float64()
		for t := range length {
			times = append(times, start+float64(t))
			values = append(values, 3*math.Sin(2*math.Pi*float64(t)/20+phase)+rng.NormFloat64())
		}
	}
	return times, values
}

// everyCallOn has each call that takes gaps.
func everyCallOn(a, b nb.Series) map[string]nb.Chain {
	return map[string]nb.Chain{
		"Show": a, "Cycles": a.Cycles().Resamples(39), "Periodogram": a.Periodogram(), "Average": a.Average(2, "minute"),
		"Coherence": a.Coherence(b).Resamples(39), "CompareBands": a.CompareBands(b).Resamples(39),
		"CrossCorrelation": a.CrossCorrelation(b).Resamples(39), "Changes": a.Changes().Resamples(39),
		"Spectrogram": a.Spectrogram(), "Fit": a.Fit(nb.ARIMA(1, 0, 0)), "Diagnose": a.Diagnose().Resamples(39),
		"Forecast": a.Fit(nb.ARIMA(1, 0, 0)).Forecast(3), "FillGaps": a.FillGaps(),
	}
}

// cheaply evaluates a chain on a few hundred values over millions of intervals, whose grid would not fit.
func cheaply(t *testing.T, name string, chain nb.Chain) (nb.Page, error) {
	const mostBytes = 200 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	page, err := nb.Evaluate(chain)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > mostBytes {
		t.Errorf("%s allocates %d MB", name, (after.TotalAlloc-before.TotalAlloc)>>20)
	}
	return page, err
}

func TestARowIn1970IsNamedAndHidesNoCycle(t *testing.T) {
	a := outageFile("one-row-in-1970").Column("a")
	r := wantOneCycle(t, a, 24)
	wantPhrases(t, fmt.Sprint(r.Overall.Warnings), "1970-01-01 00:00:00 (line 2)")
	wantPhrases(t, a.Cycles().Resamples(39).String(), "peaks at 06:00", "left out 1 value")
	wantPhrases(t, a.Diagnose().Resamples(39).String(), "a strict cycle of 1 day", "(line 2)")
}

func TestEveryCallNamesAMistypedYearAndRunsOnceItIsCut(t *testing.T) {
	f := outageFile("mistyped-year")
	a, b := f.Column("a"), f.Column("b")
	cure := advice.BetweenDates.With("2024-03-01 00:00:00", "2024-03-01 04:58:00")
	for name, chain := range everyCallOn(a, b) {
		page, err := cheaply(t, name, chain)
		if said := fmt.Sprint(err, page.Report.Warnings); !strings.Contains(said, "2042-03-01") ||
			!strings.Contains(said, "(line 301)") || name != "Average" && !strings.Contains(said, cure.String()) {
			t.Errorf("%s says %s", name, said)
		}
	}
	from, to := cure.Args[0].(string), cure.Args[1].(string)
	for name, chain := range everyCallOn(a.BetweenDates(from, to), b.BetweenDates(from, to)) {
		if page, err := nb.Evaluate(chain); err != nil || page.Advice.Has(advice.StrayTimes) {
			t.Errorf("%s, once cured: %v, %q", name, err, page.Report.Warnings)
		}
	}
}

func TestStraysAreNamedByTheirPlaceInWhatWasGiven(t *testing.T) {
	times, values := recordingsAt(300, 0)
	times[299] = 20000
	wantPhrases(t, fmt.Sprint(wantOneCycle(t, nb.NewAt(times, values), 20).Overall.Warnings),
		"20000 (index 299)", "Between(0, 298)")

	times[7], times[150], times[151] = 1e9+0.4, -5000, -5000
	wantPhrases(t, fmt.Sprint(wantOneCycle(t, nb.NewAt(times, values), 20).Overall.Warnings),
		"4 times are far", "-5000 (index 150), -5000 (index 151), 20000 (index 299), 1000000000.4 (index 7)")

	times, values = recordingsAt(150, 0, 1e6)
	times[40] = 5e5
	between := nb.NewAt(times, values)
	wantPhrases(t, fmt.Sprint(wantOneCycle(t, between, 20).Overall.Warnings), "500000 (index 40)")
	wantPhrases(t, between.Changes().Resamples(39).String(), "500000 (index 40)")
}

func TestAStrayHasNoSayInTheCalendar(t *testing.T) {
	for interval, date := range map[string]func(i int) time.Time{
		"1 month":        func(i int) time.Time { return time.Date(2015, time.Month(i+2), 0, 0, 0, 0, 0, time.UTC) },
		"1 year":         func(i int) time.Time { return time.Date(1960+i, time.December, 31, 0, 0, 0, 0, time.UTC) },
		"1 business day": func(i int) time.Time { return time.Date(2024, 1, 1+i/5*7+i%5, 0, 0, 0, 0, time.UTC) },
	} {
		text := "date,x\n1809-07-16,1\n" // a Sunday
		for i := range 60 {
			text += fmt.Sprintf("%s,%d\n", date(i).Format(time.DateOnly), i*i%7)
		}
		wantPhrases(t, previewOf(loadText(text)), "in steps of "+interval, "1809", "(line 2)")
		if _, err := loadText(text).Series().BetweenDates("1900", "").Diff().Values(); err != nil {
			t.Errorf("%s: %v", interval, err)
		}
	}
}

func TestAUnixTimeOfZeroIsAStrayIn1970(t *testing.T) {
	text := "time,x\n"
	for i := range 40 {
		text += fmt.Sprintf("%d,%d\n", min(1, (i-9)*(i-9))*(1_700_000_000+60*i), i*i%7)
	}
	wantPhrases(t, previewOf(loadText(text)), "in steps of 1 minute", "1970-01-01 00:00:00 (line 11)")
}

func TestEachMemberOfAGroupHasItsOwnStrayLine(t *testing.T) {
	text := "time,host,x\n"
	for i, v := range noiseOf(120, 0) {
		at := 1000 + i/2
		if i >= 118 {
			at = 9000
		}
		text += fmt.Sprintf("%d,%c,%.3f\n", at, 'a'+i%2, v)
	}
	search := func(s nb.Series) nb.Test { return s.Cycles().Resamples(39) }
	for i, member := range must(loadText(text).GroupBy("host").Test(search).Result()).Members {
		line := map[string]string{"a": "(line 120)", "b": "(line 121)"}[member.Name]
		if !strings.Contains(fmt.Sprint(member.Warnings), line) {
			t.Errorf("member %d, %s, warns %q", i, member.Name, member.Warnings)
		}
	}
}

func TestTwoRecordingsAreAnalysedAtTheirOwnInterval(t *testing.T) {
	f := outageFile("two-recordings")
	a, b := f.Column("a"), f.Column("b")
	wantOneCycle(t, a, 20)
	wantPhrases(t, a.Periodogram().String(), "20 minutes")
	wantPhrases(t, a.Diagnose().Resamples(39).String(),
		"a strict cycle of 20 minutes", "Diagnosis of", "separate recordings")
	if r := must(a.Coherence(b).Resamples(99).Result()); !r.Rejected() {
		t.Errorf("the two are not found coherent: %v", r)
	}
	if centres := must(a.Spectrogram().Result()).Centres; centres[len(centres)-1] < 30*1440 {
		t.Errorf("the last window is centred on minute %g", centres[len(centres)-1])
	}
	for h, v := range must(a.Cycles().Resamples(39).Remainder().Fit(nb.ARIMA(0, 0, 0)).Forecast(20).Result()).Values {
		if want := 3 * math.Sin(2*math.Pi*float64(h)/20); !near.Equal(v, want, 0.6) {
			t.Errorf("step %d: the forecast is %g, and the cycle %g", h+1, v, want)
		}
	}
}

func TestRecordingsNeedShareNoGridAndNoPhase(t *testing.T) {
	ten := make([]float64, 10)
	for k := range ten {
		ten[k] = 1e7*float64(k) + 0.37*float64(k*k)
	}
	for _, starts := range [][]float64{{0, 1500}, {0, 1e6 + 0.5, 3e8 + 0.25}, ten} {
		times, values := recordingsAt(600/len(starts), starts...)
		s := nb.NewAt(times, values).TimeUnit("minute")
		if r := wantOneCycle(t, s, 20); r.Separate != len(starts) || !near.Equal(r.Cycles[0].Amplitude.Value, 3, 0.3) {
			t.Errorf("%d recordings give %+v", len(starts), r.Cycles[0].Amplitude)
		}
		rest := must(s.Cycles().Resamples(39).Remainder().Values())
		if most := max(slices.Max(rest), -slices.Min(rest)); !(most < 4) {
			t.Errorf("%d recordings leave a remainder that reaches %g", len(starts), most)
		}
		other := nb.NewAt(times, noiseOf(len(times), 1)).TimeUnit("minute")
		for name, chain := range everyCallOn(s, other) {
			if _, err := cheaply(t, name, chain); (err != nil) != (name == "FillGaps" && len(starts) > 2) {
				t.Errorf("%s of %d recordings: %v", name, len(starts), err)
			}
		}
	}
}

func TestBurstsShowTheirOwnCycleAndOneAcrossThem(t *testing.T) {
	starts := make([]float64, 72)
	for k := range starts {
		starts[k] = 3600 * float64(k)
	}
	times, values := recordingsAt(60, starts...)
	for i, at := range times {
		values[i] += 2 * math.Cos(2*math.Pi*(at-30000)/86400)
	}
	s := nb.NewAt(times, values).TimeUnit("second")
	found := must(s.Cycles().Resamples(99).Details()).Cycles
	if len(found) != 2 || !near.Relative(found[0].Period.Value, 20, 0.01) ||
		!near.Relative(found[1].Period.Value, 86400, 0.01) || !near.Equal(found[1].PeakTime, 30000, 1000) ||
		!near.Equal(found[0].Share, 0.6, 0.05) || !near.Equal(found[1].Share, 0.27, 0.05) {
		t.Fatalf("%+v", found)
	}
	if day := must(s.Cycles().At(86400).Resamples(39).Details()).Cycles; len(day) != 1 {
		t.Errorf("a day that is named gives %+v", day)
	}
}

func TestTimesThatAreUnevenByNatureHaveNoOutages(t *testing.T) {
	rng := rand.New(rand.NewPCG(0, 0))
	var events, seasons, trading []float64
	for i, at := 0, 0.0; i < 780; i++ {
		at += math.Exp(1.5 * rng.NormFloat64())
		events, trading = append(events, at), append(trading, float64((i/390*7+i/78%5)*288+i%78))
	}
	for i := range 60 {
		seasons = append(seasons, float64(365*(i/20)+i%20*4+rng.IntN(4))+0.1*rng.Float64())
	}
	all := map[string][]float64{"events": events, "nights": append(seasons, 2600), "trading": trading}
	for name, times := range all {
		r := must(nb.NewAt(times, noiseOf(len(times), 0)).Cycles().Resamples(39).Details())
		if r.Separate != 0 || r.Overall.Advice.Has(advice.StrayTimes) {
			t.Errorf("%s: %d recordings, %q", name, r.Separate, r.Overall.Warnings)
		}
	}
}

func TestResultsOfRecordingsCountOnlyTheirOwnValues(t *testing.T) {
	times, values := recordingsAt(100, 0, 50_000.4, 90_000)
	s := nb.NewAt(slices.Delete(times, 10, 12), slices.Delete(values, 10, 12))
	wantText(t, s.Changes().Resamples(39), "298 values", "(2 missing values skipped)")
	wantText(t, s.Diagnose().Resamples(39), "Took 3 separate recordings as one series")
	joined := s.DropMissing()
	wantText(t, joined, "closed up over 2 times", "3 recordings joined end to end", "can jump at a join")
	if said := joined.String() + s.Cycles().Resamples(39).String(); strings.Contains(said, "FillGaps") ||
		strings.Contains(said, "uneven") {
		t.Errorf("the recordings are even, and cannot be filled: %s", said)
	}
}

func TestTheCureForASeasonInRecordingsWorks(t *testing.T) {
	s := nb.NewAt(recordingsAt(200, 0, 50_000, 90_000))
	wantText(t, s.Changes().Resamples(39), "Try Cycles().Remainder().")
	if said := s.Cycles().Resamples(39).Remainder().Changes().Resamples(39).String(); strings.Contains(said, "Warning") {
		t.Error(said)
	}
}
