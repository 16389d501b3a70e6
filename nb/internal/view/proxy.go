package view

import (
	"fmt"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/proxy"
)

// ProxyIntervals shows intervals with the proxies behind them.
func ProxyIntervals(d series.Data, r proxy.Intervals, ofFit bool) Page {
	first, table := r.Estimates[0], estimateTable("estimate", r.Estimates)
	table.Header = append(table.Header, "proxies")
	for i, proxies := range r.Proxies {
		table.Rows[i] = append(table.Rows[i], fmt.Sprint(len(proxies)))
	}
	report := display.Report{
		Title: "Proxy intervals: " + d.Name, Tables: []display.Table{table}, Notes: r.Notes,
		Verdict: fmt.Sprintf("The %s interval for %s is %s to %s, about an estimate of %s.",
			words.Percent(first.Confidence), first.Name, words.Number(first.Lower), words.Number(first.Upper), words.Number(first.Value)),
	}
	// A fit's innovation variance, which comes last, is on another scale than its coefficients.
	drawn := len(r.Estimates)
	if drawn > 1 && ofFit {
		drawn--
	}
	report.Figures = []display.Figure{proxyFigure(r.Estimates[:drawn], r.Proxies)}
	for _, e := range r.Evidence {
		report.Figures[0].Half = true
		report.Figures = append(report.Figures, evidenceFigure(e, d))
	}
	return Page{Report: report, Warnings: r.Advice, about: []series.Data{d}, kind: "proxy intervals", result: r, sheet: estimateSheet(r.Estimates)}
}

// proxyFigure draws each interval beside its proxies, set about the estimate.
func proxyFigure(estimates []spec.Estimate, proxies [][]float64) display.Figure {
	figure := display.Figure{Title: "Intervals and their proxies", Y: display.Axis{Label: "value"}}
	cloud := display.Layer{Name: "estimate + proxy", Kind: display.Points, Color: display.Sky}
	bars := display.Layer{Name: words.Percent(estimates[0].Confidence) + " interval", Kind: display.Intervals, Color: display.Red}
	for i, e := range estimates {
		figure.X.Names = append(figure.X.Names, e.Name)
		bars.X, bars.Y = append(bars.X, float64(i)), append(bars.Y, e.Value)
		bars.Lower, bars.Upper = append(bars.Lower, e.Lower), append(bars.Upper, e.Upper)
		for r, v := range proxies[i] {
			cloud.X, cloud.Y = append(cloud.X, float64(i)+0.08+0.3*float64(r)/float64(len(proxies[i]))), append(cloud.Y, e.Value+v)
		}
	}
	figure.Layers = []display.Layer{cloud, bars}
	figure.Alt = fmt.Sprintf("The estimate and interval of %s, each beside the proxies that measure its error.", words.Listed(figure.X.Names))
	return figure
}
