package display

import (
	"math"
	"slices"
)

// thin returns l with about limit values at most. It keeps the extremes of
// every stretch of the x axis, so peaks survive, and gaps wider than a stretch.
func (c *chart) thin(l Layer, limit int) Layer {
	switch {
	case len(l.X) <= limit:
		return l
	case l.Kind == Points || l.Kind == Path:
		return pick(l, c.scattered(l, limit))
	case l.Kind == Band || l.Kind == Intervals:
		return c.envelope(l, limit)
	case l.Kind == Bars:
		l.Kind = Stems // thinned bars are not evenly spaced, and are under a pixel wide
	}
	var keep []int
	c.stretches(l.X, limit/2, func(from, to int) {
		low, high := c.y.extremes(l.Y, from, to)
		keep = append(keep, low, high)
	})
	// The ends stay, so that the line reaches as far as it did.
	keep = append(keep, 0, len(l.X)-1)
	slices.Sort(keep)
	return pick(l, slices.Compact(keep))
}

// stretches cuts the x axis into n equal parts, and visits the run of indices
// in each. What lies beyond either end counts as a part too.
func (c *chart) stretches(x []float64, n int, visit func(from, to int)) {
	from, part := 0, math.Inf(-1)
	for i, v := range x {
		// Only a step forward starts a run, which bounds their number whatever x holds.
		if p := min(max(math.Floor(c.x.unit(v)*float64(n)), -1), float64(n)); p > part {
			if i > from {
				visit(from, i)
			}
			from, part = i, p
		}
	}
	visit(from, len(x))
}

// extremes returns the indices of the least and the greatest of values[from:to]
// that the axis shows, or from twice if there is none.
func (a *axis) extremes(values []float64, from, to int) (low, high int) {
	low, high = from, from
	least, greatest := math.Inf(1), math.Inf(-1)
	for i := from; i < to; i++ {
		if v := values[i]; a.shows(v) {
			if v < least {
				low, least = i, v
			}
			if v > greatest {
				high, greatest = i, v
			}
		}
	}
	return low, high
}

// envelope merges the values of each stretch into one that covers them all.
func (c *chart) envelope(l Layer, limit int) Layer {
	out := Layer{Name: l.Name, Kind: l.Kind, Color: l.Color}
	c.stretches(l.X, limit/2, func(from, to int) {
		low, _ := c.y.extremes(l.Lower, from, to)
		_, high := c.y.extremes(l.Upper, from, to)
		at := high
		if l.Kind == Band && from == 0 {
			at = 0
		} else if l.Kind == Band && to == len(l.X) {
			at = to - 1
		}
		out.X = append(out.X, l.X[at])
		out.Lower, out.Upper = append(out.Lower, l.Lower[low]), append(out.Upper, l.Upper[high])
		if l.Y != nil {
			out.Y = append(out.Y, l.Y[at])
		}
	})
	return out
}

// scattered chooses values in no order along x: one in each cell of the finest
// grid that leaves few enough, and the extremes. Outliers have cells to themselves.
func (c *chart) scattered(l Layer, limit int) []int {
	const finest = 512
	cell := func(u float64) int { return int(min(max(u, 0), 1) * (finest - 1)) }
	keep := make([]int, len(l.X))
	for i := range keep {
		keep[i] = i
	}
	for side := 1; len(keep) > limit && side <= finest/32; side += (side + 1) / 2 {
		seen, last := make([]bool, finest*finest), -2
		keep = slices.DeleteFunc(keep, func(i int) bool {
			at := -1 // a gap
			if u, v := c.x.unit(l.X[i]), c.y.unit(l.Y[i]); !math.IsNaN(u + v) {
				at = cell(u)/side*finest + cell(v)/side
			}
			if l.Kind == Path { // may come back to a cell
				drop := at == last
				last = at
				return drop
			}
			if at < 0 || seen[at] {
				return true
			}
			seen[at] = true
			return false
		})
	}
	if n := len(keep); n > limit {
		for i := range limit {
			keep[i] = keep[i*n/limit]
		}
		keep = keep[:limit]
	}
	left, right := c.x.extremes(l.X, 0, len(l.X))
	low, high := c.y.extremes(l.Y, 0, len(l.X))
	keep = append(keep, left, right, low, high, len(l.X)-1)
	slices.Sort(keep)
	return slices.Compact(keep)
}

// pick returns the values of l at the given indices.
func pick(l Layer, indices []int) Layer {
	x, y := make([]float64, len(indices)), make([]float64, len(indices))
	for i, j := range indices {
		x[i], y[i] = l.X[j], l.Y[j]
	}
	l.X, l.Y = x, y
	return l
}

// share returns how many values each layer may keep if all have total between
// them. What short layers do not need goes to the long ones.
func (c *chart) share(total int) int {
	lengths := make([]int, len(c.layers))
	for i, l := range c.layers {
		lengths[i] = len(l.X)
	}
	slices.Sort(lengths)
	for i, n := range lengths {
		if each := total / (len(lengths) - i); n > each {
			return max(each, 400)
		}
		total -= n
	}
	return math.MaxInt
}
