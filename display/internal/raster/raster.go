package raster

import (
	"image"
	"image/color"
	"math"
	"math/cmplx"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Canvas is a [vg.Canvas] that draws text, polygons, polylines, discs and images.
// It supports no curves, and only scales that are the same in both directions.
type Canvas struct {
	Image  *image.RGBA
	filler vector.Rasterizer
	state
	stack []state
}

// Points are complex numbers here, so that a product turns and scales.
type state struct {
	color        color.Color
	lineWidth    float64
	dashes       []vg.Length
	factor, zero complex128 // z lies at factor·z + zero, in dots above the top left corner
}

// New returns a transparent canvas, on which a length of 1 has so many dots.
func New(width, height vg.Length, dots float64) *Canvas {
	w, h := math.Round(float64(width)*dots), math.Round(float64(height)*dots)
	c := &Canvas{Image: image.NewRGBA(image.Rect(0, 0, int(w), int(h))), state: state{factor: complex(dots, 0), zero: complex(0, -h)}}
	vg.Initialize(c)
	return c
}

func point(p vg.Point) complex128 { return complex(float64(p.X), float64(p.Y)) }

// dot returns where z lies in the image, whose y axis points down.
func (c *Canvas) dot(z complex128) (x, y float64) {
	z = c.factor*z + c.zero
	return real(z), -imag(z)
}

// SetLineWidth sets the width of strokes.
func (c *Canvas) SetLineWidth(w vg.Length) { c.lineWidth = float64(w) }

// SetLineDash sets the dashes of strokes. It ignores the offset.
func (c *Canvas) SetLineDash(pattern []vg.Length, _ vg.Length) { c.dashes = pattern }

// SetColor sets the colour of strokes, fills and text.
func (c *Canvas) SetColor(v color.Color) { c.color = v }

// Rotate turns what follows anticlockwise.
func (c *Canvas) Rotate(radians float64) { c.factor *= cmplx.Rect(1, radians) }

// Translate shifts what follows.
func (c *Canvas) Translate(p vg.Point) { c.zero += c.factor * point(p) }

// Scale enlarges what follows by x.
func (c *Canvas) Scale(x, _ float64) { c.factor *= complex(x, 0) }

// Push saves the colour, line style and transform.
func (c *Canvas) Push() { c.stack = append(c.stack, c.state) }

// Pop restores what Push saved.
func (c *Canvas) Pop() { c.state, c.stack = c.stack[len(c.stack)-1], c.stack[:len(c.stack)-1] }

// Fill fills p.
func (c *Canvas) Fill(p vg.Path) { c.paint(runs(p)) }

// Stroke draws the lines of p, with round joins.
func (c *Canvas) Stroke(p vg.Path) {
	var shapes [][]complex128
	for _, line := range runs(p) {
		for _, dash := range dashed(line, c.dashes) {
			shapes = widen(shapes, dash, c.lineWidth/2)
		}
	}
	c.paint(shapes)
}

// FillString writes text with the left end of its baseline at p. It leaves out a glyph that cannot be read.
func (c *Canvas) FillString(face font.Face, p vg.Point, text string) {
	var (
		scratch sfnt.Buffer
		shapes  [][]complex128
		last    sfnt.GlyphIndex
		pen     fixed.Int26_6
	)
	em := fixed.Int26_6(face.Face.UnitsPerEm()) // at this size, lengths come in the font's own units
	unit := complex(float64(face.Font.Size)/float64(em), 0)
	at := func(q fixed.Point26_6) complex128 { return point(p) + unit*complex(float64(pen+q.X), float64(-q.Y)) }
	for _, r := range text {
		glyph, _ := face.Face.GlyphIndex(&scratch, r)
		kern, _ := face.Face.Kern(&scratch, last, glyph, em, xfont.HintingNone)
		advance, _ := face.Face.GlyphAdvance(&scratch, glyph, em, xfont.HintingNone)
		segments, _ := face.Face.LoadGlyph(&scratch, glyph, em, nil)
		pen += kern
		for _, s := range segments {
			switch n := len(shapes) - 1; s.Op {
			case sfnt.SegmentOpMoveTo:
				shapes = append(shapes, []complex128{at(s.Args[0])})
			case sfnt.SegmentOpLineTo:
				shapes[n] = append(shapes[n], at(s.Args[0]))
			default: // TrueType's curves are quadratic
				shapes[n] = bend(shapes[n], at(s.Args[0]), at(s.Args[1]))
			}
		}
		pen, last = pen+advance, glyph
	}
	c.paint(shapes)
}

// DrawImage stretches an image over an upright rectangle, with sharp edges between its pixels.
// Each of those is opaque or else left out.
func (c *Canvas) DrawImage(r vg.Rectangle, img image.Image) {
	corner := func(p vg.Point) image.Point {
		x, y := c.dot(point(p))
		return image.Pt(int(math.Round(x)), int(math.Round(y)))
	}
	to, from := image.Rectangle{corner(r.Min), corner(r.Max)}.Canon(), img.Bounds()
	for y := range to.Dy() {
		for x := range to.Dx() {
			pixel := img.At(from.Min.X+x*from.Dx()/to.Dx(), from.Min.Y+y*from.Dy()/to.Dy())
			if _, _, _, opacity := pixel.RGBA(); opacity > 0 {
				c.Image.Set(to.Min.X+x, to.Min.Y+y, pixel)
			}
		}
	}
}

// paint fills polygons as one shape. Where they overlap, those that turn the same way unite, and others cut holes.
func (c *Canvas) paint(polygons [][]complex128) {
	var box image.Rectangle
	for _, polygon := range polygons {
		for _, z := range polygon {
			x, y := c.dot(z)
			box = box.Union(image.Rect(int(x)-1, int(y)-1, int(x)+1, int(y)+1))
		}
	}
	if box = box.Intersect(c.Image.Rect); box.Empty() {
		return
	}
	c.filler.Reset(box.Dx(), box.Dy())
	for _, polygon := range polygons {
		to := c.filler.MoveTo
		for _, z := range polygon {
			x, y := c.dot(z)
			to(float32(x-float64(box.Min.X)), float32(y-float64(box.Min.Y)))
			to = c.filler.LineTo
		}
		c.filler.ClosePath()
	}
	c.filler.Draw(c.Image, box, image.NewUniform(c.color), image.Point{})
}
