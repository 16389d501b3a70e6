package display

import (
	_ "embed"
	"encoding/json"
	"hash/crc32"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/specnb/specnb/internal/echarts"
)

// The live chart's options are go-echarts values, encoded here as JSON. That
// library's own templates escape nothing and read __f__ in any text as code, and
// its charts package would link them into every cell. live.js adds what only
// the browser knows: the theme, the size, and the ticks after a zoom.

// liveValues is how many values the layers of a live chart have between them.
const liveValues = 6000

var (
	//go:embed loader.js
	loaderSource string
	//go:embed scale.js
	scaleSource string
	//go:embed heat.js
	heatSource string
	//go:embed live.js
	liveSource string
)

// liveFormat ties a chart's description to the script that can read it, since
// one notebook may hold outputs of several versions.
var liveFormat = sync.OnceValue(func() string {
	return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(scaleSource+liveSource+heatSource))), 36)
})

// script returns the element that ends every output with figures, less the
// comments, indentation and some spaces of its sources.
var script = sync.OnceValue(func() string {
	var b strings.Builder
	b.WriteString(`<script>(() => {"use strict";` + "\n")
	pin := map[string]string{"key": echarts.PageKey, "url": echarts.CDN, "integrity": echarts.Integrity, "format": liveFormat()}
	b.WriteString("const pin = " + marshal(pin) + ";\n")
	tight := strings.NewReplacer(" = ", "=", " => ", "=>", ", ", ",", " : ", ":", ": ", ":", " ? ", "?", " * ", "*", " / ", "/", " + ", "+")
	for line := range strings.Lines(scaleSource + liveSource + heatSource + loaderSource) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
			if !strings.ContainsAny(line, "\"'`") && !strings.Contains(line, "(/") { // no text and no pattern
				line = tight.Replace(line)
			}
			b.WriteString(line + "\n")
		}
	}
	b.WriteString(`})()</script>`)
	return b.String()
})

// marshal encodes a value that holds no NaN. The result is safe inside a script
// element, since encoding/json escapes <, > and &.
func marshal(v any) string {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return string(data)
}

type liveChart struct {
	Tooltip  opts.Tooltip  `json:"tooltip"`
	DataZoom opts.DataZoom `json:"dataZoom"`
	Legend   opts.Legend   `json:"legend"`
	Baseline float64       `json:"baseline"`
	X        liveAxis      `json:"x"`
	Y        liveAxis      `json:"y"`
	Series   []liveSeries  `json:"series,omitempty"`
	Rules    []liveMark    `json:"rules,omitempty"`
	Spans    []liveMark    `json:"spans,omitempty"`
	Heat     *liveHeat     `json:"heat,omitempty"`
}

type liveAxis struct {
	opts.XAxis
	Period  string `json:"period,omitempty"`
	Periods []Tick `json:"named,omitempty"`
	Digits  int    `json:"digits"`
}

// liveStyle is a name and how it is drawn: a legend entry, or part of a layer or a rule.
type liveStyle struct {
	opts.LineStyle
	Name string `json:"name"`
	Kind string `json:"kind"`
}

type liveSeries struct {
	liveStyle
	Radius   float64         `json:"radius"`
	Thinned  bool            `json:"thinned,omitempty"`
	BarWidth float64         `json:"barWidth,omitempty"`
	X        json.RawMessage `json:"x"`
	Y        json.RawMessage `json:"y,omitempty"`
	Lower    json.RawMessage `json:"lower,omitempty"`
	Upper    json.RawMessage `json:"upper,omitempty"`
}

type liveMark struct {
	liveStyle
	At         []float64 `json:"at"`
	Horizontal bool      `json:"horizontal,omitempty"`
	Labelled   bool      `json:"labelled,omitempty"`
}

var (
	kindNames = [...]string{Line: "line", Thin: "line", Dashed: "line", Points: "points", Bars: "bars",
		Stems: "stems", Band: "band", Intervals: "intervals", Path: "path"}
	scaleNames = map[Scale]string{Log: "log", Integer: "integer", Time: "time"}
)

