package series

import (
	"cmp"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/model"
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
	r.Scale = h.Kept.Describe(d.Name)
	r.Advice, r.Warnings = d.forecastWarnings(fit, r, h).With()
	if h.Undone != nil {
		verb := cmp.Or(words.OnlyIf(len(h.Undone) > 1, " are undone."), " is undone.")
		r.Notes = slices.Insert(r.Notes, 0, words.Listed(h.Undone)+verb)
	}
	r.Notes = append(r.Notes, Notes([]Data{d})...)
	return r, h, nil
}

func (d Data) forecastWarnings(fit *model.Fit, r model.Forecast, h Horizon) advice.List {
	for i, w := range r.Advice {
		if w.Cause == advice.PresentSpread {
			r.Advice[i] = w.Offer(d.spreadCures(fit, w.At[0])...)
		}
	}
	// Bursts and heavy tails matter to a forecast only through the present spread, which the engine has judged.
	basis := Basis{Bursty: true, Cures: []advice.Cure{advice.Try("Means over a longer interval are nearer to normal.")}}
	found := Subject{Series: []Data{d.SeasonJudged().Tested(fit)}, Fit: fit}.Warnings(basis, r.Advice)
	if h.Unseen != "" {
		found = append(found, advice.Warn(advice.UnseenPlace,
			"The series has no value at the same place in the season as %s, so the forecast adds no season there. Ignore it for such times.", h.Unseen))
	}
	if barrier := h.Kept.last(func(s Step) bool { return s.barrier }).Call.Method; barrier != "" {
		found = slices.Insert(found, 0, advice.Warn(advice.Irreversible, "%v cannot be undone, so this is a forecast of %s, and not on the scale of the data.",
			barrier, r.Scale).Offer(wayAround(barrier)))
	}
	return found
}

// spreadCures are for a series whose errors have had another size from that index on.
func (d Data) spreadCures(fit *model.Fit, from int) (cures []advice.Cure) {
	const shortest = 32 // values to forecast from, beside two seasons
	n := len(d.Values)
	cures = append(cures, advice.Try("If the spread grows with the level, take %v first.", advice.Log.With()))
	if orders, _ := fit.Model().Orders(); n-from >= shortest+2*orders.Period {
		cures = append(cures, advice.Try("If it changed once and for good, keep the stretch that is like the present: %v.", d.Line.Keep(from, n-1)))
	}
	return cures
}

// wayAround is the cure for a step that a forecast cannot undo.
func wayAround(barrier advice.Method) advice.Cure {
	switch barrier {
	case advice.RelativeToMean:
		return advice.Try("Its moving mean needs values that are yet to come. Use %v instead, which can be undone.", advice.Log.With(), advice.Detrend.With())
	case advice.Apply:
		return advice.Try("The limits of its intervals can be taken back through the inverse of a function that only rises. Use %v instead, which can be undone.",
			advice.Log.With())
	case advice.Residuals:
		return advice.Try("Forecast from the first fit instead.")
	}
	return advice.Try("Take that step first, and the others after it.")
}
