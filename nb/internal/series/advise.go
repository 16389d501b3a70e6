package series

import (
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Advise fits the cures of warnings to the subject. A cure stays only if it has not been tried and the series
// can take its steps, and it gains the steps that it needs first. Each is then what to add to the user's own series.
func (s Subject) Advise(warnings advice.List) (advised advice.List) {
	for _, w := range warnings {
		advised = append(advised, s.advise(w))
	}
	return advised
}

func (s Subject) advise(w advice.Warning) advice.Warning {
	w = s.seasonAcrossOutages(w)
	known, callable := w.Cures, false
	w.Cures = nil
	for _, cure := range known {
		cure, applies := s.fitted(cure, w)
		repeated := cure.Calls != nil && slices.ContainsFunc(w.Cures, func(c advice.Cure) bool { return slices.EqualFunc(c.Calls, cure.Calls, advice.Call.Equal) })
		if applies && !repeated {
			w.Cures, callable = append(w.Cures, cure), callable || cure.Calls != nil
		}
	}
	if w.Instead != nil && !callable {
		return s.advise(*w.Instead)
	}
	w.Instead = nil
	return w
}

// fitted returns the cure as it is to be offered, and whether it is.
func (s Subject) fitted(cure advice.Cure, w advice.Warning) (advice.Cure, bool) {
	if !slices.ContainsFunc(cure.Calls, func(c advice.Call) bool { return c.Method.IsStep() || c.Method.IsModel() }) {
		return cure, cure.Calls == nil || s.Fit == nil || s.Fit.Linear() || !slices.Contains(spectral, cure.Calls[0].Method)
	}
	last := cure.Calls[len(cure.Calls)-1]
	if s.tried(last) {
		return cure, false
	}
	cure.Calls = slices.DeleteFunc(slices.Clone(cure.Calls), s.tried)
	for i, c := range cure.Calls {
		cure.Calls[i] = s.Series[0].onCalendar(c)
	}
	if !s.takes(cure.Calls) {
		if slices.ContainsFunc(s.Series, Data.shortened) { // the user's own series has outages that cannot be filled
			return cure, false
		}
		if cure.Calls = slices.Insert(cure.Calls, 0, advice.FillGaps.With()); !s.takes(cure.Calls) {
			return cure, false
		}
	}
	var added []advice.Call
	if s.Given != nil && !(last.Method == advice.ReplaceOutliers && s.givenLoses(w.At)) {
		added = s.Series[0].Whole().History[len(s.Given.History):].Calls()
	}
	if slices.ContainsFunc(added, advice.Remainder.With().Equal) && s.Given.History.Has(advice.Remainder) {
		return cure, false // each search finds a little more to take off, and so this would never end
	}
	if added == nil && len(s.Series) == 1 && s.Series[0].History.Has(last.Method) && slices.Contains(repeatable, last.Method) {
		return advice.Try("Take %v again, after the other steps.", cure.Calls...), true
	}
	cure.Calls = append(added, cure.Calls...)
	return cure, true
}

// spectral are the calls on a fit that need it to have a spectrum.
var spectral = []advice.Method{advice.Bootstrap, advice.GLR, advice.GoodnessOfFit, advice.ProxyTest}

// repeatable are the steps that can do more when they are taken again.
var repeatable = []advice.Method{advice.Diff, advice.ReplaceOutliers}

// tried reports whether a call would add nothing to what was done.
func (s Subject) tried(call advice.Call) bool {
	if slices.ContainsFunc(s.Tried, call.Equal) {
		return true
	}
	if !call.Method.IsModel() {
		return !slices.ContainsFunc(s.Series, func(d Data) bool { return !d.History.tried(call) })
	}
	if s.Fit == nil || s.Fixed {
		return true
	}
	orders, isARIMA := s.Fit.Model().Orders()
	return isARIMA && (call.Equal(ARIMACall(orders)) || call.Method == advice.AutoARIMA && s.Fit.OrderChosen())
}

func (h History) tried(call advice.Call) bool {
	switch call.Method {
	case advice.Log:
		return h.rescaled() || h.Has(advice.Remainder)
	case advice.Diff: // a level can need two differences, but hardly three
		return len(slices.DeleteFunc(h.Calls(), func(c advice.Call) bool { return c.Method != advice.Diff })) > 1
	case advice.ReplaceOutliers: // another scale shows others
		_, h = h.split(func(s Step) bool { return s.Label != "" && s.Call.Method != advice.ReplaceOutliers })
	}
	return slices.ContainsFunc(h.Calls(), call.Equal)
}

// takes reports whether every series can take the steps among the calls. Any can have its cycles taken off.
func (s Subject) takes(calls []advice.Call) bool {
	steps := slices.DeleteFunc(slices.Clone(calls), func(c advice.Call) bool { return !c.Method.IsStep() || c.Method == advice.Remainder })
	return !slices.ContainsFunc(s.Series, func(d Data) bool {
		_, err := d.Whole().Do(steps...)
		return err != nil
	})
}

// givenLoses reports whether ReplaceOutliers on the series as it was given would replace the values at these indices of the subject.
func (s Subject) givenLoses(at []int) bool {
	if s.Given.History.tried(advice.ReplaceOutliers.With()) {
		return false
	}
	_, replaced := screen.ReplaceOutliers(s.Given.Values)
	line, times := s.Series[0].Whole().Line, map[float64]bool{}
	for _, i := range replaced {
		times[s.Given.Line.At(i)] = true
	}
	return !slices.ContainsFunc(at, func(i int) bool { return !times[line.At(i)] })
}

// onCalendar takes the lag of a seasonal difference for the calendar's season, if it is within the 3% that a peak's period is good to.
func (d Data) onCalendar(c advice.Call) advice.Call {
	if season := d.Season(); c.Method == advice.SeasonalDiff && math.Abs(float64(c.Args[0].(int)-season)) <= 0.03*float64(season) {
		return c.Method.With(season)
	}
	return c
}

// ARIMACall is the call for the model of those orders.
func ARIMACall(o model.Orders) advice.Call {
	return advice.ARIMAOf(o.P, o.D, o.Q, o.SeasonalP, o.SeasonalD, o.SeasonalQ, o.Period, o.Drift)
}
