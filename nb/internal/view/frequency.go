package view

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/decide"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// frequencyInWords writes a frequency with its period. The one that people would say comes first.
func frequencyInWords(d series.Data, lambda float64) string {
	period := words.Duration(1/d.Cycles(lambda), d.Unit())
	if spoken := d.Period(lambda); spoken != period {
		return fmt.Sprintf("%s (a period of %s)", spoken, period)
	}
	if secondsIn(d.Unit()) == 1 {
		return fmt.Sprintf("a period of %s (%s Hz)", period, words.Rounded(d.Cycles(lambda)))
	}
	return fmt.Sprintf("a period of %s (%s per %s)", period, words.Amount(d.Cycles(lambda), "cycle"), d.Unit())
}

// frequencyAxis is the even axis of all frequencies. [evidenceFigure] may make it logarithmic.
func frequencyAxis(d series.Data) display.Axis {
	axis := display.Axis{
		Label: "frequency (cycles per " + d.Unit() + ")", Period: "period (" + words.Plural(d.Unit()) + ")",
		Max: d.Cycles(math.Pi), Periods: periodTicks(d, math.Pi),
	}
	if secondsIn(d.Unit()) == 1 {
		axis.Label = "frequency (Hz)"
	}
	return axis
}

// secondsIn is the length of a unit of time, or 0 if it is no clock's or calendar's.
func secondsIn(unit string) float64 {
	length, _ := words.Seconds(unit)
	return length
}

// roundPeriods are the lengths of time that make good ticks, in three ranks.
var roundPeriods = [...][]struct {
	unit   string
	counts []float64
}{
	{{"day", []float64{1}}, {"year", []float64{1, 10, 100}}, {"week", []float64{1}}, {"hour", []float64{1}}, {"minute", []float64{1}},
		{"second", []float64{1}}, {"ms", []float64{1, 10, 100}}, {"µs", []float64{1, 10, 100}}},
	{{"month", []float64{6, 3, 1}}, {"hour", []float64{12, 6}}, {"minute", []float64{15, 5}}, {"second", []float64{10}}},
	{{"year", []float64{2, 5}}, {"month", []float64{2, 4}}, {"day", []float64{2, 30, 100, 3, 4, 14}}, {"hour", []float64{2, 3, 4, 8, 18}},
		{"minute", []float64{2, 30, 10, 3, 4}}, {"second", []float64{2, 5, 30, 3, 4}}, {"ms", []float64{2, 5, 20, 50, 200, 500, 3, 30}}, {"µs", []float64{2, 5, 20, 50, 200, 500}}},
}

// periodTicks names the round periods, up to a frequency in radians, of a series that is sampled
// by the clock or the calendar. One sampled in whole years has no use for another unit, and keeps its numbers.
func periodTicks(d series.Data, highest float64) (ticks []display.Tick) {
	unit := secondsIn(d.Unit())
	step := unit * d.Line.Step()
	if unit == 0 || step >= secondsIn("year") {
		return nil
	}
	for _, rank := range roundPeriods {
		for _, round := range rank {
			for _, count := range round.counts {
				length := count * secondsIn(round.unit)
				// Days are for series that count in less than months, and months for the rest.
				monthly := unit >= secondsIn("month")
				if length*highest > 1.999*math.Pi*step && (round.unit != "month" || monthly) && (round.unit != "day" || !monthly) {
					ticks = append(ticks, display.Tick{At: unit / length, Label: words.Amount(count, round.unit)})
				}
			}
		}
	}
	return ticks
}

// logFrequency reports whether the frequency axes of a series are logarithmic.
func logFrequency(d series.Data) bool {
	if d.LogFrequency != nil {
		return *d.LogFrequency
	}
	s, err := d.Periodogram()
	return err == nil && decide.Crowded(s)
}

// forLogAxis redraws the straight lines that start at frequency 0, which a
// logarithmic axis would lose. They then start where the other curves do.
func forLogAxis(curves []spec.Curve) []spec.Curve {
	lowest := math.Pi
	for _, c := range curves {
		if i := slices.IndexFunc(c.X, func(x float64) bool { return x > 0 }); i >= 0 {
			lowest = min(lowest, c.X[i])
		}
	}
	curves = slices.Clone(curves)
	for i, c := range curves {
		if len(c.X) != 2 || c.X[0] != 0 || c.X[1] <= lowest {
			continue
		}
		x := floats.LogSpan(make([]float64, 50), lowest, c.X[1])
		along := func(ends []float64) (y []float64) {
			for j := 0; ends != nil && j < len(x); j++ {
				y = append(y, ends[0]+(ends[1]-ends[0])*x[j]/c.X[1])
			}
			return y
		}
		curves[i].X, curves[i].Y, curves[i].Lower, curves[i].Upper = x, along(c.Y), along(c.Lower), along(c.Upper)
	}
	return curves
}
