package nb_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

func TestTransforms(t *testing.T) {
	s := nb.New([]float64{1, 10, 100, 1000, 10}).Sampled(12, "year").StartingAt(2000)
	for name, c := range map[string]struct {
		got  nb.Series
		want []float64
	}{
		"Between":        {s.Between(2000+1.0/12, 2000.25), []float64{10, 100, 1000}},
		"open ends":      {s.Between(math.Inf(-1), 2000), []float64{1}},
		"Log10":          {s.Log10(), []float64{0, 1, 2, 3, 1}},
		"Log":            {s.Between(2000, 2000.1).Log(), []float64{0, math.Ln10}},
		"Diff":           {s.Diff(), []float64{9, 90, 900, -990}},
		"Diff's times":   {s.Diff().Between(2000, 2000.1), []float64{9}},
		"SeasonalDiff":   {s.SeasonalDiff(3), []float64{999, 0}},
		"Sampled later":  {nb.New([]float64{1, 2, 4}).Diff().Sampled(4, "year").Between(0.5, 1), []float64{2}},
		"Detrend":        {s.Log10().Detrend(), []float64{-0.6, 0, 0.6, 1.2, -1.2}},
		"RelativeToMean": {s.RelativeToMean(3), []float64{100 / 5.5, 1000.0 / 37, 1000.0 / 37, 10000.0 / 37, 1000.0 / 505}},
		"Beveridge":      {nb.BeveridgeRaw().RelativeToMean(31), must(nb.Beveridge().Values())},
	} {
		if got := must(c.got.Values()); !floats.EqualApprox(got, c.want, 1e-12) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestASeriesSharesNothingWithItsCallerOrItsBranches(t *testing.T) {
	x := []float64{1, 2, 4, 8}
	s := nb.New(x)
	x[0] = 99
	must(s.Values())[1] = 99
	root := s.Log().Detrend().Diff()
	a, b := root.Diff(), root.Detrend()
	if !slices.Equal(must(s.Values()), []float64{1, 2, 4, 8}) || !strings.Contains(a.String(), "differenced; differenced)") || !strings.Contains(b.String(), "differenced; linear") {
		t.Errorf("%v\n%v\n%v", must(s.Values()), a, b)
	}
}

func TestAChainCarriesItsFirstMistakeToTheEnd(t *testing.T) {
	wheat := nb.Beveridge()
	line := generated(100, func(t int) float64 { return 0.1 * float64(t) })
	for _, c := range []struct {
		chain fmt.Stringer
		says  string
	}{
		{wheat.Between(1900, 1950).Log().Diff(), "no value between 1900 and 1950"},
		{wheat.Between(math.NaN(), 1600), "no value between"},
		{wheat.Diff().Log().Taper(7), "at 1503 (index 2), and only positive"},
		{wheat.Taper(10).Periodogram(), "write 10% as 0.1"},
		{wheat.Sampled(0, "year"), "sampling rate 0"},
		{wheat.SeasonalDiff(0), "season cannot be 0"},
		{wheat.SeasonalDiff(400), "too few for a difference"},
		{wheat.RelativeToMean(30), "odd number"},
		{line.Diff().WhiteNoise(), "constant"},
		{line.Detrend().WhiteNoise(), "constant"},
		{wheat.Fit(nb.AR(100)), "too high for the length"},
		{wheat.Fit(nb.AR(3000)), "limit of 500"},
		{wheat.Fit(nil), "model is nil"},
		{wheat.Fit(nb.AutoAR().MaxOrder(-1)), "negative"},
		{wheat.Fit(nb.TAR(2, 2)).GoodnessOfFit(), "ResidualGLR"},
		{wheat.Fit(nb.AR(2)).GoodnessOfFit().Resamples(0).Calibrate(0), "0 is not a number of resamples"},
		{wheat.Fit(nb.AR(2)).GoodnessOfFit().Resamples(1_000_000_000), "limit of 10,000,000"},
		{wheat.Fit(nb.AR(2)).GoodnessOfFit().Resamples(1_000_000).Calibrate(1_000_000_000), "limit of 10,000,000"},
		{wheat.Fit(nb.AR(2)).VarianceTest(2, 1), "not a range"},
		{wheat.CompareShape(wheat.Sampled(12, "year")), "do not match"},
		{wheat.Taper(0.2).CompareShape(nb.Lynx().Taper(0)), "different tapers"},
		{wheat.ScanAR(2).Beside("theirs", 0.5), "for each order from 0 to 2"},
		{wheat.ScanAR(-1), "negative order"},
		{wheat.ACF().Lags(370), "no lag 370"},
		{nb.Join(), "no series"},
		{nb.Stocks().At(4), "no series 4"},
		{nb.Join(wheat, nb.New(must(nb.Lynx().Values()))).EqualSpectra(), "370"},
		{nb.JointProcess(0, nb.ARCHProcess(0.5), nb.ARCHProcess(0.5)).Simulate(50, 0), "SimulateJoined"},
		{nb.ARCHProcess(0.5).Study(), "no test"},
		{nb.ARCHProcess(0.5).Study().Test("nil", func(nb.Series) nb.Test { return nil }), "returned nil"},
		{nb.Fit{}, "never made"}, {nb.Joined{}, "never made"}, {nb.GoodnessTest{}, "never made"}, {nb.Scan{}, "never made"},
		{nb.Diagnosis{}, "never made"}, {nb.Periodogram{}, "never made"}, {nb.Study{}, "process is empty"},
		{nb.GoodnessTest{}.CramerVonMises(), "never made"}, {nb.GLRTest{}.LeastSquares(), "never made"}, {nb.CompareTest{}.Bandwidth(1), "never made"},
		{nb.ProxyTest{}.Lags(3), "never made"}, {nb.ChiSquaredTest{}.Lags(3), "never made"}, {nb.WhiteNoiseTest{}.Spacing(2), "never made"},
	} {
		if got := c.chain.String(); !strings.HasPrefix(got, "error: ") || !strings.Contains(got, c.says) {
			t.Errorf("got %q, want an error with %q", got, c.says)
		}
	}
}

func TestFrequenciesAreInTheUnitOfTheSeries(t *testing.T) {
	hum := generated(1000, func(t int) float64 { return math.Sin(2*math.Pi*50*float64(t)/400) + 0.01*float64(t*t%7) })
	if got := hum.Sampled(400, "second").Periodogram().String(); !strings.Contains(got, "cycles of 50 Hz and 57.1 Hz") {
		t.Error(got)
	}
}

func TestAStudySeedsEachSeriesAndKeepsATestsOwnResamples(t *testing.T) {
	r := must(nb.ARMAProcess(nil, nil).Study().Lengths(32).Runs(1000).Level(0.5).
		Test("one replicate", func(s nb.Series) nb.Test { return s.Fit(nb.AR(0)).GoodnessOfFit().Resamples(1) }).Result())
	// With one shared replicate the rate would be anywhere; with one each it is a half.
	if rate := r.Rates[0]; !near.Equal(rate.Rate, 0.5, 0.06) || rate.Warned != 1000 {
		t.Errorf("%+v", rate)
	}
}

// always embeds a test of ours, but gives a result of its own.
type always struct{ nb.ChiSquaredTest }

func (always) Result() (spec.Result, error) { return spec.Result{PValue: 1e-9}, nil }

func TestAStudyUsesAUsersOwnResultAndWarnsOfALevelOutOfReach(t *testing.T) {
	r := must(nb.ARMAProcess(nil, nil).Study().Lengths(32).Runs(20).Level(0.001).
		Test("own", func(s nb.Series) nb.Test { return always{s.LjungBox()} }).
		Test("GLR", func(s nb.Series) nb.Test { return s.GLR() }).Result())
	if r.Rates[0].Rate != 1 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "GLR had too few replicates") {
		t.Errorf("%+v", r)
	}
}

func TestAPanicInAUsersFunctionIsAnError(t *testing.T) {
	var none []float64
	broken := func(lambda float64) float64 { return none[int(lambda)] }
	onGridOnly := func(lambda float64) float64 {
		return slices.Repeat([]float64{1}, 57)[int(math.Round(lambda*57/math.Pi))-1]
	}
	for _, chain := range []fmt.Stringer{
		nb.Lynx().ProxyMean(broken), nb.Lynx().BootstrapRatio(broken), nb.Lynx().SpectrumTest(broken), nb.Lynx().SpectrumTest(onGridOnly),
		nb.CustomProcess("broken", func(*nb.Rand, int) []float64 { return none[:1] }).Simulate(10, 0),
	} {
		if got := chain.String(); !strings.Contains(got, "panicked") {
			t.Errorf("got %q", got)
		}
	}
}

func TestTapersThatSpoilTheLevelAreWarnedOf(t *testing.T) {
	s := nb.ARMAProcess([]float64{1.8, -0.95}, nil).Simulate(256, 0)
	for taper, says := range map[float64]string{0: "leak", 1: "cautious", 0.1: ""} {
		warnings := strings.Join(must(s.Taper(taper).Fit(nb.AR(2)).GoodnessOfFit().Result()).Warnings, "")
		if !strings.Contains(warnings, says) || says == "" && warnings != "" {
			t.Errorf("taper %g: got %q, want %q", taper, warnings, says)
		}
	}
}

func TestATrendIsWarnedOfByEveryTestAndIsNoCycle(t *testing.T) {
	prices := nb.Stocks().At(0).Between(1, 300)
	for name, test := range strict(everyTest(prices, nb.Stocks().At(1).Between(1, 300), 1)) {
		if name == "FTest" { // it judges each frequency by its own noise
			continue
		}
		if r, err := test.Result(); err != nil || !strings.Contains(strings.Join(r.Warnings, ""), "steady level") {
			t.Errorf("%s warns %q, %v", name, r.Warnings, err)
		}
	}
	if got := nb.Stocks().At(0).Log().Fit(nb.AutoAR()).Diagnose().Resamples(59).String(); !strings.Contains(got, "that says little") {
		t.Error(got)
	}
	if got := nb.BeveridgeRaw().Periodogram().String(); !strings.Contains(got, "not to a cycle") {
		t.Error(got)
	}
}

func TestDatesInBetweenAndSampled(t *testing.T) {
	hourly := nb.Load(strings.NewReader("time,v\n2024-03-01 00:00,1\n2024-03-01 01:00,3\n2024-03-01 02:00,2\n2024-03-01 03:00,5\n")).Series()
	if got := hourly.Between(0, 1).String(); !strings.Contains(got, "2024-03-01") || !strings.Contains(got, `BetweenDates("2024-03-01 00:00:00", "2024-03-01 03:00:00")`) {
		t.Error(got)
	}
	if got := hourly.Sampled(24, "day").String(); !strings.Contains(got, "2024-03-01 00:00:00 to 2024-03-01 03:00:00") {
		t.Error(got)
	}
}
