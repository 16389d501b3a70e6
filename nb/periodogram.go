package nb

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
)

// Periodogram is the periodogram of a series, with a smoothed spectrum over it.
type Periodogram struct {
	series    Series
	bandwidth float64
	smoother  series.Smoother
	models    []Model
	err       error
}

// Periodogram shows how the variance of the series is spread over frequency.
func (s Series) Periodogram() Periodogram { return Periodogram{series: s} }

// Bandwidth sets the half-width of the smoothing kernel, in radians. By default the data choose it.
func (p Periodogram) Bandwidth(radians float64) Periodogram {
	p.bandwidth, p.err = radians, cmp.Or(p.err, positive(radians, "bandwidth"))
	return p
}

// With fits models to the series and draws their spectra too.
func (p Periodogram) With(models ...Model) Periodogram {
	p.models = slices.Concat(p.models, models)
	return p
}

func (p Periodogram) data() (series.Data, error) {
	d, err := p.series.ready()
	return d, cmp.Or(err, p.err)
}

// Result returns the periodogram, at frequencies in radians per observation.
func (p Periodogram) Result() (spec.Spectrum, error) {
	d, err := p.data()
	if err != nil {
		return spec.Spectrum{}, err
	}
	return spec.Periodogram(d.Values, d.Taper)
}

// Smoothed returns the smoothed spectrum.
func (p Periodogram) Smoothed() (spec.Spectrum, error) {
	d, err := p.data()
	if err != nil {
		return spec.Spectrum{}, err
	}
	spectra, err := d.Spectra(p.smoother, p.bandwidth)
	return spectra.Smoothed, err
}

// Show draws the periodogram, the smoothed spectrum and any fitted ones.
func (p Periodogram) Show() { show(p) }

// String names the spectrum's peak.
func (p Periodogram) String() string { return text(p) }

// Save writes the figure (.html, .png, .svg) or the spectra (.csv, .json).
func (p Periodogram) Save(path string) error { return save(p, path) }

func (p Periodogram) page() (view.Page, error) {
	d, err := p.data()
	if err != nil {
		return view.Page{}, err
	}
	spectra, err := d.Spectra(p.smoother, p.bandwidth)
	if err != nil {
		return view.Page{}, err
	}
	warnings := slices.Clone(d.Doubts())
	for _, m := range p.models {
		fit, err := fitTo(d, m)
		if err == nil && len(fit.Series()) != len(d.Values) {
			err = mistake(fmt.Sprintf("%v has the spectrum of the differenced series, not of this one", fit.Model()), "show the fit itself, which draws that")
		}
		if err != nil {
			return view.Page{}, err
		}
		if err := spectra.Add(fit); err != nil {
			return view.Page{}, err
		}
		warnings = append(warnings, fit.Warnings()...)
	}
	return view.Periodogram(d, spectra, warnings), nil
}
