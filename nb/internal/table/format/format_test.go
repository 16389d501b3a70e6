package format

import (
	"strings"
	"testing"

	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// digits has a value in each byte, after the magic of a foreign format.
type digits struct{}

func (digits) Sniff(data string) bool { return strings.HasPrefix(data, "%PDF-") }

func (digits) Read(data string, _ Options, _ *message.Log) (grid.Grid, string, error) {
	var b grid.Builder
	for _, digit := range data[len("%PDF-"):] {
		b.Put(0, string(digit), true)
		b.EndRow()
	}
	return b.Grid("digit"), "digits", nil
}

// wrapper holds a file of any format.
type wrapper struct{}

func (wrapper) Sniff(data string) bool { return strings.HasPrefix(data, "wrap:") }

func (wrapper) takesSheet() {}

func (wrapper) Read(data string, options Options, log *message.Log) (grid.Grid, string, error) {
	g, description, err := Open(data[len("wrap:"):], options, log)
	return g, description + ", wrapped", err
}

func TestAddedFormats(t *testing.T) {
	builtIn := binaryFormats
	t.Cleanup(func() { binaryFormats = builtIn })
	Register(digits{})
	Register(wrapper{})
	for _, c := range []struct{ name, file, sheet, want string }{
		{"ahead of the foreign formats", "%PDF-53", "", "digits"},
		{"no sheets", "%PDF-53", "Rain", "no workbook"},
		{"wrapped text", "wrap:[5,3]", "", "JSON, UTF-8, wrapped"},
		{"wrapped binary", "wrap:%PDF-53", "", "digits, wrapped"},
		{"wrapped, with no sheets", "wrap:[5,3]", "Rain", "no workbook"},
		{"the sheet reaches a wrapped workbook", "wrap:PK\x03\x04", "Rain", "the workbook is damaged"},
	} {
		_, got, err := Open(c.file, Options{Sheet: c.sheet}, new(message.Log))
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
