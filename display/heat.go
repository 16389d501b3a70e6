package display

import (
	"image"
	"image/color"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/plot/vg"
)

// Heat is a heat map under the layers of a figure, with a colour bar at its right.
// A large one is thinned: neighbours along X are averaged, and along Y the
// greatest is kept, so that a narrow ridge survives.
type Heat struct {
	X, Y   []float64   // the centres of the columns and of the rows, ascending
	Values [][]float64 // a column for each X; NaN, or a value that is lacking, leaves a gap

	// Z is the colour bar. Where it fits the data, the lowest 2% share the darkest colour.
	Z Axis
}

// The most cells of a heat map, and the pixels of its colour bar.
const (
	mostColumns, mostRows = 300, 130
	barGap, barBreadth    = 14, 12
	barRoom               = 96
)

// shades is the number of colours of a heat map. The next level is a gap.
const shades = 48

// ramp holds the shades, and then no colour. They follow viridis (van der Walt and Smith 2015), whose
// lightness rises steadily, so that it reads the same to colour-blind eyes and in grey.
// Its darkest tenth is left out, which a dark page could not be told from.
func ramp() color.Palette {
	stops := [...][3]float64{
		{72, 36, 117}, {63, 72, 137}, {49, 104, 142}, {37, 133, 142},
		{31, 161, 135}, {68, 191, 112}, {155, 217, 60}, {253, 231, 37},
	}
	colors := make(color.Palette, shades+1)
	for i := range shades {
		at := float64(i*(len(stops)-1)) / (shades - 1)
		j := min(int(at), len(stops)-2)
		mix := func(c int) uint8 { return uint8(stops[j][c] + (at-float64(j))*(stops[j+1][c]-stops[j][c]) + 0.5) }
		colors[i] = color.NRGBA{mix(0), mix(1), mix(2), 0xff}
	}
	colors[shades] = color.NRGBA{}
	return colors
}

// colorBar is a column of all shades, with the brightest on top.
func colorBar() *image.Paletted {
	bar := image.NewPaletted(image.Rect(0, 0, 1, shades), ramp())
	for level := range shades {
		bar.SetColorIndex(0, shades-1-level, uint8(level))
	}
	return bar
}

// shading is a Heat as both renderers draw it: even cells of a shade each.
type shading struct {
	*image.Paletted
	x, y [2]float64 // its edges, in the units of the axes
	z    axis
}

// edges returns how far cells with these centres reach, or NaN if the axis cannot show them.
func edges(centres []float64, a *axis) (lo, hi float64) {
	n := len(centres)
	switch {
	case n == 0 || !ascends(centres) || !a.shows(centres[0]) || !a.shows(centres[n-1]):
		return math.NaN(), math.NaN()
	case n == 1:
		return -math.MaxFloat64, math.MaxFloat64
	}
	lo, hi = centres[0]-(centres[1]/2-centres[0]/2), centres[n-1]+(centres[n-1]/2-centres[n-2]/2)
	if !a.shows(lo) {
		lo = centres[0]
	}
	if !a.shows(hi) {
		hi = centres[n-1]
	}
	return lo, hi
}

// includeCells widens the range to hold cells with these centres.
func (a *axis) includeCells(centres []float64) {
	if len(centres) == 1 { // a lone cell fills the axis
		a.include(centres...)
	} else {
		a.include(edges(centres, a))
	}
}

// pool divides what the axis shows of the cells into even bins, and returns their
// extent and the cells of each: those centred in it, or else the nearest.
func pool(centres []float64, a *axis, most int) (extent [2]float64, bins [][2]int) {
	lo, hi := edges(centres, a)
	if math.IsNaN(lo) {
		return extent, nil
	}
	extent = [2]float64{0, 1}
	if len(centres) > 1 {
		extent = [2]float64{max(a.unit(lo), 0), min(a.unit(hi), 1)}
	}
	if !(extent[0] < extent[1]) {
		return extent, nil
	}
	n := most
	if a.Scale != Log && a.unit(lo) > -1e-9 && a.unit(hi) < 1+1e-9 && even(centres) {
		n = min(n, len(centres))
	}
	before := func(u float64) int {
		return sort.Search(len(centres), func(i int) bool { return a.unit(centres[i]) >= u })
	}
	width := (extent[1] - extent[0]) / float64(n)
	for i := range n {
		left := extent[0] + float64(i)*width
		from, to := before(left), before(left+width+1e-12)
		if middle := left + width/2; from == to {
			if from == len(centres) || from > 0 && middle-a.unit(centres[from-1]) < a.unit(centres[from])-middle {
				from--
			}
			to = from + 1
		}
		bins = append(bins, [2]int{from, to})
	}
	return extent, bins
}

