package screen

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/stationary"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Known is what is known of a series beside its values.
type Known struct {
	// Season is the number of values in the season that its times suggest, or 0.
	// If Only is set, no other is looked for.
	Season int
	Only   bool

	// These say what has been done to it, and so is not to be done again.
	Rescaled    bool // by logarithms, or by any step after which they would mean nothing
	Differenced bool
	Detrended   bool
	Adjusted    bool // its season is taken off
	Lag         int  // the season over which it is differenced, or 0
}

// Plan is what a series needs before a model of a steady one can suit it. The zero value is nothing.
type Plan struct {
	Log      bool // its spread, or its season, follows its level
	Season   int  // the number of values in its season, or 0
	Drifting bool // the season changes its shape, and so cannot be taken off
	Trend    bool // a straight line is to be taken off
	Wanders  bool // its level moves, and that is left to a model with differences
	Missing  int  // how many values are missing

	// Period is the season to give an ARIMA model, or 1 for none. At 0 an autoregression will do.
	Period int
}

const (
	// The levels of the test for a season: one that the times suggest, and each that is guessed.
	knownLevel   = 1e-3
	guessedLevel = 1e-4

	// logCritical is the deviance that logs must save. Whichever scale is right,
	// the other saves so much at most 2.3% of the time.
	logCritical = 4
	// logRange is the least ratio of the highest value to the lowest for which logs make a difference worth their cost.
	logRange = 1.2

	// kpssTrendCritical is the 5% point of the KPSS test about a line.
	kpssTrendCritical = 0.146
)

// Advise decides what x needs. NaN marks a missing value, and outliers have no
// say. A series that is steady and complete and has no season needs nothing,
// however skewed it is; nor does one under 32 values, or one that cannot be tested.
//
//   - A season is found by an F test: at 0.1% for the one that the times suggest; at 0.01% for a
//     strong one in the data, unless Only is set; and at 0.01% for 4, 7, 12 and 24 if the times
//     suggest none.
//   - It drifts if a likelihood ratio test at 5% rejects a seasonal MA coefficient of −1. A series
//     gets no difference that could leave it under 32 values, so the season of a short one is taken as
//     fixed.
//   - Logs are taken if the values are positive, the highest is 1.2 times the lowest or more, and logs
//     raise the log likelihood by over 2.
//   - The level moves if [Warnings] would find a trend or a unit root once the season is off. A line
//     is taken off if KPSS passes what is left and nothing else needs ARIMA.
//
// The tests for the season and for logs share one rough model: a level for each place in the season
// that may take a random step every season, a trend, the mean of the last season, and up to four lags.
func Advise(x []float64, known Known) Plan {
	present := vec.Observed(x)
	missing := len(x) - len(present)
	if spec.Check(present, shortSeries) != nil {
		return known.settle(Plan{Missing: missing}, len(present))
	}
	plan, sound := known.look(x)
	if low := slices.Min(present); (plan != Plan{} || missing > 0) && !known.Rescaled && low > 0 && slices.Max(present) >= logRange*low {
		period := max(plan.Season, 1)
		raw := newSeasonalModel(sound, period).best()
		logged := newSeasonalModel(vec.Map(sound, math.Log), period).best()
		// The last term is the Jacobian (Box and Cox 1964).
		if raw.deviance()-logged.deviance()-2*logged.sum > logCritical {
			plan, _ = known.look(vec.Map(x, math.Log))
			plan.Log = true
		}
	}
	plan.Missing = missing
	return known.settle(plan, len(present))
}

// settle chooses the kind of model. It gives up the differences that would leave too
// few of n values to diagnose, and leaves a trend to a model that is needed anyway.
func (k Known) settle(p Plan, n int) Plan {
	spare := n - shortSeries - 2
	p.Drifting = p.Drifting && p.Season <= spare
	moves := p.Trend || p.Wanders
	switch {
	case p.Drifting:
		p.Period = p.Season
	case k.Lag > 0 && k.Lag <= spare:
		p.Period = k.Lag // the difference leaves correlation a season apart
	case p.Missing == 0 && (!p.Wanders || spare < 0):
		p.Trend, p.Wanders = moves, false
		return p
	case p.Season == 0 && !k.Adjusted && k.Season <= spare:
		p.Period = max(k.Season, 1) // it may yet have a faint one
	default:
		p.Period = 1
	}
	p.Trend, p.Wanders = false, moves
	return p
}

// look finds the season and the drift of x on its own scale. It also returns x with its outliers missing.
func (k Known) look(x []float64) (plan Plan, sound []float64) {
	clean, outliers := ReplaceOutliers(x)
	if !k.Adjusted && k.Lag == 0 {
		// Outliers can hide a season, and the peaks of a season can pass for outliers.
		if plan.Season = k.season(x); plan.Season == 0 && outliers != nil {
			plan.Season = k.season(clean)
		}
	}
	if plan.Season > 0 {
		rest, _ := adjusted(x, plan.Season)
		_, outliers = ReplaceOutliers(rest)
	}
	sound = slices.Clone(x)
	for _, t := range outliers {
		sound[t] = math.NaN()
	}
	if plan.Season > 0 {
		plan.Drifting = newSeasonalModel(sound, plan.Season).drifts()
		clean, _ = adjusted(sound, plan.Season)
	}
	if clean = bridge(clean); k.Differenced || spec.Check(clean, minLength) != nil {
		return plan, sound
	}
	found, steady := findDrift(clean)
	plan.Trend = found.trend > 0 && !k.Detrended && !(stationary.ShortKPSS(steady) > kpssTrendCritical)
	plan.Wanders = found != drift{} && !plan.Trend
	return plan, sound
}

// season returns the length of the season that x shows best, or 0. Unless the
// times settle it, the candidates are any strong one and, where the times
// suggest none, those of quarters, days, months and hours.
func (k Known) season(x []float64) (best int) {
	candidates := []int{k.Season}
	if filled := bridge(x); !k.Only && spec.Check(filled, minLength) == nil {
		_, steady := findDrift(filled)
		if candidates = append(candidates, season(steady)); k.Season == 0 {
			candidates = append(candidates, 4, 7, 12, 24)
		}
	}
	most := math.Inf(-1)
	slices.Sort(candidates)
	for _, period := range slices.Compact(candidates) {
		if period < 2 || period > len(x)*2/5 {
			continue
		}
		m := newSeasonalModel(x, period)
		chance, gain := m.evidence(1)
		if best > 0 && period%best == 0 {
			chance, _ = m.evidence(best) // any multiple of a season is one too, so it must add something
		} else if gain <= most {
			continue
		}
		if chance < guessedLevel || chance < knownLevel && period == k.Season {
			best, most = period, gain
		}
	}
	return best
}
