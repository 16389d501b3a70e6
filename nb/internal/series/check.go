package series

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Complete refuses a series with a gap in its values or its times. Closing one
// up would shift every frequency, so that is left to the user.
func (d Data) Complete() error {
	const listed = 3
	var missing []string
	count := 0
	for i, v := range d.Values {
		switch {
		case v-v == 0:
		case math.IsInf(v, 0):
			return spec.Refuse(spec.ErrNotFinite, fmt.Sprintf("%s is %v at %s", d.Name, v, d.Where(i)),
				advice.Say("correct that value, or keep a range without it with %v", d.Line.Cutter()))
		default:
			if count++; count <= listed {
				missing = append(missing, d.Where(i))
			}
		}
	}
	if count == 0 {
		return d.Line.Regularity()
	}
	if err := cmp.Or(d.Line.Fillable(d.Values), d.Line.Repeats()); err != nil {
		return err // neither outages nor several series in one are mended by filling
	}
	if count > listed {
		missing = append(missing, fmt.Sprintf("and %d more", count-listed))
	}
	return spec.Refuse(spec.ErrNotFinite, fmt.Sprintf("%s has %s (NaN), at %s", d.Name, words.Counted(count, "missing value"), strings.Join(missing, ", ")),
		advice.Say("interpolate with %v, close up with %v, or keep a whole stretch with %v; %v",
			advice.FillGaps.With(), advice.DropMissing.With(), d.Line.Cutter(), timeline.WhatTakesGaps()))
}

// SameSampling refuses series whose frequencies do not mean the same.
func SameSampling(about []Data) error {
	first := about[0]
	for _, d := range about[1:] {
		if first.bare() {
			first = d // a bare list of values fits any sampling
		}
		if d.bare() {
			continue
		}
		if d.Line.Unit() != first.Line.Unit() || math.Abs(d.Line.Step()/first.Line.Step()-1) > 1e-6 {
			return unlikeSampling(first, d)
		}
	}
	return nil
}

func unlikeSampling(first, d Data) error {
	cure := "bring them to one interval with Average"
	if !first.Line.HasDates() || !d.Line.HasDates() {
		cure += ", or declare that they share one with Sampled"
	}
	return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%s has a value every %s and %s every %s, so their frequencies do not match",
		first.Name, first.Line.Interval(), d.Name, d.Line.Interval()),
		Cure: cure}
}

// bare reports whether time has no unit and steps by 1.
func (d Data) bare() bool { return d.Line.Unit() == "" && d.Line.Step() == 1 }
