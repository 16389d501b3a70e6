package l2

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// mostIntervalSeries bounds the interval's work, which is cubic in the number of series.
const mostIntervalSeries = 12

// WhiteNoise tests whether the spectral density matrix is constant: no series is
// correlated with its own past or with another's. It is equation (2.11):
//
//	z = √(T/2)·(mean tr(Iₖ·Iₖ₋₁) / tr(Σ̂²) − 1),   Σ̂ = mean Re Iₖ
//
// The result's estimate is the distance M² = ∫ tr (f − Σ)² from −π to π, with an
// interval after Theorem 2.1 and (5.2) for up to 12 series. Many series lower
// z, and a few large values or a changing variance move and spread it. The null
// distribution is made to match. Strict cycles take z far below it, and that rejects too.
//
// With [Options.Published] the null distribution allows only for the number of series, and only a large z rejects.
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
	if !opts.Published {
		swings := p.swings(pilots)
		narrowing := 1 + s.bias/root // since z is divided by that tr Σ̂²
		s.bias += root * swings.excess(swings.pooled()) / flat
		s.widening = narrowing*narrowing*swings.whiteVariance() - 1
	}
	r := p.result(s, pilots, advice.Try("%v on each series allows for that.", advice.RobustPortmanteau.With()))
	if !opts.Published {
		rejectCycles(&r)
	}
	r.Method, r.Null = "L² white-noise test", "the series is white noise"
	if m > 1 {
		r.Null = "the series are jointly white noise"
	}
	r.Advice, r.Warnings = r.Advice.With(append(p.dominance(), p.spike(r)...)...)

	e := spec.Estimate{Name: "distance M²", Value: distance}
	if m <= mostIntervalSeries && p.spacing == 1 {
		// A short series leaves the standard error in doubt only where the spectrum is far from flat.
		if e = p.interval(e, pilots, flat, confidence); p.length < shortSeries && r.Rejected() {
			r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Short,
				"With fewer than %d values the interval for M² may be too narrow; the p-value is not affected.", shortSeries).
				Offer(advice.Try("%v gives intervals that say more.", advice.BootstrapACF.With(5))))
		}
	} else {
		r.Notes = append(r.Notes, fmt.Sprintf("M² has an interval only at a spacing of 1, and for up to %d series.", mostIntervalSeries))
	}
	unit := math.Pow(p.unit, 4) / (2 * math.Pi)
	e.Value, e.StdErr, e.Lower, e.Upper = unit*e.Value, unit*e.StdErr, unit*e.Lower, unit*e.Upper
	r.Estimates = []spec.Estimate{e}
	return r, nil
}

// rejectCycles lets a z far below its null distribution reject. An ordinate that
// stands alone raises Σ̂ and has no neighbour to be multiplied by. The lower tail
// gets a thousandth of the level.
func rejectCycles(r *spec.Result) {
	below := 1000 * distuv.UnitNormal.CDF((r.Statistic-r.Reference.Shift)/r.Reference.Scale)
	if r.PValue = max(min(r.PValue, below), math.SmallestNonzeroFloat64); below <= spec.Level {
		r.Notes = append(r.Notes, "The test rejects because z is far too low for white noise. Strict cycles do that, and M² does not measure them.")
	}
}

// interval gives the distance its standard error and interval.
//
// The standard error is nearly proportional to M² + ∫tr Σ²/5 (exactly so, to
// first order, near white noise), so the log of that sum has a steady variance
// and is far less skewed than the estimate. The interval is made on that scale.
func (p *panel) interval(e spec.Estimate, pilots []pilot, flat, confidence float64) spec.Estimate {
	distance, level, variance := p.plugIn(pilots)
	variance = max(variance+4*p.kurtosis(pilots)*distance*distance/float64(p.length), variance/4)
	spread := math.Sqrt(variance) / (distance + level/5)
	z, offset := distuv.UnitNormal.Quantile((1+confidence)/2), flat/5
	e.StdErr, e.Confidence = math.Sqrt(variance), confidence
	middle := (e.Value + offset) * math.Exp(spread*spread/2)
	e.Lower = max(middle*math.Exp(-z*spread)-offset, 0)
	// Near −offset the log scale would shrink the interval below its width for white noise.
	e.Upper = max(middle*math.Exp(z*spread)-offset, e.Value+z*flat/math.Sqrt(float64(len(p.dft))), 0)
	return e
}

