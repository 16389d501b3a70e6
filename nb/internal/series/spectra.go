package series

import (
	"cmp"
	"fmt"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/decide"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Smoother is a way to estimate the spectrum. The zero value is the kernel average.
type Smoother struct {
	Name   string
	Smooth func([]float64, spec.SmoothOptions) (spec.Spectrum, error)
	FTest  bool // whether Thomson's test goes with it
}

// Spectra are the estimates of the spectrum of one series. It is also their JSON form.
type Spectra struct {
	Periodogram spec.Spectrum
	Smoother    string
	Smoothed    spec.Spectrum
	Fits        []fittedSpectrum `json:",omitempty"`

	LeastSquares bool         `json:",omitempty"` // whether the series has gaps or uneven times
	Narrowed     bool         `json:",omitempty"` // whether the kernel narrows towards frequency 0
	FTest        *spec.Result `json:",omitempty"`
}

type fittedSpectrum struct {
	Model   string
	Density []float64
}

// Periodogram returns the periodogram, which is by least squares if the series has gaps or uneven times.
func (d Data) Periodogram() (spec.Spectrum, error) {
	positions, err := d.scattered()
	if err != nil {
		return spec.Spectrum{}, err
	}
	return d.periodogramAt(positions)
}

func (d Data) periodogramAt(positions []float64) (spec.Spectrum, error) {
	if positions != nil {
		return spec.LombScargle(positions, d.Values)
	}
	return spec.Periodogram(d.Values, d.Taper)
}

// scattered returns the positions of a series with gaps or uneven times, and nil
// for a complete one. It refuses an infinite value and a repeated time.
func (d Data) scattered() ([]float64, error) {
	err := d.Complete()
	if err == nil || d.infinite() {
		return nil, err
	}
	positions := d.Line.Positions()
	for i := 1; i < len(positions); i++ {
		if positions[i] == positions[i-1] {
			return nil, cmp.Or(d.Line.Regularity(), err)
		}
	}
	return positions, nil
}

// CompleteFor is [Data.Complete] for a setting of the periodogram, which itself takes gaps.
func (d Data) CompleteFor(setting string) error {
	positions, err := d.scattered()
	if positions == nil {
		return err
	}
	return spec.Refuse(spec.ErrArgument, fmt.Sprintf("%s needs a complete, evenly spaced series, and %s has gaps or uneven times", setting, d.Name),
		advice.Say("leave that out for the least-squares spectrum, or first interpolate with %v or keep a whole stretch with %v", advice.FillGaps.With(), d.Line.Cutter()))
}

// Spectra returns the periodogram and the smoothed spectrum. A bandwidth of 0 asks for the smoother's default.
func (d Data) Spectra(smoother Smoother, bandwidth float64) (s Spectra, err error) {
	positions, err := d.scattered()
	if err != nil {
		return s, err
	}
	if s.Periodogram, err = d.periodogramAt(positions); err != nil {
		return s, err
	}
	s.Smoother, s.LeastSquares = cmp.Or(smoother.Name, "smoothed"), positions != nil
	s.Narrowed = smoother.Smooth == nil && bandwidth == 0 && decide.Crowded(s.Periodogram)
	switch opts := (spec.SmoothOptions{Taper: d.Taper, Bandwidth: bandwidth, Narrow: s.Narrowed}); {
	case smoother.Smooth != nil && s.LeastSquares:
		err = d.CompleteFor("the " + smoother.Name + " estimate")
	case smoother.Smooth != nil:
		s.Smoothed, err = smoother.Smooth(d.Values, opts)
	case s.LeastSquares:
		s.Smoothed, err = spec.SmoothLombScargle(positions, d.Values, opts)
	default:
		s.Smoothed, err = spec.Smooth(d.Values, opts)
	}
	return s, err
}

// Add adds the spectrum of a fit, at the frequencies of the smoothed one.
func (s *Spectra) Add(fit *model.Fit) error {
	density, err := fit.Density(s.Smoothed.Frequencies)
	if err != nil {
		return err
	}
	s.Fits = append(s.Fits, fittedSpectrum{fit.Model().String(), density})
	return nil
}
