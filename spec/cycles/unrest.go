package cycles

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/vec"
)

// unrest is the innovations of the noise, at a mean square of 1. Intervals that rest
// on a periodogram take their size to be steady, and are widened where it is not.
type unrest []float64

// unrestOf whitens the residuals once more, since the working model leaves every peak in them.
func unrestOf(u []float64) unrest {
	const mostLags = 12 // a few resonances
	innovations := burg.Fit(mostLags, math.Log(float64(len(u))), u).Apply(u)
	var squares, count float64
	for _, e := range innovations {
		if !math.IsNaN(e) {
			squares, count = squares+e*e, count+1
		}
	}
	for i, e := range innovations {
		if innovations[i] = e * math.Sqrt(count/squares); math.IsNaN(innovations[i]) {
			innovations[i] = 1
		}
	}
	return innovations
}

// atEnds is the factor on the variance of a line's frequency. Each value counts towards that by the
// square of its distance from the middle, so noise near the ends does most harm (White 1980).
func (v unrest) atEnds(s *sampling) float64 {
	var weighted, weights float64
	for _, p := range s.parts {
		middle := stat.Mean(p.of(s.t), nil)
		for i, t := range p.of(s.t) {
			weight := (t - middle) * (t - middle)
			weighted, weights = weighted+weight*v[p.from+i]*v[p.from+i], weights+weight
		}
	}
	return max(weighted/weights, 1)
}

// reach is the number of values over which a band of that half-width has one size.
func (v unrest) reach(s *sampling, halfWidth float64) int {
	return int(min(max(float64(len(v))/s.covered/halfWidth, 2), float64(len(v))/8))
}

// bunching is the factor by which the ordinates of a band of that half-width are fewer
// than they seem: the mean product of the squares at two times within its reach.
func (v unrest) bunching(s *sampling, halfWidth float64) float64 {
	lags := v.reach(s, halfWidth)
	var recent, products float64
	for i, e := range v {
		if i >= lags {
			products, recent = products+e*e*recent, recent-v[i-lags]*v[i-lags]
		}
		recent += e * e
	}
	return max(products/float64(lags*(len(v)-lags)), 1)
}

// bunchingAt is the same of one band alone, which may come and go while the rest is steady. Steady
// noise has exponential powers there, of which m have squares that sum to 2/(m + 1) of their sum's.
func (v unrest) bunchingAt(s *sampling, lambda, halfWidth float64) float64 {
	lags := v.reach(s, halfWidth)
	var band complex128
	var powers, squares float64
	for i, e := range v {
		if band += cmplx.Rect(e, lambda*s.t[i]); i >= lags {
			band -= cmplx.Rect(v[i-lags], lambda*s.t[i-lags])
			powers, squares = powers+vec.Power(band), squares+vec.Power(band)*vec.Power(band)
		}
	}
	return float64(len(v)) / 2 * squares / (powers * powers)
}
