package screen

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
)

// ofFit reports whether the result is that of a fit, whose model can be changed.
func (r report) ofFit() bool {
	s := r.all[0]
	return !r.several && s.Residuals != nil && !slices.Equal(s.Residuals, s.Values)
}

// drift warns of a unit root, or else of a trend.
func (r report) drift() advice.List {
	found, in := r.those(func(s signs) bool { return s.drift != drift{} })
	if found == nil {
		return nil
	}
	const harm = "and fits and tests assume a steady level"
	most := slices.MaxFunc(found, func(a, b signs) int { return cmp.Compare(a.trend, b.trend) }).trend
	share := fmt.Sprintf("%.0f%%", 100*most)
	if len(found) > 1 {
		share = "up to " + share
	}
	w, step := advice.Warn(advice.Trend, "A trend carries %s of the variance%s, %s.", share, in, harm), advice.Detrend.With()
	if slices.ContainsFunc(found, func(s signs) bool { return s.unitRoot }) {
		w, step = advice.Warn(advice.UnitRoot, "The level%s wanders as if it had a unit root, %s.", in, harm), advice.Diff.With()
	}
	switch {
	case most == 1:
		return advice.List{advice.Warn(advice.Trend, "%v It is a straight line, with no noise to fit.", w.Text)}
	case found[0].differenced(): // no line of the series is a line of its differences
		return advice.List{w.Offer(advice.Try("Try a model with one more difference."))}
	case w.Cause == advice.Trend:
		w = w.Offer(advice.Try("Try %v.", step), advice.Try("If it bends, try %v.", advice.Diff.With()))
	case r.ofFit():
		w = w.Offer(advice.Try("Try %v.", step), advice.Try("A fit with %v takes the differences itself.", advice.AutoARIMA.With()))
	default:
		w = w.Offer(advice.Try("Try %v.", step))
	}
	if !slices.ContainsFunc(r.all, func(s signs) bool { return slices.Min(s.Values) <= 0 }) {
		w = w.Offer(advice.Try("If it grows by percentages, try %v.", advice.Log.With(), step))
	}
	return advice.List{w}
}

// strongShare is that of the variance from which a cycle matters.
const strongShare = 0.05

// cycles warns of a season; or, given a steady level, of a sine wave, or of any peak that a test has missed.
func (r report) cycles(steady bool) advice.List {
	if found, _ := r.those(func(s signs) bool { return s.season > 0 }); found != nil {
		return advice.List{r.season(found[0])}
	}
	strong := func(s signs) bool { return s.peak.line && s.peak.share > strongShare }
	found, _ := r.those(func(s signs) bool {
		repeats := s.peak.period <= float64(len(s.Values))/3
		return strong(s) || r.claim.Passed && s.Residuals != nil && s.peak.chance < 2e-4 && repeats
	})
	if found == nil || !steady {
		return nil
	}
	s := found[0]
	_, in := r.those(func(other signs) bool { return other.peak == s.peak })
	harm := "the hypothesis does not hold"
	if s.Residuals == nil {
		harm = "leaves few frequencies that count"
	} else if !r.claim.Passed && !r.claim.Rejected {
		harm = "the model does not hold"
	}
	w := advice.Warn(advice.Cycle, "There is a strong cycle%s, with a period of about %s values, which %s.", in, number(s.peak.period, 3), harm)
	left := r.varying(s, in, strong(s))
	w.Instead = &left
	return advice.List{w.Offer(advice.Try("Try %v, if it is a strict one.", advice.Remainder.With()))}
}

// varying is the warning of a peak that taking off the strict cycles does not remove.
func (r report) varying(s signs, in string, strong bool) advice.Warning {
	cause, cycle := advice.FaintCycle, "A cycle"
	if strong {
		cause, cycle = advice.Cycle, "A strong cycle"
	}
	w := advice.Warn(cause,
		"%s of about %s values holds %s%% of what is left%s. It varies in size or timing, and so cannot be taken off whole.",
		cycle, number(s.peak.period, 3), number(100*s.peak.share, 2), in)
	// A difference over a lag within 3% of the period leaves under 4% of the cycle's power. It also reshapes all
	// the rest of the spectrum, which a faint cycle is not worth.
	if lag := math.Round(s.peak.period); s.peak.share > strongShare && math.Abs(lag-s.peak.period) <= 0.03*s.peak.period {
		w = w.Offer(advice.Try("If it varies slowly, %v takes it off even so.", advice.SeasonalDiff.With(int(lag))))
	}
	if r.ofFit() {
		w = w.Offer(advice.Try("A model of higher order can follow it."))
	}
	return w
}

// season warns of the one that a series has, and of the others that have it too.
func (r report) season(s signs) advice.Warning {
	period, p := s.season, s.peak
	sharing, in := r.those(func(other signs) bool { return other.season == period })
	tone := p.line && p.share > 0.5 && p.period < 0.6*float64(period)
	if tone {
		in += fmt.Sprintf(", most of it a cycle of about %s", number(p.period, 3))
	}
	harm := "which a short model cannot follow"
	if r.steadiness {
		harm = "which can hide a small step in the level"
	}
	warn := func(shape string) advice.Warning {
		return advice.Warn(advice.Season, "There is a strong season of %d values%s, %s.%s", period, in, harm, shape)
	}
	drifting := warn(" Its shape drifts.").Offer(advice.Try("Try %v.", advice.SeasonalDiff.With(period)))
	if r.ofFit() {
		d := 0
		if s.drift != (drift{}) || s.differenced() {
			d = 1
		}
		drifting = drifting.Offer(advice.Try("A fit with %v takes the differences itself.", advice.ARIMAOf(0, d, 1, 0, 1, 1, period, false)))
	}
	w := warn(" It keeps its shape.").Offer(advice.Try("Try %v.", advice.RemoveSeason.With(period)))
	if tone && math.Abs(p.period-math.Round(p.period)) > 0.01*p.period { // the season is only so many of its turns
		w = warn("").Offer(advice.Try("Try %v.", advice.Remainder.With()))
	} else if slices.ContainsFunc(sharing, func(s signs) bool { return newSeasonalModel(s.clean, period).drifts() }) {
		return drifting
	}
	w.Instead = &drifting
	return w
}
