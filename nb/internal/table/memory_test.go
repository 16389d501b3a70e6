package table

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/spec"
)

// parseCounting also returns the bytes that were allocated for each of the file.
func parseCounting(file string, options Options) (_ *Table, each float64, err error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	t, err := Parse(file, options)
	runtime.ReadMemStats(&after)
	return t, float64(after.TotalAlloc-before.TotalAlloc) / float64(len(file)), err
}

func TestTooLongAJSONArrayIsRefusedBeforeItIsCopied(t *testing.T) {
	ones := "[" + strings.Repeat("1,", grid.MaxRows+2000) + "1]"
	for _, file := range []string{ones, `{"data": ` + ones + "}"} {
		if _, each, err := parseCounting(file, Options{}); !errors.Is(err, spec.ErrLimit) || each > 0.01 {
			t.Errorf("%s…: %v, after %.2f times its size", file[:12], err, each)
		}
	}
}

func TestTextIsRecodedInOneCopy(t *testing.T) {
	// The euro sign takes three bytes in UTF-8. The line ends take a second copy.
	file := "note,x\r\n" + strings.Repeat(strings.Repeat("\x80", 1000)+",1\r\n", 4000)
	read, each, err := parseCounting(file, Options{})
	if err != nil || len(read.Rows) != 4000 || each > 7 {
		t.Errorf("%v, after %.1f times its size", err, each)
	}
}

func TestALongTitleIsNotSplitIntoWords(t *testing.T) {
	read, each, err := parseCounting(strings.Repeat("abc ", 250_000)+"\n1\n2\n4\n", Options{})
	if err != nil || len(read.Rows) != 3 || each > 20 {
		t.Errorf("%v, after %.1f times its size", err, each)
	}
}

func TestRunsOfBlankLinesReadAsOne(t *testing.T) {
	for _, blank := range []string{"\n", " \t\n", ",\n"} {
		run := strings.Repeat(blank, 50)
		file := run + "a,b\n1,5\n3,2\n" + run + "2,9\n7,1\n4,4\n8,3\n" + run + "c,d\n1,2\n4,5\n7,3\n" + run
		read, err := Parse(file, Options{NoTime: true, Delimiter: ","})
		if err != nil {
			t.Fatal(err)
		}
		said := strings.Join(read.Warnings.Sentences(), " ")
		if len(read.Rows) != 6 || !strings.Contains(said, "first on line 54") || !strings.Contains(said, "Lines(159, 0)") {
			t.Errorf("with %q there are %d rows: %s", blank, len(read.Rows), said)
		}
	}
}
