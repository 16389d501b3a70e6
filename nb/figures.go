package nb

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/spec"
)

// seriesColor is the colour of curve i among peers. Grey is kept for raw values and bands.
func seriesColor(i int) display.Color { return display.Color(i % int(display.Grey)) }

// timeAxis returns the axis of a series and its positions on it.
func timeAxis(d data) (display.Axis, []float64) {
	x, dates := d.line.Plot()
	axis := display.Axis{Label: d.unit()}
	switch {
	case dates:
		axis = display.Axis{Label: "time", Scale: display.Time}
	case whole(x):
		axis.Scale = display.Integer
	}
	if !dates && d.unit() != "year" && d.line.Unit() != "" {
		axis.Label = "time (" + plural(d.unit()) + ")"
	}
	return axis, x
}

func whole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Round(v) })
}

func seriesFigure(d data) display.Figure {
	axis, x := timeAxis(d)
	kind := display.Line
	if len(x) > 500 {
		kind = display.Thin
	}
	return display.Figure{
		Alt: fmt.Sprintf("%s over time, %s.", d.name, d.span()),
		X:   axis, Y: display.Axis{Label: d.described()},
		Layers: []display.Layer{{Kind: kind, X: x, Y: d.values}},
	}
}

// cycles converts a frequency from radians per observation to cycles per unit of time.
func (d data) cycles(lambda float64) float64 { return lambda / (2 * math.Pi * d.line.Step()) }

// frequencyInWords writes a frequency with its period.
func (d data) frequencyInWords(lambda float64) string {
	return fmt.Sprintf("%s per %s (a period of %s)", amount(d.cycles(lambda), "cycle"), d.unit(), amount(1/d.cycles(lambda), d.unit()))
}

func frequencyAxis(d data) display.Axis {
	return display.Axis{
		Label: "frequency (cycles per " + d.unit() + ")", Period: "period (" + plural(d.unit()) + ")",
		Max: d.cycles(math.Pi),
	}
}

// evidenceFigure draws the curves of any result, in the units of the series d.
func evidenceFigure(e spec.Evidence, d data) display.Figure {
	figure := display.Figure{Title: e.Title, Half: true, X: display.Axis{Label: string(e.Domain)}, Y: display.Axis{Label: e.Quantity}}
	if e.Log {
		figure.Y.Scale = display.Log
	}
	switch e.Domain {
	case spec.Frequency:
		figure.X = frequencyAxis(d)
	case spec.Bandwidth:
		figure.X = display.Axis{Label: "bandwidth (radians)", Scale: display.Log}
	default:
		if !slices.ContainsFunc(e.Curves, func(c spec.Curve) bool { return !whole(c.X) }) {
			figure.X.Scale = display.Integer
		}
	}
	var names []string
	peers := 0
	for _, c := range e.Curves {
		if e.Domain == spec.Frequency {
			c.X = floats.ScaleTo(make([]float64, len(c.X)), d.cycles(1), c.X)
		}
		layer := display.Layer{Name: c.Name, X: c.X, Y: c.Y}
		switch c.Role {
		case spec.Raw:
			layer.Kind, layer.Color = display.Thin, display.Grey
		case spec.Expected:
			layer.Kind, layer.Color = display.Dashed, display.Grey
		case spec.Chosen:
			layer.Kind, layer.Color = display.Points, display.Red
		default:
			layer.Color = seriesColor(peers)
			peers++
			if e.Domain == spec.Lag {
				layer.Kind = display.Stems
			}
		}
		figure.Layers = append(figure.Layers, curveLayers(layer, c.Lower, c.Upper)...)
		names = append(names, c.Name)
	}
	figure.Alt = fmt.Sprintf("%s: %s against %s, showing %s.", e.Title, e.Quantity, figure.X.Label, listed(names))
	return figure
}

// curveLayers returns a layer with its band, if it has one, behind it.
func curveLayers(layer display.Layer, lower, upper []float64) []display.Layer {
	switch {
	case lower == nil:
		return []display.Layer{layer}
	case layer.Kind == display.Stems:
		layer.Kind, layer.Lower, layer.Upper = display.Intervals, lower, upper
		return []display.Layer{layer}
	}
	band := display.Layer{Name: layer.Name, Kind: display.Band, Color: layer.Color, X: layer.X, Lower: lower, Upper: upper}
	if layer.Y == nil {
		return []display.Layer{band}
	}
	return []display.Layer{band, layer}
}

// histogram bins values from lo to hi, as a density of all of them.
func histogram(name string, values []float64, lo, hi float64) display.Layer {
	bins := min(max(int(2*math.Cbrt(float64(len(values)))), 8), 50)
	if !(hi > lo) {
		lo, hi = lo-0.5, lo+0.5
	}
	width := (hi - lo) / float64(bins)
	layer := display.Layer{Name: name, Kind: display.Bars, Color: display.Sky, Y: make([]float64, bins)}
	layer.X = floats.Span(make([]float64, bins), lo+width/2, hi-width/2)
	for _, v := range values {
		if v >= lo && v <= hi {
			layer.Y[min(int((v-lo)/width), bins-1)] += 1 / (width * float64(len(values)))
		}
	}
	return layer
}

// densityCurve traces a probability density from lo to hi.
func densityCurve(name string, density func(float64) float64, lo, hi float64) display.Layer {
	layer := display.Layer{Name: name, X: floats.Span(make([]float64, 161), lo, hi)}
	for _, x := range layer.X {
		layer.Y = append(layer.Y, density(x))
	}
	return layer
}
