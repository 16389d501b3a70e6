package series

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/nb/internal/transform"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// filledShare is the share of a series beyond which filling it is warned of, whatever is done with it.
const filledShare = 0.25

// The cause and the cure in that warning.
const (
	muchFilled = "is interpolated, so results say little of its high frequencies."
	dropCure   = "If nothing happens in the gaps, as on a market's weekends, use DropMissing() instead."
)

// Interpolated records that the values at these indices lie on straight lines
// between the others. None is the first or the last.
func (d Data) Interpolated(made []int) Data {
	if len(made) == 0 {
		return d
	}
	if share := float64(len(made)) / float64(len(d.Values)); share > filledShare {
		d = d.Warn(fmt.Sprintf("%.0f%% of %s %s %s", 100*share, d.Name, muchFilled, dropCure))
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
	d = d.Filled(old.follow(d.Values, []int{first}, func(whole, x []float64) { copy(whole[first:], x) },
		func(whole []float64, t int) float64 { return whole[first+t] }))
	if old.filled != nil && d.filled == nil {
		d.Warnings = d.unfilled()
	}
	return d
}

// Diff takes the change over that many values.
func (d Data) Diff(lag int) Data {
	old := d
	d = d.differenced(lag).filtered("Differencing", func(lambda float64) float64 { return 2 - 2*math.Cos(float64(lag)*lambda) })
	d.Values, d.Line = transform.Diff(d.Values, lag), d.Line.Slice(lag, len(d.Values))
	if d.removed.period > 0 && lag%d.removed.period == 0 {
		d.removed = removal{} // the means cancel
	}
	return d.Filled(old.follow(d.Values, []int{0, lag}, func(whole, x []float64) {
		for t, v := range x {
			whole[t+lag] = whole[t] + v
		}
	}, func(whole []float64, t int) float64 { return whole[t+lag] - whole[t] }))
}

// follow returns the gaps of a series of values made from d, whose value t
// rests on those of d at t plus each offset. To fill one, undo writes it over
// the values of d, those are filled, and redo works value t out again.
//
// A step that treats each value alike, such as a logarithm or a trend, leaves
// the gaps as they are: across a gap it is as good as straight. It does
// change the units, so each series is brought to those of the values meanwhile.
func (d Data) follow(values []float64, offsets []int, undo func(whole, x []float64), redo func(whole []float64, t int) float64) *resample.Gaps {
	if d.filled == nil {
		return nil
	}
	var made []int
	for _, t := range d.filled.Made {
		for _, offset := range offsets {
			if t >= offset && t-offset < len(values) {
				made = append(made, t-offset)
			}
		}
	}
	if made == nil {
		return nil
	}
	slices.Sort(made)
	made = slices.Compact(made)
	observed := slices.Repeat([]float64{1}, len(values))
	for _, t := range made {
		observed[t] = 0
	}
	level, spread := stat.MeanStdDev(values, observed)
	return &resample.Gaps{Made: made, Refill: func(x []float64) {
		mean, own := stat.MeanStdDev(x, observed)
		scale := spread / own
		if !(scale > 0) || math.IsInf(scale, 0) {
			scale = 1 // the observed values do not vary
		}
		shift := level - scale*mean
		if math.IsNaN(shift) {
			shift = 0 // there are none
		}
		whole, like := slices.Clone(d.Values), make([]float64, len(x))
		for t, v := range x {
			like[t] = shift + scale*v
		}
		undo(whole, like)
		d.filled.Refill(whole)
		for _, t := range made {
			x[t] = (redo(whole, t) - shift) / scale
		}
	}}
}

// unfilled returns the warnings, but for that of the share that was filled.
func (d Data) unfilled() []string {
	return slices.DeleteFunc(slices.Clone(d.Warnings), func(w string) bool { return strings.Contains(w, muchFilled) })
}

// Doubts are the warnings of a result that takes every value as observed.
func (d Data) Doubts() []string {
	return d.doubts("Diagnose allows for that, and at their defaults so do Bootstrap, GLR, CompareShape and the other simulated tests.")
}

// doubts adds the harm that filling does, with that cure. It takes the place of a warning of the share.
func (d Data) doubts(cure string) []string {
	if d.whole != nil && d.Gaps != nil {
		return d.whole.doubts(cure)
	}
	d = d.seasonDoubted()
	if d.filled == nil || d.Complete() != nil || !screen.Filling(d.Values, d.filled) {
		return d.Warnings
	}
	if rest := d.unfilled(); len(rest) < len(d.Warnings) {
		d.Warnings, cure = rest, cure+" "+dropCure
	}
	return d.Warn(fmt.Sprintf("%s rests on interpolated values at %d of its %d times. They are smoother than the rest, enough to bias a fit and make a test reject. %s",
		d.Name, len(d.filled.Made), len(d.Values), cure)).Warnings
}

// Judged returns the series of a result whose replicates had that scheme, with
// its gaps and its season settled. Whole series have allowed for them; anything else has its doubts.
func (d Data) Judged(scheme string) Data {
	if scheme == "" {
		d.Warnings = d.Doubts()
	}
	return d.SeasonJudged().Filled(nil)
}
