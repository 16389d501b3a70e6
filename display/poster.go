package display

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
)

var (
	posterInk     = color.NRGBA{0x4a, 0x50, 0x58, 0xff}
	posterHeading = color.NRGBA{0x16, 0x19, 0x1d, 0xff}
)

// poster is a report as one image on white: blocks, one under the other.
type poster struct {
	width, margin float64 // of the blocks, and around them
	blocks        []block
}

// block is a strip of a poster that no page break divides.
type block struct {
	height float64
	draw   func(s sheet) // from its top left corner; nil for a space
	heads  bool          // it belongs on the page of the next block
}

func newPoster(r Report, width float64) *poster {
	p := &poster{width: width, margin: 16}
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
	for _, row := range layout(r.Figures, width) {
		p.space(8)
		p.figures(row...)
	}
	for _, t := range r.Tables {
		p.space(12)
		p.table(t)
	}
	if len(r.Notes) > 0 {
		p.space(10)
	}
	for _, note := range r.Notes {
		p.paragraph(note, fontSize, posterInk)
	}
	return p
}

func (p *poster) space(height float64) { p.blocks = append(p.blocks, block{height: height}) }

func (p *poster) paragraph(text string, size float64, c color.Color) {
	for _, line := range wrap(printable(text), p.width*fontSize/size) {
		p.blocks = append(p.blocks, block{height: size + 6, draw: func(s sheet) { s.write(line, 0, size, size, c) }})
	}
}

// titleSize is the size of the title above a figure.
const titleSize = 13

func (c *chart) titleLines() []string { return wrap(c.title, (c.width-12)*fontSize/titleSize) }

// figures adds charts side by side, under their titles.
func (p *poster) figures(row ...*chart) {
	var top, height float64
	for _, c := range row {
		top, height = max(top, lineHeight*float64(len(c.titleLines()))), max(height, c.height())
	}
	p.blocks = append(p.blocks, block{height: top + height, draw: func(s sheet) {
		for _, c := range row {
			for i, line := range c.titleLines() {
				s.write(line, 0, lineHeight*float64(i)+titleSize, titleSize, posterHeading)
			}
			c.draw(s.from(0, top))
			s = s.from(c.width, 0)
		}
	}})
}

// wrap breaks text into lines no wider than room, at spaces where it can.
func wrap(text string, room float64) []string {
	var out []string
	var used float64
	space := textWidth(" ")
	for word := range strings.FieldsSeq(text) {
		switch width := textWidth(word); {
		case len(out) > 0 && used+space+width <= room:
			out[len(out)-1] += " " + word
			used += space + width
		case width <= room:
			out, used = append(out, word), width
		default:
			for piece := range slices.Chunk([]rune(word), max(int(room/fontSize), 1)) {
				out, used = append(out, string(piece)), textWidth(string(piece))
			}
		}
	}
	return out
}

// size returns the width and the height, margins and all.
func (p *poster) size() (width, height vg.Length) {
	height = vg.Length(2 * p.margin)
	for _, b := range p.blocks {
		height += vg.Length(b.height)
	}
	return vg.Length(p.width + 2*p.margin), height
}

// draw draws the poster with its top left corner at the given point.
func (p *poster) draw(canvas vg.Canvas, corner vg.Point) {
	width, height := p.size()
	s := sheet{canvas, corner, posterInk}
	s.fill(color.White, s.rectangle(0, 0, float64(width), float64(height)))
	s = s.from(p.margin, p.margin)
	for _, b := range p.blocks {
		if b.draw != nil {
			b.draw(s)
		}
		s = s.from(0, b.height)
	}
}

// pages divides the poster into ones that are no higher than room, unless a single block is.
func (p *poster) pages(room float64) []*poster {
	var pages []*poster
	for rest := p.blocks; len(rest) > 0 || pages == nil; {
		end, used := 0, 2*p.margin
		for i, b := range rest {
			if used += b.height; used > room && end > 0 {
				break
			}
			if !b.heads || i == len(rest)-1 {
				end = i + 1
			}
		}
		pages, rest = append(pages, &poster{p.width, p.margin, rest[:end]}), rest[end:]
	}
	return pages
}
