package display

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// drawLayer draws l, thinned to limit values and clipped to the edges.
func (p *picture) drawLayer(l Layer, limit int) {
	width, opacity := l.Kind.pen(len(l.X))
	radius, color := l.Kind.radius(len(l.X)), l.Color.rgba(opacity)
	if l.Kind == Points {
		limit = p.share(3000)
	}
	l = p.thin(l, limit)
	var lines, polygons [][]vg.Point
	var dots []vg.Point
	base := p.bottom
	if p.y.Scale != Log {
		base = p.atY(0)
	}
	switch l.Kind {
	case Band:
		for from, to := range p.bandRuns(l) {
			back := simplify(p.points(l.X[from:to], l.Lower[from:to]))
			slices.Reverse(back)
			polygons = append(polygons, append(simplify(p.points(l.X[from:to], l.Upper[from:to])), back...))
		}
	case Bars:
		half := barWidth(l.X) / 2
		for i, x := range l.X {
			left, right := p.atX(x-half), p.atX(x+half)
			seam := min(0.5, (right-left)/10)
			polygons = append(polygons, p.rectangle(left+seam, base, right-seam, p.atY(l.Y[i])))
		}
	case Stems:
		dots = p.points(l.X, l.Y)
		for i, x := range l.X {
			lines = append(lines, p.segment(p.atX(x), base, p.atX(x), p.atY(l.Y[i])))
		}
	case Intervals:
		dots = p.points(l.X, l.Y)
		for i := range l.X {
			x, low, high := p.atX(l.X[i]), p.atY(l.Lower[i]), p.atY(l.Upper[i])
			lines = append(lines, p.segment(x, low, x, high),
				p.segment(x-4, low, x+4, low), p.segment(x-4, high, x+4, high))
		}
	case Points:
		dots = p.points(l.X, l.Y)
	default:
		all := p.points(l.X, l.Y)
		radius = width
		for from, to := range runs(len(all), func(i int) bool { return !isGap(all[i]) }) {
			if to-from == 1 { // a value between two gaps would not show as a line
				dots = append(dots, all[from])
			} else {
				lines = append(lines, simplify(all[from:to]))
			}
		}
	}

	hasGap := func(run []vg.Point) bool { return slices.ContainsFunc(run, isGap) }
	inside := area(p.within(p.left-0.5, p.top-0.5, p.right+0.5, p.bottom+0.5))
	polygons = slices.DeleteFunc(polygons, hasGap)
	for i, polygon := range polygons {
		polygons[i] = inside.polygon(polygon)
	}
	p.fill(color, polygons...)
	p.stroke(color, width, l.Kind == Dashed, inside.lines(slices.DeleteFunc(lines, hasGap))...)
	if radius > 0 {
		p.discs(color, radius, slices.DeleteFunc(dots, func(dot vg.Point) bool { return !inside.contains(dot) })...)
	}
}

func (p *picture) points(x, y []float64) []vg.Point {
	out := make([]vg.Point, len(x))
	for i := range x {
		out[i] = p.point(p.atX(x[i]), p.atY(y[i]))
	}
	return out
}

func isGap(p vg.Point) bool { return math.IsNaN(float64(p.X + p.Y)) }

// runs yields the longest ranges of indices below n on which ok holds.
func runs(n int, ok func(i int) bool) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := 0
		for i := 0; i <= n; i++ {
			if i < n && ok(i) {
				continue
			}
			if i > from && !yield(from, i) {
				return
			}
			from = i + 1
		}
	}
}

// bandRuns yields the stretches of a band between its gaps.
func (c *chart) bandRuns(l Layer) iter.Seq2[int, int] {
	return runs(len(l.X), func(i int) bool {
		return c.x.shows(l.X[i]) && c.y.shows(l.Lower[i]) && c.y.shows(l.Upper[i])
	})
}

// simplify drops the points that move a line by under a tenth of a pixel, by
// the method of Ramer, Douglas and Peucker.
func simplify(line []vg.Point) []vg.Point {
	if len(line) < 3 {
		return line
	}
	out := []vg.Point{line[0]}
	var split func(from, to int)
	split = func(from, to int) {
		chord := line[to].Sub(line[from])
		farthest, distance := -1, vg.Length(0.1*0.1)
		for i := from + 1; i < to; i++ {
			off := line[i].Sub(line[from])
			along := min(max(off.Dot(chord)/(chord.Dot(chord)+1e-12), 0), 1)
			if off = off.Sub(chord.Scale(along)); off.Dot(off) > distance {
				farthest, distance = i, off.Dot(off)
			}
		}
		if farthest < 0 {
			out = append(out, line[to])
			return
		}
		split(from, farthest)
		split(farthest, to)
	}
	split(0, len(line)-1)
	return out
}
