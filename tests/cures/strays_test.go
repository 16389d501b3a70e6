package cures_test

import (
	"fmt"

	"github.com/specnb/specnb/internal/advice"
)

func init() {
	lastFar := func(t int) string { return fmt.Sprint(when(t == 199, 1000, float64(t))) }
	samples["mistyped"] = timed(200, lastFar, white, plain)
	samples["resumed"] = timed(200, func(t int) string { return fmt.Sprint(t + t/100*9000) }, ar(1), plain)
	samples["resumedCycle"] = timed(300, func(t int) string { return fmt.Sprint(t + t/150*9005) }, white,
		func(t, e float64) float64 { return 3*wave(t, 12) + e })
	ofSteps = append(ofSteps,
		example{advice.Season, "resumedCycle.Changes()", nil},
		example{advice.ClosedUp, "resumed.Fit(ARIMA(0, 1, 0))", nil},
		example{advice.StrayTimes, "mistyped.Cycles()", how{"Correct": "white.Cycles()"}},
		example{advice.StrayTimes, "mistyped.Fit(ARIMA(0, 0, 0)).Diagnose()",
			how{"Correct": "white.Fit(ARIMA(0, 0, 0)).Diagnose()"}})
}