// plugIn returns the distance, tr Σ², and the variance of the estimated distance
// for normal series, all under a smooth estimate of f. Theorem 2.1 comes to
//
//	n·variance = mean of 4·tr(G·f·G·f) + (tr f²)²,   G = f − Σ
func (p *panel) plugIn(pilots []pilot) (distance, level, variance float64) {
	m, n := len(pilots), float64(len(p.dft))
	sigma := make([]float64, m*m)
	p.smooth(pilots, func(f []complex128) {
		for i, v := range f {
			sigma[i] += real(v) / n
		}
	})
	g, gf := make([]complex128, m*m), make([]complex128, m*m)
	p.smooth(pilots, func(f []complex128) {
		for i, v := range f {
			g[i] = v - complex(sigma[i], 0)
		}
		for i := range m {
			for j := range m {
				// f is Hermitian, so its column j is the conjugate of its row j.
				gf[i*m+j] = cmplxs.Dot(f[j*m:(j+1)*m], g[i*m:(i+1)*m])
			}
		}
		var linear float64
		for i := range m {
			for j := range m {
				linear += real(gf[i*m+j] * gf[j*m+i])
			}
		}
		distance += trace(g) / n
		variance += (4*linear + trace(f)*trace(f)) / (n * n)
	})
	return distance, floats.Dot(sigma, sigma), variance
}

// smooth visits an estimate of f at each frequency in turn. Each series is
// whitened by its pilot, the periodogram matrix is averaged over blocks of
// about n^(3/4) frequencies, and the colour is put back.
func (p *panel) smooth(pilots []pilot, visit func(f []complex128)) {
	m, n := len(pilots), len(p.dft)
	blocks := max(1, int(math.Pow(float64(n), 0.25)))
	mean, f := make([]complex128, m*m), make([]complex128, m*m)
	filters := make([]complex128, (n/blocks+1)*m)
	for b := range blocks {
		from, to := b*n/blocks, (b+1)*n/blocks
		clear(mean)
		for k := from; k < to; k++ {
			z, h := poly.Unit(2*math.Pi*float64(k+1)/float64(p.length)), filters[(k-from)*m:]
			for i, fit := range pilots {
				h[i] = poly.At(fit.ar, poly.AR, z)
			}
			for i := range mean {
				mean[i] += scaled(h[i/m]*p.dft[k][i/m]*cmplx.Conj(h[i%m]*p.dft[k][i%m]), 1/float64(to-from))
			}
		}
		for h := range slices.Chunk(filters[:(to-from)*m], m) {
			for i, v := range mean {
				f[i] = v / (h[i/m] * cmplx.Conj(h[i%m]))
			}
			visit(f)
		}
	}
}

// kurtosis is q of (5.2): for one series, the excess kurtosis of the innovations e.
// For several it is the excess of var(e'Σe) over its value for normal
// innovations, over (tr Σ²)², which is exact where the spectra have one shape.
func (p *panel) kurtosis(pilots []pilot) float64 {
	m := len(pilots)
	sigma, form := make([]float64, m*m), make([]float64, p.length)
	for i := range sigma {
		x, y, size := pilots[i/m].residuals, pilots[i%m].residuals, p.sizes[i/m]*p.sizes[i%m]
		sigma[i] = size * floats.Dot(x, y) / float64(p.length)
		for t := range form {
			form[t] += sigma[i] * size * x[t] * y[t]
		}
	}
	var normal float64
	for i := range sigma {
		entry := floats.Dot(sigma[i/m*m:][:m], sigma[i%m*m:][:m])
		normal += 2 * entry * entry
	}
	return (stat.Variance(form, nil) - normal) / math.Pow(floats.Dot(sigma, sigma), 2)
}
