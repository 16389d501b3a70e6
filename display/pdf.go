package display

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/specnb/specnb/display/internal/svg"
)

// pdfCanvas is a [vg.Canvas] on which a point is a pixel, and fpdf writes the file. gonum/plot's own, vgpdf,
// embeds a whole font and writes only Latin-1. It draws text, polygons, polylines, discs and images.
type pdfCanvas struct {
	file   *fpdf.Fpdf
	height float64 // of a page in points, from which fpdf subtracts every y
	widths []int   // of the images so far, in their own pixels
}

// writePDF writes a page of the given size for each poster, whose top left corner lies so far within it.
func writePDF(w io.Writer, size, inset vg.Point, pages ...*poster) error {
	paper := fpdf.SizeType{Wd: float64(size.X) * pixelPoints, Ht: float64(size.Y) * pixelPoints}
	file := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: paper})
	// The same report gives the same bytes.
	file.SetCatalogSort(true)
	file.SetCreationDate(time.Unix(0, 0).UTC())
	file.SetModificationDate(time.Unix(0, 0).UTC())
	file.AddUTF8FontFromBytes("LiberationSans", "", liberationsansregular.TTF)
	file.SetFont("LiberationSans", "", fontSize)
	file.SetLineJoinStyle("round")
	c := &pdfCanvas{file: file, height: paper.Ht}
	for _, page := range pages {
		file.AddPage()
		c.Push()
		c.Scale(pixelPoints, pixelPoints)
		page.draw(typeset{Canvas: c}, vg.Point{X: inset.X, Y: size.Y - inset.Y})
		c.Pop()
	}
	return file.Output(w)
}

// at returns a point as fpdf takes it. A tenth of a pixel is fine enough, and packs well.
func (c *pdfCanvas) at(p vg.Point) (x, y float64) {
	return math.Round(10*float64(p.X)) / 10, c.height - math.Round(10*float64(p.Y))/10
}

func (c *pdfCanvas) Push()              { c.file.TransformBegin() }
func (c *pdfCanvas) Pop()               { c.file.TransformEnd() }
func (c *pdfCanvas) Scale(x, y float64) { c.file.Transform(fpdf.TransformMatrix{A: x, D: y}) }

func (c *pdfCanvas) Translate(p vg.Point) {
	c.file.Transform(fpdf.TransformMatrix{A: 1, D: 1, E: float64(p.X), F: float64(p.Y)})
}

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.file.Transform(fpdf.TransformMatrix{A: cos, B: sin, C: -sin, D: cos})
}

func (c *pdfCanvas) SetLineWidth(w vg.Length) { c.file.SetLineWidth(float64(w)) }

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	var lengths []float64
	for _, l := range pattern {
		lengths = append(lengths, float64(l))
	}
	c.file.SetDashPattern(lengths, float64(offset))
}

func (c *pdfCanvas) SetColor(v color.Color) {
	n := color.NRGBAModel.Convert(v).(color.NRGBA)
	r, g, b := int(n.R), int(n.G), int(n.B)
	c.file.SetDrawColor(r, g, b)
	c.file.SetFillColor(r, g, b)
	c.file.SetTextColor(r, g, b)
	c.file.SetAlpha(float64(n.A)/0xff, "Normal")
}

func (c *pdfCanvas) Stroke(p vg.Path) { c.paint(p, "D") }

// Fill fills p, which holds either polygons or whole circles of one radius.
func (c *pdfCanvas) Fill(p vg.Path) {
	centres, radius := svg.Discs(p)
	if centres == nil {
		c.paint(p, "F")
		return
	}
	c.SetLineWidth(2 * radius)
	c.SetLineDash(nil, 0)
	c.file.SetLineCapStyle("round")
	c.Stroke(centres)
	c.file.SetLineCapStyle("butt")
}

func (c *pdfCanvas) paint(p vg.Path, style string) {
	for _, part := range p {
		switch part.Type {
		case vg.MoveComp:
			c.file.MoveTo(c.at(part.Pos))
		case vg.LineComp:
			c.file.LineTo(c.at(part.Pos))
		case vg.CloseComp:
			c.file.ClosePath()
		}
	}
	if len(p) > 0 {
		c.file.DrawPath(style)
	}
}

func (c *pdfCanvas) FillString(face font.Face, p vg.Point, text string) {
	x, y := c.at(p)
	c.file.SetFontSize(float64(face.Font.Size))
	c.file.Text(x, y, text)
}

// DrawImage takes an image whose palette ends in no colour.
func (c *pdfCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	// fpdf orders images by width, and those of one width by chance. So each is padded to a width of its own.
	cells := img.(*image.Paletted)
	columns := cells.Rect.Dx()
	for slices.Contains(c.widths, columns) {
		columns++
	}
	c.widths = append(c.widths, columns)
	padded := image.NewPaletted(image.Rect(0, 0, columns, cells.Rect.Dy()), cells.Palette)
	padded.Pix = bytes.Repeat([]byte{uint8(len(cells.Palette) - 1)}, len(padded.Pix))
	for y := range cells.Rect.Dy() {
		copy(padded.Pix[y*padded.Stride:], cells.Pix[y*cells.Stride:][:cells.Rect.Dx()])
	}
	var encoded bytes.Buffer
	c.file.SetError(png.Encode(&encoded, padded))
	name, options := strconv.Itoa(columns), fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	c.file.RegisterImageOptionsReader(name, options, &encoded)
	x, y := c.at(vg.Point{X: r.Min.X, Y: r.Max.Y})
	width := float64(r.Size().X) * float64(columns) / float64(cells.Rect.Dx())
	c.file.SetAlpha(1, "Normal")
	c.file.ImageOptions(name, x, y, width, float64(r.Size().Y), false, options, 0, "")
}
