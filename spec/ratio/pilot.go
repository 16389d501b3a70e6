package ratio

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

const minLength = 16

// pilot is the estimate f̂ of the spectrum that replicates are drawn around.
// Its values are in units of the mean ordinate, so that their squares stay in range.
type pilot struct {
	periodogram spec.Spectrum
	inflation   float64 // γ of the taper
	bandwidth   float64
	prefilter   *model.Fit // nil in the published form

	unit               float64
	ordinates, density []float64
	atZero             float64 // f̂(0), or 0 in the published form
}

// newPilot smooths the log periodogram. Except in the published form, an
// autoregression first takes out the peaks, which any kernel would flatten.
func newPilot(x []float64, taper spec.Taper, opts Options) (p pilot, err error) {
	if err := spec.Check(x, minLength); err != nil {
		return p, err
	}
	if p.periodogram, err = spec.Periodogram(x, taper); err != nil {
		return p, err
	}
	n := len(p.periodogram.Density)
	p.inflation, p.unit = taper.Inflation(len(x)), floats.Sum(p.periodogram.Density)/float64(n)
	p.ordinates = floats.ScaleTo(make([]float64, n), 1/p.unit, p.periodogram.Density)

	shape := slices.Repeat([]float64{1}, n+1) // from frequency 0
	if !opts.Published {
		if p.prefilter, err = model.Estimate(x, model.AutoAR(model.AIC, -1), model.Options{Taper: taper}); err != nil {
			return p, err
		}
		if shape, err = p.prefilter.Density(append([]float64{0}, p.periodogram.Frequencies...)); err != nil {
			return p, err
		}
	}
	smooth, err := smoothLog(floats.DivTo(make([]float64, n), p.ordinates, shape[1:]), len(x), opts.Bandwidth)
	if err != nil {
		return p, err
	}
	if !opts.Published {
		p.atZero = shape[0] * smooth.density[0]
	}
	p.density, p.bandwidth = smooth.density, smooth.bandwidth
	floats.Mul(p.density, shape[1:])
	return p, nil
}

// trapezoid turns values at the Fourier frequencies into the terms of their
// integral, in place: only half the cell around π lies below it.
func (p pilot) trapezoid(values []float64) []float64 {
	if p.periodogram.Length%2 == 0 {
		values[len(values)-1] /= 2
	}
	return values
}

func (p pilot) note() string {
	if p.prefilter == nil {
		return "Basic intervals, from replicates drawn around the smoothed log periodogram."
	}
	return fmt.Sprintf("Studentised intervals, from replicates drawn around the smoothed log periodogram after prewhitening by %v.", p.prefilter.Model())
}

func (p pilot) evidence() spec.Evidence {
	frequencies := p.periodogram.Frequencies
	return spec.Evidence{Title: "What the replicates are drawn around", Domain: spec.Frequency, Quantity: "spectral density", Log: true, Curves: []spec.Curve{
		{Name: "periodogram", Role: spec.Raw, X: frequencies, Y: p.periodogram.Density},
		{Name: "estimated spectrum", Role: spec.Observed, X: frequencies, Y: floats.ScaleTo(make([]float64, len(frequencies)), p.unit, p.density)},
	}}
}
