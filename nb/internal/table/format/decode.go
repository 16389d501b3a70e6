package format

import (
	"bytes"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// asText returns the data as the text formats take them, and the name of their encoding.
func asText(data string) (text, encoding string, err error) {
	if text, encoding, err = decode(data); err != nil {
		return "", "", err
	}
	if head := text[:min(len(text), 4096)]; strings.Count(head, "\x00") > 8+len(head)/4 {
		return "", "", message.Refuse("save it as CSV, JSON or .xlsx", "the file is not text")
	}
	if strings.TrimSpace(text) == "" {
		return "", "", message.Refuse("check the export or download that made it", "the file is empty")
	}
	return withNewlines(text), encoding, nil
}

// withNewlines ends each line with "\n", in place of "\r\r\n", "\r\n" or "\r".
func withNewlines(text string) string {
	line, rest, found := strings.Cut(text, "\r")
	if !found {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	for ; found; line, rest, found = strings.Cut(rest, "\r") {
		out.WriteString(line)
		out.WriteByte('\n')
		if strings.HasPrefix(rest, "\r\n") {
			rest = rest[1:]
		}
		rest = strings.TrimPrefix(rest, "\n")
	}
	out.WriteString(line)
	return out.String()
}

// decode returns the data as UTF-8 with no byte-order mark, and the name of
// their encoding. Bytes that are not UTF-8 are read as Windows-1252: a wrong
// code page can garble a name, but never a digit.
func decode(data string) (text, encoding string, err error) {
	switch {
	case strings.HasPrefix(data, "\xff\xfe"), zeroEveryOther(data, 1):
		encoding = "UTF-16"
		text, err = recode(data, fromUTF16(0))
	case strings.HasPrefix(data, "\xfe\xff"), zeroEveryOther(data, 0):
		encoding = "UTF-16"
		text, err = recode(data, fromUTF16(1))
	case utf8.ValidString(data):
		text, encoding = data, "UTF-8"
	default:
		encoding = "Windows-1252"
		text, err = recode(data, fromWindows1252)
	}
	return strings.TrimLeft(text, "\ufeff"), encoding, err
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

// decoder appends characters from the start of the data to text, as UTF-8, until that is full. It returns the rest.
type decoder func(text []byte, data string) (_ []byte, rest string)

// recode measures the text before it makes room, since UTF-8 can take three times the bytes.
func recode(data string, decode decoder) (string, error) {
	piece, size := make([]byte, 0, 1<<12), 0
	for rest := data; rest != ""; {
		piece, rest = decode(piece[:0], rest)
		if size += len(piece) - bytes.Count(piece, []byte("\r\n")); size > grid.MaxBytes {
			return "", message.BeyondLimit("as UTF-8, the text is larger than the limit of 1 GiB")
		}
	}
	var text strings.Builder
	text.Grow(size + strings.Count(data, "\r"))
	for data != "" {
		piece, data = decode(piece[:0], data)
		text.Write(piece)
	}
	return text.String(), nil
}

func hasRoom(text []byte) bool { return len(text)+utf8.UTFMax <= cap(text) }

// fromUTF16 reads pairs of bytes, of which the lower is at that place.
func fromUTF16(lower int) decoder {
	unit := func(data string) rune { return rune(data[lower]) | rune(data[1-lower])<<8 }
	return func(text []byte, data string) ([]byte, string) {
		for ; hasRoom(text); data = data[2:] {
			if len(data) < 2 {
				return text, ""
			}
			r := unit(data)
			if utf16.IsSurrogate(r) && len(data) >= 4 {
				if r = utf16.DecodeRune(r, unit(data[2:])); r != utf8.RuneError {
					data = data[2:]
				}
			}
			text = utf8.AppendRune(text, r)
		}
		return text, data
	}
}

// fromWindows1252 keeps any character that is valid UTF-8.
func fromWindows1252(text []byte, data string) ([]byte, string) {
	for data != "" && hasRoom(text) {
		if data[0] < utf8.RuneSelf {
			text, data = append(text, data[0]), data[1:]
			continue
		}
		r, size := utf8.DecodeRuneInString(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text, data
}
