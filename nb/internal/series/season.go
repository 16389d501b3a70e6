package series

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// RemoveSeason takes off a fixed season of that many values.
func (d Data) RemoveSeason(period int) (Data, error) {
	slots, err := d.seasonSlots(period)
	if err != nil {
		return d, err
	}
	effects, counts := transform.Season(d.Values, slots, period)
	if lone := slices.Index(counts, 1); lone >= 0 || slices.Max(counts) == 0 {
		return d, d.errLoneValue(slots, period, lone)
	}
	rest := make([]float64, len(d.Values))
	for i, v := range d.Values {
		rest[i] = v - effects[slots[i]%period]
	}
	var values, places int
	for _, count := range counts {
		values, places = values+count, places+min(count, 1)
	}
	removal := transform.Removal{Period: period, Length: values * period / places}
	step := scaling(advice.RemoveSeason.With(period), fmt.Sprintf("season of %d removed", period))
	step.season = func(earlier transform.Removal) transform.Removal {
		if earlier.Period > period { // of several, the longest takes the most
			return earlier
		}
		return removal
	}
	return d.less(transform.FlushRounding(rest, d.Values), step, model.Step{Period: period, Length: removal.Length}, func(slot int) float64 {
		if counts[slot%period] == 0 {
			return math.NaN()
		}
		return effects[slot%period]
	}), nil
}

// seasonSlots returns the place of each value in time, if the series can have a season of that period.
func (d Data) seasonSlots(period int) ([]int, error) {
	if period < 2 {
		return nil, mistake(fmt.Sprintf("a season cannot be %s long", words.Counted(period, "value")), "give its length in values, 2 or more, such as 12 for months")
	}
	if len(d.Values) == 0 {
		return nil, spec.Check(nil, 4)
	}
	if d.infinite() {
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
func (d Data) errLoneValue(slots []int, period, place int) error {
	for i, v := range d.Values {
		if slots[i]%period == place && !math.IsNaN(v) {
			return spec.Refuse(spec.ErrTooShort,
				fmt.Sprintf("%s has fewer than two seasons of %d once its gaps are left out: the value at %s is the only one at its place in the season", d.Name, period, d.Where(i)),
				advice.Say("use a longer series, or %v first", advice.FillGaps.With()))
		}
	}
	return &spec.Error{Kind: spec.ErrTooShort, Cause: d.Name + " has no values that are not missing", Cure: "choose another column or stretch"}
}

func noSeason(transform.Removal) transform.Removal { return transform.Removal{} }

// SeasonJudged returns the series of a result that has allowed for the removal of its season.
func (d Data) SeasonJudged() Data { return d.took(Step{season: noSeason}) }

// fewSeasons is the number below which the means take over a tenth of the noise.
const fewSeasons = 10

// seasonDoubted warns a result that does not allow for the removal of a season, if that does it harm.
func (d Data) seasonDoubted() Data {
	seasons := d.History.Removed().Seasons()
	if seasons == 0 || seasons >= fewSeasons {
		return d
	}
	return d.Warn(advice.Warn(advice.FewSeasons, "The season taken off %s rests on only %d seasons, so about %.0f%% of the noise went with it. "+
		"That makes variances too small, and can make a test reject.", d.Name, seasons, 100/float64(seasons)),
		advice.Try("Diagnose, LjungBox and Forecast allow for that, and at their defaults so do the simulated tests."))
}
