package timeline

import (
	"fmt"
	"slices"
	"sort"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// strays returns the indices of the times that lie far from the rest.
func (l Line) strays() (indices []int) {
	for _, s := range l.Stretches() {
		for i := s.First; s.Stray && i < s.End; i++ {
			indices = append(indices, i)
		}
	}
	return indices
}

// From has the line remember where its stray times came from. place names that of time i, as in "line 2".
func (l Line) From(place func(i int) string) Line {
	for _, i := range l.strays() {
		if l.sources == nil {
			l.sources = map[float64][]string{}
		}
		l.sources[l.ticks[i]] = append(l.sources[l.ticks[i]], place(i))
	}
	return l
}

// madeOf has the line go on naming the strays of the one that it was made of, by filling or closing up.
func (l Line) madeOf(given Line) Line {
	if l.given = given.given; given.strays() != nil {
		l.given = &given
	}
	if l.calendar != given.calendar {
		l.given = nil
	}
	return l
}

// source names where time i came from, or else its index.
func (l Line) source(i int) string {
	places := l.sources[l.tick(i)]
	if repeat := i - sort.SearchFloat64s(l.ticks, l.tick(i)); repeat < len(places) {
		return places[repeat]
	}
	return fmt.Sprint("index ", i)
}

// Strayed names the stray times in a clause, which is empty if there are none. If any lie
// beyond the recordings, it also returns the call that leaves those out.
func (l Line) Strayed() (clause string, keep []advice.Call) {
	if given := l.given; given != nil && l.n > 0 {
		first := sort.SearchFloat64s(given.ticks, l.tick(0))
		end := sort.Search(given.n, func(i int) bool { return given.ticks[i] > l.tick(l.n-1) })
		return given.Slice(first, end).Strayed()
	}
	strays := l.strays()
	if strays == nil {
		return "", nil
	}
	recordings := l.Recordings()
	first, last := recordings[0].First, recordings[len(recordings)-1].End-1
	if strays[0] < first || strays[len(strays)-1] > last {
		keep = []advice.Call{l.Keep(first, last)}
	}
	var where places
	for _, i := range strays {
		where.add(func() string { return fmt.Sprintf("%s (%s)", l.Label(i), l.source(i)) })
	}
	return fmt.Sprintf("%s far from the rest, which run from %s to %s: %s",
		timesAre(float64(len(strays))), l.Label(first), l.Label(last), where), keep
}

// errStrays refuses stray times that lie beyond the recordings, and so stretch the span.
func (l Line) errStrays() error {
	l.given = nil // its strays have been filled up to, or closed up
	clause, keep := l.Strayed()
	if keep == nil {
		return nil
	}
	return spec.Refuse(spec.ErrArgument, clause,
		advice.Say("correct a time that is mistyped, or keep the rest with %v", keep))
}

// Outages says in a phrase how many recordings the line has and where they part, or nothing if it is one.
func (l Line) Outages() string {
	recordings := l.Recordings()
	if len(recordings) == 1 {
		return ""
	}
	var where places
	for k, next := range recordings[1:] {
		where.add(func() string { return l.Label(recordings[k].End-1) + " to " + l.Label(next.First) })
	}
	return fmt.Sprintf("%s, with nothing from %s", words.Counted(len(recordings), "separate recording"), where)
}

// errOutages refuses separate recordings whose even grid would be mostly outages.
func (l Line) errOutages() error {
	outages := l.Outages()
	if outages == "" || l.sparse() == nil {
		return nil
	}
	longest := slices.MaxFunc(l.Recordings(), func(a, b Stretch) int { return a.End - a.First - (b.End - b.First) })
	return spec.Refuse(spec.ErrArgument, "the times are those of "+outages,
		advice.Say("use %v to keep the longest, or %v to join them end to end; %v",
			l.Keep(longest.First, longest.End-1), advice.DropMissing.With(), WhatTakesGaps()))
}

// withStrays returns the line of dates with more instants put among its own, each at the start of the
// day, month or year that holds it. So a stray has no say in the calendar or the interval.
func (l Line) withStrays(instants []float64) Line {
	const reach = 1 << 23 // days, or anything longer: beyond the years that a date can have
	ticks := slices.Clone(l.ticks)
	for _, t := range instants {
		if l.calendar != seconds {
			start := func(k int) float64 { return l.calendar.position(float64(k - reach)) }
			if l.calendar == numbers {
				start = func(k int) float64 { return months.position(float64(12 * (k - reach))) }
			}
			t = float64(sort.Search(2*reach, func(k int) bool { return start(k) > t }) - 1 - reach)
		}
		ticks = append(ticks, t)
	}
	slices.Sort(ticks)
	l.ticks, l.n = ticks, len(ticks)
	return l
}
