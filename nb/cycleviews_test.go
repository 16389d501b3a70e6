package nb_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// nightly is a cycle of that many days, seen at a different hour on each of 150 nights.
func nightly(period float64) (times, values []float64) {
	rng := rand.New(rand.NewPCG(1, 2))
	for night := range 150 {
		t := float64(night) + 0.4*rng.Float64()
		times, values = append(times, t), append(values, math.Sin(2*math.Pi*t/period)+0.1*rng.NormFloat64())
	}
	return times, values
}

// drawn returns the picture of a result as SVG.
func drawn(t *testing.T, result interface{ Save(string) error }) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "figure.svg")
	if err := result.Save(path); err != nil {
		t.Fatal(err)
	}
	return string(must(os.ReadFile(path)))
}

func TestAnOutlierThatHidesACycleAtUnevenTimesIsNamed(t *testing.T) {
	times, values := nightly(9)
	values[50] = 500
	s := nb.NewAt(times, values)
	wantPhrases(t, s.Cycles().Resamples(99).String(), "No cycle is found", "says little", "an outlier: 500", "ReplaceOutliers()")
	if periods := must(s.ReplaceOutliers().Cycles().Resamples(99).Periods()); len(periods) == 0 ||
		!near.Relative(periods[0], 9, 0.01) {
		t.Errorf("after the cure: %v", periods)
	}
}

func TestUnevenTimesPointToWhatTakesThem(t *testing.T) {
	s := nb.NewAt(nightly(9))
	wantPhrases(t, s.LjungBox().String(), "unevenly spaced", "Cycles() and Periodogram()")
	got := s.Diagnose().Resamples(99).String()
	if wantPhrases(t, got, "No model was fitted", "Within("); strings.Contains(got, "Periodogram()") {
		t.Errorf("the cycles advise themselves:\n%s", got)
	}
}

func TestACycleFasterThanTheSamplingIsDrawnAndNamed(t *testing.T) {
	s := nb.NewAt(nightly(0.8)).TimeUnit("day")
	wantPhrases(t, drawn(t, s.Cycles().Resamples(99)), ">19.2 hours<", ">6 hours<")
	wantPhrases(t, s.Periodogram().String(), "19.2 hours", "at most its alias")
}

func TestThePeriodNamedIsSaidAndMarked(t *testing.T) {
	noise := nb.ARMAProcess(nil, nil).Simulate(200, 1).Sampled(1, "hour").Cycles()
	wantPhrases(t, noise.At(11).String(), "No cycle of 11 hours is found", "allows for no search")
	wantPhrases(t, drawn(t, noise.At(11)), ">11 hours<")
	wantPhrases(t, noise.At(1).String(), "where the unit is the hour")
}

func TestTheMonthOfAPeakIsNamedInDecimalYears(t *testing.T) {
	wantPhrases(t, nb.New(must(nb.Airline().Log().Values())).Sampled(12, "year").StartingAt(1949).Cycles().Resamples(99).String(), "peaks in July")
}

func TestALongStraightLineIsNotCalledShort(t *testing.T) {
	line := make([]float64, 100)
	for i := range line {
		line[i] = float64(i)
	}
	wantPhrases(t, nb.New(line).Periodogram().String(), "is a straight line")
	wantPhrases(t, nb.New(line[:20]).Periodogram().String(), "too short")
}

func TestAToneIsCuredByRemainder(t *testing.T) {
	for _, period := range []float64{4.4, 13.6, 13.77} {
		tone := nb.New(cycleInNoise(700, 10, period))
		wantPhrases(t, tone.Fit(nb.AR(0)).String()+tone.Fit(nb.AR(1)).String(), "Try Cycles().Remainder()")
		if got := tone.Cycles().Resamples(99).Remainder().Fit(nb.AR(1)).String(); strings.Contains(got, "Warning") {
			t.Errorf("after the cure:\n%s", got)
		}
	}
}

func TestTheBandsOfADiagnosisAreSpoken(t *testing.T) {
	got := nb.New(cycleInNoise(600, 3, 24)).Sampled(1, "hour").Fit(nb.AR(1)).Diagnose().Resamples(99).String()
	_, bands, _ := strings.Cut(got, "Where the fit fails")
	wantPhrases(t, bands, " hours to ", " days ")
}

func TestAYearOfWeeksIsACycleAndNoSeasonOf52(t *testing.T) {
	got := nb.New(cycleInNoise(2000, 5, 365.25/7)).Sampled(1, "week").Diagnose().Resamples(99).String()
	wantPhrases(t, got, "a strict cycle of 1 year", "Cycles().Remainder()")
}

func TestAPeakMayFallBetweenReadings(t *testing.T) {
	file := "time,value\n"
	for i, v := range cycleInNoise(120, 0, 1) {
		file += fmt.Sprintf("2024-01-%02d %02d:00,%g\n", 1+i/4, i%4*6, v+20*math.Cos(2*math.Pi*float64(6*i-15)/24))
	}
	wantPhrases(t, nb.Load(strings.NewReader(file)).Series().Cycles().Resamples(99).String(), "peaks at 15:00")
}

func TestPlainTimesAreNotCalledObservations(t *testing.T) {
	times := make([]float64, 100)
	for i := range times {
		times[i] = 5 * float64(i)
	}
	wantPhrases(t, nb.NewAt(times, cycleInNoise(100, 50, 8)).Cycles().Resamples(99).String(), " of 40 time units")
}
