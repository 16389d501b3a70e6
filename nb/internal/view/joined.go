package view

import (
	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/spec"
)

// Joined shows each series over time, and their spectra together.
func Joined(all []series.Data) Page {
	var figures []display.Figure
	for i, d := range all {
		figure := seriesFigure(d)
		figure.Title, figure.Half, figure.Layers[0].Color, figure.Y.Label = d.Name, len(all) > 1, seriesColor(i), "value"
		if alone := &figure.Layers[min(1, len(figure.Layers)-1)]; alone.Kind == display.Points {
			alone.Color = seriesColor(i)
		}
		figures = append(figures, figure)
	}
	p := seriesPage(series.Names(all), all, figures)
	if spectra, err := joinedSpectraFigure(all); err != nil {
		p.Report.Notes = append(p.Report.Notes, "The spectra are not drawn: "+err.Error()+".")
	} else {
		p.Report.Figures = append(p.Report.Figures, spectra)
	}
	return p
}

// joinedSpectraFigure draws the smoothed spectra of several series, with their bands if there are two at most.
func joinedSpectraFigure(all []series.Data) (display.Figure, error) {
	evidence := spec.Evidence{Title: "Smoothed spectra", Domain: spec.Frequency, Quantity: "spectral density", Log: true}
	if err := series.SameSampling(all); err != nil {
		return display.Figure{}, err
	}
	for _, d := range all {
		if err := d.Complete(); err != nil {
			return display.Figure{}, err
		}
		s, err := spec.Smooth(d.Values, spec.SmoothOptions{Taper: d.Taper})
		if err != nil {
			return display.Figure{}, err
		}
		curve := spec.Curve{Name: d.Name, Role: spec.Observed, X: s.Frequencies, Y: s.Density}
		if len(all) <= 2 {
			curve.Lower, curve.Upper = s.Lower, s.Upper
		}
		evidence.Curves = append(evidence.Curves, curve)
	}
	figure := evidenceFigure(evidence, all[0])
	figure.Half = false
	return figure, nil
}
