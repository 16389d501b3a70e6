package view

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/model"
)

// Choices says in plain words what an automatic analysis did to the series as it was given, and why.
func Choices(given series.Data, did diagnose.Automatic, fit *model.Fit) []string {
	plan := did.Plan
	var said []string
	say := func(applies bool, format string, args ...any) {
		if applies {
			said = append(said, fmt.Sprintf(format, args...))
		}
	}
	say(math.IsNaN(given.Values[0]) || math.IsNaN(given.Values[len(given.Values)-1]), "Left out what is missing at the ends.")
	apart := plan.Missing > 0 && given.Line.MostlyOutages()
	say(apart, "Took %s as one series, with a gap for each outage, and filled in nothing.",
		words.Counted(len(given.Line.Recordings()), "separate recording"))
	say(plan.Missing > 0 && !apart, "Skipped %s, and filled in nothing.", words.Counted(plan.Missing, "missing value"))
	say(plan.Log, "Took logs, since the swings grow with the level.")
	say(did.Remainder, "Took off the strict cycles, and diagnosed what is left.")
	say(plan.Season > 0 && !plan.Drifting, "Took off a season of %d values, which can be taken as fixed.", plan.Season)
	say(plan.Drifting, "Found a season of %d values whose shape drifts, and left it to a seasonal model.", plan.Season)
	say(plan.Trend, "Took off a straight line, since the series has a trend.")
	say(said == nil && !plan.Wanders, "Took the series as it was given: no further step was called for.")
	o, isARIMA := fit.Model().Orders()
	if !isARIMA {
		return append(said, fmt.Sprintf("Chose %v among autoregressions, by AIC.", fit.Model()))
	}
	say(o.SeasonalD > 0, "Took the change from each season to the next.")
	say(o.D > 0, "Took the change from each value to the next%s, since the level wanders.", words.OnlyIf(o.D > 1, ", twice"))
	say(true, "Chose %v among ARIMA models, by AICc.", fit.Model())
	say(plan.Drifting && o.Period == 0, "That model has no seasonal part: none earned its place.")
	say(plan.Drifting && fit.Advice().Has(advice.FixedSeason),
		"Under that model the season drifts so slowly that a fixed one may do as well.")
	say(!fit.OrderChosen(), "Kept those orders in the replicates, since the series is long; that makes the verdict somewhat lenient.")
	return said
}
