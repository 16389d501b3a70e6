package nb

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Fit is a model fitted to a series.
type Fit struct {
	series Series
	model  Model
}

// Fit fits a model to the series.
func (s Series) Fit(m Model) Fit { return Fit{s, m} }

func (f Fit) estimate() (data, *model.Fit, error) {
	d, err := f.series.ready()
	if err != nil {
		return d, nil, err
	}
	fit, err := d.fit(f.model)
	return d, fit, err
}

func (d data) fit(m Model) (*model.Fit, error) {
	if m == nil {
		return nil, mistake("the model is nil", "pass one such as nb.AR(2) or nb.AutoAR()")
	}
	resolved, err := m.resolve()
	if err != nil {
		return nil, err
	}
	return model.Estimate(d.values, resolved, model.Options{Taper: d.taper})
}

// Residuals returns the one-step prediction errors. The first p values of an
// autoregressive part have none.
func (f Fit) Residuals() Series {
	return Series{func() (data, error) {
		d, fit, err := f.estimate()
		if err != nil {
			return d, err
		}
		return d.residuals(fit)
	}}
}

func (d data) residuals(fit *model.Fit) (data, error) {
	residuals, err := fit.Residuals()
	d.line, d.values = d.line.Slice(len(d.values)-len(residuals), len(d.values)), residuals
	d.name = fmt.Sprintf("%s, residuals of %v", d.name, fit.Model())
	return d, err
}

// Simulate returns n values of the fitted process, with normal innovations.
func (f Fit) Simulate(n int, seed uint64) Series {
	return Series{func() (data, error) {
		d, fit, err := f.estimate()
		if err != nil {
			return d, err
		}
		values, err := fit.Simulate(resample.NewStream(seed, 0).Rand, n)
		simulated := data{
			name: fmt.Sprintf("Simulated %v", fit.Model()), values: values, taper: d.taper,
			line: timeline.Regular(0, d.line.Step(), len(values), d.line.Unit()),
		}
		return simulated.did(fmt.Sprintf("from the fit to %s, seed %d", d.name, seed)), err
	}}
}

// Result fits the model, and returns its coefficients with their standard errors.
func (f Fit) Result() (model.Summary, error) {
	d, fit, err := f.estimate()
	if err != nil {
		return model.Summary{}, err
	}
	return d.summary(fit), nil
}

func (d data) summary(fit *model.Fit) model.Summary {
	s := fit.Summary()
	s.Warnings, s.Notes = slices.Concat(d.warnings, s.Warnings), slices.Concat(s.Notes, notesOf([]data{d}))
	return s
}

// Show draws the fitted spectrum, or a threshold model's regimes, with the coefficients.
func (f Fit) Show() { show(f) }

// String returns the coefficients as text.
func (f Fit) String() string { return text(f) }

// Save writes the figures (.html, .png, .svg), the coefficients (.csv) or the whole summary (.json).
func (f Fit) Save(path string) error { return save(f, path) }

func (f Fit) page() (page, error) {
	d, fit, err := f.estimate()
	if err != nil {
		return page{}, err
	}
	s := d.summary(fit)
	mean := s.Mean
	if mean*mean < 1e-20*s.Variance {
		mean = 0 // what rounding leaves of a mean that was taken off
	}
	report := display.Report{
		Title:   fmt.Sprintf("Fit of %s: %s", s.Model, d.name),
		Verdict: fmt.Sprintf("The innovation variance is %s, about a mean of %s.", number(s.Variance), number(mean)),
		Figures: []display.Figure{fitFigure(d, fit)}, Warnings: s.Warnings,
		Notes: slices.Concat([]string{fmt.Sprintf("Method: %s, %s. AIC %.1f, BIC %.1f.", s.Method, taperNote(s.Taper), s.AIC, s.BIC)}, s.Notes),
	}
	if s.Regimes != nil {
		lower, upper := s.Regimes[0], s.Regimes[1]
		report.Verdict = fmt.Sprintf("The threshold %s puts %d values in the lower regime and %d in the upper, with residual variances %s and %s.",
			number(s.Threshold), len(lower.Indices), len(upper.Indices), number(lower.Variance), number(upper.Variance))
		report.Figures = append(report.Figures, phaseFigure(d, s))
	}
	for _, e := range s.Evidence {
		report.Figures = append(report.Figures, evidenceFigure(e, d))
	}
	report.Figures[0].Half = len(report.Figures)%2 == 0
	if len(s.Coefficients) > 0 {
		report.Tables = []display.Table{estimateTable("coefficient", s.Coefficients)}
	}
	estimates := append(slices.Clone(s.Coefficients), spec.Estimate{Name: "mean", Value: s.Mean}, spec.Estimate{Name: "innovation variance", Value: s.Variance})
	if s.Regimes != nil {
		estimates = append(estimates, spec.Estimate{Name: "threshold", Value: s.Threshold})
	}
	return page{report: report, about: []data{d}, kind: "fit", result: s, sheet: estimateSheet(estimates)}, nil
}

// fitFigure draws the fit against the data: its spectrum or, where it has none, its regimes.
func fitFigure(d data, fit *model.Fit) display.Figure {
	figure := seriesFigure(d)
	if view, err := (Periodogram{}).view(d); err == nil && view.add(fit) == nil {
		figure = view.figure(d)
		figure.Title = "Spectrum and fit"
	} else if s := fit.Summary(); s.Regimes != nil {
		figure = regimeFigure(d, s)
	}
	figure.Half = true
	return figure
}

// regimeLayers marks each value in the colour of the regime that predicts it, at the place x gives it.
func regimeLayers(d data, s model.Summary, x func(t int) float64) []display.Layer {
	var layers []display.Layer
	for i, regime := range s.Regimes {
		layer := display.Layer{Name: regime.Name + " regime", Kind: display.Points, Color: seriesColor(i)}
		for _, t := range regime.Indices {
			layer.X, layer.Y = append(layer.X, x(t)), append(layer.Y, d.values[t])
		}
		layers = append(layers, layer)
	}
	return layers
}

func regimeFigure(d data, s model.Summary) display.Figure {
	figure := seriesFigure(d)
	times := figure.Layers[0].X
	figure.Title, figure.Alt = "Regimes over time", figure.Alt+" Each value is marked by its regime."
	figure.Layers[0].Kind, figure.Layers[0].Color = display.Thin, display.Grey
	figure.Layers = append(figure.Layers, regimeLayers(d, s, func(t int) float64 { return times[t] })...)
	return figure
}

func phaseFigure(d data, s model.Summary) display.Figure {
	earlier := "value " + counted(s.Delay, "step") + " earlier"
	return display.Figure{
		Title: "Regimes by the delayed value", Half: true,
		Alt: fmt.Sprintf("Each value against the %s, split at the threshold %s.", earlier, number(s.Threshold)),
		X:   display.Axis{Label: earlier}, Y: display.Axis{Label: "value"},
		Layers: regimeLayers(d, s, func(t int) float64 { return d.values[t-s.Delay] }),
		Rules:  []display.Rule{{Name: "threshold " + number(s.Threshold), At: s.Threshold, Dashed: true, Color: display.Grey}},
	}
}
