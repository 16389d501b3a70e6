package display

import (
	"image/color"
	"math"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// fontSize is the size of all text inside a figure, in pixels.
const fontSize = 12

// typeface has the widths of Arial and Helvetica, so text measured with it
// fits wherever an SVG is shown.
var typeface = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return f
})

func face(size float64) font.Face {
	return font.Face{Font: font.Font{Size: vg.Length(size)}, Face: typeface()}
}

// textWidth measures s at fontSize. It allows a square for each wide character,
// which a fallback font will draw.
func textWidth(s string) float64 {
	var narrow []rune
	wide := 0
	for _, r := range s {
		if cells := runeCells(r); cells == 2 {
			wide++
		} else if cells == 1 {
			narrow = append(narrow, r)
		}
	}
	f := face(fontSize)
	return float64(f.Width(string(narrow))) + float64(wide)*fontSize
}

// sheet draws in pixels, with y pointing down from an origin on one of gonum/plot's canvases.
type sheet struct {
	canvas vg.Canvas
	origin vg.Point
	ink    color.Color // of text and axes
}

// Where text lies relative to its anchor.
const (
	alignLeft   = 0
	alignCentre = 0.5
	alignRight  = 1
)

func (s sheet) point(x, y float64) vg.Point {
	return vg.Point{X: s.origin.X + vg.Length(x), Y: s.origin.Y - vg.Length(y)}
}

// from returns a sheet whose origin is the point (x, y) of this one.
func (s sheet) from(x, y float64) sheet {
	s.origin = s.point(x, y)
	return s
}

// within returns the part of the canvas within the given edges.
func (s sheet) within(left, top, right, bottom float64) vg.Rectangle {
	return vg.Rectangle{Min: s.point(left, bottom), Max: s.point(right, top)}
}

// text writes a line whose middle is at the height y.
func (s sheet) text(text string, x, y, align float64, c color.Color) {
	if text != "" {
		s.write(text, x-align*textWidth(text), y+0.35*fontSize, fontSize, c)
	}
}

// write writes a line of any size, with the left end of its baseline at (x, y).
func (s sheet) write(text string, x, y, size float64, c color.Color) {
	s.canvas.SetColor(c)
	s.canvas.FillString(face(size), s.point(x, y), text)
}

// upright writes a line that reads upwards and is centred on (x, y).
func (s sheet) upright(text string, x, y float64) {
	s.canvas.Push()
	s.canvas.Translate(s.point(x, y))
	s.canvas.Rotate(math.Pi / 2)
	sheet{canvas: s.canvas}.text(text, 0, 0, alignCentre, s.ink)
	s.canvas.Pop()
}

func (s sheet) segment(x0, y0, x1, y1 float64) []vg.Point {
	return []vg.Point{s.point(x0, y0), s.point(x1, y1)}
}

func (s sheet) rectangle(x0, y0, x1, y1 float64) []vg.Point {
	return []vg.Point{s.point(x0, y0), s.point(x1, y0), s.point(x1, y1), s.point(x0, y1)}
}

func (s sheet) stroke(c color.Color, width float64, dashed bool, lines ...[]vg.Point) {
	var dashes []vg.Length
	if dashed {
		dashes = []vg.Length{6, 4}
	}
	s.canvas.SetColor(c)
	s.canvas.SetLineWidth(vg.Length(width))
	s.canvas.SetLineDash(dashes, 0)
	s.canvas.Stroke(join(lines, false))
}

func (s sheet) fill(c color.Color, polygons ...[]vg.Point) {
	s.canvas.SetColor(c)
	s.canvas.Fill(join(polygons, true))
}

func (s sheet) discs(c color.Color, radius float64, centres ...vg.Point) {
	var p vg.Path
	for _, centre := range centres {
		p.Move(centre.Add(vg.Point{X: vg.Length(radius)}))
		p.Arc(centre, vg.Length(radius), 0, 2*math.Pi)
		p.Close()
	}
	s.canvas.SetColor(c)
	s.canvas.Fill(p)
}

// join makes one path of several runs of points.
func join(runs [][]vg.Point, closed bool) vg.Path {
	var p vg.Path
	for _, run := range runs {
		if len(run) < 2 {
			continue
		}
		p.Move(run[0])
		for _, point := range run[1:] {
			p.Line(point)
		}
		if closed {
			p.Close()
		}
	}
	return p
}
