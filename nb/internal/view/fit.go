package view

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Fit shows a fitted model with its coefficients.
func Fit(d series.Data, fit *model.Fit) Page {
	s := d.Summary(fit)
	mean := s.Mean
	if mean*mean < 1e-20*s.Variance {
		mean = 0 // what rounding leaves of a mean that was taken off
	}
	report := display.Report{
		Title:   fmt.Sprintf("Fit of %s: %s", s.Model, d.Name),
		Verdict: fmt.Sprintf("The innovation variance is %s, about a mean of %s.", words.Number(s.Variance), words.Number(mean)),
		Figures: []display.Figure{fitFigure(d, fit)},
		Notes:   slices.Concat([]string{fmt.Sprintf("Method: %s, %s. AIC %.1f, BIC %.1f.", s.Method, words.Taper(s.Taper), s.AIC, s.BIC)}, s.Notes),
	}
	if s.LogLikelihood != 0 {
		report.Verdict = fmt.Sprintf("The innovation variance is %s, and the log likelihood %.2f.", words.Number(s.Variance), s.LogLikelihood)
	}
	if s.Regimes != nil {
		lower, upper := s.Regimes[0], s.Regimes[1]
		report.Verdict = fmt.Sprintf("The threshold %s puts %d values in the lower regime and %d in the upper, with residual variances %s and %s.",
			words.Number(s.Threshold), len(lower.Indices), len(upper.Indices), words.Number(lower.Variance), words.Number(upper.Variance))
		report.Figures = append(report.Figures, phaseFigure(d, s))
	}
	for _, e := range s.Evidence {
		report.Figures = append(report.Figures, evidenceFigure(e, d))
	}
	report.Figures[0].Half = len(report.Figures)%2 == 0
	if len(s.Coefficients) > 0 {
		report.Tables = []display.Table{estimateTable("coefficient", s.Coefficients)}
	}
	if s.Textbook != nil {
		table := &report.Tables[0]
		table.Header = append(table.Header, "textbook error")
		for i, stdErr := range s.Textbook {
			table.Rows[i] = append(table.Rows[i], words.Number(stdErr))
		}
		report.Notes = slices.Insert(report.Notes, 1, "The standard errors and intervals allow for bursts of variance"+
			words.OnlyIf(s.Regimes != nil && s.Evidence != nil, ", and the intervals for the choice of threshold")+
			words.OnlyIf(fit.OrderChosen(), ", and the intervals for the choice of orders")+
			". The textbook's errors assume independent innovations.")
	}
	estimates := slices.Clone(s.Coefficients)
	if s.LogLikelihood == 0 { // or else any mean is among the coefficients
		estimates = append(estimates, spec.Estimate{Name: "mean", Value: s.Mean})
	}
	estimates = append(estimates, spec.Estimate{Name: "innovation variance", Value: s.Variance})
	if s.Regimes != nil {
		estimates = append(estimates, spec.Estimate{Name: "threshold", Value: s.Threshold})
	}
	return Page{Report: report, Warnings: s.Advice, about: []series.Data{d}, kind: "fit", result: s, sheet: estimateSheet(estimates)}
}

// fitFigure draws the fit against the data: its spectrum or, where it has none, its regimes.
func fitFigure(d series.Data, fit *model.Fit) display.Figure {
	return fitFigureAs(fit.Model().String(), d, fit)
}

// fitFigureAs gives the model that name in the legend.
func fitFigureAs(name string, d series.Data, fit *model.Fit) display.Figure {
	figure := seriesFigure(d)
	if spectra, err := d.Spectra(series.Smoother{}, 0); err == nil && spectra.Add(fit) == nil {
		spectra.Fits[0].Model = name
		figure = spectrumFigure(d, spectra)
		figure.Title = "Spectrum and fit"
		if len(d.Values) < len(d.Whole().Values) {
			figure.Title = "Spectrum of the differences, and fit"
		}
	} else if s := fit.Summary(); s.Regimes != nil {
		figure = regimeFigure(d, s)
	}
	figure.Half = true
	return figure
}

// regimeLayers marks each value in the colour of the regime that predicts it, at the place x gives it.
func regimeLayers(d series.Data, s model.Summary, x func(t int) float64) []display.Layer {
	var layers []display.Layer
	for i, regime := range s.Regimes {
		layer := display.Layer{Name: regime.Name + " regime", Kind: display.Points, Color: seriesColor(i)}
		for _, t := range regime.Indices {
			layer.X, layer.Y = append(layer.X, x(t)), append(layer.Y, d.Values[t])
		}
		layers = append(layers, layer)
	}
	return layers
}

func regimeFigure(d series.Data, s model.Summary) display.Figure {
	figure := seriesFigure(d)
	_, times := timeAxis(d)
	figure.Title, figure.Alt = "Regimes over time", figure.Alt+" Each value is marked by its regime."
	figure.Layers[0].Kind, figure.Layers[0].Color = display.Thin, display.Grey
	figure.Layers = append(figure.Layers, regimeLayers(d, s, func(t int) float64 { return times[t] })...)
	return figure
}

func phaseFigure(d series.Data, s model.Summary) display.Figure {
	earlier := "value " + words.Counted(s.Delay, "step") + " earlier"
	return display.Figure{
		Title: "Regimes by the delayed value", Half: true,
		Alt: fmt.Sprintf("Each value against the %s, split at the threshold %s.", earlier, words.Number(s.Threshold)),
		X:   display.Axis{Label: earlier}, Y: display.Axis{Label: "value"},
		Layers: regimeLayers(d, s, func(t int) float64 { return d.Values[t-s.Delay] }),
		Rules:  []display.Rule{{Name: "threshold " + words.Number(s.Threshold), At: s.Threshold, Dashed: true, Color: display.Grey}},
	}
}
