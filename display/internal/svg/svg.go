package svg

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Canvas is a [vg.Canvas] on which a point is a CSS pixel. It draws text,
// polygons, polylines, discs and images; curves are not supported.
type Canvas struct {
	Millimetres float64 // if set, the size of a pixel in print

	width, height vg.Length
	body          bytes.Buffer
	state
	stack []state
}

type state struct {
	color     color.NRGBA
	lineWidth vg.Length
	dashes    []vg.Length
	transform string
}

// New returns a transparent canvas.
func New(width, height vg.Length) *Canvas {
	c := &Canvas{width: width, height: height}
	vg.Initialize(c)
	return c
}

// Size returns the size of the canvas.
func (c *Canvas) Size() (width, height vg.Length) { return c.width, c.height }

// SetLineWidth sets the width of strokes.
func (c *Canvas) SetLineWidth(w vg.Length) { c.lineWidth = w }

// SetLineDash sets the dashes of strokes. It ignores the offset.
func (c *Canvas) SetLineDash(pattern []vg.Length, _ vg.Length) { c.dashes = pattern }

// SetColor sets the colour of strokes, fills and text.
func (c *Canvas) SetColor(v color.Color) { c.color = color.NRGBAModel.Convert(v).(color.NRGBA) }

// Rotate turns what follows anticlockwise.
func (c *Canvas) Rotate(radians float64) {
	c.transform += fmt.Sprintf("rotate(%.4g)", -radians*180/math.Pi)
}

// Translate shifts what follows.
func (c *Canvas) Translate(p vg.Point) {
	c.transform += fmt.Sprintf("translate(%s %s)", number(tenths(p.X)), number(tenths(-p.Y)))
}

// Scale stretches what follows.
func (c *Canvas) Scale(x, y float64) { c.transform += fmt.Sprintf("scale(%g %g)", x, y) }

// Push saves the colour, line style and transform.
func (c *Canvas) Push() { c.stack = append(c.stack, c.state) }

// Pop restores what Push saved.
func (c *Canvas) Pop() { c.state, c.stack = c.stack[len(c.stack)-1], c.stack[:len(c.stack)-1] }

// Stroke draws the lines of p.
func (c *Canvas) Stroke(p vg.Path) {
	attributes := fmt.Sprintf(` stroke-width="%.3g"`, c.lineWidth)
	if len(c.dashes) > 0 {
		attributes += ` stroke-dasharray="`
		for _, d := range c.dashes {
			attributes += number(tenths(d)) + " "
		}
		attributes += `"`
	}
	c.path(p, "stroke", attributes)
}

// Fill fills p, which holds either polygons or whole circles of one radius.
func (c *Canvas) Fill(p vg.Path) {
	if centres, radius := Discs(p); centres != nil {
		c.path(centres, "stroke", fmt.Sprintf(` stroke-width="%.3g" stroke-linecap="round"`, 2*radius))
	} else {
		c.path(p, "fill", "")
	}
}

// Discs turns the circles of p into lines of no length. Stroked with round caps,
// they are the shortest way to write discs.
func Discs(p vg.Path) (centres vg.Path, radius vg.Length) {
	for _, part := range p {
		if part.Type == vg.ArcComp {
			centres.Move(part.Pos)
			centres.Line(part.Pos)
			radius = part.Radius
		}
	}
	return centres, radius
}

// FillString writes text with the left end of its baseline at p.
func (c *Canvas) FillString(face font.Face, p vg.Point, text string) {
	c.open("text", "fill")
	// A viewer with a wider font must squeeze it, or it would run into its neighbour.
	// That is left out for print, where the text may be edited.
	if c.Millimetres == 0 && len(text) > 6 && face.Face != nil && covers(face, text) {
		fmt.Fprintf(&c.body, ` textLength="%.0f" lengthAdjust="spacingAndGlyphs"`, face.Width(text))
	}
	fmt.Fprintf(&c.body, ` font-size="%.3g" x="%s" y="%s">%s</text>`,
		face.Font.Size, number(tenths(p.X)), number(tenths(-p.Y)), html.EscapeString(text))
}

