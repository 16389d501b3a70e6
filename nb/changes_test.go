package nb_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// stepped is a yearly series from 1800, whose level rises by that much in 1920.
func stepped(height float64) nb.Series {
	noise := must(nb.ARMAProcess(nil, nil).Simulate(200, 0).Values())
	return generated(200, func(t int) float64 { return 10 + noise[t] + height*float64(t/120) }).Sampled(1, "year").StartingAt(1800)
}

func ExampleSeries_Changes() {
	x, _ := nb.ARMAProcess([]float64{0.5}, nil).Simulate(300, 0).Values()
	for t := 200; t < len(x); t++ {
		x[t] += 8
	}
	fmt.Println(nb.New(x).StartingAt(1700).Changes().Times())
	// Output: [1900] <nil>
}

func TestThePumpChangesOnceAt157Hz(t *testing.T) {
	noise := must(nb.ARMAProcess([]float64{1.2, -0.6}, nil).Simulate(120_000, 0).Values())
	changes := generated(len(noise), func(t int) float64 {
		angle := 2 * math.Pi * float64(t) / 2000
		return 0.2*noise[t] + math.Sin(29.5*angle) + 0.4*math.Sin(59*angle) + 0.3*float64(t/74_000)*math.Sin(157*angle)
	}).Sampled(2000, "second").Changes().Resamples(199)
	if times := must(changes.Times()); len(times) != 1 || !near.Equal(times[0], 37, 0.5) {
		t.Errorf("the changes are at %v", times)
	}
	report := must(nb.Evaluate(changes)).Report
	if !strings.HasSuffix(report.Verdict, "dB more at 157 Hz.") || strings.Count(report.Verdict, "dB") != 1 {
		t.Error(report.Verdict)
	}
	if f := report.Figures[0]; f.Heat == nil || len(f.Rules) != 1 || !near.Equal(f.Layers[0].Y[0], 157, 1) {
		t.Errorf("the spectrogram has the marks %+v and %+v", f.Rules, f.Layers)
	}
}

func TestChangesSeesSkippedAndFilledTimesAsGaps(t *testing.T) {
	x, times := must(stepped(6).Values()), must(stepped(6).Times())
	skipped := nb.NewAt(slices.Concat(times[:40], times[70:]), slices.Concat(x[:40], x[70:]))
	copy(x[40:70], slices.Repeat([]float64{math.NaN()}, 30))
	marked := nb.NewAt(times, x)
	want := must(marked.Changes().Result())
	for name, s := range map[string]nb.Series{"marked": marked, "skipped": skipped, "filled": marked.FillGaps()} {
		if r := must(s.Changes().Result()); r.Statistic != want.Statistic || len(r.Estimates) != 1 || r.Estimates[0].Value != 1920 || len(r.Warnings) > 0 {
			t.Errorf("%s: %v, %+v, %v", name, r, r.Estimates, r.Warnings)
		}
		if spectra := must(s.Spectrogram().Result()); spectra.Density[slices.Index(spectra.Centres, 55)] != nil {
			t.Errorf("%s: the spectrogram has no gap", name)
		}
	}
}

func TestChangesDoubtsAPassOnAWanderingSeries(t *testing.T) {
	if said := nb.Stocks().At(0).Log().Changes().Resamples(199).String(); !strings.Contains(said, "does not keep a steady level") {
		t.Error(said)
	}
	if r := must(nb.Sunspots().Changes().Result()); r.Rejected() || len(r.Warnings) > 0 || len(r.Estimates) > 0 {
		t.Errorf("%v, %v", r, r.Warnings)
	}
}

func TestDiagnoseMentionsAChange(t *testing.T) {
	for height, want := range map[float64]bool{0: false, 6: true} {
		for _, d := range []nb.Diagnosis{stepped(height).Diagnose(), stepped(height).Fit(nb.AR(1)).Diagnose()} {
			if said := d.Resamples(39).String(); strings.Contains(said, "changes at about 1920 (level)") != want {
				t.Errorf("a step of %g: %s", height, said)
			}
		}
	}
}

