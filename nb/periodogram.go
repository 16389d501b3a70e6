package nb

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Periodogram is the periodogram of a series, with a smoothed spectrum over it.
type Periodogram struct {
	series    Series
	bandwidth float64
	smoother  smoother
	models    []Model
	err       error
}

// smoother is a way to estimate the spectrum. The zero value is the kernel average.
type smoother struct {
	name   string
	smooth func(d data, bandwidth float64) (spec.Spectrum, error) // a bandwidth of 0 asks for its default
}

var kernelSmoother = smoother{"smoothed", func(d data, bandwidth float64) (spec.Spectrum, error) {
	return spec.Smooth(d.values, spec.SmoothOptions{Taper: d.taper, Bandwidth: bandwidth})
}}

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

func (p Periodogram) data() (data, error) {
	d, err := p.series.ready()
	return d, cmp.Or(err, p.err)
}

// Result returns the periodogram, at frequencies in radians per observation.
func (p Periodogram) Result() (spec.Spectrum, error) {
	d, err := p.data()
	if err != nil {
		return spec.Spectrum{}, err
	}
	return spec.Periodogram(d.values, d.taper)
}

// Smoothed returns the smoothed spectrum.
func (p Periodogram) Smoothed() (spec.Spectrum, error) {
	d, err := p.data()
	if err != nil {
		return spec.Spectrum{}, err
	}
	view, err := p.view(d)
	return view.Smoothed, err
}

// Show draws the periodogram, the smoothed spectrum and any fitted ones.
func (p Periodogram) Show() { show(p) }

// String names the spectrum's peak.
func (p Periodogram) String() string { return text(p) }

// Save writes the figure (.html, .png, .svg) or the spectra (.csv, .json).
func (p Periodogram) Save(path string) error { return save(p, path) }

// spectrumView is the spectra that a figure shows. It is also their JSON form.
type spectrumView struct {
	Periodogram spec.Spectrum
	Smoother    string
	Smoothed    spec.Spectrum
	Fits        []fittedSpectrum `json:",omitempty"`
}

type fittedSpectrum struct {
	Model   string
	Density []float64
}

func (p Periodogram) view(d data) (view spectrumView, err error) {
	smoother := p.smoother
	if smoother.smooth == nil {
		smoother = kernelSmoother
	}
	view.Smoother = smoother.name
	if view.Smoothed, err = smoother.smooth(d, p.bandwidth); err != nil {
		return view, err
	}
	view.Periodogram, err = spec.Periodogram(d.values, d.taper)
	return view, err
}

func (v *spectrumView) add(fit *model.Fit) error {
	density, err := fit.Density(v.Periodogram.Frequencies)
	if err != nil {
		return err
	}
	v.Fits = append(v.Fits, fittedSpectrum{fit.Model().String(), density})
	return nil
}

func (v spectrumView) figure(d data) display.Figure {
	raw, smooth := v.Periodogram, v.Smoothed
	evidence := spec.Evidence{Title: "Spectrum of " + d.name, Domain: spec.Frequency, Quantity: "spectral density", Log: true, Curves: []spec.Curve{
		{Name: "periodogram", Role: spec.Raw, X: raw.Frequencies, Y: raw.Density},
		{Name: v.Smoother, Role: spec.Observed, X: smooth.Frequencies, Y: smooth.Density, Lower: smooth.Lower, Upper: smooth.Upper},
	}}
	if smooth.Lower != nil {
		evidence.Curves[1].Name += ", " + percent(smooth.Confidence) + " band"
	}
	for _, fit := range v.Fits {
		evidence.Curves = append(evidence.Curves, spec.Curve{Name: fit.Model, Role: spec.Observed, X: raw.Frequencies, Y: fit.Density})
	}
	figure := evidenceFigure(evidence, d)
	// A chance ordinate near zero would stretch the axis over decades that hold nothing else.
	if floor := floats.Min(smooth.Density) / 300; floats.Min(raw.Density) < floor {
		figure.Y.Min, figure.Y.Max = floor, 3*max(floats.Max(raw.Density), floats.Max(smooth.Density))
	}
	return figure
}

func (v spectrumView) sheet(d data) export.Sheet {
	header := []string{"radians", "cycles per " + d.unit(), "periodogram", v.Smoother, "lower", "upper"}
	columns := [][]float64{v.Periodogram.Density, v.Smoothed.Density, v.Smoothed.Lower, v.Smoothed.Upper}
	for _, fit := range v.Fits {
		header, columns = append(header, fit.Model), append(columns, fit.Density)
	}
	return export.Sheet{Header: header, Len: len(v.Periodogram.Density), Row: func(j int) []any {
		lambda := v.Periodogram.Frequencies[j]
		row := []any{lambda, d.cycles(lambda)}
		for _, column := range columns {
			if j < len(column) {
				row = append(row, column[j])
			} else {
				row = append(row, "")
			}
		}
		return row
	}}
}

func (p Periodogram) page() (page, error) {
	d, err := p.data()
	if err != nil {
		return page{}, err
	}
	view, err := p.view(d)
	if err != nil {
		return page{}, err
	}
	warnings := slices.Clone(d.warnings)
	for _, m := range p.models {
		fit, err := d.fit(m)
		if err != nil {
			return page{}, err
		}
		if err := view.add(fit); err != nil {
			return page{}, err
		}
		warnings = append(warnings, fit.Warnings()...)
	}
	figure := view.figure(d)
	figure.Title, figure.Half = "", false
	peak := view.Periodogram.Frequencies[floats.MaxIdx(view.Periodogram.Density)]
	method := fmt.Sprintf("Density per radian, with %s; smoothing bandwidth %s radians.", taperNote(view.Periodogram.Taper), rounded(view.Smoothed.Bandwidth))
	if view.Smoothed.Lower != nil {
		method += " The band holds at each frequency on its own."
	}
	report := display.Report{
		Title: "Periodogram: " + d.name, Verdict: "The periodogram is highest at " + d.frequencyInWords(peak) + ".",
		Figures: []display.Figure{figure}, Warnings: warnings, Notes: slices.Concat([]string{method}, notesOf([]data{d})),
	}
	if peak == view.Periodogram.Frequencies[0] {
		report.Verdict = "The periodogram is highest at the lowest frequency, which points to a trend or a slow drift and not to a cycle."
	}
	return page{report: report, about: []data{d}, kind: "spectrum", result: view, sheet: view.sheet(d)}, nil
}
