package model

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/sarima"
	"github.com/specnb/specnb/spec/resample"
)

var airlineOrders = sarima.Orders{D: 1, Q: 1, SD: 1, SQ: 1, Period: 12}

// drawARIMA draws 144 values, of which that share is missing.
func drawARIMA(rng *rand.Rand, o sarima.Orders, theta []float64, missing float64) []float64 {
	y := make([]float64, 400)
	for t := range y {
		y[t] = rng.NormFloat64()
	}
	o.Drive(y, theta)
	o.Integrate(y)
	for t := range y {
		if rng.Float64() < missing {
			y[t] = math.NaN()
		}
	}
	return y[len(y)-144:]
}

func TestAutoARIMAFindsDifferencesAndOrders(t *testing.T) {
	for _, c := range []struct {
		truth   sarima.Orders
		theta   []float64
		missing float64
	}{
		{sarima.Orders{Period: 12}, nil, 0},
		{sarima.Orders{D: 1, Period: 12}, nil, 0},
		{sarima.Orders{P: 2}, []float64{1.3, -0.7}, 0},
		{sarima.Orders{P: 1, SP: 1, Period: 12}, []float64{0.5, 0.5}, 0},
		{sarima.Orders{P: 1}, []float64{0.6}, 0.2},
		{sarima.Orders{P: 1}, []float64{0.6}, 0.5},
		{airlineOrders, []float64{-0.4, -0.6}, 0},
		{airlineOrders, []float64{-0.4, -0.6}, 0.05},
	} {
		rng, differences, orders := rand.New(rand.NewPCG(0, 0)), 0, 0
		for range 40 {
			fit, err := Estimate(drawARIMA(rng, c.truth, c.theta, c.missing), AutoARIMA(0), Options{Season: c.truth.Period})
			if err != nil {
				t.Fatal(err)
			}
			got := fit.model.of.(arima)
			if got.D == c.truth.D && got.SD == c.truth.SD {
				differences++
			}
			if got.Orders == c.truth {
				orders++
			}
		}
		if differences < 28 || orders < 13 {
			t.Errorf("%+v, %g missing: the differences are right %d times of 40, and all orders %d", c.truth, c.missing, differences, orders)
		}
	}
}

func TestReplicatesKeepTheDifferencesAndChooseTheOrders(t *testing.T) {
	fit, err := Estimate(drawARIMA(rand.New(rand.NewPCG(0, 0)), airlineOrders, []float64{-0.4, -0.6}, 0), AutoARIMA(12), Options{})
	if err != nil {
		t.Fatal(err)
	}
	models := map[Model]bool{}
	for b := range uint64(20) {
		// White noise would get no difference of its own.
		again, err := fit.repeat(drawARIMA(resample.NewStream(b, 0).Rand, sarima.Orders{}, nil, 0))
		if err != nil || len(again.x) != len(fit.x) || len(fit.x) != 144-13 {
			t.Fatal(again, err)
		}
		models[again.model] = true
	}
	if len(models) < 2 {
		t.Error("every replicate has the same orders")
	}
}

func TestRootsThatAreDiscarded(t *testing.T) {
	for _, c := range []struct {
		orders            sarima.Orders
		theta             []float64
		onCircle, cancels bool
	}{
		{airlineOrders, []float64{-0.4, -1}, false, false}, // a fixed season
		{airlineOrders, []float64{1, -0.6}, true, false},
		{sarima.Orders{Q: 1}, []float64{-1}, true, false},
		{sarima.Orders{D: 1, Q: 2}, []float64{-1, 1}, true, false},
		{sarima.Orders{P: 1, Q: 1}, []float64{0.5, -0.45}, false, true},
		{sarima.Orders{SP: 1, SQ: 1, Period: 4}, []float64{-0.8, 0.7}, false, true},
	} {
		if m := (&trial{arima: arima{Orders: c.orders}, theta: c.theta}); m.onCircle() != c.onCircle || m.cancels() != c.cancels {
			t.Errorf("%v at %v: on the circle %v, cancels %v", m.arima, c.theta, m.onCircle(), m.cancels())
		}
	}
}

func TestAutoARIMAWithTooFewSeasons(t *testing.T) {
	y := drawARIMA(rand.New(rand.NewPCG(0, 0)), sarima.Orders{}, nil, 0)[:20]
	if _, err := Estimate(y, AutoARIMA(12), Options{}); !errors.Is(err, spec.ErrTooShort) {
		t.Error("a season that was asked for gives", err)
	}
	fit, err := Estimate(y, AutoARIMA(0), Options{Season: 12})
	if err != nil || !strings.Contains(strings.Join(fit.Summary().Notes, " "), "shorter than two seasons") {
		t.Error("a season from the times gives", err)
	}
}
