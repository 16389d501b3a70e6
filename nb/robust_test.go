package nb_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

func TestRobustReachesEveryEngineAndEndsTheWarningOfBursts(t *testing.T) {
	returns := nb.Stocks().Log().Diff()
	dax := returns.At(0)
	fit := dax.Fit(nb.AR(1))
	for _, test := range []nb.Test{
		dax.GLR().Robust().Resamples(39), fit.GLR().Robust().Resamples(39), fit.ResidualGLR().Robust().Resamples(39),
		fit.GoodnessOfFit().Robust().Resamples(39), fit.VarianceTest(1e-4, 1e-4).Robust().Resamples(39),
		dax.CompareShape(returns.At(3)).Robust().Resamples(39), dax.CompareSpectrum(returns.At(3)).Robust().Resamples(39),
		fit.Diagnose().Resamples(39),
	} {
		if r := must(test.Result()); r.Scheme != "flipped" || strings.Contains(strings.Join(r.Warnings, " "), "bursts") {
			t.Errorf("%v has the scheme %q and the warnings %q", r, r.Scheme, r.Warnings)
		}
	}
	if r := must(dax.ScanAR(1).Robust().Resamples(39).Result())[1]; r.Scheme != "flipped" {
		t.Errorf("a scan has the scheme %q", r.Scheme)
	}
	ignored := must(fit.Bootstrap().Published().Result()).Intervals[0].StdErr
	for _, b := range []nb.Bootstrap{fit.Bootstrap(), fit.Bootstrap().Robust()} {
		if got := must(b.Result()).Intervals[0].StdErr; !(got >= 1.1*ignored) {
			t.Errorf("under bursts the standard error is %g, and %g if they are ignored", got, ignored)
		}
	}
}

func TestRobustRefusesSettingsOfTheFrequencyDomain(t *testing.T) {
	wheat := nb.Beveridge()
	fit := wheat.Fit(nb.AR(2))
	for _, chain := range []nb.Chain{
		fit.GLR().Robust().SimulateOrdinates(), fit.GLR().Bandwidth(0.3).ChiSquared().Robust(), fit.GoodnessOfFit().Robust().Calibrate(100),
		wheat.CompareShape(nb.Lynx()).ResampleResiduals().Robust(), fit.Bootstrap().Robust().Published(),
	} {
		if _, err := nb.Evaluate(chain); err == nil || !strings.Contains(err.Error(), "leave out one of the two settings") {
			t.Errorf("%T gave %v", chain, err)
		}
	}
}

func TestARobustTestOfTheVarianceFindsAWrongOne(t *testing.T) {
	x := nb.ARMAProcess([]float64{0.5}, nil).Simulate(1000, 0)
	wide := must(nb.ARMAProcess([]float64{0.5}, nil).Simulate(1000, 1).Values())
	for t := range wide {
		wide[t] *= 2
	}
	for want, tests := range map[bool][]nb.Test{
		true:  {x.Fit(nb.AR(1)).VarianceTest(2, 3).Robust(), x.Fit(nb.AR(0)).VarianceTest(0, 9).Robust(), x.CompareSpectrum(nb.New(wide)).Robust()},
		false: {x.Fit(nb.AR(1)).VarianceTest(0.5, 2).Robust(), x.CompareShape(nb.New(wide)).Robust()},
	} {
		for _, test := range tests {
			if r := must(test.Result()); r.Rejected() != want || r.Rejected() != (r.Statistic > r.Critical) {
				t.Errorf("%v against %g, that %s", r, r.Critical, r.Null)
			}
		}
	}
}

// holed is a process with every 7th value missing, and filled.
func holed(p nb.Process, n int, seed uint64, step func(x []float64)) nb.Series {
	x := must(p.Simulate(n, seed).Values())
	step(x)
	for t := 5; t < n-1; t += 7 {
		x[t] = math.NaN()
	}
	return nb.New(x).FillGaps()
}

func TestFilledGapsFollowTheStepsIntoTheReplicates(t *testing.T) {
	noise := nb.ARMAProcess(nil, nil)
	cumulate := func(lag int) func([]float64) {
		return func(x []float64) {
			for t := lag; t < len(x); t++ {
				x[t] += x[t-lag]
			}
		}
	}
	for name, made := range map[string]func(seed uint64) nb.Series{
		"as it is": func(seed uint64) nb.Series { return holed(noise, 3000, seed, func([]float64) {}) },
		"a part": func(seed uint64) nb.Series {
			return holed(noise, 3500, seed, func([]float64) {}).Between(500, 3499).Detrend()
		},
		"differenced":  func(seed uint64) nb.Series { return holed(noise, 3000, seed, cumulate(1)).Diff() },
		"and then cut": func(seed uint64) nb.Series { return holed(noise, 3500, seed, cumulate(1)).Diff().Between(500, 3499) },
	} {
		var simulated, closed int
		for seed := range uint64(10) {
			s := made(seed)
			if r := must(s.GLR().Resamples(39).Result()); r.Rejected() {
				simulated++
			} else if len(r.Warnings) > 0 && strings.Contains(r.Warnings[0], "interpolated") {
				t.Errorf("%s: %q", name, r.Warnings)
			}
			if r := must(s.LjungBox().Result()); r.Rejected() && strings.Contains(r.Warnings[0], "interpolated") {
				closed++
			}
		}
		// Three or more of ten have a chance of 1% at the right level.
		if simulated > 2 || closed < 5 {
			t.Errorf("%s: of 10 series GLR rejects %d, and LjungBox %d with its warning", name, simulated, closed)
		}
	}
}

