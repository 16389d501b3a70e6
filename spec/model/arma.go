package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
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

// expandGain writes the gain of a lag polynomial at each frequency to dst, and
// returns the least value that rounding leaves meaningful. series is scratch.
func expandGain(dst []float64, table cosine.Table, series, c []float64, sign float64) (floor float64) {
	series = series[:len(c)+1]
	poly.CosineSeries(series, c, sign)
	table.Expand(dst, series)
	return 1e-15 * series[0]
}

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

// armaStarts returns points to search from, since the likelihood can have
// several maxima: the ARMA model that best matches the impulse response of a
// long autoregression, the best pure autoregression, and white noise.
func armaStarts(x []float64, p, q int, taper spec.Taper) ([][]float64, error) {
	long := min(max(2*(p+q), int(10*math.Log10(float64(len(x))))), len(x)/3)
	cov, err := spec.Autocovariances(x, long, taper)
	if err != nil {
		return nil, err
	}
	pure := make([]float64, p+q)
	poly.Levinson(pure[:p], nil, cov)
	starts := [][]float64{pure}
	if p > 0 && q > 0 {
		starts = append(starts, make([]float64, p+q))
	}
	phi := make([]float64, long)
	if q == 0 || poly.Levinson(phi, nil, cov) == 0 {
		return starts, nil
	}

	// After p leading zeros comes ψ. Past lag q it follows the AR recursion alone.
	response := make([]float64, p+1+q+long)
	psi := response[p:]
	psi[0] = 1
	poly.Filter(psi, phi, nil)
	matched := make([]float64, p+q)
	if p > 0 {
		past := mat.NewDense(long, p, nil)
		for k := range long {
			for i := range p {
				past.Set(k, i, response[p+q+k-i])
			}
		}
		if mat.NewVecDense(p, matched[:p]).SolveVec(past, mat.NewVecDense(long, psi[q+1:])) != nil {
			return starts, nil
		}
	}
	for k := 1; k <= q; k++ {
		matched[p+k-1] = psi[k]
		for i, c := range matched[:p] {
			matched[p+k-1] -= c * response[p+k-1-i]
		}
	}
	if poly.Stabilize(matched[:p], poly.AR, 0.99) && poly.Stabilize(matched[p:], poly.MA, 0.99) {
		starts = slices.Insert(starts, 0, matched)
	}
	return starts, nil
}
