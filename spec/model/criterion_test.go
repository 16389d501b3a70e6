package model

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

func TestCriteriaOfEveryMethodAreOnTheScaleOfR(t *testing.T) {
	var x []float64
	for field := range strings.FieldsSeq(string(must(os.ReadFile("testdata/varve.txt")))) {
		x = append(x, math.Log(must(strconv.ParseFloat(field, 64))))
	}
	summary := func(m Model) Summary { return must(Estimate(x, m, Options{})).Summary() }
	exact := must(Estimate(x, ARIMA(Orders{P: 1, Q: 1}), Options{}))
	near.Check(t, "AIC of ARIMA(1, 0, 1)", exact.Summary().AIC, 879.98, 0.01)
	theta := exact.Coefficients()
	near.Check(t, "AIC of its coefficients, given", summary(GivenARMA(theta[:1], theta[1:])).AIC, 879.98-4, 0.01)

	// Other estimates fall a little short of the greatest likelihood.
	ar2 := summary(ARIMA(Orders{P: 2}))
	for _, c := range []struct {
		model Model
		best  Summary
	}{{ARMA(1, 1), exact.Summary()}, {AR(2), ar2}, {LeastSquaresAR(2), ar2}} {
		s := summary(c.model)
		if !near.Between(s.AIC-c.best.AIC, 0, 1) || !near.Between(s.BIC-c.best.BIC, 0, 1) {
			t.Errorf("%s by %s has AIC %.2f and BIC %.2f, against %.2f and %.2f",
				s.Model, s.Method, s.AIC, s.BIC, c.best.AIC, c.best.BIC)
		}
	}
	// The exact log likelihood of fractional noise with d = 0.3729 is −433.59.
	fractional := GivenSpectrum(func(lambda float64) float64 { return math.Pow(math.Sin(lambda/2), -2*0.3729) })
	near.Check(t, "AIC of fractional noise", summary(fractional).AIC, 2*433.59+4, 3)
}

func TestUnitsMoveEveryCriterionAlike(t *testing.T) {
	x := logLynx()
	scaled := vec.Map(x, func(v float64) float64 { return 1000 * v })
	for _, m := range []Model{AR(11), ARMA(2, 1), LeastSquaresAR(11), TAR(7, 2), ARIMA(Orders{P: 2})} {
		aic := func(x []float64) float64 { return must(Estimate(x, m, Options{Taper: spec.Taper(1)})).Summary().AIC }
		near.Check(t, m.String(), aic(scaled)-aic(x), 2*float64(len(x))*math.Log(1000), 1e-3)
	}
}
