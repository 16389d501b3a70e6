package cumulative

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// The stretches by which a variance is judged. One that looks too low may only
// have missed its share of large values or long bursts, so it gets few and long ones.
const (
	fewStretches  = 4
	manyStretches = 16
)

// shapeShare is the share of a test's level that goes to the shape of the
// spectrum, when its variance is tested apart. Bursts can treble the rest.
const shapeShare = 0.8

// Level is the variance of some innovations. With none it is known.
type Level struct {
	Variance    float64
	innovations []float64
}

// Innovations measures the level of a fit's residuals, as they would be without
// the gaps of the options. Outliers count, since they may be its heavy tails.
func Innovations(fit *model.Fit, opts resample.Options) (Level, error) {
	opts.Robust = false
	replicator, err := fit.Replicator(opts)
	if err != nil {
		return Level{}, err
	}
	residuals, err := replicator.Source.Residuals()
	for _, t := range replicator.Source.Missing() {
		residuals[t] = math.NaN()
	}
	e, _ := spec.Center(slices.DeleteFunc(residuals, math.IsNaN))
	return Level{floats.Dot(e, e) / float64(len(e)), e}, err
}

// error returns the standard error of the variance, as a share of it, and its
// degrees of freedom. It comes from the mean squares of stretches of the series,
// so it holds under bursts and is cautious under a break (Ibragimov and Müller 2010).
func (l Level) error(stretches int) (share, df float64) {
	e := l.innovations
	if e == nil {
		return 0, 1
	}
	parts := make([]float64, min(stretches, len(e)/2))
	for i := range parts {
		part := e[i*len(e)/len(parts) : (i+1)*len(e)/len(parts)]
		parts[i] = floats.Dot(part, part) / float64(len(part))
	}
	return stat.StdDev(parts, nil) / math.Sqrt(float64(len(parts))) / l.Variance, float64(len(parts) - 1)
}

// SameLevel is the p-value of Welch's test that two variances are equal.
//
// A sample that lacks its share of large values has both too low a variance and
// too low a standard error. So both errors are scaled to the greater variance.
func SameLevel(low, high Level) float64 {
	if low.Variance == high.Variance {
		return 1
	} else if low.Variance > high.Variance {
		low, high = high, low
	}
	a, dfA := low.error(fewStretches)
	b, dfB := high.error(manyStretches)
	t := (1 - low.Variance/high.Variance) / math.Hypot(a, b)
	if t-t != 0 {
		return 0 // the squares do not vary
	}
	df := math.Pow(a*a+b*b, 2) / (a*a*a*a/dfA + b*b*b*b/dfB)
	return 2 * distuv.StudentsT{Sigma: 1, Nu: df}.CDF(-t)
}

// WithLevel joins a test of shape and the p-value of a test of the variance,
// which is about independent of it, by Šidák's rule with weights.
func WithLevel(shape spec.Result, level float64) spec.Result {
	weighted := func(p, share float64) float64 { return -math.Expm1(math.Log1p(-p) / share) }
	own := weighted(shape.PValue, shapeShare)
	p := max(min(own, weighted(level, 1-shapeShare)), 1e-300)
	r, joint := shape, spec.ChiSquared(2, 1/(2*math.Ln10)).Result(math.Abs(math.Log10(p)))
	r.Symbol, r.Statistic, r.PValue, r.Critical, r.Reference = "−log₁₀ of the joint p-value", joint.Statistic, p, joint.Critical, joint.Reference
	if r.Replicates, r.MonteCarloError = nil, 0; p == own {
		r.MonteCarloError = shape.MonteCarloError / shapeShare
	}
	r.Notes = append(r.Notes, fmt.Sprintf("Shape and variance are tested apart. The shape has p = %.3g from %d replicates under the seed %d, and four fifths of the level. "+
		"The variance has p = %.3g, by a t test on stretches of the series.", shape.PValue, len(shape.Replicates), shape.Seed, level))
	return r
}

// WholeSeries reports whether replicates must be whole series. They should be if
// wanted, unless a setting asks for those of the frequency domain.
func WholeSeries(opts resample.Options, wanted, frequencyDomain bool) (bool, error) {
	if opts.Robust && frequencyDomain {
		return false, &spec.Error{Kind: spec.ErrArgument, Cause: "robust replicates are whole series, which need no calibration and have no periodogram residuals to resample",
			Cure: "leave out one of the two settings"}
	}
	return (opts.Robust || opts.Gaps != nil || wanted) && !frequencyDomain, nil
}
