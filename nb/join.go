package nb

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/spec"
)

// Joined is several series side by side.
type Joined struct {
	load func() ([]data, error)
}

// Join sets series side by side, to draw them or to test them together.
func Join(series ...Series) Joined {
	series = slices.Clone(series)
	return Joined{func() ([]data, error) {
		all := make([]data, len(series))
		for i, s := range series {
			var err error
			if all[i], err = s.data(); err != nil {
				return nil, err
			}
		}
		return distinguish(all), nil
	}}
}

func (j Joined) data() ([]data, error) {
	if j.load == nil {
		return nil, unmade("set of series", "nb.Join")
	}
	all, err := j.load()
	if err != nil {
		return nil, err
	}
	if len(all) == 0 {
		return nil, mistake("no series were joined", "pass two or more to nb.Join")
	}
	for _, d := range all {
		if len(d.values) == 0 {
			return nil, fmt.Errorf("%s: %w", d.name, spec.Check(nil, 1))
		}
	}
	return all, nil
}

// ready returns the data if they can be analysed together.
func (j Joined) ready() ([]data, error) {
	all, err := j.data()
	if err != nil {
		return nil, err
	}
	for _, d := range all {
		if err := d.complete(); err != nil {
			return nil, err
		}
	}
	return all, sameSampling(all)
}

// At returns one of the series, counting from 0.
func (j Joined) At(i int) Series {
	return Series{func() (data, error) {
		all, err := j.data()
		if err != nil {
			return data{}, err
		}
		if i < 0 || i >= len(all) {
			return data{}, mistake(fmt.Sprintf("there is no series %d among %s", i, namesOf(all)), fmt.Sprintf("count from 0 to %d", len(all)-1))
		}
		return all[i], nil
	}}
}

// Each applies a step to every series, as in Each(nb.Series.Detrend).
func (j Joined) Each(step func(Series) Series) Joined {
	return Joined{func() ([]data, error) {
		if step == nil {
			return nil, mistake("the step passed to Each is nil", "pass a function such as nb.Series.Detrend")
		}
		all, err := j.data()
		if err != nil {
			return nil, err
		}
		series := make([]Series, len(all))
		for i, d := range all {
			series[i] = step(d.series())
		}
		return Join(series...).data()
	}}
}

// Log is [Series.Log] on every series.
func (j Joined) Log() Joined { return j.Each(Series.Log) }

// Diff is [Series.Diff] on every series.
func (j Joined) Diff() Joined { return j.Each(Series.Diff) }

// Show draws each series, and their smoothed spectra together.
func (j Joined) Show() { show(j) }

// String describes the series.
func (j Joined) String() string { return text(j) }

// Save writes the figures (.html, .png, .svg) or the times and values (.csv, .json).
func (j Joined) Save(path string) error { return save(j, path) }

func (j Joined) page() (page, error) {
	all, err := j.data()
	if err != nil {
		return page{}, err
	}
	var figures []display.Figure
	for i, d := range all {
		figure := seriesFigure(d)
		figure.Title, figure.Half, figure.Layers[0].Color, figure.Y.Label = d.name, len(all) > 1, seriesColor(i), "value"
		figures = append(figures, figure)
	}
	p := seriesPage(namesOf(all), all, figures)
	if spectra, err := spectraFigure(all); err != nil {
		p.report.Notes = append(p.report.Notes, "The spectra are not drawn: "+err.Error()+".")
	} else {
		p.report.Figures = append(p.report.Figures, spectra)
	}
	return p, nil
}

// spectraFigure draws the smoothed spectra of several series, with their bands if there are two at most.
func spectraFigure(all []data) (display.Figure, error) {
	evidence := spec.Evidence{Title: "Smoothed spectra", Domain: spec.Frequency, Quantity: "spectral density", Log: true}
	if err := sameSampling(all); err != nil {
		return display.Figure{}, err
	}
	for _, d := range all {
		if err := d.complete(); err != nil {
			return display.Figure{}, err
		}
		s, err := spec.Smooth(d.values, spec.SmoothOptions{Taper: d.taper})
		if err != nil {
			return display.Figure{}, err
		}
		curve := spec.Curve{Name: d.name, Role: spec.Observed, X: s.Frequencies, Y: s.Density}
		if len(all) <= 2 {
			curve.Lower, curve.Upper = s.Lower, s.Upper
		}
		evidence.Curves = append(evidence.Curves, curve)
	}
	figure := evidenceFigure(evidence, all[0])
	figure.Half = false
	return figure, nil
}
