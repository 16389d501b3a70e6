package view

import (
	"math"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
)

// broken returns a line with a gap before each of these indices.
func broken(l display.Layer, breaks []int) display.Layer {
	if breaks == nil {
		return l
	}
	x, y, from := l.X, l.Y, 0
	l.X, l.Y = nil, nil
	for _, i := range breaks {
		l.X = append(append(l.X, x[from:i]...), (x[i-1]+x[i])/2)
		l.Y = append(append(l.Y, y[from:i]...), math.NaN())
		from = i
	}
	l.X, l.Y = append(l.X, x[from:]...), append(l.Y, y[from:]...)
	return l
}

// isolated marks the values that have a gap on both sides, which a line does not show.
func isolated(l display.Layer) display.Layer {
	absent := func(i int) bool { return i < 0 || i == len(l.Y) || math.IsNaN(l.Y[i]) }
	points := display.Layer{Kind: display.Points}
	for i, y := range l.Y {
		if !absent(i) && absent(i-1) && absent(i+1) {
			points.X, points.Y = append(points.X, l.X[i]), append(points.Y, y)
		}
	}
	return points
}

// interpolated draws the values that were filled in, from the observed one on either side.
func interpolated(d series.Data, x []float64) display.Layer {
	y := slices.Repeat([]float64{math.NaN()}, len(x))
	for _, t := range d.Made() {
		from, to := max(t-1, 0), min(t+2, len(y))
		copy(y[from:to], d.Values[from:to])
	}
	return display.Layer{Name: "interpolated", Kind: display.Thin, Color: display.Grey, X: x, Y: y}
}
