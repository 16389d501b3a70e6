package l2

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// EqualSpectra tests whether the series have the same spectrum, variance
// included. They may be correlated, and their order does not matter:
//
//	z = Σuₖ/√Σuₖ²,   uₖ = Σ over i<j of (Iᵢᵢ − Iⱼⱼ)(λₖ)·(Iᵢᵢ − Iⱼⱼ)(λₖ₋₁)
//
// The null distribution allows for what heavy tails and a changing variance do to z.
//
// With [Options.Published] it is the paper's (3.8), for two series. That changes
// with their order, and is refused where its variance (3.7) comes out negative.
func EqualSpectra(series [][]float64, opts Options) (spec.Result, error) {
	p, err := newPanel(series, 2, false, opts)
	if err != nil {
		return spec.Result{}, err
	}
	u := p.terms(func(a, b []complex128) (sum float64) {
		for i := range a {
			for j := range i {
				sum += (vec.Power(a[i]) - vec.Power(a[j])) * (vec.Power(b[i]) - vec.Power(b[j]))
			}
		}
		return sum
	})
	var r spec.Result
	switch {
	case p.vanishes(u):
		err = errNoNoise("the series have identical periodograms, or are strict cycles")
	case opts.Published:
		r, err = p.published()
	default:
		pilots := p.pilots()
		r = p.jointResult(p.equalNull(u, pilots), pilots)
	}
	if err != nil {
		return spec.Result{}, err
	}
	r.Method, r.Null = "L² test of equal spectra", "the series have the same spectrum"
	return r, nil
}

// equalNull is the statistic of [EqualSpectra], with its null mean and variance.
//
// Heavy tails and bursts make the series' variances differ by chance. Each pair adds to
// Σuₖ the squared sum of dₜ = eᵢ² − eⱼ², times Σf²/T², as far as that exceeds
// what normal series have. Its mean and variance are taken over the signs of
// blocks of the dₜ, which keep a burst together.
func (p *panel) equalNull(u []float64, pilots []pilot) statistic {
	const blocks = minLength
	length, m, swings := float64(p.length), float64(len(pilots)), p.swings(pilots)
	var cumulant, squares, fourths float64
	for i, x := range swings.e {
		for _, y := range swings.e[:i] {
			xx, yy, xy := floats.Dot(x, x)/length, floats.Dot(y, y)/length, floats.Dot(x, y)/length
			var sum float64
			for b := range blocks {
				from, to := b*p.length/blocks, (b+1)*p.length/blocks
				d := floats.Dot(x[from:to], x[from:to]) - floats.Dot(y[from:to], y[from:to]) - float64(to-from)*(xx-yy)
				d *= d * blocks / (blocks - 1)
				sum, fourths = sum+d, fourths+d*d
			}
			squares += sum * sum
			cumulant += sum/length - 2*(xx*xx+yy*yy-2*xy*xy)
		}
	}
	// Σf² for a series of variance 1, from products across series, which their own swings leave alone.
	level := floats.Sum(p.terms(func(a, b []complex128) (sum float64) {
		var lower, upper float64
		for i, size := range p.sizes {
			x, y := vec.Power(a[i])/(size*size), vec.Power(b[i])/(size*size)
			sum, lower, upper = sum+x*lower+y*upper, lower+y, upper+x
		}
		return sum / (m * (m - 1))
	}))
	own, cross := swings.each()
	chance := level * max(cumulant, 0) / length / floats.Norm(u, 2)
	s := selfNormalized(u, level*(cumulant/length+(m-1)*own-2*cross))
	if squares > 0 {
		s.widening = 2 * chance * chance * (1 - fourths/squares) / (m - 1)
	}
	return s
}

func errNoNoise(cause string) error {
	return &spec.Error{Kind: spec.ErrConstant, Cause: cause + ", so there is no noise to judge a distance by",
		Cure: "check that the same series was not joined twice, and that each is data and not a formula"}
}

// published is D_n of (3.4) over the standard error from (3.7).
func (p *panel) published() (spec.Result, error) {
	if len(p.z) != 2 || p.spacing != 1 {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("the published test takes 2 series at a spacing of 1, and has %d at %d", len(p.z), p.spacing), Cure: "use the default form"}
	}
	terms := p.terms(func(a, b []complex128) float64 {
		return vec.Power(a[0])*vec.Power(b[0]) + vec.Power(a[1])*vec.Power(b[1]) - 2*vec.Power(a[0])*vec.Power(b[1])
	})
	own := func(k int) complex128 { return complex(vec.Power(p.dft[k][0]), 0) }
	cross := func(k int) complex128 { return p.dft[k][0] * cmplx.Conj(p.dft[k][1]) }
	var variance float64
	for k := 3; k < len(p.dft); k++ {
		variance += real(6*own(k)*own(k-1)*own(k-2)*own(k-3)-
			8*own(k)*own(k-1)*cross(k-2)*cmplx.Conj(cross(k-3))+
			2*cross(k)*cross(k-1)*cmplx.Conj(cross(k-2)*cross(k-3))) / float64(len(p.dft)-3)
	}
	if !(variance > 0) {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: "the published estimate of the variance is not positive for these series",
			Cure: "use the default form, whose variance always is"}
	}
	scale := math.Sqrt(float64(p.length)/2) / math.Sqrt(variance)
	z := scale * stat.Mean(terms, nil)
	floats.Scale(scale/float64(len(terms)), terms)
	r := p.jointResult(even(z, terms), p.pilots())
	r.Notes = append(r.Notes, "The statistic is the published one, which changes with the order of the series.")
	return r, nil
}