// even reports whether each value lies within a quarter of a step of where even spacing would put it.
func even(values []float64) bool {
	step := barWidth(values)
	for i, v := range values {
		if math.Abs(values[0]+float64(i)*step-v) > step/4 {
			return false
		}
	}
	return true
}

// newShading thins and colours a heat map for the settled axes. It is nil if they show none of it.
func newShading(h *Heat, x, y *axis) *shading {
	r := &shading{z: newAxis(h.Z)}
	var columns, rows [][2]int
	r.x, columns = pool(h.X, x, mostColumns)
	if r.y, rows = pool(h.Y, y, mostRows); columns == nil || rows == nil {
		return nil
	}
	cells := make([]float64, 0, len(columns)*len(rows))
	for _, bin := range columns {
		means := meanColumn(h.Values[min(bin[0], len(h.Values)):min(bin[1], len(h.Values))], len(h.Y))
		for _, row := range rows {
			most := math.NaN()
			for _, v := range means[row[0]:row[1]] {
				if math.IsNaN(most) || v > most {
					most = v
				}
			}
			cells = append(cells, most)
		}
	}
	shown := slices.DeleteFunc(slices.Clone(cells), func(v float64) bool { return !r.z.shows(v) })
	slices.Sort(shown)
	r.z.include(shown[len(shown)/50:]...)
	r.z.settle(0, false)
	r.Paletted = image.NewPaletted(image.Rect(0, 0, len(columns), len(rows)), ramp())
	for i, v := range cells {
		level := shades
		if u := r.z.unit(v); !math.IsNaN(u) {
			level = int(min(max(u*shades, 0), shades-1))
		} else if v <= 0 {
			level = 0 // below a log scale
		}
		r.SetColorIndex(i/len(rows), len(rows)-1-i%len(rows), uint8(level))
	}
	return r
}

// meanColumn averages columns of n rows. A row that half of them lack is a gap.
func meanColumn(columns [][]float64, n int) []float64 {
	means, counts := make([]float64, n), make([]int, n)
	for _, column := range columns {
		for j, v := range column[:min(n, len(column))] {
			if v-v == 0 {
				means[j], counts[j] = means[j]+v/float64(len(columns)), counts[j]+1
			}
		}
	}
	for j, count := range counts {
		if means[j] *= float64(len(columns)) / float64(count); 2*count <= len(columns) {
			means[j] = math.NaN()
		}
	}
	return means
}

// drawHeat draws the heat map, and its colour bar in the right margin.
func (p *picture) drawHeat() {
	h, width, height := p.heat, p.right-p.left, p.bottom-p.top
	cells := p.within(p.left+h.x[0]*width, p.bottom-h.y[1]*height, p.left+h.x[1]*width, p.bottom-h.y[0]*height)
	p.canvas.DrawImage(cells, h.Paletted)
	left := p.width - barRoom + barGap
	p.canvas.DrawImage(p.within(left, p.top, left+barBreadth, p.bottom), colorBar())
	var marks [][]vg.Point
	for _, t := range h.z.ticks(height, 42) {
		y := p.bottom - h.z.unit(t.Value)*height
		marks = append(marks, p.segment(left+barBreadth, crisp(y), left+barBreadth+3, crisp(y)))
		p.text(shorten(t.Label, 48, textWidth), left+barBreadth+5, y, alignLeft, p.ink)
	}
	p.stroke(Grey.rgba(0.8), 1, false, marks...)
	p.upright(shorten(h.z.Label, height, textWidth), p.width-9, (p.top+p.bottom)/2)
}
