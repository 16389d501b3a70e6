package model

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func simulate(ar, ma []float64, n int, b uint64) []float64 {
	return must(study.ARMA(ar, ma).Simulate(resample.NewStream(0, b).Rand, n))[0]
}

func logLynx() []float64 {
	x := fixture.Lynx()
	for t, v := range x {
		x[t] = math.Log10(v)
	}
	return x
}

// family is a Family made of a function.
type family struct {
	start []float64
	shape func(theta []float64, lambda float64) float64
}

func (family) Name() string                                    { return "the family" }
func (f family) Start() []float64                              { return f.start }
func (f family) Shape(theta []float64, lambda float64) float64 { return f.shape(theta, lambda) }

// armaShape is the ARMA spectrum straight from its definition.
func armaShape(p int) func([]float64, float64) float64 {
	return func(theta []float64, lambda float64) float64 {
		ar, ma := complex(1, 0), complex(1, 0)
		for j, c := range theta[:p] {
			ar -= cmplx.Rect(c, -lambda*float64(j+1))
		}
		for j, c := range theta[p:] {
			ma += cmplx.Rect(c, -lambda*float64(j+1))
		}
		return 7 * math.Pow(cmplx.Abs(ma/ar), 2)
	}
}

func ExampleEstimate() {
	fit, err := Estimate(fixture.Beveridge(), AR(2), Options{})
	if err != nil {
		panic(err)
	}
	fmt.Printf("φ = %.6f, σ² = %.5f\n", fit.Coefficients(), fit.Variance())
	// Output: φ = [0.730895 -0.298822], σ² = 264.02506
}

func TestLeastSquaresCheckValues(t *testing.T) {
	for _, c := range []struct {
		model Model
		want  []float64
	}{
		{LeastSquaresAR(2), []float64{1.057600, 1.384238, -0.747776}},
		{TARAt(2, 2, 3.25), []float64{0.590867, 1.253806, -0.418404, 2.232671, 1.526853, -1.238662}},
	} {
		fit := must(Estimate(logLynx(), c.model, Options{}))
		for i, e := range fit.Summary().Coefficients {
			if !near.Equal(e.Value, c.want[i], 5e-7) {
				t.Errorf("%v: %s = %.7f, want %.6f", c.model, e.Name, e.Value, c.want[i])
			}
		}
		if residuals := must(fit.Residuals()); len(residuals) != 112 ||
			!near.Equal(floats.Dot(residuals, residuals)/112, fit.Variance(), 1e-12) {
			t.Errorf("%v: %d residuals do not give the variance %g", c.model, len(residuals), fit.Variance())
		}
	}
	if got := must(Estimate(logLynx(), TAR(2, 2), Options{})).Summary().Threshold; !near.Equal(got, 3.310056, 5e-7) {
		t.Errorf("the threshold is %.7f, want 3.310056", got)
	}
}

func TestDensityCheckValues(t *testing.T) {
	for want, m := range map[float64]Model{0.636620: GivenARMA([]float64{0.5}, nil), 0.358099: GivenARMA(nil, []float64{0.5})} {
		fit := must(Estimate(logLynx(), m, Options{}))
		if got := must(fit.Density([]float64{0}))[0] / fit.Variance(); !near.Equal(got, want, 5e-7) {
			t.Errorf("%v: f(0) = %.7f for σ² = 1, want %.6f", m, got, want)
		}
	}
}

