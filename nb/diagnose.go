package nb

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Diagnosis is every check of a fit in one panel, with one verdict. See [diagnose.Fit].
type Diagnosis struct {
	fit Fit
	sim resample.Options
	err error
}

// Diagnose asks whether the model fits and where it fails, and warns of a trend,
// a unit root or a strong season.
func (f Fit) Diagnose() Diagnosis { return Diagnosis{fit: f} }

// Diagnose fits [AutoAR] and diagnoses that fit.
func (s Series) Diagnose() Diagnosis { return s.Fit(AutoAR()).Diagnose() }

// Resamples sets the number of replicates of each simulated test. The default is 2000.
func (d Diagnosis) Resamples(n int) Diagnosis {
	d.sim.Resamples, d.err = n, cmp.Or(d.err, atLeastOne(n, "resamples"))
	return d
}

// Seed sets the seed of the replicates. The default is 0.
func (d Diagnosis) Seed(seed uint64) Diagnosis {
	d.sim.Seed = seed
	return d
}

// diagnosed is a diagnosis that has run.
type diagnosed struct {
	diagnose.Result
	data data
	fit  *model.Fit
}

func (d Diagnosis) run(ctx context.Context, sim resample.Options) (out diagnosed, err error) {
	if out.data, out.fit, err = d.fit.estimate(); cmp.Or(err, d.err) != nil {
		return diagnosed{}, cmp.Or(err, d.err)
	}
	if out.Result, err = diagnose.Fit(ctx, out.fit, sim); err != nil {
		return diagnosed{}, err
	}
	out.Overall = annotated(out.Overall, []data{out.data})
	return out, nil
}

func (d Diagnosis) inStudy(ctx context.Context, sim resample.Options) (spec.Result, error) {
	sim.Resamples = cmp.Or(d.sim.Resamples, sim.Resamples)
	out, err := d.run(ctx, sim)
	return out.Overall, err
}

// Result runs the tests, and returns the overall verdict.
func (d Diagnosis) Result() (spec.Result, error) {
	details, err := d.Details()
	return details.Overall, err
}

// Details runs the tests, and returns each of them with the fit and the bands where it fails.
func (d Diagnosis) Details() (diagnose.Result, error) {
	out, err := watched("Diagnosing", d.sim, d.run)
	return out.Result, err
}

// Show draws the panel.
func (d Diagnosis) Show() { show(d) }

// String returns the verdict and the tables as text.
func (d Diagnosis) String() string { return text(d) }

// Save writes the panel (.html, .png, .svg), a row for each test (.csv) or all the details (.json).
func (d Diagnosis) Save(path string) error { return save(d, path) }

func (d Diagnosis) page() (page, error) {
	out, err := watched("Diagnosing", d.sim, d.run)
	if err != nil {
		return page{}, err
	}
	figures, err := out.figures()
	if err != nil {
		return page{}, err
	}
	method := fmt.Sprintf("%s for each simulated test, seed %d; fit by %s, %s.",
		counted(len(out.Tests[0].Result.Replicates), "replicate"), out.Overall.Seed, out.Fit.Method, taperNote(out.Fit.Taper))
	report := display.Report{
		Title:   fmt.Sprintf("Diagnosis of %s: %s", out.Fit.Model, out.data.name),
		Figures: figures, Tables: out.tables(), Warnings: out.Overall.Warnings, Notes: slices.Concat([]string{method}, out.Overall.Notes),
	}
	report.Verdict, report.Tone = out.verdict()
	results := []spec.Result{out.Overall}
	for _, t := range out.Tests {
		results = append(results, t.Result)
	}
	return page{report: report, about: []data{out.data}, kind: "diagnosis", result: out.Result, sheet: resultSheet(results...)}, nil
}

