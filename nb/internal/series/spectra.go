package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
	if err == nil || slices.ContainsFunc(d.Values, func(v float64) bool { return math.IsInf(v, 0) }) {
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
	return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%s needs a complete, evenly spaced series, and %s has gaps or uneven times", setting, d.Name),
		Cure: "leave that out for the least-squares spectrum, or first interpolate with FillGaps() or keep a whole stretch with Between"}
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
	s.Narrowed = smoother.Smooth == nil && bandwidth == 0 && Crowded(s.Periodogram)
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

// Crowded reports whether the features of a periodogram would sit at the left edge
// of an even axis: whether its first twenty-fifth, some 15 to 30 pixels, holds half
// of the variance or a peak, among ten ordinates or more.
func Crowded(s spec.Spectrum) bool {
	first := s.Density[:len(s.Density)/25]
	if len(first) < 10 {
		return false
	}
	n, sum := float64(len(first)), floats.Sum(first)
	// The greatest of n ordinates of level noise is over log n + 5 times their mean once in 150 times.
	return sum > floats.Sum(s.Density)/2 || floats.Max(first) > (math.Log(n)+5)*sum/n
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
