package model

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

func TestAutoARMAFindsTheOrders(t *testing.T) {
	for _, c := range []struct {
		ar, ma []float64
		length int
	}{
		{nil, nil, 100},
		{[]float64{0.97}, nil, 100},
		{[]float64{1.386, -0.96}, nil, 256},
		{nil, []float64{-0.95}, 100},
		{nil, []float64{0, 0, 0.5}, 256},
		{[]float64{0.7}, []float64{0.5}, 256},
		{[]float64{0.95}, []float64{-0.8}, 1000},
		{[]float64{0.9, -0.5}, []float64{0.5}, 256},
		{[]float64{1, -0.6}, []float64{0.5, 0.6}, 256},
	} {
		right, want := 0, ARMA(len(c.ar), len(c.ma)).String()
		for b := range uint64(200) {
			if must(Estimate(simulate(c.ar, c.ma, c.length, b), AutoARMA(AIC, -1), Options{})).Model().String() == want {
				right++
			}
		}
		// AIC is right about two times in three. A plain search of all 16 models is right once.
		if right < 110 {
			t.Errorf("%v, %v: right %d times in 200", c.ar, c.ma, right)
		}
	}
}

func TestAutoARMAShowsWhatItDiscards(t *testing.T) {
	discards := 0
	for b := range uint64(100) {
		s := must(Estimate(simulate([]float64{0.5}, nil, 100, b), AutoARMA(AIC, -1), Options{})).Summary()
		drawn := false
		for _, c := range s.Evidence[0].Curves {
			if drawn = drawn || c.Role == spec.Raw; c.Role == spec.Observed && !(slices.Min(c.Y) >= 0) {
				t.Errorf("series %d: %s has a model better than the chosen one", b, c.Name)
			}
		}
		if noted := strings.Contains(strings.Join(s.Notes, " "), "Discarded"); noted != drawn {
			t.Errorf("series %d: drawn is %v, and the notes are %q", b, drawn, s.Notes)
		} else if noted {
			discards++
		}
	}
	if discards == 0 {
		t.Error("nothing was discarded")
	}
}

func TestAutoARMAEndsAtTheFitOfItsOrders(t *testing.T) {
	x := simulate([]float64{0.9, -0.5}, []float64{0.5}, 1000, 0)
	chosen, named := must(Estimate(x, AutoARMA(BIC, -1), Options{})), must(Estimate(x, ARMA(2, 1), Options{}))
	if !floats.EqualApprox(chosen.theta, named.theta, 1e-5) ||
		!near.Equal(chosen.Summary().BIC, named.Summary().BIC, 1e-4) {
		t.Errorf("got %+v, want %+v", chosen.Summary(), named.Summary())
	}
}

func TestAutoARMAKeepsAPersistentAutoregressionStationary(t *testing.T) {
	for b := range uint64(50) {
		fit := must(Estimate(simulate([]float64{0.97}, nil, 100, b), AutoARMA(AIC, -1), Options{}))
		if fit.Model().String() == "AR(1)" && (!(fit.theta[0] <= 0.999) || len(fit.Warnings()) > 0) {
			t.Errorf("series %d: φ = %g, with the warnings %q", b, fit.theta[0], fit.Warnings())
		}
	}
}

func TestAutoARMATakesDegenerateSeries(t *testing.T) {
	spike := make([]float64, 64)
	spike[30] = 1
	for _, x := range [][]float64{spike, slices.Repeat([]float64{1, -1}, 6), slices.Repeat([]float64{1, -1}, 50), slices.Repeat([]float64{1, 2, 4}, 40)} {
		for _, taper := range []spec.Taper{spec.NoTaper, spec.DefaultTaper, 1} {
			for _, most := range []int{-1, 0, 1} {
				if s := must(Estimate(x, AutoARMA(AIC, most), Options{Taper: taper})).Summary(); !usable(s.Variance) || s.AIC-s.AIC != 0 {
					t.Errorf("%v, taper %g: %s has σ² = %g and AIC %g", x[:4], taper, s.Model, s.Variance, s.AIC)
				}
			}
		}
	}
}

func TestThePenaltyAllowsForTheTaper(t *testing.T) {
	for _, taper := range []spec.Taper{spec.NoTaper, spec.DefaultTaper, 0.5, 1} {
		if got, want := AIC.penalty(256, taper.Proportion()), 2*taper.Inflation(256); !near.Equal(got, want, 1e-3) {
			t.Errorf("taper %g: the penalty is %g, want %g", taper, got, want)
		}
		right := 0
		for b := range uint64(300) {
			if must(Estimate(simulate([]float64{0.5}, nil, 256, b), AutoAR(AIC, -1), Options{Taper: taper})).Parameters() == 1 {
				right++
			}
		}
		if right < 190 {
			t.Errorf("taper %g: right %d times in 300", taper, right)
		}
	}
}
