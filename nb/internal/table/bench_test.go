package table

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"
)

// formats make files of n rows.
var formats = []struct {
	name string
	make func(t testing.TB, n int) string
}{
	{"list", func(_ testing.TB, n int) string {
		return lines(n, func(_ int, x float64) string { return fmt.Sprintf("%.2f\n", x) })
	}},
	{"seconds", func(_ testing.TB, n int) string {
		return "time_s,value\n" + lines(n, func(i int, x float64) string { return fmt.Sprintf("%.2f,%.4f\n", float64(i)/100, x) })
	}},
	{"timestamps", func(_ testing.TB, n int) string {
		return "time,value\n" + lines(n, func(i int, x float64) string { return fmt.Sprintf("%s,%.4f\n", minute(i).Format(time.RFC3339), x) })
	}},
	{"german", func(_ testing.TB, n int) string {
		return "Zeit;Wert\r\n" + lines(n, func(i int, x float64) string {
			return minute(-i).Format("02.01.2006 15:04;") + strings.Replace(fmt.Sprintf("%.2f\r\n", x), ".", ",", 1)
		})
	}},
	{"json", func(_ testing.TB, n int) string {
		return "[" + lines(n, func(i int, x float64) string { return fmt.Sprintf(`,{"t":%d,"value":%.4f}`, i, x) })[1:] + "]"
	}},
	// The markup is that of Excel, which writes 17 digits.
	{"xlsx", func(t testing.TB, n int) string {
		const row = `<row r="%[1]d" spans="1:2" x14ac:dyDescent="0.25"><c r="A%[1]d" s="1"><v>%.17[2]g</v></c><c r="B%[1]d"><v>%.4[3]f</v></c></row>`
		return zipped(t, lines(n, func(i int, x float64) string { return fmt.Sprintf(row, i+1, 45000+float64(i)/1440, x) }), "")
	}},
}

func minute(i int) time.Time { return time.Unix(1.7e9+60*int64(i), 0).UTC() }

func lines(n int, line func(i int, x float64) string) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range n {
		text.WriteString(line(i, 10*random.NormFloat64()))
	}
	return text.String()
}

// readCounting reads a file of n rows. It returns the size of the file plus all
// that was allocated, as a multiple of that size: a bound on the memory in use.
func readCounting(t testing.TB, file string, n int) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	table, values, err := example{file: file}.read()
	runtime.ReadMemStats(&after)
	must(t, err)
	must(t, table.Time.Regularity())
	if len(values.Data) != n {
		t.Fatalf("%d values, want %d", len(values.Data), n)
	}
	return 1 + float64(after.TotalAlloc-before.TotalAlloc)/float64(len(file))
}

func TestMemoryWithinTenTimesTheFile(t *testing.T) {
	const n = 200_000
	for _, format := range formats {
		if ratio := readCounting(t, format.make(t, n), n); ratio > 10 {
			t.Errorf("%s: %.1f times the file", format.name, ratio)
		}
	}
}

func BenchmarkMillionRows(b *testing.B) {
	const n = 1_000_000
	for _, format := range formats {
		b.Run(format.name, func(b *testing.B) {
			file := format.make(b, n)
			var ratio float64
			for b.Loop() {
				ratio = readCounting(b, file, n)
			}
			b.ReportMetric(float64(len(file))/1e6, "MB/file")
			b.ReportMetric(ratio, "allocated/file")
		})
	}
}
