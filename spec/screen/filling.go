package screen

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/resample"
)

const (
	fillingLags = 10

	// Each takes a test at 5% to about 7.5%.
	mostShift     = 0.45 // of the autocorrelations, in standard errors
	mostInflation = 1.1  // of their variance
)

// Filling reports whether the gaps of x were filled to an extent that misleads
// a method that takes every value as observed. It simulates series like x, and
// compares the autocorrelations of their residuals before and after the same
// filling. It does harm if it moves the first 10 by 0.45 standard errors in all,
// or raises their variance by a tenth. So the harm grows with the length, and depends
// on the spectrum and on how the gaps lie. Where it cannot be measured, it is assumed.
func Filling(x []float64, gaps *resample.Gaps) bool {
	if gaps == nil || len(gaps.Made) == 0 {
		return false
	}
	if gaps.Refill == nil || spec.Check(x, shortSeries) != nil {
		return true
	}
	f := pilot(x)
	// measure adds, with that weight, the autocorrelations and then the variance of the last.
	sums := make([]float64, fillingLags+1)
	measure := func(x []float64, weight float64) {
		e, _ := spec.Center(f.errors(x))
		squares := floats.Dot(e, e)
		for j := range fillingLags {
			sums[j] += weight * floats.Dot(e[j+1:], e[:len(e)-j-1]) / squares
		}
		floats.Mul(e, e)
		sums[fillingLags] += weight * float64(len(e)) * floats.Dot(e[fillingLags:], e[:len(e)-fillingLags]) / (squares * squares)
	}
	rounds := min(max(400_000/len(x), 4), 64)
	rng, drawn := resample.NewStream(0, 0), make([]float64, min(poly.BurnIn(f.ar, nil), len(x))+len(x))
	for range rounds {
		for t := range drawn {
			drawn[t] = rng.NormFloat64()
		}
		poly.Filter(drawn, f.ar, nil)
		simulated := drawn[len(drawn)-len(x):]
		measure(simulated, -1/float64(rounds))
		gaps.Refill(simulated)
		measure(simulated, 1/float64(rounds))
	}
	return math.Sqrt(float64(len(x)))*floats.Norm(sums[:fillingLags], 2) > mostShift || 1+sums[fillingLags] > mostInflation
}
