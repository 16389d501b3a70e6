package screen

import (
	"math"
	"math/bits"
	"slices"
)

const mostDrawn = 2048 // values that a quantile is taken from

// room holds a sample on the stack of its caller.
type room [mostDrawn]float64

// sampled returns n values or, of very many, a sample. That steps by the golden
// ratio, which no season keeps time with.
func sampled(dst []float64, n int, value func(i int) float64) []float64 {
	sample := dst[:min(n, mostDrawn)]
	for i := range sample {
		at := i
		if n > mostDrawn {
			_, turn := math.Modf(float64(i) * math.Phi)
			at = int(turn * float64(n))
		}
		sample[i] = value(at)
	}
	return sample
}

// drawn is [sampled] in rising order.
func drawn(n int, value func(i int) float64) []float64 {
	sample := sampled(make([]float64, min(n, mostDrawn)), n, value)
	slices.Sort(sample)
	return sample
}

// sizes is [sampled] for absolute values.
func (r *room) sizes(e []float64) []float64 {
	if len(e) > mostDrawn {
		return sampled(r[:], len(e), func(i int) float64 { return math.Abs(e[i]) })
	}
	sample := r[:len(e)]
	for i, v := range e {
		sample[i] = math.Abs(v)
	}
	return sample
}

// nth returns what x[k] would be after sorting, and moves the smaller values
// before it and the larger after. Sorting was most of the time of the screens.
func nth(x []float64, k int) float64 {
	for rounds := 2 * bits.Len(uint(len(x))); len(x) > 4 && rounds > 0; rounds-- {
		a, b, c := x[len(x)/4], x[len(x)/2], x[len(x)*3/4]
		pivot := max(min(a, b), min(max(a, b), c))
		below := partition(x, pivot)
		if below == 0 { // the pivot is the least, and its ties come next
			if below = partition(x, math.Nextafter(pivot, math.Inf(1))); k < below {
				return pivot
			}
		}
		if k < below {
			x = x[:below]
		} else {
			x, k = x[below:], k-below
		}
	}
	slices.Sort(x)
	return x[k]
}

// partition moves the values below the pivot to the front, and counts them. It
// swaps at every step, since a branch on random data is mostly mispredicted.
func partition(x []float64, pivot float64) (below int) {
	for i, v := range x {
		step := 0
		if v < pivot {
			step = 1
		}
		x[i], x[below] = x[below], v
		below += step
	}
	return below
}
