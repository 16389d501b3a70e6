package nb

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Scan is [Fit.GoodnessOfFit] for each of a run of AR orders.
type Scan struct {
	series   Series
	maxOrder int
	sim      resample.Options
	others   []otherPValues
	err      error
}

type otherPValues struct {
	name    string
	pValues []float64
}

// ScanAR tests the fit of AR(0) to AR(maxOrder), each on its own.
func (s Series) ScanAR(maxOrder int) Scan { return Scan{series: s, maxOrder: maxOrder} }

// Resamples sets the number of replicates for each order. The default is 2000.
func (s Scan) Resamples(n int) Scan {
	s.sim.Resamples, s.err = n, cmp.Or(s.err, atLeastOne(n, "resamples"))
	return s
}

// Seed sets the seed of the replicates. The default is 0.
func (s Scan) Seed(seed uint64) Scan {
	s.sim.Seed = seed
	return s
}

// Beside shows other p-values, such as published ones, next to the scan's: one for each order from 0.
func (s Scan) Beside(name string, pValues ...float64) Scan {
	if len(pValues) != s.maxOrder+1 || slices.ContainsFunc(pValues, func(p float64) bool { return !(p >= 0 && p <= 1) }) {
		s.err = cmp.Or(s.err, mistake(fmt.Sprintf("%s does not give a p-value for each order from 0 to %d", name, s.maxOrder),
			fmt.Sprintf("give %d numbers between 0 and 1", s.maxOrder+1)))
	}
	s.others = append(slices.Clip(s.others), otherPValues{name, slices.Clone(pValues)})
	return s
}

// scanned is a scan that has run.
type scanned struct {
	data    data
	fits    []*model.Fit
	results []spec.Result
}

func (s Scan) run(ctx context.Context, sim resample.Options) (out scanned, err error) {
	if out.data, err = s.series.ready(); cmp.Or(err, s.err) != nil {
		return out, cmp.Or(err, s.err)
	}
	// The highest order is the one that can be refused, so it is tried before any work.
	if _, err := out.data.fit(AR(s.maxOrder)); err != nil {
		return out, err
	}
	progress := sim.Progress
	for order := range s.maxOrder + 1 {
		fit, err := out.data.fit(AR(order))
		if err != nil {
			return scanned{}, err
		}
		sim.Progress = func(done, total int) { progress(order*total+done, (s.maxOrder+1)*total) }
		r, err := gof.Shape(ctx, fit, gof.Options{Options: sim})
		if err != nil {
			return scanned{}, err
		}
		out.fits, out.results = append(out.fits, fit), append(out.results, annotated(r, []data{out.data}))
	}
	return out, nil
}

// Result runs the tests, and returns the result for each order from 0.
func (s Scan) Result() ([]spec.Result, error) {
	out, err := watched("Scanning orders", s.sim, s.run)
	return out.results, err
}

// Show draws the p-value against the order, with a table.
func (s Scan) Show() { show(s) }

// String returns the table as text.
func (s Scan) String() string { return text(s) }

// Save writes the figure (.html, .png, .svg), a row for each order (.csv) or the whole results (.json).
func (s Scan) Save(path string) error { return save(s, path) }

func (s Scan) page() (page, error) {
	out, err := watched("Scanning orders", s.sim, s.run)
	if err != nil {
		return page{}, err
	}
	report := display.Report{
		Title: "Goodness of fit by AR order: " + out.data.name, Verdict: "No order is rejected at 5%.",
		Figures: []display.Figure{s.figure(out.results)}, Tables: []display.Table{s.table(out)},
		Notes: slices.Concat([]string{methodNote(out.results[0]), "Each order is tested on its own, with no allowance for the others."}, notesOf([]data{out.data})),
	}
	report.Warnings = driftOf([]data{out.data})
	var rejected []string
	for order, r := range out.results {
		if r.Rejected() {
			rejected = append(rejected, fmt.Sprintf("AR(%d)", order))
		}
		for _, w := range r.Warnings {
			if !slices.Contains(report.Warnings, w) {
				report.Warnings = append(report.Warnings, w)
			}
		}
	}
	if rejected != nil {
		report.Verdict = "Rejected at 5%: " + listed(rejected) + "."
	}
	if order := slices.IndexFunc(out.results, func(r spec.Result) bool { return !r.Rejected() }); order >= 0 {
		report.Verdict += fmt.Sprintf(" The lowest order that is not rejected is %d.", order)
	}
	return page{report: report, about: []data{out.data}, kind: "scan", result: out.results, sheet: resultSheet(out.results...)}, nil
}

func (s Scan) table(out scanned) display.Table {
	table := display.Table{Header: []string{"model", "AIC", "BIC", "V_T", "p-value", "Monte Carlo error"}}
	for _, other := range s.others {
		table.Header = append(table.Header, other.name)
	}
	table.Header = append(table.Header, "at 5%")
	for order, r := range out.results {
		fit := out.fits[order].Summary()
		row := []string{fit.Model, fmt.Sprintf("%.1f", fit.AIC), fmt.Sprintf("%.1f", fit.BIC), fmt.Sprintf("%.3f", r.Statistic),
			probability(r.PValue), "± " + probability(r.MonteCarloError)}
		for _, other := range s.others {
			row = append(row, fmt.Sprintf("%.3f", other.pValues[order]))
		}
		decision := "not rejected"
		if r.Rejected() {
			decision, table.Highlight = "rejected", append(table.Highlight, order)
		}
		table.Rows = append(table.Rows, append(row, decision+onlyIf(borderline(r), ", on the border")))
	}
	return table
}

func (s Scan) figure(results []spec.Result) display.Figure {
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
	for i, other := range s.others {
		layer := display.Layer{Name: other.name, Kind: display.Points, Color: seriesColor(i + 1), Y: other.pValues}
		for _, x := range own.X {
			layer.X = append(layer.X, x+0.12*float64(i+1))
		}
		figure.Layers = append(figure.Layers, layer)
	}
	return figure
}
