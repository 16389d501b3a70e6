package format

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/specnb/specnb/nb/internal/table/message"
)

// asText returns the data as the text formats take them, and the name of their encoding.
func asText(data string) (text, encoding string, err error) {
	text, encoding = decode(data)
	if head := text[:min(len(text), 4096)]; strings.Count(head, "\x00") > 8+len(head)/4 {
		return "", "", message.Refuse("save it as CSV, JSON or .xlsx", "the file is not text")
	}
	if strings.TrimSpace(text) == "" {
		return "", "", message.Refuse("check the export or download that made it", "the file is empty")
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, encoding, nil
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