// json describes c to live.js.
func (c *chart) json() string {
	out := liveChart{
		Tooltip:  opts.Tooltip{Trigger: "axis"},
		DataZoom: opts.DataZoom{Type: "inside", FilterMode: "none"},
		Baseline: c.baseline,
		X:        c.x.live(7),
		Y:        c.y.live(4),
	}
	if out.Heat = c.heat.live(); out.Heat != nil {
		out.Tooltip.Trigger = "item"
	}
	legend := []liveStyle{}
	for _, e := range c.legend {
		legend = append(legend, e.live(0))
	}
	out.Legend.Data = legend
	limit := c.share(liveValues)
	for _, l := range c.layers {
		n := len(l.X)
		l = c.thin(l, limit)
		if l.Kind == Path || l.Kind == Points && !ascends(l.X) {
			out.Tooltip.Trigger = "item"
		}
		s := liveSeries{
			liveStyle: entry{name: l.Name, kind: l.Kind, color: l.Color}.live(n),
			Thinned:   len(l.X) < n,
			Radius:    l.Kind.radius(n),
			X:         c.x.column(l.X, out.X.Digits),
			Y:         c.y.column(l.Y, out.Y.Digits),
			Lower:     c.y.column(l.Lower, out.Y.Digits),
			Upper:     c.y.column(l.Upper, out.Y.Digits),
		}
		if l.Kind == Bars {
			s.BarWidth = barWidth(l.X)
		}
		out.Series = append(out.Series, s)
	}
	for _, r := range c.rules {
		out.Rules = append(out.Rules, liveMark{entry{name: r.Name, kind: r.kind(), color: r.Color}.live(0), []float64{r.At}, r.Horizontal, r.labelled()})
	}
	for _, s := range c.spans {
		style := entry{name: s.Name, kind: Band, color: s.Color}.live(0)
		style.Color = s.Color.css(spanOpacity)
		out.Spans = append(out.Spans, liveMark{liveStyle: style, At: []float64{s.From, s.To}})
	}
	return marshal(out)
}

// live returns the style of a layer of n values.
func (e entry) live(n int) liveStyle {
	width, _ := e.kind.pen(n)
	style := opts.LineStyle{Color: e.color.css(e.opacity(n)), Width: float32(width)}
	if e.kind == Dashed {
		style.Type = "dashed"
	}
	return liveStyle{style, e.name, kindNames[e.kind]}
}

// live describes the axis. Its values keep the given number of significant
// digits beyond those that the whole range has in common.
func (a *axis) live(digits int) liveAxis {
	lo, hi := a.ends()
	digits += int(min(max(0, math.Round(math.Log10(max(-lo, hi)/(hi-lo)))), 17))
	if a.Scale == Time {
		digits = max(digits, 13)
	}
	out := liveAxis{opts.XAxis{Type: scaleNames[a.Scale], Name: a.Label, Min: a.lo, Max: a.hi}, a.Period, a.Periods, min(digits, 17)}
	if len(a.Names) > 0 {
		out.Data = a.Names
	}
	return out
}

// column encodes values as an array with null for a gap, or, if they are evenly
// spaced, as their first, step and number.
func (a *axis) column(values []float64, digits int) json.RawMessage {
	if n := len(values); n > 2 && a.shows(values[0]) && a.shows(values[n-1]) {
		step := (values[n-1] - values[0]) / float64(n-1)
		even := true
		for i, v := range values {
			even = even && math.Abs(values[0]+float64(i)*step-v) <= 1e-9*math.Abs(step)
		}
		if even {
			return json.RawMessage(marshal(map[string]any{"first": values[0], "step": step, "length": n}))
		}
	}
	if values == nil {
		return nil
	}
	out := []byte{'['}
	for i, v := range values {
		if i > 0 {
			out = append(out, ',')
		}
		switch {
		case !a.shows(v):
			out = append(out, "null"...)
		case math.Abs(v) >= 1000 && math.Abs(v) < 1e7 && digits < 7: // never round a whole part
			out = strconv.AppendFloat(out, v, 'f', max(0, digits-4), 64)
		default:
			out = strconv.AppendFloat(out, v, 'g', digits, 64)
		}
	}
	return append(out, ']')
}

// ascends reports whether x has no gap and never falls.
func ascends(x []float64) bool {
	for i := 1; i < len(x); i++ {
		if !(x[i] >= x[i-1]) {
			return false
		}
	}
	return true
}
