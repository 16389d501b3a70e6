package display

import (
	"io"

	"gonum.org/v1/plot/vg"

	"github.com/specnb/specnb/display/internal/svg"
)

// In print a pixel is two thirds of a point, so that the text of a figure has 8 points.
const (
	pixelPoints      = 8.0 / fontSize
	pixelMillimetres = pixelPoints * 25.4 / 72
)

// An A4 page, and the width of a report that is meant for one, in pixels.
const (
	pageWidth, pageHeight = 210 / pixelMillimetres, 297 / pixelMillimetres
	printWidth            = 720
)

// svg returns the poster as an SVG file. A pixel has so many millimetres, or with 0 is one of the screen.
func (p *poster) svg(millimetres float64) []byte {
	width, height := p.size()
	canvas := svg.New(width, height)
	canvas.Millimetres = millimetres
	p.draw(canvas, vg.Point{Y: height})
	return canvas.Bytes()
}

// writePDF writes one page of the poster's own size.
func (p *poster) writePDF(w io.Writer) error {
	width, height := p.size()
	return writePDF(w, vg.Point{X: width, Y: height}, vg.Point{}, p)
}

// writePages is writePDF for a poster that fits an A4 page, and breaks any other into such pages.
func (p *poster) writePages(w io.Writer) error {
	const margin = 15 / pixelMillimetres
	pages := p.pages(pageHeight - 2*margin)
	if len(pages) == 1 {
		return p.writePDF(w)
	}
	width, _ := p.size()
	return writePDF(w, vg.Point{X: pageWidth, Y: pageHeight}, vg.Point{X: (pageWidth - width) / 2, Y: margin}, pages...)
}
