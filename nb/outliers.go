package nb

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/screen"
)

// ReplaceOutliers replaces each outlier by what its neighbours predict, and
// leaves every other value, missing ones too. Results record how many and where.
// It is best done before [Series.FillGaps] or [Series.Diff], which spread an
// outlier over its neighbours. See [screen.ReplaceOutliers].
func (s Series) ReplaceOutliers() Series {
	const listed = 5
	return s.then(func(d series.Data) (series.Data, error) {
		if slices.ContainsFunc(d.Values, func(v float64) bool { return math.IsInf(v, 0) }) {
			return d, d.Complete()
		}
		values, at := screen.ReplaceOutliers(d.Values)
		if at == nil {
			return d.Did("no outlier to replace"), nil
		}
		var times []string
		for _, i := range at[:min(len(at), listed)] {
			times = append(times, d.Line.Label(i))
		}
		if len(at) > listed {
			times = append(times, fmt.Sprintf("%d more", len(at)-listed))
		}
		d.Values = values
		return d.Did(words.Counted(len(at), "outlier") + " replaced, at " + words.Listed(times)), nil
	})
}
