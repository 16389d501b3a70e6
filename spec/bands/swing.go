package bands

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// swing is the part of the segments' power that bursts of variance move at all
// frequencies alike. Bursts that outlast a segment make neighbours alike, which
// dealing them out ignores. The zero value stands for none.
type swing struct {
	levels []float64 // of each segment, about its own series' mean, with a sum of squares of 1
	excess float64   // 2ρ/(1 − ρ) for their autocorrelation ρ: the share that this adds to the variance of their mean
}

func (s swing) found() bool { return s.levels != nil }

// bursts reports whether the variance of the prewhitened series persists, by a test at 5%.
// Short blocks are many, so they tell that far better than the segments.
func bursts(whitened [2][]float64) bool {
	const block = 8
	var roots [2][]float64
	for i, e := range whitened {
		for t := 0; t+block <= len(e); t += block {
			if energy := floats.Dot(e[t:t+block], e[t:t+block]); energy == energy {
				roots[i] = append(roots[i], math.Cbrt(energy))
			}
		}
	}
	blocks := within(roots[0], roots[1])
	return persistence(blocks)*math.Sqrt(float64(len(blocks))) > 1.645
}

// loudness is, for each segment, the sum of the fourth roots of its ordinates, in which no tone has much of a say.
func loudness(rows [][]float64) []float64 {
	sums := make([]float64, len(rows))
	for k, row := range rows {
		for _, p := range row {
			sums[k] += math.Sqrt(math.Sqrt(max(p, faintest)))
		}
	}
	return sums
}

// measureSwing takes the autocorrelation to be so many standard errors above its estimate.
func measureSwing(power [2][][]float64, caution float64) swing {
	levels := within(loudness(power[0]), loudness(power[1]))
	rho := min(max(persistence(levels)+caution/math.Sqrt(float64(len(levels))), 0), 0.8)
	return swing{levels, 2 * rho / (1 - rho)}
}

// relative returns each segment's periodogram at the same loudness.
func relative(power [2][][]float64) [2][][]float64 {
	return [2][][]float64{over(power[0], loudness(power[0])), over(power[1], loudness(power[1]))}
}

// together reports whether the two series are loud at the same times, by Fisher's z at 1%.
func together(power [2][][]float64) bool {
	const fewest = 8 // pairs of segments, whose swaps can give a p-value under 0.01
	n := len(power[0])
	if n != len(power[1]) || n < fewest {
		return false
	}
	r := stat.Correlation(vec.Map(loudness(power[0]), math.Log), vec.Map(loudness(power[1]), math.Log), nil)
	return r > math.Tanh(distuv.UnitNormal.Quantile(0.99)/math.Sqrt(float64(n-3)))
}

// fadeAlike reports whether two series that are loud together are so by the same factors. If one fades faster, the
// log ratio of their loudness follows their common loudness (Pitman and Morgan's test, here at 0.1%).
func fadeAlike(power [2][][]float64) bool {
	x, y := vec.Map(loudness(power[0]), math.Log), vec.Map(loudness(power[1]), math.Log)
	ratios := floats.SubTo(make([]float64, len(x)), x, y)
	r := stat.Correlation(ratios, floats.AddTo(x, x, y), nil)
	return !(math.Abs(r) > math.Tanh(distuv.UnitNormal.Quantile(1-0.001/2)/math.Sqrt(float64(len(x)-3))))
}

// flattened divides each pair of segments by the power that they share. A swap within the pair leaves that as it is.
func flattened(power [2][][]float64) [2][][]float64 {
	shared := loudness(power[0])
	floats.Mul(shared, loudness(power[1]))
	shared = vec.Map(shared, math.Sqrt)
	return [2][][]float64{over(power[0], shared), over(power[1], shared)}
}

// over divides each segment's periodogram by the power of that loudness.
func over(rows [][]float64, loudness []float64) (divided [][]float64) {
	for k, row := range rows {
		divided = append(divided, floats.ScaleTo(make([]float64, len(row)), math.Pow(loudness[k], -4), row))
	}
	return divided
}

// within returns both groups about their own means, with a sum of squares of 1 or 0.
func within(first, second []float64) []float64 {
	first, _ = spec.Center(first)
	second, _ = spec.Center(second)
	both := append(first, second...)
	if size := floats.Norm(both, 2); size > 0 {
		floats.Scale(1/size, both)
	}
	return both
}

// persistence is the autocorrelation at lag 1 of what [within] returns, less its bias.
func persistence(x []float64) float64 {
	if len(x) < 4 {
		return 0
	}
	rho := floats.Dot(x[1:], x[:len(x)-1])
	return rho + 2*(1+4*rho)/float64(len(x))
}

// inflation is the factor by which the swing raises the variance of the
// t of these scores, of which so many are the first series'.
func (s swing) inflation(scores []float64, first int) float64 {
	if s.excess == 0 {
		return 1
	}
	r := floats.Dot(within(scores[:first], scores[first:]), s.levels)
	return 1 + r*r*s.excess
}
