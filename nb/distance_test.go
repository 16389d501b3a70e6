package nb_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

func ExampleJoined_EqualSpectra() {
	r, _ := nb.Stocks().Log().Diff().EqualSpectra().Result()
	fmt.Printf("z = %.6f\n", r.Statistic)
	// Output: z = 4.651145
}

func ExampleSeries_RobustPortmanteau() {
	ftse := nb.Stocks().Log().Diff().At(3)
	for _, test := range []nb.Test{ftse.BoxPierce(), ftse.RobustPortmanteau()} {
		r, _ := test.Result()
		fmt.Printf("%s: p = %.3f\n", r.Method, r.PValue)
	}
	// Output:
	// Box-Pierce test: p = 0.001
	// Robust portmanteau test: p = 0.016
}

func TestDistanceAndProxySettingsReachTheOutput(t *testing.T) {
	wheat, returns := nb.Beveridge(), nb.Stocks().Log().Diff()
	fit := wheat.Fit(nb.AR(2))
	for want, output := range map[string]fmt.Stringer{
		"80% interval":                    wheat.WhiteNoise().Confidence(0.8),
		"7 frequencies apart":             returns.Separable().Spacing(7),
		"order of the series":             nb.Join(returns.At(0), returns.At(3)).EqualSpectra().Published(),
		"paired by position":              nb.Join(wheat.Between(1500, 1599), wheat.Between(1600, 1699)).Uncorrelated(),
		"L² test of no correlation":       returns.Uncorrelated().Published(),
		"9 frequencies apart":             returns.Uncorrelated().Spacing(9),
		"CAC and FTSE at lag 0":           returns.Uncorrelated(),
		"equal lengths":                   nb.Join(nb.New(must(wheat.Values())), nb.New(must(nb.Lynx().Values()))).EqualSpectra(),
		"left out 321 values before 1821": nb.Join(wheat, nb.Lynx()).EqualSpectra(),
		"Lags 1 to 8; M = 15":             wheat.Portmanteau().Lags(8).Shifts(15),
		"model as given":                  fit.ProxyTest().Published(),
		"χ²(12)":                          fit.LjungBox().Lags(14),
		"innovation variance":             fit.ProxyIntervals(),
		"90% interval for spectral mean":  wheat.ProxyMean(func(float64) float64 { return 1 }).Confidence(0.9),
		"lag 3":                           wheat.ProxyAutocovariances(3).Shifts(4),
		"number of frequencies":           wheat.WhiteNoise().Spacing(0),
		"number of shifts":                fit.ProxyIntervals().Shifts(0),
		"ask for 0 to 185":                wheat.ProxyAutocovariances(-1),
		"never made":                      nb.ProxyIntervals{},
	} {
		if got := output.String(); !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}
