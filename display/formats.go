package display

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/png"
	"io"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/specnb/specnb/display/internal/pdf"
	"github.com/specnb/specnb/display/internal/raster"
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
	document := pdf.New(typeface())
	p.draw(boxing{Canvas: document.AddPage(width, height, pixelPoints)}, vg.Point{Y: height})
	return document.Finish(w)
}

// writePages is writePDF for a poster that fits an A4 page, and breaks any other into such pages.
func (p *poster) writePages(w io.Writer) error {
	const margin = 15 / pixelMillimetres
	pages := p.pages(pageHeight - 2*margin)
	if len(pages) == 1 {
		return p.writePDF(w)
	}
	width, _ := p.size()
	document := pdf.New(typeface())
	for _, page := range pages {
		page.draw(boxing{Canvas: document.AddPage(pageWidth, pageHeight, pixelPoints)}, vg.Point{X: (pageWidth - width) / 2, Y: pageHeight - margin})
	}
	return document.Finish(w)
}

// writePNG draws a pixel as so many dots. The file records how many of those make
// an inch in print, by which a word processor gives the image its size.
func (p *poster) writePNG(w io.Writer, dots float64) error {
	width, height := p.size()
	canvas := raster.New(width, height, dots)
	p.draw(boxing{Canvas: canvas}, vg.Point{Y: height})
	var file bytes.Buffer
	if err := png.Encode(&file, canvas.Image); err != nil {
		return err
	}
	const header = 33 // the signature and the first chunk
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(1000*dots/pixelMillimetres)))
	chunk := bytes.Join([][]byte{[]byte("\x00\x00\x00\x09pHYs"), perMetre, perMetre, {1}}, nil)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	_, err := w.Write(bytes.Join([][]byte{file.Bytes()[:header], file.Bytes()[header:]}, chunk))
	return err
}