func TestClosedFormsWarnOfFillingByItsHarm(t *testing.T) {
	for n, want := range map[int]bool{200: false, 20_000: true} {
		x := must(nb.ARMAProcess(nil, nil).Simulate(n, 0).Values())
		for t := 30; t < n-1; t += 100 {
			x[t] = math.NaN()
		}
		r := must(nb.New(x).FillGaps().LjungBox().Result())
		if got := slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, "interpolated") }); got != want {
			t.Errorf("1%% of %d values is filled, and the warnings are %q", n, r.Warnings)
		}
	}
}

func TestLjungBoxLooksOverTwoSeasons(t *testing.T) {
	seasonal := nb.ARMAProcess(nil, append(make([]float64, 11), -0.6)).Simulate(131, 0)
	monthly := seasonal.Sampled(12, "year")
	for lags, result := range map[string]func() (spec.Result, error){
		"1 to 10.": seasonal.LjungBox().Result, "1 to 24.": monthly.LjungBox().Result, "1 to 24;": monthly.Fit(nb.MA(1)).LjungBox().Result,
		"1 to 12.": monthly.Between(0, 5).LjungBox().Result, "1 to 14.": seasonal.Sampled(1, "day").LjungBox().Result,
	} {
		if r := must(result()); !strings.Contains(r.Notes[0], lags) || strings.Contains(lags, "24") && !r.Rejected() {
			t.Errorf("%v with %q, want the lags %s", r, r.Notes[0], lags)
		}
	}
}

// A gap that Between cuts through is filled from a value that later steps never see.
func TestAGapAtTheEdgeIsFilledInTheUnitsOfTheSeries(t *testing.T) {
	x := must(nb.ARMAProcess([]float64{0.5}, nil).Simulate(300, 0).Values())
	for i := range x {
		if x[i] += 1000; i >= 20 && i < 25 {
			x[i] = math.NaN()
		}
	}
	cut := nb.New(x).FillGaps().Between(22, 299)
	want := must(cut.Fit(nb.AR(1)).Bootstrap().Resamples(99).Result()).Intervals[0]
	for name, s := range map[string]nb.Series{"as it is": cut, "log": cut.Log(), "detrended": cut.Detrend()} {
		fit := s.Fit(nb.AR(1))
		got := must(fit.Bootstrap().Resamples(99).Result()).Intervals[0]
		if !near.Equal(got.Lower, want.Lower, 0.03) || !near.Equal(got.Upper, want.Upper, 0.03) {
			t.Errorf("%s: the interval is %v to %v, want %v to %v", name, got.Lower, got.Upper, want.Lower, want.Upper)
		}
		if warnings := must(fit.Result()).Warnings; strings.Contains(strings.Join(warnings, ""), "interpolated") {
			t.Errorf("%s: 3 of 278 values are filled, and the warnings are %q", name, warnings)
		}
	}
}

func TestFillingIsWarnedOfOnceAndWithACureThatApplies(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(300, 0).Values())
	for i := 1; i < 200; i += 2 {
		x[i] = math.NaN()
	}
	filled := nb.New(x).FillGaps()
	for cure, test := range map[string]nb.Test{
		"Diagnose allows for that":   filled.LjungBox(),
		"use DropMissing()":          filled.Diagnose().Resamples(39),
		"Diagnose of the fit itself": filled.Fit(nb.AR(1)).Residuals().Diagnose().Resamples(39),
		"":                           filled.Between(200, 299).LjungBox(),
	} {
		said := slices.DeleteFunc(must(test.Result()).Warnings, func(w string) bool { return !strings.Contains(w, "interpolated") })
		if len(said) != min(len(cure), 1) || !strings.Contains(strings.Join(said, ""), cure) {
			t.Errorf("the warnings are %q, want the cure %q", said, cure)
		}
	}
}

func TestARobustIntervalSetsAGrossOutlierAside(t *testing.T) {
	x := must(nb.ARMAProcess([]float64{0.7}, nil).Simulate(256, 0).Values())
	want := must(nb.New(x).Fit(nb.AR(1)).Bootstrap().Robust().Result()).Intervals[0]
	x[100] += 500
	for _, b := range []nb.Bootstrap{nb.New(x).Fit(nb.AR(1)).Bootstrap(), nb.New(x).BootstrapACF(1)} {
		r := must(b.Robust().Result())
		if got := r.Intervals[0]; !near.Equal(got.Lower, want.Lower, 0.02) ||
			!near.Equal(got.Upper, want.Upper, 0.02) {
			t.Errorf("got %v, and without the outlier %v", got.Estimate, want.Estimate)
		}
		wantPhrases(t, strings.Join(r.Notes, " "), "outliers replaced")
	}
}
