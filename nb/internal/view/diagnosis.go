package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// diagnosis is a result with the series and the fit that it is about.
type diagnosis struct {
	diagnose.Result
	data series.Data
	fit  *model.Fit
}

// Diagnosis shows every check of a fit in one panel.
func Diagnosis(d series.Data, fit *model.Fit, r diagnose.Result) (Page, error) {
	out := diagnosis{r, d, fit}
	figures, err := out.figures()
	if err != nil {
		return Page{}, err
	}
	method := fmt.Sprintf("%s, seed %d; fit by %s, %s.",
		words.Counted(len(r.Tests[0].Result.Replicates), "replicate"), r.Overall.Seed, r.Fit.Method, words.Taper(r.Fit.Taper))
	report := display.Report{
		Title:   fmt.Sprintf("Diagnosis of %s: %s", r.Fit.Model, d.Name),
		Figures: figures, Tables: out.tables(), Notes: slices.Concat([]string{method}, r.Overall.Notes),
	}
	report.Verdict, report.Tone = out.verdict()
	if r.Automatic != nil {
		report.Choices, report.Code = r.Automatic.Choices, r.Automatic.Code
	}
	results := []spec.Result{r.Overall}
	for _, t := range r.Tests {
		results = append(results, t.Result)
	}
	return Page{Report: report, Warnings: r.Overall.Advice, about: []series.Data{d}, kind: "diagnosis", result: r, sheet: resultSheet(results...)}, nil
}

func (d diagnosis) verdict() (string, display.Tone) {
	r := d.Overall
	if doubt := r.Advice.Doubt(); !r.Rejected() && doubt != "" {
		return fmt.Sprintf("%s is not rejected (overall %s), %s", d.Fit.Model, words.PEquals(r.PValue), saysLittle(doubt)), tone(r)
	}
	said := []string{fmt.Sprintf("%s fits as far as these tests can tell (overall %s): they find no correlation left in its residuals.", d.Fit.Model, words.PEquals(r.PValue))}
	if r.Rejected() {
		said = []string{fmt.Sprintf("%s does not fit (overall %s).", d.Fit.Model, words.PEquals(r.PValue)), "No single band of frequencies is to blame."}
	} else if slices.ContainsFunc(d.Tests, func(t diagnose.Test) bool { return t.Result.Rejected() }) {
		said = []string{fmt.Sprintf("%s is not rejected (overall %s), though not every test would pass it alone.", d.Fit.Model, words.PEquals(r.PValue))}
	}
	if len(d.Bands) > 0 {
		// A missed peak pushes the fit up everywhere else, so it is named before any dip.
		byRatio := func(a, b diagnose.Band) int { return cmp.Compare(a.Ratio, b.Ratio) }
		worst, comparison := slices.MaxFunc(d.Bands, byRatio), "more"
		if worst.Ratio < 1 {
			worst, comparison = slices.MinFunc(d.Bands, byRatio), "less"
		}
		said[1] = fmt.Sprintf("The series has %s variance than the model %s.", comparison, stretch(d.data, worst.From, worst.To))
	}
	if r.Rejected() && len(r.Warnings) == 0 {
		said = append(said, "A higher order or an MA part may do better.")
	}
	if borderline(r) {
		said = append(said, tooClose)
	}
	return strings.Join(said, " "), tone(r)
}

func (d diagnosis) periods(b diagnose.Band) string {
	shortest, unit := words.Natural(1/d.data.Cycles(b.To), d.data.Unit())
	longest, longUnit := words.Natural(1/d.data.Cycles(b.From), d.data.Unit())
	if unit == longUnit {
		return words.Rounded(shortest) + " to " + words.Amount(longest, unit)
	}
	return words.Amount(shortest, unit) + " to " + words.Amount(longest, longUnit)
}

const listedBands = 6

func (d diagnosis) tables() []display.Table {
	tests := display.Table{Title: "Tests", Header: []string{"test", "p-value", "best at finding", "assumes", "in the verdict"}}
	for i, t := range d.Tests {
		tests.Rows = append(tests.Rows, []string{t.Name, words.Probability(t.Result.PValue), t.Detects, t.Assumes, cmp.Or(words.OnlyIf(t.Counted, "yes"), "no")})
		if t.Result.Rejected() {
			tests.Highlight = append(tests.Highlight, i)
		}
	}
	tables := []display.Table{tests}
	if len(d.Bands) > 0 {
		bands := display.Table{Title: "Where the fit fails", Header: []string{cmp.Or(words.OnlyIf(secondsIn(d.data.Unit()) == 1, "Hz"), "cycles per "+d.data.Unit()), "period", "data over model"}}
		worst := d.Bands
		if len(worst) > listedBands {
			// Dips are mostly what a missed peak leaves behind, so peaks come first.
			worst = slices.SortedStableFunc(slices.Values(worst), func(a, b diagnose.Band) int { return cmp.Compare(max(b.Ratio, 1-b.Ratio), max(a.Ratio, 1-a.Ratio)) })[:listedBands]
			bands.Title += fmt.Sprintf(": the worst %d of %d bands", listedBands, len(d.Bands))
		}
		for _, b := range worst {
			bands.Rows = append(bands.Rows, []string{words.Rounded(d.data.Cycles(b.From)) + " to " + words.Rounded(d.data.Cycles(b.To)), d.periods(b), words.Rounded(b.Ratio)})
		}
		tables = append(tables, bands)
	}
	// A long list of coefficients would bury the verdict; Fit.Show has them all.
	if n := len(d.Fit.Coefficients); n > 0 && n <= 6 {
		coefficients := estimateTable("coefficient", d.Fit.Coefficients)
		coefficients.Title = "Fit"
		tables = append(tables, coefficients)
	}
	return tables
}

func (d diagnosis) figures() ([]display.Figure, error) {
	residuals, err := d.data.Residuals(d.fit)
	if err != nil {
		return nil, err
	}
	acf, err := spec.ACF(residuals.Values, 0)
	if err != nil {
		return nil, err
	}
	acf.Bounds = screen.Bounds(residuals.Values, acf)
	for _, t := range d.fit.Missing() {
		residuals.Values[t] = math.NaN()
	}
	overTime := seriesFigure(residuals)
	overTime.Title, overTime.Y.Label, overTime.Half = "Residuals", "residual", true
	// The legend of half a row has no room for the name of a seasonal model, which the title gives.
	name, ratio := d.Fit.Model, d.Tests[0].Result.Evidence[0]
	if len(name) > len("ARIMA(0, 1, 1)") {
		name, ratio.Curves = "model", slices.Clone(ratio.Curves)
		ratio.Curves[0].Name = "model, 95% band"
	}
	figures := []display.Figure{
		overTime, correlogramFigure("Autocorrelations of the residuals", "autocorrelation", acf, d.data),
		fitFigureAs(name, d.data, d.fit), evidenceFigure(ratio, d.data),
	}
	for _, b := range d.Bands {
		span := display.Span{Name: "fails here", From: d.data.Cycles(b.From), To: d.data.Cycles(b.To), Color: display.Red}
		if figures[3].Spans = append(figures[3].Spans, span); d.Fit.Regimes == nil {
			figures[2].Spans = figures[3].Spans
		}
	}
	return figures, nil
}
