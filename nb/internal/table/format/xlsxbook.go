package format

import (
	"archive/zip"
	"errors"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/format/xmlscan"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/spec"
)

// A workbook may unpack to this many times its size, beyond a floor. Real ones
// reach about twenty.
const (
	maxInflation   = 100
	inflationFloor = 16 << 20
)

// workbook is an open xlsx file (ECMA-376, part 1).
type workbook struct {
	parts      map[string]*zip.File
	budget     int // bytes that may still be unpacked or written
	sheets     []sheet
	strings    []string
	dateStyles []bool
	from1904   bool
}

type sheet struct {
	name, part string
	hidden     bool
}

func newWorkbook(data string) (*workbook, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	b := &workbook{parts: map[string]*zip.File{}, budget: min(grid.MaxBytes, inflationFloor+maxInflation*len(data))}
	for _, file := range archive.File {
		b.parts[strings.ToLower(file.Name)] = file
	}
	if b.parts["xl/workbook.xml"] == nil {
		return nil, message.Refuse("unpack it, or save it as .xlsx or CSV", "the file is a zip archive, but no xlsx workbook")
	}
	targets := map[string]string{}
	stringsPart, stylesPart := "xl/sharedstrings.xml", "xl/styles.xml"
	err = b.walk("xl/_rels/workbook.xml.rels", func(e *xmlscan.Element) error {
		target := path.Join("xl", e.Attr("Target"))
		if absolute, ok := strings.CutPrefix(e.Attr("Target"), "/"); ok {
			target = absolute
		}
		switch path.Base(e.Attr("Type")) {
		case "worksheet":
			targets[e.Attr("Id")] = target
		case "sharedStrings":
			stringsPart = target
		case "styles":
			stylesPart = target
		}
		return nil
	}, nil)
	if err != nil {
		return nil, err
	}
	err = b.walk("xl/workbook.xml", func(e *xmlscan.Element) error {
		switch string(e.Name) {
		case "workbookPr":
			b.from1904 = b.from1904 || slices.Contains([]string{"1", "true"}, e.Attr("date1904"))
		case "sheet":
			if part, ok := targets[e.Attr("id")]; ok {
				b.sheets = append(b.sheets, sheet{e.Attr("name"), part, strings.HasSuffix(e.Attr("state"), "idden")})
			}
		}
		return nil
	}, nil)
	if err == nil && b.parts[strings.ToLower(stringsPart)] != nil {
		err = b.readStrings(stringsPart)
	}
	if err == nil && b.parts[strings.ToLower(stylesPart)] != nil {
		err = b.readStyles(stylesPart)
	}
	return b, err
}

// spend refuses a zip bomb.
func (b *workbook) spend(bytes uint64) error {
	if bytes > uint64(b.budget) {
		return &spec.Error{
			Kind:  spec.ErrLimit,
			Cause: "the workbook unpacks to more than the limit of 1 GiB or 100 times its size",
			Cure:  "save the sheet as CSV",
		}
	}
	b.budget -= int(bytes)
	return nil
}

// walk streams a part through xmlscan.Scan.
func (b *workbook) walk(part string, start func(*xmlscan.Element) error, end func(name, text []byte) error) error {
	file := b.parts[strings.ToLower(part)]
	if file == nil {
		return errors.New("it has no part " + message.Quote(part))
	}
	// archive/zip fails as soon as a part outgrows the size that it declares.
	if err := b.spend(max(file.UncompressedSize64, 1<<12)); err != nil {
		return err
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	const chunkSize = 128 << 10
	return xmlscan.Scan(content, int(min(file.UncompressedSize64+1, chunkSize)), start, end)
}

// richText gathers the runs of a string, without its phonetic guide.
type richText struct {
	text     []byte
	phonetic bool
}

func (r *richText) start(name []byte) { r.phonetic = r.phonetic || string(name) == "rPh" }

func (r *richText) end(name, text []byte) {
	r.phonetic = r.phonetic && string(name) != "rPh"
	if string(name) == "t" && !r.phonetic {
		r.text = append(r.text, text...)
	}
}

func (r *richText) take() string {
	text := cell.Shorten(strings.ReplaceAll(string(r.text), "_x000D_", ""), 200)
	r.text = r.text[:0]
	return text
}

func (b *workbook) readStrings(part string) error {
	var rich richText
	return b.walk(part, func(e *xmlscan.Element) error {
		rich.start(e.Name)
		return nil
	}, func(name, text []byte) error {
		if rich.end(name, text); string(name) == "si" {
			b.strings = append(b.strings, rich.take())
		}
		return nil
	})
}

// literals are the parts of a number format that print as they stand, and its
// colours and locales.
var literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|general`)

// readStyles finds the styles that show a number as a date or a time, which is
// all that tells the two apart.
func (b *workbook) readStyles(part string) error {
	custom := map[string]bool{}
	inCells := false
	return b.walk(part, func(e *xmlscan.Element) error {
		id := e.Attr("numFmtId")
		switch string(e.Name) {
		case "numFmt":
			custom[id] = strings.ContainsAny(literals.ReplaceAllString(strings.ToLower(e.Attr("formatCode")), ""), "ymdhs")
		case "cellXfs":
			inCells = true
		case "xf":
			isDate, ok := custom[id]
			if n, err := strconv.Atoi(id); !ok && err == nil {
				isDate = n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 45 && n <= 47 || n >= 50 && n <= 58
			}
			if inCells {
				b.dateStyles = append(b.dateStyles, isDate)
			}
		}
		return nil
	}, func(name, _ []byte) error {
		inCells = inCells && string(name) != "cellXfs"
		return nil
	})
}
