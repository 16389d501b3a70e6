package cross

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/delay"
	"github.com/specnb/specnb/spec/internal/vec"
)

// estimate is the cross-spectrum of a prewhitened pair, moved together by a lag.
type estimate struct {
	names [2]string
	coupling.Estimate
	window      coupling.Window
	frequencies []float64
}

// recoloring is what turns the transfer function of the prewhitened series into that of the series themselves, at that distance from each frequency.
func (e estimate) recoloring(offset float64) []complex128 {
	frequencies := slices.Clone(e.frequencies)
	floats.AddConst(offset, frequencies)
	factors := e.X.Response(frequencies)
	for j, response := range e.Y.Response(frequencies) {
		factors[j] /= response
	}
	return factors
}

// blur is the relative error that recoloring may bring where it changes faster than a window can follow, as at a sharp peak.
func (e estimate) blur(factors []complex128) []float64 {
	ratios := make([]complex128, len(factors))
	var total float64
	for step := -4.0; step <= 4; step++ {
		bins := 0.4 * step
		weight := math.Exp(-1.5 * bins * bins) // nearly the spectral window of Hann's
		for j, near := range e.recoloring(2 * math.Pi * bins / float64(e.window.Length)) {
			ratios[j] += complex(weight, 0) * factors[j] / near
		}
		total += weight
	}
	blur := make([]float64, len(factors))
	for j, ratio := range ratios {
		blur[j] = cmplx.Abs(ratio/complex(total, 0) - 1)
	}
	return blur
}

// transfer returns the phase and the gain where the coherence is above the threshold, or nothing if it nowhere is.
// A phase is known only up to whole turns, and is given the one that lies nearest to the delay's.
func (e estimate) transfer(threshold float64, found delay.Result) []spec.Evidence {
	const degrees = 180 / math.Pi
	line := found.Phase
	add := func(c *spec.Curve, x, y, half float64) {
		c.X, c.Y, c.Lower, c.Upper = append(c.X, x), append(c.Y, y), append(c.Lower, y-half), append(c.Upper, y+half)
	}
	phase, gain := spec.Curve{Name: "phase, with 95% band", Role: spec.Observed}, spec.Curve{Name: "gain, with 95% band", Role: spec.Observed}
	factors := e.recoloring(0)
	blur := e.blur(factors)
	for j, factor := range factors {
		if lambda, coherence := e.frequencies[j], e.Coherence(j); coherence > threshold {
			size, angle := cmplx.Polar(factor * e.XY[j] / complex(e.XX[j], 0))
			// The transfer functions that would leave a coherence below the threshold fill a disc of this radius.
			// A band for each frequency on its own would miss often where luck alone lifted the coherence.
			relative := math.Sqrt(threshold/(1-threshold)*(1-coherence)/coherence) + blur[j]
			turn := 180.0 // a disc that holds 0 has every phase
			if relative < 1 {
				turn = degrees * math.Asin(relative)
			}
			off := math.Remainder(lambda*float64(e.Lag)-angle-line(lambda), 2*math.Pi)
			add(&phase, lambda, degrees*(line(lambda)+off), turn)
			add(&gain, lambda, size, size*relative)
			gain.Lower[len(gain.Lower)-1] = max(size*(1-relative), 0)
		}
	}
	if phase.X == nil {
		return nil
	}
	// Beyond the last coherent frequency the line would only dwarf the phase.
	last := slices.Index(e.frequencies, phase.X[len(phase.X)-1])
	steady := spec.Curve{Name: "the delay alone", Role: spec.Expected}
	steady.X = slices.Concat([]float64{0}, e.frequencies, []float64{math.Pi})[:last+3]
	if found.Vague(e.window) {
		steady.Name = "one of many delays that fit"
	} else if found.Gradual != 0 {
		steady.Name = "the delay and a gradual response"
	}
	steady.Y = vec.Map(steady.X, func(lambda float64) float64 { return degrees * line(lambda) })
	return []spec.Evidence{
		{Title: "Phase", Domain: spec.Frequency, Quantity: "lag of " + e.names[1] + " (degrees)", Curves: []spec.Curve{steady, phase}},
		{Title: "Gain", Domain: spec.Frequency, Quantity: e.names[1] + " per unit of " + e.names[0], Curves: []spec.Curve{gain}},
	}
}
