package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/model"
)

// Gridded returns the series at every time from its first value to its last, with NaN where it has none.
func (d Data) Gridded() (Data, error) {
	if refusal := d.Complete(); refusal == nil || d.infinite() {
		return d, refusal
	}
	m, err := d.Line.Fill(d.Values)
	if err != nil {
		return d, err
	}
	if m.Uneven {
		return d, d.Line.Regularity()
	}
	for _, t := range m.Made {
		m.Values[t] = math.NaN()
	}
	if d.Values, d.Line = m.Values, m.Line; m.Dropped > 0 {
		d = d.Did(words.Counted(m.Dropped, "missing value") + " left out at the ends")
	}
	if missing := len(m.Made) - m.Bridging; missing > 0 {
		d = d.Did(words.Counted(missing, "missing value") + " skipped")
	}
	if d.noWeekends() {
		d = d.Warn(advice.Warn(advice.Weekends, "The same two days of every week are missing, and the model takes them for days that went unrecorded."),
			advice.Try("If nothing happens on them, as in a market at the weekend, use %v; a week is then 5 values.", advice.DropMissing.With()))
	}
	return d, nil
}

// noWeekends reports whether four weeks or more of days lack just two days in a row of every week.
func (d Data) noWeekends() bool {
	if d.Line.Unit() != "day" || d.Line.Step() != 1 || len(d.Values) < 28 {
		return false
	}
	var seen [7]bool
	for t, v := range d.Values {
		seen[t%7] = seen[t%7] || !math.IsNaN(v)
	}
	first := slices.Index(seen[:], false) // never 0, since the first value is there
	return first > 0 && first < 6 && !seen[first+1] && !slices.Contains(seen[first+2:], false)
}

// Tested returns the series that the tests of a fit to d judge: d itself, unless the model differences it or skips a part.
func (d Data) Tested(fit *model.Fit) Data {
	x := fit.Series()
	if len(x) == len(d.Values) && fit.Missing() == nil {
		return d
	}
	whole := d
	d.Values, d.Line, d.whole = x, d.Line.Slice(len(d.Values)-len(x), len(d.Values)), &whole
	return d
}

// Whole returns the series from which [Data.Tested] made this one, or else this one.
func (d Data) Whole() Data { return *cmp.Or(d.whole, &d) }

// Residuals returns the series of the residuals of a fit to d.
func (d Data) Residuals(fit *model.Fit) (Data, error) {
	residuals, err := fit.Residuals()
	// A filter spreads the gaps beyond where replicates can follow.
	d.Warnings = d.doubts(advice.Try("No test of its residuals as a series allows for that; Diagnose of the fit itself does."))
	d = d.SeasonJudged().withFilled(nil)
	d.whole = nil
	d.Line, d.Values = d.Line.Slice(len(d.Values)-len(residuals), len(d.Values)), residuals
	d.Name = fmt.Sprintf("%s, residuals of %v", d.Name, fit.Model())
	return d.took(Step{Call: advice.Residuals.With(), rebases: true, barrier: true}), err
}

// Summary is that of a fit to d, with the warnings and notes of the series and its screens.
func (d Data) Summary(fit *model.Fit) model.Summary {
	s := fit.RobustSummary()
	basis := Basis{Bursty: s.Textbook != nil} // with no parameter there is no standard error to doubt
	if fit.Parameters() > 0 && fit.Linear() {
		basis.Cures = []advice.Cure{advice.Try("%v gives intervals that allow for that.", advice.Bootstrap.With(), advice.Robust.With())}
	} else if fit.Parameters() > 0 {
		basis.Cures = []advice.Cure{advice.Try("%v holds all the same.", advice.Diagnose.With())}
	}
	s.Advice, s.Warnings = Subject{Series: []Data{d}, Fit: fit}.Warnings(basis, s.Advice).With()
	s.Notes = slices.Concat([]string{d.criteriaNote(fit)}, s.Notes, Notes([]Data{d}))
	return s
}

// criteriaNote says which fits have an AIC and a BIC that compare with those of this one.
func (d Data) criteriaNote(fit *model.Fit) string {
	whole, differences := d.Whole(), "that take no difference"
	o, isARIMA := fit.Model().Orders()
	if o.D+o.SeasonalD > 0 {
		differences = "that take the same differences"
	}
	return fmt.Sprintf("AIC and BIC compare only among models %s, fitted to these same %d values of %s.",
		differences, len(whole.Values), whole.History.Describe(whole.Name)) +
		words.OnlyIf(fit.OrderChosen() && !isARIMA, " "+SearchNote)
}

// SearchNote says why an automatic order need not have the least of the criteria that are shown.
const SearchNote = "AutoAR and AutoARMA search by a quicker form of them, which may rank close orders otherwise."
