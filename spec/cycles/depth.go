package cycles

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// depth is the number of exponential values of which an ordinate of noise is the mean: 1 for a
// single recording, and (Σn)²/Σn² for several of n values each.
type depth float64

// trusted allows for the shape of the spectrum between one ordinate and the next, which more recordings
// of the same span do not average away. A depth beyond one for every 3 ordinates would take it for lines.
func (d depth) trusted(span float64) depth {
	const valuesPerDepth = 6
	return 1 + (d-1)/(1+(d-1)*depth(valuesPerDepth/span))
}

// evidence is minus the log of the chance that an ordinate is so many times the mean of n others.
func (d depth) evidence(ratio, n float64) float64 {
	if d == 1 {
		return n * math.Log1p(ratio/n)
	}
	a, b, x := float64(d)*n, float64(d), n/(n+ratio)
	if !(x > 0 && x < 1) {
		return 0
	}
	if chance := mathext.RegIncBeta(a, b, x); chance > 1e-300 {
		return -math.Log(chance)
	}
	return math.Log(a) + mathext.Lbeta(a, b) - a*math.Log(x) - (b-1)*math.Log1p(-x) // the first term of its series
}

// ofSum is the multiple of the sum of n ordinates that has so much evidence.
func (d depth) ofSum(evidence, n float64) float64 {
	if d == 1 {
		return math.Expm1(evidence / n)
	}
	return 1/mathext.InvRegIncBeta(float64(d)*n, float64(d), math.Exp(-max(evidence, 0))) - 1
}

// height is the multiple of a known mean that has so much evidence.
func (d depth) height(evidence float64) float64 {
	if d == 1 {
		return evidence
	}
	return mathext.GammaIncRegCompInv(float64(d), math.Exp(-evidence)) / float64(d)
}
