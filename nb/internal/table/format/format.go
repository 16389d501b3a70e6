package format

import (
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Format is a kind of file.
type Format interface {
	// Sniff reports whether the content is in this format.
	Sniff(content string) bool
	// Read turns content that Sniff accepts into a grid, and describes its
	// format in a phrase such as "JSON lines".
	Read(content string, options Options, log *message.Log) (g grid.Grid, description string, err error)
}

// The first format that accepts a file reads it.
var (
	// binaryFormats get the bytes of the file.
	binaryFormats = []Format{
		archive{},
		xlsx{},
		gzipped{},
		wav{},
	}
	// textFormats get UTF-8 that is not blank, with "\n" for every line end.
	textFormats = []Format{
		jsonText{},
		tsf{},
		delimited{}, // accepts anything
	}
)

// Register adds a binary format that lives in a package of its own, so that
// only programs that import it link it. Call it from an init function.
func Register(f Format) { binaryFormats = append(binaryFormats, f) }

// sheeted marks a format that takes Options.Sheet: a workbook, or a wrapper
// that passes its content to Open. With any other, Open refuses the setting.
type sheeted interface{ takesSheet() }

// Options are the settings that bear on making a grid.
type Options struct {
	Sheet     string
	Delimiter string
	Decimal   string
	FirstLine int // of the data, from 1, or 0
	LastLine  int
	Marks     cell.Marks

	depth int // of the wrappers around the content
}

// Open turns the bytes of a file into a grid, and describes their format. The
// content decides, since streams have no name and downloads often have the wrong one.
func Open(data string, options Options, log *message.Log) (g grid.Grid, description string, err error) {
	f := sniff(binaryFormats, data)
	if _, ok := f.(sheeted); !ok && options.Sheet != "" {
		return g, "", message.Advise(advice.Say("leave out %v", advice.Sheet),
			"the file is no workbook, so it has no sheet %s", message.Quote(options.Sheet))
	}
	if f != nil {
		g, description, err = f.Read(data, options, log)
	} else {
		g, description, err = openText(data, options, log)
	}
	if err == nil && len(g.Text) > grid.MaxBytes {
		err = grid.TooLarge()
	}
	return g, description, err
}

func openText(data string, options Options, log *message.Log) (g grid.Grid, description string, err error) {
	if err := refuseForeign(data); err != nil {
		return g, "", err
	}
	text, encoding, err := asText(data)
	if err != nil {
		return g, "", err
	}
	g, description, err = sniff(textFormats, text).Read(text, options, log)
	return g, description + ", " + encoding, err
}

// sniff returns the first format that accepts the content, or nil.
func sniff(formats []Format, content string) Format {
	for _, f := range formats {
		if f.Sniff(content) {
			return f
		}
	}
	return nil
}

// foreignFormats are refused by name, unless a binary format accepts them.
var foreignFormats = []struct{ magic, name, cure string }{
	{"\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password", "save it as .xlsx with no password, or as CSV"},
	{"BZh91AY&SY", "compressed with bzip2", "unpack it first"},
	{"\xfd7zXZ", "compressed with xz", "unpack it first"},
	{"\x28\xb5\x2f\xfd", "compressed with Zstandard", "unpack it first"},
	{"\x89HDF", "an HDF5 or netCDF file", "export the series as CSV"},
	{"CDF\x01", "a netCDF file", "export the series as CSV"},
	{"fLaC\x00", "a FLAC sound", "save it as WAV"},
	{"%PDF-", "a PDF document", "get the data as CSV or .xlsx"},
	{"PAR1\x15", "a Parquet file, whose reader is left out to keep cells quick", `add the line import _ "github.com/specnb/specnb/nb/parquet"`},
	{"<!doctype html", "a web page", "download the data itself, as CSV or .xlsx"},
	{"<html", "a web page", "download the data itself, as CSV or .xlsx"},
	{"<?xml", "an XML document", "save it as CSV or .xlsx"},
}

func refuseForeign(data string) error {
	if rest := data[min(len(data), 257):]; strings.HasPrefix(rest, "ustar\x00") || strings.HasPrefix(rest, "ustar  \x00") {
		return message.Refuse("unpack it first", "the file is a tar archive")
	}
	for _, f := range foreignFormats {
		if head := data[:min(len(data), len(f.magic))]; head == f.magic || strings.ToLower(head) == f.magic {
			return message.Refuse(f.cure, "the file is %s", f.name)
		}
	}
	return nil
}
