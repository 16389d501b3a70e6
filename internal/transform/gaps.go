package transform

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/resample"
)

// Interpolated returns the gaps of a series whose values at these indices lie on
// straight lines between the others. None is the first or the last.
func Interpolated(made []int) *resample.Gaps {
	return &resample.Gaps{Made: made, Refill: func(x []float64) {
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
	}}
}

// GapsOfSlice returns what the gaps of x, which may be nil, come to in x[first:end].
func GapsOfSlice(gaps *resample.Gaps, x []float64, first, end int) *resample.Gaps {
	return follow(gaps, x, x[first:end], []int{first},
		func(whole, part []float64) { copy(whole[first:], part) },
		func(whole []float64, t int) float64 { return whole[first+t] })
}

// GapsOfDiff returns what the gaps of x, which may be nil, come to in its changes over a lag.
func GapsOfDiff(gaps *resample.Gaps, x, changes []float64, lag int) *resample.Gaps {
	undo := func(whole, changes []float64) {
		for t, v := range changes {
			whole[t+lag] = whole[t] + v
		}
	}
	return follow(gaps, x, changes, []int{0, lag}, undo, func(whole []float64, t int) float64 { return whole[t+lag] - whole[t] })
}

// follow returns the gaps of a series of values made from a source, whose value t
// rests on those of the source at t plus each offset. To fill one, undo writes it over
// the source, that is filled, and redo works value t out again.
//
// A step that treats each value alike, such as a logarithm or a trend, leaves
// the gaps as they are: across a gap it is as good as straight. It does
// change the units, so each series is brought to those of the values meanwhile.
func follow(gaps *resample.Gaps, source, values []float64, offsets []int,
	undo func(whole, x []float64), redo func(whole []float64, t int) float64) *resample.Gaps {
	if gaps == nil {
		return nil
	}
	var made []int
	for _, t := range gaps.Made {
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
		whole, like := slices.Clone(source), make([]float64, len(x))
		for t, v := range x {
			like[t] = shift + scale*v
		}
		undo(whole, like)
		gaps.Refill(whole)
		for _, t := range made {
			x[t] = (redo(whole, t) - shift) / scale
		}
	}}
}

// Removal is a fixed season that was taken off. Its means took some of the noise
// with them, which leaves notches in the spectrum.
type Removal struct {
	Period int // 0 for none
	Length int // the values that the means rest on, with a place that has none counted like the others
}

// Seasons is the number behind each mean.
func (r Removal) Seasons() int {
	if r.Period == 0 {
		return 0
	}
	return (r.Length + r.Period/2) / r.Period
}

// After returns the gaps that fill a replicate, and then take its season off too.
func (r Removal) After(filled *resample.Gaps) *resample.Gaps {
	if r.Period == 0 {
		return filled
	}
	gaps := &resample.Gaps{Season: r.Period, Refill: func(x []float64) {
		if filled != nil {
			filled.Refill(x)
		}
		// A part of the series has lost only its share of the variance of its own means.
		share := 1 - math.Sqrt(max(1-float64(len(x))/float64(r.Length), 0))
		effects, _ := Season(x, nil, r.Period)
		for t := range x {
			x[t] -= share * effects[t%r.Period]
		}
	}}
	if filled != nil {
		gaps.Made = filled.Made
	}
	return gaps
}
