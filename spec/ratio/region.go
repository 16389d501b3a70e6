package ratio

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
)

// Region is the confidence region of §5 for all the coefficients at once: those
// whose squared Mahalanobis distance from the estimate is at most Critical.
type Region struct {
	Center     []float64   // the estimate
	Precision  [][]float64 // the inverse of its covariance matrix if the model is right
	Confidence float64

	Critical   float64   // by the bootstrap, which holds for a wrong model too
	ChiSquared float64   // by the χ² approximation, which does not
	Replicates []float64 // of the distance
}

func newRegion(theta []float64, info information, inflation float64, replicates []float64, level float64) *Region {
	precision := floats.ScaleTo(make([]float64, len(info.values)), 1/inflation, info.values)
	return &Region{
		Center: theta, Precision: slices.Collect(slices.Chunk(precision, info.k)), Confidence: level,
		Critical:   quantile(slices.Sorted(slices.Values(replicates)), level),
		ChiSquared: spec.ChiSquared(float64(info.k), 1).Quantile(level), Replicates: replicates,
	}
}

// Distance returns the squared Mahalanobis distance of theta from the estimate.
// It is NaN unless theta has one value for each coefficient.
func (r *Region) Distance(theta []float64) float64 {
	if r == nil || len(theta) != len(r.Center) {
		return math.NaN()
	}
	return information{k: len(theta), values: slices.Concat(r.Precision...)}.distance(theta, r.Center)
}

// Contains reports whether theta is in the region. A nil region contains nothing.
func (r *Region) Contains(theta []float64) bool { return r != nil && r.Distance(theta) <= r.Critical }

// Outline traces the shadow that the coefficients within a distance cast on
// the plane of coefficients i and j, counted from 0. It is a closed ellipse, or
// nil if there is no such plane.
func (r *Region) Outline(i, j int, distance float64) (x, y []float64) {
	const points = 121
	if r == nil {
		return nil, nil
	}
	k := len(r.Center)
	var (
		cholesky   mat.Cholesky
		covariance mat.SymDense
	)
	if i == j || min(i, j) < 0 || max(i, j) >= k || !cholesky.Factorize(mat.NewSymDense(k, slices.Concat(r.Precision...))) {
		return nil, nil
	}
	_ = cholesky.InverseTo(&covariance) // it objects to coefficients on very different scales, but inverts them
	width, height := math.Sqrt(covariance.At(i, i)), math.Sqrt(covariance.At(j, j))
	lead := math.Acos(min(max(covariance.At(i, j)/(width*height), -1), 1))
	radius := math.Sqrt(distance)
	for _, angle := range floats.Span(make([]float64, points), 0, 2*math.Pi) {
		x = append(x, r.Center[i]+radius*width*math.Cos(angle))
		y = append(y, r.Center[j]+radius*height*math.Cos(angle+lead))
	}
	return x, y
}
