package view

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Periodogram shows the spectra of a series, and names its peak.
func Periodogram(d series.Data, s series.Spectra, warnings []string) Page {
	figure := spectrumFigure(d, s)
	figure.Title, figure.Half = "", false
	peak := s.Periodogram.Frequencies[floats.MaxIdx(s.Periodogram.Density)]
	method := fmt.Sprintf("Density per radian, with %s; smoothing bandwidth %s radians.", words.Taper(s.Periodogram.Taper), words.Rounded(s.Smoothed.Bandwidth))
	if s.Smoothed.Lower != nil {
		method += " The band holds at each frequency on its own."
	}
	report := display.Report{
		Title: "Periodogram: " + d.Name, Verdict: "The periodogram is highest at " + frequencyInWords(d, peak) + ".",
		Figures: []display.Figure{figure}, Warnings: warnings, Notes: slices.Concat([]string{method}, series.Notes([]series.Data{d})),
	}
	if peak == s.Periodogram.Frequencies[0] {
		report.Verdict = "The periodogram is highest at the lowest frequency, which points to a trend or a slow drift and not to a cycle."
	}
	return Page{Report: report, about: []series.Data{d}, kind: "spectrum", result: s, sheet: spectrumSheet(d, s)}
}

func spectrumFigure(d series.Data, s series.Spectra) display.Figure {
	raw, smooth := s.Periodogram, s.Smoothed
	evidence := spec.Evidence{Title: "Spectrum of " + d.Name, Domain: spec.Frequency, Quantity: "spectral density", Log: true, Curves: []spec.Curve{
		{Name: "periodogram", Role: spec.Raw, X: raw.Frequencies, Y: raw.Density},
		{Name: s.Smoother, Role: spec.Observed, X: smooth.Frequencies, Y: smooth.Density, Lower: smooth.Lower, Upper: smooth.Upper},
	}}
	if smooth.Lower != nil {
		evidence.Curves[1].Name += ", " + words.Percent(smooth.Confidence) + " band"
	}
	for _, fit := range s.Fits {
		evidence.Curves = append(evidence.Curves, spec.Curve{Name: fit.Model, Role: spec.Observed, X: raw.Frequencies, Y: fit.Density})
	}
	figure := evidenceFigure(evidence, d)
	// A chance ordinate near zero would stretch the axis over decades that hold nothing else.
	if floor := floats.Min(smooth.Density) / 300; floats.Min(raw.Density) < floor {
		figure.Y.Min, figure.Y.Max = floor, 3*max(floats.Max(raw.Density), floats.Max(smooth.Density))
	}
	return figure
}

func spectrumSheet(d series.Data, s series.Spectra) export.Sheet {
	header := []string{"radians", "cycles per " + d.Unit(), "periodogram", s.Smoother, "lower", "upper"}
	columns := [][]float64{s.Periodogram.Density, s.Smoothed.Density, s.Smoothed.Lower, s.Smoothed.Upper}
	for _, fit := range s.Fits {
		header, columns = append(header, fit.Model), append(columns, fit.Density)
	}
	return export.Sheet{Header: header, Len: len(s.Periodogram.Density), Row: func(j int) []any {
		lambda := s.Periodogram.Frequencies[j]
		row := []any{lambda, d.Cycles(lambda)}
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
