package l2

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// mostPoints is as many as a curve needs.
const mostPoints = 400

// statistic is z, with what makes it up.
type statistic struct {
	z         float64
	terms     []float64 // they sum to z
	variances []float64 // of the terms; they sum to 1
	bias      float64   // the mean of z under the null hypothesis, which vanishes in long series
	widening  float64   // what the variance of z has beyond 1 under the null hypothesis
}

// even is the statistic z for terms of equal variance whose sum is close to it.
// What the ends of the range leave over is spread among them.
func even(z float64, terms []float64) statistic {
	n := float64(len(terms))
	floats.AddConst((z-floats.Sum(terms))/n, terms)
	return statistic{z: z, terms: terms, variances: slices.Repeat([]float64{1 / n}, len(terms))}
}

// selfNormalized is z = Σu/√Σu², which is standard normal if the terms are
// martingale differences. bias is the mean of Σu. It overwrites u.
func selfNormalized(u []float64, bias float64) statistic {
	size := floats.Norm(u, 2)
	floats.Scale(1/size, u)
	return statistic{z: floats.Sum(u), terms: u, variances: floats.MulTo(make([]float64, len(u)), u, u), bias: bias / size}
}

// result judges a statistic. better is the advice for series whose volatility changes.
func (p *panel) result(s statistic, pilots []pilot, better advice.Cure) spec.Result {
	null := spec.Normal()
	null.Shift, null.Scale = s.bias, math.Sqrt(1+s.widening)
	r := null.Result(s.z)
	r.Symbol, r.Lengths = "z", slices.Repeat([]int{p.length}, len(p.z))
	if p.spacing > 1 {
		r.Notes = []string{fmt.Sprintf("Each product is of ordinates %d frequencies apart.", p.spacing)}
	}
	r.Advice, r.Warnings = p.copies().With(p.volatility(pilots, better)...)

	observed := spec.Curve{Name: "z summed so far", Role: spec.Observed, X: []float64{0}, Y: []float64{0}}
	limit := spec.Curve{Name: "5% critical value of that sum", Role: spec.Expected, Y: []float64{0}}
	step := (len(s.terms)-1)/mostPoints + 1
	var sum, variance float64
	for k, u := range s.terms {
		sum, variance = sum+u, variance+s.variances[k]
		if (len(s.terms)-1-k)%step == 0 {
			observed.X = append(observed.X, 2*math.Pi*(float64(k+1)+float64(p.spacing)/2)/float64(p.length))
			observed.Y = append(observed.Y, sum)
			limit.Y = append(limit.Y, s.bias*variance+(r.Critical-s.bias)*math.Sqrt(variance))
		}
	}
	limit.X = slices.Clone(observed.X)
	r.Evidence = []spec.Evidence{{Title: "Where the distance comes from", Domain: spec.Frequency, Quantity: "running sum of z", Curves: []spec.Curve{limit, observed}}}
	return r
}

// jointResult is [panel.result] for a test whose null hypothesis allows any shape of spectrum.
func (p *panel) jointResult(s statistic, pilots []pilot) spec.Result {
	r := p.result(s, pilots, advice.Try("Dividing the series by an estimate of their volatility removes the cause."))
	r.Advice, r.Warnings = r.Advice.With(p.peak(pilots)...)
	return r
}

// vanishes reports whether terms of the fourth degree in the ordinates are all rounding error.
func (p *panel) vanishes(u []float64) bool {
	return floats.Norm(u, 2) <= rounding*rounding*float64(p.length)
}
