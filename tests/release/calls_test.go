package release_test

import (
	"math"
	"strings"

	"github.com/specnb/specnb/nb"
)

// calls are chains by name. A release records its numbers under these names, so
// a call is never edited or renamed; new ones may be added for the next release.
type calls map[string]nb.Chain

// few is the number of replicates where the default is not what a call is about.
const few = 99

var (
	red    = nb.New(noise(300, 0.6, 4))
	other  = nb.New(noise(257, 0.2, 5))
	white  = nb.New(noise(200, 0, 6))
	short  = nb.New(noise(48, 0.3, 7))
	bursty = nb.New(withBursts(noise(400, 0.4, 8)))
	gappy  = nb.New(withGaps(noise(300, 0.6, 4)))
	lynx   = nb.Lynx().Log10()

	airline = nb.ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12)
)

func everyCall() calls {
	all := calls{}
	for prefix, group := range map[string]calls{
		"saved": savedCalls(), "step": stepCalls(), "fit": fitCalls(), "spectrum": spectrumCalls(),
		"test": testCalls(), "interval": intervalCalls(), "cycles": cyclesCalls(), "changes": changesCalls(),
		"pair": pairCalls(), "diagnose": diagnoseCalls(), "many": manyCalls(), "long": longCalls(),
	} {
		for name, chain := range group {
			all[prefix+"/"+name] = chain
		}
	}
	return all
}

// savedCalls give a small result of each kind that can be saved.
func savedCalls() calls {
	s := lynx.Between(1821, 1868)
	fit := s.Fit(nb.AR(1))
	stepped := nb.New(shaped(noise(80, 0, 9), func(t int, v float64) float64 { return v + float64(4*(t/40)) }))
	return calls{
		"acf":             s.ACF(),
		"automatic":       nb.New(withWave(noise(64, 0, 10), 3, 5.3)).Diagnose().Resamples(59),
		"bootstrap":       s.Fit(nb.AR(2)).Bootstrap().Resamples(39),
		"changes":         stepped.Changes().Resamples(39),
		"cycles":          nb.New(withWave(noise(64, 0, 10), 3, 8)).Cycles().Resamples(39),
		"diagnosis":       fit.Diagnose().Resamples(59),
		"file":            nb.Load(strings.NewReader("year;v\n2001;1\n2002;NA\n2003;2\n")),
		"fit":             s.Fit(nb.TAR(1, 1)),
		"forecast":        fit.Forecast(3),
		"group":           hosts(2, 3),
		"pacf":            s.PACF(),
		"proxy-intervals": fit.ProxyIntervals(),
		"ranking":         hosts(3, 60).Test(ljungBox),
		"scan":            s.ScanAR(1).Resamples(19),
		"series":          nb.Join(s, lynx.Between(1900, 1920)),
		"spectrogram":     s.Spectrogram().Window(16),
		"spectrum":        s.Periodogram().With(nb.AR(1)),
		"split":           fit.SplitResiduals(),
		"study":           nb.ARCHProcess(0.5).Study().Lengths(40).Runs(20).Test("LjungBox", ljungBox),
		"test":            fit.GoodnessOfFit().Robust().Resamples(19),
	}
}

func ljungBox(s nb.Series) nb.Test { return s.LjungBox() }

// stepCalls give the values after each step, and a forecast that undoes it.
func stepCalls() calls {
	filled := daily().FillGaps()
	all := calls{
		"Apply":          filled.Apply("root", math.Sqrt),
		"Minus":          red.Minus(nb.New(noise(300, 0, 11))),
		"Plus":           red.Plus(nb.New(noise(300, 0, 11))),
		"RelativeToMean": nb.BeveridgeRaw().RelativeToMean(31),
		"Residuals":      red.Fit(nb.ARMA(1, 1)).Residuals(),
		"Simulate":       lynx.Fit(nb.TAR(2, 2)).Simulate(50, 3),
		"Average-uneven": uneven().Average(4, ""),
	}
	for name, s := range map[string]nb.Series{
		"Log":             daily().Log(),
		"Log10":           filled.Log10(),
		"Diff":            filled.Diff(),
		"SeasonalDiff":    filled.SeasonalDiff(7),
		"Detrend":         filled.Detrend(),
		"RemoveSeason":    daily().RemoveSeason(7),
		"FillGaps":        filled,
		"DropMissing":     daily().DropMissing(),
		"ReplaceOutliers": daily().ReplaceOutliers(),
		"Average":         daily().Average(1, "week"),
		"Between":         lynx.Between(1830, 1920),
		"BetweenDates":    daily().BetweenDates("2020-03", "2020-11-15"),
		"Remainder":       daily().Cycles().Resamples(few).Remainder(),
		"several":         filled.ReplaceOutliers().Log().RemoveSeason(7).Detrend().Diff(),
	} {
		all[name] = s
		all[name+"-Forecast"] = s.Fit(nb.ARIMA(1, 0, 1)).Forecast(9)
	}
	return all
}

