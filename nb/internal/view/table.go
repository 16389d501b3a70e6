package view

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// estimateTable lists estimates, with the columns that any of them fills.
func estimateTable(heading string, estimates []spec.Estimate) display.Table {
	table := display.Table{Header: []string{heading, "value"}}
	hasError := slices.ContainsFunc(estimates, func(e spec.Estimate) bool { return e.StdErr > 0 })
	interval := slices.IndexFunc(estimates, func(e spec.Estimate) bool { return e.Confidence > 0 })
	if hasError {
		table.Header = append(table.Header, "standard error")
	}
	if interval >= 0 {
		table.Header = append(table.Header, words.Percent(estimates[interval].Confidence)+" interval")
	}
	for _, e := range estimates {
		row := []string{e.Name, words.Number(e.Value)}
		if hasError {
			row = append(row, words.OnlyIf(e.StdErr > 0, words.Number(e.StdErr)))
		}
		if interval >= 0 {
			row = append(row, words.OnlyIf(e.Confidence > 0, words.Number(e.Lower)+" to "+words.Number(e.Upper)))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// estimateSheet is the CSV form of estimates.
func estimateSheet(estimates []spec.Estimate) export.Sheet {
	var rows [][]any
	for _, e := range estimates {
		row := []any{e.Name, e.Value, "", "", "", ""}
		if e.StdErr > 0 {
			row[2] = e.StdErr
		}
		if e.Confidence > 0 {
			row[3], row[4], row[5] = e.Lower, e.Upper, e.Confidence
		}
		rows = append(rows, row)
	}
	return export.Rows([]string{"name", "value", "standard_error", "lower", "upper", "confidence"}, rows)
}

// resultSheet is the CSV form of tests, a row each.
func resultSheet(results ...spec.Result) export.Sheet {
	var rows [][]any
	for _, r := range results {
		rows = append(rows, []any{r.Method, r.Null, r.Statistic, r.PValue, r.MonteCarloError, r.Critical,
			len(r.Replicates), r.Failed, r.Seed, r.Taper, r.Bandwidth, strings.Join(r.Warnings, " "), strings.Join(r.Notes, " ")})
	}
	return export.Rows([]string{"method", "null", "statistic", "p_value", "monte_carlo_error", "critical",
		"replicates", "failed", "seed", "taper", "bandwidth", "warnings", "notes"}, rows)
}
