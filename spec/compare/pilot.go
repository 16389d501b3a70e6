package compare

import (
	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cumulative"
	"github.com/specnb/specnb/spec/internal/smooth"
	"github.com/specnb/specnb/spec/model"
)

// pilot estimates one series' spectrum for the bootstrap to draw around. An
// autoregression takes the peaks, which a kernel would flatten, and the kernel
// smooths what is left (§6.3).
type pilot struct {
	periodogram spec.Spectrum
	prefilter   *model.Fit
	correction  []float64 // the smoothed periodogram over the prefilter's spectrum
	density     []float64
	residuals   []float64 // of the prefilter
}

func newPilot(x []float64, taper spec.Taper, bandwidth float64) (p pilot, err error) {
	if err := spec.CheckBandwidth(bandwidth, len(x), 1); err != nil {
		return p, err
	}
	if p.periodogram, err = spec.Periodogram(x, taper); err != nil {
		return p, err
	}
	if p.prefilter, err = model.Estimate(x, model.AutoAR(model.BIC, -1), model.Options{Taper: taper}); err != nil {
		return p, err
	}
	// An autoregression always has residuals and a density.
	frequencies := p.periodogram.Frequencies
	p.residuals, _ = p.prefilter.Residuals()
	p.density, _ = p.prefilter.Density(frequencies)
	left := floats.DivTo(make([]float64, len(frequencies)), p.periodogram.Density, p.density)
	p.correction = smooth.Mean(left, bandwidth/frequencies[0])
	floats.Mul(p.density, p.correction)
	return p, nil
}

// at returns the estimate at other frequencies.
func (p pilot) at(frequencies []float64) []float64 {
	density, _ := p.prefilter.Density(frequencies)
	for j, lambda := range frequencies {
		density[j] *= cumulative.Interpolate(p.periodogram.Frequencies, p.correction, lambda)
	}
	return density
}

// variance is the integral of the estimate over (−π, π).
func (p pilot) variance() float64 { return 2 * p.periodogram.Frequencies[0] * floats.Sum(p.density) }
