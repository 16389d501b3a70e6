package ratio

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/poly"
)

// The share of a flat spectrum below a frequency has a family of two levels, and so an exact interval by Fisher's F.
func TestInversionAgreesWithTheExactInterval(t *testing.T) {
	const below, above, estimate = 6, 30, 0.25
	step := weight{values: append(slices.Repeat([]float64{1}, below), make([]float64, above)...), nearZero: 1}
	family := tilted{step, slices.Repeat([]float64{1}, below+above), halfCell, make([]float64, below+above)}
	for _, inflation := range []float64{1, 3} {
		for _, p := range []float64{0.005, 0.2, 0.975} {
			f := distuv.F{D1: 2 * below / inflation, D2: 2 * above / inflation}.Quantile(p)
			odds := estimate / (1 - estimate) / f * (below + halfCell) / below
			got := family.end(estimate, distuv.UnitNormal.Quantile(p), inflation, math.NaN())
			near.CheckRelative(t, "the odds at an end", got/(1-got), odds, 0.01)
		}
	}
}

// trueMean is ∫φ·f / ∫f for an autoregression.
func trueMean(ar []float64, phi func(float64) float64) float64 {
	var sum, total float64
	for _, lambda := range floats.Span(make([]float64, 20_000), math.Pi/40_000, math.Pi-math.Pi/40_000) {
		f := 1 / poly.Gain(ar, poly.AR, poly.Unit(lambda))
		sum, total = sum+phi(lambda)*f, total+f
	}
	return sum / total
}

// The mean frequency of the sunspots' AR(9) hangs on the few ordinates of its slow swings.
func TestCoverageWhereAFewOrdinatesDecide(t *testing.T) {
	sunspots := []float64{1.165, -0.405, -0.167, 0.150, -0.095, 0.005, 0.050, -0.086, 0.253}
	frequency := func(lambda float64) float64 { return lambda }
	truth := trueMean(sunspots, frequency)
	got := coverage(t, ofWeight(frequency), Options{}, sunspots, nil, 309, func(r Result) bool {
		return r.Intervals[0].Lower <= truth && truth <= r.Intervals[0].Upper
	})
	near.Check(t, "the coverage at 90%", got, 0.9, 0.04)
}