func TestWhittleFindsTheOptimumThatGonumFinds(t *testing.T) {
	truth := []float64{0.9, -0.5, 0.4}
	x := simulate(truth[:2], truth[2:], 500, 0)
	s := must(spec.Periodogram(x, 0))
	loss := func(theta []float64) float64 {
		var level, logs float64
		for j, lambda := range s.Frequencies {
			g := armaShape(2)(theta, lambda)
			level, logs = level+s.Density[j]/g, logs+math.Log(g)
		}
		return math.Log(level) + logs/250
	}
	want := must(optimize.Minimize(optimize.Problem{Func: loss}, truth, nil, &optimize.NelderMead{})).X
	arma := must(Estimate(x, ARMA(2, 1), Options{}))
	custom := must(Estimate(x, Custom(family{[]float64{0.1, 0, 0.1}, armaShape(2)}), Options{}))
	for _, fit := range []*Fit{arma, custom} {
		refit := must(must(fit.Refitter(250)).Refit(s.Density))
		if !floats.EqualApprox(fit.Coefficients(), want, 1e-5) || !floats.EqualApprox(refit.Density, must(fit.Density(s.Frequencies)), 1e-9) {
			t.Errorf("%v: got %v, want %v", fit.Model(), fit.Coefficients(), want)
		}
	}

	// A family's variance, standard errors and residuals come by other routes than ARMA's.
	if !near.Relative(custom.Variance(), arma.Variance(), 0.01) {
		t.Errorf("σ² is %g as a family and %g as ARMA", custom.Variance(), arma.Variance())
	}
	for i, e := range custom.Summary().Coefficients {
		if want := arma.Summary().Coefficients[i].StdErr; !near.Relative(e.StdErr, want, 1e-4) {
			t.Errorf("%s has the standard error %g, want %g", e.Name, e.StdErr, want)
		}
	}
	if a, b := must(custom.Residuals())[50:], must(arma.Residuals())[48:]; !near.All(a, b, 1e-3) {
		t.Errorf("the residuals differ by %g", floats.Distance(a, b, math.Inf(1)))
	}
}

func TestStandardErrorsMatchTheSpreadOfEstimates(t *testing.T) {
	for _, c := range []struct {
		model  Model
		ar, ma []float64
	}{{AR(2), []float64{0.9, -0.5}, nil}, {LeastSquaresAR(1), []float64{0.5}, nil}, {ARMA(1, 1), []float64{0.6}, []float64{0.4}}} {
		var values, errs [2][]float64
		for b := range uint64(400) {
			x := simulate(c.ar, c.ma, 400, b)
			floats.AddConst(3, x)
			for i, e := range must(Estimate(x, c.model, Options{Taper: 0.5})).Summary().Coefficients {
				values[i], errs[i] = append(values[i], e.Value), append(errs[i], e.StdErr)
			}
		}
		for i := range values {
			// A standard deviation from 400 draws is good to 3.5%.
			if ratio := stat.StdDev(values[i], nil) / stat.Mean(errs[i], nil); !near.Equal(ratio, 1, 0.12) {
				t.Errorf("%v, coefficient %d: the spread is %.2f standard errors", c.model, i, ratio)
			}
		}
	}
}

func TestFitsAreCausalAndInvertible(t *testing.T) {
	warned := 0
	for b := range uint64(40) {
		// Neither is: one has an MA root inside the unit circle, and one has it on the circle.
		for _, ma := range [][]float64{{2.5}, {-1}} {
			fit := must(Estimate(simulate([]float64{0.3}, ma, 100, b), ARMA(2, 2), Options{}))
			if !poly.Stable(fit.theta[:2], poly.AR, 1) || !poly.Stable(fit.theta[2:], poly.MA, 1) {
				t.Fatalf("series %d gave %v", b, fit.Coefficients())
			}
			warned += len(fit.Warnings())
		}
	}
	if warned == 0 {
		t.Error("no fit warned of a root on the unit circle")
	}
}

func TestCriteriaChooseTheOrder(t *testing.T) {
	wheat := fixture.Beveridge()
	for _, c := range []Criterion{AIC, BIC} {
		var scores []float64
		for p := range 26 {
			fit := must(Estimate(wheat, AR(p), Options{}))
			scores = append(scores, c.score(len(wheat), fit.taper.Proportion(), fit.variance, p))
		}
		if got := must(Estimate(wheat, AutoAR(c, -1), Options{})).Parameters(); got != floats.MinIdx(scores) {
			t.Errorf("%v chose %d, and is least at %d", c, got, floats.MinIdx(scores))
		}
	}
	if got := must(Estimate(simulate([]float64{0.7}, []float64{0.6}, 3000, 0), AutoARMA(BIC, -1), Options{})).Model().String(); got != "ARMA(1, 1)" {
		t.Errorf("BIC chose %s", got)
	}
}

func TestSimulationsFollowTheFit(t *testing.T) {
	for _, m := range []Model{AR(2), LeastSquaresAR(2), ARMA(2, 1), TARAt(2, 2, 3.25), Custom(family{[]float64{1, -0.5}, armaShape(2)})} {
		fit := must(Estimate(logLynx(), m, Options{}))
		long := must(fit.Simulate(resample.NewStream(0, 0).Rand, 40_000))
		got, want := must(fit.Again(long)).Summary(), fit.Summary()
		for i, e := range got.Coefficients {
			if !near.Equal(e.Value, want.Coefficients[i].Value, 4*e.StdErr) {
				t.Errorf("%v: %s = %g, want %g", m, e.Name, e.Value, want.Coefficients[i].Value)
			}
		}
		if !near.Relative(got.Variance, want.Variance, 0.03) || !near.Equal(got.Mean, want.Mean, 0.1) {
			t.Errorf("%v: variance %g and mean %g, want %g and %g", m, got.Variance, got.Mean, want.Variance, want.Mean)
		}
	}
}

