package cures_test

import (
	"fmt"

	"github.com/specnb/specnb/internal/advice"
)

func init() {
	lastFar := func(t int) string { return fmt.Sprint(when(t == 199, 1000, float64(t))) }
	samples["mistyped"] = timed(200, lastFar, white, plain)
	ofSteps = append(ofSteps,
		example{advice.StrayTimes, "mistyped.Cycles()", how{"Correct": "white.Cycles()"}},
		example{advice.StrayTimes, "mistyped.Fit(ARIMA(0, 0, 0)).Diagnose()",
			how{"Correct": "white.Fit(ARIMA(0, 0, 0)).Diagnose()"}})
}
