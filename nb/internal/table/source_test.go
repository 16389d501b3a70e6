package table

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/specnb/specnb/nb/internal/table/format"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/spec"
)

func TestEncodingsAndLineEnds(t *testing.T) {
	const name = "Größe €"
	var examples []example
	for label, e := range map[string]encoding.Encoding{
		"UTF-8 with BOM":  unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE no BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			file, err := e.NewEncoder().String(strings.NewReplacer("value", name, "\n", end).Replace(clean))
			must(t, err)
			examples = append(examples, example{name: label + end, file: file, column: name})
		}
	}
	check(t, likeClean(examples))
}

func TestOtherFormats(t *testing.T) {
	check(t, []example{
		{name: "empty", file: " \n", refusal: "is empty"},
		{name: "xls", file: "\xd0\xcf\x11\xe0\xa1\xb1", refusal: "old .xls … save it as .xlsx"},
		{name: "gzip", file: "\x1f\x8b\x08", refusal: "damaged or cut off"},
		{name: "page", file: "<!DOCTYPE html>\n404\n", refusal: "web page"},
		{name: "binary", file: strings.Repeat("\x00\x00\x001\n", 50), refusal: "not text"},
		{name: "prose", file: "Dear reader,\nno data today.\n", refusal: "no rows of numbers"},
	})
}

func TestLimits(t *testing.T) {
	sparse := filepath.Join(t.TempDir(), "large.csv")
	must(t, os.WriteFile(sparse, nil, 0o600))
	must(t, os.Truncate(sparse, grid.MaxBytes+1))
	_, large := format.ReadFile(sparse)
	_, long := Parse(strings.Repeat("1\n", grid.MaxRows+1), Options{})
	_, wide := Parse(strings.Repeat(strings.Repeat("1,", grid.MaxColumns)+"1\n", 3), Options{})
	for name, err := range map[string]error{"bytes": large, "rows": long, "columns": wide} {
		if !errors.Is(err, spec.ErrLimit) {
			t.Errorf("%s: error %v, want the limit", name, err)
		}
	}
}
