package table

import (
	"encoding/json"
	"errors"
	"math"
	"testing"

	"github.com/specnb/specnb/spec"
)

// FuzzParse checks that any file is either refused with a reason, or read to
// finite values that match sorted times and survive the mending of gaps.
func FuzzParse(f *testing.F) {
	for i, seed := range []string{
		clean, "1,5\n7,25\n", "3 1.5 NA 2", "Title\n\n# c\nJahr;Monat;Wert\n2023;12;1.234,5\n2023;11;(3 €)\n\nTotal;;5\n",
		"#  a    b\n1   2.5\n2   -99\n4   3\n", "\"a\",\"b\"\n\"1\",\"x\ny\",2\n", "\xff\xfe1\x00\n\x002\x00",
		dated("date", "1/13/24 11:30 PM|1/14/24 12:00 AM|1/19/24 12:30 am"), dated("t", "2020-W52|2020-W53|2021-W03"),
		dated("date", "2024-01-14T00:30+01:00|2024-01-14T02:00:01.5+0200"), dated("date", "202311|202312|202403"),
		dated("time", "23:59:59|00:00:01"), dated("time", "1703894400|1703980800"), dated("date", "Q3 2023|Q1 2024"),
		`[{"t":1,"v":{"a":NaN}},{"t":2,"v":{"a":3}}]`, `{"a":{"1":2,"2":3},"b":{"1":2,"2":3}}`, `{"x":{"a":[1,2],"b":[3,4]}}`,
		yearsByMonths, "land,2001,2002,2003\nA,1,,3\nB,7,5,\n", "month,2001,2002,2003\nJan,1,2,3\nFeb,7,5,\n", wrappedList, twoTables,
		"date,00:00,06:00,12:00,18:00\n2024-01-01,1,2,3,4\n", dated("t", "2021-10-31 01:00|2021-10-31 02:00|2021-10-31 02:00|2021-10-31 03:00"),
		dated("t", "01.02.2022 00:00 - 01:00|01.02.2022 01:00 - 02:00"), dated("t", "0 days 00:00:01|PT2S|-0:00:03"), dated("Age (ka)", "1|2|4"),
		dated("year;week", "2020;53|2021;1|2021;2"), "v\n1\n#N/D\n# c\n2\n", monash,
		"{\"v\":1}\n{\"v\":2}", `[["a","b"],[1,2]]`, `{"columns":["a"],"index":[1,2],"data":[[1],[2]]}`,
	} {
		f.Add(seed, uint8(0))
		f.Add(seed, uint8(i))
	}
	settings := []Options{
		{}, {First: 2}, {Last: 3}, {NoTime: true, Missing: []string{"", "1"}}, {Delimiter: " ", Decimal: ","},
		{DateOrder: "ymd"}, {Time: []string{"column 0"}}, {Time: []string{"column 0", "column 1"}},
		{AlongRows: true}, {AsWritten: true, TextMissing: true}, {Ages: true},
	}
	f.Fuzz(func(t *testing.T, file string, setting uint8) {
		readOrRefuse(t, file, settings[int(setting)%len(settings)])
	})
}

// FuzzJSON stays with valid documents, which FuzzParse soon leaves.
func FuzzJSON(f *testing.F) {
	for _, c := range nestedJSON {
		f.Add(c.file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if json.Valid([]byte(file)) {
			readOrRefuse(t, file, Options{})
		}
	})
}

func FuzzWAV(f *testing.F) {
	f.Add(sound(1, 1, 2, "\x01\x00\xff\xff")[12:])
	f.Add(sound(3, 2, 4, "\x00\x00\xc0\x3f\x00\x00\xc0\x7f")[12:])
	f.Fuzz(func(t *testing.T, chunks string) {
		readOrRefuse(t, "RIFF\x00\x00\x00\x00WAVE"+chunks, Options{})
		readOrRefuse(t, "RIFX\x00\x00\x00\x10WAVE"+chunks, Options{})
	})
}

func FuzzPacked(f *testing.F) {
	f.Add(gzipped(f, clean))
	f.Add(archived(f, "a.csv", clean))
	f.Fuzz(func(t *testing.T, file string) { readOrRefuse(t, file, Options{}) })
}

// FuzzSheet reaches the XML, which the checksums of a zip archive hide from FuzzParse.
func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><v>0</v></c></row><row><c s="1"><v>1.5</v></c><c t="b"><v>1</v></c></row>`+
		`<row><c><f>A1</f><v>2</v></c><c t="inlineStr"><is><t>3</t></is></c></row>`, `<si><t>a_x000B_</t></si>`, "[h]:mm")
	f.Fuzz(func(t *testing.T, rows, sharedStrings, format string) {
		readOrRefuse(t, formatted(t, rows, sharedStrings, format), Options{})
	})
}

func readOrRefuse(t *testing.T, file string, options Options) {
	refused := func(err error) bool {
		if refusal, ok := errors.AsType[*spec.Error](err); err != nil && (!ok || refusal.Cause == "" || refusal.Cure == "") {
			t.Fatalf("error with no cause or cure: %v", err)
		}
		return err != nil
	}
	table, err := Parse(file, options)
	if refused(err) {
		return
	}
	line := table.Time
	if step := line.Step(); line.Len() == 0 || !(step > 0) || math.IsInf(step, 0) {
		t.Fatalf("%d times at intervals of %v", line.Len(), step)
	}
	for i := 1; i < line.Len(); i++ {
		if !(line.At(i) >= line.At(i-1)) {
			t.Fatalf("%s follows %s", line.Label(i), line.Label(i-1))
		}
	}
	refused(line.Regularity())
	_, err = table.Only()
	refused(err)
	for column := range table.Cells(line.Len() - 1)[:min(len(table.Columns), 5)] {
		values, err := table.Values(column)
		if refused(err) {
			continue
		}
		if len(values.Data) != line.Len() {
			t.Fatalf("%d values at %d times", len(values.Data), line.Len())
		}
		if (line.At(line.Len()-1)-line.At(0))/line.Step() > 1e4 {
			continue // slow to fill
		}
		mended, err := line.Fill(values.Data)
		if refused(err) {
			continue
		}
		if err := mended.Line.Regularity(); err != nil || len(mended.Values) != mended.Line.Len() {
			t.Fatalf("filled to %d values at %d times: %v", len(mended.Values), mended.Line.Len(), err)
		}
		for _, x := range mended.Values {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				t.Fatalf("filled with %v", x)
			}
		}
	}
}