func TestChangesAndSpectrogramSave(t *testing.T) {
	for _, c := range []struct {
		save        func(string) error
		name, holds string
	}{
		{stepped(6).Changes().Save, "a.csv", ",1920,1920,1920,level,"},
		{stepped(0).Changes().Save, "b.csv", ",,,,,,,,,,\n"},
		{stepped(6).Changes().Save, "c.json", `"At": 120`},
		{stepped(6).Spectrogram().Window(20).Save, "d.csv", "\n1810,0.3141592653589793,0.05,"},
		{stepped(6).Spectrogram().Window(20).Save, "e.json", `"Window": 20`},
		{stepped(6).Spectrogram().Save, "f.svg", "<image"},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		if err := c.save(path); err != nil {
			t.Fatal(err)
		}
		if text := string(must(os.ReadFile(path))); !strings.Contains(text, c.holds) {
			t.Errorf("%s lacks %q: %.300s", c.name, c.holds, text)
		}
	}
}

func TestChangesInAStudy(t *testing.T) {
	r := must(nb.ARMAProcess([]float64{0.5}, nil).Study().Lengths(128).Runs(200).
		Test("Changes", func(s nb.Series) nb.Test { return s.Changes().Resamples(39) }).Result())
	if rate := r.Rates[0]; rate.Trials != 200 || rate.Rate == 0 || !(rate.Rate <= 0.1) {
		t.Errorf("%+v", rate)
	}
}

func TestChangesAndSpectrogramRefuseClearly(t *testing.T) {
	x := must(stepped(0).Values())
	uneven := nb.NewAt(must(generated(200, func(t int) float64 { return math.Pow(float64(t), 1.5) }).Values()), x)
	for says, chain := range map[string]nb.Chain{
		"39 of the 40 values":          nb.New(x[:39]).Changes(),
		"0 is not a number of resampl": nb.New(x).Changes().Resamples(0),
		"never made":                   nb.ChangesTest{},
		"FillGaps()":                   uneven.Changes(),
		"too short for one window":     nb.New(x).Spectrogram().Window(256),
		"0 is not a number of values":  nb.New(x).Spectrogram().Hop(0),
		"start from nb.New":            nb.Spectrogram{},
	} {
		if _, err := nb.Evaluate(chain); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestChangesTellsOfASeasonThatCanHideAStep(t *testing.T) {
	noise := must(nb.ARMAProcess(nil, nil).Simulate(6000, 0).Values())
	seasonal := func(n int) nb.Series {
		return generated(n, func(t int) float64 { return noise[t] + 10*math.Sin(math.Pi*float64(t)/6) })
	}
	wantText(t, seasonal(120).Changes().Resamples(99), "says little", "can hide a small step", "RemoveSeason(12)")
	for _, s := range []nb.Series{seasonal(120).RemoveSeason(12), seasonal(6000)} {
		if r := must(s.Changes().Resamples(99).Result()); r.Warnings != nil {
			t.Error(r.Warnings)
		}
	}
}

func TestChangesSaysWhatItMayHaveMistaken(t *testing.T) {
	// 39 resamples leave the evidence weak.
	wantText(t, stepped(6).Changes().Resamples(39), "Warning: A spread that swings slowly", "In fewer than 256 values")
	wantText(t, stepped(6).Changes().Resamples(199), "\nA spread that swings slowly")
	wantText(t, generated(200, func(t int) float64 { return float64(t) }).Changes().Resamples(199), "Warning: The series has next to no noise")
}

func TestAStuckSensorLosesItsSpread(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(500, 0).Values())
	x[299] = 3
	for i := 300; i < len(x); i++ {
		x[i] = -1e-4
	}
	said := nb.New(x).Changes().Resamples(199).String()
	if !strings.Contains(said, "the spread (standard deviation) fell") || strings.Contains(said, "dB") || strings.Contains(said, "to -0.0") {
		t.Error(said)
	}
}

func TestASpreadThatDiesAwayIsNotCalledSteady(t *testing.T) {
	noise := must(nb.ARMAProcess(nil, nil).Simulate(200, 0).Values())
	dying := generated(200, func(t int) float64 { return noise[t] * math.Exp(-float64(t)/70) })
	wantText(t, dying.Changes().Resamples(199), "No sudden change is found", "Warning: The spread grows or dies away")
}
