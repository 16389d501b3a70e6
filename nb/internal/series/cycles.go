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
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/nb/internal/timeline"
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
	Positions []float64 // of its values, in sampling intervals from that at Start
	Named     []float64 // the periods that alone were tested, if any

	// If it has outages, only these stretches were searched, and so many values between or beyond them were not.
	Recordings    []timeline.Stretch
	Strays, Start int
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
	if d.infinite() {
		return c, d.Complete()
	}
	c = Cycles{Data: d}
	shortest := cmp.Or(opts.Shortest, math.Inf(1))
	if opts.Period > 0 {
		c.Named = append([]float64{opts.Period}, opts.Others...)
		shortest = slices.Min(c.Named)
	}
	c.Positions = d.Line.Exact(shortest < 2*d.Line.Step())
	opts.Interval, opts.Calendar = d.Line.Step(), d.calendar()
	values, err := c.recorded(&opts)
	if err != nil {
		return Cycles{}, err
	}
	var steps []string
	for _, f := range d.History.filters() {
		earlier := opts.Gain
		if steps, opts.Gain = append(steps, f.name), f.gain; earlier != nil {
			opts.Gain = func(lambda float64) float64 { return earlier(lambda) * f.gain(lambda) }
		}
	}
	if c.Result, err = cycles.Find(ctx, values, opts); err != nil {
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

// recorded returns the values to search, and sets their times and where each recording starts. Strays are left out,
// whether their times or missing values make them so. The positions then count from the first value that is kept.
func (c *Cycles) recorded(opts *cycles.Options) (values []float64, err error) {
	observed := c.Data.Observed().Values
	var present []int
	for i, v := range observed {
		if !math.IsNaN(v) {
			present = append(present, i)
		}
	}
	if present == nil || rows(c.Data.Line, present).Stretches() == nil && c.Data.Line.Stretches() == nil {
		opts.Times = c.Positions
		_, err := c.Data.scattered()
		return observed, err
	}
	line := rows(c.Data.Line, present)
	c.Recordings, c.Strays = line.Recordings(), len(present)
	c.Start = present[c.Recordings[0].First]
	floats.AddConst(-c.Positions[c.Start], c.Positions)
	for k, r := range c.Recordings {
		if err := line.Slice(r.First, r.End).Repeats(); err != nil {
			return nil, err
		}
		if c.Strays -= r.End - r.First; k > 0 {
			opts.Restarts = append(opts.Restarts, len(values))
		}
		for _, i := range present[r.First:r.End] {
			values, opts.Times = append(values, observed[i]), append(opts.Times, c.Positions[i])
		}
		c.Recordings[k].First, c.Recordings[k].End = present[r.First], present[r.End-1]+1
	}
	return values, nil
}

// Searched is the times that were searched, from the first on. The times of peaks count from there.
func (c Cycles) Searched() timeline.Line { return c.Data.Line.Slice(c.Start, len(c.Data.Values)) }

// Uneven reports whether any of the times that were searched lie off the grid of their recording.
func (c Cycles) Uneven() bool {
	return slices.ContainsFunc(c.stretches(), func(r timeline.Stretch) bool {
		_, err := c.Data.Line.Slice(r.First, r.End).Slots()
		return err != nil
	})
}

// stretches are those that were searched.
func (c Cycles) stretches() []timeline.Stretch {
	if c.Recordings == nil {
		return []timeline.Stretch{{End: len(c.Data.Values)}}
	}
	return c.Recordings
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

// sum returns the strict cycles as one.
func (c Cycles) sum() (all cycles.Cycle) {
	var slow []cycles.Wave // those that go on through the outages
	for _, cycle := range c.Strict() {
		if all.Waves = append(all.Waves, cycle.Waves...); cycle.Recordings == nil {
			slow = append(slow, cycle.Waves...)
		}
		for k, r := range cycle.Recordings {
			if k == len(all.Recordings) {
				all.Recordings = append(all.Recordings, cycles.Recording{Start: r.Start})
			}
			all.Recordings[k].Waves = append(all.Recordings[k].Waves, r.Waves...)
		}
	}
	for k := range all.Recordings {
		all.Recordings[k].Waves = append(all.Recordings[k].Waves, slow...)
	}
	return all
}

// Remainder returns the series without its strict cycles.
func (c Cycles) Remainder() Data {
	all := c.sum()
	d, names := c.Data, c.Names(c.Strict())
	if names == nil {
		return d.took(Step{Call: advice.Remainder.With(), Said: "no strict cycle to remove"})
	}
	rest := make([]float64, len(d.Values))
	for i, v := range d.Values {
		rest[i] = v - all.At(c.Positions[i])
	}
	// A forecast goes by slots, which keep step with the positions from the last recording on.
	last := len(rest) - 1
	shift := 0.0
	if slots, err := d.Line.Slots(); err == nil && c.Recordings != nil {
		shift = c.Positions[last] - float64(slots[last])
	}
	if filled := d.History.filled(); filled != nil {
		filled.Refill(rest) // a straight line across a gap had no cycle in it
	}
	// The waves are about as unsure as a season with as many coefficients.
	unsure := model.Step{Period: min(2*len(all.Waves), len(rest)/2), Length: len(rest)}
	step := scaling(advice.Remainder.With(), "cycle"+words.OnlyIf(len(names) > 1, "s")+" of "+words.Listed(names)+" removed")
	return d.less(rest, step, unsure, func(slot int) float64 { return all.At(float64(slot) + shift) })
}

// Folded returns the positions and the values by which to fold a cycle: itself, on what the strict cycles and the
// trend leave. Recordings with a phase of their own are moved onto the first turns, so that their peaks agree.
func (c Cycles) Folded(remainder Data, cycle cycles.Cycle) (t, y []float64) {
	values := remainder.Observed().Values
	var moves []float64
	for k, r := range c.stretches() {
		from, move := len(t), 0.0
		if k < len(cycle.Recordings) {
			own, turn := cycle.Recordings[k].Waves[0], 2*math.Pi/cycle.Waves[0].Frequency
			move = (cycle.Waves[0].Phase - own.Phase) / own.Frequency
			move -= turn * math.Floor((c.Positions[r.First]+move)/turn)
		}
		for i := r.First; i < r.End; i++ {
			if !math.IsNaN(values[i]) {
				t, y, moves = append(t, c.Positions[i]), append(y, values[i]), append(moves, move)
			}
		}
		if cycle.Period.Value < c.span()*c.Data.Line.Step() && c.Separate > 0 {
			copy(y[from:], transform.LessLine(t[from:], y[from:]))
		}
	}
	y = transform.LessLine(t, y)
	for i := range t {
		y[i], t[i] = y[i]+cycle.At(t[i]), t[i]+moves[i]
	}
	return t, y
}

// Warned returns the cycles with all their warnings. Those of outliers among what the cycles leave are
// added if asked for. They do not make a false cycle, but may hide a true one.
func (c Cycles) Warned(outliers bool) Cycles {
	found := c.Overall.Advice
	if outliers {
		found = append(slices.Clip(found), c.outliers()...)
	}
	c.Overall.Advice, c.Overall.Warnings = c.Data.Observed().Warnings.Union(c.Data.Strays()).With(found...)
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
