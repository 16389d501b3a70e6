package series

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// filter is a step that multiplied the spectrum by a gain, and so may have made a peak (Slutsky 1937).
type filter struct {
	name string // as the subject of a sentence
	gain func(lambda float64) float64
}

func (d Data) filtered(name string, gain func(float64) float64) Data {
	d.filters = append(slices.Clip(d.filters), filter{name, gain})
	return d
}

// LessMovingMean records that a centred mean over so many values was taken off, or divided out.
func (d Data) LessMovingMean(window int) Data {
	w := float64(window)
	return d.filtered(fmt.Sprintf("Taking off the moving mean over %d values", window), func(lambda float64) float64 {
		left := 1 - math.Sin(w*lambda/2)/(w*math.Sin(lambda/2))
		return left * left
	})
}

// Cycles are those that were found in a series.
type Cycles struct {
	cycles.Result
	Data      Data
	Positions []float64 // of its values, in sampling intervals
	Named     float64   // the period that alone was tested, or 0
}

// calendar returns the lengths of an hour, a day, a week and a year in the unit of the series, if it has them.
func (d Data) calendar() (periods []float64) {
	if d.Line.Unit() == "business day" {
		return []float64{5}
	}
	if unit, ok := words.Seconds(d.Line.Unit()); ok {
		for _, name := range []string{"hour", "day", "week", "year"} {
			length, _ := words.Seconds(name)
			periods = append(periods, length/unit)
		}
	}
	return periods
}

// FindCycles searches the values that were observed. It sets the options that the series itself knows.
func (d Data) FindCycles(ctx context.Context, opts cycles.Options) (c Cycles, err error) {
	if len(d.Values) == 0 {
		return c, spec.Check(nil, 32)
	}
	if _, err := d.scattered(); err != nil {
		return c, err
	}
	c = Cycles{Data: d, Named: opts.Period, Positions: d.Line.Exact(cmp.Or(opts.Period, opts.Shortest, math.Inf(1)) < 2*d.Line.Step())}
	opts.Times, opts.Interval, opts.Calendar = c.Positions, d.Line.Step(), d.calendar()
	var steps []string
	for _, f := range d.filters {
		earlier := opts.Gain
		if steps, opts.Gain = append(steps, f.name), f.gain; earlier != nil {
			opts.Gain = func(lambda float64) float64 { return earlier(lambda) * f.gain(lambda) }
		}
	}
	observed := d.Observed()
	if c.Result, err = cycles.Find(ctx, observed.Values, opts); err != nil {
		if refusal, ok := errors.AsType[*spec.Error](err); ok && strings.HasSuffix(refusal.Cure, "unit of time") {
			refusal.Cure += ", the " + d.Unit()
		}
		return Cycles{}, err
	}
	r := &c.Overall
	r.Warnings, r.Notes = slices.Concat(observed.Warnings, r.Warnings), Notes([]Data{d})
	for _, cycle := range c.Cycles {
		if cycle.Induced {
			r.Warnings = append(r.Warnings, fmt.Sprintf("%s could have made the peak at %s: it is not significant once that step's effect on the spectrum is divided out. "+
				"Cycles needs no such step, so look at the series without it.", anyOf(steps), c.Name(cycle)))
		}
		if cycle.Aliases != nil {
			var others []string
			for _, period := range cycle.Aliases {
				others = append(others, words.Period(period, d.Unit()))
			}
			r.Warnings = append(r.Warnings, fmt.Sprintf("At these times %s cannot be told from %s. Values at other times would settle it, or Within can rule out what you know to be impossible.",
				c.Name(cycle), words.Listed(others)))
		}
	}
	return c, nil
}

// anyOf joins the names of steps as one subject. Their gains are divided out together, so none is singled out.
func anyOf(steps []string) string {
	subject := steps[0]
	for i, step := range steps {
		if !slices.Contains(steps[:i], step) && i > 0 {
			subject += " or " + strings.ToLower(step[:1]) + step[1:]
		}
	}
	return subject
}

// Calendar returns the hour, day, week or year that a cycle's period cannot be told from, or else 0.
func (c Cycles) Calendar(cycle cycles.Cycle) float64 {
	for _, period := range c.Data.calendar() {
		if off := math.Abs(cycle.Period.Value - period); off <= min(max(3*cycle.Period.StdErr, period/500), period/20) {
			return period
		}
	}
	return 0
}

// Name is the period of a cycle as people say it.
func (c Cycles) Name(cycle cycles.Cycle) string {
	if period := c.Calendar(cycle); period > 0 {
		return words.Period(period, c.Data.Unit())
	}
	return words.Period(cycle.Period.Value, c.Data.Unit())
}

// Strict returns the cycles that keep in step.
func (c Cycles) Strict() []cycles.Cycle {
	return slices.DeleteFunc(slices.Clone(c.Cycles), func(cycle cycles.Cycle) bool { return !cycle.Strict })
}

// Remainder returns the series without its strict cycles.
func (c Cycles) Remainder() Data {
	var all cycles.Cycle
	var names []string
	for _, cycle := range c.Strict() {
		all.Waves, names = append(all.Waves, cycle.Waves...), append(names, c.Name(cycle))
	}
	d := c.Data
	if names == nil {
		return d.Did("no strict cycle to remove")
	}
	rest := make([]float64, len(d.Values))
	for i, v := range d.Values {
		rest[i] = v - all.At(c.Positions[i])
	}
	if d.filled != nil {
		d.filled.Refill(rest) // a straight line across a gap had no cycle in it
	}
	// The waves are about as unsure as a season with as many coefficients.
	step := model.Step{Period: min(2*len(all.Waves), len(rest)/2), Length: len(rest)}
	d = d.less(rest, "Remainder", step, func(slot int) float64 { return all.At(float64(slot)) })
	return d.Did(words.OnlyIf(len(names) == 1, "cycle") + words.OnlyIf(len(names) > 1, "cycles") + " of " + words.Listed(names) + " removed")
}

// Outliers warns of those among what the cycles leave. They do not make a false cycle, but may hide a true one.
func (c Cycles) Outliers() []string {
	rest := c.Remainder().Observed()
	if grid, err := rest.Gridded(); err == nil { // uneven times are taken as consecutive, as ReplaceOutliers takes them
		rest = grid
	}
	subject := rest.Subject(nil)
	subject.Source = new(subject) // which may have missing values, where Values may not
	subject.Values = slices.DeleteFunc(slices.Clone(subject.Values), math.IsNaN)
	return screen.Warnings(screen.Claim{AnySpectrum: true, Passed: true}, subject)
}