// fitCalls give each kind of model, and its forecast.
func fitCalls() calls {
	all := calls{"SplitResiduals": lynx.Fit(nb.AR(2).LeastSquares()).SplitResiduals()}
	for name, fit := range map[string]nb.Fit{
		"AR":               nb.Beveridge().Fit(nb.AR(8)),
		"AR-tapered":       red.Taper(0.5).Fit(nb.AR(2)),
		"LeastSquares":     lynx.Fit(nb.AR(2).LeastSquares()),
		"MA":               red.Fit(nb.MA(2)),
		"ARMA":             nb.Sunspots().Fit(nb.ARMA(2, 1)),
		"GivenARMA":        red.Fit(nb.GivenARMA([]float64{0.6}, nil)),
		"AutoAR":           lynx.Fit(nb.AutoAR()),
		"AutoAR-bursts":    bursty.Fit(nb.AutoAR().BIC().MaxOrder(6)),
		"AutoARMA":         nb.Beveridge().Fit(nb.AutoARMA()),
		"TAR":              lynx.Fit(nb.TAR(2, 2)),
		"TAR-Threshold":    lynx.Fit(nb.TAR(2, 2).Threshold(3.25)),
		"ARIMA-gaps":       gappy.Fit(nb.ARIMA(1, 0, 0)),
		"ARIMA-Drift":      nb.BeveridgeRaw().Log().Fit(nb.ARIMA(1, 1, 1).Drift()),
		"ARIMA-Seasonal":   nb.Airline().Log().Fit(airline),
		"AutoARIMA":        nb.Airline().Log().Fit(nb.AutoARIMA()),
		"AutoARIMA-dates":  daily().Fit(nb.AutoARIMA()),
		"AutoARIMA-period": nb.New(withWave(noise(120, 0.5, 12), 3, 6)).Fit(nb.AutoARIMA().Seasonal(6)),
	} {
		all[name] = fit
		all[name+"-Forecast"] = fit.Forecast(12).Confidence(0.9).Seed(5)
	}
	return all
}

func spectrumCalls() calls {
	return calls{
		"Periodogram":     nb.Beveridge().Periodogram().With(nb.AR(2)),
		"Bandwidth":       red.Periodogram().Bandwidth(0.3),
		"SmoothLogs":      red.Periodogram().SmoothLogs(),
		"LocalLikelihood": lynx.Periodogram().LocalLikelihood(),
		"Multitaper":      red.Periodogram().Multitaper(5),
		"Welch":           red.Periodogram().Welch(64),
		"gaps":            gappy.Periodogram(),
		"uneven":          uneven().Periodogram(),
		"ACF":             red.ACF().Lags(30),
		"PACF":            red.PACF(),
		"Spectrogram":     bursty.Spectrogram(),
		"Spectrogram-Hop": gappy.Spectrogram().Window(32).Hop(8),
	}
}

