package cumulative

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// stretches is the number of parts by which a variance is judged. More would
// give more power, but under persistent bursts they are far from independent.
const stretches = 5

// shapeShare is the share of a test's level that goes to the shape of the
// spectrum, when its variance is tested apart. Bursts can double or treble the rest.
const shapeShare = 2.0 / 3

// Variance is the mean square of some innovations, with a standard error that
// holds under bursts and heavy tails, and is cautious under a break. It comes
// from the mean squares of a few long stretches (Ibragimov and Müller 2010).
func Variance(innovations []float64) spec.Estimate {
	e, _ := spec.Center(innovations)
	var parts [stretches]float64
	for i := range parts {
		part := e[i*len(e)/stretches : (i+1)*len(e)/stretches]
		parts[i] = floats.Dot(part, part) / float64(len(part))
	}
	mean, spread := stat.MeanStdDev(parts[:], nil)
	return spec.Estimate{Name: "innovation variance", Value: mean, StdErr: spread / math.Sqrt(stretches)}
}

// SameLevel is the p-value of the hypothesis that two such variances are equal.
// One with no standard error is known.
//
// A sample that lacks its share of large values has both too low a variance and
// too low a standard error. So both errors are scaled to the greater variance.
func SameLevel(a, b spec.Estimate) float64 {
	if a.Value == b.Value {
		return 1
	}
	ea, eb := a.StdErr/a.Value, b.StdErr/b.Value
	t := (1 - min(a.Value, b.Value)/max(a.Value, b.Value)) / math.Hypot(ea, eb)
	if math.IsInf(t, 0) || math.IsNaN(t) {
		return 0
	}
	df := (stretches - 1) * math.Pow(ea*ea+eb*eb, 2) / (ea*ea*ea*ea + eb*eb*eb*eb) // Welch's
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
	r.Notes = append(r.Notes, fmt.Sprintf("Shape and variance are tested apart. The shape has p = %.3g from %d replicates under the seed %d, and two thirds of the level. "+
		"The variance has p = %.3g, by a t test on %d stretches.", shape.PValue, len(shape.Replicates), shape.Seed, level, stretches))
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