// covers reports whether the face has every character of text.
func covers(face font.Face, text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		glyph, _ := face.Face.GlyphIndex(nil, r)
		return glyph == 0
	})
}

// DrawImage stretches an image over a rectangle, with sharp edges between its pixels.
func (c *Canvas) DrawImage(r vg.Rectangle, img image.Image) {
	var encoded bytes.Buffer
	if png.Encode(&encoded, img) != nil {
		return // it is empty
	}
	fmt.Fprintf(&c.body, `<image transform="%s" x="%s" y="%s" width="%s" height="%s" preserveAspectRatio="none" `+
		`style="image-rendering:pixelated" href="data:image/png;base64,%s"/>`,
		c.transform, number(tenths(r.Min.X)), number(tenths(-r.Max.Y)),
		number(tenths(r.Size().X)), number(tenths(r.Size().Y)),
		base64.StdEncoding.EncodeToString(encoded.Bytes()))
}

// Bytes returns the SVG document. Its y axis points down, so the drawing lies
// above the origin.
func (c *Canvas) Bytes() []byte {
	size := fmt.Sprintf(`width="%.6g" height="%.6g"`, c.width, c.height)
	if mm := vg.Length(c.Millimetres); mm > 0 {
		size = fmt.Sprintf(`width="%.6gmm" height="%.6gmm"`, mm*c.width, mm*c.height)
	}
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" %s viewBox="0 -%.6[3]g %.6[2]g %.6[3]g" `+
		`fill="none" stroke-linejoin="round" font-family="Liberation Sans,Arial,Helvetica,sans-serif">%[4]s</svg>`,
		size, c.width, c.height, c.body.Bytes())
}

// open starts an element whose paint, "fill" or "stroke", is the current colour.
func (c *Canvas) open(element, paint string) {
	fmt.Fprintf(&c.body, `<%s %s="#%02x%02x%02x"`, element, paint, c.color.R, c.color.G, c.color.B)
	if c.color.A != 0xff {
		fmt.Fprintf(&c.body, ` %s-opacity="%.2f"`, paint, float64(c.color.A)/0xff)
	}
	if c.transform != "" {
		fmt.Fprintf(&c.body, ` transform="%s"`, c.transform)
	}
}

func (c *Canvas) path(p vg.Path, paint, attributes string) {
	if len(p) == 0 {
		return
	}
	c.open("path", paint)
	c.body.WriteString(attributes + ` d="`)
	var x, y, startX, startY int
	for _, part := range p {
		// Steps are taken between rounded positions, so errors do not add up.
		toX, toY := tenths(part.Pos.X), tenths(-part.Pos.Y)
		switch part.Type {
		case vg.MoveComp:
			c.body.WriteByte('m')
			c.pair(toX-x, toY-y)
			startX, startY = toX, toY
		case vg.LineComp:
			// After a relative move, further pairs are relative lines.
			if toX >= x {
				c.body.WriteByte(' ')
			}
			c.pair(toX-x, toY-y)
		case vg.CloseComp:
			c.body.WriteByte('z')
			toX, toY = startX, startY
		default:
			panic("svg: curves are not supported")
		}
		x, y = toX, toY
	}
	c.body.WriteString(`"/>`)
}

func (c *Canvas) pair(dx, dy int) {
	c.body.WriteString(number(dx))
	if dy >= 0 {
		c.body.WriteByte(' ')
	}
	c.body.WriteString(number(dy))
}

func tenths(v vg.Length) int { return int(math.Round(10 * float64(v))) }

func number(tenths int) string {
	if tenths > 0 && tenths < 10 {
		return "." + strconv.Itoa(tenths)
	}
	return strconv.FormatFloat(float64(tenths)/10, 'f', -1, 64)
}