func testCalls() calls {
	fit, rough, arma := red.Fit(nb.AR(1)), bursty.Fit(nb.AR(1)), red.Fit(nb.ARMA(1, 1))
	seasonal, flat := nb.Airline().Log().Fit(airline), func(float64) float64 { return 1 / (2 * math.Pi) }
	return calls{
		"GoodnessOfFit":                   nb.Beveridge().Fit(nb.AR(2)).GoodnessOfFit(),
		"GoodnessOfFit-Seed":              arma.GoodnessOfFit().Resamples(few).Seed(7),
		"GoodnessOfFit-CramerVonMises":    fit.GoodnessOfFit().CramerVonMises().Resamples(few),
		"GoodnessOfFit-ResampleResiduals": fit.GoodnessOfFit().ResampleResiduals().Resamples(few),
		"GoodnessOfFit-Calibrate":         fit.GoodnessOfFit().Resamples(few).Calibrate(few),
		"GoodnessOfFit-Robust":            rough.GoodnessOfFit().Robust(),
		"GoodnessOfFit-AutoAR":            lynx.Fit(nb.AutoAR()).GoodnessOfFit().Resamples(few),
		"GoodnessOfFit-Seasonal":          seasonal.GoodnessOfFit().Resamples(few),
		"GoodnessOfFit-gaps":              gappy.Fit(nb.ARIMA(1, 0, 0)).GoodnessOfFit().Resamples(few),
		"GoodnessOfFit-FillGaps":          gappy.FillGaps().Fit(nb.AR(1)).GoodnessOfFit().Robust().Resamples(few),
		"VarianceTest":                    fit.VarianceTest(0.8, 1.2).Resamples(few),
		"SpectrumTest":                    white.SpectrumTest(flat).Resamples(few),
		"ScanAR":                          nb.Beveridge().ScanAR(3).Resamples(few).Seed(2),
		"ScanAR-Robust":                   bursty.ScanAR(2).Robust().Resamples(few),
		"GLR":                             white.GLR(),
		"GLR-Robust":                      bursty.GLR().Robust().Resamples(few),
		"GLR-fit":                         arma.GLR().Resamples(few).Seed(3),
		"GLR-ChiSquared":                  fit.GLR().Bandwidth(0.3).ChiSquared(),
		"GLR-LeastSquares":                fit.GLR().LeastSquares().Bandwidth(0.3).Resamples(few),
		"GLR-Uncorrected":                 fit.GLR().Uncorrected().Resamples(few),
		"GLR-SimulateOrdinates":           fit.GLR().SimulateOrdinates().Resamples(few),
		"GLR-SimulateSeries":              fit.GLR().SimulateSeries().Resamples(few),
		"ResidualGLR":                     lynx.Fit(nb.TAR(2, 2)).ResidualGLR().Resamples(few),
		"ResidualGLR-Robust":              lynx.Fit(nb.AR(2).LeastSquares()).ResidualGLR().Robust().Resamples(few),
		"LjungBox":                        white.LjungBox(),
		"LjungBox-fit":                    seasonal.LjungBox().Lags(24),
		"LjungBox-DropMissing":            gappy.DropMissing().Diff().LjungBox(),
		"BoxPierce":                       white.BoxPierce(),
		"RobustPortmanteau":               bursty.RobustPortmanteau(),
		"Portmanteau":                     white.Portmanteau(),
		"Portmanteau-Published":           white.Portmanteau().Published().Lags(4).Shifts(10),
		"ProxyTest":                       arma.ProxyTest(),
		"FisherG":                         white.FisherG(),
		"WhiteNoise":                      white.WhiteNoise(),
		"WhiteNoise-Spacing":              bursty.WhiteNoise().Spacing(9).Confidence(0.9),
		"ADF":                             red.ADF(),
		"ADF-Trend":                       nb.Airline().Log().ADF().Trend().Lags(3),
		"KPSS":                            red.KPSS(),
		"KPSS-Trend":                      nb.Airline().Log().KPSS().Trend(),
	}
}

func intervalCalls() calls {
	fit := red.Fit(nb.AR(2))
	return calls{
		"Bootstrap":                   fit.Bootstrap(),
		"Bootstrap-ARMA":              red.Fit(nb.ARMA(1, 1)).Bootstrap().Resamples(few).Seed(4),
		"Bootstrap-Published":         fit.Bootstrap().Published().Bandwidth(0.3).Confidence(0.9).Resamples(few),
		"Bootstrap-ResampleResiduals": fit.Bootstrap().ResampleResiduals().Resamples(few),
		"Bootstrap-Robust":            bursty.Fit(nb.AR(1)).Bootstrap().Robust().Resamples(few),
		"Bootstrap-Seasonal":          nb.Airline().Log().Fit(airline).Bootstrap().Resamples(few),
		"BootstrapACF":                red.BootstrapACF(3).Resamples(few),
		"BootstrapACF-Robust":         bursty.BootstrapACF(2).Robust().Resamples(few),
		"BootstrapCumulativeSpectrum": red.BootstrapCumulativeSpectrum(0.5, 1).Resamples(few),
		"BootstrapRatio":              red.BootstrapRatio(math.Cos).Resamples(few),
		"ProxyIntervals":              fit.ProxyIntervals(),
		"ProxyAutocovariances":        red.ProxyAutocovariances(2).Shifts(8).Confidence(0.9),
		"ProxyMean":                   red.ProxyMean(math.Cos),
	}
}

