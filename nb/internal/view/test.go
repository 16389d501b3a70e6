package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Test is the one layout of every test.
func Test(f Finding) Page {
	r := f.Result
	report := display.Report{
		Title: r.Method + ": " + series.Names(f.About), Verdict: verdict(r), Tone: tone(r),
		Figures: []display.Figure{nullFigure(r)}, Tables: []display.Table{resultTable(r)},
		Notes: slices.Concat([]string{methodNote(r)}, r.Notes),
	}
	if f.own != nil {
		report.Figures = append(report.Figures, f.own()...)
	} else {
		for _, e := range f.drawn() {
			report.Figures = append(report.Figures, evidenceFigure(e, f.About[0]))
		}
	}
	if f.more != nil {
		report.Figures = append(report.Figures, f.more()...)
	}
	if r.Rejected() && f.where != nil {
		report.Verdict += f.where()
	} else if r.Rejected() {
		report.Verdict += whereOutside(r.Evidence, f.About[0])
	}
	if len(r.Estimates) > 0 {
		report.Tables = append(report.Tables, estimateTable("estimate", r.Estimates))
	}
	return Page{Report: report, Warnings: r.Advice, about: f.About, kind: "test", result: r, sheet: resultSheet(r)}
}

// tone is green only for a pass that the screens leave standing.
func tone(r spec.Result) display.Tone {
	switch {
	case r.Rejected():
		return display.Rejected
	case r.Advice.Doubt() != "":
		return display.Neutral
	}
	return display.Retained
}

func saysLittle(doubt string) string { return "but that says little: " + doubt + ". Mend that first." }

func verdict(r spec.Result) string {
	said := fmt.Sprintf("Not rejected at 5%% (%s): the data are consistent with the hypothesis that %s.", words.PEquals(r.PValue), r.Null)
	if r.Rejected() {
		said = fmt.Sprintf("Rejected at 5%% (%s): the data speak against the hypothesis that %s.", words.PEquals(r.PValue), r.Null)
	} else if doubt := r.Advice.Doubt(); doubt != "" {
		return fmt.Sprintf("Not rejected at 5%% (%s), %s", words.PEquals(r.PValue), saysLittle(doubt))
	}
	if borderline(r) {
		said += " " + tooClose
	}
	return said
}

const tooClose = "The p-value is within Monte Carlo error of 5%, so the verdict could go either way."

func borderline(r spec.Result) bool { return math.Abs(r.PValue-spec.Level) < 2*r.MonteCarloError }

// whereOutside is a sentence on where the first evidence's observed curve leaves
// its band, or nothing. A level band belongs to a cumulated gap. Any other belongs to
// a spectrum, where a peak is named before the trough that it leaves elsewhere.
func whereOutside(evidence []spec.Evidence, d series.Data) string {
	if len(evidence) == 0 || evidence[0].Domain != spec.Frequency {
		return ""
	}
	curves := evidence[0].Curves
	observed := slices.IndexFunc(curves, func(c spec.Curve) bool { return c.Role == spec.Observed })
	if observed < 0 {
		return ""
	}
	band := slices.IndexFunc(curves, func(c spec.Curve) bool {
		return c.Role == spec.Expected && (len(c.Lower) == 2 || len(c.Lower) == len(curves[observed].Y))
	})
	if band < 0 {
		return ""
	}
	var excess, shortfall struct{ size, lambda float64 }
	for j, y := range curves[observed].Y {
		k := min(j, len(curves[band].Lower)-1)
		if out := y - curves[band].Upper[k]; out > excess.size {
			excess.size, excess.lambda = out, curves[observed].X[j]
		} else if out := curves[band].Lower[k] - y; out > shortfall.size {
			shortfall.size, shortfall.lambda = out, curves[observed].X[j]
		}
	}
	switch cumulated := len(curves[band].Lower) == 2; {
	case excess.size == 0 && shortfall.size == 0:
		return ""
	case cumulated && shortfall.size > excess.size:
		return " The gap is widest at " + frequencyInWords(d, shortfall.lambda) + "."
	case cumulated:
		return " The gap is widest at " + frequencyInWords(d, excess.lambda) + "."
	case excess.size > 0:
		return " The excess is greatest at " + frequencyInWords(d, excess.lambda) + "."
	}
	return " The shortfall is greatest at " + frequencyInWords(d, shortfall.lambda) + "."
}

func resultTable(r spec.Result) display.Table {
	table := display.Table{
		Header: []string{r.Symbol, "5% critical value", "p-value"},
		Rows:   [][]string{{words.Number(r.Statistic), words.Number(r.Critical), words.Probability(r.PValue)}},
	}
	if r.MonteCarloError > 0 {
		table.Header = append(table.Header, "Monte Carlo error")
		table.Rows[0] = append(table.Rows[0], "± "+words.Probability(r.MonteCarloError))
	}
	return table
}

// methodNote says how the p-value was made.
func methodNote(r spec.Result) string {
	parts := []string{fmt.Sprintf("%s, seed %d", words.Counted(len(r.Replicates), "replicate"), r.Seed)}
	if len(r.Replicates) == 0 {
		parts[0] = "Null distribution " + referenceName(r.Reference)
	} else if r.MonteCarloError == 0 && r.PValue < 1 {
		parts[0] = words.Counted(len(r.Replicates), "replicate") // proxies, which need no seed
	}
	if r.Failed > 0 {
		parts = append(parts, fmt.Sprintf("%d more failed", r.Failed))
	}
	parts = append(parts, words.Taper(r.Taper))
	if r.Bandwidth > 0 {
		parts = append(parts, "bandwidth "+words.Rounded(r.Bandwidth)+" radians")
	}
	floored := len(r.Replicates) > 0 && r.MonteCarloError > 0 && r.PValue == 1/float64(len(r.Replicates)+1)
	return strings.Join(parts, "; ") + "." + words.OnlyIf(floored, " No replicate reached the statistic, so the p-value is the least that this many can give.")
}
