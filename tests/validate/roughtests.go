package main

import (
	"math"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

// simulated is a test of the facade that has replicates.
type simulated[T any] interface {
	nb.Test
	Resamples(int) T
	Seed(uint64) T
	Robust() T
}

// both is a simulated test at its defaults, and Robust.
func both[T simulated[T]](name string, phi float64, pair bool, resamples int, call func(x, y nb.Series) T) []roughTest {
	run := func(t T, seed uint64) (spec.Result, error) { return t.Resamples(resamples).Seed(seed).Result() }
	return []roughTest{
		{name: name, phi: phi, pair: pair, cures: []string{"Robust()"},
			run: func(x, y nb.Series, seed uint64) (spec.Result, error) { return run(call(x, y), seed) }},
		{name: name + ".Robust()", phi: phi, pair: pair, robust: true,
			run: func(x, y nb.Series, seed uint64) (spec.Result, error) { return run(call(x, y).Robust(), seed) }},
	}
}

func closedForm(name string, phi float64, pair bool, call func(x, y nb.Series) nb.Test, cures ...string) roughTest {
	return roughTest{name: name, phi: phi, pair: pair, cures: cures,
		run: func(x, y nb.Series, _ uint64) (spec.Result, error) { return call(x, y).Result() }}
}

func diagnosis(name string, phi float64, m nb.Model) roughTest {
	return roughTest{name: name, phi: phi, robust: true, run: func(x, _ nb.Series, seed uint64) (spec.Result, error) {
		return x.Fit(m).Diagnose().Resamples(testResamples).Seed(seed).Result()
	}}
}

// coefficient is the interval for that of AR(1) 0.5, as a test that rejects where it misses.
func coefficient(name string, set func(nb.Bootstrap) nb.Bootstrap, robust bool) roughTest {
	return roughTest{name: name, phi: 0.5, robust: robust, cures: []string{"Robust()"}, run: func(x, _ nb.Series, seed uint64) (spec.Result, error) {
		r, err := set(x.Fit(nb.AR(1)).Bootstrap()).Resamples(intervalResamples).Seed(seed).Result()
		if err != nil {
			return spec.Result{}, err
		}
		test, err := missing(r.Intervals[0].Estimate, 0.5, r.Warnings)
		test.PValue = max(test.PValue, math.SmallestNonzeroFloat64)
		return test, err
	}}
}

func roughTests() []roughTest {
	fit := func(x nb.Series) nb.Fit { return x.Fit(nb.AR(1)) }
	flat := func(float64) float64 { return 1 / (2 * math.Pi) }
	tests := []roughTest{
		diagnosis("Diagnose of AR(0)", 0, nb.AR(0)), diagnosis("Diagnose of AR(1)", 0.5, nb.AR(1)),
		diagnosis("Diagnose of AutoAR, on noise", 0, nb.AutoAR()), diagnosis("Diagnose of AutoAR", 0.5, nb.AutoAR()),
	}
	for _, pair := range [][]roughTest{
		both("GLR of a series", 0, false, testResamples, func(x, _ nb.Series) nb.GLRTest { return x.GLR() }),
		both("GLR of a fit", 0.5, false, testResamples, func(x, _ nb.Series) nb.GLRTest { return fit(x).GLR() }),
		both("ResidualGLR", 0.5, false, testResamples, func(x, _ nb.Series) nb.GLRTest { return fit(x).ResidualGLR() }),
		both("GoodnessOfFit", 0.5, false, testResamples, func(x, _ nb.Series) nb.GoodnessTest { return fit(x).GoodnessOfFit() }),
		both("VarianceTest", 0.5, false, varianceResamples, func(x, _ nb.Series) nb.GoodnessTest { return fit(x).VarianceTest(1, 1) }),
		both("SpectrumTest", 0, false, varianceResamples, func(x, _ nb.Series) nb.GoodnessTest { return x.SpectrumTest(flat) }),
		both("CompareShape", 0.5, true, testResamples, nb.Series.CompareShape),
		both("CompareSpectrum", 0.5, true, varianceResamples, nb.Series.CompareSpectrum),
	} {
		tests = append(tests, pair...)
	}
	noise, model, spectra := []string{"RobustPortmanteau", "Robust()", "Diagnose"}, []string{"ProxyTest", "Robust()", "Diagnose"}, []string{"Robust()"}
	return append(tests,
		coefficient("Bootstrap", func(b nb.Bootstrap) nb.Bootstrap { return b }, false),
		coefficient("Bootstrap.Robust()", nb.Bootstrap.Robust, true),
		closedForm("LjungBox of a series", 0, false, func(x, _ nb.Series) nb.Test { return x.LjungBox() }, noise...),
		closedForm("BoxPierce", 0, false, func(x, _ nb.Series) nb.Test { return x.BoxPierce() }, noise...),
		closedForm("RobustPortmanteau", 0, false, func(x, _ nb.Series) nb.Test { return x.RobustPortmanteau() }, noise...),
		closedForm("Portmanteau", 0, false, func(x, _ nb.Series) nb.Test { return x.Portmanteau() }, noise...),
		closedForm("WhiteNoise", 0, false, func(x, _ nb.Series) nb.Test { return x.WhiteNoise() }, noise...),
		closedForm("LjungBox of a fit", 0.5, false, func(x, _ nb.Series) nb.Test { return fit(x).LjungBox() }, model...),
		closedForm("ProxyTest", 0.5, false, func(x, _ nb.Series) nb.Test { return fit(x).ProxyTest() }, model...),
		closedForm("EqualSpectra", 0.5, true, func(x, y nb.Series) nb.Test { return nb.Join(x, y).EqualSpectra() }, spectra...),
		closedForm("Uncorrelated", 0.5, true, func(x, y nb.Series) nb.Test { return nb.Join(x, y).Uncorrelated() }, spectra...),
		closedForm("Separable", 0.5, true, func(x, y nb.Series) nb.Test { return nb.Join(x, y).Separable() }, spectra...),
	)
}
