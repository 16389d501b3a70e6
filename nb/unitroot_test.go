package nb_test

import (
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// The p-values of statsmodels' adfuller are asymptotic, and those of its kpss are read from a table.
func TestUnitRootTestsMatchStatsmodels(t *testing.T) {
	s := nb.Sunspots()
	for i, c := range []struct {
		test         nb.Test
		statistic, p float64
	}{
		{s.ADF(), 2.384226233, 0.1462}, {s.ADF().Trend(), 2.705403889, 0.2338}, {s.ADF().Lags(8), 2.384226233, 0.1462},
		{s.KPSS().Lags(4), 0.452072563, 0.0547}, {s.KPSS().Trend().Lags(4), 0.099568293, 0.163}, // beyond the table
	} {
		if r, err := c.test.Result(); err != nil || !near.Equal(r.Statistic, c.statistic, 1e-8) ||
			!near.Equal(r.PValue, c.p, 0.003) {
			t.Error(i, r, err)
		}
	}
}

func TestUnitRootTestsDoNotWarnOfDrift(t *testing.T) {
	walk, err := nb.ARMAProcess(nil, nil).Simulate(1000, 0).Values()
	if err != nil {
		t.Fatal(err)
	}
	for i := 1; i < len(walk); i++ {
		walk[i] += walk[i-1]
	}
	for verdict, test := range map[string]nb.UnitRootTest{"Not rejected": nb.New(walk).ADF(), "Rejected": nb.New(walk).KPSS()} {
		if r, _ := test.Result(); len(r.Warnings) > 0 || !strings.Contains(test.String(), verdict) {
			t.Error(test)
		}
	}
}
