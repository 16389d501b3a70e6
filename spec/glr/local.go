package glr

import "math"

// The search for a local slope ends once its step, in log density over a
// half-width, is below the tolerance. That last step is taken by a series, whose
// error in the log density is of the order of the step's fourth power.
const (
	exact = 1e-3
	quick = 0.25

	seriesStep  = 0.6 // the longest step that the series improves
	longestStep = 3
	mostSteps   = 200 // enough to cross the whole range of floored ordinates
)

// likelihood writes to dst the density exp(a) that maximises the local Whittle
// likelihood (2.4) of the positive ordinates y around each bin.
//
// For a log density a − t·u, the best level is exp(a) = Σ K·y·exp(t·u) / ΣK. So
// the search is for t alone, and ends where u has the same mean under the
// weights K·y·exp(t·u) as under K. It starts from the last bin's t, which is so
// near that one pass over the window is mostly enough. The pass gives four
// cumulants of u, and they give both the step and the level at its end.
func (w *window) likelihood(dst []float64, y row, tolerance float64) {
	span, perBin := 2*len(w.taps)+1, 1/w.width
	growth := 1.0 // exp(t·u) from one bin to the next
	for j := range w.sites {
		s, near := &w.sites[j], y.padded[j:j+span]
		lo, hi := 0.0, math.MaxFloat64
		for range mostSteps {
			m0, m1, m2, m3, m4 := tiltedMoments(near, w.taps, growth)
			scale := 1 / m0
			mean, m2, m3, m4 := m1*scale, m2*scale, m3*scale, m4*scale
			square := mean * mean
			k2, k3 := m2-square, m3-mean*(3*m2-2*square)
			k4 := m4 - 4*mean*m3 - 3*m2*m2 + 6*square*(2*m2-square)
			if k2 < 1e-300 { // one ordinate outweighs the rest beyond rounding
				k2 = 1e-300
			}
			scale = 1 / k2
			t := (s.mean - mean) * scale
			size := math.Abs(t)
			if size < seriesStep {
				a, b := k3*scale*0.5, k4*scale*(1.0/6)
				t *= 1 + t*(t*(2*a*a-b)-a)
			} else if size > longestStep {
				t = math.Copysign(longestStep, t)
			}
			next := growth * nearExp(t*perBin)
			if size < tolerance {
				dst[j] = m0 / s.total * nearExp(t*(mean+t*(k2*0.5+t*(k3*(1.0/6)+t*k4*(1.0/24)))))
				growth = next
				break
			}
			// The mean of u rises with t, so each pass narrows a bracket.
			if mean < s.mean {
				lo = growth
			} else {
				hi = growth
			}
			if lo > 0 && hi < math.MaxFloat64 && !(next > lo && next < hi) {
				next = math.Sqrt(lo * hi)
			}
			dst[j], growth = m0/s.total, next
		}
	}
}

// tiltedMoments returns Σ K·y·growthᵈ·uᵏ for k = 0..4, over a window centred on d = 0.
func tiltedMoments(y []float64, taps []tap, growth float64) (m0, m1, m2, m3, m4 float64) {
	reach := len(taps)
	before, after := y[:reach], y[reach+1:][:reach]
	decay := 1 / growth
	up, down := growth, decay
	m0 = y[reach]
	for i := range taps {
		k := &taps[i]
		right, left := after[i]*up, before[len(before)-1-i]*down
		even, odd := right+left, right-left
		m0 += k[0] * even
		m1 += k[1] * odd
		m2 += k[2] * even
		m3 += k[3] * odd
		m4 += k[4] * even
		up *= growth
		down *= decay
	}
	return m0, m1, m2, m3, m4
}

// nearExp is Padé's approximation to exp(x). It is positive, rises for |x| < 3,
// and is off by x⁵/720.
func nearExp(x float64) float64 {
	even := 12 + x*x
	return (even + 6*x) / (even - 6*x)
}

// leastShare is the share of the mean ordinate below which an ordinate is
// rounding error. A zero would have no logarithm.
const leastShare = 1e-15

// normalize scales v to mean 1, and raises what is below leastShare to it.
func normalize(v []float64) (mean float64) {
	for _, x := range v {
		mean += x
	}
	mean /= float64(len(v))
	scale := 1 / mean
	for j, x := range v {
		if v[j] = x * scale; v[j] < leastShare {
			v[j] = leastShare
		}
	}
	return mean
}
