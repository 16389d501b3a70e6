package view

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/study"
)

// Study shows how often each test rejected at each length.
func Study(tests []study.Test, r study.Result) Page {
	level := r.Rates[0].Level
	report := display.Report{
		Title: "Rejection rates: " + r.Process, Warnings: r.Warnings,
		Verdict: fmt.Sprintf("A test whose null hypothesis holds for this process should reject %s of the time. For any other, the rate is its power.", words.Percent(level)),
		Notes: []string{fmt.Sprintf("%d series at each length, seed %d; %d resamples unless a test sets its own. The intervals are Wilson's, at 95%%.",
			r.Runs, r.Seed, r.Resamples)},
	}
	figure := display.Figure{
		Alt: "The rejection rate of each test against the length of the series, with Monte Carlo intervals and the nominal level.",
		X:   display.Axis{Label: "length of the series"}, Y: display.Axis{Label: "rejected (%)"},
		Rules: []display.Rule{{Name: "level " + words.Percent(level), At: 100 * level, Horizontal: true, Dashed: true, Color: display.Grey}},
	}
	table := display.Table{Header: []string{"length"}}
	layers := make([]display.Layer, len(tests))
	for t, test := range tests {
		table.Header = append(table.Header, test.Name)
		layers[t] = display.Layer{Name: test.Name, Kind: display.Intervals, Color: seriesColor(t)}
	}
	var rows [][]any
	for rates := range slices.Chunk(r.Rates, len(tests)) {
		row := []string{fmt.Sprint(rates[0].Length)}
		for t, rate := range rates {
			row = append(row, fmt.Sprintf("%.1f%% (%.1f to %.1f)", 100*rate.Rate, 100*rate.Lower, 100*rate.Upper))
			rows = append(rows, []any{rate.Test, rate.Length, rate.Level, rate.Rate, rate.Lower, rate.Upper, rate.Rejections, rate.Trials, rate.Warned, rate.Failed})
			if 10*rate.Warned > rate.Trials {
				report.Notes = append(report.Notes, fmt.Sprintf("At length %d, %d of %d results of %s carried a warning.", rate.Length, rate.Warned, rate.Trials, rate.Test))
			}
			// Tests stand a little apart, so that their whiskers do not hide each other.
			l := &layers[t]
			l.X = append(l.X, float64(len(table.Rows))+0.2*(float64(t)-float64(len(rates)-1)/2)/float64(len(rates)))
			l.Y, l.Lower, l.Upper = append(l.Y, 100*rate.Rate), append(l.Lower, 100*rate.Lower), append(l.Upper, 100*rate.Upper)
			figure.Y.Max = max(figure.Y.Max, min(110*rate.Upper, 102), 200*level)
		}
		table.Rows, figure.X.Names = append(table.Rows, row), append(figure.X.Names, row[0])
	}
	for _, l := range layers {
		figure.Layers = append(figure.Layers, display.Layer{Name: l.Name, Kind: display.Thin, Color: l.Color, X: l.X, Y: l.Y}, l)
	}
	report.Figures, report.Tables = []display.Figure{figure}, []display.Table{table}
	header := []string{"test", "length", "level", "rate", "lower", "upper", "rejections", "trials", "warned", "failed"}
	return Page{Report: report, kind: "study", result: r, sheet: export.Rows(header, rows)}
}
