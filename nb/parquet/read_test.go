package parquet_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/specnb/specnb/nb"
	_ "github.com/specnb/specnb/nb/parquet"
	"github.com/specnb/specnb/spec"
)

func TestFilesOfPandasAndArrow(t *testing.T) {
	const usual = "[1.5 -2.25 NaN 4]"
	for _, c := range []struct{ file, column, values, preview string }{
		{"index", "load", usual, "from 2024-03-30 23:00:00 to 2024-03-31 02:00:00 in steps of 1 hour"},
		{"elapsed", "value", usual, "from 0 to 0.75 in steps of 0.25 seconds"},
		{"spark", "value", usual, "from 2020-01-01 12:00:00 to 2020-01-01 12:03:00 in steps of 1 minute"},
		{"months", "value", usual, "from 2020-02 to 2020-05"},
		{"periods", "value", usual, "from 1969-Q3 to 1970-Q2"},
		{"years", "value", usual, "from 1950 to 1953 in steps of 1 year"},
		{"types", "single", "[0.1 -2.25 NaN 4]", "from 1969-12-30 to 1970-01-02 in steps of 1 day"},
		{"types", "half", usual, ""},
		{"types", "decimal", usual, ""},
		{"types", "unsigned", "[1 2 NaN 4e+09]", ""},
		{"types", "signed", "[1 -2 NaN 4]", ""},
		{"types", "nested.b", usual, `left out: "list"`},
	} {
		file := nb.Load("testdata/" + c.file + ".parquet")
		if values, err := file.Column(c.column).Values(); fmt.Sprint(values) != c.values {
			t.Errorf("%s of %s: %v, %v", c.column, c.file, values, err)
		}
		if preview := strings.Join(strings.Fields(file.String()), " "); !strings.Contains(preview, c.preview) {
			t.Errorf("%s: no %q in %s", c.file, c.preview, preview)
		}
	}
}

type row struct {
	Host  string
	Step  int64
	Value float64
}

func written(t *testing.T, rows []row, options ...parquet.WriterOption) []byte {
	var buffer bytes.Buffer
	if err := parquet.Write(&buffer, rows, options...); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

func TestManyPagesAndRowGroups(t *testing.T) {
	var rows []row
	var want []float64
	for i := range 3000 {
		want = append(want, float64(i*i%101)/7)
		rows = append(rows, row{"a", int64(i), 0}, row{"b", int64(i), want[i]})
	}
	data := written(t, rows, parquet.PageBufferSize(1000), parquet.MaxRowsPerRowGroup(2500))
	if got, err := nb.Load(bytes.NewReader(data)).Where("host", "b").Series().Values(); !slices.Equal(got, want) {
		t.Errorf("%d values, %v", len(got), err)
	}
}

func TestTooManyRowsAreRefusedUnread(t *testing.T) {
	type flag struct{ On bool }
	var buffer bytes.Buffer
	if err := parquet.Write(&buffer, make([]flag, 10_000_001)); err != nil {
		t.Fatal(err)
	}
	if _, err := nb.Load(&buffer).Series().Values(); !errors.Is(err, spec.ErrLimit) {
		t.Errorf("error %v", err)
	}
}

// FuzzRead checks that a file is read, or refused with a cause and a cure.
func FuzzRead(f *testing.F) {
	for _, name := range []string{"index", "elapsed", "spark", "types"} {
		data, err := os.ReadFile("testdata/" + name + ".parquet")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
		f.Add(data[:len(data)/2])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := nb.Load(bytes.NewReader(data)).ColumnAt(1).Values()
		if refusal, ok := errors.AsType[*spec.Error](err); err != nil && (!ok || refusal.Cure == "") {
			t.Errorf("error with no cure: %v", err)
		}
	})
}
