package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/vg"
)

// Document is a PDF file in the making. All its text is in one typeface.
type Document struct {
	font    subset
	pages   []*Page
	objects []string // object n is at n-1
	packer  *zlib.Writer
}

// New returns a document with no page.
func New(typeface *sfnt.Font) *Document {
	return &Document{font: subset{typeface: typeface}, packer: zlib.NewWriter(nil)}
}

// AddPage adds a page of the given size in pixels, each of which prints as so many points.
func (d *Document) AddPage(width, height vg.Length, points float64) *Page {
	p := &Page{document: d, width: float64(width) * points, height: float64(height) * points}
	fmt.Fprintf(&p.content, "%f 0 0 %[1]f 0 0 cm 1 j\n", points/fineness)
	vg.Initialize(p)
	d.pages = append(d.pages, p)
	return p
}

// add stores an object, and returns a reference to it.
func (d *Document) add(format string, args ...any) string {
	d.objects = append(d.objects, fmt.Sprintf(format, args...))
	return fmt.Sprintf("%d 0 R", len(d.objects))
}

// addStream stores compressed data under a dictionary with the given entries.
func (d *Document) addStream(entries string, data []byte) string {
	var packed bytes.Buffer
	d.packer.Reset(&packed)
	d.packer.Write(data) // a buffer takes any write
	d.packer.Close()
	return d.add("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

// Finish writes the file. The document takes no more drawing afterwards.
func (d *Document) Finish(w io.Writer) error {
	font, err := d.font.embed(d)
	if err != nil {
		return err
	}
	tree, treeAt := d.add(""), len(d.objects)-1
	var pages []string
	for _, p := range d.pages {
		pages = append(pages, d.add("<</Type/Page/Parent %s/MediaBox[0 0 %.2f %.2f]/Resources<</Font<</F %s>>%s>>/Contents %s>>",
			tree, p.width, p.height, font, p.resources(), d.addStream("", p.content.Bytes())))
	}
	d.objects[treeAt] = fmt.Sprintf("<</Type/Pages/Kids[%s]/Count %d>>", strings.Join(pages, " "), len(pages))
	catalog := d.add("<</Type/Catalog/Pages %s>>", tree)

	file := []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n") // high bytes mark it as binary
	index := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(d.objects)+1)
	for i, object := range d.objects {
		index = fmt.Appendf(index, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	_, err = w.Write(fmt.Appendf(file, "%strailer\n<</Size %d/Root %s>>\nstartxref\n%d\n%%%%EOF\n", index, len(d.objects)+1, catalog, len(file)))
	return err
}
