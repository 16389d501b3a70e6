package table

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb/internal/table/grid"
)

func gzipped(t testing.TB, content string) string {
	var buffer bytes.Buffer
	w := gzip.NewWriter(&buffer)
	_, err := io.WriteString(w, content)
	must(t, err)
	must(t, w.Close())
	return buffer.String()
}

// archived returns a zip archive of files, each a name and then its content.
func archived(t testing.TB, files ...string) string {
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for i := 0; i < len(files); i += 2 {
		w, err := archive.Create(files[i])
		must(t, err)
		_, err = io.WriteString(w, files[i+1])
		must(t, err)
	}
	must(t, archive.Close())
	return buffer.String()
}

func TestCompressedFiles(t *testing.T) {
	packed, two := gzipped(t, clean), archived(t, "data/rain.csv", clean, "README", "About")
	check(t, likeClean([]example{
		{name: "gzip", file: packed},
		{name: "gzip, in two members", file: gzipped(t, cleanHeader) + gzipped(t, cleanRows)},
		{name: "zip", file: archived(t, "a/", "", "a/rain.csv", clean, "__MACOSX/a/._rain.csv", "x")},
		{name: "gzip in zip", file: archived(t, "rain.csv.gz", packed)},
		{name: "chosen", file: two, options: Options{Sheet: "rain.csv"}},
	}))
	check(t, []example{
		{name: "cut off", file: packed[:len(packed)-9], refusal: "damaged or cut off"},
		{name: "layer on layer", file: gzipped(t, gzipped(t, packed)), refusal: "more than twice"},
		{name: "several files", file: two, refusal: `2 files: "README", "data/rain.csv" … Sheet("data/rain.csv")`},
		{name: "no such file", file: two, options: Options{Sheet: "snow"}, refusal: `no file "snow"`},
		{name: "tar", file: gzipped(t, strings.Repeat("\x00", 257)+"ustar\x0000"), refusal: "tar archive"},
		{name: "Parquet", file: "PAR1\x15\x04", refusal: `import _ "github.com/specnb/specnb/nb/parquet"`},
	})
}

func TestCompressedFilesAreHeldToTheLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("it unpacks 1 GiB")
	}
	const member = 1 << 20
	bomb := strings.Repeat(gzipped(t, strings.Repeat("1", member)), 8*grid.MaxBytes/member)
	check(t, []example{{file: bomb, refusal: "unpacks to more than the limit of 1 GiB"}})
}

// sound returns a WAV file at 100 Hz, with a chunk of an odd length before the samples.
func sound(encoding, channels, width int, samples string) string {
	number := func(n, bytes int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))[:bytes]) }
	chunk := func(name, content string) string { return name + number(len(content), 4) + content }
	format := number(encoding, 2) + number(channels, 2) + number(100, 4) + number(100*channels*width, 4) + number(channels*width, 2) + number(8*width, 2)
	if encoding == 0xfffe {
		format += number(22, 2) + number(8*width, 2) + number(0, 4) + number(1, 4) + strings.Repeat("\x00", 12)
	}
	return chunk("RIFF", "WAVE"+chunk("fmt ", format)+chunk("LIST", "odd")+"\x00"+chunk("data", samples))
}

func TestSounds(t *testing.T) {
	stereo := sound(1, 2, 2, "\x01\x00\x05\x00\x02\x00\xfd\xff\x03\x00\x08\x00")
	check(t, []example{
		{name: "8 bits", file: sound(1, 1, 1, "\x80\x00\xff"), values: "0 -128 127", times: "0 to 0.02 by 0.01 seconds"},
		{name: "24 bits", file: sound(0xfffe, 1, 3, "\x00\x00\x80\xff\xff\x7f"), values: "-8.388608e+06 8.388607e+06"},
		{name: "floats", file: sound(3, 1, 4, "\xcd\xcc\xcc\x3d\x00\x00\xc0\xbf"), values: "0.1 -1.5"},
		{name: "a channel that rises is no time", file: stereo, refusal: `"channel 1", "channel 2"`},
		{name: "a stretch", file: stereo, column: "channel 2", options: Options{First: 2}, values: "-3 8", times: "0.01 to 0.02 by 0.01 seconds"},
		{name: "cut off", file: stereo[:len(stereo)-1], column: "channel 2", values: "5 -3", warning: "after 11 of its 12 bytes"},
		{name: "compressed", file: sound(7, 1, 1, "abc"), refusal: "encoding 7 … PCM"},
		{name: "no samples", file: stereo[:30], refusal: "damaged"},
	})
}