func cyclesCalls() calls {
	waves := nb.New(withWave(withWave(noise(600, 0.6, 13), 2, 24), 1, 7.3))
	return calls{
		"strict":          waves.Cycles(),
		"none":            red.Cycles().Resamples(few).Seed(8),
		"broad":           nb.Sunspots().Cycles().Resamples(few),
		"trend":           nb.Airline().Log().Cycles().Resamples(few),
		"At":              waves.Cycles().At(24).Resamples(few),
		"Within":          waves.Cycles().Within(5, 10).Resamples(few),
		"dates":           daily().Cycles().Resamples(few),
		"ReplaceOutliers": daily().ReplaceOutliers().Cycles().Resamples(few),
		"uneven":          uneven().Cycles().Resamples(few),
	}
}

func changesCalls() calls {
	x := noise(600, 0.5, 14)
	from := func(at int, later []float64) []float64 { return append(x[:at:at], later[at:]...) }
	level := from(250, shaped(x, func(_ int, v float64) float64 { return v + 2 }))
	return calls{
		"none":         red.Changes(),
		"short":        short.Changes().Resamples(few),
		"level":        nb.New(level).Changes().Resamples(few).Seed(9),
		"level-gaps":   nb.New(withGaps(level)).Changes().Resamples(few),
		"spread":       nb.New(from(400, shaped(x, func(_ int, v float64) float64 { return 2 * v }))).Changes(),
		"shape":        nb.New(from(300, noise(600, -0.5, 15))).Changes().Resamples(few),
		"tone":         nb.New(from(300, withWave(x, 2, 5))).Changes().Resamples(few),
		"season":       daily().Changes().Resamples(few),
		"RemoveSeason": daily().FillGaps().RemoveSeason(7).Detrend().Changes().Resamples(few),
		"Residuals":    nb.Airline().Log().Fit(airline).Residuals().Changes().Resamples(few),
	}
}

func pairCalls() calls {
	x := noise(500, 0.6, 16)
	a, b, holed := nb.New(x), nb.New(following(x, 17)), nb.New(withGaps(following(x, 17)))
	toneA, toneB := nb.New(withWave(x, 2, 12)), nb.New(withWave(noise(500, 0.6, 18), 1, 12))
	returns := nb.Stocks().Log().Diff()
	return calls{
		"CompareShape":                      red.CompareShape(other),
		"CompareShape-Robust":               red.CompareShape(bursty).Robust().Resamples(few),
		"CompareShape-Calibrate":            short.CompareShape(other).Resamples(few).Calibrate(few),
		"CompareSpectrum":                   red.CompareSpectrum(other).Bandwidth(0.4).Resamples(few).Seed(6),
		"CompareSpectrum-ResampleResiduals": red.CompareSpectrum(other).ResampleResiduals().Resamples(few),
		"CompareBands":                      red.CompareBands(other),
		"CompareBands-gaps":                 gappy.CompareBands(bursty).Resamples(few).Seed(6),
		"CompareBands-tone":                 toneA.CompareBands(toneB).Resamples(few),
		"Coherence":                         a.Coherence(b),
		"Coherence-gaps":                    a.Coherence(holed).Window(64).Resamples(few).Seed(6),
		"Coherence-tone":                    toneA.Coherence(toneB).Resamples(few),
		"CrossCorrelation":                  a.CrossCorrelation(b),
		"CrossCorrelation-gaps":             a.CrossCorrelation(holed).Lags(8).Resamples(few),
		"EqualSpectra":                      returns.EqualSpectra(),
		"EqualSpectra-Published":            nb.Join(a, b).EqualSpectra().Published(),
		"Separable":                         returns.Separable().Spacing(43),
		"Uncorrelated":                      nb.Join(toneA, toneB).Uncorrelated(),
		"Uncorrelated-Published":            nb.Join(a, b).Uncorrelated().Published(),
		"WhiteNoise":                        returns.WhiteNoise(),
	}
}

