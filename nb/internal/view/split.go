package view

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/model"
)

// Split shows the residuals of a fit on each side of the mean.
func Split(d series.Data, fit *model.Fit, sides []model.Regime) (Page, error) {
	residuals, err := fit.Residuals()
	if err != nil {
		return Page{}, err
	}
	summary := d.Summary(fit)
	figure := display.Figure{
		Alt: fmt.Sprintf("Each residual of %s against its value, split at the mean %s.", summary.Model, words.Number(summary.Mean)),
		X:   display.Axis{Label: "value"}, Y: display.Axis{Label: "residual"},
		Rules: []display.Rule{{Name: "mean " + words.Number(summary.Mean), At: summary.Mean, Dashed: true, Color: display.Grey}},
	}
	table := display.Table{Header: []string{"values", "residuals", "sum of squares", "mean square"}}
	var rows [][]any
	for i, side := range sides {
		layer := display.Layer{Name: side.Name, Kind: display.Points, Color: seriesColor(i)}
		for _, t := range side.Indices {
			layer.X, layer.Y = append(layer.X, d.Values[t]), append(layer.Y, residuals[t+len(residuals)-len(d.Values)])
		}
		count := len(side.Indices)
		squares := side.Variance * float64(count)
		figure.Layers, rows = append(figure.Layers, layer), append(rows, []any{side.Name, count, squares, side.Variance})
		table.Rows = append(table.Rows, []string{side.Name, fmt.Sprint(count), words.Number(squares), words.Number(side.Variance)})
	}
	report := display.Report{
		Title:   fmt.Sprintf("Residuals of %s by level: %s", summary.Model, d.Name),
		Verdict: fmt.Sprintf("The mean squared residual is %s below the mean and %s above it.", words.Number(sides[0].Variance), words.Number(sides[1].Variance)),
		Figures: []display.Figure{figure}, Tables: []display.Table{table},
		Notes: slices.Concat([]string{"A residual is part of its value, so the cloud slopes upwards under any model."}, summary.Notes),
	}
	sheet := export.Rows([]string{"side", "residuals", "sum_of_squares", "mean_square"}, rows)
	return Page{Report: report, Warnings: summary.Advice, about: []series.Data{d}, kind: "split", result: sides, sheet: sheet}, nil
}
