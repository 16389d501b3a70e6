package format

import (
	"archive/zip"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/spec"
)

// gzipped is a file of any format, compressed with gzip (RFC 1952).
type gzipped struct{}

func (gzipped) Sniff(data string) bool { return strings.HasPrefix(data, "\x1f\x8b") }

func (gzipped) takesSheet() {}

func (gzipped) Read(data string, options Options, log *message.Log) (grid.Grid, string, error) {
	content, err := gzip.NewReader(strings.NewReader(data))
	if err != nil {
		return grid.Grid{}, "", brokenPacking()
	}
	declared := binary.LittleEndian.Uint32([]byte(data[len(data)-4:]))
	g, description, err := openPacked(content, len(data), uint64(declared), options, log)
	return g, description + ", compressed with gzip", err
}

// archive is a zip archive that is no document, of which one file is read.
type archive struct{}

func (archive) Sniff(data string) bool {
	parts, err := zipParts(data)
	return err == nil && !slices.ContainsFunc([]string{"[content_types].xml", "_rels/.rels", "xl/workbook.xml", "mimetype"},
		func(name string) bool { return parts[name] != nil })
}

func (archive) takesSheet() {}

func (archive) Read(data string, options Options, log *message.Log) (grid.Grid, string, error) {
	parts, _ := zipParts(data) // Sniff has read them
	var all []string
	var chosen []*zip.File
	for name, file := range parts {
		if base := path.Base(name); !file.FileInfo().IsDir() && base[0] != '.' {
			all = append(all, file.Name)
			if options.Sheet == "" || file.Name == options.Sheet || strings.EqualFold(base, options.Sheet) {
				chosen = append(chosen, file)
			}
		}
	}
	slices.Sort(all)
	switch {
	case len(all) == 0:
		return grid.Grid{}, "", message.NoNumbers()
	case len(chosen) == 0:
		return grid.Grid{}, "", message.Refuse("its files are "+message.Quotes(all), "the zip archive has no file %s", message.Quote(options.Sheet))
	case len(chosen) > 1:
		largest := slices.MaxFunc(chosen, func(a, b *zip.File) int {
			return cmp.Or(cmp.Compare(a.UncompressedSize64, b.UncompressedSize64), cmp.Compare(b.Name, a.Name))
		})
		return grid.Grid{}, "", message.Advise(advice.Say("choose one with %v", advice.Sheet.With(largest.Name)),
			"the zip archive holds %d files: %s", len(all), message.Quotes(all))
	}
	content, err := chosen[0].Open()
	if err != nil || chosen[0].Flags&1 != 0 {
		return grid.Grid{}, "", message.Refuse("unpack it first", "the zip archive has a password, or an unusual compression")
	}
	defer content.Close()
	options.Sheet = ""
	g, description, err := openPacked(content, len(data), chosen[0].UncompressedSize64, options, log)
	return g, description + ", as " + message.Quote(chosen[0].Name) + " in a zip archive", err
}

// zipParts returns the files of an archive by their [partName].
func zipParts(data string) (map[string]*zip.File, error) {
	if !strings.HasPrefix(data, zipMagic) {
		return nil, zip.ErrFormat
	}
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, err
	}
	parts := map[string]*zip.File{}
	for _, file := range archive.File {
		parts[partName(file.Name)] = file
	}
	return parts, nil
}

const zipMagic = "PK\x03\x04"

// partName is a path in an archive, however its writer spells case and slashes.
func partName(name string) string {
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(name, `\`, "/")))[1:]
}

// openPacked unpacks content, which is held to the limit of any file, and opens
// it. The declared size only saves a copy, since it may be false.
func openPacked(content io.Reader, packed int, declared uint64, options Options, log *message.Log) (grid.Grid, string, error) {
	const deepest, usualInflation = 2, 30
	if options.depth++; options.depth > deepest {
		return grid.Grid{}, "", message.Refuse("unpack it first", "the file is compressed more than twice over")
	}
	data, err := readUpTo(content, int(min(declared, usualInflation*uint64(packed))), grid.MaxBytes)
	switch {
	case errors.Is(err, spec.ErrLimit):
		return grid.Grid{}, "", message.BeyondLimit("the file unpacks to more than the limit of 1 GiB")
	case err != nil:
		return grid.Grid{}, "", brokenPacking()
	}
	return Open(data, options, log)
}

func brokenPacking() error {
	return message.Refuse("download or compress it again", "the compressed file is damaged or cut off")
}
