package nb

import "github.com/specnb/specnb/spec/model"

// ARIMAModel is an ARIMA model, seasonal or not.
type ARIMAModel struct{ orders model.Orders }

// ARIMA is the ARMA(p, q) model of the series differenced d times, fitted by
// exact likelihood. With no difference it has a mean. Missing values and skipped
// times are left as they are. Its tests and spectrum are those of the differenced series.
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
