package nb_test

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

// everyTest returns each test of the facade on x, and on y where it takes two.
// unit is the variance that VarianceTest is given.
func everyTest(x, y nb.Series, unit float64) map[string]nb.Test {
	const b = 59
	ar, both := x.Fit(nb.AR(1)), nb.Join(x, y)
	return map[string]nb.Test{
		"GoodnessOfFit":     ar.GoodnessOfFit().Resamples(b),
		"GoodnessOfFit, MA": x.Fit(nb.MA(1)).GoodnessOfFit().CramerVonMises().Resamples(b),
		"calibrated":        ar.GoodnessOfFit().Calibrate(19).Resamples(b),
		"VarianceTest":      ar.VarianceTest(unit, 2*unit).Resamples(b),
		"SpectrumTest":      x.SpectrumTest(func(float64) float64 { return unit / 6 }).Resamples(b),
		"CompareShape":      x.CompareShape(y).Resamples(b),
		"CompareSpectrum":   x.CompareSpectrum(y).ResampleResiduals().Resamples(b),
		"Changes":           x.Changes().Resamples(b),
		"CompareBands":      x.CompareBands(y).Resamples(b),
		"Coherence":         x.Coherence(y).Resamples(b),
		"CrossCorrelation":  x.CrossCorrelation(y).Resamples(b),
		"Cycles":            x.Cycles().Resamples(b),
		"FisherG":           x.FisherG(),
		"WhiteNoise":        x.WhiteNoise(),
		"joint WhiteNoise":  both.WhiteNoise(),
		"EqualSpectra":      both.EqualSpectra(),
		"Uncorrelated":      both.Uncorrelated(),
		"Separable":         both.Separable(),
		"GLR":               x.GLR().Resamples(b),
		"GLR of a fit":      ar.GLR().Resamples(b),
		"ResidualGLR":       x.Fit(nb.AR(1).LeastSquares()).ResidualGLR().Resamples(b),
		"ResidualGLR, TAR":  x.Fit(nb.TAR(1, 1)).ResidualGLR().Resamples(b),
		"Portmanteau":       x.Portmanteau(),
		"ProxyTest":         ar.ProxyTest(),
		"LjungBox":          ar.LjungBox(),
		"BoxPierce":         x.BoxPierce(),
		"FTest":             fTest{x.Periodogram().Multitaper(0)},
		"RobustPortmanteau": x.RobustPortmanteau(),
		"Diagnose":          x.Fit(nb.AutoAR()).Diagnose().Resamples(b),
	}
}

// strict leaves out the tests that take missing values and a wandering level as they come.
func strict(tests map[string]nb.Test) map[string]nb.Test {
	for _, name := range []string{"Cycles", "Changes", "CompareBands", "Coherence", "CrossCorrelation"} {
		delete(tests, name)
	}
	return tests
}

// fTest is the F test of a periodogram, with the text that shows it.
type fTest struct{ nb.Periodogram }

func (f fTest) Result() (spec.Result, error) { return f.FTest() }

