package smooth

import "math"

// Weight is the kernel at distance d for a half-width of width steps. It is 1
// at the centre and is not normalised.
func Weight(d int, width float64) float64 {
	u := float64(d) / width
	return max(0, 1-u*u)
}

// Overlap is the correlation of the kernel with itself at distance d, from 0 to twice the width.
func Overlap(d int, width float64) float64 {
	u := float64(d) / width
	return (2 - u) * (2 - u) * (2 - u) * (u*u + 6*u + 4) / 32
}

// Reach is the greatest distance with a positive weight.
func Reach(width float64) int { return max(0, int(math.Ceil(width))-1) }

// Sums returns Σₖ Weight(k−j, width)·y[k] for each j, cut off at the ends of y.
//
// The kernel is a quadratic, so three moments of a window give its sum. Running
// totals would subtract a spectrum's peak from its troughs and lose them. Here
// y is cut into blocks as long as a window, and each window is the tail of one
// block plus the head of the next, so only its own values enter its sum.
func Sums(y []float64, width float64) []float64 {
	n := len(y)
	reach := min(Reach(width), n)
	span := 2*reach + 1
	out := make([]float64, n)
	curvature := 1 / (width * width)
	// The windows centred on edge−reach..edge+reach all hold the index edge.
	for edge := reach; edge-reach < n; edge += span {
		var m0, m1, m2 float64
		include := func(k int) {
			if k >= 0 && k < n {
				d := float64(k - edge)
				m0, m1, m2 = m0+y[k], m1+d*y[k], m2+d*d*y[k]
			}
		}
		credit := func(j int) {
			if j < n {
				c := float64(j - edge)
				out[j] += m0 - curvature*(m2-2*c*m1+c*c*m0)
			}
		}
		for j := edge - reach; j <= edge+reach; j++ {
			include(j + reach)
			credit(j)
		}
		m0, m1, m2 = 0, 0, 0
		for j := edge + reach - 1; j >= edge-reach; j-- {
			include(j - reach)
			credit(j)
		}
	}
	return out
}

// Totals returns, for each of n centres, the sum of the weights that fall on
// 0..n−1 and the sum of their squares.
func Totals(n int, width float64) (sums, squares []float64) {
	reach := min(Reach(width), n)
	side, sideSquares := make([]float64, reach+1), make([]float64, reach+1)
	for d := 1; d <= reach; d++ {
		w := Weight(d, width)
		side[d], sideSquares[d] = side[d-1]+w, sideSquares[d-1]+w*w
	}
	sums, squares = make([]float64, n), make([]float64, n)
	for j := range n {
		left, right := min(j, reach), min(n-1-j, reach)
		sums[j] = 1 + side[left] + side[right]
		squares[j] = 1 + sideSquares[left] + sideSquares[right]
	}
	return sums, squares
}

// Mean returns the weighted mean of y around each index.
func Mean(y []float64, width float64) []float64 {
	out := Sums(y, width)
	totals, _ := Totals(len(y), width)
	for j := range out {
		out[j] /= totals[j]
	}
	return out
}
