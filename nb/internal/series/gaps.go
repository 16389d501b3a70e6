package series

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/nb/internal/transform"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// Interpolated records that the values at these indices lie on straight lines
// between the others. None is the first or the last.
func (d Data) Interpolated(made []int) Data {
	if len(made) == 0 {
		return d
	}
	return d.Filled(&resample.Gaps{Made: made, Refill: func(x []float64) {
		for i := 0; i < len(made); {
			before, after := made[i]-1, made[i]
			for i < len(made) && made[i] == after {
				i, after = i+1, after+1
			}
			for t := before + 1; t < after; t++ {
				share := float64(t-before) / float64(after-before)
				x[t] = (1-share)*x[before] + share*x[after]
			}
		}
	}})
}

// Filled sets the values that rest on interpolation: none, if gaps is nil.
func (d Data) Filled(gaps *resample.Gaps) Data {
	d.filled, d.Gaps = gaps, d.removed.after(gaps)
	return d
}

// Slice keeps the values from the index first up to end.
func (d Data) Slice(first, end int) Data {
	old := d
	d.Values, d.Line = d.Values[first:end], d.Line.Slice(first, end)
	return d.Filled(old.follow(len(d.Values), []int{first}, func(whole, x []float64) { copy(whole[first:], x) },
		func(whole []float64, t int) float64 { return whole[first+t] }))
}

// Diff takes the change over that many values.
func (d Data) Diff(lag int) Data {
	old := d
	d.Values, d.Line = transform.Diff(d.Values, lag), d.Line.Slice(lag, len(d.Values))
	if d.removed.period > 0 && lag%d.removed.period == 0 {
		d.removed = removal{} // the means cancel
	}
	return d.Filled(old.follow(len(d.Values), []int{0, lag}, func(whole, x []float64) {
		for t, v := range x {
			whole[t+lag] = whole[t] + v
		}
	}, func(whole []float64, t int) float64 { return whole[t+lag] - whole[t] }))
}

// follow returns the gaps of a series of n values made from d, whose value t
// rests on those of d at t plus each offset. To fill one, undo writes it over
// the values of d, those are filled, and redo works value t out again.
//
// A step that treats each value alike, such as a logarithm or a trend, leaves
// the gaps as they are: across a gap it is as good as straight.
func (d Data) follow(n int, offsets []int, undo func(whole, x []float64), redo func(whole []float64, t int) float64) *resample.Gaps {
	if d.filled == nil {
		return nil
	}
	var made []int
	for _, t := range d.filled.Made {
		for _, offset := range offsets {
			if t >= offset && t-offset < n {
				made = append(made, t-offset)
			}
		}
	}
	if made == nil {
		return nil
	}
	slices.Sort(made)
	made = slices.Compact(made)
	return &resample.Gaps{Made: made, Refill: func(x []float64) {
		whole := slices.Clone(d.Values)
		undo(whole, x)
		d.filled.Refill(whole)
		for _, t := range made {
			x[t] = redo(whole, t)
		}
	}}
}

// Doubts are the warnings of a result that takes every value as observed.
func (d Data) Doubts() []string {
	if d.whole != nil && d.Gaps != nil {
		return d.whole.Doubts()
	}
	d = d.seasonDoubted()
	if d.filled == nil || d.Complete() != nil || !screen.Filling(d.Values, d.filled) {
		return d.Warnings
	}
	return d.Warn(fmt.Sprintf("%s rests on interpolated values at %d of its %d times. They are smoother than the rest, enough to bias a fit and make a test reject. "+
		"Diagnose allows for that, and at their defaults so do Bootstrap, GLR, CompareShape and the other simulated tests.", d.Name, len(d.filled.Made), len(d.Values))).Warnings
}

// Judged returns the series of a result whose replicates had that scheme, with
// its gaps and its season settled. Whole series have allowed for them; anything else has its doubts.
func (d Data) Judged(scheme string) Data {
	if scheme == "" {
		d.Warnings = d.Doubts()
	}
	return d.SeasonJudged().Filled(nil)
}
