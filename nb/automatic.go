package nb

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// longestSearched is the length up to which each replicate of an automatic
// diagnosis searches for its own ARIMA orders. Beyond it they would take minutes.
const longestSearched = 1000

// longestResampled is the length up to which an automatic diagnosis has 2000 replicates by default. Beyond it they fall to 200.
const longestResampled = 4000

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
	grid, err := given.Gridded()
	if err != nil {
		return out, nil, err
	}
	if n := len(grid.Values); sim.Resamples == 0 && n > longestResampled {
		sim.Resamples = max(2000*longestResampled/n/100*100, 200)
		d.sim.Resamples = sim.Resamples
	}
	plan := screen.Advise(grid.Values, grid.Known())
	s, steps := plannedSteps(given, plan)
	logged, logs := plannedSteps(given, screen.Plan{Log: plan.Log, Missing: plan.Missing})
	var unsearched error // the diagnosis can do without cycles, and says so
	out.cycles, unsearched = logged.Cycles().run(ctx, resample.Options{Workers: sim.Workers})
	remainder := beyondSeason(out.cycles, plan.Season)
	if remainder {
		rest := out.cycles.Remainder()
		if grid, err = rest.Gridded(); err != nil {
			return out, nil, err
		}
		known, log := grid.Known(), plan.Log
		known.Rescaled = true
		plan = screen.Advise(grid.Values, known)
		s, steps = plannedSteps(rest, plan)
		steps, plan.Log = logs+".Cycles().Remainder()"+steps, log
	}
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
	code := cmp.Or(d.source, "series") + steps + ".Fit(nb." + call + ").Diagnose()" + d.settings() + ".Show()"
	did = &diagnose.Automatic{Plan: plan, Code: code, Cycles: out.cycles.Cycles, Remainder: remainder}
	did.Choices = view.Choices(given, *did, out.fit)
	if unsearched != nil {
		did.Choices = append(did.Choices, "Did not look for cycles, since "+unsearched.Error()+".")
	}
	return out, did, nil
}

// beyondSeason reports whether a series has strict cycles that taking off its season
// would leave. Beside a season, which a model can let drift, they must hold 5% of the variance.
// One that an earlier step could have made does not count.
func beyondSeason(found series.Cycles, season int) bool {
	if season > series.LongestSeason { // a few sinusoids take it off better than a mean for each place
		season = 0
	}
	share := 0.0
	for _, c := range found.Strict() {
		// A cycle is part of the season if it keeps within half a turn of it over the whole series,
		// and within a tenth if the slip is beyond doubt, as that of a year against 52 weeks is.
		period := c.Period.Value / found.Data.Line.Step()
		turns := math.Round(float64(season) / period)
		span := found.Positions[len(found.Positions)-1]
		slip, stdErr := math.Abs(1/period-turns/float64(season))*span, c.Period.StdErr/c.Period.Value*span/period
		if !c.Induced && (turns == 0 || slip > min(0.5, max(0.1, 4*stdErr))) {
			share += c.Share
		}
	}
	return share > 0.05 || share > 0 && season == 0
}

// unevenPage is as much of an automatic diagnosis as uneven times allow.
func (d Diagnosis) unevenPage() (view.Page, bool) {
	if !d.automatic || d.err != nil {
		return view.Page{}, false
	}
	given, err := d.fit.series.data()
	if err != nil {
		return view.Page{}, false
	}
	_, uneven := given.Line.Slots()
	if uneven == nil {
		return view.Page{}, false
	}
	page, err := CyclesTest{series: fixed(given), options: cycles.Options{Options: d.sim}}.page()
	page.Report.Code = cmp.Or(d.source, "series") + ".Cycles()" + d.settings() + ".Show()"
	cause, cure := advice.Split(uneven)
	if given.Line.Repeats() == nil {
		cure = given.Line.EvenCure()
	}
	page.Report.Warnings = append(page.Report.Warnings, "No model was fitted, since "+cause+"; "+cure.Go+".")
	return page, err == nil
}

// settings are the calls that set the replicates, as Go.
func (d Diagnosis) settings() string {
	return words.OnlyIf(d.sim.Resamples != 0, fmt.Sprintf(".Resamples(%d)", d.sim.Resamples)) + words.OnlyIf(d.sim.Seed != 0, fmt.Sprintf(".Seed(%d)", d.sim.Seed))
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
