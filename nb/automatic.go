package nb

import (
	"cmp"
	"fmt"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/screen"
)

// longestSearched is the length up to which each replicate of an automatic
// diagnosis searches for its own ARIMA orders. Beyond it they would take minutes.
const longestSearched = 1000

// prepare settles the fit of a diagnosis. The record is nil if the user named the model.
func (d Diagnosis) prepare() (out diagnosed, did *diagnose.Automatic, err error) {
	if !d.automatic {
		out.data, out.fit, err = d.fit.tested()
		return out, nil, err
	}
	given, err := d.fit.series.data()
	if err != nil {
		return out, nil, err
	}
	grid, err := given.Gridded()
	if err != nil {
		return out, nil, err
	}
	plan := screen.Advise(grid.Values, grid.Known())
	s, steps := plannedSteps(given, plan)
	m, call := plannedModel(given, plan)
	if out.data, out.fit, err = s.Fit(m).tested(); err != nil {
		return out, nil, err
	}
	if orders, isARIMA := out.fit.Model().Orders(); isARIMA && len(grid.Values) > longestSearched {
		chosen := ARIMAModel{orders}
		call = chosen.code()
		if out.data, out.fit, err = s.Fit(chosen).tested(); err != nil {
			return out, nil, err
		}
	}
	code := cmp.Or(d.source, "series") + steps + ".Fit(nb." + call + ").Diagnose()" +
		words.OnlyIf(d.sim.Resamples != 0, fmt.Sprintf(".Resamples(%d)", d.sim.Resamples)) +
		words.OnlyIf(d.sim.Seed != 0, fmt.Sprintf(".Seed(%d)", d.sim.Seed)) + ".Show()"
	return out, &diagnose.Automatic{Plan: plan, Choices: view.Choices(given, plan, out.fit), Code: code}, nil
}

// plannedSteps returns the series after the steps of a plan, and their calls as Go.
func plannedSteps(d series.Data, plan screen.Plan) (s Series, code string) {
	s = fixed(d)
	if plan.Missing == 0 && d.Complete() != nil { // what is missing lies at the ends
		s, code = s.DropMissing(), ".DropMissing()"
	}
	if plan.Log {
		s, code = s.Log(), code+".Log()"
	}
	if plan.Season > 0 && !plan.Drifting {
		s, code = s.RemoveSeason(plan.Season), code+fmt.Sprintf(".RemoveSeason(%d)", plan.Season)
	}
	if plan.Trend {
		s, code = s.Detrend(), code+".Detrend()"
	}
	return s, code
}

// plannedModel returns the model of a plan, and its call as Go.
func plannedModel(d series.Data, plan screen.Plan) (Model, string) {
	switch plan.Period {
	case 0:
		return AutoAR(), "AutoAR()"
	case max(d.Season(), 1):
		return AutoARIMA(), "AutoARIMA()"
	}
	return AutoARIMA().Seasonal(plan.Period), fmt.Sprintf("AutoARIMA().Seasonal(%d)", plan.Period)
}

func (m ARIMAModel) code() string {
	o := m.orders
	return fmt.Sprintf("ARIMA(%d, %d, %d)", o.P, o.D, o.Q) +
		words.OnlyIf(o.Period > 0, fmt.Sprintf(".Seasonal(%d, %d, %d, %d)", o.SeasonalP, o.SeasonalD, o.SeasonalQ, o.Period)) + words.OnlyIf(o.Drift, ".Drift()")
}
