package display

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// live is a chart of go-echarts in the making. Its option reaches the page as JSON, and never through
// that library's templates, which escape nothing and read __f__ in any text as code.
type live struct {
	*chart
	frame
	plot   *charts.Line // which all other series overlap
	extras []extra      // one for each series
	tables []table      // the datasets
	xs, ys scale
	zoomed []int // the x axes that show the data's range
}

// json returns the option of the live chart, and the scales by which the script reads its axes.
func (c *chart) json() string {
	v := &live{chart: c, frame: c.frame(), plot: charts.NewLine(), xs: c.x.scale(4), ys: c.y.scale(4), zoomed: []int{0}}
	v.setAxes()
	scales := object{"x": v.xs, "y": v.ys, "lane": v.lane}
	if c.heat != nil {
		scales["z"] = v.addHeat()
	}
	for _, s := range c.spans {
		v.addSpan(s)
	}
	limit := c.share(liveValues)
	for i := range c.layers {
		v.addLayer(i, limit)
	}
	for _, r := range c.rules {
		v.addRule(r)
	}
	for _, t := range v.tables {
		v.plot.AddDataset(t.dataset())
	}
	v.setLegend()
	v.setPointer()
	option := v.plot.JSON()
	option["series"], option["dataset"] = v.series(), v.plot.DatasetList
	delete(option, "title") // it stands above the chart, as HTML
	delete(option, "color") // each series has its own
	return marshal(object{"option": option, "scales": scales})
}

// liveDefaults are the settings of every chart for which go-echarts has no field. ECharts takes them as a theme.
func liveDefaults() object {
	drag := object{"filterMode": "none", "xAxisIndex": 0, "brushStyle": object{"color": Grey.css(0.25)}}
	return object{
		"animation": false,
		"textStyle": object{"fontFamily": "Liberation Sans,Arial,Helvetica,sans-serif", "fontSize": fontSize},
		"valueAxis": object{"axisTick": object{"length": 4}, "nameTextStyle": object{"lineHeight": labelLine}},
		"legend":    object{"itemGap": legendGap, "itemStyle": object{"borderWidth": 0}},
		"line":      object{"lineStyle": object{"join": "round"}},
		"scatter":   object{"progressive": 0},
		"bar":       object{"progressive": 0},
		"markLine":  object{"silent": true, "precision": -1, "z": 40, "label": object{"distance": []int{6, 4}}},
		"markArea":  object{"silent": true},
		"toolbox":   object{"feature": object{"dataZoom": drag}},
		"dataZoom": object{
			"zoomOnMouseWheel": "ctrl", "moveOnMouseMove": false, "preventDefaultMouseMove": false, "minSpan": 0.01,
		},
		"tooltip": object{
			"confine": true, "padding": []int{6, 10}, "transitionDuration": 0,
			"textStyle":   object{"fontSize": fontSize},
			"axisPointer": object{"lineStyle": object{"color": Grey.css(0.8)}},
		},
	}
}

func pixels(length float64) string { return fmt.Sprint(length) }

var yes, no = opts.Bool(true), opts.Bool(false)

func (v *live) setAxes() {
	x := v.xs.xAxis()
	x.Name, x.NameGap, x.AxisLabel.Margin = v.x.Label, 25, 10
	y := v.ys.yAxis()
	y.Name, y.NameGap = strings.Join(v.yLabel, "\n"), int(v.left)-3-labelLine*len(v.yLabel)
	y.SplitLine = &opts.SplitLine{Show: yes, LineStyle: &opts.LineStyle{Color: Grey.css(0.22)}}
	v.plot.SetGlobalOptions(charts.WithXAxisOpts(x), charts.WithYAxisOpts(y), charts.WithGridOpts(opts.Grid{
		Left: pixels(v.left), Right: pixels(v.width - v.right), Top: pixels(v.top), Height: pixels(v.bottom - v.top),
	}))
	if v.x.Period != "" {
		period := v.xs.xAxis()
		period.Position, period.NameGap, period.AxisPointer = "top", 22, &opts.AxisPointer{Show: no}
		v.addX(period)
	}
}

// addX adds an axis that zooms with the first, and returns its index.
func (v *live) addX(x opts.XAxis) int {
	v.zoomed = append(v.zoomed, len(v.plot.XAxisList))
	v.plot.ExtendXAxis(x)
	return len(v.plot.XAxisList) - 1
}

func (v *live) setLegend() {
	items := []object{}
	for _, e := range v.legend {
		width, _ := e.kind.pen(0)
		icon := fmt.Sprintf("path://M0 0h20v%gH0z", width)
		switch e.kind {
		case Dashed:
			icon = fmt.Sprintf("path://M0 0h8v%gH0zM12 0h8v%[1]gh-8z", width)
		case Band, Bars:
			icon = "rect"
		case Points, Stems, Intervals:
			icon = "circle"
		}
		style := opts.ItemStyle{Color: e.color.css(e.opacity(0)), Opacity: opts.Float(1)}
		items = append(items, object{"name": e.name, "icon": icon, "itemStyle": style})
	}
	v.plot.SetGlobalOptions(charts.WithLegendOpts(opts.Legend{
		Data: items, Left: "center", Top: pixels(v.baseline + axisHeight + 3), Padding: 0,
		ItemWidth: swatchWidth, ItemHeight: 9, InactiveColor: Grey.css(0.45),
	}))
}

// setPointer says what the mouse does. Where the values fill a plane it picks single ones, and zooms both ways.
func (v *live) setPointer() {
	tooltip := opts.Tooltip{Trigger: "axis", BorderColor: Grey.css(0.5)}
	zooms := []opts.DataZoom{{Type: "inside", FilterMode: "none", XAxisIndex: v.zoomed}}
	drag := &opts.ToolBoxFeatureDataZoom{YAxisIndex: false}
	unordered := func(l Layer) bool { return l.Kind == Path || l.Kind == Points && !ascends(l.X) }
	if v.heat != nil || slices.ContainsFunc(v.layers, unordered) {
		tooltip.Trigger, drag.YAxisIndex = "item", 0
		zooms = append(zooms, opts.DataZoom{Type: "inside", FilterMode: "none", YAxisIndex: 0})
	}
	// Dragging to zoom is a tool of the toolbox, whose buttons are kept out of sight.
	v.plot.SetGlobalOptions(charts.WithTooltipOpts(tooltip), charts.WithDataZoomOpts(zooms...),
		charts.WithToolboxOpts(opts.Toolbox{Top: "-99", Feature: &opts.ToolBoxFeature{DataZoom: drag}}))
}
