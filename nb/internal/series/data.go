package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Data is an evaluated series. Copies share the slices, so nothing writes to them.
type Data struct {
	Name   string
	File   string // the name of the file that it was loaded from, if any
	Values []float64
	Line   timeline.Line
	Taper  spec.Taper

	LogFrequency *bool // whether frequency axes are logarithmic; nil leaves it to the values

	whole *Data // the series that a model made this one from, if it did; the History is then that one's

	Indexed bool // whether the times are positions among the first values, and not the user's own

	Credits  []string // whose data they are
	History  History
	Warnings advice.List // those that every result on it repeats
}

// Warn records a warning.
func (d Data) Warn(w advice.Warning, cures ...advice.Cure) Data {
	d.Warnings = append(slices.Clip(d.Warnings), w.Offer(cures...))
	return d
}

// Unit is the noun for one unit of time. Plain numbers count observations only if they go up by 1.
func (d Data) Unit() string {
	return cmp.Or(d.Line.Unit(), words.OnlyIf(d.Line.Len() > 1 && d.Line.Step() != 1, "time unit"), "observation")
}

// Where names value i in a message.
func (d Data) Where(i int) string {
	if label := d.Line.Brief(i); label != fmt.Sprint(i) {
		return fmt.Sprintf("%s (index %d)", label, i)
	}
	return fmt.Sprintf("index %d", i)
}

// Span is the first and last time.
func (d Data) Span() string { return d.Line.Brief(0) + " to " + d.Line.Brief(len(d.Values)-1) }

// Cycles converts a frequency from radians per observation to cycles per unit of time.
func (d Data) Cycles(lambda float64) float64 { return lambda / (2 * math.Pi * d.Line.Step()) }

// Period writes the period of a frequency as people say it: "1 day", "29.5 Hz".
func (d Data) Period(lambda float64) string { return words.Period(1/d.Cycles(lambda), d.Unit()) }

// LongestSeason is [timeline.LongestSeason].
const LongestSeason = timeline.LongestSeason

// Season is that of the times. See [timeline.Line.Season].
func (d Data) Season() int { return d.Line.Season() }
