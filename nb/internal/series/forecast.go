package series

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Forecast is that of a fit to d, on the user's own scale, with its times and with
// the warnings and notes of the series and its screens.
func (d Data) Forecast(fit *model.Fit, steps int, opts model.ForecastOptions) (model.Forecast, Horizon, error) {
	if err := model.CheckHorizon(steps, len(d.Values)); err != nil {
		return model.Forecast{}, Horizon{}, err
	}
	h, err := d.Horizon(min(max(3*steps, 3*d.Season(), 60), len(d.Values)), steps)
	if err != nil {
		return model.Forecast{}, h, err
	}
	opts.Undo = h.Undo
	r, err := fit.Forecast(steps, opts)
	if err != nil {
		return r, h, err
	}
	for i := range steps {
		r.Times = append(r.Times, h.Times.Label(len(h.Recent)+i))
	}
	r.Scale = Described(d.Name, h.Kept)
	claim := screen.Claim{Cure: "Take Log() first if the spread grows with the level, or keep a stretch like the present with Between."}
	if slices.ContainsFunc(h.Undo, func(s model.Step) bool { return s.Base != 0 }) {
		claim.Cure = "If the spread has changed for good, keep a stretch like the present with Between."
	}
	r.Warnings = d.SeasonJudged().Tested(fit).Screened(claim, fit, r.Warnings)
	if h.Unseen != "" {
		r.Warnings = append(r.Warnings, fmt.Sprintf("The series has no value at the same place in the season as %s, so the forecast adds no season there. Ignore it for such times.", h.Unseen))
	}
	if h.Barrier != "" {
		r.Warnings = slices.Insert(r.Warnings, 0, fmt.Sprintf("%s cannot be undone, so this is a forecast of %s, and not on the scale of the data. %s", h.Barrier, r.Scale, barrierCures[h.Barrier]))
	}
	if h.Undone != nil {
		verb := " is undone."
		if len(h.Undone) > 1 {
			verb = " are undone."
		}
		r.Notes = slices.Insert(r.Notes, 0, words.Listed(h.Undone)+verb)
	}
	r.Notes = append(r.Notes, Notes([]Data{d})...)
	return r, h, nil
}

var barrierCures = map[string]string{
	"RelativeToMean": "Its moving mean needs values that are yet to come; Log() with Diff() or Detrend() can be undone.",
	"Apply":          "The limits of its intervals can be taken back through the inverse of a function that only rises; Log() can be undone.",
	"Average":        "Take Average first, and the other steps after it.",
	"Plus":           "Take Plus first, and the other steps after it.",
	"Minus":          "Take Minus first, and the other steps after it.",
	"Residuals":      "Forecast from the first fit instead.",
}
