package delay

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
)

const (
	finest  = 1e-3  // the least half-width of an interval, which an exact copy would shrink to nothing
	widest  = 10    // the most that doubt of the curvature multiplies a variance by; rival peaks take over from there
	ignored = 0.01  // the share of the likelihood that rival peaks outside the interval may have
	misfit  = 0.002 // the level of the test that the response fits the phase

	// overfit is the height that a stretch of one coherence gains by ending where the noise agrees with it.
	// A fitted break gains 3/2 in log likelihood, a fitted coherence 1/2, and the terms count twice that.
	overfit = 4
)

// normal is the half-width of an interval in standard errors.
var normal = distuv.UnitNormal.Quantile(1 - spec.Level/2)

// interval spans the dead times at which one of the fits is within the drop of the highest, and those about the best
// fit and its rivals. They are opposite if all of them have a negative sign.
func interval(best fit, fits, rivals []fit, drop float64) (lower, upper float64, opposite bool) {
	lower, upper, opposite = best.dead, best.dead, true
	include := func(f fit, room float64) {
		if room > 0 {
			half := max(math.Sqrt(2*room/f.curvature), finest)
			lower, upper, opposite = min(lower, f.dead-half), max(upper, f.dead+half), opposite && f.sign < 0
		}
	}
	top := highest(fits).height
	for _, f := range fits {
		include(f, f.height-top+drop)
	}
	for _, f := range append(rivals, best) {
		include(f, drop)
	}
	return lower, upper, opposite
}

// drop is how far below the peak the interval ends. The error of a dead time is the slope of the log likelihood
// over its curvature. Part of that comes of choosing the weights, and as chance may have made more, the ratio has
// Fieller's wider interval. A gradual response is judged both with its lag held and with it free, and the worse counts.
func (s *spectrum) drop(r response) float64 {
	return max(s.dropAlong(s.turning(response{}), r), s.dropAlong(s.turning(r), r))
}

func (s *spectrum) dropAlong(turns []float64, r response) float64 {
	var variance, curvature, bending, chosen float64
	for j, turn := range turns {
		square := turn * turn
		variance, bending = variance+s.variances[j]*square, bending+s.variances[j]*square*square
		curvature += real(s.turned(j, r)) * square
	}
	for _, j := range s.edges {
		chosen += overfit * s.crowding * turns[j] * turns[j]
	}
	curvature = max(curvature, math.Sqrt(bending)) // it cannot be known to be less than its own error
	sure := math.Pow(max(1-chosen/curvature, 0), 2) - normal*normal*bending/(curvature*curvature)
	return normal * normal / 2 * variance / curvature / max(sure, 1.0/widest)
}

// turning is how the phase at each ordinate changes with the dead time,
// when the lag of a gradual response is fitted anew.
func (s *spectrum) turning(r response) []float64 {
	const nudge = 1.001
	longer, turns, others := r, make([]float64, len(s.terms)), make([]float64, len(s.terms))
	longer.lag *= nudge
	var both, own float64
	for j := range turns {
		turns[j] = s.frequency(j)
		others[j] = longer.phase(turns[j]) - r.phase(turns[j])
		both, own = both+s.variances[j]*turns[j]*others[j], own+s.variances[j]*others[j]*others[j]
	}
	if own > 0 {
		floats.AddScaled(turns, -both/own, others)
	}
	return turns
}

// stray is the factor by which variances must grow for the response to explain the phase in a few broad groups of
// frequencies. It is 1 unless the response is rejected.
func (s *spectrum) stray(r response) float64 {
	const groups, fitted = 8, 2
	shares := make([]float64, len(s.terms))
	for j, v := range s.variances {
		shares[j] = v * s.frequency(j) // between what a frequency says of the phase and of its slope
	}
	floats.CumSum(shares, shares)
	var sums, variances [groups]float64
	for j, v := range s.variances {
		g := min(int(groups*shares[j]/shares[len(shares)-1]), groups-1)
		sums[g], variances[g] = sums[g]+imag(s.turned(j, r)), variances[g]+v
	}
	square, freedom := 0.0, -float64(fitted)
	for g, v := range variances {
		if v > 0 {
			square, freedom = square+sums[g]*sums[g]/v, freedom+1
		}
	}
	if freedom < 1 || (distuv.ChiSquared{K: freedom}).Survival(square) > misfit {
		return 1
	}
	return square / freedom * student(freedom)
}

// rivals are the other peaks, less the slightest ones that together have next to none of the likelihood.
func rivals(best fit, peaks []fit, unit float64) []fit {
	slices.SortStableFunc(peaks, higher)
	masses := make([]float64, len(peaks))
	for i, p := range peaks {
		masses[i] = math.Exp(min(p.height-best.height, 0)/unit) * math.Sqrt(best.curvature/p.curvature)
	}
	spare, n := ignored*(1+floats.Sum(masses)), len(peaks)
	for ; n > 0 && masses[n-1] < spare; n-- {
		spare -= masses[n-1]
	}
	return peaks[:n:n]
}
