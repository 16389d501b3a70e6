package nb

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/spec/model"
)

// ResidualSplit compares a fit's residuals where the series is low and where it is high.
type ResidualSplit struct{ fit Fit }

// SplitResiduals shows whether the fit is worse below the mean of the series or
// above it, which hints at a threshold model. It is a description, not a test.
func (f Fit) SplitResiduals() ResidualSplit { return ResidualSplit{f} }

// Result returns the two sides, the lower first. See [model.Fit.Split].
func (s ResidualSplit) Result() ([]model.Regime, error) {
	_, fit, err := s.fit.estimate()
	if err != nil {
		return nil, err
	}
	return fit.Split()
}

// Show draws each residual against its value, with the sum of squares on each side.
func (s ResidualSplit) Show() { show(s) }

// String returns the sums of squares as text.
func (s ResidualSplit) String() string { return text(s) }

// Save writes the figure (.html, .png, .svg) or the two sides (.csv, .json).
func (s ResidualSplit) Save(path string) error { return save(s, path) }

func (s ResidualSplit) page() (page, error) {
	d, fit, err := s.fit.estimate()
	if err != nil {
		return page{}, err
	}
	sides, err := fit.Split()
	if err != nil {
		return page{}, err
	}
	residuals, err := fit.Residuals()
	if err != nil {
		return page{}, err
	}
	summary := d.summary(fit)
	figure := display.Figure{
		Alt: fmt.Sprintf("Each residual of %s against its value, split at the mean %s.", summary.Model, number(summary.Mean)),
		X:   display.Axis{Label: "value"}, Y: display.Axis{Label: "residual"},
		Rules: []display.Rule{{Name: "mean " + number(summary.Mean), At: summary.Mean, Dashed: true, Color: display.Grey}},
	}
	table := display.Table{Header: []string{"values", "residuals", "sum of squares", "mean square"}}
	var rows [][]any
	for i, side := range sides {
		layer := display.Layer{Name: side.Name, Kind: display.Points, Color: seriesColor(i)}
		for _, t := range side.Indices {
			layer.X, layer.Y = append(layer.X, d.values[t]), append(layer.Y, residuals[t+len(residuals)-len(d.values)])
		}
		count := len(side.Indices)
		squares := side.Variance * float64(count)
		figure.Layers, rows = append(figure.Layers, layer), append(rows, []any{side.Name, count, squares, side.Variance})
		table.Rows = append(table.Rows, []string{side.Name, fmt.Sprint(count), number(squares), number(side.Variance)})
	}
	report := display.Report{
		Title:   fmt.Sprintf("Residuals of %s by level: %s", summary.Model, d.name),
		Verdict: fmt.Sprintf("The mean squared residual is %s below the mean and %s above it.", number(sides[0].Variance), number(sides[1].Variance)),
		Figures: []display.Figure{figure}, Tables: []display.Table{table}, Warnings: summary.Warnings,
		Notes: slices.Concat([]string{"A residual is part of its value, so the cloud slopes upwards under any model."}, summary.Notes),
	}
	sheet := export.Rows([]string{"side", "residuals", "sum_of_squares", "mean_square"}, rows)
	return page{report: report, about: []data{d}, kind: "split", result: sides, sheet: sheet}, nil
}
