package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/ratio"
	"github.com/specnb/specnb/spec/resample"
)

// Bootstrap shows bootstrap intervals. Where the estimates have places on an axis,
// the domain names it: they are at the lags from 1, or at the frequencies given.
func Bootstrap(d series.Data, r ratio.Result, domain spec.Domain, frequencies []float64) Page {
	method := fmt.Sprintf("%s, seed %d", words.Counted(len(r.Intervals[0].Replicates), "replicate"), r.Seed)
	if r.Failed > 0 {
		method += fmt.Sprintf("; %d more failed", r.Failed)
	}
	method += "; " + words.Taper(r.Taper) + words.OnlyIf(r.Bandwidth > 0, "; bandwidth "+words.Rounded(r.Bandwidth)+" radians") + "."
	report := display.Report{
		Title: r.Method + ": " + d.Name, Verdict: bootstrapVerdict(r), Figures: bootstrapFigures(d, r, domain, frequencies), Tables: []display.Table{bootstrapTable(r)},
		Notes: slices.Concat([]string{method}, r.Notes),
	}
	if slices.ContainsFunc(r.Intervals, func(i ratio.Interval) bool { return i.Normal.Confidence > 0 }) {
		report.Notes = slices.Insert(report.Notes, 0, "Use the bootstrap's interval. The normal approximation is "+
			"only for comparison: it can be far too narrow at a sharp peak, under bursts or for a wrong model.")
	}
	return Page{Report: report, Warnings: r.Advice, about: []series.Data{d}, kind: "bootstrap", result: r, sheet: bootstrapSheet(r)}
}

// toPrecision writes v to the second digit of the interval's standard error.
func toPrecision(i ratio.Interval, v float64) string {
	decimals := 1 - math.Floor(math.Log10(i.StdErr))
	if !(decimals >= 0 && decimals <= 8) {
		return words.Number(v)
	}
	if math.Round(v*math.Pow(10, decimals)) == 0 {
		v = 0 // not -0.00
	}
	return strconv.FormatFloat(v, 'f', int(decimals), 64)
}

// bothIntervals writes the bootstrap interval and the normal one, which may be missing.
func bothIntervals(i ratio.Interval) (bootstrap, normal string) {
	ends := func(e spec.Estimate) string {
		return words.OnlyIf(e.Confidence > 0, toPrecision(i, e.Lower)+" to "+toPrecision(i, e.Upper))
	}
	return ends(i.Estimate), ends(i.Normal)
}

func bootstrapVerdict(r ratio.Result) string {
	first := r.Intervals[0]
	level := words.Percent(first.Confidence)
	switch {
	case len(r.Intervals) == 1:
		bootstrap, _ := bothIntervals(first)
		return fmt.Sprintf("The estimate is %s, with a %s interval from %s.",
			toPrecision(first, first.Value), level, bootstrap)
	case r.Region != nil:
		return fmt.Sprintf("The joint %s region holds the coefficients within a squared Mahalanobis distance of %s from the estimate. The χ² approximation gives %s.",
			level, words.Rounded(r.Region.Critical), words.Rounded(r.Region.ChiSquared))
	}
	return fmt.Sprintf("Each of the %d intervals holds its true value with %s confidence, on its own and not jointly.", len(r.Intervals), level)
}

func bootstrapTable(r ratio.Result) display.Table {
	table := display.Table{Header: []string{"estimate", "value", "bias", "standard error", words.Percent(r.Intervals[0].Confidence) + " interval", "normal approximation"}}
	for _, i := range r.Intervals {
		bootstrap, normal := bothIntervals(i)
		table.Rows = append(table.Rows, []string{i.Name, toPrecision(i, i.Value), toPrecision(i, i.Bias), toPrecision(i, i.StdErr), bootstrap, normal})
	}
	return table
}

func bootstrapSheet(r ratio.Result) export.Sheet {
	var rows [][]any
	for _, i := range r.Intervals {
		row := []any{i.Name, i.Value, i.StdErr, i.Lower, i.Upper, i.Confidence, i.Bias, "", "", ""}
		if i.Normal.Confidence > 0 {
			row[7], row[8], row[9] = i.Normal.StdErr, i.Normal.Lower, i.Normal.Upper
		}
		rows = append(rows, row)
	}
	return export.Rows([]string{"name", "value", "standard_error", "lower", "upper", "confidence", "bias", "normal_standard_error", "normal_lower", "normal_upper"}, rows)
}

// bootstrapFigures shows the intervals, the distributions behind the first and last of
// them, any region, and the spectrum that the replicates came from.
func bootstrapFigures(d series.Data, r ratio.Result, domain spec.Domain, frequencies []float64) []display.Figure {
	spectrum := evidenceFigure(r.Evidence[len(r.Evidence)-1], d)
	several := len(r.Intervals) > 1
	var figures []display.Figure
	if several || domain == spec.Frequency {
		figures = append(figures, intervalFigure(d, r, domain, frequencies))
	}
	figures = append(figures, errorFigure(r.Intervals[0]))
	if several {
		figures = append(figures, errorFigure(r.Intervals[len(r.Intervals)-1]))
	}
	if several && r.Region != nil {
		figures = slices.Insert(figures, 1, regionFigure(r))
		figures = append(figures, distanceFigure(r.Region))
	}
	spectrum.Half = len(figures)%2 == 1
	return append(figures, spectrum)
}

