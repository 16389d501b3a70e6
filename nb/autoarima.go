package nb

import (
	"fmt"

	"github.com/specnb/specnb/spec/model"
)

// AutoARIMAModel is an ARIMA model that the data choose.
type AutoARIMAModel struct {
	period int
	err    error
}

// AutoARIMA is the [ARIMA] model that suits the series: the season from its times,
// the differences by tests, and the orders and a drift by AICc. The fit shows what
// was tried. Missing values are left as they are. See [model.AutoARIMA].
func AutoARIMA() AutoARIMAModel { return AutoARIMAModel{} }

// Seasonal sets the number of values in a season, in place of the one that the times suggest. 1 means none.
func (m AutoARIMAModel) Seasonal(period int) AutoARIMAModel {
	if m.period = period; period < 1 {
		m.err = mistake(fmt.Sprintf("%d is not the length of a season", period), "give it in values, such as 12 for months, or 1 for none")
	}
	return m
}

func (m AutoARIMAModel) resolve() (model.Model, error) { return model.AutoARIMA(m.period), m.err }
