package nb

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/screen"
)

// data is an evaluated [Series]. Copies share the slices, so nothing writes to them.
type data struct {
	name   string
	values []float64
	line   timeline.Line
	taper  spec.Taper

	indexed bool // whether the times are positions among the first values, and not the user's own

	credit   string
	steps    []string // what was done to it, each a short phrase
	warnings []string // sentences that every result on it repeats
}

func (d data) series() Series { return Series{func() (data, error) { return d, nil }} }

// did records a step.
func (d data) did(step string) data {
	d.steps = append(slices.Clip(d.steps), step)
	return d
}

// warn records a warning.
func (d data) warn(warning string) data {
	d.warnings = append(slices.Clip(d.warnings), warning)
	return d
}

// unit is the noun for one unit of time.
func (d data) unit() string { return cmp.Or(d.line.Unit(), "observation") }

// bare reports whether time has no unit and steps by 1.
func (d data) bare() bool { return d.line.Unit() == "" && d.line.Step() == 1 }

// where names value i in a message.
func (d data) where(i int) string {
	if label := d.line.Label(i); label != fmt.Sprint(i) {
		return fmt.Sprintf("%s (index %d)", label, i)
	}
	return fmt.Sprintf("index %d", i)
}

// described is the name with the steps, for an axis.
func (d data) described() string {
	return d.name + onlyIf(len(d.steps) > 0, " ("+strings.Join(d.steps, "; ")+")")
}

// span is the first and last time.
func (d data) span() string { return d.line.Label(0) + " to " + d.line.Label(len(d.values)-1) }

// asNumbers says how Between writes the span, if it is one of dates.
func (d data) asNumbers() string {
	_, dated := d.line.Slice(0, 1).Plot()
	return onlyIf(dated, fmt.Sprintf(", which as decimal years is %.9g to %.9g", d.line.At(0), d.line.At(len(d.values)-1)))
}

// complete refuses a series with a gap in its values or its times. Closing one
// up would shift every frequency, so that is left to the user.
func (d data) complete() error {
	const listed = 3
	var missing []string
	count := 0
	for i, v := range d.values {
		switch {
		case v-v == 0:
		case math.IsInf(v, 0):
			return &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("%s is %v at %s", d.name, v, d.where(i)),
				Cure: "correct that value, or keep a range without it with Between"}
		default:
			if count++; count <= listed {
				missing = append(missing, d.where(i))
			}
		}
	}
	if count == 0 {
		return d.line.Regularity()
	}
	if count > listed {
		missing = append(missing, fmt.Sprintf("and %d more", count-listed))
	}
	return &spec.Error{Kind: spec.ErrNotFinite,
		Cause: fmt.Sprintf("%s has %s (NaN), at %s", d.name, counted(count, "missing value"), strings.Join(missing, ", ")),
		Cure:  "interpolate with FillGaps(), close up with DropMissing(), or keep a whole stretch with Between"}
}

// notesOf says which series an output is about, what was done to them, and whose they are.
func notesOf(about []data) []string {
	var notes, credits []string
	for _, d := range about {
		note := fmt.Sprintf("%s: %s, %s", d.name, counted(len(d.values), "value"), d.span())
		if len(d.steps) > 0 {
			note += " (" + strings.Join(d.steps, "; ") + ")"
		}
		notes = append(notes, note+".")
		if d.credit != "" && !slices.Contains(credits, d.credit) {
			credits = append(credits, d.credit)
		}
	}
	return append(notes, credits...)
}

func warningsOf(about []data) []string {
	var warnings []string
	for _, d := range about {
		for _, w := range d.warnings {
			if !slices.Contains(warnings, w) {
				warnings = append(warnings, w)
			}
		}
	}
	return warnings
}

// driftOf warns of a trend or a unit root in any of the series.
func driftOf(about []data) []string {
	var warnings []string
	for _, d := range about {
		for _, w := range screen.Drift(d.values) {
			warnings = append(warnings, onlyIf(len(about) > 1, d.name+": ")+w)
		}
	}
	return warnings
}

// namesOf lists the series for a title.
func namesOf(about []data) string {
	names := make([]string, len(about))
	for i, d := range about {
		names[i] = d.name
	}
	return listed(names)
}

// distinguish renames series that share a name, by their times or else by number.
func distinguish(about []data) []data {
	out := slices.Clone(about)
	for i, d := range about {
		for j, other := range about {
			if i == j || d.name != other.name {
				continue
			}
			if len(d.values) == 0 || len(other.values) == 0 || d.span() == other.span() {
				out[i].name = fmt.Sprintf("%s %d", d.name, i+1)
				break
			}
			out[i].name = d.name + ", " + d.span()
		}
	}
	return out
}

// sameSampling refuses series whose frequencies do not mean the same.
func sameSampling(about []data) error {
	first := about[0]
	for _, d := range about[1:] {
		if first.bare() {
			first = d // a bare list of values fits any sampling
		}
		if d.bare() {
			continue
		}
		if d.line.Unit() != first.line.Unit() || math.Abs(d.line.Step()/first.line.Step()-1) > 1e-6 {
			return mistake(fmt.Sprintf("%s has a value every %s and %s every %s, so their frequencies do not match",
				first.name, first.line.Interval(), d.name, d.line.Interval()),
				"bring them to one interval, or declare that they share one with Sampled")
		}
	}
	return nil
}
