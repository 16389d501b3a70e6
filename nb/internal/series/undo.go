package series

import (
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/spec/model"
)

// stage is how a forecast undoes a step. Steps that only cut, fill or drop
// values need none, since a value is found again by its time.
type stage struct {
	line timeline.Line // the times that the step was given, if they matter

	// undo takes the last values back through the step, in place, and returns
	// the step for those to come. Both lie at those slots of the line.
	undo func(last []float64, past, future []int) model.Step

	// If there is no undo, the step replaced the times by these.
	replaced timeline.Line
}

// parts returns the steps that a forecast cannot get behind, and the later ones.
func (h History) parts() (kept, later History) {
	return h.split(func(s Step) bool { return s.rebases })
}

// undoable reports whether a forecast would have a step to undo.
func (h History) undoable() bool {
	_, later := h.parts()
	return slices.ContainsFunc(later, func(s Step) bool { return s.back != nil })
}

// Retimed gives the values other times, which are even.
func (d Data) Retimed(line timeline.Line) Data {
	if d.History.undoable() {
		d = d.took(Step{back: &stage{line: d.Line, replaced: line}})
	}
	d.Line, d.Indexed = line, false
	return d
}

// less takes what is left of the values when a step takes a part off each, by its slot.
// A part that is not known is NaN. unsure says how well the parts are known.
func (d Data) less(rest []float64, step Step, unsure model.Step, part func(slot int) float64) Data {
	step.back = &stage{line: d.Line, undo: func(last []float64, past, future []int) model.Step {
		for i, t := range past {
			last[i] += part(t)
		}
		undo := unsure
		for _, t := range future {
			undo.Removed = append(undo.Removed, part(t))
		}
		return undo
	}}
	d.Values = rest
	return d.took(step)
}

// Horizon is the end of a series and the times after it, on the user's own scale or as near to it as the steps allow.
type Horizon struct {
	Recent []float64     // the last values
	Times  timeline.Line // theirs, and then those to come
	Undo   []model.Step  // what takes a forecast to that scale

	Undone []string // the methods that those stand for, each once
	Kept   History  // the steps that are not undone
	Unseen string   // a time to come at a place in the season that never had a value, if any
}

// Horizon looks that many values back, and that many steps ahead.
func (d Data) Horizon(back, steps int) (Horizon, error) {
	n := len(d.Values)
	times := d.Line.Extend(steps).Slice(n-back, n+steps)
	kept, later := d.History.parts()
	h := Horizon{Recent: slices.Clone(d.Values[n-back:]), Times: times.Dated()}
	h.Kept = append(slices.Clip(kept), slices.DeleteFunc(slices.Clone(later), func(s Step) bool { return s.back != nil })...)
	for i, taken := range slices.Backward(later) {
		s := taken.back
		if s == nil {
			continue
		}
		line, slots := s.line, make([]int, back)
		if s.undo == nil {
			line = s.replaced
		}
		if line.Len() > 0 {
			var err error
			if slots, err = line.Places(times, back); err != nil {
				return Horizon{}, err
			}
		}
		if s.undo == nil {
			times = s.line.Rows(slots)
			continue
		}
		step := s.undo(h.Recent, slots[:back], slots[back:])
		for k, part := range slices.Backward(step.Removed) {
			if math.IsNaN(part) {
				step.Removed[k], h.Unseen = 0, h.Times.Label(back+k)
			}
		}
		h.Undo = slices.Insert(h.Undo, 0, step)
		if !later[:i].Has(taken.Call.Method) {
			h.Undone = slices.Insert(h.Undone, 0, string(taken.Call.Method))
		}
	}
	return h, nil
}
