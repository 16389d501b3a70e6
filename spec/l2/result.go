package l2

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// mostPoints is as many as a curve needs.
const mostPoints = 400

// result is that of the statistic z = Σ terms, where the terms have these variances, which sum to 1.
func (p *panel) result(z float64, terms, variances []float64, pilots []pilot, better string) spec.Result {
	r := spec.Normal().Result(z)
	r.Symbol, r.Lengths = "z", slices.Repeat([]int{p.length}, len(p.z))
	if p.spacing > 1 {
		r.Notes = []string{fmt.Sprintf("Each product is of ordinates %d frequencies apart.", p.spacing)}
	}
	r.Warnings = slices.Concat(p.copies(), p.volatility(pilots, better))

	observed := spec.Curve{Name: "z summed so far", Role: spec.Observed, X: []float64{0}, Y: []float64{0}}
	band := spec.Curve{Name: "90% band at each frequency", Role: spec.Expected, Lower: []float64{0}, Upper: []float64{0}}
	step := (len(terms)-1)/mostPoints + 1
	var sum, variance float64
	for k, u := range terms {
		sum, variance = sum+u, variance+variances[k]
		if (len(terms)-1-k)%step == 0 {
			half := r.Critical * math.Sqrt(variance)
			observed.X = append(observed.X, 2*math.Pi*(float64(k+1)+float64(p.spacing)/2)/float64(p.length))
			observed.Y = append(observed.Y, sum)
			band.Lower, band.Upper = append(band.Lower, -half), append(band.Upper, half)
		}
	}
	band.X = slices.Clone(observed.X)
	r.Evidence = []spec.Evidence{{Title: "Where the distance comes from", Domain: spec.Frequency, Quantity: "running sum of z", Curves: []spec.Curve{band, observed}}}
	return r
}

// evenResult is [panel.result] for terms of equal variance whose sum is close
// to z. What the ends of the range leave over is spread among them.
func (p *panel) evenResult(z float64, terms []float64, pilots []pilot, better string) spec.Result {
	n := float64(len(terms))
	floats.AddConst((z-floats.Sum(terms))/n, terms)
	return p.result(z, terms, slices.Repeat([]float64{1 / n}, len(terms)), pilots, better)
}

// fewestTerms is the effective number of terms below which Σu/√Σu² seldom reaches the critical value.
const fewestTerms = 4

// selfNormalized is the result for z = Σu/√Σu², which is standard normal if the
// terms are martingale differences. It overwrites them.
func (p *panel) selfNormalized(u []float64, better string) spec.Result {
	floats.Scale(1/floats.Norm(u, 2), u)
	variances := floats.MulTo(make([]float64, len(u)), u, u)
	return p.result(floats.Sum(u), u, variances, p.pilots(), better)
}

// vanishes reports whether terms of the fourth degree in the ordinates are all rounding error.
func (p *panel) vanishes(u []float64) bool {
	return floats.Norm(u, 2) <= rounding*rounding*float64(p.length)
}
