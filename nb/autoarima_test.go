package nb_test

import (
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

func TestAutoARIMAFindsTheAirlineModel(t *testing.T) {
	logs := nb.Airline().Log()
	s, err := logs.Fit(nb.AutoARIMA()).Result()
	if err != nil || s.Model != "ARIMA(0, 1, 1)(0, 1, 1)[12]" || len(s.Evidence) != 1 {
		t.Error(s, err)
	}
	if s, err = logs.Fit(nb.AutoARIMA().Seasonal(1)).Result(); err != nil || strings.Contains(s.Model, "[") {
		t.Error("with no season:", s.Model, err)
	}
	for _, period := range []int{-1, 0, 73} {
		if _, err := logs.Fit(nb.AutoARIMA().Seasonal(period)).Result(); err == nil {
			t.Error("no error for a season of", period)
		}
	}
}
