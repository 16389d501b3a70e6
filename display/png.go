package display

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// pngCanvas is vgimg's canvas, on which a point is a pixel, with sharp edges between the cells of a heat map.
type pngCanvas struct{ *vgimg.Canvas }

// newPNGCanvas draws a pixel as so many dots.
func newPNGCanvas(width, height vg.Length, dots float64) pngCanvas {
	return pngCanvas{vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(int(math.Round(72*dots))))}
}

// DrawImage ignores the canvas's transform.
func (c pngCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	dot := func(l vg.Length) int { return int(math.Round(l.Dots(c.DPI()))) }
	_, height := c.Size()
	to := image.Rect(dot(r.Min.X), dot(height-r.Max.Y), dot(r.Max.X), dot(height-r.Min.Y))
	draw.NearestNeighbor.Scale(c.Image(), to, img, img.Bounds(), draw.Over, nil)
}

// writePNG draws a pixel as so many dots. The file records how many of those make
// an inch in print, by which a word processor gives the image its size.
func (p *poster) writePNG(w io.Writer, dots float64) error {
	width, height := p.size()
	canvas := newPNGCanvas(width, height, dots)
	p.draw(typeset{Canvas: canvas}, vg.Point{Y: height})
	var file bytes.Buffer
	if err := png.Encode(&file, canvas.Image()); err != nil {
		return err
	}
	const header = 33 // the signature and the first chunk
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(1000*dots/pixelMillimetres)))
	chunk := bytes.Join([][]byte{[]byte("\x00\x00\x00\x09pHYs"), perMetre, perMetre, {1}}, nil)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	_, err := w.Write(bytes.Join([][]byte{file.Bytes()[:header], file.Bytes()[header:]}, chunk))
	return err
}
