// Package model fits models to a time series: autoregressions, ARMA models,
// seasonal ARIMA models, threshold autoregressions, and any spectral [Family].
//
// Signs follow R:
//
//	Xₜ − μ = Σ φⱼ·(Xₜ₋ⱼ − μ) + εₜ + Σ θⱼ·εₜ₋ⱼ
//
// A [Model] names what to fit, [Estimate] fits it, and the [Fit] gives the
// coefficients, spectrum and residuals, simulates new series and forecasts.
package model
