package nb_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// wantWarnings checks that a chain has one warning for each phrase, and no other.
func wantWarnings(t *testing.T, chain nb.Chain, phrases ...string) display.Report {
	t.Helper()
	report := must(nb.Evaluate(chain)).Report
	if !slices.EqualFunc(report.Warnings, phrases, strings.Contains) {
		t.Errorf("%s warns %q, want %q", report.Title, report.Warnings, phrases)
	}
	return report
}

func wantNoCleanPass(t *testing.T, report display.Report) {
	t.Helper()
	if report.Tone != display.Neutral || !strings.Contains(report.Verdict, "says little") {
		t.Errorf("%s: tone %d, %q", report.Title, report.Tone, report.Verdict)
	}
}

func TestAnOutlierIsNamedByEveryResultAndReplaced(t *testing.T) {
	x := must(nb.ARMAProcess([]float64{0.7}, nil).Simulate(400, 1).Values())
	x[49] = 300
	s := nb.New(x).StartingAt(1875)
	fit := s.Fit(nb.AR(1))
	const named = "outlier: 300 at 1924"
	for _, chain := range []nb.Chain{fit, fit.Bootstrap().Resamples(199), s.BootstrapACF(2).Resamples(199)} {
		wantWarnings(t, chain, named)
	}
	for _, chain := range []nb.Chain{s.LjungBox(), s.ScanAR(2).Resamples(99), fit.GLR().Resamples(99)} {
		wantNoCleanPass(t, wantWarnings(t, chain, named))
	}
	// Random signs keep the outlier where it is, so it does not hide the correlation of the rest.
	if report := wantWarnings(t, s.Fit(nb.AR(0)).Diagnose().Resamples(99), named); report.Tone != display.Rejected {
		t.Errorf("AR(0): %q", report.Verdict)
	}
	wantPhrases(t, must(fit.Result()).Warnings[0], named)
	wantPhrases(t, must(fit.ProxyIntervals().Result()).Warnings[0], named)
	wantPhrases(t, must(s.ScanAR(1).Resamples(99).Result())[1].Warnings[0], named)

	x[50], x[200] = math.NaN(), math.NaN()
	s = nb.New(x).StartingAt(1875)
	for step, mended := range map[string]nb.Series{
		"1 outlier replaced, at 1924":           s.ReplaceOutliers().FillGaps(),
		"2 outliers replaced, at 1924 and 1925": s.FillGaps().ReplaceOutliers(),
	} {
		r := must(mended.Fit(nb.AR(1)).Result())
		if wantPhrases(t, strings.Join(r.Notes, " "), step); !near.Equal(r.Coefficients[0].Value, 0.7, 0.1) ||
			len(r.Warnings) > 0 {
			t.Errorf("%s: %v, with the warnings %q", step, r.Coefficients, r.Warnings)
		}
	}
	if !slices.Equal(must(nb.Lynx().ReplaceOutliers().Values()), must(nb.Lynx().Values())) {
		t.Error("the peaks of the lynx were replaced")
	}
}

func TestACycleSpoilsOnlyAPassThatMissesIt(t *testing.T) {
	x := must(nb.ARMAProcess(nil, nil).Simulate(512, 1).Values())
	for t := range x {
		x[t] += 3 * math.Sin(math.Pi*float64(t)/2) // uncorrelated at lag 1
	}
	wantNoCleanPass(t, wantWarnings(t, nb.New(x).LjungBox().Lags(1), "strong"))
	wantWarnings(t, nb.New(x).RobustPortmanteau())
	if report := wantWarnings(t, nb.Sunspots().Fit(nb.AR(9)).LjungBox()); report.Tone != display.Retained {
		t.Errorf("AR(9) on the sunspots: %q", report.Verdict)
	}
}

func TestEachCauseIsGivenOnceWithTheCureOfItsTest(t *testing.T) {
	returns := nb.Stocks().Each(func(s nb.Series) nb.Series { return s.Log().Diff() })
	wantWarnings(t, returns.EqualSpectra(), "DAX, SMI, CAC and FTSE come in bursts")
	wantWarnings(t, nb.Stocks().EqualSpectra(), "steady level")
	wantWarnings(t, nb.BeveridgeRaw().Fit(nb.AR(1)), "steady level")
	dax := returns.At(0)
	wantWarnings(t, dax.LjungBox(), "RobustPortmanteau()")
	wantWarnings(t, dax.Fit(nb.AR(1)).LjungBox(), "ResidualGLR().Robust()")
	wantWarnings(t, dax.GLR().Resamples(39), ". Robust()")
	wantWarnings(t, dax.RobustPortmanteau())
	wantWarnings(t, dax.Portmanteau())
}
