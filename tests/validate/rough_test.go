package main

import (
	"slices"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// TestASliceOfTheRoughGrid runs each robust call where its plain form fails worst, and the
// warnings of some defaults. With 400 series a level of 5 is good to ±3.3 (three standard errors).
func TestASliceOfTheRoughGrid(t *testing.T) {
	sim := simulator{t.Context(), 0.2}
	for name, kinds := range map[string][]string{
		"Diagnose of AR(1)": {"GARCH", "break", "sparse", "filled"}, "Diagnose of AutoAR": {"clean", "break"},
		"GLR of a series.Robust()": {"ARCH", "sparse"}, "GLR of a fit.Robust()": {"break"}, "ResidualGLR.Robust()": {"break"},
		"GoodnessOfFit.Robust()": {"break"}, "VarianceTest.Robust()": {"t₃"}, "CompareShape.Robust()": {"break"},
		"CompareSpectrum.Robust()": {"GARCH"}, "Bootstrap.Robust()": {"break"}, "RobustPortmanteau": {"sparse"}, "Uncorrelated": {"zeros"},
	} {
		for _, kind := range kinds {
			if r := measureCell(t, sim, name, kind); !near.Equal(r.percent(), 5, 3.3) || r.failed > 0 {
				t.Errorf("%s, %s: it rejects %.1f%%, and fails on %d series", name, kind, r.percent(), r.failed)
			}
		}
	}
	for _, name := range []string{"GLR of a series", "LjungBox of a fit"} {
		if r := measureCell(t, sim, name, "break"); !(r.percent() >= 15) || 10*r.explained < 9*r.rejected {
			t.Errorf("%s under a break: %+v", name, r)
		}
		if r := measureCell(t, sim, name, "clean"); 10*r.warned > r.trials {
			t.Errorf("%s on clean series: %+v", name, r)
		}
	}
}

func measureCell(t *testing.T, sim simulator, name, kind string) roughRate {
	t.Helper()
	tests := roughTests()
	test := tests[slices.IndexFunc(tests, func(r roughTest) bool { return r.name == name })]
	rate, err := test.measure(sim, roughnesses[slices.IndexFunc(roughnesses, func(r roughness) bool { return r.name == kind })], 256)
	if err != nil {
		t.Fatal(err)
	}
	return rate
}
