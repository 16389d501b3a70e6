package view

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// seriesColor is the colour of curve i among peers. Grey is kept for raw values and bands.
func seriesColor(i int) display.Color { return display.Color(i % int(display.Grey)) }

func whole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Round(v) })
}

// evidenceFigure draws the curves of any result, in the units of the series d.
func evidenceFigure(e spec.Evidence, d series.Data) display.Figure {
	figure := display.Figure{Title: e.Title, Half: true, X: display.Axis{Label: string(e.Domain)}, Y: display.Axis{Label: e.Quantity}}
	if e.Log {
		figure.Y.Scale = display.Log
	}
	switch e.Domain {
	case spec.Frequency:
		if figure.X = frequencyAxis(d); logFrequency(d) {
			figure.X.Scale, e.Curves = display.Log, forLogAxis(e.Curves)
		}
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
			c.X = floats.ScaleTo(make([]float64, len(c.X)), d.Cycles(1), c.X)
		}
		layer := display.Layer{Name: c.Name, X: c.X, Y: c.Y}
		switch c.Role {
		case spec.Raw:
			layer.Kind, layer.Color = display.Thin, display.Grey
			if figure.X.Scale == display.Integer {
				layer.Kind = display.Points
			}
		case spec.Expected:
			layer.Kind, layer.Color = display.Dashed, display.Grey
		case spec.Chosen:
			layer.Kind, layer.Color = display.Points, display.Red
		default:
			layer.Color = seriesColor(peers)
			peers++
			if e.Domain == spec.Lag {
				layer.Kind = display.Stems
			} else if len(c.Y) == 1 && c.Lower == nil {
				layer.Kind = display.Points
			}
		}
		figure.Layers = append(figure.Layers, curveLayers(layer, c.Lower, c.Upper)...)
		names = append(names, c.Name)
	}
	figure.Alt = fmt.Sprintf("%s: %s against %s, showing %s.", e.Title, e.Quantity, figure.X.Label, words.Listed(names))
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

// countFrom returns first, first+1, and so on, n numbers in all.
func countFrom(first, n int) []float64 {
	numbers := make([]float64, n)
	for i := range numbers {
		numbers[i] = float64(first + i)
	}
	return numbers
}
