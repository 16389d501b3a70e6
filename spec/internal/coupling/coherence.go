package coupling

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
)

// Shared returns both series at the times when both have a value, with y taken lag values later than x.
func Shared(x, y Series, lag int) (first, second []float64) {
	from, end := max(-lag, 0), len(x.Values)-max(lag, 0)
	first, second = slices.Clone(x.Values[from:end]), slices.Clone(y.Values[from+lag:end+lag])
	for t := range first {
		first[t], second[t] = first[t]*y.Seen[from+lag+t], second[t]*x.Seen[from+t]
	}
	return first, second
}

// clearScore is what unrelated series reach in each part of [Relation.Score] about once in a hundred and fifty.
const clearScore = 5

// Reach is the greatest delay that is looked for in n values.
func Reach(n int) int { return n / 4 }

// Estimate is the cross-spectrum of two series.
type Estimate struct {
	*Cross        // with their cycles, if Cycles is not empty
	X, Y   Series // as they were whitened for it
	Lag    int    // by which y was moved back
	Cycles []float64
}

// ClearLag is the lag at which the two are clearly correlated, or 0 if there is none.
func ClearLag(x, y Series) int {
	if lag, score := Clearest(products(x, y)); score >= clearScore {
		return lag
	}
	return 0
}

// Aligned estimates the cross-spectrum. A delay within a segment would lower the coherence,
// so y is first moved back by the lag.
//
// The cycles that both have are no sign of a relation. If the rest shows one that is [Clear],
// they are part of it, and each is put back at the frequency that lies nearest.
func Aligned(x, y Series, window Window, lag int, related bool) Estimate {
	cross := func(x, y Series) *Cross {
		first, second := Shared(x, y, lag)
		return NewWelch(first, window, false).Against(second)
	}
	if !related {
		return Estimate{Cross: cross(x, y), X: x, Y: y, Lag: lag}
	}
	x, y = x.restrained(), y.restrained()
	c, cycles := cross(x, y), Cycles(x, y, window)
	cycles = slices.DeleteFunc(cycles, func(lambda float64) bool {
		return window.Nearest(lambda) < 0 || window.Nearest(lambda) >= len(c.XY)
	})
	if len(cycles) == 0 {
		return Estimate{Cross: c, X: x, Y: y, Lag: lag}
	}
	whole := cross(x.withLines(), y.withLines())
	for _, lambda := range cycles {
		j := window.Nearest(lambda)
		c.XX[j], c.YY[j], c.XY[j] = whole.XX[j], whole.YY[j], whole.XY[j]
	}
	return Estimate{c, x, y, lag, cycles}
}

// Threshold is the coherence whose [Cross.Peak] is the score.
func (c *Cross) Threshold(score float64, w Window) float64 {
	return -math.Expm1(-max(score+w.looks(), 0) / (c.Segments - 1))
}

// Peak is roughly −log of the chance that unrelated series reach the greatest coherence at
// any frequency. At one, L segments exceed C with the chance (1 − C)^(L−1).
func (c *Cross) Peak(w Window) float64 {
	var greatest float64
	for j := range c.XY {
		greatest = max(greatest, c.Coherence(j))
	}
	return -(c.Segments-1)*math.Log(max(1-greatest, 1e-12)) - w.looks()
}

// looks is the log of the number of chances that the frequencies give.
func (w Window) looks() float64 { return math.Log(float64(w.Length+w.Padded) / 4) }

// Breadth is roughly −log of the chance that unrelated series reach the mean coherence.
func (c *Cross) Breadth(w Window) float64 {
	var sum float64
	for j := range c.XY {
		sum += c.Coherence(j)
	}
	// The sum is nearly a gamma variable, and its cube root normal.
	n := float64(len(c.XY))
	shape := n / w.Spread() * (c.Segments + 1) / (c.Segments - 1)
	z := (math.Cbrt(sum/n*c.Segments) - 1 + 1/(9*shape)) * 3 * math.Sqrt(shape)
	return math.Copysign(Rarity(math.Abs(z)), z) + math.Ln2
}

// Evidence is curves of coherence, after the band that those of unrelated series stay in.
func Evidence(threshold float64, curves ...spec.Curve) spec.Evidence {
	chance := spec.Curve{Name: "95% if unrelated", Role: spec.Expected, X: []float64{0, math.Pi}, Lower: []float64{0, 0}, Upper: []float64{threshold, threshold}}
	return spec.Evidence{Title: "Coherence", Domain: spec.Frequency, Quantity: "squared coherence", Curves: append([]spec.Curve{chance}, curves...)}
}
