// Package peers_test compares specnb with SciPy and statsmodels, by way of the
// values that values.py wrote.
package peers_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/model"
)

type peerValues struct {
	Periodogram, TaperedPeriodogram, ACF, PACF, YuleWalker, LeastSquares []float64
	LjungBox, BoxPierce, ResidualLjungBox                                []float64
	ARMA                                                                 []struct {
		P, Q                  int
		Coefficients, StdErrs []float64
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// scipyScale converts a periodogram to SciPy's: one-sided, per cycle.
func scipyScale(s nb.Series) []float64 {
	spectrum := must(s.Periodogram().Result())
	for j := range spectrum.Density {
		if spectrum.Density[j] *= 4 * math.Pi; 2*(j+1) == spectrum.Length {
			spectrum.Density[j] /= 2
		}
	}
	return spectrum.Density
}

func coefficients(s model.Summary) (values []float64) {
	for _, e := range s.Coefficients {
		values = append(values, e.Value)
	}
	return values
}

func outcome(test nb.Test) []float64 {
	r := must(test.Result())
	return []float64{r.Statistic, r.PValue}
}

func TestAgreementWithSciPyAndStatsmodels(t *testing.T) {
	var peers struct{ Series map[string]peerValues }
	if err := json.Unmarshal(must(os.ReadFile("testdata/values.json")), &peers); err != nil {
		t.Fatal(err)
	}
	for name, s := range map[string]nb.Series{
		"beveridge": nb.Beveridge(), "lynx": nb.Lynx().Log10(), "sunspots": nb.Sunspots(), "dax": nb.Stocks().At(0).Log().Diff(),
	} {
		want := peers.Series[name]
		yuleWalker, leastSquares := must(s.Taper(0).Fit(nb.AR(4)).Result()), s.Fit(nb.AR(2).LeastSquares())
		for what, pair := range map[string][2][]float64{
			"periodogram":         {scipyScale(s.Taper(0)), want.Periodogram},
			"tapered periodogram": {scipyScale(s), want.TaperedPeriodogram},
			"ACF":                 {must(s.ACF().Lags(20).Result()).Values, want.ACF},
			"PACF":                {must(s.PACF().Lags(20).Result()).Values, want.PACF},
			"Yule-Walker":         {append(coefficients(yuleWalker), yuleWalker.Variance), want.YuleWalker},
			"least squares":       {coefficients(must(leastSquares.Result())), want.LeastSquares},
			"Ljung-Box":           {outcome(s.LjungBox().Lags(10)), want.LjungBox},
			"Box-Pierce":          {outcome(s.BoxPierce().Lags(10)), want.BoxPierce},
			"Ljung-Box of a fit":  {outcome(leastSquares.LjungBox().Lags(10)), want.ResidualLjungBox},
		} {
			if len(pair[0]) != len(pair[1]) {
				t.Fatalf("%s, %s: %d values, and the peer has %d", name, what, len(pair[0]), len(pair[1]))
			}
			for i, got := range pair[0] {
				if !near.Relative(got, pair[1][i], 1e-9) {
					t.Errorf("%s, %s, value %d: %.12g, and the peer has %.12g", name, what, i, got, pair[1][i])
				}
			}
		}
		for _, peer := range want.ARMA {
			for i, e := range must(s.Fit(nb.ARMA(peer.P, peer.Q)).Result()).Coefficients {
				if !near.Equal(e.Value, peer.Coefficients[i], min(e.StdErr, peer.StdErrs[i])) {
					t.Errorf("%s, ARMA(%d, %d): %s = %.4f ± %.4f, and the exact likelihood gives %.4f ± %.4f",
						name, peer.P, peer.Q, e.Name, e.Value, e.StdErr, peer.Coefficients[i], peer.StdErrs[i])
				}
			}
		}
	}
}
