package cross

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/smooth"
)

const (
	fineness = 16   // the delays that are tried from one whole one to the next
	finest   = 1e-3 // the least half-width of the interval, which an exact copy would shrink to nothing
)

// delay fits a straight line to the phase by likelihood (Knapp and Carter 1976).
//
// The second series may be a late copy of the first, and then their own phase is
// straight. Or it may respond gradually after a dead time; prewhitening takes such a
// response out, and then the phase of the prewhitened series is straight. The
// better fit gives the delay. The interval spans every delay, of either kind and sign, that fits nearly as well.
func (e estimate) delay() (delay spec.Estimate, opposite bool) {
	e.Cross = e.Noise // a cycle fits many delays, and would outweigh the rest
	weights := e.weights()
	fits := [2]lineFit{e.lineFit(weights, e.recoloring(0)), e.lineFit(weights, nil)}
	best := fits[0]
	if fits[1].height > best.height+best.drop {
		best = fits[1]
	}
	top := max(fits[0].height, fits[1].height)
	delay = spec.Estimate{Name: "delay", Value: best.delay, StdErr: best.stdErr, Lower: best.delay - finest, Upper: best.delay + finest, Confidence: 1 - spec.Level}
	include := func(d float64) { delay.Lower, delay.Upper = min(delay.Lower, d), max(delay.Upper, d) }
	for _, f := range fits {
		if room := f.height - (top - best.drop); room > 0 {
			include(f.delay - math.Sqrt(2*room/f.curvature))
			include(f.delay + math.Sqrt(2*room/f.curvature))
		}
		for k, height := range f.heights {
			if math.Abs(height) > top-best.drop {
				include(f.at(k))
			}
		}
	}
	reach := float64(e.window.Length) / 2 // a window cannot see further
	delay.Lower, delay.Upper = float64(e.Lag)+max(delay.Lower, -reach), float64(e.Lag)+min(delay.Upper, reach)
	delay.Value += float64(e.Lag)
	return delay, best.sign < 0
}

// weights are 2L·g/(1 − g²) for each independent frequency, where g² is the true
// coherence. For that the estimate is smoothed, and loses what chance adds to it.
func (e estimate) weights() []float64 {
	weights := smooth.Mean(e.Coherences(), 2*e.window.Spread())
	for j, c := range weights {
		c = min(max((c*e.Segments-1)/(e.Segments-1), 0.01/e.Segments), 0.999)
		weights[j] = 2 * e.Segments * math.Sqrt(c) / (1 - c) / e.window.Spread()
	}
	return weights
}

// lineFit is the log likelihood Σ w·Re(γ·exp(iλd)) of a delay d, for the complex coherence γ.
type lineFit struct {
	heights []float64 // on a circular grid of delays

	// At the peak:
	delay, sign, height, curvature, stdErr float64
	drop                                   float64 // how far below it the interval ends
}

// at is the delay at a place of the grid.
func (f lineFit) at(k int) float64 {
	return math.Remainder(float64(k), float64(len(f.heights))) / fineness
}

// lineFit fits the phase, turned by that of the factors if there are any.
func (e estimate) lineFit(weights []float64, factors []complex128) (f lineFit) {
	n := fineness * e.window.Padded
	terms := make([]complex128, n/2+1)
	for j, w := range weights {
		angle := cmplx.Phase(e.XY[j])
		if factors != nil {
			angle += cmplx.Phase(factors[j])
		}
		terms[j+1] = cmplx.Rect(w*math.Sqrt(e.Coherence(j)), angle)
	}
	f.heights = fft.InverseReal(terms, n)
	for k := range f.heights {
		if math.Abs(f.at(k)) > float64(e.window.Length)/2 {
			f.heights[k] = 0
		}
		if f.heights[k] *= float64(n) / 2; math.Abs(f.heights[k]) > f.height {
			f.delay, f.sign, f.height = f.at(k), math.Copysign(1, f.heights[k]), math.Abs(f.heights[k])
		}
	}
	// The variance of the slope is what the coherence leads one to expect, or what the scatter about the line shows if that is more.
	var expected, scatter float64
	for step := range 3 {
		var slope float64
		f.height, f.curvature, expected, scatter = 0, 0, 0, 0
		for j, lambda := range e.frequencies {
			term := terms[j+1] * cmplx.Rect(f.sign, lambda*f.delay)
			f.height, slope, f.curvature = f.height+real(term), slope-lambda*imag(term), f.curvature+lambda*lambda*real(term)
			expected += math.Pow(lambda*weights[j], 2) * (1 - e.Coherence(j)) / (2 * (e.Segments - 1))
			scatter += math.Pow(lambda*imag(term), 2)
		}
		if f.curvature = max(f.curvature, 1e-9); step < 2 {
			f.delay += min(max(slope/f.curvature, -0.5/fineness), 0.5/fineness)
		}
	}
	variance := e.window.Spread() * max(expected, scatter, 1e-12)
	f.stdErr = math.Sqrt(variance) / f.curvature
	f.drop = math.Pow(distuv.UnitNormal.Quantile(1-spec.Level/2), 2) / 2 * variance / f.curvature
	return f
}
