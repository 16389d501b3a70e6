package display

import (
	"fmt"
	"image"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// addSpan adds a series for the span alone, so that the legend can hide it.
func (v *live) addSpan(s Span) {
	from, to := v.xs.at(s.From), v.xs.at(s.To)
	style := &opts.ItemStyle{Color: s.Color.css(spanOpacity)}
	if to-from < (v.xs.Hi-v.xs.Lo)/v.width { // under a pixel wide
		style.BorderColor, style.BorderWidth = style.Color, 1
	}
	v.add(charts.NewScatter().AddSeries(s.Name, []opts.ScatterData{},
		charts.WithMarkAreaData([]opts.MarkAreaData{{XAxis: from}, {XAxis: to}}),
		charts.WithMarkAreaStyleOpts(opts.MarkAreaStyle{ItemStyle: style}),
	), extra{})
}

// addRule adds a series for the rule alone, as addSpan does.
func (v *live) addRule(r Rule) {
	name, label := r.Name, ""
	if r.labelled() {
		name, label = "", r.Name
	}
	line := charts.WithMarkLineNameXAxisItemOpts(opts.MarkLineNameXAxisItem{Name: label, XAxis: v.xs.at(r.At)})
	if r.Horizontal {
		line = charts.WithMarkLineNameYAxisItemOpts(opts.MarkLineNameYAxisItem{Name: label, YAxis: v.ys.at(r.At)})
	}
	draw := func(color string, width float64, labelled bool) {
		style := stroked(color, width, r.Dashed)
		look := charts.WithMarkLineStyleOpts(opts.MarkLineStyle{
			Symbol: []string{"none", "none"}, Label: &opts.Label{Show: &labelled, Color: color}, LineStyle: &style,
		})
		v.add(charts.NewScatter().AddSeries(name, []opts.ScatterData{}, line, look), extra{})
	}
	if v.heat != nil { // no colour stands out from every shade
		draw("#fff", 3.5, false)
	}
	draw(r.Color.css(1), 1.5, r.labelled())
}

// cells is an image for heat.js. As a series of charts.HeatMap, a cell would take ten bytes and a shape of its own.
type cells struct {
	Columns int      `json:"columns"`
	Levels  string   `json:"levels"` // row by row from the top, each the character 'A' + level
	Colors  []string `json:"colors,omitempty"`
}

func newCells(img *image.Paletted) *cells {
	levels := slices.Clone(img.Pix)
	for i := range levels {
		levels[i] += 'A'
	}
	return &cells{Columns: img.Rect.Dx(), Levels: string(levels)}
}

// addHeat adds the heat map, and its colour bar on a grid of its own. It returns the scale of that bar.
func (v *live) addHeat() scale {
	zs := v.heat.z.scale(2)
	z := zs.yAxis()
	z.GridIndex, z.Position, z.Name, z.NameGap = 1, "right", zs.Name, barRoom-barGap-barBreadth-19
	z.AxisLabel.Margin = 5
	across := scale{Hi: 1}.hiddenX()
	across.GridIndex = 1
	onBar := opts.CustomChart{XAxisIndex: len(v.plot.XAxisList), YAxisIndex: len(v.plot.YAxisList)}
	v.plot.ExtendXAxis(across)
	v.plot.ExtendYAxis(z)
	v.plot.SetGlobalOptions(charts.WithGridOpts(opts.Grid{
		Right: pixels(barRoom - barGap - barBreadth), Width: pixels(barBreadth),
		Top: pixels(v.top), Height: pixels(v.bottom - v.top),
	}))
	stretch := func(c *cells, on opts.CustomChart, left, top, right, bottom float64) {
		edges := []opts.CustomData{{Value: []float64{left, top, right, bottom}}}
		v.add(charts.NewCustom().AddSeries("", edges, charts.WithCustomChartOpts(on)), extra{Cells: c})
	}
	x := func(i int) float64 { return v.xs.Lo + v.heat.x[i]*(v.xs.Hi-v.xs.Lo) }
	y := func(i int) float64 { return v.ys.Lo + v.heat.y[i]*(v.ys.Hi-v.ys.Lo) }
	all := newCells(v.heat.Paletted)
	for _, c := range v.heat.Palette[:shades] {
		r, g, b, _ := c.RGBA()
		all.Colors = append(all.Colors, fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8))
	}
	stretch(all, opts.CustomChart{}, x(0), y(1), x(1), y(0))
	stretch(newCells(colorBar()), onBar, 0, zs.Hi, 1, zs.Lo)
	return zs
}
