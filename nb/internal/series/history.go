package series

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/resample"
)

// History is the one record of what was done to a series, earliest first. Its
// notes, its label, the way back for a forecast, what replicates must go
// through and the Go that repeats it are all read from that.
type History []Step

// Step is one entry of a history. Each part may be missing.
type Step struct {
	Call  advice.Call // that took it; none if it came with another, or the library took it by itself
	Said  string      // a short phrase for the notes
	Label string      // what it adds to the name of the series, if it changes what the values mean

	back    *stage // how a forecast undoes it
	rebases bool   // the values are on a scale of their own, and a forecast goes no further back
	barrier bool   // that is not the scale of the data

	filter *filter
	season func(transform.Removal) transform.Removal // what it makes of a season that was taken off

	refills bool           // from here on, what rests on interpolation is
	filled  *resample.Gaps // this, which is nil for nothing
}

// filter is how a step multiplied the spectrum, by which it may have made a peak (Slutsky 1937).
type filter struct {
	name string // as the subject of a sentence
	gain func(lambda float64) float64
}

// scaling is a step that changes what the values mean, and is named alike in notes and labels.
func scaling(call advice.Call, said string) Step { return Step{Call: call, Said: said, Label: said} }

func (d Data) took(s Step) Data {
	d.History = append(slices.Clip(d.History), s)
	return d
}

// Did records what only the notes need to know.
func (d Data) Did(said string) Data { return d.took(Step{Said: said}) }

// collect returns that part of each step which has it.
func collect[T any](h History, part func(Step) (T, bool)) (parts []T) {
	for _, s := range h {
		if p, has := part(s); has {
			parts = append(parts, p)
		}
	}
	return parts
}

// Said returns the phrases for the notes.
func (h History) Said() []string {
	return collect(h, func(s Step) (string, bool) { return s.Said, s.Said != "" })
}

// Calls returns those that took the steps.
func (h History) Calls() []advice.Call {
	return collect(h, func(s Step) (advice.Call, bool) { return s.Call, s.Call.Method != "" })
}

// Describe returns a name with the steps that set the scale of the values.
func (h History) Describe(name string) string {
	labels := collect(h, func(s Step) (string, bool) { return s.Label, s.Label != "" })
	return name + words.OnlyIf(labels != nil, " ("+strings.Join(labels, "; ")+")")
}

// Has reports whether a step was taken by one of those methods.
func (h History) Has(methods ...advice.Method) bool {
	return slices.ContainsFunc(h, func(s Step) bool { return slices.Contains(methods, s.Call.Method) })
}

// split returns the steps up to the last of a kind, and those after it.
func (h History) split(is func(Step) bool) (upTo, after History) {
	end := len(h)
	for end > 0 && !is(h[end-1]) {
		end--
	}
	return h[:end], h[end:]
}

// last returns the last step of a kind, or the zero one.
func (h History) last(is func(Step) bool) Step {
	if upTo, _ := h.split(is); len(upTo) > 0 {
		return upTo[len(upTo)-1]
	}
	return Step{}
}

// rescaled reports whether logarithms were taken, or would now mean nothing.
func (h History) rescaled() bool {
	return h.Has(advice.Log, advice.Log10, advice.Diff, advice.SeasonalDiff, advice.Detrend, advice.RelativeToMean, advice.RemoveSeason, advice.Apply)
}

// filters are those that still shape the spectrum. Means over longer intervals have another.
func (h History) filters() []*filter {
	_, since := h.split(func(s Step) bool { return s.Call.Method == advice.Average })
	return collect(since, func(s Step) (*filter, bool) { return s.filter, s.filter != nil })
}

// filled returns the values that rest on interpolation, or nil.
func (h History) filled() *resample.Gaps {
	return h.last(func(s Step) bool { return s.refills }).filled
}

// Removed returns the season that was taken off and has left its notches, if any.
func (h History) Removed() (r transform.Removal) {
	for _, s := range h {
		if s.season != nil {
			r = s.season(r)
		}
	}
	return r
}

// Gaps returns what each replicate must go through, if anything: it is filled, and loses its season.
func (d Data) Gaps() *resample.Gaps { return d.History.Removed().After(d.History.filled()) }
