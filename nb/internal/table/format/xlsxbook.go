package format

import (
	"archive/zip"
	"errors"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/room"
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
	parts    map[string]*zip.File
	budget   int // bytes that may still be unpacked or written
	sheets   []sheet
	strings  []string
	styles   []style
	from1904 bool
}

type sheet struct {
	name, part string
	hidden     bool
}

func newWorkbook(data string) (*workbook, error) {
	parts, err := zipParts(data)
	if err != nil {
		return nil, err
	}
	b := &workbook{parts: parts, budget: min(grid.MaxBytes, inflationFloor+maxInflation*len(data))}
	main, err := b.mainPart()
	if err != nil {
		return nil, err
	}
	folder := path.Dir(main)
	targets := map[string]string{}
	stringsPart, stylesPart := targetOf(folder, "sharedStrings.xml"), targetOf(folder, "styles.xml")
	err = b.walk(targetOf(folder, "_rels/"+path.Base(main)+".rels"), func(e *xmlscan.Element) error {
		target := targetOf(folder, e.Attr("Target"))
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
	err = b.walk(main, func(e *xmlscan.Element) error {
		switch string(e.Name) {
		case "workbookPr":
			b.from1904 = b.from1904 || slices.Contains([]string{"1", "true"}, e.Attr("date1904"))
		case "sheet":
			if part, ok := targets[e.Attr("id")]; ok {
				b.sheets = append(b.sheets, sheet{unescape(e.Attr("name")), part, strings.HasSuffix(e.Attr("state"), "idden")})
			}
		}
		return nil
	}, nil)
	if err == nil && b.parts[stringsPart] != nil {
		err = b.readStrings(stringsPart)
	}
	if err == nil && b.parts[stylesPart] != nil {
		err = b.readStyles(stylesPart)
	}
	if err == nil && b.sheets == nil {
		err = noWorkbook()
	}
	return b, err
}

// mainPart finds the part that lists the sheets, which a writer may name as it likes.
func (b *workbook) mainPart() (main string, err error) {
	const relations = "_rels/.rels"
	if main = "xl/workbook.xml"; b.parts[relations] != nil {
		err = b.walk(relations, func(e *xmlscan.Element) error {
			if path.Base(e.Attr("Type")) == "officeDocument" {
				main = targetOf("", e.Attr("Target"))
			}
			return nil
		}, nil)
	}
	if err == nil && (b.parts[main] == nil || path.Ext(main) == ".bin") {
		err = noWorkbook()
	}
	return main, err
}

func noWorkbook() error {
	return message.Refuse("save it as .xlsx or CSV", "the file is a document, such as .ods or .xlsb, but no xlsx workbook")
}

// targetOf returns the part that a reference from a folder leads to.
func targetOf(folder, reference string) string {
	if strings.HasPrefix(reference, "/") || strings.HasPrefix(reference, `\`) {
		return partName(reference)
	}
	return partName(folder + "/" + reference)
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
	file := b.parts[part]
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
	text := cell.Shorten(unescape(string(r.text)), 200)
	r.text = r.text[:0]
	return text
}

var escapePattern = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold, which are written as _x000B_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapePattern.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has only digits there
		return string(rune(code))
	})
}

func (b *workbook) readStrings(part string) error {
	var rich richText
	return b.walk(part, func(e *xmlscan.Element) error {
		rich.start(e.Name)
		return nil
	}, func(name, text []byte) error {
		if rich.end(name, text); string(name) == "si" {
			if b.strings = append(b.strings, rich.take()); len(b.strings) == cap(b.strings) {
				const each = 48 // a string's header, in this list and in the longer one that replaces it
				return room.Reserve(len(b.strings), "texts", each, "save the sheet as CSV")
			}
		}
		return nil
	})
}
