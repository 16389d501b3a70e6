package nb_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// pumpWith is seconds of a pump at 2 kHz, with a tone of that amplitude at 59 Hz, and another at 157 Hz from 37 s on.
func pumpWith(seconds int, second, third float64, seed uint64) nb.Series {
	noise := must(nb.ARMAProcess([]float64{1.2, -0.6}, nil).Simulate(2000*seconds, seed).Values())
	return generated(len(noise), func(i int) float64 {
		wave := func(hertz float64) float64 { return math.Sin(2*math.Pi*hertz*float64(i)/2000 + float64(seed)) }
		return 0.2*noise[i] + wave(29.5) + second*wave(59) + third*wave(157)*float64(min(i/74000, 1))
	}).Sampled(2000, "second")
}

func TestCompareBandsFindsWhatTheRepairChanged(t *testing.T) {
	before := pumpWith(60, 0.4, 0.3, 1).Named("before")
	for _, seconds := range []int{60, 15} {
		r := must(before.CompareBands(pumpWith(seconds, 0.1, 0, 2).Named("after")).Resamples(199).Result())
		if e := r.Estimates; len(e) != 2 || e[0].Name != "before over after at 59 Hz, in dB" || !strings.Contains(e[1].Name, "at 157 Hz") ||
			!near.Equal(e[0].Value, 12, 2) || !(e[1].Lower > 0) || r.Warnings != nil ||
			!strings.Contains(strings.Join(r.Notes, " "), "The dB at 59 Hz are those of all the power from 5") {
			t.Errorf("%d seconds: %+v, %q", seconds, e, r.Warnings)
		}
	}
}

func TestCompareBandsMeasuresALevelThroughGaps(t *testing.T) {
	red := nb.ARMAProcess([]float64{0.7}, nil)
	x := must(red.Simulate(3000, 1).Values())
	holed := generated(len(x), func(t int) float64 {
		if t%23 == 5 || t > 1000 && t < 1300 {
			return math.NaN()
		}
		return 2 * x[t]
	})
	r := must(holed.CompareBands(red.Simulate(2000, 2)).Resamples(199).Result())
	if e := r.Estimates; len(e) != 1 || !strings.Contains(e[0].Name, "at all frequencies together") ||
		!near.Equal(e[0].Value, 6.02, 3*e[0].StdErr) {
		t.Errorf("twice the spread gives %+v", e)
	}
	if filled := must(holed.FillGaps().CompareBands(red.Simulate(2000, 2)).Resamples(199).Result()); filled.Statistic != r.Statistic {
		t.Errorf("interpolated values move the statistic from %g to %g", r.Statistic, filled.Statistic)
	}
}

func TestCumulatedGapsPointToWhereTheSpectraDiffer(t *testing.T) {
	a, b := pumpWith(2, 1, 0, 1).Named("a"), pumpWith(2, 0, 0, 2).Named("b")
	for _, test := range []nb.CompareTest{a.CompareShape(b), a.CompareSpectrum(b)} {
		text := test.Resamples(199).String()
		if verdict := strings.Split(text, "\n")[1]; strings.HasPrefix(verdict, "Rejected") != regexp.MustCompile(`a has [\d.]+ dB more at 59 Hz\b`).MatchString(verdict) ||
			!strings.Contains(text, "CompareBands(other) weighs") {
			t.Error(text)
		}
	}
	white, red := nb.ARMAProcess(nil, nil).Simulate(8000, 1).Named("white"), nb.ARMAProcess([]float64{0.6}, nil).Simulate(8000, 2).Named("red")
	if text := red.CompareShape(white).Resamples(199).String(); !regexp.MustCompile(`red has [\d.]+ dB more at periods over .* dB less at periods under`).MatchString(text) || strings.Contains(text, "Warning") {
		t.Error(text)
	}
}

func TestCompareBandsDoubtsAWeakRejection(t *testing.T) {
	noise := nb.ARMAProcess(nil, nil)
	test := noise.Simulate(200, 1).CompareBands(noise.Simulate(200, 2).Apply("tripled", func(v float64) float64 { return 3 * v }))
	wantText(t, test.Resamples(39), "Warning: The test rejects too often", "heavier tails", "lasting bursts") // so few leave the evidence weak
	if r := must(test.Result()); !r.Rejected() || r.Warnings != nil {
		t.Errorf("%v, %q", r, r.Warnings)
	}
}
