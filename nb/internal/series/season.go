package series

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/nb/internal/transform"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// removal is a fixed season that was taken off. Its means took some of the noise
// with them, which leaves notches in the spectrum.
type removal struct {
	period int // 0 for none
	length int // the values that the means rest on, with a place that has none counted like the others
}

// Deseasoned takes the values that are left when the effects of a season, which rest on so many values each, are taken off.
func (d Data) Deseasoned(rest, effects []float64, counts []int) Data {
	var values, places int
	for _, count := range counts {
		values, places = values+count, places+min(count, 1)
	}
	period := len(effects)
	length := values * period / places
	d = d.less(rest, "RemoveSeason", model.Step{Period: period, Length: length}, func(slot int) float64 {
		if counts[slot%period] == 0 {
			return math.NaN()
		}
		return effects[slot%period]
	})
	if period >= d.removed.period { // of several, the longest takes the most
		d.removed = removal{period, length}
	}
	return d.Filled(d.filled)
}

// Removed returns the period of the season that was taken off, or 0, and the number of seasons behind its means.
func (d Data) Removed() (period, seasons int) {
	if d.removed.period == 0 {
		return 0, 0
	}
	return d.removed.period, (d.removed.length + d.removed.period/2) / d.removed.period
}

// SeasonJudged returns the series of a result that has allowed for the removal of its season.
func (d Data) SeasonJudged() Data {
	d.removed = removal{}
	return d.Filled(d.filled)
}

// after returns the gaps that fill a replicate, and then take its season off too.
func (r removal) after(filled *resample.Gaps) *resample.Gaps {
	if r.period == 0 {
		return filled
	}
	gaps := &resample.Gaps{Season: r.period, Refill: func(x []float64) {
		if filled != nil {
			filled.Refill(x)
		}
		// A part of the series has lost only its share of the variance of its own means.
		share := 1 - math.Sqrt(max(1-float64(len(x))/float64(r.length), 0))
		effects, _ := transform.Season(x, nil, r.period)
		for t := range x {
			x[t] -= share * effects[t%r.period]
		}
	}}
	if filled != nil {
		gaps.Made = filled.Made
	}
	return gaps
}

// fewSeasons is the number below which the means take over a tenth of the noise.
const fewSeasons = 10

// seasonDoubted warns a result that does not allow for the removal of a season, if that does it harm.
func (d Data) seasonDoubted() Data {
	period, seasons := d.Removed()
	if period == 0 || seasons >= fewSeasons {
		return d
	}
	return d.Warn(fmt.Sprintf("The season taken off %s rests on only %d seasons, so about %.0f%% of the noise went with it. That makes variances too small, and can make a test reject. "+
		"Diagnose, LjungBox and Forecast allow for that, and at their defaults so do the simulated tests.", d.Name, seasons, 100/float64(seasons)))
}
