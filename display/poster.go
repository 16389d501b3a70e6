package display

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/specnb/specnb/display/internal/svg"
)

const (
	posterMargin = 16
	posterWidth  = fullWidth + 2*posterMargin
)

var (
	posterInk     = color.NRGBA{0x4a, 0x50, 0x58, 0xff}
	posterHeading = color.NRGBA{0x16, 0x19, 0x1d, 0xff}
)

// poster is a report as one image on white: a list of things to draw, and the
// height that they take.
type poster struct {
	height float64
	parts  []func(s sheet)
}

func newPoster(r Report) *poster {
	p := &poster{height: posterMargin}
	p.paragraph(r.Title, 18, posterHeading)
	p.paragraph(r.Verdict, 14, posterHeading)
	if len(r.Choices) > 0 {
		p.paragraph(choicesHeading+" "+strings.Join(r.Choices, " "), 13, posterInk)
	}
	if r.Code != "" {
		p.paragraph(codeHeading+" "+r.Code, 13, posterInk)
	}
	for _, w := range r.Warnings {
		p.paragraph("Warning: "+w, 13, Red.rgba(1))
	}
	for _, row := range layout(r.Figures) {
		top := p.height + 8
		for i, c := range row {
			left := posterMargin + float64(i)*c.width
			p.write(shorten(c.title, (c.width-12)*fontSize/14, textWidth), left, top+14, 14, posterHeading)
			p.parts = append(p.parts, func(s sheet) {
				s.origin = s.point(left, top+22)
				c.draw(s)
			})
			p.height = max(p.height, top+22+c.height())
		}
	}
	p.height += posterMargin
	return p
}

func (p *poster) paragraph(text string, size float64, c color.Color) {
	for _, line := range wrap(printable(text), fullWidth*fontSize/size) {
		p.write(line, posterMargin, p.height+size, size, c)
		p.height += size + 6
	}
}

func (p *poster) write(text string, x, baseline, size float64, c color.Color) {
	p.parts = append(p.parts, func(s sheet) {
		s.canvas.SetColor(c)
		s.canvas.FillString(face(size), s.point(x, baseline), text)
	})
}

// wrap breaks text into lines no wider than room, at spaces where it can.
func wrap(text string, room float64) []string {
	var out []string
	for _, word := range strings.Fields(text) {
		if last := len(out) - 1; last >= 0 && textWidth(out[last]+" "+word) <= room {
			out[last] += " " + word
		} else if textWidth(word) <= room {
			out = append(out, word)
		} else {
			for piece := range slices.Chunk([]rune(word), int(room/fontSize)) {
				out = append(out, string(piece))
			}
		}
	}
	return out
}

func (p *poster) draw(canvas vg.Canvas) {
	s := sheet{canvas, vg.Point{Y: vg.Length(p.height)}, posterInk}
	s.fill(color.White, s.rectangle(0, 0, posterWidth, p.height))
	for _, part := range p.parts {
		part(s)
	}
}

func (p *poster) writeSVG(w io.Writer) error {
	canvas := svg.New(posterWidth, vg.Length(p.height))
	p.draw(canvas)
	_, err := canvas.WriteTo(w)
	return err
}

// writePNG draws at two dots a pixel, which is sharp on dense screens and in print.
func (p *poster) writePNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(posterWidth, vg.Length(p.height)), vgimg.UseDPI(144))
	p.draw(rasterCanvas{canvas})
	return png.Encode(w, canvas.Image())
}

// rasterCanvas draws a box for a character that the font lacks, where vgimg
// would leave it out.
type rasterCanvas struct{ *vgimg.Canvas }

// DrawImage keeps the edges between pixels sharp, where vgimg would blur them. It takes no transform.
func (c rasterCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	dots := func(l vg.Length) int { return int(math.Round(l.Dots(c.DPI()))) }
	height := c.Image().Bounds().Dy()
	to := image.Rect(dots(r.Min.X), height-dots(r.Max.Y), dots(r.Max.X), height-dots(r.Min.Y))
	for y := to.Min.Y; y < to.Max.Y; y++ {
		for x := to.Min.X; x < to.Max.X; x++ {
			pixel := img.At((x-to.Min.X)*img.Bounds().Dx()/to.Dx(), (y-to.Min.Y)*img.Bounds().Dy()/to.Dy())
			if _, _, _, opacity := pixel.RGBA(); opacity > 0 {
				c.Image().Set(x, y, pixel)
			}
		}
	}
}

func (c rasterCanvas) FillString(f font.Face, at vg.Point, text string) {
	c.Canvas.FillString(f, at, strings.Map(func(r rune) rune {
		if glyph, _ := f.Face.GlyphIndex(nil, r); glyph == 0 && runeCells(r) > 0 {
			return '□'
		}
		return r
	}, text))
}
