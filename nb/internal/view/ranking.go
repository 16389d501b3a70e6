package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/fdr"
)

// Ranked is a ranking that has run.
type Ranked struct {
	fdr.Result
	Many series.Many

	// What the last run of the test on each series gave, by its position.
	Doubts []advice.List
	Errors []error
}

// Ranking shows which of many series stand out, in an output whose size does not grow with their number.
func Ranking(ranked Ranked) Page {
	r, many := ranked.Result, ranked.Many
	var failures, warnings digest
	var tested, doubted int
	for _, m := range r.Members {
		if m.Error != "" {
			failures.refuse(m.Name, "Not tested", cmp.Or(ranked.Errors[m.Position], errors.New(m.Error))) // a panic leaves only its words
			continue
		}
		doubts := ranked.Doubts[m.Position].Behind(m.Warnings)
		if tested++; !m.Found && doubts.Doubt() != "" {
			doubted++
		}
		warnings.add(m.Name, doubts...)
	}
	members, found := r.Members[:tested], r.Found()
	report := display.Report{
		Title: fmt.Sprintf("%s of each %s: %s", r.Method, many.Key, many.Title), Verdict: rankingVerdict(members, found, r.Level), Tone: display.Retained,
		Figures: []display.Figure{rankingFigure(members, len(found), r.Level)}, Tables: []display.Table{rankingTable(many.Key, r.Symbol, members, len(found))},
		Notes: slices.Concat(rankingNotes(members, r.Seed), many.Notes),
	}
	if doubted > 0 {
		report.Tone = display.Neutral
		report.Verdict += fmt.Sprintf(" The test says little of %d of those not found: see the warnings.", doubted)
	}
	if failed := len(r.Members) - tested; failed > 0 {
		report.Tone = display.Neutral
		report.Verdict += fmt.Sprintf(" %d more could not be tested.", failed)
	}
	if found != nil {
		report.Tone = display.Rejected
	}
	return Page{Report: report, Warnings: slices.Concat(r.Advice, failures.warnings(many.Key), warnings.warnings(many.Key)),
		kind: "ranking", result: r, sheet: rankingSheet(r.Members)}
}

func rankingVerdict(members []fdr.Member, found []string, level float64) string {
	null := "the hypothesis that " + members[0].Null
	if slices.ContainsFunc(members, func(m fdr.Member) bool { return m.Null != members[0].Null }) {
		null = "their hypotheses, such as that " + members[0].Null
	}
	rate := "at a false discovery rate of " + words.Percent(level)
	if found == nil {
		return fmt.Sprintf("None of %d series is found %s: the data are consistent with %s.", len(members), rate, null)
	}
	verb := cmp.Or(words.OnlyIf(len(found) == 1, "is"), "are")
	return fmt.Sprintf("%d of %d series %s found %s: %s. The data speak against %s.", len(found), len(members), verb, rate, Some(found), null)
}

