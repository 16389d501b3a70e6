package display

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/specnb/specnb/display/internal/svg"
	"github.com/specnb/specnb/display/internal/ticks"
)

// A picture in a page cannot know the theme. This grey has a contrast above 4
// with both white and JupyterLab's dark background.
var pageInk = color.NRGBA{0x75, 0x7b, 0x84, 0xff}

// Sizes in pixels.
const (
	axisHeight  = 44
	lineHeight  = 18
	labelLine   = 14
	swatchWidth = 20
	legendGap   = 16
)

// svg returns the picture of c, on a transparent ground.
func (c *chart) svg() []byte {
	height := vg.Length(c.height())
	canvas := svg.New(vg.Length(c.width), height)
	c.draw(sheet{canvas, vg.Point{Y: height}, pageInk})
	return canvas.Bytes()
}

func (c *chart) height() float64 {
	return c.baseline + axisHeight + lineHeight*float64(len(c.legendRows()))
}

// picture is a chart being drawn.
type picture struct {
	*chart
	sheet
	frame
}

func (p *picture) atX(v float64) float64 { return p.left + p.x.unit(v)*(p.right-p.left) }
func (p *picture) atY(v float64) float64 { return p.bottom - p.y.unit(v)*(p.bottom-p.top) }

func (c *chart) draw(s sheet) {
	p := &picture{c, s, c.frame()}
	p.drawY()
	if c.heat != nil {
		p.drawHeat()
	}
	p.drawX()
	if c.x.Period != "" {
		p.drawPeriod()
	}
	for _, span := range c.spans {
		from := p.atX(span.From)
		p.fill(span.Color.rgba(spanOpacity), p.rectangle(from, p.top, max(p.atX(span.To), from+1), p.bottom))
	}
	limit := min(c.share(6000), 2*int(p.right-p.left))
	for _, l := range c.layers {
		p.drawLayer(l, limit)
	}
	p.drawRules(false)
	p.drawRules(true)
	p.drawLegend()
}

// drawY draws the y axis and its grid.
func (p *picture) drawY() {
	var grid [][]vg.Point
	for _, t := range p.yTicks {
		y := p.atY(t.Value)
		grid = append(grid, p.segment(p.left, crisp(y), p.right, crisp(y)))
		p.text(t.Label, p.left-8, y, alignRight, p.ink)
	}
	p.stroke(Grey.rgba(0.22), 1, false, grid...)
	for i, line := range p.yLabel {
		p.upright(line, 10+labelLine*float64(i), (p.top+p.bottom)/2)
	}
}

func (p *picture) drawX() {
	length := p.right - p.left
	marks := p.x.ticks(length, 75)
	if len(p.x.Names) > 0 {
		for i, t := range marks {
			marks[i].Label = shorten(t.Label, length/float64(len(marks))-6, textWidth)
		}
	}
	p.drawScale(marks, p.x.Label, p.bottom, 1)
}

func (p *picture) drawPeriod() {
	marks, label := p.x.periodTicks(p.right - p.left)
	slices.SortFunc(marks, func(a, b ticks.Tick) int { return cmp.Compare(a.Value, b.Value) })
	p.drawScale(marks, label, p.top-p.lane, -1)
}

// drawScale draws a horizontal axis at the height y. Its text lies below it if
// side is 1, and above if it is -1. A label that would touch the last is left out.
func (p *picture) drawScale(marks []ticks.Tick, label string, y, side float64) {
	lines := [][]vg.Point{p.segment(p.left, crisp(y), p.right, crisp(y))}
	taken := math.Inf(-1)
	for _, t := range marks {
		x, half := p.atX(t.Value), textWidth(t.Label)/2
		lines = append(lines, p.segment(crisp(x), crisp(y), crisp(x), crisp(y)+4*side))
		if x = max(min(x, p.width-half-4), half); x-half >= taken+4 {
			p.text(t.Label, x, y+14*side, alignCentre, p.ink)
			taken = x + half
		}
	}
	p.stroke(Grey.rgba(0.8), 1, false, lines...)
	p.text(shorten(label, p.right-p.left, textWidth), (p.left+p.right)/2, y+32*side, alignCentre, p.ink)
}

