package table

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// saved returns the bytes of a workbook that excelize writes.
func saved(t testing.TB, build func(*excelize.File)) string {
	t.Helper()
	book := excelize.NewFile()
	defer book.Close()
	build(book)
	buffer, err := book.WriteToBuffer()
	must(t, err)
	return buffer.String()
}

func fill(t testing.TB, book *excelize.File, sheet, corner string, rows ...[]any) {
	t.Helper()
	_, err := book.NewSheet(sheet)
	must(t, err)
	column, row, err := excelize.CellNameToCoordinates(corner)
	must(t, err)
	for i, cells := range rows {
		start, err := excelize.CoordinatesToCellName(column, row+i)
		must(t, err)
		must(t, book.SetSheetRow(sheet, start, &cells))
	}
}

// zipped returns a workbook whose only sheet has the given XML for its rows.
// Style 1 is a date.
func zipped(t testing.TB, rows, sharedStrings string) string {
	return formatted(t, rows, sharedStrings, "yyyy-mm-dd")
}

// formatted is zipped with another number format for style 1.
func formatted(t testing.TB, rows, sharedStrings, format string) string {
	return archived(t,
		"xl/workbook.xml", sheetList,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/sharedStrings.xml", "<sst>"+sharedStrings+"</sst>",
		"xl/styles.xml", `<styleSheet><numFmt numFmtId="164" formatCode='`+format+`'/><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/s.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
}

const sheetList = `<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`

var cleanCells = [][]any{{"year", "value"}, {2001, 1.5}, {2002, -2.25}, {2003, 1300}, {2004, 4}}

func TestWorkbookLayouts(t *testing.T) {
	two := saved(t, func(b *excelize.File) {
		fill(t, b, "Sheet1", "A1", []any{1}, []any{5}, []any{2}, []any{7})
		fill(t, b, "Rain", "A1", cleanCells...)
	})
	check(t, likeClean([]example{
		{name: "title, margin and total", column: "value", file: saved(t, func(b *excelize.File) {
			fill(t, b, "Sheet1", "A1", []any{"Rain"})
			fill(t, b, "Sheet1", "C4", append(cleanCells, []any{"Total", 1303.25})...)
		})},
		{name: "cover and hidden sheets", file: saved(t, func(b *excelize.File) {
			fill(t, b, "Sheet1", "A1", []any{"About"}, []any{"Version", 2})
			fill(t, b, "Old", "A1", append(cleanCells, []any{2005, 0})...)
			fill(t, b, "Rain", "A1", cleanCells...)
			must(t, b.SetSheetVisible("Old", false))
		})},
		{name: "numbers as text", file: saved(t, func(b *excelize.File) {
			fill(t, b, "Sheet1", "A1", cleanCells...)
			must(t, b.SetCellValue("Sheet1", "B3", "-2,25"))
		})},
		{name: "named sheet", file: two, options: Options{Sheet: "rain"}},
	}))
	check(t, []example{
		{name: "two sheets", file: two, refusal: `2 sheets hold numbers: "Sheet1", "Rain" … Sheet("Sheet1")`},
		{name: "unknown sheet", file: two, options: Options{Sheet: "Snow"}, refusal: `no sheet "Snow" … "Sheet1", "Rain"`},
		{name: "empty", file: saved(t, func(*excelize.File) {}), refusal: "no rows of numbers"},
		{name: "cut off", file: two[:len(two)/2], refusal: "damaged"},
		{name: "formula never computed", refusal: "row 6 … formula with no saved result", file: saved(t, func(b *excelize.File) {
			fill(t, b, "Sheet1", "A1", append(cleanCells, []any{2005})...)
			must(t, b.SetCellFormula("Sheet1", "B6", "B5*2"))
		})},
	})
}

func TestSheetXML(t *testing.T) {
	check(t, []example{
		{name: "no references, rich and inline text", column: "a b", values: "1.234 12 NaN 3", file: zipped(t,
			`<row><c t="s"><v>0</v></c></row><row><c><v>1.234</v></c></row><row><c><f>3*4</f><v>12</v></c></row>`+
				`<row><c t="e"><v>#N/A</v></c></row><x:row><x:c t="inlineStr"><is><t>3</t></is></x:c></x:row>`,
			`<si><r><t>a</t></r><r><t> b</t></r><rPh><t>c</t></rPh></si>`)},
		{name: "rows out of order", file: zipped(t, `<row r="2"/><row r="1"/>`, ""), refusal: "damaged: row 1 follows row 2"},
		{name: "cells out of order", file: zipped(t, `<row><c r="B1"/><c r="A1"/></row>`, ""), refusal: "out of order"},
		{name: "text not there", file: zipped(t, `<row><c t="s"><v>4</v></c></row>`, ""), refusal: "damaged"},
		{name: "unclosed", file: zipped(t, `<row><c><v>4</v></c>`, ""), refusal: "damaged"},
		{name: "too far down", file: zipped(t, `<row r="2000000000"/>`, ""), refusal: "damaged"},
		{name: "too far right", file: zipped(t, `<row><c r="ZZZZZZZZZZZZZZZZ1"/></row>`, ""), refusal: "limit of 16,384"},
	})
}

