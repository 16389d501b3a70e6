package nb

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/transform"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// RemoveSeason takes off a fixed season of that many values, such as 12 for
// months: from each January, what Januaries add on average. The means are fitted
// together with a straight line, so the level and any trend stay in the series.
// Missing values stay missing, and a skipped time keeps its place in the season.
//
// For a season that changes over the years, use [Series.SeasonalDiff] or a
// seasonal model. For one that grows with the level, take [Series.Log] first.
//
// If what is left has a correlation above 0.5 at lag 1, the fit is by generalised least squares for
// AR(1) errors, which keeps a level that wanders or bends out of the means too.
func (s Series) RemoveSeason(period int) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		slots, err := seasonSlots(d, period)
		if err != nil {
			return d, err
		}
		effects, counts := transform.Season(d.Values, slots, period)
		if lone := slices.Index(counts, 1); lone >= 0 || slices.Max(counts) == 0 {
			return d, errLoneValue(d, slots, period, lone)
		}
		rest := make([]float64, len(d.Values))
		for i, v := range d.Values {
			rest[i] = v - effects[slots[i]%period]
		}
		d = d.Deseasoned(flushRounding(rest, d.Values), effects, counts)
		return d.Did(fmt.Sprintf("season of %d removed", period)), nil
	})
}

// seasonSlots returns the place of each value in time, if the series can have a season of that period.
func seasonSlots(d series.Data, period int) ([]int, error) {
	if period < 2 {
		return nil, mistake(fmt.Sprintf("a season cannot be %s long", words.Counted(period, "value")), "give its length in values, 2 or more, such as 12 for months")
	}
	if len(d.Values) == 0 {
		return nil, spec.Check(nil, 4)
	}
	if slices.ContainsFunc(d.Values, func(v float64) bool { return math.IsInf(v, 0) }) {
		return nil, d.Complete()
	}
	slots, err := d.Line.Slots()
	if err != nil {
		return nil, err
	}
	switch span := slots[len(slots)-1] + 1; {
	case period > len(slots):
		return nil, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("a season of %d is longer than %s, which has %s", period, d.Name, words.Counted(len(slots), "value")),
			Cure: "give the season's length in values, such as 12 for months, and use a series of at least two seasons"}
	case span < 2*period:
		return nil, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("%s has %s, fewer than two seasons of %d", d.Name, words.Counted(len(slots), "value"), period),
			Cure: fmt.Sprintf("use a series of at least %d", 2*period)}
	}
	return slots, nil
}

// errLoneValue is for a place in the season whose mean would be its only value, or for a series with none.
func errLoneValue(d series.Data, slots []int, period, place int) error {
	for i, v := range d.Values {
		if slots[i]%period == place && !math.IsNaN(v) {
			return &spec.Error{Kind: spec.ErrTooShort,
				Cause: fmt.Sprintf("%s has fewer than two seasons of %d once its gaps are left out: the value at %s is the only one at its place in the season", d.Name, period, d.Where(i)),
				Cure:  "use a longer series, or FillGaps() first"}
		}
	}
	return &spec.Error{Kind: spec.ErrTooShort, Cause: d.Name + " has no values that are not missing", Cure: "choose another column or stretch"}
}
