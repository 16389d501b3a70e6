package nb_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb"
)

// cycleInNoise is n values of a sinusoid in unit white noise.
func cycleInNoise(n int, amplitude, period float64) []float64 {
	x := must(nb.ARMAProcess(nil, nil).Simulate(n, 1).Values())
	for t := range x {
		x[t] += amplitude * math.Sin(2*math.Pi*float64(t)/period)
	}
	return x
}

func TestAPeriodogramTakesGaps(t *testing.T) {
	x := cycleInNoise(24*20, 3, 24)
	var times, kept []float64
	for i := range x {
		if i > 100 && i < 160 || i%7 == 3 && i < 400 {
			x[i] = math.NaN()
		} else {
			times, kept = append(times, float64(i)), append(kept, x[i])
		}
	}
	holed, skipping := nb.New(x).Sampled(1, "hour"), nb.NewAt(times, kept).TimeUnit("hour")
	if a, b := must(holed.Periodogram().Smoothed()), must(skipping.Periodogram().Smoothed()); !floats.EqualApprox(a.Upper, b.Upper, 1e-9) {
		t.Error("a missing value and a skipped time give different spectra")
	}
	wantPhrases(t, holed.Periodogram().String(), "1 day", "Lomb-Scargle")
	for _, setting := range []func(nb.Periodogram) nb.Periodogram{
		nb.Periodogram.LocalLikelihood, func(p nb.Periodogram) nb.Periodogram { return p.With(nb.AR(1)) },
		func(p nb.Periodogram) nb.Periodogram { return p.Welch(0) }, func(p nb.Periodogram) nb.Periodogram { return p.Multitaper(0) },
	} {
		wantPhrases(t, setting(holed.Periodogram()).String(), "has gaps or uneven times", "FillGaps()")
		must(nb.Evaluate(setting(holed.FillGaps().Periodogram())))
	}
	x[5] = math.Inf(1)
	wantPhrases(t, nb.New(x).Periodogram().String(), "+Inf at index 5")
}

func TestWelchAndMultitaperAreShownAndSaved(t *testing.T) {
	hum := nb.New(cycleInNoise(1000, 2, 8)).Sampled(400, "second").Periodogram()
	wantPhrases(t, hum.Multitaper(5).String(), "finds 1 sinusoid", "50 Hz", "NW = 3")
	wantPhrases(t, hum.Welch(100).String(), "19 segments of 100 values")
	wantPhrases(t, hum.Welch(100).Bandwidth(0.1).String(), "leave out Bandwidth")
	wantPhrases(t, hum.Multitaper(-1).String(), "give from 3 to 100")
	path := filepath.Join(t.TempDir(), "welch.csv")
	if err := hum.Welch(100).With(nb.AR(2)).Save(path); err != nil {
		t.Fatal(err)
	}
	if rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(path)))), "\n"); len(rows) != 51 || !strings.Contains(rows[0], "second,Welch,lower,upper,AR(2)") {
		t.Errorf("%d rows under %q", len(rows), rows[0])
	}
}

func TestTheFrequencyAxis(t *testing.T) {
	slow, fast := nb.New(cycleInNoise(10_000, 0.3, 1440)).Sampled(1, "minute"), nb.New(cycleInNoise(10_000, 3, 8)).Sampled(400, "second")
	for i, c := range []struct {
		chain nb.Chain
		want  display.Scale
	}{
		{slow.Periodogram(), display.Log}, {slow.Fit(nb.AR(1)), display.Log}, {slow.LogFrequency(false).Periodogram(), display.Linear},
		{fast.Periodogram(), display.Linear}, {fast.LogFrequency(true).Diff().Fit(nb.AR(1)).Residuals().Periodogram(), display.Log},
		{nb.BeveridgeRaw().Periodogram(), display.Linear}, {nb.Sunspots().LogFrequency(true).Fit(nb.AR(2)).GoodnessOfFit().Resamples(19), display.Log},
	} {
		figures := slices.DeleteFunc(must(nb.Evaluate(c.chain)).Report.Figures, func(f display.Figure) bool { return f.X.Period == "" })
		if len(figures) == 0 {
			t.Errorf("case %d has no spectrum", i)
		}
		for _, f := range figures {
			lost := slices.ContainsFunc(f.Layers, func(l display.Layer) bool { return len(l.X) == 2 && l.X[0] == 0 })
			if f.X.Scale != c.want || c.want == display.Log && lost {
				t.Errorf("case %d, %q: the scale is %d, and a line starts at 0: %v", i, f.Title, f.X.Scale, lost)
			}
		}
	}
	if axis := must(nb.Evaluate(fast.Periodogram())).Report.Figures[0].X; axis.Label != "frequency (Hz)" {
		t.Errorf("the axis is %q", axis.Label)
	}
	path := filepath.Join(t.TempDir(), "slow.svg")
	if err := slow.Periodogram().Save(path); err != nil {
		t.Fatal(err)
	}
	wantPhrases(t, string(must(os.ReadFile(path))), ">1 hour<", ">15 minutes<")
}
