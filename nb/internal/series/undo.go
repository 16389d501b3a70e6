package series

import (
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/spec/model"
)

// trail is the way back from a series to the user's own scale.
type trail struct {
	stages []stage

	// If a step cannot be undone, the way ends there.
	barrier string // the call that made it
	steps   int    // how many of the Steps had been taken by then
}

// stage is a step that a forecast can undo. Steps that only cut, fill or drop
// values need none, since a value is found again by its time.
type stage struct {
	call string
	line timeline.Line // the times that it was given

	// undo takes the last values back through the step, in place, and returns
	// the step for those to come. Both lie at those slots of the line.
	undo func(last []float64, past, future []int) model.Step

	// If there is no undo, the step replaced the times by these.
	replaced timeline.Line
}

func (d Data) staged(s stage) Data {
	s.line, d.trail.stages = d.Line, slices.Clip(d.trail.stages)
	d.trail.stages = append(d.trail.stages, s)
	return d
}

// Retimed gives the values other times, which are even.
func (d Data) Retimed(line timeline.Line) Data {
	if d.trail.stages != nil {
		d = d.staged(stage{replaced: line})
	}
	d.Line, d.Indexed = line, false
	return d
}

// Logged takes the logarithms of the values to that base, which that call made.
func (d Data) Logged(logs []float64, base float64, call string) Data {
	d = d.staged(stage{call: call, undo: func(last []float64, _, _ []int) model.Step {
		for i, v := range last {
			last[i] = math.Pow(base, v)
		}
		return model.Step{Base: base}
	}})
	d.trail.stages[len(d.trail.stages)-1].line = timeline.Line{} // the times may be uneven, and do not matter
	d.Values = logs
	return d
}

// differenced records that a complete series is about to be differenced.
func (d Data) differenced(lag int) Data {
	call := "Diff"
	if lag > 1 {
		call = "SeasonalDiff"
	}
	return d.staged(stage{call: call, undo: func(last []float64, past, _ []int) model.Step {
		for i, t := range past {
			last[i] = d.Values[t]
		}
		end := past[len(past)-1] + 1
		return model.Step{Last: d.Values[end-lag : end]}
	}})
}

// Detrended takes what is left of a complete series when a straight line is taken off.
func (d Data) Detrended(rest []float64) Data {
	end := len(rest) - 1
	first := d.Values[0] - rest[0]
	slope := (d.Values[end] - rest[end] - first) / float64(end)
	return d.less(rest, "Detrend", model.Step{Length: len(rest)}, func(t int) float64 { return first + slope*float64(t) })
}

// less takes what is left of the values when that call takes a part off each, by its slot.
// A part that is not known is NaN.
func (d Data) less(rest []float64, call string, step model.Step, part func(slot int) float64) Data {
	d = d.staged(stage{call: call, undo: func(last []float64, past, future []int) model.Step {
		for i, t := range past {
			last[i] += part(t)
		}
		step := step
		for _, t := range future {
			step.Removed = append(step.Removed, part(t))
		}
		return step
	}})
	d.Values = rest
	return d
}

// Irreversible records that the last step, made by that call, cannot be undone.
func (d Data) Irreversible(call string) Data {
	d.trail = trail{barrier: call, steps: len(d.Steps)}
	return d
}

// Horizon is the end of a series and the times after it, on the user's own scale or as near to it as the steps allow.
type Horizon struct {
	Recent []float64     // the last values
	Times  timeline.Line // theirs, and then those to come
	Undo   []model.Step  // what takes a forecast to that scale

	Undone  []string // the calls that those stand for, each once
	Barrier string   // the call that could not be undone, if any
	Kept    []string // the Steps that the scale still has, if so
	Unseen  string   // a time to come at a place in the season that never had a value, if any
}

// Horizon looks that many values back, and that many steps ahead.
func (d Data) Horizon(back, steps int) (Horizon, error) {
	n := len(d.Values)
	times := d.Line.Extend(steps).Slice(n-back, n+steps)
	h := Horizon{Recent: slices.Clone(d.Values[n-back:]), Times: times.Dated(), Barrier: d.trail.barrier, Kept: d.Steps[:d.trail.steps]}
	for i, s := range slices.Backward(d.trail.stages) {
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
		if !slices.ContainsFunc(d.trail.stages[:i], func(earlier stage) bool { return earlier.call == s.call }) {
			h.Undone = slices.Insert(h.Undone, 0, s.call)
		}
	}
	return h, nil
}
