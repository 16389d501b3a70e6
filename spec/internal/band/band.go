// Package band puts a pointwise confidence band on any estimate of a spectrum.
//
// The textbook's χ² band holds where the spectrum is level over what is averaged, and the noise is
// normal and steady. So a pilot filter levels the spectrum, the estimator runs on what it leaves, and
// the filter's gain is put back (Press and Tukey 1956). The variance then grows by what the fit of that
// filter and the squares of the residuals show.
package band

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Estimator estimates the spectrum of a complete series, with the degrees of freedom that it has in white noise.
type Estimator func(x []float64) (density, freedom []float64)

// Around returns the band for an estimate from x, in which NaN marks a gap. It holds the estimate, and
// the band under each pilot that the data do not rule out.
func Around(estimate, frequencies, x []float64, level float64, estimator Estimator) (lower, upper []float64) {
	lower, upper = slices.Clone(estimate), slices.Clone(estimate)
	for _, p := range pilots(x) {
		below, above := p.band(frequencies, level, estimator)
		for j := range below {
			lower[j], upper[j] = min(lower[j], below[j]), max(upper[j], above[j])
		}
	}
	return lower, upper
}

func (p pilot) band(frequencies []float64, level float64, estimator Estimator) (lower, upper []float64) {
	power := newPower(p.residuals)
	density, freedom := estimator(power.residuals)
	total := floats.Sum(density)
	if !(total > 0) {
		return nil, nil // the estimator passes over all that varies
	}
	// A taper may pass over the stretch that holds most of the power, so the level comes from all the residuals.
	scale := power.mean * float64(len(density)) / (2 * math.Pi * total)
	center, widened := make([]float64, len(density)), make([]float64, len(density))
	for j, lambda := range frequencies {
		gain, variance := p.response(lambda)
		center[j] = scale * density[j] / gain
		// The fit and the average draw on the same ordinates, so their joint variance lies between the greater
		// and the sum. At a line, that of the fit stops at that of a single ordinate.
		variance = math.Hypot(2/freedom[j], min(variance/float64(power.count), 1))
		reach := halfWidth(freedom[j]) * 2 * math.Pi / float64(len(p.residuals))
		widened[j] = 2 / (variance*power.inflation(2/variance) + power.variance + p.extrapolation(lambda, reach))
	}
	return ChiSquared(center, widened, level)
}

// halfWidth is that, in ordinates, of the Epanechnikov kernel with so many degrees of freedom.
func halfWidth(freedom float64) float64 { return 0.3 * freedom }

// ChiSquared returns the band that takes ν·f̂/f as χ² on ν = freedom[j] degrees of freedom, or on 1 at the least.
func ChiSquared(density, freedom []float64, level float64) (lower, upper []float64) {
	lower, upper = make([]float64, len(density)), make([]float64, len(density))
	known := map[int][2]float64{}
	for j, f := range density {
		index, df := rounded(freedom[j])
		factors, ok := known[index]
		if !ok {
			chi := distuv.ChiSquared{K: df}
			factors = [2]float64{df / chi.Quantile((1+level)/2), df / chi.Quantile((1-level)/2)}
			known[index] = factors
		}
		lower[j], upper[j] = f*factors[0], f*factors[1]
	}
	return lower, upper
}

// rounded puts degrees of freedom on steps of 1%, since what follows from them is dear.
func rounded(freedom float64) (index int, df float64) {
	const steps = 100
	index = int(math.Round(steps * math.Log(max(freedom, 1))))
	return index, math.Exp(float64(index) / steps)
}