func (d diagnosed) verdict() (string, display.Tone) {
	r := d.Overall
	if !r.Rejected() && driftOf([]data{d.data}) != nil {
		return fmt.Sprintf("%s is not rejected (overall %s), but that says little: the series does not keep a steady level. Mend that first.",
			d.Fit.Model, pEquals(r.PValue)), display.Neutral
	}
	words := []string{fmt.Sprintf("%s fits as far as these tests can tell (overall %s): they find no correlation left in its residuals.", d.Fit.Model, pEquals(r.PValue))}
	if r.Rejected() {
		words = []string{fmt.Sprintf("%s does not fit (overall %s).", d.Fit.Model, pEquals(r.PValue)), "No single band of frequencies is to blame."}
	} else if slices.ContainsFunc(d.Tests, func(t diagnose.Test) bool { return t.Result.Rejected() }) {
		words = []string{fmt.Sprintf("%s is not rejected (overall %s), though not every test would pass it alone.", d.Fit.Model, pEquals(r.PValue))}
	}
	if len(d.Bands) > 0 {
		// A missed peak pushes the fit up everywhere else, so it is named before any dip.
		byRatio := func(a, b diagnose.Band) int { return cmp.Compare(a.Ratio, b.Ratio) }
		worst, comparison := slices.MaxFunc(d.Bands, byRatio), "more"
		if worst.Ratio < 1 {
			worst, comparison = slices.MinFunc(d.Bands, byRatio), "less"
		}
		words[1] = fmt.Sprintf("At periods of %s %s the series has %s variance than the model.", d.periods(worst), plural(d.data.unit()), comparison)
	}
	if r.Rejected() && len(r.Warnings) == 0 {
		words = append(words, "A higher order or an MA part may do better.")
	}
	if borderline(r) {
		words = append(words, tooClose)
	}
	return strings.Join(words, " "), tone(r.Rejected())
}

func (d diagnosed) periods(b diagnose.Band) string {
	return rounded(1/d.data.cycles(b.To)) + " to " + rounded(1/d.data.cycles(b.From))
}

func (d diagnosed) tables() []display.Table {
	tests := display.Table{Title: "Tests", Header: []string{"test", "p-value", "best at finding", "assumes", "in the verdict"}}
	for i, t := range d.Tests {
		tests.Rows = append(tests.Rows, []string{t.Name, probability(t.Result.PValue), t.Detects, t.Assumes, cmp.Or(onlyIf(t.Counted, "yes"), "no")})
		if t.Result.Rejected() {
			tests.Highlight = append(tests.Highlight, i)
		}
	}
	tables := []display.Table{tests}
	if len(d.Bands) > 0 {
		bands := display.Table{Title: "Where the fit fails", Header: []string{"cycles per " + d.data.unit(), "period (" + plural(d.data.unit()) + ")", "data over model"}}
		for _, b := range d.Bands {
			bands.Rows = append(bands.Rows, []string{rounded(d.data.cycles(b.From)) + " to " + rounded(d.data.cycles(b.To)), d.periods(b), rounded(b.Ratio)})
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

func (d diagnosed) figures() ([]display.Figure, error) {
	residuals, err := d.data.residuals(d.fit)
	if err != nil {
		return nil, err
	}
	acf, err := spec.ACF(residuals.values, 0)
	if err != nil {
		return nil, err
	}
	overTime := seriesFigure(residuals)
	overTime.Title, overTime.Y.Label, overTime.Half = "Residuals", "residual", true
	figures := []display.Figure{
		overTime, correlogramFigure("Autocorrelations of the residuals", "autocorrelation", acf, d.data),
		fitFigure(d.data, d.fit), evidenceFigure(d.Tests[0].Result.Evidence[0], d.data),
	}
	for _, b := range d.Bands {
		span := display.Span{Name: "fails here", From: d.data.cycles(b.From), To: d.data.cycles(b.To), Color: display.Red}
		if figures[3].Spans = append(figures[3].Spans, span); d.Fit.Regimes == nil {
			figures[2].Spans = figures[3].Spans
		}
	}
	return figures, nil
}
