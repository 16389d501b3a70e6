package series

import (
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Smoother is a way to estimate the spectrum. The zero value is the kernel average.
type Smoother struct {
	Name   string
	Smooth func([]float64, spec.SmoothOptions) (spec.Spectrum, error)
}

// Spectra are the estimates of the spectrum of one series. It is also their JSON form.
type Spectra struct {
	Periodogram spec.Spectrum
	Smoother    string
	Smoothed    spec.Spectrum
	Fits        []fittedSpectrum `json:",omitempty"`
}

type fittedSpectrum struct {
	Model   string
	Density []float64
}

// Spectra returns the periodogram and the smoothed spectrum. A bandwidth of 0 asks for the smoother's default.
func (d Data) Spectra(smoother Smoother, bandwidth float64) (s Spectra, err error) {
	if smoother.Smooth == nil {
		smoother = Smoother{"smoothed", spec.Smooth}
	}
	s.Smoother = smoother.Name
	if s.Smoothed, err = smoother.Smooth(d.Values, spec.SmoothOptions{Taper: d.Taper, Bandwidth: bandwidth}); err != nil {
		return s, err
	}
	s.Periodogram, err = spec.Periodogram(d.Values, d.Taper)
	return s, err
}

// Add adds the spectrum of a fit, at the frequencies of the periodogram.
func (s *Spectra) Add(fit *model.Fit) error {
	density, err := fit.Density(s.Periodogram.Frequencies)
	if err != nil {
		return err
	}
	s.Fits = append(s.Fits, fittedSpectrum{fit.Model().String(), density})
	return nil
}
