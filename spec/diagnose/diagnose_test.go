package diagnose

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func simulate(p study.Process, n int, b uint64) []float64 {
	return must(p.Simulate(resample.NewStream(0, b).Rand, n))[0]
}

var ar1 = study.ARMA([]float64{0.5}, nil)

func diagnose(ctx context.Context, x []float64, m model.Model, opts resample.Options) Result {
	return must(Fit(ctx, must(model.Estimate(x, m, model.Options{})), opts))
}

func TestAMissedPeakIsFoundWhereItIs(t *testing.T) {
	x := simulate(ar1, 1000, 0)
	floats.AddScaled(x, 0.15, simulate(study.ARMA([]float64{2 * 0.97 * math.Cos(2), -0.97 * 0.97}, nil), 1000, 1))
	r := diagnose(t.Context(), x, model.AR(1), resample.Options{Resamples: 399})
	if !r.Overall.Rejected() || !slices.ContainsFunc(r.Bands, func(b Band) bool { return b.From < 2 && 2 < b.To && b.To-b.From < 0.7 && b.Ratio > 1.5 }) {
		t.Errorf("%v with the bands %v, want one around 2 radians", r.Overall, r.Bands)
	}
}

func TestTheOverallLevelIsHeld(t *testing.T) {
	test := study.Test{Name: "overall", Run: func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
		return diagnose(ctx, series[0], model.AR(1), sim).Overall, nil
	}}
	// Without the allowance for three tests the rate is about 10%, and with Bonferroni's under 3%.
	rate := must(study.Run(t.Context(), ar1, []study.Test{test}, study.Options{Lengths: []int{128},
		Resamples: 59})).Rates[0]
	if !near.Between(rate.Rate, 0.03, 0.07) {
		t.Errorf("the verdict rejects %.1f%% of true models", 100*rate.Rate)
	}
}

func TestAThresholdModelIsJudgedByItsResiduals(t *testing.T) {
	r := diagnose(t.Context(), fixture.Sunspots(), model.TAR(2, 2), resample.Options{Resamples: 99})
	if len(r.Tests) != 2 || r.Tests[0].Name != "ResidualGLR" || !r.Overall.Rejected() || r.Overall.Scheme == "" {
		t.Errorf("%v from %d tests", r.Overall, len(r.Tests))
	}
}

func TestAnOutlierIsWarnedOf(t *testing.T) {
	x := simulate(ar1, 200, 0)
	x[70] = 40
	if got := diagnose(t.Context(), x, model.AR(1), resample.Options{Resamples: 99}).Overall.Warnings; len(got) != 1 || !strings.Contains(got[0], "outlier: 40 at index 70") {
		t.Errorf("got %q", got)
	}
}

func TestTheVerdictIsBetweenTheLeastPValueAndBonferronis(t *testing.T) {
	for b := range uint64(20) {
		r := diagnose(t.Context(), simulate(ar1, 128, b), model.AutoAR(model.AIC, -1), resample.Options{Resamples: 99})
		least := min(r.Tests[0].Result.PValue, r.Tests[1].Result.PValue, r.Tests[2].Result.PValue)
		if p := r.Overall.PValue; !near.Between(p, least, 3*least+1e-12) {
			t.Errorf("series %d: the verdict has p = %g, and the least of its tests %g", b, p, least)
		}
	}
}

func TestAnExplosiveFitIsJudgedWithAWarning(t *testing.T) {
	x := simulate(ar1, 100, 0)
	for t := 1; t < len(x); t++ {
		x[t] += 1.08 * x[t-1]
	}
	r := diagnose(t.Context(), x, model.LeastSquaresAR(1), resample.Options{Resamples: 99})
	if !strings.Contains(strings.Join(r.Overall.Warnings, " "), "judged as they stand") || !r.Overall.Rejected() {
		t.Errorf("%v, with the warnings %q", r.Overall, r.Overall.Warnings)
	}
}
