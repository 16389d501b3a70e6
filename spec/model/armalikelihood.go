package model

import (
	"math"

	"github.com/specnb/specnb/spec/internal/cosine"
	"github.com/specnb/specnb/spec/internal/poly"
)

// armaLikelihood is the [likelihood] of an ARMA model, whose shape is the
// quotient B/A of two short cosine series.
//
// Reflecting a root in the unit circle changes the shape by a factor only, so
// the search needs no constraints: its answer is made causal and invertible afterwards.
type armaLikelihood struct {
	p, q  int
	table cosine.Table

	a, b, weights, series []float64
}

func newARMALikelihood(p, q, n int, table cosine.Table) *armaLikelihood {
	return &armaLikelihood{p, q, table, make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, max(p, q)+1)}
}

func (l *armaLikelihood) clone() likelihood { return newARMALikelihood(l.p, l.q, len(l.a), l.table) }

func (l *armaLikelihood) value(theta, ordinates, shape []float64) (level, meanLog float64) {
	floorA := expandGain(l.a, l.table, l.series, theta[:l.p], poly.AR)
	floorB := expandGain(l.b, l.table, l.series, theta[l.p:], poly.MA)
	// A running product needs a logarithm only when it nears the ends of float64.
	product := 1.0
	for j := range shape {
		if l.a[j] < floorA {
			l.a[j] = floorA
		}
		if l.b[j] < floorB {
			l.b[j] = floorB
		}
		shape[j] = l.b[j] / l.a[j]
		level += ordinates[j] / shape[j]
		if product *= shape[j]; product > 1e150 || product < 1e-150 {
			meanLog += math.Log(product)
			product = 1
		}
	}
	n := float64(len(shape))
	return level / n, (meanLog + math.Log(product)) / n
}

func (l *armaLikelihood) gradient(dst, theta, ordinates, shape []float64, level float64) {
	for j, g := range shape {
		l.weights[j] = (level*g - ordinates[j]) / (level * g * l.b[j])
	}
	l.chain(dst[l.p:], theta[l.p:], poly.MA)
	for j, g := range shape {
		l.weights[j] *= g
	}
	l.chain(dst[:l.p], theta[:l.p], poly.AR)
}

// chain writes sign·mean(weights·∂Gain/∂c[k]) to dst[k].
func (l *armaLikelihood) chain(dst, c []float64, sign float64) {
	sums := l.series[:len(c)+1]
	l.table.Project(sums, l.weights)
	for k := range c {
		total := sums[k+1]
		for j, v := range c {
			total += sign * v * sums[max(j-k, k-j)]
		}
		dst[k] = 2 * total / float64(len(l.weights))
	}
}

// rootRadius is the largest inverse root that a fit keeps: the likelihood's
// maximum can lie on the unit circle itself.
const rootRadius = 1 - 1e-6

func (l *armaLikelihood) settle(s *search, ordinates []float64) (variance float64, ok bool) {
	ar, ma := s.theta[:l.p], s.theta[l.p:]
	if poly.Stable(ar, poly.AR, rootRadius) && poly.Stable(ma, poly.MA, rootRadius) {
		return 1, true
	}
	if !poly.Stabilize(ar, poly.AR, rootRadius) || !poly.Stabilize(ma, poly.MA, rootRadius) {
		return 0, false
	}
	s.lossAt(s.theta, ordinates)
	return 1, true
}

func (l *armaLikelihood) cost() float64 { return float64(len(l.a) * 10 * (10 + l.p + l.q)) }
