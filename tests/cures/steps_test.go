package cures_test

import "github.com/specnb/specnb/internal/advice"

// ofSteps are the cases of what the times or the steps of a series leave in doubt.
var ofSteps = []example{
	{advice.Refused, "holes", nil},
	{advice.MuchFilled, "weekdays.FillGaps().Fit(AR(1)).Diagnose()", how{"the filling": "-FillGaps"}},
	{advice.Filled, "holes.FillGaps().LjungBox()", how{"Diagnose": "holes.FillGaps().Fit(AR(0)).Diagnose()"}},
	{advice.Filled, "holes.FillGaps().Fit(AR(1))", how{"Bootstrap": "holes.FillGaps().Fit(AR(1)).Bootstrap()"}},
	{advice.Filled, "holes.FillGaps().WhiteNoise()", how{"GLR": "holes.FillGaps().GLR()"}},
	{advice.Filled, "weekdays.FillGaps().Fit(AR(1))",
		how{"the filling": "-FillGaps", "Diagnose": "weekdays.FillGaps().Fit(AR(1)).Diagnose()"}},
	{advice.Filled, "holes.FillGaps().Fit(AR(1)).Residuals().LjungBox()",
		how{"fit itself": "holes.FillGaps().Fit(AR(1)).Diagnose()"}},
	{advice.Regridded, "jitter.FillGaps().Fit(AR(1)).Diagnose()", how{"the filling": "-FillGaps"}},
	{advice.ClosedUp, "holes.DropMissing().Fit(AR(1)).Diagnose()", how{"its place": "-DropMissing"}},
	{advice.Uneven, "jitter.DropMissing()", nil},
	{advice.Weekends, "weekdays.Fit(ARIMA(1, 0, 0)).Diagnose()", nil},
	{advice.ThinMeans, `outage.Average(10, "").Fit(AR(1)).Diagnose()`, nil},
	{advice.FewSeasons, "sixYears.RemoveSeason(12).Portmanteau()",
		how{"LjungBox": "sixYears.RemoveSeason(12).LjungBox()"}},
	{advice.FewSeasons, "sixYears.RemoveSeason(12).Fit(AR(1))",
		how{"Diagnose": "sixYears.RemoveSeason(12).Fit(AR(1)).Diagnose()"}},
	{advice.FewSeasons, "sixYears.RemoveSeason(12).Minus(white2).LjungBox()",
		how{"instead": "sixYears.Minus(white2).RemoveSeason(12).LjungBox()"}},
	{advice.Clocks, "year.Minus(july)", how{"offset": "yearOffsets.Minus(julyOffsets)"}},
	{advice.ByPosition, "Join(red.Between(0, 99), red.Between(100, 199)).EqualSpectra()", nil},
}