// rankingTable has those that were found, and the runners-up.
func rankingTable(key, symbol string, members []fdr.Member, found int) display.Table {
	const runnersUp = 5
	shown := members[:min(len(members), listedMembers, found+runnersUp)]
	table := display.Table{Title: firstOf(len(shown), len(members), ""), Header: []string{"rank", key, "values", symbol, "p-value", "q-value", "found"}}
	sized := shown[0].Tied && shown[0].Effect.Name != ""
	if sized {
		table.Header[3] = shown[0].Effect.Name
	}
	warned := slices.ContainsFunc(shown, func(m fdr.Member) bool { return m.Warnings != nil })
	if warned {
		table.Header = append(table.Header, "warnings")
	}
	for i, m := range shown {
		probability := func(p float64) string {
			return words.OnlyIf(m.AtMost && p >= words.LeastWritten, "≤ ") + words.Probability(p)
		}
		row := []string{strconv.Itoa(i + 1), shownName(m.Name), strconv.Itoa(m.Length), words.Number(m.Statistic), probability(m.PValue), probability(m.QValue), "no"}
		if sized {
			row[3] = words.Number(m.Effect.Value)
		}
		if m.Found {
			row[len(row)-1], table.Highlight = cmp.Or(m.Detail, "yes"), append(table.Highlight, i)
		}
		if warned {
			row = append(row, words.OnlyIf(m.Warnings != nil, strconv.Itoa(len(m.Warnings))))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// leastDrawn is the p-value at which smaller ones are drawn.
const leastDrawn = 1e-9

func rankingFigure(members []fdr.Member, found int, level float64) display.Figure {
	const denseRanks = 50 // beyond them, one rank in each fiftieth of the way is drawn
	m, c := float64(len(members)), 0.0
	for k := range members {
		c += 1 / float64(k+1)
	}
	members = slices.Clone(members) // the limit is for the ranks of the p-values alone
	slices.SortStableFunc(members, func(a, b fdr.Member) int { return cmp.Compare(a.PValue, b.PValue) })
	standing, others := display.Layer{Name: "found", Kind: display.Points, Color: display.Red}, display.Layer{Name: "not found", Kind: display.Points}
	for k, next := 0, 0; k < len(members); k++ {
		if k < next && k != found-1 && k != found && k != len(members)-1 {
			continue
		}
		l := &others
		if next = k + k/denseRanks + 1; k < found {
			l = &standing
		}
		l.X, l.Y = append(l.X, float64(k+1)), append(l.Y, max(members[k].PValue, leastDrawn))
	}
	scale, ranks := display.Log, []float64{1, m}
	if len(members) <= listedMembers {
		scale, ranks = display.Integer, floats.Span(make([]float64, 4*len(members)-1), 0.75, m+0.25)
	}
	line := func(slope float64) []float64 { return floats.ScaleTo(make([]float64, len(ranks)), slope, ranks) }
	figure := display.Figure{
		Alt: fmt.Sprintf("The p-values of %d series by rank, beside those of chance and the limit for a discovery. %d are found.", len(members), found),
		X:   display.Axis{Label: "rank", Scale: scale}, Y: display.Axis{Label: "p-value", Scale: display.Log},
		Layers: []display.Layer{
			{Name: "chance alone", Kind: display.Dashed, Color: display.Grey, X: ranks, Y: line(1 / (m + 1))},
			{Name: "limit at " + words.Percent(level), Kind: display.Thin, Color: display.Red, X: ranks, Y: line(level / (m * c))},
		},
	}
	if members[0].PValue < leastDrawn {
		figure.Y.Label += ", cut off at 1e−9"
	}
	for _, l := range []display.Layer{others, standing} {
		if l.X != nil {
			figure.Layers = append(figure.Layers, l)
		}
	}
	return figure
}

func rankingNotes(members []fdr.Member, seed uint64) []string {
	notes := []string{"A q-value is the least false discovery rate at which a series is found. They are Benjamini and Yekutieli's, which hold however the series depend on each other."}
	var most, tied int
	var bounded bool
	for _, m := range members {
		if most, bounded = max(most, m.Resamples), bounded || m.AtMost; m.Tied {
			tied++
		}
	}
	if tied > 0 {
		by := cmp.Or(members[0].Effect.Name, "distance of the statistic past its critical value")
		notes = append(notes, fmt.Sprintf("The p-values of %d series are too small to tell apart, so the greatest %s "+
			"comes first among them.", tied, by)+
			words.OnlyIf(members[0].Effect.Name == "", " That also grows with the length of a series."))
	}
	if most > 0 {
		notes = append(notes, fmt.Sprintf("Up to %d replicates for a series, seed %d.", most, seed)+
			words.OnlyIf(bounded, " Where ≤ stands, no more were needed to settle it."))
	}
	if first := members[0]; first.Notes != nil {
		notes = append(notes, "Rank 1: "+strings.Join(first.Notes, " "))
	}
	return notes
}

func rankingSheet(members []fdr.Member) export.Sheet {
	header := []string{"rank", "name", "found", "detail", "p_value", "q_value", "at_most", "statistic", "length", "replicates", "null", "warnings", "notes", "error", "effect"}
	return export.Sheet{Header: header, Len: len(members), Row: func(i int) []any {
		m := members[i]
		if m.Error != "" {
			return []any{"", m.Name, "", "", "", "", "", "", "", "", "", "", "", m.Error, ""}
		}
		var effect any = ""
		if m.Effect.Name != "" {
			effect = m.Effect.Value
		}
		return []any{i + 1, m.Name, strconv.FormatBool(m.Found), m.Detail, m.PValue, m.QValue, strconv.FormatBool(m.AtMost), m.Statistic, m.Length, m.Resamples,
			m.Null, strings.Join(m.Warnings, " "), strings.Join(m.Notes, " "), "", effect}
	}}
}