// The values and dates are those that excelize reads, in both date systems and
// with built-in and custom formats.
func TestWorkbookAgreesWithExcelize(t *testing.T) {
	for _, from1904 := range []bool{false, true} {
		for _, style := range []excelize.Style{{NumFmt: 22}, {CustomNumFmt: new(`[$-407]d\. mmm yy`)}} {
			random := rand.New(rand.NewPCG(1, 2))
			file := saved(t, func(b *excelize.File) {
				must(t, b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
				rows := [][]any{{"when", "value"}}
				for i := range 50 {
					rows = append(rows, []any{40000 + float64(i)/24, random.NormFloat64() * 1e3})
				}
				fill(t, b, "Sheet1", "A1", rows...)
				for column, style := range map[string]*excelize.Style{"A": &style, "B": {CustomNumFmt: new(`[Red]0.0 "days"`)}} {
					id, err := b.NewStyle(style)
					must(t, err)
					must(t, b.SetColStyle("Sheet1", column, id))
				}
			})
			table, values, err := example{file: file}.read()
			must(t, err)
			oracle, err := excelize.OpenReader(strings.NewReader(file))
			must(t, err)
			rows, err := oracle.GetRows("Sheet1", excelize.Options{RawCellValue: true})
			must(t, err)
			if len(values.Data) != len(rows)-1 {
				t.Fatalf("%d values in %d rows", len(values.Data), len(rows))
			}
			for i, cells := range rows[1:] {
				serial, err := strconv.ParseFloat(cells[0], 64)
				must(t, err)
				when, err := excelize.ExcelDateToTime(serial, from1904)
				must(t, err)
				value, err := strconv.ParseFloat(cells[1], 64)
				must(t, err)
				got, want := fmt.Sprint(table.Time.Label(i), values.Data[i]), fmt.Sprint(when.Round(time.Second).Format(time.DateTime), value)
				if got != want {
					t.Fatalf("row %d is %s, want %s", i+2, got, want)
				}
			}
		}
	}
}

func TestWorkbooksOfOtherWriters(t *testing.T) {
	const (
		rows      = `<row><c><v>5</v></c></row><row><c><v>3</v></c></row>`
		sheet     = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
		relations = `<Relationships><Relationship Id="a" Type="x/worksheet" Target="sheets\s.xml"/></Relationships>`
		root      = `<Relationships><Relationship Type="x/officeDocument" Target="/Book/main2.xml"/></Relationships>`
	)
	check(t, []example{
		{name: "backslashes", values: "5 3", file: archived(t, `xl\workbook.xml`, sheetList, `xl\_rels\workbook.xml.rels`, relations, `xl\sheets\s.xml`, sheet)},
		{name: "renamed", values: "5 3", file: archived(t, "_rels/.rels", root, "book/main2.xml", sheetList, "book/_rels/main2.xml.rels", relations, "book/sheets/s.xml", sheet)},
		{name: "escapes", values: "5 3", column: "net sales_x0041_", file: zipped(t, `<row><c t="s"><v>0</v></c></row>`+rows, `<si><t>net_x000B_sales_x005F_x0041_</t></si>`)},
		{name: "another document", file: archived(t, "mimetype", "ods"), refusal: "no xlsx workbook"},
	})
}

func TestNumberFormats(t *testing.T) {
	const rows = `<row><c s="1"><v>1.5</v></c></row><row><c s="1"><v>0.25</v></c></row>`
	for values, formats := range map[string][]string{
		"1.5 0.25": {"0.00 USD", `#,##0 "days"`, "0.0 mm;[Red]-0.0 mm", "General m", "0.00E+00", "[$USD] 0"},
		"36 6":     {"[h]:mm", "[mm]:ss.0", "[s]"},
	} {
		for _, format := range formats {
			check(t, []example{{name: format, file: formatted(t, rows, "", format), values: values}})
		}
	}
}

func TestTimesOfAWorkbookKeepTheirDigits(t *testing.T) {
	at := func(serials ...string) (rows string) {
		for i, serial := range serials {
			rows += `<row><c s="1"><v>` + serial + `</v></c><c><v>` + "538"[i:i+1] + `</v></c></row>`
		}
		return formatted(t, rows, "", "hh:mm:ss.000")
	}
	check(t, []example{
		{name: "fast", file: at("43831.000000002894", "43831.000000005787", "43831.000000008681"), values: "5 3 8",
			times: "2020-01-01 00:00:00.00025 to 2020-01-01 00:00:00.00075 by 0.00025 seconds"},
		{name: "drifting", file: at("43831", "43831.999999998", "43832.999999996"), values: "5 3 8", times: "2020-01-01 to 2020-01-03 by 1 day"},
	})
}

func TestZipBombs(t *testing.T) {
	bomb := zipped(t, strings.Repeat(" ", 32<<20), "")
	// The size of the sheet is the last that the central directory declares.
	size := strings.LastIndex(bomb, "PK\x01\x02") + 24
	check(t, []example{
		{name: "declared", file: bomb, refusal: "100 times its size"},
		{name: "concealed", file: bomb[:size] + "\x00\x10\x00\x00" + bomb[size+4:], refusal: "damaged"},
		{name: "far cells", file: zipped(t, strings.Repeat(`<row><c r="XFD"><v>1</v></c></row>`, 5000), ""), refusal: "100 times its size"},
	})
}
