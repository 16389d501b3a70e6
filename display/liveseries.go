package display

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// liveValues is how many values the layers of a live chart have between them.
const liveValues = 6000

// extra is what the script needs to know of a series.
type extra struct {
	Reads   string  `json:"reads,omitempty"` // "value" or "range", if the tooltip lists it
	Layer   int     `json:"layer,omitempty"` // counted from 1; its series share a row of the tooltip
	Reach   float64 `json:"reach,omitempty"` // how far along x one of its values holds
	Thinned bool    `json:"thinned,omitempty"`
	Cells   *cells  `json:"cells,omitempty"`
}

// add draws a chart of one series over all that came before.
func (v *live) add(c charts.Overlaper, e extra) {
	v.plot.Overlap(c)
	v.extras = append(v.extras, e)
}

// series returns those of the plot with their extras. Their z keeps the order, which ECharts would take from the type.
func (v *live) series() any {
	type series struct {
		charts.SingleSeries
		extra
		Z        float64 `json:"z"`
		Silent   bool    `json:"silent,omitempty"`
		Emphasis object  `json:"emphasis,omitempty"`
	}
	all := []series{}
	for i, s := range v.plot.MultiSeries {
		e := v.extras[i]
		all = append(all, series{SingleSeries: s, extra: e, Z: 2 + float64(i)/64, Silent: e.Reads == ""})
		if e.Reads != "value" {
			all[i].Emphasis = object{"disabled": true, "scale": false}
		}
	}
	return all
}

// table is a dataset: a column x, and the columns y of all series that have those x.
type table []json.RawMessage

// through gives a series its values.
func (v *live) through(x, y []float64) charts.SeriesOpts {
	along, up := v.xs.column(x, 3), v.ys.column(y, 0) // x has digits to spare, for a deep zoom
	i := slices.IndexFunc(v.tables, func(t table) bool { return bytes.Equal(t[0], along) })
	if i < 0 {
		i, v.tables = len(v.tables), append(v.tables, table{along})
	}
	j := slices.IndexFunc(v.tables[i], func(column json.RawMessage) bool { return bytes.Equal(column, up) })
	if j < 0 {
		j, v.tables[i] = len(v.tables[i]), append(v.tables[i], up)
	}
	return func(s *charts.SingleSeries) {
		s.DatasetIndex, s.Encode = i, &opts.Encode{X: columnName(0), Y: columnName(j)}
	}
}

func columnName(i int) string { return "c" + strconv.Itoa(i) }

func (t table) dataset() opts.Dataset {
	source := object{}
	for i, column := range t {
		source[columnName(i)] = column
	}
	return opts.Dataset{Source: source}
}

func filled(color string) charts.SeriesOpts {
	return charts.WithItemStyleOpts(opts.ItemStyle{Color: color, Opacity: opts.Float(1)})
}

func stroked(color string, width float64, dashed bool) opts.LineStyle {
	style := opts.LineStyle{Color: color, Width: float32(width), Type: "solid"}
	if dashed {
		style.Type = "dashed"
	}
	return style
}

// addLayer adds the series that draw the i-th layer, thinned to limit values.
func (v *live) addLayer(i, limit int) {
	l := v.layers[i]
	n := len(l.X)
	l = v.thin(l, limit)
	width, opacity := l.Kind.pen(n)
	color := l.Color.css(opacity)
	values := extra{Reads: "value", Layer: i + 1, Thinned: len(l.X) < n}
	ranges := values
	ranges.Reads = "range"
	pen := charts.WithLineStyleOpts(stroked(color, width, l.Kind == Dashed))
	line := func(x, y []float64, look opts.LineChart, style charts.SeriesOpts) *charts.Line {
		symbols := charts.WithLineChartOpts(look)
		return charts.NewLine().AddSeries(l.Name, nil, v.through(x, y), filled(color), symbols, style)
	}
	dots := func(x, y []float64, radius float64) *charts.Scatter {
		look := opts.ScatterChart{SymbolSize: 2 * radius}
		if radius == 0 { // they are there for the tooltip
			look.Symbol = "none"
		}
		symbols := charts.WithScatterChartOpts(look)
		return charts.NewScatter().AddSeries(l.Name, nil, v.through(x, y), filled(color), symbols)
	}
	switch radius := l.Kind.radius(n); l.Kind {
	case Points:
		v.add(dots(l.X, l.Y, radius), values)
	case Bars:
		if len(l.X) > 0 && v.x.shows(l.X[0]) {
			values.Reach = v.xs.at(min(l.X[0]+barWidth(l.X)/2, math.MaxFloat64)) - v.xs.at(l.X[0])
		}
		across := (v.right - v.left) * 2 * values.Reach / (v.xs.Hi - v.xs.Lo) // in pixels, one of which is the seam
		v.addBars(l, fmt.Sprintf("%.1f%%", 100-100/max(across, 5)), color)
		v.add(dots(l.X, l.Y, 0), values)
	case Stems:
		v.addBars(l, pixels(width), color)
		v.add(dots(l.X, l.Y, radius), values)
	case Band:
		x, y := v.outline(l)
		v.add(line(x, y, opts.LineChart{Symbol: "none"}, func(s *charts.SingleSeries) {
			s.LineStyle = &opts.LineStyle{Opacity: opts.Float(0)}
			s.AreaStyle = &opts.AreaStyle{Color: color, Opacity: opts.Float(1)}
		}), ranges)
	case Intervals:
		var x, y []float64
		for j, at := range l.X {
			x, y = append(x, at, at, at), append(y, l.Lower[j], l.Upper[j], math.NaN())
		}
		v.add(line(x, y, opts.LineChart{Symbol: "rect", SymbolSize: []float64{8, width}}, pen), ranges)
		v.add(dots(l.X, l.Y, radius), values)
	default:
		v.add(line(l.X, l.Y, opts.LineChart{Symbol: "circle", SymbolSize: 5, ShowSymbol: no}, pen), values)
		var x, y []float64 // a value between two gaps would not show as a line
		for from, to := range runs(len(l.X), func(i int) bool { return v.x.shows(l.X[i]) && v.y.shows(l.Y[i]) }) {
			if to-from == 1 {
				x, y = append(x, l.X[from]), append(y, l.Y[from])
			}
		}
		if x != nil {
			v.add(dots(x, y, width), extra{})
		}
	}
}

// addBars adds them on an axis of their own, since ECharts makes all bars of one axis share their room.
// They are one large shape, the only kind that it clips to the edges of a zoom.
func (v *live) addBars(l Layer, width, color string) {
	look := charts.WithBarChartOpts(opts.BarChart{BarWidth: width, XAxisIndex: v.addX(v.xs.hiddenX())})
	large := func(s *charts.SingleSeries) { s.Large, s.LargeThreshold = yes, 1 }
	v.add(charts.NewBar().AddSeries(l.Name, nil, v.through(l.X, l.Y), filled(color), look, large), extra{})
}

// outline goes out along the top of each stretch of a band and back along its bottom, so the area under it is the band.
func (v *live) outline(l Layer) (x, y []float64) {
	for from, to := range v.bandRuns(l) {
		x, y = append(x, l.X[from:to]...), append(y, l.Upper[from:to]...)
		for i := to - 1; i >= from; i-- {
			x, y = append(x, l.X[i]), append(y, l.Lower[i])
		}
		x, y = append(x, math.NaN()), append(y, math.NaN())
	}
	return x, y
}
