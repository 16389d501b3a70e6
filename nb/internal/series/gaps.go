package series

import (
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

const (
	filledShare = 0.25 // of a series, beyond which filling it is warned of, whatever is done with it
	closedShare = 0.05 // likewise for closing its gaps
)

// FillGaps interpolates linearly across missing values and skipped times, and puts uneven times on an even grid.
func (d Data) FillGaps() (Data, error) {
	if err := d.Line.Fillable(d.Values); err != nil {
		return d, err
	}
	m, err := d.Line.Fill(d.Values)
	if err != nil {
		return d, err
	}
	d = d.mended(advice.FillGaps, m, "left out at the ends", "uneven times replaced by an even grid")
	if len(m.Made) == 0 {
		return d, nil
	}
	d = d.Did(words.Counted(len(m.Made), "value") + " interpolated")
	share := float64(len(m.Made)) / float64(len(m.Values))
	if m.Uneven {
		return d.Warn(advice.Warn(advice.Regridded,
			"%.0f%% of %s is interpolated between uneven times, which takes power from the high frequencies and can make a test reject.", 100*share, d.Name),
			advice.Try("If the times are nearly even, use %v in place of the filling.", advice.DropMissing.With())), nil
	}
	if share > filledShare {
		d = d.Warn(advice.Warn(advice.MuchFilled, "%.0f%% of %s is interpolated, so results say little of its high frequencies.", 100*share, d.Name),
			advice.Try("If nothing happens in the gaps, as on a market's weekends, use %v in place of the filling.", advice.DropMissing.With()))
	}
	return d.withFilled(transform.Interpolated(m.Made)), nil
}

// DropMissing leaves out the missing values, and takes the rest as consecutive.
func (d Data) DropMissing() (Data, error) {
	m, err := d.Line.Drop(d.Values)
	if err != nil {
		return d, err
	}
	d = d.mended(advice.DropMissing, m, "dropped", "uneven times taken as consecutive")
	if m.Closed > 0 {
		d = d.Did("closed up over " + words.Counted(m.Closed, "time"))
	}
	if m.Joined > 1 {
		d = d.Did(words.Counted(m.Joined, "recording") + " joined end to end").Warn(advice.Warn(advice.ClosedUp,
			"The recordings of %s are joined end to end, so its level and the timing of its cycles can jump at a join.",
			d.Name))
	}
	if share := float64(m.Closed) / float64(m.Closed+len(m.Values)); share > closedShare {
		d = d.Warn(advice.Warn(advice.ClosedUp, "%s is closed up over %.0f%% of its times, so its cycles look shorter than they are.", d.Name, 100*share),
			advice.Try("If the series goes on in the gaps, %v in its place keeps their length.",
				advice.FillGaps.With()))
	}
	if m.Uneven {
		d = d.Warn(advice.Warn(advice.Uneven, "The times of %s are uneven, so its frequencies are only roughly per %s.", d.Name, d.Unit()))
	}
	return d, nil
}

// mended takes over the values and times, and records what both cures can do.
func (d Data) mended(method advice.Method, m timeline.Mended, dropped, uneven string) Data {
	// Values that were filled earlier may have lost their places.
	d = d.took(Step{Call: method.With(), refills: len(m.Values) != len(d.Values) || m.Uneven})
	d.Values, d.Line = m.Values, m.Line
	if m.Dropped > 0 {
		d = d.Did(words.Counted(m.Dropped, "missing value") + " " + dropped)
	}
	if m.Uneven {
		d = d.Did(uneven)
	}
	return d
}

// refilled fills the gaps of a series that was made of the observed values of
// others, if theirs had been filled. Replicates can then be given the same gaps.
func (d Data) refilled(from ...Data) (Data, error) {
	if slices.ContainsFunc(from, func(source Data) bool { return source.Made() != nil }) {
		return d.FillGaps()
	}
	return d, nil
}

// withFilled sets the values that rest on interpolation: none, if gaps is nil.
func (d Data) withFilled(gaps *resample.Gaps) Data { return d.took(Step{refills: true, filled: gaps}) }

// Made returns the indices of the values that rest on interpolation.
func (d Data) Made() []int {
	if filled := d.History.filled(); filled != nil {
		return filled.Made
	}
	return nil
}

// Observed returns the series with NaN in place of the values that rest on interpolation.
func (d Data) Observed() Data {
	if d.Made() == nil {
		return d
	}
	d.Values, d.Warnings = slices.Clone(d.Values), d.Warnings.Without(advice.MuchFilled)
	for _, t := range d.Made() {
		d.Values[t] = math.NaN()
	}
	return d.withFilled(nil)
}

// Strays is the warning of times that lie far from the rest, if there are any.
func (d Data) Strays() advice.List {
	clause, keep := d.Whole().Line.Strayed()
	if clause == "" {
		return nil
	}
	w := advice.Warn(advice.StrayTimes, "%s.", clause).Offer(advice.Try("Correct a time that is mistyped."))
	if keep != nil {
		w = w.Offer(advice.Try("%v keeps the rest.", keep...))
	}
	return advice.List{w}
}

// acrossOutages warns of a model that remembers across outages which were made shorter: one that
// takes differences, or whose season is not the one that they keep.
func (s Subject) acrossOutages() advice.List {
	if s.Fit == nil || !s.Series[0].shortened() {
		return nil
	}
	d := s.Series[0].Whole()
	o, _ := s.Fit.Model().Orders()
	if o.D+o.SeasonalD == 0 && (o.Period == 0 || d.Season() > 0 && d.Season()%o.Period == 0) {
		return nil
	}
	return advice.List{advice.Warn(advice.ClosedUp, "%v carries the level or the season of %s across its outages, "+
		"which are taken as far shorter than they were. That can distort the fit and its forecasts.",
		s.Fit.Model(), d.Name).Offer(advice.Try("%v keeps the last recording.", d.Line.KeepLast()))}
}

// seasonAcrossOutages restates the warning of a season on a grid whose outages were made shorter. Only the
// calendar's keeps in step there. Any other length is partly the grid's own, and no lag reaches across an outage.
func (s Subject) seasonAcrossOutages(w advice.Warning) advice.Warning {
	if w.Cause != advice.Season || !slices.ContainsFunc(s.Series, Data.shortened) {
		return w
	}
	for _, cure := range w.Cures {
		if slices.ContainsFunc(cure.Calls, advice.RemoveSeason.With(s.Series[0].Season()).Equal) {
			return w
		}
	}
	return advice.Warn(advice.Season, "There is a strong season or cycle, which can hide other features. "+
		"Its timing need not carry across the outages.").Offer(advice.Try("Try %v.", advice.Remainder.With()))
}

func (d Data) shortened() bool { return d.Whole().Line.Shortened() }

// Doubts are the warnings of a result that takes every value as observed.
func (d Data) Doubts() advice.List {
	return d.doubts(advice.Try("Diagnose allows for that, and at their defaults so do Bootstrap, GLR, CompareShape and the other simulated tests."))
}

// doubts adds the harm that filling does, with that cure. It takes the place of a warning of the share.
func (d Data) doubts(cure advice.Cure) advice.List {
	if d.whole != nil && d.Gaps() != nil {
		return d.whole.doubts(cure)
	}
	d = d.seasonDoubted()
	d.Warnings = d.Warnings.Union(d.Strays())
	if d.Made() == nil || d.Complete() != nil || !screen.Filling(d.Values, d.History.filled()) {
		return d.Warnings
	}
	harm := advice.Warn(advice.Filled, "%s rests on interpolated values at %d of its %d times. "+
		"They are smoother than the rest, enough to bias a fit and make a test reject.", d.Name, len(d.Made()), len(d.Values)).Offer(cure)
	if i := slices.IndexFunc(d.Warnings, func(w advice.Warning) bool { return w.Cause == advice.MuchFilled }); i >= 0 {
		harm = harm.Offer(d.Warnings[i].Cures...)
	}
	return append(d.Warnings.Without(advice.MuchFilled), harm)
}

// Judged returns the series of a result whose replicates had that scheme, with
// its gaps and its season settled. Whole series have allowed for them; anything else has its doubts.
func (d Data) Judged(scheme string) Data {
	if scheme == "" {
		d.Warnings = d.Doubts()
	}
	return d.SeasonJudged().withFilled(nil)
}
