package bands

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// swing is the part of the segments' power that bursts of variance move at all
// frequencies alike. Bursts that outlast a segment make neighbours alike, which
// dealing them out ignores. The zero value stands for none.
type swing struct {
	levels []float64 // of each segment, about its own series' mean, with a sum of squares of 1
	excess float64   // 2ρ/(1 − ρ) for their autocorrelation ρ: the share that this adds to the variance of their mean
}

// findSwing measures the swing, if the prewhitened series have bursts.
func findSwing(whitened [2][]float64, power [2][][]float64) swing {
	const block = 8
	var fine, coarse [2][]float64
	for i, e := range whitened {
		for t := 0; t+block <= len(e); t += block {
			if energy := floats.Dot(e[t:t+block], e[t:t+block]); energy == energy {
				fine[i] = append(fine[i], math.Cbrt(energy))
			}
		}
		for _, row := range power[i] {
			var sum float64
			for _, p := range row {
				sum += math.Sqrt(math.Sqrt(p)) // so that no tone has much of a say
			}
			coarse[i] = append(coarse[i], sum)
		}
	}
	// Short blocks are many, so they tell far better than the segments whether there are bursts at all.
	if blocks := within(fine[0], fine[1]); !(persistence(blocks)*math.Sqrt(float64(len(blocks))) > 1.645) {
		return swing{}
	}
	levels := within(coarse[0], coarse[1])
	rho := min(max(persistence(levels), 0), 0.8)
	return swing{levels, 2 * rho / (1 - rho)}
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

// inflation is the factor by which the swing raises the variance of the t of these scores, of which so many are the first series'.
func (s swing) inflation(scores []float64, first int) float64 {
	if s.excess == 0 {
		return 1
	}
	r := floats.Dot(within(scores[:first], scores[first:]), s.levels)
	return 1 + r*r*s.excess
}
