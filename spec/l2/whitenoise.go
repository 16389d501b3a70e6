package l2

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// vague is the ratio of an upper end to its estimate from which an interval leaves even the order of magnitude open.
const vague = 10

// WhiteNoise tests whether the spectral density matrix is constant: no series is
// correlated with its own past or with another's. It is equation (2.11):
//
//	z = √(T/2)·(mean tr(Iₖ·Iₖ₋₁) / tr(Σ̂²) − 1),   Σ̂ = mean Re Iₖ
//
// The result's estimate is the distance M² = ∫ tr (f − Σ)² from −π to π, with an
// interval after Theorem 2.1 and (5.2) for up to 12 series. Many series lower
// z, and a few large values or a changing variance move and spread it. The null
// distribution, the estimate and the interval are made to match, so that a 95%
// interval leaves out 0 exactly where the test rejects. Strict cycles take z far
// below its null distribution. That rejects too, and M² then has no interval.
//
// With [Options.Published] the null distribution allows only for the number of series, and only a large z
// rejects. The estimate is then the paper's, and its interval is two-sided and takes the variance as steady.
func WhiteNoise(series [][]float64, opts Options) (spec.Result, error) {
	confidence, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return spec.Result{}, err
	}
	p, err := newPanel(series, 1, false, opts)
	if err != nil {
		return spec.Result{}, err
	}
	m, n := len(series), float64(len(p.dft))
	sigma := p.weightedMean(func(int) float64 { return 1 }, n)
	flat := floats.Dot(sigma, sigma)
	distance := stat.Mean(p.terms(func(a, b []complex128) float64 { return vec.Power(cmplxs.Dot(a, b)) }), nil) - flat
	root := math.Sqrt(float64(p.length) / 2)
	terms := p.terms(func(a, b []complex128) float64 { return residualProduct(a, b, 1, 1, sigma) })
	floats.Scale(root/(flat*float64(len(terms))), terms)

	s := even(root*distance/flat, terms)
	// tr Σ̂² is too large by ((tr Σ)² + tr Σ²)/2n. What one series would have of that, the skewness of z makes up for.
	var total float64
	for i := range m {
		total += sigma[i*m+i]
	}
	s.bias = root * (1 - total*total/flat) / (2 * n)

	pilots := p.pilots()
	var swing float64 // the share by which a changing variance raises the products
	if !opts.Published {
		swings := p.swings(pilots)
		narrowing := 1 + s.bias/root // since z is divided by that tr Σ̂²
		swing = swings.excess(swings.pooled()) / flat
		s.bias += root * swing
		s.widening = narrowing*narrowing*swings.whiteVariance() - 1
	}
	r := p.result(s, pilots, advice.Try("%v on each series allows for that.", advice.RobustPortmanteau.With()))
	cyclic := !opts.Published && rejectCycles(&r, max(spec.Level, 1-confidence))
	r.Method, r.Null = "L² white-noise test", "the series is white noise"
	if m > 1 {
		r.Null = "the series are jointly white noise"
	}
	r.Advice, r.Warnings = r.Advice.With(append(p.dominance(), p.spike(r)...)...)

	d := estimate{value: distance, flat: flat}
	if !opts.Published {
		factor := 1 + max(swing, 0) // which applies to the distance as it does to the flat part
		d.value, d.atZero = (distance-flat*s.bias/root)/factor, flat*r.Reference.Scale/(root*factor)
	}
	e := spec.Estimate{Name: "distance M²", Value: d.value}
	switch {
	case cyclic:
	case m > mostIntervalSeries || p.spacing != 1:
		r.Notes = append(r.Notes,
			fmt.Sprintf("M² has an interval only at a spacing of 1, and for up to %d series.", mostIntervalSeries))
	default:
		// A short series leaves the standard error in doubt only where the spectrum is far from flat.
		if p.interval(&e, d, pilots, confidence); p.length < shortSeries && r.Rejected() {
			r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Short,
				"With fewer than %d values the interval for M² may be too narrow; the p-value is not affected.", shortSeries).
				Offer(advice.Try("%v gives intervals that say more.", advice.BootstrapACF.With(5))))
		}
	}
	if !opts.Published && e.Lower > 0 && e.Upper > vague*e.Value {
		r.Notes = append(r.Notes, "M² grows with the square of the spectrum, so a sharp peak or a burst leaves it "+
			"to a few values. They bound it far better from below than from above: go by the lower end.")
	}
	if r.Rejected() {
		r.Advice, r.Warnings = r.Advice.With(p.longMemory()...)
	}
	unit := math.Pow(p.unit, 4) / (2 * math.Pi)
	e.Value, e.StdErr, e.Lower, e.Upper = unit*e.Value, unit*e.StdErr, unit*e.Lower, unit*e.Upper
	r.Estimates = []spec.Estimate{e}
	return r, nil
}

// rejectCycles lets a z far below its null distribution reject. An ordinate that
// stands alone raises Σ̂ and has no neighbour to be multiplied by. The lower tail
// gets a thousandth of the level. It reports whether that tail rejects at the given level.
func rejectCycles(r *spec.Result, level float64) bool {
	below := 1000 * distuv.UnitNormal.CDF((r.Statistic-r.Reference.Shift)/r.Reference.Scale)
	if r.PValue = max(min(r.PValue, below), math.SmallestNonzeroFloat64); below <= spec.Level {
		r.Notes = append(r.Notes, "The test rejects because z is far too low for white noise. "+
			"Strict cycles do that. M² does not measure them, and so has no interval.")
	}
	return below <= level
}