// withSeasonal adds the tests that expect a trend or a season.
func withSeasonal(tests map[string]nb.Test, x nb.Series) map[string]nb.Test {
	maps.Copy(tests, map[string]nb.Test{
		"Diagnose, ARIMA":     x.Fit(nb.ARIMA(1, 1, 0).Seasonal(0, 0, 1, 4)).Diagnose().Resamples(39),
		"LjungBox, AutoARIMA": x.Fit(nb.AutoARIMA().Seasonal(4)).LjungBox(),
		"GLR, RemoveSeason":   x.RemoveSeason(4).Fit(nb.AR(1)).GLR().Resamples(39),
		"ADF":                 x.ADF(),
		"KPSS":                x.KPSS().Trend(),
	})
	return tests
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// pairs generates two series of one length. It is sampled by number, which makes the cases the same in every run.
var pairs = rapid.Custom(func(t *rapid.T) [2][]float64 {
	n, seed := rapid.IntRange(48, 200).Draw(t, "length"), rapid.Uint64().Draw(t, "seed")
	process := nb.ARMAProcess([]float64{rapid.Float64Range(-0.8, 0.8).Draw(t, "ar")}, []float64{rapid.Float64Range(-0.5, 0.5).Draw(t, "ma")}).Skewed()
	return [2][]float64{must(process.Simulate(n, seed).Values()), must(process.Simulate(n, seed+1).Values())}
})

func results(t *testing.T, pair [2][]float64, scale, shift float64) map[string]spec.Result {
	t.Helper()
	var series [2]nb.Series
	for i, x := range pair {
		moved := make([]float64, len(x))
		for j, v := range x {
			moved[j] = scale * (v + shift)
		}
		series[i] = nb.New(moved)
	}
	all := map[string]spec.Result{}
	for name, test := range withSeasonal(everyTest(series[0], series[1], scale*scale), series[0]) {
		r, err := test.Result()
		if err != nil || !(r.PValue > 0 && r.PValue <= 1) {
			t.Fatalf("%s at the scale %g: p = %g, %v", name, scale, r.PValue, err)
		}
		all[name] = r
	}
	for i, s := range series {
		for j, v := range must(s.Values()) {
			if v != scale*(pair[i][j]+shift) {
				t.Fatal("a test changed its input")
			}
		}
	}
	return all
}

func TestScaleAndShiftChangeNoPValue(t *testing.T) {
	for example := range 6 {
		pair := pairs.Example(example)
		plain := results(t, pair, 1, 0)
		for _, scale := range []float64{1e-40, 3.7, 1e40} {
			for name, r := range results(t, pair, scale, -1234.5) {
				if want := plain[name].PValue; !near.Equal(r.PValue, want, 1e-6) {
					t.Errorf("%s, example %d, scale %g: p went from %g to %g", name, example, scale, want, r.PValue)
				}
			}
		}
	}
}

func TestAForecastFollowsScaleAndShift(t *testing.T) {
	x := must(nb.Airline().Log().Values())
	x[40] = math.NaN()
	for name, fit := range map[string]func(nb.Series) nb.Fit{
		"ARIMA":     func(s nb.Series) nb.Fit { return s.Fit(airlineModel) },
		"AutoARIMA": func(s nb.Series) nb.Fit { return s.Fit(nb.AutoARIMA().Seasonal(12)) },
		"steps":     func(s nb.Series) nb.Fit { return s.RemoveSeason(12).FillGaps().Diff().Fit(nb.AR(1)) },
	} {
		want := must(fit(nb.New(x)).Forecast(13).Result())
		for _, scale := range []float64{1e-40, 1e40} {
			got := must(fit(generated(len(x), func(t int) float64 { return scale * (x[t] - 1234.5) })).Forecast(13).Result())
			if !(math.Abs(got.Values[12]/scale+1234.5-want.Values[12]) < 1e-5 && math.Abs(got.StdErr[12]/scale-want.StdErr[12]) < 1e-5) {
				t.Errorf("%s at the scale %g: %g ± %g, from %g ± %g", name, scale, got.Values[12], got.StdErr[12], want.Values[12], want.StdErr[12])
			}
		}
	}
}

func TestResultsAreTheSameOnAnyNumberOfCoresAndSurviveJSON(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	pair := pairs.Example(0)
	want := results(t, pair, 1, 0)
	for _, cores := range []int{2, 7} {
		runtime.GOMAXPROCS(cores)
		for name, r := range results(t, pair, 1, 0) {
			if !reflect.DeepEqual(r, want[name]) {
				t.Errorf("%s differs on %d cores", name, cores)
			}
			var back spec.Result
			saved := must(json.Marshal(r))
			if err := json.Unmarshal(saved, &back); err != nil || back.PValue != r.PValue || !slices.Equal(back.Replicates, r.Replicates) || !slices.Equal(must(json.Marshal(back)), saved) {
				t.Errorf("%s does not survive JSON: %v", name, err)
			}
		}
	}
}

func generated(n int, value func(t int) float64) nb.Series {
	x := make([]float64, n)
	for t := range x {
		x[t] = value(t)
	}
	return nb.New(x)
}

func TestDegenerateSeriesGetAPValueOrAClearError(t *testing.T) {
	noise := must(nb.ARMAProcess(nil, nil).Simulate(64, 0).Values())
	for kind, s := range map[string]nb.Series{
		"alternating": generated(64, func(t int) float64 { return float64(t % 2) }),
		"sinusoid":    generated(64, func(t int) float64 { return math.Sin(float64(t) * math.Pi / 4) }),
		"ramp":        generated(64, func(t int) float64 { return float64(t) }),
		"doubling":    generated(64, func(t int) float64 { return math.Ldexp(1, t) }),
		"spike":       generated(64, func(t int) float64 { return float64(1 - min(t, 1)) }),
		"step":        generated(64, func(t int) float64 { return float64(t / 32) }),
		"last bit":    generated(64, func(t int) float64 { return 1 + 2e-16*noise[t] }),
		"outlier":     generated(64, func(t int) float64 { return noise[t] + 1e15*float64(t/63) }),
	} {
		for _, taper := range []float64{0, 0.1, 1} {
			for name, test := range withSeasonal(everyTest(s.Taper(taper), nb.New(noise), 1), s.Taper(taper)) {
				r, err := test.Result()
				if err != nil {
					if refusal, ok := errors.AsType[*spec.Error](err); !ok || refusal.Cure == "" || strings.Contains(refusal.Cause, "panic") {
						t.Errorf("%s on %s, taper %g: unclear error: %v", name, kind, taper, err)
					}
				} else if _, err := json.Marshal(r); err != nil || !(r.PValue > 0 && r.PValue <= 1) {
					t.Errorf("%s on %s, taper %g: p = %g, %v", name, kind, taper, r.PValue, err)
				} else if text := test.(interface{ String() string }).String(); strings.Contains(text, "NaN") {
					t.Errorf("%s on %s, taper %g: %s", name, kind, taper, text)
				}
			}
		}
	}
}

func TestEveryTestRefusesBadSeries(t *testing.T) {
	good := nb.Sunspots().Between(1700, 1799)
	with := func(v float64) nb.Series { return nb.New(slices.Replace(must(good.Values()), 17, 18, v)) }
	for says, bad := range map[string]nb.Series{
		"index 17":     with(math.NaN()),
		"Inf at index": with(math.Inf(1)),
		"constant":     nb.New(slices.Repeat([]float64{0.1}, 100)),
		"empty":        nb.New(nil),
		"too short":    nb.New([]float64{1, 3, 2}),
		"logarithm":    good.Diff().Log(),
		"never made":   {},
	} {
		tests := everyTest(bad, bad, 1)
		if says != "index 17" { // it skips a missing value
			tests["automatic Diagnose"] = bad.Diagnose()
		} else {
			tests = strict(tests)
		}
		for name, test := range tests {
			if _, err := test.Result(); err == nil || !strings.Contains(err.Error(), says) {
				t.Errorf("%s: got %v, want %q", name, err, says)
			}
		}
	}
}
