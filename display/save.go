package display

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/specnb/specnb/internal/atomicfile"
)

// Save writes r in the format that the extension of path names. An .html page
// holds the whole report, with pictures that become live charts where ECharts
// can be loaded. A .pdf holds it too, on A4 pages if it needs more than one.
// A .png or .svg image leaves out the tables and the notes. A failed write
// leaves an existing file whole.
func Save(path string, r Report) error {
	switch ext := strings.ToLower(filepath.Ext(path)); ext {
	case ".html", ".htm":
		return saveBytes(path, []byte(r.page(true)))
	case ".pdf":
		return atomicfile.Write(path, newPoster(r, printWidth).writePages)
	case ".png", ".svg":
		if len(r.Figures) == 0 {
			return fmt.Errorf("cannot save %q: there is no figure to draw; end the name in .html or .pdf", path)
		}
		r.Tables, r.Notes = nil, nil
		p := newPoster(r, fullWidth)
		if ext == ".svg" {
			return saveBytes(path, p.svg(0))
		}
		return atomicfile.Write(path, func(w io.Writer) error { return p.writePNG(w, 2) }) // sharp on dense screens
	}
	return fmt.Errorf("cannot save %q: its extension names no format of a report; "+
		"end the name in .html, .pdf, .png or .svg", path)
}

// SaveStatic writes r as an HTML page that has no script and makes no request.
func SaveStatic(path string, r Report) error {
	return saveBytes(path, []byte(r.page(false)))
}

// SaveFigure writes f alone, under its title if it has one, as .pdf, .svg or
// .png at 600 dots an inch. Width and height are in millimetres, at most 300.
// The figure is laid out anew for them, and its text has 8 points at any size.
// A character that the font lacks is an error, where [Save] draws a box.
func SaveFigure(path string, f Figure, width, height float64) error {
	const narrowest, largest = 50, 300
	const margin, leastBaseline = 2, 110 // pixels
	if !(width >= narrowest && width <= largest && height <= largest) {
		return fmt.Errorf("cannot save %q: %g by %g mm is no size for a figure; give millimetres, "+
			"%d to %d of width and at most %[5]d of height, such as 85 by 60 for a column",
			path, width, height, narrowest, largest)
	}
	p := &poster{width: width/pixelMillimetres - 2*margin, margin: margin}
	c := newChart(f, p.width, 0)
	around := 2*margin + lineHeight*float64(len(c.titleLines())) + c.height()
	if c.baseline = height/pixelMillimetres - around; c.baseline < leastBaseline {
		return fmt.Errorf("cannot save %q: at %g by %g mm the title, the axes and the legend leave no room "+
			"for the data; make it at least %g mm high",
			path, width, height, math.Ceil((around+leastBaseline)*pixelMillimetres))
	}
	p.figures(c)
	var boxed rune
	p.draw(typeset{vg.MultiCanvas(), &boxed}, vg.Point{})
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case ext == ".svg":
		return saveBytes(path, p.svg(pixelMillimetres))
	case boxed != 0 && (ext == ".pdf" || ext == ".png"):
		return fmt.Errorf("cannot save %q: its font has no %q; word the title, label or name without it, "+
			"or end the name in .svg, which uses the viewer's fonts", path, boxed)
	case ext == ".pdf":
		return atomicfile.Write(path, p.writePDF)
	case ext == ".png":
		return atomicfile.Write(path, func(w io.Writer) error { return p.writePNG(w, 600*pixelPoints/72) })
	}
	return fmt.Errorf("cannot save %q: its extension names no format of a single figure; "+
		"end the name in .pdf, .svg or .png", path)
}

func saveBytes(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
