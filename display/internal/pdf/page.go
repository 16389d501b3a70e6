package pdf

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// fineness is the number of steps in a pixel. Coordinates are whole steps.
const fineness = 10

// Page is a [vg.Canvas] on which a point is a pixel. It draws text, polygons,
// polylines, discs and images; curves are not supported.
type Page struct {
	document      *Document
	width, height float64 // in points
	content       bytes.Buffer
	opacities     []uint8  // those in use
	images        []string // references
	pen
	stack []pen
}

type pen struct {
	color     color.NRGBA
	lineWidth vg.Length
	dashes    []vg.Length
}

// SetLineWidth sets the width of strokes.
func (p *Page) SetLineWidth(w vg.Length) { p.lineWidth = w }

// SetLineDash sets the dashes of strokes. It ignores the offset.
func (p *Page) SetLineDash(pattern []vg.Length, _ vg.Length) { p.dashes = pattern }

// SetColor sets the colour of strokes, fills and text.
func (p *Page) SetColor(c color.Color) { p.color = color.NRGBAModel.Convert(c).(color.NRGBA) }

// Rotate turns what follows anticlockwise.
func (p *Page) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	fmt.Fprintf(&p.content, "%.4f %.4f %.4f %.4f 0 0 cm\n", cos, sin, -sin, cos)
}

// Translate shifts what follows.
func (p *Page) Translate(by vg.Point) {
	p.content.WriteString("1 0 0 1 ")
	p.operate("cm\n", by.X, by.Y)
}

// Scale stretches what follows.
func (p *Page) Scale(x, y float64) { fmt.Fprintf(&p.content, "%f 0 0 %f 0 0 cm\n", x, y) }

// Push saves the colour, line style and transform.
func (p *Page) Push() {
	p.stack = append(p.stack, p.pen)
	p.content.WriteString("q\n")
}

// Pop restores what Push saved.
func (p *Page) Pop() {
	p.pen, p.stack = p.stack[len(p.stack)-1], p.stack[:len(p.stack)-1]
	p.content.WriteString("Q\n")
}

// Stroke draws the lines of path.
func (p *Page) Stroke(path vg.Path) {
	if len(path) > 0 {
		p.setColor("RG")
		p.operate("w 0 J[", p.lineWidth)
		p.operate("]0 d\n", p.dashes...)
		p.trace(path, "S\n")
	}
}

// Fill fills path, which holds either polygons or whole circles of one radius.
func (p *Page) Fill(path vg.Path) {
	switch {
	case len(path) < 2:
	case path[1].Type == vg.ArcComp: // a disc is a line of no length with round caps
		p.setColor("RG")
		p.operate("w 1 J[]0 d\n", 2*path[1].Radius)
		p.trace(path, "S\n")
	default:
		p.setColor("rg")
		p.trace(path, "f\n")
	}
}

// FillString writes text with the left end of its baseline at the point, in the document's typeface.
func (p *Page) FillString(face font.Face, at vg.Point, text string) {
	p.setColor("rg")
	p.content.WriteString("BT/F ")
	p.operate("Tf ", face.Font.Size)
	p.operate("Td<", at.X, at.Y)
	for _, r := range text {
		fmt.Fprintf(&p.content, "%04x", p.document.font.glyph(r))
	}
	p.content.WriteString(">Tj ET\n")
}

// DrawImage stretches an image over a rectangle.
func (p *Page) DrawImage(r vg.Rectangle, img image.Image) {
	var colors, opacities []byte
	bounds := img.Bounds()
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			c := color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA)
			colors, opacities = append(colors, c.R, c.G, c.B), append(opacities, c.A)
		}
	}
	kind := fmt.Sprintf("/Subtype/Image/Width %d/Height %d/BitsPerComponent 8/ColorSpace", bounds.Dx(), bounds.Dy())
	mask := p.document.addStream(kind+"/DeviceGray", opacities)
	p.images = append(p.images, p.document.addStream(kind+"/DeviceRGB/SMask "+mask, colors))
	p.content.WriteString("q")
	p.setOpacity(0xff)
	p.operate(fmt.Sprintf("cm/I%d Do Q\n", len(p.images)-1), r.Size().X, 0, 0, r.Size().Y, r.Min.X, r.Min.Y)
}

// setColor sets the colour for the operator: RG for strokes, or rg for fills.
func (p *Page) setColor(operator string) {
	p.setOpacity(p.color.A)
	fmt.Fprintf(&p.content, "%.3g %.3g %.3g %s ", float64(p.color.R)/0xff, float64(p.color.G)/0xff, float64(p.color.B)/0xff, operator)
}

func (p *Page) setOpacity(opacity uint8) {
	if !slices.Contains(p.opacities, opacity) {
		p.opacities = append(p.opacities, opacity)
	}
	fmt.Fprintf(&p.content, "/A%d gs ", opacity)
}

// trace writes a path, with a dot at the centre of each circle, and the operator that paints it.
func (p *Page) trace(path vg.Path, paint string) {
	discs := len(path) > 1 && path[1].Type == vg.ArcComp
	for _, part := range path {
		switch {
		case part.Type == vg.ArcComp:
			p.operate("m ", part.Pos.X, part.Pos.Y)
			p.operate("l ", part.Pos.X, part.Pos.Y)
		case discs:
		case part.Type == vg.MoveComp:
			p.operate("m ", part.Pos.X, part.Pos.Y)
		case part.Type == vg.LineComp:
			p.operate("l ", part.Pos.X, part.Pos.Y)
		case part.Type == vg.CloseComp:
			p.operate("h ")
		default:
			panic("pdf: curves are not supported")
		}
	}
	p.content.WriteString(paint)
}

// operate writes lengths and then the operator that takes them.
func (p *Page) operate(operator string, lengths ...vg.Length) {
	text := p.content.AvailableBuffer()
	for _, l := range lengths {
		text = append(strconv.AppendInt(text, int64(math.Round(fineness*float64(l))), 10), ' ')
	}
	p.content.Write(append(text, operator...))
}

// resources returns the entries that name the page's opacities and images.
func (p *Page) resources() string {
	text := []byte("/ExtGState<<")
	for _, a := range p.opacities {
		text = fmt.Appendf(text, "/A%d<</CA %.3f/ca %.3[2]f>>", a, float64(a)/0xff)
	}
	text = append(text, ">>/XObject<<"...)
	for i, image := range p.images {
		text = fmt.Appendf(text, "/I%d %s", i, image)
	}
	return string(text) + ">>"
}
