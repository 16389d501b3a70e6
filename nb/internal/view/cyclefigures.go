package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/cycles"
)

// cyclesFigure is the spectrum over the log of the period, with each cycle labelled.
func cyclesFigure(c series.Cycles) display.Figure {
	d, e := c.Data, c.Overall.Evidence[0]
	if d.LogFrequency == nil {
		d.LogFrequency = new(true)
	}
	figure, raw := evidenceFigure(e, d), e.Curves[0]
	figure.Title, figure.Half = "", false
	figure.X.Min, figure.X.Max = d.Cycles(raw.X[0]), d.Cycles(raw.X[len(raw.X)-1])
	figure.X.Periods = periodTicks(d, raw.X[len(raw.X)-1])
	for _, period := range c.Unseen() {
		figure.Rules = append(figure.Rules, display.Rule{Name: words.Period(period, d.Unit()), At: 1 / period, Dashed: true, Color: cycleColor(len(c.Cycles))})
	}
	figure.Layers[2].Color = display.Red
	if background, threshold := e.Curves[1].Y, e.Curves[2].Y; background != nil {
		figure.Y.Min, figure.Y.Max = floats.Min(background)/30, 3*max(floats.Max(raw.Y), floats.Max(threshold))
	}
	for i, cycle := range c.Cycles {
		color := cycleColor(i)
		marks := display.Layer{Kind: display.Points, Color: color}
		for _, w := range cycle.Waves {
			j, _ := slices.BinarySearch(raw.X, w.Frequency)
			j = min(j, len(raw.X)-1)
			marks.X, marks.Y = append(marks.X, d.Cycles(raw.X[j])), append(marks.Y, raw.Y[j])
		}
		if cycle.Strict {
			figure.Layers = append(figure.Layers, marks)
		} else {
			figure.Spans = append(figure.Spans, display.Span{From: 1 / cycle.Longest, To: 1 / cycle.Shortest, Color: color})
		}
		if i < namedCycles {
			figure.Rules = append(figure.Rules, display.Rule{Name: c.Name(cycle), At: 1 / cycle.Period.Value, Dashed: true, Color: color})
		}
	}
	return figure
}

// cycleColor keeps clear of the background's blue and the threshold's red.
func cycleColor(i int) display.Color {
	return []display.Color{display.Orange, display.Green, display.Purple, display.Sky}[i%4]
}

// clock is the unit in which a period is best read, with its length in the series' unit,
// and how far into a day, week or year the series starts. For any other period that is 0.
func clock(c series.Cycles, cycle cycles.Cycle) (label string, unit, start float64) {
	d := c.Data
	own, name := secondsIn(d.Unit()), d.Unit()
	period, unit := cycle.Period.Value*own, 1.0
	for _, smaller := range []string{"µs", "ms", "second", "minute", "hour", "day", "month", "year"} {
		if size := secondsIn(smaller); 2.5*size <= period {
			name, unit = smaller, size/own
		}
	}
	x, dated := c.Searched().Slice(0, 1).Plot()
	switch calendar := math.Round(c.Calendar(cycle) * own); {
	case dated && calendar == secondsIn("day"):
		return "hour of the day", unit, math.Mod(x[0], calendar) / own
	case dated && calendar == secondsIn("week"):
		return "days from the start of Monday", unit, math.Mod(x[0]+3*secondsIn("day"), calendar) / own // 1970 began on a Thursday
	case calendar == secondsIn("year") && (dated || name == "month" && d.Unit() == "year"):
		return "months from the start of the year", unit, math.Mod(c.Searched().At(0), 1) * calendar / own
	}
	return words.Plural(name) + " into the cycle", unit, 0
}

// foldedFigure lays the turns of the cycle of that rank over each other, on what the strict cycles and the trend leave.
func foldedFigure(c series.Cycles, rest series.Data, rank int) display.Figure {
	cycle := c.Cycles[rank]
	d, period, step := c.Data, cycle.Period.Value, c.Data.Line.Step()
	label, unit, start := clock(c, cycle)
	t, y := c.Folded(rest, cycle)
	// Even times fall on the same few places of a whole period, however slightly the estimate misses it.
	whole, span := step*math.Round(period/step), step*(slices.Max(t)-slices.Min(t))
	if off := math.Abs(whole - period); off <= 3*cycle.Period.StdErr && span*off < period*period/10 {
		period = whole
	}
	values := display.Layer{Name: "values", Kind: display.Points, Color: display.Grey}
	bins := min(max(int(math.Round(period/step)), 4), 96, max(len(t)/6, 12))
	if cycle.Strict { // the values may fall all along a turn, however few each turn has
		bins = max(bins, min(len(t)/8, 32))
	}
	sums := make([][3]float64, bins)
	for i := range t {
		turns := (start + t[i]*step) / period
		phase := max(turns-math.Floor(turns+1e-9), 0)
		v := y[i]
		values.X, values.Y = append(values.X, phase*period/unit), append(values.Y, v)
		sum := &sums[min(int(phase*float64(bins)+1e-6), bins-1)]
		sum[0], sum[1], sum[2] = sum[0]+1, sum[1]+phase*period/unit, sum[2]+v
	}
	shape := display.Layer{Name: "their mean", Color: cycleColor(rank)}
	for _, sum := range sums {
		if sum[0] > 0 {
			shape.X, shape.Y = append(shape.X, sum[1]/sum[0]), append(shape.Y, sum[2]/sum[0])
		}
	}
	return display.Figure{
		Title: "Folded over " + c.Name(cycle), Half: true, Layers: []display.Layer{values, shape},
		X: display.Axis{Label: label}, Y: display.Axis{Label: cmp.Or(words.OnlyIf(len(c.Strict()) > 1, "less trend and other cycles"), "less the trend")},
		Alt: fmt.Sprintf("The values of %s by their place in the cycle of %s, with their mean at each place.", d.Name, c.Name(cycle)),
	}
}

// cyclesOverTime is the series, with what its strict cycles leave of it.
func cyclesOverTime(c series.Cycles, remainder series.Data) display.Figure {
	figure := seriesBeside(c.Data)
	if len(c.Strict()) > 0 {
		rest := seriesFigure(remainder).Layers[0]
		rest.Name, figure.Layers[0].Name, figure.Layers[0].Color = "remainder", "series", display.Grey
		figure.Layers = append(figure.Layers[:1], rest)
	}
	return figure
}
