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

// automatic returns the fit that a series calls for, and the record of that
// choice. Its Code is the calls that follow the series, up to the fit.
func automatic(d series.Data) (Fit, *diagnose.Automatic, error) {
	grid, err := d.Gridded()
	if err != nil {
		return Fit{}, nil, err
	}
	did := &diagnose.Automatic{Plan: screen.Advise(grid.Values, grid.Known())}
	s := fixed(d)
	step := func(next Series, call string) { s, did.Code = next, did.Code+"."+call }

	if did.Missing == 0 && d.Complete() != nil {
		step(s.DropMissing(), "DropMissing()") // they are all at the ends
	}
	if did.Log {
		step(s.Log(), "Log()")
	}
	if did.Season > 0 && !did.Drifting {
		step(s.RemoveSeason(did.Season), fmt.Sprintf("RemoveSeason(%d)", did.Season))
	}
	if did.Trend {
		step(s.Detrend(), "Detrend()")
	}

	// A seasonal difference leaves correlation a season apart, which takes a seasonal model.
	period := d.SeasonalLag()
	if did.Drifting {
		period = did.Season
	}
	var m Model = AutoAR()
	call := "AutoAR()"
	switch {
	case period > 0 && period != d.Season():
		m, call = AutoARIMA().Seasonal(period), fmt.Sprintf("AutoARIMA().Seasonal(%d)", period)
	case period > 0 || did.Wanders || did.Missing > 0:
		m, call = AutoARIMA(), "AutoARIMA()"
	}
	did.Code += ".Fit(nb." + call + ")"
	return s.Fit(m), did, nil
}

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
	fit, did, err := automatic(given)
	if err != nil {
		return out, nil, err
	}
	if out.data, out.fit, err = fit.tested(); err != nil {
		return out, nil, err
	}
	did.Choices = view.Choices(given, did.Plan, out.fit)
	did.Code = cmp.Or(d.source, "series") + did.Code + ".Diagnose()" +
		words.OnlyIf(d.sim.Resamples != 0, fmt.Sprintf(".Resamples(%d)", d.sim.Resamples)) +
		words.OnlyIf(d.sim.Seed != 0, fmt.Sprintf(".Seed(%d)", d.sim.Seed)) + ".Show()"
	return out, did, nil
}
