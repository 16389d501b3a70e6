package cures_test

import "github.com/specnb/specnb/internal/advice"

func init() {
	samples["showers"] = of(1000, white, func(_, e float64) float64 { return max(e-0.4, 0) })

	phi := []float64{0.4} // the autoregression of fractional noise with d = 0.4
	for j := 1.0; j < 600; j++ {
		phi = append(phi, phi[len(phi)-1]*(j-0.4)/(j+1))
	}
	samples["lingering"] = of(len(phi), ar(phi...), plain)
}

// ofFits are the cases of what is wrong with a fit or its forecast.
var ofFits = []example{
	{advice.ARRoot, "white.Fit(ARMA(3, 3))", how{"fewer": "white.Fit(ARMA(1, 0))"}},
	{advice.MARoot, "white.Diff().Fit(ARMA(1, 1))",
		how{"differenced": "-Diff", "parameters": "white.Diff().Fit(AR(1))"}},
	{advice.MARoot, "white.Fit(ARMA(2, 2))", how{"differenced": unmet, "parameters": "white.Fit(ARMA(0, 1))"}},
	{advice.Explosive, "explosive.Fit(LeastSquaresAR(1)).estimate()", nil},
	{advice.Unstable, "wild.Fit(TAR(3, 1)).Diagnose()", how{"fewer": "wild.Fit(AR(1)).Diagnose()"}},
	{advice.Unstable, "wild.Fit(TAR(3, 1)).ResidualGLR()", how{"fewer": "wild.Fit(AR(1)).ResidualGLR()"}},
	{advice.FailedReplicates, "wild.Fit(TAR(2, 1)).ResidualGLR()", how{"fewer": "wild.Fit(AR(2)).ResidualGLR()"}},
	{advice.Unidentified, "red.Fit(Custom(scaled))", how{"only scales": "red.Fit(Custom(wide))"}},
	{advice.Unidentified, "red.Fit(Custom(scaled)).Bootstrap()",
		how{"only scales": "red.Fit(Custom(wide)).Bootstrap()", "fewer": "red.Fit(Custom(wide)).Bootstrap()"}},
	{advice.AtEdge, "red.Fit(Custom(narrow))", how{"Widen": "red.Fit(Custom(wide))"}},
	{advice.Leakage, "ringing.Taper(0).Fit(AR(2))", nil},
	{advice.Leakage, "sharp.Fit(AR(2)).GLR()", how{"least squares": "sharp.Fit(LeastSquaresAR(2)).ResidualGLR()"}},
	{advice.OverDifferenced, "white.Fit(ARIMA(0, 1, 1)).Diagnose()", nil},
	{advice.OverDifferenced, "line.Fit(ARIMA(0, 1, 1, true)).Diagnose()", how{"no trend": unmet}},
	{advice.OverDifferenced, "walk.Fit(ARIMA(0, 2, 1)).Diagnose()", nil},
	{advice.FixedSeason, "season.Fit(ARIMA(0, 0, 0, 0, 1, 1, 12)).Diagnose()", nil},
	{advice.FixedSeason, "seasonUp.Fit(ARIMA(0, 0, 0, 0, 1, 1, 12, true)).Diagnose()", nil},
	{advice.Sparse, "showers.Fit(TAR(1, 1))", nil},
	{advice.LongMemory, "lingering.Fit(AR(1))", nil},
	{advice.Memory, "ringing.Fit(LeastSquaresAR(2)).LjungBox().Lags(3)",
		how{"more": "ringing.Fit(LeastSquaresAR(2)).LjungBox().Lags(40)"}},

	{advice.FarAhead, "red.Fit(AR(1)).Forecast(300)", how{"fewer": "red.Fit(AR(1)).Forecast(200)"}},
	{advice.PresentSpread, "widening.Fit(AR(1)).Forecast(5)", nil},
	{advice.PresentSpread, "wider.Fit(AR(1)).Forecast(5)", how{"for good": ""}},
	{advice.PresentSpread, "swelling.Fit(ARIMA(0, 1, 1, true)).Forecast(5)", how{"for good": unmet}},
	{advice.Irreversible, "compound.RelativeToMean(21).Fit(AR(1)).Forecast(5)", how{"instead": "-RelativeToMean"}},
	{advice.Irreversible, `lognormal.Apply("root", sqrt).Fit(AR(1)).Forecast(5)`, how{"instead": "-Apply"}},
	{advice.Irreversible, "red.Fit(AR(1)).Residuals().Fit(AR(0)).Forecast(5)",
		how{"first": "red.Fit(AR(1)).Forecast(5)"}},
	{advice.Irreversible, "red.Diff().Minus(white2).Fit(AR(1)).Forecast(5)",
		how{"first": "red.Minus(white2).Diff().Fit(AR(1)).Forecast(5)"}},
	{advice.UnseenPlace, "workload.RemoveSeason(7).Fit(ARIMA(0, 0, 0)).Forecast(7)", nil},
}
