package nb

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// report is the one layout of every test.
func (f finding) report() display.Report {
	r := f.result
	report := display.Report{
		Title: r.Method + ": " + namesOf(f.about), Verdict: verdict(r), Tone: tone(r.Rejected()),
		Figures: []display.Figure{nullFigure(r)}, Tables: []display.Table{resultTable(r)},
		Warnings: r.Warnings, Notes: slices.Concat([]string{methodNote(r)}, r.Notes),
	}
	for _, e := range r.Evidence {
		report.Figures = append(report.Figures, evidenceFigure(e, f.about[0]))
	}
	if f.more != nil {
		report.Figures = append(report.Figures, f.more()...)
	}
	if r.Rejected() {
		report.Verdict += whereOutside(r.Evidence, f.about[0])
	}
	if len(r.Estimates) > 0 {
		report.Tables = append(report.Tables, estimateTable("estimate", r.Estimates))
	}
	return report
}

func tone(rejected bool) display.Tone {
	if rejected {
		return display.Rejected
	}
	return display.Retained
}

func verdict(r spec.Result) string {
	words := fmt.Sprintf("Not rejected at 5%% (%s): the data are consistent with the hypothesis that %s.", pEquals(r.PValue), r.Null)
	if r.Rejected() {
		words = fmt.Sprintf("Rejected at 5%% (%s): the data speak against the hypothesis that %s.", pEquals(r.PValue), r.Null)
	}
	if borderline(r) {
		words += " " + tooClose
	}
	return words
}

const tooClose = "The p-value is within Monte Carlo error of 5%, so the verdict could go either way."

func borderline(r spec.Result) bool { return math.Abs(r.PValue-spec.Level) < 2*r.MonteCarloError }

// whereOutside is a sentence on where the first evidence's observed curve leaves
// its band, or nothing. A level band belongs to a cumulated gap. Any other belongs to
// a spectrum, where a peak is named before the trough that it leaves elsewhere.
func whereOutside(evidence []spec.Evidence, d data) string {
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
		return " The gap is widest at " + d.frequencyInWords(shortfall.lambda) + "."
	case cumulated:
		return " The gap is widest at " + d.frequencyInWords(excess.lambda) + "."
	case excess.size > 0:
		return " The excess is greatest at " + d.frequencyInWords(excess.lambda) + "."
	}
	return " The shortfall is greatest at " + d.frequencyInWords(shortfall.lambda) + "."
}

func resultTable(r spec.Result) display.Table {
	table := display.Table{
		Header: []string{r.Symbol, "5% critical value", "p-value"},
		Rows:   [][]string{{number(r.Statistic), number(r.Critical), probability(r.PValue)}},
	}
	if r.MonteCarloError > 0 {
		table.Header = append(table.Header, "Monte Carlo error")
		table.Rows[0] = append(table.Rows[0], "± "+probability(r.MonteCarloError))
	}
	return table
}

// estimateTable lists estimates, with the columns that any of them fills.
func estimateTable(heading string, estimates []spec.Estimate) display.Table {
	table := display.Table{Header: []string{heading, "value"}}
	hasError := slices.ContainsFunc(estimates, func(e spec.Estimate) bool { return e.StdErr > 0 })
	interval := slices.IndexFunc(estimates, func(e spec.Estimate) bool { return e.Confidence > 0 })
	if hasError {
		table.Header = append(table.Header, "standard error")
	}
	if interval >= 0 {
		table.Header = append(table.Header, percent(estimates[interval].Confidence)+" interval")
	}
	for _, e := range estimates {
		row := []string{e.Name, number(e.Value)}
		if hasError {
			row = append(row, onlyIf(e.StdErr > 0, number(e.StdErr)))
		}
		if interval >= 0 {
			row = append(row, onlyIf(e.Confidence > 0, number(e.Lower)+" to "+number(e.Upper)))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func onlyIf(known bool, cell string) string {
	if known {
		return cell
	}
	return ""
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

// referenceName names a null distribution in closed form.
func referenceName(d spec.Distribution) string {
	switch {
	case d.DF == 0 && d.Shift != 0:
		return fmt.Sprintf("normal with mean %.2g", d.Shift)
	case d.DF == 0:
		return "standard normal"
	case d.Scale != 1:
		return fmt.Sprintf("%s × χ²(%s)", rounded(d.Scale), rounded(d.DF))
	case d.Shift != 0:
		return fmt.Sprintf("χ²(%s) + %.2f", rounded(d.DF), d.Shift)
	}
	return "χ²(" + rounded(d.DF) + ")"
}

// methodNote says how the p-value was made.
func methodNote(r spec.Result) string {
	parts := []string{fmt.Sprintf("%s, seed %d", counted(len(r.Replicates), "replicate"), r.Seed)}
	if len(r.Replicates) == 0 {
		parts[0] = "Null distribution " + referenceName(r.Reference)
	} else if r.MonteCarloError == 0 && r.PValue < 1 {
		parts[0] = counted(len(r.Replicates), "replicate") // proxies, which need no seed
	}
	if r.Failed > 0 {
		parts = append(parts, fmt.Sprintf("%d more failed", r.Failed))
	}
	parts = append(parts, taperNote(r.Taper))
	if r.Bandwidth > 0 {
		parts = append(parts, "bandwidth "+rounded(r.Bandwidth)+" radians")
	}
	floored := r.MonteCarloError > 0 && r.PValue == 1/float64(len(r.Replicates)+1)
	return strings.Join(parts, "; ") + "." + onlyIf(floored, " No replicate reached the statistic, so the p-value is the least that this many can give.")
}

// nullFigure draws the null distribution with the observed and critical values.
func nullFigure(r spec.Result) display.Figure {
	figure := display.Figure{
		Title: "Null distribution", Half: true, X: display.Axis{Label: r.Symbol}, Y: display.Axis{Label: "density"},
		Alt: fmt.Sprintf("The distribution of %s under the null hypothesis, with the observed value %s and the 5%% critical value %s.",
			r.Symbol, number(r.Statistic), number(r.Critical)),
	}
	var lo, hi float64
	if len(r.Replicates) > 0 {
		sorted := slices.Sorted(slices.Values(r.Replicates))
		lo, hi = sorted[0], max(resample.Quantile(sorted, 0.998), r.Critical)
		figure.Layers = append(figure.Layers, histogram("replicates", sorted, lo, hi))
	} else {
		// A χ² on few degrees of freedom has a pole at 0, which would flatten the rest.
		tail := 0.0005
		if r.Reference.DF > 0 && r.Reference.DF < 2 {
			tail = 0.15
		}
		lo, hi = r.Reference.Quantile(tail), r.Reference.Quantile(0.9995)
		curve := densityCurve(referenceName(r.Reference), r.Reference.Density, lo, hi)
		figure.Layers = curveLayers(curve, make([]float64, len(curve.Y)), curve.Y)
	}

	// A statistic far out would squeeze the distribution into a sliver, so it is pointed to instead.
	observed := display.Rule{Name: "observed " + number(r.Statistic), At: r.Statistic, Color: display.Red}
	if far := hi + 1.5*(hi-lo); r.Statistic > far && hi > lo {
		observed.Name, observed.At = observed.Name+" (off the scale) →", hi+0.5*(hi-lo)
	}
	figure.Rules = []display.Rule{{Name: "5% critical", At: r.Critical, Dashed: true, Color: display.Grey}, observed}
	return figure
}
