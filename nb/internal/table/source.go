package table

import (
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// ReadFile returns the bytes of a file, unless it is beyond the limit.
func ReadFile(path string) (string, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return "", refuse("check the path, which starts from the folder of the notebook or program", "there is no such file")
	}
	if err != nil {
		return "", unreadable(err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return "", unreadable(err)
	case info.IsDir():
		return "", refuse("name a file in it", "this is a folder")
	case info.Size() > maxBytes:
		return "", tooLarge()
	}
	return readUpTo(file, int(info.Size()), maxBytes)
}

// ReadAll returns the bytes of a stream, and gives up at the limit.
func ReadAll(r io.Reader) (string, error) { return readUpTo(r, 0, maxBytes) }

func readUpTo(r io.Reader, expected, limit int) (string, error) {
	var data strings.Builder
	data.Grow(expected)
	if _, err := io.Copy(&data, io.LimitReader(r, int64(limit)+1)); err != nil {
		return "", unreadable(err)
	}
	if data.Len() > limit {
		return "", tooLarge()
	}
	return data.String(), nil
}

func unreadable(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return refuse("", "the file cannot be read: %v", err)
}

// foreignFormats are told by their first bytes.
var foreignFormats = []struct{ magic, name, cure string }{
	{"\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password", "save it as .xlsx with no password, or as CSV"},
	{"\x1f\x8b", "compressed with gzip", "unpack it first"},
	{"%PDF-", "a PDF document", "get the data as CSV or .xlsx"},
	{"PAR1\x15", "a Parquet file", "export it as CSV"},
	{"<!doctype html", "a web page", "download the data itself, as CSV or .xlsx"},
	{"<html", "a web page", "download the data itself, as CSV or .xlsx"},
	{"<?xml", "an XML document", "save it as CSV or .xlsx"},
}

// open turns the bytes of a file into a grid. The content decides the format,
// since streams have no name and downloads often have the wrong one.
func (t *Table) open(data string) (err error) {
	if strings.HasPrefix(data, "PK\x03\x04") {
		return t.openWorkbook(data)
	}
	if t.options.Sheet != "" {
		return refuse("leave out Sheet", "the file is no workbook, so it has no sheet %s", quote(t.options.Sheet))
	}
	for _, format := range foreignFormats {
		if head := data[:min(len(data), len(format.magic))]; head == format.magic || strings.ToLower(head) == format.magic {
			return refuse(format.cure, "the file is %s", format.name)
		}
	}
	text, encoding := decode(data)
	if head := text[:min(len(text), 4096)]; strings.Count(head, "\x00") > 8+len(head)/4 {
		return refuse("save it as CSV, JSON or .xlsx", "the file is not text")
	}
	if strings.TrimSpace(text) == "" {
		return refuse("check the export or download that made it", "the file is empty")
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if looksLikeJSON(text) {
		err = t.openJSON(text)
	} else {
		err = t.openText(text)
	}
	t.Format += ", " + encoding
	return err
}

// decode returns the data as UTF-8 with no byte-order mark, and the name of
// their encoding. Bytes that are not UTF-8 are read as Windows-1252: a wrong
// code page can garble a name, but never a digit.
func decode(data string) (text, encoding string) {
	switch {
	case strings.HasPrefix(data, "\xff\xfe"), zeroEveryOther(data, 1):
		text, encoding = fromUTF16(data, binary.LittleEndian), "UTF-16"
	case strings.HasPrefix(data, "\xfe\xff"), zeroEveryOther(data, 0):
		text, encoding = fromUTF16(data, binary.BigEndian), "UTF-16"
	case utf8.ValidString(data):
		text, encoding = data, "UTF-8"
	default:
		text, encoding = fromWindows1252(data), "Windows-1252"
	}
	return strings.TrimLeft(text, "\ufeff"), encoding
}

// zeroEveryOther recognises UTF-16 that has no byte-order mark.
func zeroEveryOther(data string, parity int) bool {
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity] > len(head)/3 && zeros[1-parity] < 1+len(head)/20
}

func fromUTF16(data string, order binary.ByteOrder) string {
	var text strings.Builder
	text.Grow(len(data) / 2)
	var pair [2]byte
	unit := func(i int) rune {
		copy(pair[:], data[i:])
		return rune(order.Uint16(pair[:]))
	}
	for i := 0; i+1 < len(data); i += 2 {
		r := unit(i)
		if utf16.IsSurrogate(r) && i+3 < len(data) {
			if r = utf16.DecodeRune(r, unit(i+2)); r != utf8.RuneError {
				i += 2
			}
		}
		text.WriteRune(r)
	}
	return text.String()
}

func fromWindows1252(data string) string {
	var text strings.Builder
	text.Grow(len(data) + len(data)/8)
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRuneInString(data[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[i])
		}
		text.WriteRune(r)
		i += size
	}
	return text.String()
}
