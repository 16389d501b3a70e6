package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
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
	t.Helper()
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for _, part := range [][2]string{
		{"xl/workbook.xml", `<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`},
		{"xl/sharedStrings.xml", "<sst>" + sharedStrings + "</sst>"},
		{"xl/styles.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`},
		{"xl/s.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"},
	} {
		w, err := archive.Create(part[0])
		must(t, err)
		_, err = io.WriteString(w, part[1])
		must(t, err)
	}
	must(t, archive.Close())
	return buffer.String()
}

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