// crisp moves a line one pixel wide to the middle of a pixel.
func crisp(v float64) float64 { return math.Floor(v) + 0.5 }

// drawRules draws the rules of one direction. Their labels lie outside the
// data, above or to the right, and make way for each other.
func (p *picture) drawRules(horizontal bool) {
	var named []Rule
	at := func(r Rule) float64 {
		if horizontal {
			return p.atY(r.At)
		}
		return p.atX(r.At)
	}
	for _, r := range p.rules {
		if r.Horizontal != horizontal {
			continue
		}
		line := p.segment(at(r), p.bottom, at(r), p.top)
		if horizontal {
			line = p.segment(p.left, at(r), p.right, at(r))
		}
		if p.heat != nil { // no colour stands out from every shade
			p.stroke(color.White, 3.5, r.Dashed, line)
		}
		p.stroke(r.Color.rgba(1), 1.5, r.Dashed, line)
		if r.labelled() {
			named = append(named, r)
		}
	}
	slices.SortStableFunc(named, func(a, b Rule) int { return cmp.Compare(at(a), at(b)) })
	centres, sizes := make([]float64, len(named)), make([]float64, len(named))
	total := 0.0
	for _, r := range named {
		total += textWidth(r.Name) + 10
	}
	for i, r := range named {
		centres[i], sizes[i] = at(r), 14
		if !horizontal {
			if total > p.width {
				named[i].Name = shorten(r.Name, p.width/float64(len(named))-10, textWidth)
			}
			sizes[i] = textWidth(named[i].Name) + 10
		}
	}
	if horizontal {
		for i, y := range spread(centres, sizes, p.bottom+7) {
			p.text(named[i].Name, p.right+6, y, alignLeft, named[i].Color.rgba(1))
		}
		return
	}
	for i, x := range spread(centres, sizes, p.width) {
		p.text(named[i].Name, x, p.top-9, alignCentre, named[i].Color.rgba(1))
	}
}

// spread moves labels of the given sizes as little as it can from their
// ascending centres, so that they lie between 0 and end without overlap.
func spread(centres, sizes []float64, end float64) []float64 {
	// Less the room that earlier labels take, the left edges must ascend: an
	// isotonic regression, solved by the max-min formula.
	n := len(centres)
	before, edges := make([]float64, n+1), make([]float64, n+1) // running sums
	for i, c := range centres {
		before[i+1] = before[i] + sizes[i]
		edges[i+1] = edges[i] + c - sizes[i]/2 - before[i]
	}
	out, edge := make([]float64, n), 0.0
	for i := range n {
		least := end - before[n]
		for j := i + 1; j <= n; j++ {
			least = min(least, (edges[j]-edges[i])/float64(j-i))
		}
		edge = max(edge, least)
		out[i] = edge + before[i] + sizes[i]/2
	}
	return out
}

func (e entry) width() float64 { return swatchWidth + 5 + textWidth(e.name) + legendGap }

// legendRows wraps the legend to the width of the chart.
func (c *chart) legendRows() [][]entry {
	var rows [][]entry
	used := math.Inf(1)
	for _, e := range c.legend {
		e.name = shorten(e.name, c.width-60, textWidth)
		if used += e.width(); used > c.width {
			rows, used = append(rows, nil), e.width()
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], e)
	}
	return rows
}

func (p *picture) drawLegend() {
	for i, row := range p.legendRows() {
		x, y := (p.width+legendGap)/2, p.bottom+axisHeight+lineHeight*(float64(i)+0.5)
		for _, e := range row {
			x -= e.width() / 2
		}
		for _, e := range row {
			width, _ := e.kind.pen(0)
			switch c := e.color.rgba(e.opacity(0)); e.kind {
			case Band, Bars:
				p.fill(c, p.rectangle(x, y-5, x+swatchWidth, y+5))
			case Points, Intervals, Stems:
				p.discs(c, 4, p.point(x+swatchWidth-6, y))
			default:
				p.stroke(c, width, e.kind == Dashed, p.segment(x, y, x+swatchWidth, y))
			}
			p.text(e.name, x+swatchWidth+5, y, alignLeft, p.ink)
			x += e.width()
		}
	}
}