func diagnoseCalls() calls {
	all := calls{
		"fit":          lynx.Fit(nb.AR(2)).Diagnose(),
		"fit-TAR":      lynx.Fit(nb.TAR(2, 2)).Diagnose().Resamples(few).Seed(2),
		"fit-Seasonal": nb.Airline().Log().Fit(airline).Diagnose().Resamples(few),
		"fit-gaps":     gappy.Fit(nb.ARIMA(1, 0, 0)).Diagnose().Resamples(few),
		"automatic":    red.Diagnose(),
	}
	for name, s := range map[string]nb.Series{
		"season":   nb.Airline(),
		"logs":     nb.Lynx(),
		"wanders":  nb.BeveridgeRaw(),
		"bursts":   bursty,
		"gaps":     gappy,
		"outliers": nb.New(withOutliers(noise(300, 0.6, 4))),
		"cycle":    nb.New(withWave(noise(400, 0.5, 19), 2, 17.3)),
		"dates":    daily(),
		"Average":  daily().Average(1, "week"),
		"Log-Diff": nb.Airline().Log().Diff(),
	} {
		all["automatic-"+name] = s.Diagnose().Resamples(few)
	}
	return all
}

func manyCalls() calls {
	fits := func(s nb.Series) nb.Test { return s.Fit(nb.AR(1)).GoodnessOfFit() }
	ar1 := nb.ARMAProcess([]float64{0.5}, nil)
	pair := nb.JointProcess(0.4, ar1, nb.ARMAProcess(nil, []float64{0.3}))
	return calls{
		"ranking-LjungBox":      hosts(12, 120).Test(ljungBox),
		"ranking-GoodnessOfFit": hosts(6, 120).Test(fits).Seed(3),
		"ranking-GLR":           hosts(6, 120).Test(func(s nb.Series) nb.Test { return s.GLR() }).Level(0.1),
		"ranking-Cycles":        hosts(4, 120).Test(func(s nb.Series) nb.Test { return s.Cycles() }),
		"ranking-Changes":       hosts(4, 120).Test(func(s nb.Series) nb.Test { return s.Changes() }),
		"ranking-Diagnose":      hosts(3, 120).Test(func(s nb.Series) nb.Test { return s.Diagnose() }),
		"study":                 ar1.Study().Lengths(50, 100).Runs(100).Test("fit", fits).Test("white", ljungBox),
		"study-JointTest": pair.Study().Lengths(64).Runs(100).Seed(4).Level(0.1).
			JointTest("equal", func(j nb.Joined) nb.Test { return j.EqualSpectra() }),
		"SimulateJoined":    pair.SimulateJoined(50, 1),
		"Simulate-Normal":   ar1.Simulate(50, 1),
		"Simulate-Skewed":   ar1.Skewed().Simulate(50, 1),
		"Simulate-StudentT": ar1.StudentT(5).Simulate(50, 1),
		"Simulate-Uniform":  ar1.Uniform().Simulate(50, 1),
		"Simulate-ARCH":     nb.ARCHProcess(0.5).Simulate(50, 1),
		"Simulate-TAR":      nb.TARProcess(1, 0, []float64{0, 0.5}, []float64{0, -0.5}).Simulate(50, 1),
	}
}

// longCalls leave the number of replicates to the product, which takes fewer at these lengths.
func longCalls() calls {
	x := noise(45_000, 0.5, 20)
	a, b := nb.New(x), nb.New(following(x, 21))
	return calls{
		"Cycles":           nb.New(withWave(x[:24_000], 0.2, 24)).Cycles(),
		"Diagnose":         nb.New(x[:24_000]).Diagnose(),
		"Coherence":        a.Coherence(b),
		"CrossCorrelation": nb.New(x[:6000]).CrossCorrelation(b.Between(0, 5999)),
		"CompareBands":     a.CompareBands(b),
		"Changes":          a.Changes(),
		"Periodogram":      a.Periodogram(),
		"Uncorrelated":     nb.Join(a, b).Uncorrelated(),
		"ReplaceOutliers":  nb.New(withOutliers(x)).ReplaceOutliers(),
	}
}
