package model

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// dying is an ARMA series whose innovations fall off by the factor e⁵.
func dying(ar, ma []float64, n int, seed uint64) []float64 {
	x := simulate(nil, nil, n, seed)
	for t := range x {
		x[t] *= math.Exp(-5 * float64(t) / float64(n))
	}
	poly.Filter(x, ar, ma)
	return x
}

// The terms are (XᵀX)⁻¹·xₜ·eₜ/(1 − hₜ), whose squares sum to the HC3 variance.
func TestInfluencesAreThoseOfTheDirectFormula(t *testing.T) {
	const n, k = 120, 3
	x := dying([]float64{0.7, -0.3}, nil, n, 1)
	floats.AddConst(4, x)
	fit := must(Estimate(x, LeastSquaresAR(2), Options{}))
	regressors := mat.NewDense(n-2, k, nil)
	for i := range n - 2 {
		regressors.SetRow(i, []float64{1, x[i+1], x[i]})
	}
	var gram, weights, hat mat.Dense
	gram.Mul(regressors.T(), regressors)
	if err := weights.Solve(&gram, regressors.T()); err != nil {
		t.Fatal(err)
	}
	hat.Mul(regressors, &weights)
	d, _ := fit.design()
	for j, terms := range d.influences(spec.NoTaper, n) {
		want := must(fit.Residuals())
		for i := range want {
			want[i] *= weights.At(j, i) / (1 - hat.At(i, i)) / fit.Summary().Coefficients[j].StdErr
		}
		if !near.All(terms, want, 1e-9) {
			t.Errorf("the terms of coefficient %d are off by %g", j, floats.Distance(terms, want, math.Inf(1)))
		}
	}
}

func TestIntervalsHoldUnderATransient(t *testing.T) {
	const runs = 150
	for _, c := range []struct {
		model Model
		ma    []float64
		index int
	}{
		{model: AR(1)}, {model: ARIMA(Orders{P: 1})}, {model: ARMA(1, 1), ma: []float64{0.3}},
		{model: Custom(family{[]float64{0.1}, armaShape(1)})}, {model: TARAt(1, 1, 0), index: 1},
	} {
		var robust, textbook int
		for seed := range uint64(runs) {
			s := must(Estimate(dying([]float64{0.7}, c.ma, 300, seed), c.model, Options{})).RobustSummary()
			e := s.Coefficients[c.index]
			if e.Lower < 0.7 && 0.7 < e.Upper {
				robust++
			}
			if math.Abs(e.Value-0.7) < 1.96*s.Textbook[c.index] {
				textbook++
			}
		}
		if robust < 0.9*runs || textbook > 0.86*runs {
			t.Errorf("%v: of %d intervals %d cover, and %d of the textbook's", c.model, runs, robust, textbook)
		}
	}
}

func TestTheMeanOfAPersistentSeriesIsCovered(t *testing.T) {
	const runs = 200
	var covered int
	for seed := range uint64(runs) {
		x := simulate([]float64{0.93}, nil, 200, seed)
		e := must(Estimate(x, ARIMA(Orders{P: 1}), Options{})).RobustSummary().Coefficients[1]
		if e.Lower < 0 && 0 < e.Upper {
			covered++
		}
	}
	if covered < 0.91*runs || covered == runs {
		t.Errorf("%d of %d intervals cover", covered, runs)
	}
}

func TestTheSandwichIgnoresScaleAndShiftAndKeepsTheTextbook(t *testing.T) {
	x := dying([]float64{0.6}, nil, 200, 2)
	far := floats.ScaleTo(make([]float64, len(x)), 1e-30, x)
	floats.AddConst(1e-24, far)
	for _, m := range []Model{AR(2), ARMA(1, 1), ARIMA(Orders{P: 1})} {
		fit := must(Estimate(x, m, Options{}))
		got, want := must(Estimate(far, m, Options{})).RobustSummary(), fit.RobustSummary()
		near.CheckRelative(t, m.String(), got.Coefficients[0].StdErr, want.Coefficients[0].StdErr, 1e-3)
		same := func(e spec.Estimate, stdErr float64) bool { return e.StdErr == stdErr }
		if !slices.EqualFunc(fit.Summary().Coefficients, want.Textbook, same) {
			t.Errorf("%v: the textbook's errors are %v", m, want.Textbook)
		}
	}
}

// fractional returns the AR weights of fractional noise.
func fractional(d float64, lags int) []float64 {
	ar := []float64{d}
	for j := 1.0; len(ar) < lags; j++ {
		ar = append(ar, ar[len(ar)-1]*(j-d)/(j+1))
	}
	return ar
}

func TestAMeanSpansLongMemoryAndTheOtherCoefficientsWarnOfIt(t *testing.T) {
	const n, runs = 300, 100
	for name, c := range map[string]struct {
		ar, ma      []float64
		least, most int     // of the warnings
		widest      float64 // the median standard error, over the textbook's
	}{
		"d = 0.3":             {ar: fractional(0.3, 1000), least: 80, most: runs, widest: 6},
		"white":               {most: 2, widest: 1.1},
		"AR(1)":               {ar: []float64{0.6}, most: 6, widest: 1.4},
		"a mimic, well named": {ar: []float64{0.7}, ma: []float64{-0.4}, most: 25, widest: 4},
	} {
		var covered, warned int
		var ratios []float64
		for seed := range uint64(runs) {
			x := simulate(nil, nil, n+1000, seed)
			poly.Filter(x, c.ar, c.ma)
			s := must(Estimate(x[1000:], ARIMA(Orders{P: 1, Q: len(c.ma)}), Options{})).RobustSummary()
			mean := s.Coefficients[1+len(c.ma)]
			if ratios = append(ratios, mean.StdErr/s.Textbook[1+len(c.ma)]); mean.Lower < 0 && 0 < mean.Upper {
				covered++
			}
			if s.Advice.Has(advice.LongMemory) {
				warned++
			}
		}
		if slices.Sort(ratios); covered < 0.88*runs || warned < c.least || warned > c.most || ratios[runs/2] > c.widest {
			t.Errorf("%s: %d cover, %d warn, and the error's ratio is %.2f", name, covered, warned, ratios[runs/2])
		}
	}
}

func TestIntervalsAllowForTheSearchOfAThreshold(t *testing.T) {
	const runs = 200
	var covered int
	for seed := range uint64(runs) {
		s := must(Estimate(simulate([]float64{0.5}, nil, 300, seed), TAR(1, 1), Options{})).RobustSummary()
		if e := s.Coefficients[1]; e.Lower < 0.5 && 0.5 < e.Upper {
			covered++
		}
	}
	if covered < 0.92*runs {
		t.Errorf("%d of %d intervals cover", covered, runs)
	}
}

func TestTheGainOfManyTermsComesFromTheirBlocks(t *testing.T) {
	gain, _ := longRunGain(simulate([]float64{0.8}, nil, 100_000, 1))
	near.CheckRelative(t, "the gain", gain, (1+0.8)/(1-0.8), 0.1)
}
