package glr

import (
	"math"

	"github.com/specnb/specnb/spec/internal/vec"
)

// The search for a local slope ends once its step, in log density over a
// half-width, is below the tolerance.
const (
	exact = 1e-3
	quick = 0.25

	mostSteps = 200 // enough to cross the whole range of floored ordinates
)

// likelihood writes to dst the density exp(a) that maximises the local Whittle
// likelihood (2.4) of the positive ordinates y around each bin.
//
// For a log density a − t·u, the best level is exp(a) = Σ K·y·exp(t·u) / ΣK. So
// the search is for t alone, and ends where u has the same mean under the
// weights K·y·exp(t·u) as under K. It starts from the last bin's t, which is so
// near that one pass over the window is mostly enough.
//
// Each pass waits on the one before, so the four quarters of the row are walked side by side.
func (w *window) likelihood(dst []float64, y row, tolerance float64) {
	quarter := w.quarter()
	for lane := range 4 {
		for i, v := range y.padded[lane*quarter:][:len(y.lanes)] {
			y.lanes[i][lane] = v
		}
	}
	var steps vec.Steps
	growth := vec.Lanes{1, 1, 1, 1} // exp(t·u) from one bin to the next
	for i := range quarter {
		w.StepLanes(&steps, y.lanes[i:], &growth, &w.means[i])
		for lane, j := 0, i; j < len(w.sites); lane, j = lane+1, j+quarter {
			if s := &w.sites[j]; steps.Size[lane] < tolerance {
				dst[j], growth[lane] = steps.Sum[lane]*s.share, growth[lane]*steps.Factor[lane]
			} else {
				dst[j], growth[lane] = w.search(s, y.padded[j:], growth[lane], steps.Factor[lane], tolerance)
			}
		}
	}
}

// search goes on from a first step, by that factor, that was too long to be the last.
func (w *window) search(s *site, y []float64, growth, factor, tolerance float64) (level, next float64) {
	lo, hi := 0.0, math.MaxFloat64
	var sum, size float64
	for range mostSteps {
		// The mean of u rises with t, so each pass narrows a bracket.
		if factor > 1 {
			lo = growth
		} else {
			hi = growth
		}
		if growth *= factor; lo > 0 && hi < math.MaxFloat64 && !(growth > lo && growth < hi) {
			growth = math.Sqrt(lo * hi)
		}
		if sum, factor, size = w.Step(y, growth, s.mean); size < tolerance {
			break
		}
	}
	return sum * s.share, growth * factor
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
