package series

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Cycles are those that were found in a series.
type Cycles struct {
	cycles.Result
	Data      Data
	Positions []float64 // of its values, in sampling intervals
	Named     []float64 // the periods that alone were tested, if any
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
	c = Cycles{Data: d}
	shortest := cmp.Or(opts.Shortest, math.Inf(1))
	if opts.Period > 0 {
		c.Named = append([]float64{opts.Period}, opts.Others...)
		shortest = slices.Min(c.Named)
	}
	c.Positions = d.Line.Exact(shortest < 2*d.Line.Step())
	opts.Times, opts.Interval, opts.Calendar = c.Positions, d.Line.Step(), d.calendar()
	var steps []string
	for _, f := range d.History.filters() {
		earlier := opts.Gain
		if steps, opts.Gain = append(steps, f.name), f.gain; earlier != nil {
			opts.Gain = func(lambda float64) float64 { return earlier(lambda) * f.gain(lambda) }
		}
	}
	if c.Result, err = cycles.Find(ctx, d.Observed().Values, opts); err != nil {
		if refusal, ok := errors.AsType[*spec.Error](err); ok && refusal.Kind == spec.ErrArgument && !math.IsInf(shortest, 1) {
			refusal.Cause += ", where the unit is the " + d.Unit()
		}
		return Cycles{}, err
	}
	c.Overall.Advice, c.Overall.Warnings = c.Overall.Advice.With(c.doubts(steps)...)
	if c.Overall.Notes = Notes([]Data{d}); c.Named != nil && opts.Shortest > 0 {
		c.Overall.Notes = append(c.Overall.Notes, "Only what At names was tested, so there was no search for Within to bound.")
	}
	return c, nil
}

// doubts warns of the cycles that those steps could have made, and of those with aliases.
func (c Cycles) doubts(steps []string) (doubts advice.List) {
	if induced := slices.DeleteFunc(slices.Clone(c.Cycles), func(cycle cycles.Cycle) bool { return !cycle.Induced }); len(induced) > 0 {
		doubts = append(doubts, advice.Warn(advice.Induced,
			"%s could have made the peak at %s: it is not significant once that step's effect on the spectrum is divided out.",
			anyOf(steps), words.Few(induced, 3, "", c.Name)).Offer(advice.Try("Cycles needs no such step, so look at the series without it.")))
	}
	for _, cycle := range c.Cycles {
		if cycle.Aliases != nil {
			doubts = append(doubts, advice.Warn(advice.Aliased, "At these times %s cannot be told from %s.", c.Name(cycle), c.Data.Periods(cycle.Aliases)).
				Offer(advice.Try("Values at other times would settle it."),
					advice.Try("If you know which periods are possible, give their range to Within.")))
		}
	}
	return doubts
}

// Periods lists periods in the unit of the series as alternatives, as people say them.
func (d Data) Periods(periods []float64) string {
	var said []string
	for _, period := range periods {
		said = append(said, words.Period(period, d.Unit()))
	}
	return strings.Join(said, " or ")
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

// Names has that of each cycle.
func (c Cycles) Names(all []cycles.Cycle) (names []string) {
	for _, cycle := range all {
		names = append(names, c.Name(cycle))
	}
	return names
}

// Unseen returns the periods that were named, and have no cycle.
func (c Cycles) Unseen() (periods []float64) {
	for _, period := range c.Named {
		if !slices.ContainsFunc(c.Cycles, func(cycle cycles.Cycle) bool { return math.Abs(cycle.Period.Value/period-1) < 1e-9 }) {
			periods = append(periods, period)
		}
	}
	return periods
}

// Strict returns the cycles that keep in step.
func (c Cycles) Strict() []cycles.Cycle {
	return slices.DeleteFunc(slices.Clone(c.Cycles), func(cycle cycles.Cycle) bool { return !cycle.Strict })
}

// Remainder returns the series without its strict cycles.
func (c Cycles) Remainder() Data {
	var all cycles.Cycle
	for _, cycle := range c.Strict() {
		all.Waves = append(all.Waves, cycle.Waves...)
	}
	d, names := c.Data, c.Names(c.Strict())
	if names == nil {
		return d.took(Step{Call: advice.Remainder.With(), Said: "no strict cycle to remove"})
	}
	rest := make([]float64, len(d.Values))
	for i, v := range d.Values {
		rest[i] = v - all.At(c.Positions[i])
	}
	if filled := d.History.filled(); filled != nil {
		filled.Refill(rest) // a straight line across a gap had no cycle in it
	}
	// The waves are about as unsure as a season with as many coefficients.
	unsure := model.Step{Period: min(2*len(all.Waves), len(rest)/2), Length: len(rest)}
	step := scaling(advice.Remainder.With(), "cycle"+words.OnlyIf(len(names) > 1, "s")+" of "+words.Listed(names)+" removed")
	return d.less(rest, step, unsure, func(slot int) float64 { return all.At(float64(slot)) })
}

// Warned returns the cycles with all their warnings. Those of outliers among what the cycles leave are
// added if asked for. They do not make a false cycle, but may hide a true one.
func (c Cycles) Warned(outliers bool) Cycles {
	found := c.Overall.Advice
	if outliers {
		found = append(slices.Clip(found), c.outliers()...)
	}
	c.Overall.Advice, c.Overall.Warnings = c.Data.Observed().Warnings.With(found...)
	return c
}

// outliers quotes each as the series has it, with its cycles.
func (c Cycles) outliers() advice.List {
	whole, rest := c.Data.Observed(), c.Remainder().Observed()
	if grid, err := rest.Gridded(); err == nil { // uneven times are taken as consecutive, as ReplaceOutliers takes them
		rest = grid
		whole, _ = whole.Gridded()
	}
	source := rest.screened() // which may have missing values, where the Values of a series may not
	source.Taken = floats.SubTo(make([]float64, len(rest.Values)), whole.Values, rest.Values)
	present := screen.Series{Values: slices.DeleteFunc(slices.Clone(rest.Values), math.IsNaN), Source: &source}
	found := Subject{Series: []Data{whole}}.onScale(screen.Find(screen.Claim{AnySpectrum: true, Passed: true}, nil, present))
	return Subject{Series: []Data{rest}, Given: &c.Data}.Advise(found)
}
