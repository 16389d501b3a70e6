package nb

import (
	"cmp"
	"context"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/resample"
)

// longestSearched is the length up to which each replicate of an automatic
// diagnosis searches for its own ARIMA orders. Beyond it they would take minutes.
const longestSearched = 1000

// prepare settles the fit of a diagnosis, and its replicates. The record is nil if the user named the model.
func (d Diagnosis) prepare(ctx context.Context, sim *resample.Options) (out diagnosed, did *diagnose.Automatic, err error) {
	if !d.automatic {
		out.data, out.fit, err = d.fit.tested()
		return out, nil, err
	}
	given, err := d.fit.series.data()
	if err != nil {
		return out, nil, err
	}
	planned, err := given.Plan(ctx, sim.Workers)
	if err != nil {
		return out, nil, err
	}
	if sim.Resamples == 0 {
		sim.Resamples = resample.Fewer(planned.Length, 4000, 0.005)
		d.sim.Resamples = sim.Resamples
	}
	m, call := plannedModel(given, planned.Period)
	out.given, out.cycles, out.tried = &given, planned.Cycles, []advice.Call{call}
	if len(planned.Cycles.Strict()) == 0 {
		out.tried = append(out.tried, advice.Remainder.With())
	}
	if out.data, out.fit, err = fixed(planned.Data).Fit(m).tested(); err != nil {
		return out, nil, err
	}
	if orders, isARIMA := out.fit.Model().Orders(); isARIMA && planned.Length > longestSearched {
		call = series.ARIMACall(orders)
		if out.data, out.fit, err = fixed(planned.Data).Fit(ARIMAModel{orders}).tested(); err != nil {
			return out, nil, err
		}
	}
	steps := planned.Data.History[len(given.History):].Calls()
	did = &diagnose.Automatic{Plan: planned.Plan, Cycles: planned.Cycles.Cycles, Remainder: planned.Remainder,
		Code: d.code(append(steps, call, advice.Diagnose.With())...)}
	did.Choices = view.Choices(given, *did, out.fit)
	if planned.Unsearched != nil {
		did.Choices = append(did.Choices, "Did not look for cycles, since "+planned.Unsearched.Error()+".")
	}
	return out, did, nil
}

// plannedModel returns the model for the period of a plan, and its call.
func plannedModel(d series.Data, period int) (Model, advice.Call) {
	switch period {
	case 0:
		return AutoAR(), advice.AutoAR.With()
	case max(d.Season(), 1):
		return AutoARIMA(), advice.AutoARIMA.With()
	}
	return AutoARIMA().Seasonal(period), advice.AutoARIMA.With(period)
}

// unevenPage is as much of an automatic diagnosis as uneven or stray times allow.
func (d Diagnosis) unevenPage(given series.Data) (view.Page, bool) {
	_, uneven := given.Line.Slots()
	_, gridless := given.Gridded()
	stray := gridless != nil && given.Strays() != nil
	if uneven == nil && !stray {
		return view.Page{}, false
	}
	page, err := CyclesTest{series: fixed(given), options: cycles.Options{Options: d.sim}}.page()
	page.Report.Code = d.code(advice.Cycles.With())
	why := advice.Say("%v", gridless)
	if stray {
		page.Warnings = page.Warnings.Without(advice.StrayTimes) // the refusal names them
	} else {
		cause, _ := advice.Split(uneven)
		why = advice.Say("%s; %v", cause, given.Line.EvenCure())
	}
	page.Warnings, _ = page.Warnings.With(advice.Warn(advice.Refused, "No model was fitted, since %v.", why))
	return page, err == nil
}

// code is the line of Go that makes those calls on the series, under the settings of the diagnosis, and shows the result.
func (d Diagnosis) code(calls ...advice.Call) string {
	if d.sim.Resamples != 0 {
		calls = append(calls, advice.Resamples.With(d.sim.Resamples))
	}
	if d.sim.Seed != 0 {
		calls = append(calls, advice.Seed.With(d.sim.Seed))
	}
	return advice.Say("%s.%v.Show()", cmp.Or(d.source, "series"), calls).Go
}
