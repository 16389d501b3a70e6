package view

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// PValues are from elsewhere, such as a paper: one for each order.
type PValues struct {
	Name   string
	Values []float64
}

// Scan shows the test of each AR order from 0, beside any other p-values.
func Scan(d series.Data, fits []*model.Fit, results []spec.Result, others []PValues) Page {
	report := display.Report{
		Title: "Goodness of fit by AR order: " + d.Name, Verdict: "No order is rejected at 5%.",
		Figures: []display.Figure{scanFigure(results, others)}, Tables: []display.Table{scanTable(fits, results, others)},
		Notes: slices.Concat([]string{methodNote(results[0]),
			"Each order is tested on its own, with no allowance for the others.",
			"AIC and BIC are by the exact likelihood. " + series.SearchNote}, series.Notes([]series.Data{d})),
	}
	var rejected []string
	var warnings advice.List
	for order, r := range results {
		if r.Rejected() {
			rejected = append(rejected, fmt.Sprintf("AR(%d)", order))
		}
		for _, w := range r.Advice {
			// Only the figures of an engine's warning differ from order to order.
			if !slices.ContainsFunc(warnings, func(said advice.Warning) bool { return said.Cause == w.Cause && said.Text.Form == w.Text.Form }) {
				warnings = append(warnings, w)
			}
		}
	}
	if rejected != nil {
		report.Verdict = "Rejected at 5%: " + words.Listed(rejected) + "."
	}
	if order := slices.IndexFunc(results, func(r spec.Result) bool { return !r.Rejected() }); order >= 0 {
		report.Verdict += fmt.Sprintf(" The lowest order that is not rejected is %d", order)
		if doubt := warnings.Doubt(); doubt != "" {
			report.Verdict += ", " + saysLittle(doubt)
		} else {
			report.Verdict += "."
		}
	}
	return Page{Report: report, Warnings: warnings, about: []series.Data{d}, kind: "scan", result: results, sheet: resultSheet(results...)}
}

func scanTable(fits []*model.Fit, results []spec.Result, others []PValues) display.Table {
	table := display.Table{Header: []string{"model", "AIC", "BIC", "V_T", "p-value", "Monte Carlo error"}}
	for _, other := range others {
		table.Header = append(table.Header, other.Name)
	}
	table.Header = append(table.Header, "at 5%")
	for order, r := range results {
		fit := fits[order].Summary()
		row := []string{fit.Model, fmt.Sprintf("%.1f", fit.AIC), fmt.Sprintf("%.1f", fit.BIC), fmt.Sprintf("%.3f", r.Statistic),
			words.Probability(r.PValue), "± " + words.Probability(r.MonteCarloError)}
		for _, other := range others {
			row = append(row, fmt.Sprintf("%.3f", other.Values[order]))
		}
		decision := "not rejected"
		if r.Rejected() {
			decision, table.Highlight = "rejected", append(table.Highlight, order)
		}
		table.Rows = append(table.Rows, append(row, decision+words.OnlyIf(borderline(r), ", on the border")))
	}
	return table
}

func scanFigure(results []spec.Result, others []PValues) display.Figure {
	own := display.Layer{Name: "p-value ± 2 Monte Carlo errors", Kind: display.Intervals}
	for order, r := range results {
		own.X, own.Y = append(own.X, float64(order)), append(own.Y, r.PValue)
		own.Lower = append(own.Lower, max(r.PValue-2*r.MonteCarloError, 1/float64(len(r.Replicates)+1)))
		own.Upper = append(own.Upper, min(r.PValue+2*r.MonteCarloError, 1))
	}
	figure := display.Figure{
		Alt: "The p-value of the goodness-of-fit test against the order of the autoregression, with the 5% level.",
		X:   display.Axis{Label: "AR order", Scale: display.Integer, Min: -0.5, Max: float64(len(results)) - 0.5},
		Y:   display.Axis{Label: "p-value", Scale: display.Log}, Layers: []display.Layer{own},
		Rules: []display.Rule{{Name: "5%", At: spec.Level, Horizontal: true, Dashed: true, Color: display.Red}},
	}
	for i, other := range others {
		layer := display.Layer{Name: other.Name, Kind: display.Points, Color: seriesColor(i + 1), Y: other.Values}
		for _, x := range own.X {
			layer.X = append(layer.X, x+0.12*float64(i+1))
		}
		figure.Layers = append(figure.Layers, layer)
	}
	return figure
}