func TestARefitAllocatesNothing(t *testing.T) {
	x := simulate([]float64{0.6}, []float64{0.4}, 256, 0)
	other := must(spec.Periodogram(simulate([]float64{0.6}, []float64{0.4}, 256, 1), 0)).Density
	for _, m := range []Model{AR(8), ARMA(1, 1)} {
		r := must(must(Estimate(x, m, Options{})).Refitter(128))
		if n := testing.AllocsPerRun(5, func() { must(r.Refit(other)) }); n > 0 {
			t.Errorf("%v allocates %g times", m, n)
		}
	}
}

func TestRefusals(t *testing.T) {
	one := []float64{1}
	for _, c := range []struct {
		model Model
		kind  error
		says  string
	}{
		{AR(-1), spec.ErrArgument, "negative order"},
		{AR(40), spec.ErrTooShort, "too high for the length"},
		{AR(5000), spec.ErrLimit, "limit of 500"},
		{ARMA(math.MaxInt, 1), spec.ErrLimit, "limit of 50"},
		{GivenARMA(one, nil), spec.ErrArgument, "not causal"},
		{GivenSpectrum(nil), spec.ErrArgument, "nil"},
		{Custom(nil), spec.ErrArgument, "nil"},
		{TAR(2, 0), spec.ErrArgument, "delay 0"},
		{TARAt(2, 2, 3.83), spec.ErrTooShort, "upper regime too few points"},
		{TARAt(2, 2, math.NaN()), spec.ErrNotFinite, "threshold is NaN"},
		{Custom(family{one, func(_ []float64, lambda float64) float64 { return math.Cos(lambda) }}), spec.ErrArgument, "must be positive"},
		{Custom(family{one, func(theta []float64, _ float64) float64 { return theta[3] }}), spec.ErrArgument, "panicked"},
		{Custom(family{one, func(theta []float64, lambda float64) float64 { return math.Exp(-lambda * math.Sin(1e9*theta[0])) }}), spec.ErrNoConvergence, "did not converge"},
	} {
		if _, err := Estimate(logLynx(), c.model, Options{}); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%v: got %v, want %q", c.model, err, c.says)
		}
	}
	if _, err := Estimate(slices.Repeat([]float64{1, 2, 4}, 20), LeastSquaresAR(2), Options{}); !errors.Is(err, spec.ErrConstant) {
		t.Errorf("an exact fit gave %v", err)
	}
}

func TestAFamilyIsWarnedOfItsEdgeAndOfAnIdleParameter(t *testing.T) {
	for says, f := range map[string]family{
		"edge": {[]float64{0}, func(theta []float64, lambda float64) float64 {
			if theta[0] > 0.2 {
				return math.NaN()
			}
			return armaShape(1)(theta, lambda)
		}},
		"only scales": {[]float64{0, 1}, func(theta []float64, lambda float64) float64 { return theta[1] * armaShape(1)(theta[:1], lambda) }},
	} {
		if got := must(Estimate(logLynx(), Custom(f), Options{})).Summary().Warnings; len(got) != 1 || !strings.Contains(got[0], says) {
			t.Errorf("got %q, want a warning with %q", got, says)
		}
	}
}

func TestReplicatesDoNotFollowTheLagsThatABreakInVarianceChose(t *testing.T) {
	var chosen, followed int
	for b := range uint64(50) {
		x := simulate([]float64{0.5}, nil, 1000, b)
		floats.Scale(3, x[800:])
		fit := must(Estimate(x, AutoAR(AIC, -1), Options{}))
		lower := fit.chooser.(autoAR).pruned(fit)
		if chosen, followed = chosen+fit.Parameters(), followed+lower.Parameters(); lower.Parameters() < 1 || !lower.OrderChosen() {
			t.Fatalf("series %d: %v is pruned to %v", b, fit.Model(), lower.Model())
		}
	}
	if 3*followed > chosen {
		t.Errorf("the orders add up to %d, and pruned to %d", chosen, followed)
	}
}