// crossDistance is the L² form of [Uncorrelated]: z = Σuₖ/√Σuₖ² with
//
//	uₖ = Σ over i<j of Re(Iᵢⱼ(λₖ)·conj Iᵢⱼ(λₖ₋₁))
func crossDistance(series [][]float64, opts Options) (spec.Result, error) {
	p, err := newPanel(series, 2, false, opts)
	if err != nil {
		return spec.Result{}, err
	}
	u := p.terms(func(a, b []complex128) (sum float64) {
		var earlier complex128
		for i := range a {
			product := a[i] * cmplx.Conj(b[i])
			sum += real(product * cmplx.Conj(earlier))
			earlier += product
		}
		return sum
	})
	var weight float64 // of all the pairs
	for i, size := range p.sizes {
		weight += size * size * floats.Dot(p.sizes[:i], p.sizes[:i])
	}
	if floats.Scale(1/weight, u); p.vanishes(u) {
		return spec.Result{}, errNoNoise("the series are strict cycles")
	}
	r := p.jointResult(selfNormalized(u, 0), p.pilots())
	r.Method, r.Null = "L² test of no correlation", "the series are uncorrelated with each other at every lag"
	if len(series) > 2 {
		r.Advice, r.Warnings = r.Advice.With(p.dominance()...)
	}
	return r, nil
}

// Separable tests whether f(λ) = Σ·g(λ) for one matrix and one function: the
// spectra have one shape, and the correlations are the same at every frequency,
// with no series leading another. On the standardized series it is
// z = Σuₖ/√Σuₖ² with
//
//	uₖ = tr(Eₖ·Eₖ₋₁),   Eₖ = Iₖ − Σ̂·gₖ,   gₖ = tr Iₖ/m
//
// where Σ̂ regresses each Iₖ on its neighbours' g. Fitting Σ̂ lowers z, a few large
// values or a changing variance move it, and the null distribution is shifted to
// match. The paper only sketches this test, so [Options.Published] changes nothing.
func Separable(series [][]float64, opts Options) (spec.Result, error) {
	p, err := newPanel(series, 2, true, opts)
	if err != nil {
		return spec.Result{}, err
	}
	g := func(a []complex128) float64 { return trace(a) / float64(len(a)) }
	products := p.terms(func(a, b []complex128) float64 { return g(a) * g(b) })
	if p.vanishes(products) {
		return spec.Result{}, errNoNoise("the series are strict cycles")
	}
	neighbours := func(k int) (weight float64) {
		if k >= p.spacing {
			weight += g(p.dft[k-p.spacing])
		}
		if k+p.spacing < len(p.dft) {
			weight += g(p.dft[k+p.spacing])
		}
		return weight
	}
	total := 2 * floats.Sum(products)
	sigma := p.weightedMean(neighbours, total)
	u := p.terms(func(a, b []complex128) float64 { return residualProduct(a, b, g(a), g(b), sigma) })
	if p.vanishes(u) {
		return spec.Result{}, errNoNoise("the series are identical up to scale and shift")
	}
	// An error Δ in Σ̂ takes tr Δ²·Σgₖgₖ₋₁ off the sum, and each Re Eₖ adds its share to tr Δ².
	var bias float64
	conjugate := make([]complex128, len(series))
	for k, a := range p.dft {
		for i, z := range a {
			conjugate[i] = cmplx.Conj(z)
		}
		realPart := (residualProduct(a, a, g(a), g(a), sigma) + residualProduct(a, conjugate, g(a), g(a), sigma)) / 2
		bias -= neighbours(k) * neighbours(k) * realPart / (2 * total)
	}
	pilots := p.pilots()
	swing := p.swings(pilots).separable(sigma)
	// The share of each term that is this mean is no part of its variance.
	spread := floats.Norm(floats.AddScaledTo(products, u, -swing, products), 2) / floats.Norm(u, 2)
	s := selfNormalized(u, bias+swing*total/2)
	s.widening = spread*spread - 1
	r := p.jointResult(s, pilots)
	r.Method, r.Null = "L² test of separability", "the spectra and cross-spectra are all multiples of one function"
	return r, nil
}