// intervalFigure draws each bootstrap interval with the normal one to its right.
func intervalFigure(d series.Data, r ratio.Result, domain spec.Domain, frequencies []float64) display.Figure {
	k := len(r.Intervals)
	figure := display.Figure{Half: true, X: display.Axis{Label: "coefficient", Min: -0.5, Max: float64(k) - 0.5}, Y: display.Axis{Label: "value"}}
	at, aside := countFrom(0, k), 0.2
	switch domain {
	case spec.Frequency:
		figure = evidenceFigure(r.Evidence[0], d)
		at, aside = floats.ScaleTo(at, d.Cycles(1), frequencies), d.Cycles(math.Pi)/50
	case spec.Lag:
		figure.X, figure.Y.Label = display.Axis{Label: "lag", Scale: display.Integer, Max: float64(k + 1)}, "autocorrelation"
		at = countFrom(1, k)
	default:
		for _, i := range r.Intervals {
			figure.X.Names = append(figure.X.Names, i.Name)
		}
	}
	if domain != spec.Frequency {
		figure.Rules = []display.Rule{{Horizontal: true, Dashed: true, Color: display.Grey}}
	}
	bootstrap := display.Layer{Name: "bootstrap", Kind: display.Intervals, Color: display.Blue}
	normal := display.Layer{Name: "normal approximation", Kind: display.Intervals, Color: display.Orange}
	add := func(l *display.Layer, x float64, e spec.Estimate) {
		if e.Confidence > 0 {
			l.X, l.Y, l.Lower, l.Upper = append(l.X, x), append(l.Y, e.Value), append(l.Lower, e.Lower), append(l.Upper, e.Upper)
		}
	}
	for i, interval := range r.Intervals {
		add(&bootstrap, at[i], interval.Estimate)
		add(&normal, at[i]+aside, interval.Normal)
	}
	if figure.Layers = append(figure.Layers, bootstrap); normal.X != nil {
		figure.Layers = append(figure.Layers, normal)
	}
	figure.Title = words.Percent(r.Intervals[0].Confidence) + " intervals"
	figure.Alt = fmt.Sprintf("The bootstrap's %s by %s, each beside that of the normal approximation.", figure.Title, figure.X.Label)
	return figure
}

// errorFigure draws the bootstrap distribution of an estimate's error with its normal approximation.
func errorFigure(i ratio.Interval) display.Figure {
	sorted := slices.Sorted(slices.Values(i.Replicates))
	reach := 3.3 * i.Normal.StdErr
	lo, hi := min(resample.Quantile(sorted, 0.002), -reach), max(resample.Quantile(sorted, 0.998), reach)
	figure := display.Figure{
		Title: "Uncertainty of " + i.Name, Half: true, X: display.Axis{Label: "estimate − true value"}, Y: display.Axis{Label: "density"},
		Alt:    fmt.Sprintf("The bootstrap distribution of the error of the estimate for %s, whose mean is %s, beside the normal approximation.", i.Name, toPrecision(i, i.Bias)),
		Layers: []display.Layer{histogram("bootstrap", sorted, lo, hi)},
		Rules:  []display.Rule{{Name: "bias " + toPrecision(i, i.Bias), At: i.Bias, Dashed: true, Color: display.Blue}},
	}
	if reach > 0 {
		normal := spec.Normal()
		normal.Scale = i.Normal.StdErr
		curve := densityCurve("normal approximation", normal.Density, lo, hi)
		curve.Color = display.Orange
		figure.Layers = append(figure.Layers, curve)
	}
	return figure
}

// distanceFigure draws the bootstrap distribution of the Mahalanobis distance with its χ² approximation.
func distanceFigure(region *ratio.Region) display.Figure {
	sorted := slices.Sorted(slices.Values(region.Replicates))
	chi := spec.ChiSquared(float64(len(region.Center)), 1)
	// A few replicates can lie very far out.
	hi := max(min(resample.Quantile(sorted, 0.998), 2.5*region.Critical), 1.1*region.Critical, chi.Quantile(0.998))
	curve := densityCurve(referenceName(chi), chi.Density, hi/1000, hi)
	curve.Color = display.Orange
	return display.Figure{
		Title: "Mahalanobis distance", Half: true, X: display.Axis{Label: "squared distance of the estimate from the true value"}, Y: display.Axis{Label: "density"},
		Alt: fmt.Sprintf("The bootstrap distribution of the squared Mahalanobis distance beside %s. Their %s points are %s and %s.",
			curve.Name, words.Percent(region.Confidence), words.Rounded(region.Critical), words.Rounded(region.ChiSquared)),
		Layers: []display.Layer{histogram("bootstrap", sorted, 0, hi), curve},
		Rules: []display.Rule{
			{Name: "χ² " + words.Rounded(region.ChiSquared), At: region.ChiSquared, Dashed: true, Color: display.Orange},
			{Name: "bootstrap " + words.Rounded(region.Critical), At: region.Critical, Dashed: true, Color: display.Blue},
		},
	}
}

// regionFigure draws the region in the plane of the first two coefficients.
func regionFigure(r ratio.Result) display.Figure {
	region, first, second := r.Region, r.Intervals[0].Name, r.Intervals[1].Name
	outline := func(name string, distance float64, color display.Color) display.Layer {
		x, y := region.Outline(0, 1, distance)
		return display.Layer{Name: name, Kind: display.Path, Color: color, X: x, Y: y}
	}
	title := "Joint " + words.Percent(region.Confidence) + " region"
	if len(region.Center) > 2 {
		title += ", projected"
	}
	return display.Figure{
		Title: title, Half: true, X: display.Axis{Label: first}, Y: display.Axis{Label: second},
		Alt: fmt.Sprintf("Two ellipses around the estimates of %s and %s: the region by the bootstrap and by the χ² approximation.", first, second),
		Layers: []display.Layer{
			outline("bootstrap", region.Critical, display.Blue), outline("χ² approximation", region.ChiSquared, display.Orange),
			{Name: "estimate", Kind: display.Points, Color: display.Red, X: region.Center[:1], Y: region.Center[1:2]},
		},
	}
}
