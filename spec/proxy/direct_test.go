package proxy

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/study"
)

// direct returns A(φ; r) as the paper writes it, for x less its mean.
func direct(x []float64) func(phi func(omega float64) complex128, r int) complex128 {
	x, _ = spec.Center(x)
	n := float64(len(x))
	dft := make([]complex128, len(x))
	for k := range dft {
		for t, v := range x {
			dft[k] += cmplx.Rect(v/math.Sqrt(2*math.Pi*n), 2*math.Pi*float64(k*(t+1))/n)
		}
	}
	return func(phi func(float64) complex128, r int) (sum complex128) {
		for k := 1; k < len(x); k++ {
			sum += phi(2*math.Pi*float64(k)/n) * dft[k] * cmplx.Conj(dft[(k+r)%len(x)])
		}
		return sum / complex(n, 0)
	}
}

func wave(lag int) func(float64) complex128 {
	return func(omega float64) complex128 { return cmplx.Rect(1, float64(lag)*omega) }
}

var coloured = study.ARMA([]float64{0.5}, []float64{0.3}).Innovations(study.Skewed())

func TestSumsOfSquaresAgainstTheFormulas(t *testing.T) {
	for _, n := range []int{64, 67, 70} {
		x := simulate(coloured, n)
		a := direct(x)
		fit := must(model.Estimate(x, model.GivenARMA([]float64{0.4}, nil), model.Options{}))
		check := func(r spec.Result, phi func(lag int) func(float64) complex128) {
			want := make([]float64, 2*12+2)
			for lag := 1; lag <= 5; lag++ {
				for shift := range 13 {
					v := a(phi(lag), shift)
					want[2*shift] += 2 * float64(n) * real(v) * real(v)
					want[2*shift+1] += 2 * float64(n) * imag(v) * imag(v)
				}
			}
			near.CheckRelative(t, r.Symbol, r.Statistic, want[0]/2, 1e-8)
			for i, v := range want[2:] {
				near.CheckRelative(t, "a proxy of "+r.Symbol, r.Replicates[i], v, 1e-8)
			}
		}
		check(must(Portmanteau(x, Options{Shifts: 12})), wave)
		check(must(GoodnessOfFit(fit, Options{Shifts: 12, Published: true})), func(lag int) func(float64) complex128 {
			return func(omega float64) complex128 {
				return wave(-lag)(omega) / complex(must(fit.Density([]float64{min(omega, 2*math.Pi-omega)}))[0], 0)
			}
		})
	}
}

func TestFittedStatisticAgainstARegression(t *testing.T) {
	fit := must(model.Estimate(simulate(coloured, 102), model.ARMA(1, 1), model.Options{}))
	e, _, _ := standardize(must(fit.Residuals()))
	s := must(spec.Periodogram(e, spec.NoTaper))
	scores := must(fit.Score(s.Frequencies))
	design := mat.NewDense(50, 3, nil)
	for k := range 50 {
		design.SetRow(k, []float64{1, scores[0][k], scores[1][k]})
	}
	var want float64
	for lag := 1; lag <= 7; lag++ {
		phi := mat.NewVecDense(50, nil)
		for k, omega := range s.Frequencies {
			phi.SetVec(k, math.Cos(float64(lag)*omega))
		}
		var beta, fitted mat.VecDense
		if err := beta.SolveVec(design, phi); err != nil {
			t.Fatal(err)
		}
		fitted.MulVec(design, &beta)
		phi.SubVec(phi, &fitted)
		want += 101 * math.Pow(4*math.Pi*floats.Dot(phi.RawVector().Data, s.Density)/101, 2)
	}
	near.CheckRelative(t, "G_T", must(GoodnessOfFit(fit, Options{})).Statistic, want, 1e-8)
}

func TestCrossValidationAgainstTheFormula(t *testing.T) {
	x := simulate(coloured, 100)
	a := direct(x)
	power := func(r int) float64 { return math.Pow(cmplx.Abs(a(wave(1), r)), 2) }
	r := must(Portmanteau(x, Options{Published: true}))
	curve := r.Evidence[1].Curves[0]
	if len(curve.X) != 16 || curve.X[0] != 10 {
		t.Fatalf("the candidates are %v", curve.X)
	}
	for i, m := range curve.X {
		var want float64
		for r := 1; r <= 25; r++ {
			var v float64
			for s := r + 1; s <= r+int(m); s++ {
				v += power(s) / m
			}
			want += 4 * math.Pow(power(r)/v-1, 2) / 100
		}
		near.CheckRelative(t, "the criterion", curve.Y[i], want, 1e-8)
	}
	near.CheckRelative(t, "2M", float64(len(r.Replicates)), 2*curve.X[floats.MinIdx(curve.Y)], 1e-8)
}

func TestMeansAgainstTheFormulas(t *testing.T) {
	one := func(float64) float64 { return 1 }
	for _, n := range []int{64, 67} {
		x := simulate(coloured, n)
		a := direct(x)
		r := must(Means(x, []Weight{{"variance", one}, {"lag 1", math.Cos}, {"other", math.Exp}}, IntervalOptions{Shifts: 6}))
		for lag, e := range r.Estimates[:2] {
			var sum float64
			for shift := 1; shift <= 6; shift++ {
				sum += math.Pow(cmplx.Abs(a(wave(lag), shift)), 2)
			}
			near.CheckRelative(t, e.Name, e.Value, 2*math.Pi*real(a(wave(lag), 0)), 1e-8)
			// The weight at frequency 0, which no centred series feels, is extrapolated.
			if want := 2 * math.Pi * math.Sqrt(sum/6); !near.Relative(e.StdErr, want, 1e-4) {
				t.Errorf("the standard error of %s is %g, want %g", e.Name, e.StdErr, want)
			}
		}
		weight := func(omega float64) complex128 { return complex(math.Exp(min(omega, 2*math.Pi-omega)), 0) }
		near.CheckRelative(t, "any weight", r.Estimates[2].Value, 2*math.Pi*real(a(weight, 0)), 1e-8)
	}
}

func TestIntervalsTakeTwoDegreesOfFreedomAShift(t *testing.T) {
	fit := must(model.Estimate(simulate(coloured, 300), model.AR(1), model.Options{}))
	e := must(Coefficients(fit, IntervalOptions{Shifts: 3})).Estimates[0]
	near.CheckRelative(t, "t(6) at 97.5%", (e.Upper-e.Value)/e.StdErr, 2.44691185114, 1e-8)
}

func TestStandardErrorsOfAFit(t *testing.T) {
	// Under ARCH(1) innovations, T·var of an AR(1) coefficient near 0 is 1 + 2α/(1 − 3α²) in place of 1.
	for _, alpha := range []float64{0, 0.3} {
		fit := must(model.Estimate(simulate(study.ARCH(alpha), 40_002), model.AR(1), model.Options{Taper: spec.NoTaper}))
		got := 40_000 * math.Pow(must(Coefficients(fit, IntervalOptions{Shifts: 4000})).Estimates[0].StdErr, 2)
		if want := 1 + 2*alpha/(1-3*alpha*alpha); !near.Relative(got, want, 0.1) {
			t.Errorf("α = %g: T·var is %g, want %g", alpha, got, want)
		}
	}
}
