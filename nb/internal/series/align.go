package series

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// byPosition is the cure for series whose times cannot be matched.
const byPosition = "to pair their values in order, give each the same start with StartingAt(0)"

// Align returns the series at the times that all of them have, so that value i of
// each belongs to the same time. Each that loses values records it as a step.
// Missing values stay where they are.
//
// A series with no times of its own is paired by position, and takes the times of the others.
func Align(all ...Data) ([]Data, error) {
	for _, d := range all {
		if len(d.Values) == 0 {
			return nil, fmt.Errorf("%s: %w", d.Name, spec.Check(nil, 1))
		}
	}
	var timed []int
	for i, d := range all {
		if d.Timed() {
			timed = append(timed, i)
		}
	}
	all = slices.Clone(all)
	if len(timed) == 0 && cutUnequally(all) {
		return all, intersect(all) // their indices still tell which values belong together
	}
	own := make([]Data, len(timed))
	for k, i := range timed {
		own[k] = all[i]
	}
	if err := intersect(own); err != nil {
		return nil, err
	}
	for k, i := range timed {
		all[i] = own[k]
	}
	first := append(own, all...)[0]
	for i, d := range all {
		if len(d.Values) != len(first.Values) {
			return nil, &spec.Error{Kind: spec.ErrArgument,
				Cause: fmt.Sprintf("%s has %s and %s has %d, and there are no times to pair them by", first.Name, words.Counted(len(first.Values), "value"), d.Name, len(d.Values)),
				Cure:  "cut them to equal lengths with Between, or give each its times with Sampled and StartingAt"}
		}
		if !d.Timed() && first.Timed() {
			all[i] = d.Retimed(first.Line).Did("paired with " + first.Name + " by position")
		}
	}
	return all, nil
}

// Timed reports whether the series has times of its own, and not just positions.
func (d Data) Timed() bool { return !d.Indexed && !d.Line.Counts() }

// cutUnequally reports whether the series differ in length because a step such as Diff moved their starts
// apart, or DropMissing left values out.
func cutUnequally(all []Data) bool {
	return slices.ContainsFunc(all, func(d Data) bool {
		return d.Line.Closed() || len(d.Values) != len(all[0].Values) && d.Line.At(0) != all[0].Line.At(0)
	})
}

// intersect cuts the series, in place, to the times that all have.
func intersect(all []Data) error {
	if len(all) < 2 {
		return nil
	}
	// Of days and business days, the business days are kept.
	daily := !slices.ContainsFunc(all, func(d Data) bool { return !d.Line.Daily() })
	if err := SameSampling(all); err != nil && !daily {
		return err
	}
	ruler := all[max(slices.IndexFunc(all, func(d Data) bool { return d.Unit() == "business day" }), 0)]
	line, closed := ruler.Line, false
	onOneClock(all, ruler)
	for _, d := range all {
		if !daily && math.Abs(d.Line.Step()/ruler.Line.Step()-1) > 1e-6 {
			return unlikeSampling(ruler, d) // SameSampling lets times with no unit pass
		}
		if !ruler.Line.Comparable(d.Line) {
			return &spec.Error{Kind: spec.ErrArgument,
				Cause: fmt.Sprintf("%s runs from %s and %s from %s, and dates cannot be matched with plain numbers", ruler.Name, ruler.Span(), d.Name, d.Span()), Cure: byPosition}
		}
		kept, _, err := line.Shared(d.Line)
		if err != nil {
			return fmt.Errorf("%s: %w", Names(all), err)
		}
		if len(kept) == 0 {
			return disjoint(all)
		}
		line, closed = rows(line, kept), closed || d.Line.Closed()
	}
	for i, d := range all {
		_, kept, _ := line.Shared(d.Line) // any error has been met above
		if len(kept) != line.Len() {
			return disjoint(all)
		}
		d = d.keep(kept)
		if d.Unit() != ruler.Unit() {
			d = d.Retimed(line)
		}
		if closed {
			d.Line = d.Line.ClosedUp()
		}
		all[i] = d
	}
	return nil
}

// onOneClock moves the series, in place, to the ruler's offset from UTC, where both are known.
func onOneClock(all []Data, ruler Data) {
	for i, d := range all {
		if line, moved := d.Line.OnClockOf(ruler.Line); moved {
			d.Line = line
			d = d.Did("put in the time zone of " + ruler.Name)
		}
		if k := slices.IndexFunc(all, func(other Data) bool { return other.Line.MayLag(d.Line) }); k >= 0 {
			d = d.Warn(advice.Warn(advice.Clocks,
				"The times of %s were put on winter time, but those of %s show no change of the clocks, and stand as written. "+
					"If they are on summer time, the two are paired an hour apart.", all[k].Name, d.Name),
				advice.Try("Write the offset from UTC after the times in both files."))
		}
		all[i] = d
	}
}

func disjoint(all []Data) error {
	spans := make([]string, len(all))
	for i, d := range all {
		spans[i] = d.Name + " runs from " + d.Span()
	}
	return &spec.Error{Kind: spec.ErrArgument, Cause: "the series have no time in common: " + words.Listed(spans),
		Cure: "choose stretches that overlap; " + byPosition}
}

func consecutive(indices []int) bool { return indices[len(indices)-1]-indices[0] == len(indices)-1 }

func rows(line timeline.Line, indices []int) timeline.Line {
	if consecutive(indices) {
		return line.Slice(indices[0], indices[0]+len(indices))
	}
	return line.Rows(indices)
}

// keep returns the values at these ascending indices, and records what it leaves out.
func (d Data) keep(indices []int) Data {
	first, end := indices[0], indices[len(indices)-1]+1
	var where []string
	for _, part := range []struct {
		count int
		place string
	}{{first, "before " + d.Line.Label(first)}, {end - first - len(indices), "in between"}, {len(d.Values) - end, "after " + d.Line.Label(end-1)}} {
		if part.count > 0 {
			where = append(where, words.Counted(part.count, "value")+" "+part.place)
		}
	}
	if where == nil {
		return d
	}
	d = d.Did("aligned by time, which left out " + words.Listed(where))
	if consecutive(indices) {
		return d.slice(first, end)
	}
	d.Warnings = d.Doubts() // interpolated values lose their places, so no replicate can allow for them
	values := make([]float64, len(indices))
	for k, i := range indices {
		values[k] = d.Values[i]
	}
	d.Values, d.Line = values, d.Line.Rows(indices)
	return d.withFilled(nil)
}
