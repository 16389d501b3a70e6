package series

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/words"
)

// Made returns the indices of the values that rest on interpolation.
func (d Data) Made() []int {
	if d.filled == nil {
		return nil
	}
	return d.filled.Made
}

// Observed returns the series with NaN in place of the values that rest on interpolation.
func (d Data) Observed() Data {
	if d.filled == nil {
		return d
	}
	d.Values, d.Warnings = slices.Clone(d.Values), d.unfilled()
	for _, t := range d.filled.Made {
		d.Values[t] = math.NaN()
	}
	return d.Filled(nil)
}

// Averaged takes the mean of the values that are present in each bin, or NaN if none is.
func (d Data) Averaged(bins timeline.Bins) Data {
	means, counts := make([]float64, bins.Line.Len()), make([]float64, 0, bins.Line.Len())
	for k := range means {
		var count float64
		for _, v := range d.Values[bins.Bounds[k]:bins.Bounds[k+1]] {
			if !math.IsNaN(v) {
				count++
				means[k] += (v - means[k]) / count // exact where the values are equal
			}
		}
		if count == 0 {
			means[k] = math.NaN()
		} else {
			counts = append(counts, count)
		}
	}
	d = d.thinlyAveraged(counts)
	// A season that is a whole number of bins has lost its means as before. Any other is averaged away.
	each := max(int(math.Round(float64(bins.Bounds[len(means)]-bins.Bounds[0])/float64(len(means)))), 1)
	if r := d.removed; r.period > each && r.period%each == 0 {
		d.removed = removal{r.period / each, r.length / each}
	} else {
		d.removed = removal{}
	}
	d.Values, d.Line, d.Indexed, d.filters = means, bins.Line, false, nil
	d = d.Filled(nil).Did("averaged over " + bins.Line.Interval())
	if bins.Partial > 0 {
		d = d.Did(words.Counted(bins.Partial, "partial interval") + " left out at the ends")
	}
	return d.rebased("Average", d.trail.stages != nil)
}

// thinlyAveraged warns if gaps have left some means with far fewer values than the rest.
func (d Data) thinlyAveraged(counts []float64) Data {
	if _, err := d.Line.Slots(); err != nil || len(counts) == 0 {
		return d // where the times are uneven or repeated, so are the counts
	}
	slices.Sort(counts)
	usual := counts[len(counts)/2]
	if thin, _ := slices.BinarySearch(counts, usual/2); thin > 0 {
		return d.Warn(fmt.Sprintf("Gaps leave %d of the means of %s with under half of the usual %.0f values, so they may stand out. ReplaceOutliers() mends those that do.", thin, d.Name, usual))
	}
	return d
}

// Combined adds a multiple of a series that has the same times, by the call that word stands for.
func (d Data) Combined(other Data, factor float64, call, word string) Data {
	sum := make([]float64, len(d.Values))
	for i, v := range d.Values {
		sum[i] = v + factor*other.Values[i]
	}
	if d.removed.period != other.removed.period {
		for _, part := range []Data{d, other} {
			if period, seasons := part.Removed(); period > 0 && seasons < fewSeasons {
				d = d.Warn(fmt.Sprintf("The season taken off %s rests on only %d seasons, which can make a test reject. RemoveSeason after %s is allowed for.", part.Name, seasons, call))
			}
		}
		d.removed = removal{}
	}
	d.Values = sum
	for _, w := range other.Warnings {
		if !slices.Contains(d.Warnings, w) {
			d = d.Warn(w)
		}
	}
	if !strings.Contains(d.Credit, other.Credit) {
		d.Credit = strings.TrimSpace(d.Credit + " " + other.Credit)
	}
	step := word + " " + other.Name + words.OnlyIf(len(other.Steps) > 0, " ["+strings.Join(other.Steps, "; ")+"]")
	return d.Filled(nil).Did(step).rebased(call, d.trail.stages != nil || other.trail.stages != nil)
}

// rebased records that the last step made a series with a scale of its own, which
// is what a forecast gives. Only if that cuts off the way back through earlier steps is it a barrier.
func (d Data) rebased(call string, cuts bool) Data {
	if !cuts {
		call = d.trail.barrier
	}
	return d.Irreversible(call)
}
