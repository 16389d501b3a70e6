package nb

import "github.com/specnb/specnb/spec/model"

// ARIMAModel is an ARIMA model, seasonal or not.
type ARIMAModel struct{ orders model.Orders }

// ARIMA is the ARMA(p, q) model of the series differenced d times, fitted by
// exact likelihood. With no difference it has a mean. Missing values and skipped
// times are left as they are. Its tests and spectrum are those of the differenced series.
//
// The tests allow for an exact fit in these ways:
//
//   - A periodogram cannot repeat an exact fit, so replicates are always whole series, with the same
//     values missing. Calibrate and ResampleResiduals do not apply.
//   - GLR sets the periodogram against its mean under the fit, not against the spectrum itself, whose
//     dips near an MA unit root leakage fills in.
//   - LjungBox looks over two seasons, and allows at each lag for the pairs that are missing.
//   - Bootstrap simulates the model itself, so unlike that of other fits it assumes the model. Its
//     intervals are studentised and symmetric, since MA estimates pile up on the unit circle.
//   - ProxyIntervals are scaled to the exact likelihood's standard errors, which they widen or narrow
//     as the innovations depend on each other.
//   - Outliers are looked for in the series as it was given, so a warning names your own value. Bursts
//     and heavy tails are looked for in the residuals, without the gaps.
func ARIMA(p, d, q int) ARIMAModel { return ARIMAModel{model.Orders{P: p, D: d, Q: q}} }

// Seasonal adds the same three parts in steps of a season, which is period values long.
// ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12) is Box and Jenkins's airline model.
func (m ARIMAModel) Seasonal(p, d, q, period int) ARIMAModel {
	m.orders.SeasonalP, m.orders.SeasonalD, m.orders.SeasonalQ, m.orders.Period = p, d, q, period
	return m
}

// Drift adds a steady change at each step, to a model with one difference.
func (m ARIMAModel) Drift() ARIMAModel {
	m.orders.Drift = true
	return m
}

func (m ARIMAModel) resolve() (model.Model, error) { return model.ARIMA(m.orders), nil }
