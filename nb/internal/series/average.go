package series

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Average takes the mean of the observed values over each interval of that length.
func (d Data) Average(length float64, unit string) (Data, error) {
	switch {
	case !(length > 1e-100 && length < 1e100):
		return d, mistake(fmt.Sprintf("the interval %g is not a positive number", length),
			"give a length and its unit, as in %v", advice.Average.With(15.0, "minute"))
	case len(d.Values) == 0:
		return d, spec.Check(nil, 1)
	case d.infinite():
		return d, d.Complete()
	}
	bins, err := d.Line.Coarser(length, unit)
	if err != nil {
		return d, err
	}
	means := d.Observed()
	values, counts := transform.Means(means.Values, bins.Bounds)
	means = means.thinlyAveraged(counts)
	means.Values, means.Line, means.Indexed = values, bins.Line, false

	step := scaling(advice.Average.With(length, unit), "averaged over "+bins.Line.Interval())
	step.rebases, step.barrier = true, d.History.undoable()
	// A season that is a whole number of bins has lost its means as before. Any other is averaged away.
	each := max(int(math.Round(float64(bins.Bounds[len(values)]-bins.Bounds[0])/float64(len(values)))), 1)
	step.season = func(r transform.Removal) transform.Removal {
		if r.Period > each && r.Period%each == 0 {
			return transform.Removal{Period: r.Period / each, Length: r.Length / each}
		}
		return transform.Removal{}
	}
	if means = means.took(step); bins.Partial > 0 {
		means = means.Did(words.Counted(bins.Partial, "partial interval") + " left out at the ends")
	}
	return means.refilled(d)
}

// thinlyAveraged warns if gaps have left some means with far fewer values than the rest.
func (d Data) thinlyAveraged(counts []float64) Data {
	if _, err := d.Line.Slots(); err != nil || len(counts) == 0 {
		return d // where the times are uneven or repeated, so are the counts
	}
	slices.Sort(counts)
	usual := counts[len(counts)/2]
	if thin, _ := slices.BinarySearch(counts, usual/2); thin > 0 {
		return d.Warn(advice.Warn(advice.ThinMeans, "Gaps leave %d of the means of %s with under half of the usual %.0f values, so they may stand out.",
			thin, d.Name, usual), advice.Try("%v mends those that do.", advice.ReplaceOutliers.With()))
	}
	return d
}
