package table

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// yearly returns a file with the cells in a column beside the years.
func yearly(delimiter string, cells ...string) string {
	file := "year" + delimiter + "value\n"
	for i, cell := range cells {
		file += fmt.Sprint(2001+i, delimiter, cell, "\n")
	}
	return file
}

func TestNumbersComeBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOfN(rapid.Float64Range(-1e300, 1e300), 1, 20).Draw(t, "values")
		mark := rapid.SampledFrom([]string{".", ","}).Draw(t, "mark")
		format := rapid.SampledFrom([]byte("efg")).Draw(t, "format")
		cells := make([]string, len(want))
		for i, x := range want {
			cells[i] = strings.Replace(strconv.FormatFloat(x, format, -1, 64), ".", mark, 1)
		}
		_, got, err := example{file: yearly(";", cells...), options: Options{Decimal: mark}}.read()
		if err != nil || fmt.Sprint(got.Data) != fmt.Sprint(want) {
			t.Fatalf("got %v, %v", got.Data, err)
		}
	})
}

func TestDecimalMark(t *testing.T) {
	check(t, []example{
		{name: "a later point settles it", file: yearly(";", "1,234", "2.5"), values: "1234 2.5"},
		{name: "a later comma settles it", file: yearly(";", "1.234", "1,234", "2,5"), values: "1234 1.234 2.5"},
		{name: "another column settles it", file: "year;a;b\n2001;1.234;0,5\n2002;2.345;1,5\n", column: "a", values: "1234 2345"},
		{name: "three decimals in a plain file", file: yearly(",", "1.234", "12"), values: "1.234 12"},
		{name: "three decimals among tabs", file: yearly("\t", "1.234", "2.345"), values: "1.234 2.345"},
		{name: "thousands among tabs", file: yearly("\t", "987", "1.234"), refusal: `line 3: "1.234" … Decimal(",")`},
		{name: "point among semicolons", file: yearly(";", "1.234", "2.345"), refusal: `line 2: "1.234"`},
		{name: "comma", file: yearly(",", `"1,234"`, `"2,345"`), refusal: `line 2: "1,234" … Decimal(".")`},
		{name: "given as point", file: yearly(";", "1,234", "2,345"), options: Options{Decimal: "."}, values: "1234 2345"},
		{name: "given as comma", file: yearly(";", "1,234", "2,345"), options: Options{Decimal: ","}, values: "1.234 2.345"},
		{name: "given wrongly", file: yearly(";", "1.5", "2.5"), options: Options{Decimal: ","}, refusal: "line 2 … the mark given to Decimal"},
		{name: "mixed", file: yearly(";", "1.5", "2,5"), refusal: `line 3: "2,5" … decimal mark "."`},
		{name: "two currencies", file: yearly(";", "$1", "2", "€3"), refusal: "line 4 … another unit"},
		{name: "percent and not", file: yearly(";", "0.1", "20%"), refusal: "line 3 … another unit"},
	})
}

func TestMissingValues(t *testing.T) {
	for _, mark := range []string{"", "NA", "n/a", "NaN", "null", "None", ".", "..", "…", "-", "—", "***", "?", ":", "#N/A"} {
		check(t, []example{{name: mark, file: yearly(",", mark, "1", mark, "2", mark), values: "NaN 1 NaN 2 NaN"}})
	}
	coded := yearly(";", "315,7", "-99,99", "317,1", "-99,990")
	check(t, []example{
		{name: "spreadsheet error first on its line", file: "v,w\n1,2\n#N/A,3\n5,1\n", column: "v", values: "1 NaN 5"},
		{name: "other error", file: yearly(",", "1", "#DIV/0!", "2"), refusal: `Missing("#DIV/0!")`},
		{name: "infinity", file: yearly(",", "1", "Inf", "2"), refusal: `line 3: "Inf"`},
		{name: "own mark", file: yearly(",", "1", "X", "2"), options: Options{Missing: []string{"x"}}, values: "1 NaN 2"},
		{name: "code", file: coded, values: "315.7 -99.99 317.1 -99.99", warning: `in 2 of the rows of "value", but looks like a code for a missing value; if it is, use Missing("-99.99")`},
		{name: "code given", file: coded, options: Options{Missing: []string{"-99.99"}}, values: "315.7 NaN 317.1 NaN"},
		{name: "high code", file: yearly(",", "1", "9999", "3"), values: "1 9999 3", warning: `Missing("9999")`},
		{name: "nines among their like", file: yearly(",", "60", "99", "97"), values: "60 99 97"},
	})
}
