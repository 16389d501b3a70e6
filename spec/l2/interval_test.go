package l2

import (
	"math"
	"testing"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/resample"
)

// garch is uncorrelated values of variance 1.
func garch(seed, length int, alpha, beta float64) []float64 {
	rng, x, variance := resample.NewStream(2, uint64(seed)), make([]float64, length), 1.0
	for t := range x {
		x[t] = math.Sqrt(variance) * rng.NormFloat64()
		variance = 1 - alpha - beta + alpha*x[t]*x[t] + beta*variance
	}
	return x
}

func TestIntervalHoldsZeroUnderLastingBursts(t *testing.T) {
	const series = 400
	var missed, published float64
	for seed := range series {
		x := [][]float64{garch(seed, 2500, 0.12, 0.86)}
		if must(WhiteNoise(x, Options{})).Estimates[0].Lower > 0 {
			missed++
		}
		if must(WhiteNoise(x, Options{Published: true})).Estimates[0].Lower > 0 {
			published++
		}
	}
	if !near.Between(missed/series, 0.02, 0.09) || !(published/series > 0.15) {
		t.Errorf("of %d intervals %g leave out 0, and %g as published", series, missed, published)
	}
}

func TestIntervalAgreesWithTheTest(t *testing.T) {
	var rejected, passed int
	for seed := range 600 {
		series := [][]float64{garch(seed, 40+seed, 0.2, 0.7), garch(-seed-1, 40+seed, 0, 0)}[:1+seed%2]
		poly.Filter(series[0], []float64{0.3}, nil)
		confidence := []float64{0.95, 0.8, 0.99}[seed%3]
		r := must(WhiteNoise(series, Options{Confidence: confidence}))
		e := r.Estimates[0]
		if e.Lower > 0 {
			rejected++
		} else {
			passed++
		}
		if (e.Lower > 0) != (r.PValue <= 1-confidence) || !(e.Value <= e.Upper) || !(e.Lower <= max(e.Value, 0)) {
			t.Errorf("p = %g, and the interval is %+v", r.PValue, e)
		}
	}
	if min(rejected, passed) < 100 {
		t.Errorf("%d reject and %d pass", rejected, passed)
	}
}

func TestIntervalHoldsTheDistanceOfATransient(t *testing.T) {
	const series, length, theta, rate = 300, 1024, 0.6, 6
	variance := (1 - math.Exp(-rate)) / rate
	truth, covered := theta*theta*variance*variance/math.Pi, 0.0
	for seed := range series {
		x := mapped(garch(seed, length, 0, 0), func(t, v float64) float64 { return v * math.Exp(-rate*t/length/2) })
		poly.Filter(x, nil, []float64{theta})
		if e := must(WhiteNoise([][]float64{x}, Options{})).Estimates[0]; e.Lower <= truth && truth <= e.Upper {
			covered++
		}
	}
	if !(covered/series >= 0.92) {
		t.Errorf("%g of %d intervals hold the distance", covered, series)
	}
}

func TestDistanceSaysWhenItDoesNotExist(t *testing.T) {
	cycle := mapped(garch(0, 1024, 0, 0), func(t, v float64) float64 { return v + 5*math.Sin(t*math.Pi/4) })
	if r := must(WhiteNoise([][]float64{cycle}, Options{})); !r.Rejected() || r.Estimates[0].Confidence != 0 {
		t.Errorf("a strict cycle gives %v and %+v", r, r.Estimates[0])
	}
	x, ma := garch(0, 4000, 0, 0), []float64{0.4} // fractional noise
	for j := 2.0; j < 3000; j++ {
		ma = append(ma, ma[len(ma)-1]*(j-0.6)/j)
	}
	poly.Filter(x, nil, ma)
	if r := must(WhiteNoise([][]float64{x[3000:]}, Options{})); !r.Advice.Has(advice.LongMemory) {
		t.Errorf("long memory warns %q", r.Warnings)
	}
}

func TestAVagueDistanceSaysWhy(t *testing.T) {
	for radius, want := range map[float64]int{0.99: 1, 0.6: 0} {
		x := garch(1, 300, 0, 0)
		poly.Filter(x, []float64{radius, -radius * radius}, nil)
		if r := must(WhiteNoise([][]float64{x}, Options{})); len(r.Notes) != want {
			t.Errorf("at the radius %g, %+v has the notes %q", radius, r.Estimates[0], r.Notes)
		}
	}
}
