package view

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/decide"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/change"
)

// Spectrogram shows the spectrum of a series over time.
func Spectrogram(d series.Data, s change.Spectra) Page {
	about := []series.Data{d}
	report := display.Report{
		Title: "Spectrogram: " + d.Name,
		Verdict: fmt.Sprintf("%s of %s each. Single cells vary much by chance; Changes() tests whether the spectrum is steady.",
			words.Counted(len(s.Centres), "window"), words.Duration(float64(s.Window)*d.Line.Step(), d.Unit())),
		Figures: []display.Figure{spectrogramFigure(d, s)}, Notes: slices.Concat([]string{spectrogramNote(d, s)}, series.Notes(about)),
	}
	rows := len(s.Frequencies)
	sheet := export.Sheet{Header: []string{"time", "radians", "cycles per " + d.Unit(), "density"}, Len: len(s.Centres) * rows, Row: func(i int) []any {
		row := []any{d.Line.Label(int(s.Centres[i/rows])), s.Frequencies[i%rows], d.Cycles(s.Frequencies[i%rows]), "NA"}
		if density := s.Density[i/rows]; density != nil {
			row[3] = density[i%rows]
		}
		return row
	}}
	warnings := d.Warnings.Union(d.Strays())
	return Page{Report: report, Warnings: warnings, about: about, kind: "spectrogram", result: s, sheet: sheet}
}

func spectrogramNote(d series.Data, s change.Spectra) string {
	return fmt.Sprintf("The spectrogram is the density per radian in Hann windows of %d values, %d apart, each less its mean.", s.Window, s.Hop) +
		words.OnlyIf(d.Complete() != nil, " A window that lacks many values is left blank. In one that lacks a few they have no weight, which raises its troughs.")
}

func spectrogramFigure(d series.Data, s change.Spectra) display.Figure {
	axis, x := timeAxis(d)
	axis.Min, axis.Max = x[0], x[len(x)-1]
	heat := &display.Heat{
		X: make([]float64, len(s.Centres)), Y: floats.ScaleTo(make([]float64, len(s.Frequencies)), d.Cycles(1), s.Frequencies),
		Values: s.Density, Z: display.Axis{Label: "spectral density", Scale: display.Log},
	}
	total := make([]float64, len(s.Frequencies))
	for i, centre := range s.Centres {
		if heat.X[i] = x[int(centre)]; s.Density[i] != nil {
			floats.Add(total, s.Density[i])
		}
	}
	frequency := display.Axis{Label: frequencyAxis(d).Label, Min: heat.Y[0] / 2, Max: heat.Y[len(heat.Y)-1]}
	if choice := d.LogFrequency; choice != nil && *choice || choice == nil && decide.Crowded(spec.Spectrum{Density: total}) {
		frequency.Scale, frequency.Min = display.Log, heat.Y[0]
	}
	return display.Figure{X: axis, Y: frequency, Heat: heat, Alt: fmt.Sprintf("Spectrogram of %s, %s: spectral density by colour, over time and frequency. On the whole it is highest at %s.",
		d.Name, d.Span(), frequencyInWords(d, s.Frequencies[floats.MaxIdx(total)]))}
}
