package table

import (
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"
)

// maxSheetRows is the height of a sheet in Excel.
const maxSheetRows = 1 << 20

// sheetReader writes a sheet as a grid whose line numbers are its row numbers.
type sheetReader struct {
	*workbook
	out            gridBuilder
	row, column    int // of the current cell: the row from 1, the column from 0
	kind           string
	style          int
	value, formula string
	unsaved        bool // the cell has a formula and no result
	inline         richText
}

func (b *workbook) readSheet(s sheet) (grid, error) {
	r := &sheetReader{workbook: b}
	err := b.walk(s.part, r.start, r.end)
	r.out.endRow()
	return r.out.grid("row"), err
}

func (r *sheetReader) start(e xml.StartElement) error {
	switch e.Name.Local {
	case "row":
		number, err := strconv.Atoi(attribute(e, "r"))
		if err != nil {
			number = r.row + 1
		}
		if number <= r.row || number > maxSheetRows {
			return fmt.Errorf("row %d follows row %d", number, r.row)
		}
		if err := r.spend(uint64(number - r.row)); err != nil {
			return err
		}
		for range number - max(r.row, 1) {
			r.out.endRow()
		}
		r.row, r.column = number, -1
	case "c":
		column := columnOf(attribute(e, "r"))
		if column < 0 {
			column = r.column + 1
		}
		if column >= maxColumns {
			return tooWide()
		}
		if column <= r.column {
			return fmt.Errorf("the cells of row %d are out of order", r.row)
		}
		r.column, r.kind, r.style = column, attribute(e, "t"), 0
		if style := attribute(e, "s"); style != "" {
			r.style, _ = strconv.Atoi(style) // a bad style is the default one
		}
		r.value, r.unsaved = "", false
	default:
		r.inline.start(e.Name.Local)
	}
	return nil
}

// columnOf returns the column of a reference such as AB12, or -1.
func columnOf(reference string) int {
	column := 0
	for i := 0; i < len(reference) && reference[i] >= 'A' && reference[i] <= 'Z' && column <= maxColumns; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	return column - 1
}

func (r *sheetReader) end(name string, text []byte) error {
	switch name {
	case "v":
		r.value, r.unsaved = string(text), r.unsaved && len(text) == 0 && r.kind != "str"
	case "f":
		r.formula, r.unsaved = string(text), true
	case "c":
		cell, number, err := r.cell()
		if err != nil || cell == "" {
			return err
		}
		if err := r.spend(uint64(max(0, r.column-r.out.column) + len(cell))); err != nil {
			return err
		}
		r.out.put(r.column, cell, number)
	default:
		r.inline.end(name, text)
	}
	return nil
}

// cell returns the text of the cell that has just ended, and whether it is a number.
func (r *sheetReader) cell() (text string, number bool, err error) {
	switch {
	case r.kind == "inlineStr":
		return r.inline.take(), false, nil
	case r.unsaved:
		return "=" + r.formula, false, nil
	case r.value == "":
		return "", false, nil
	case r.kind == "s":
		i, err := strconv.Atoi(r.value)
		if err != nil || i < 0 || i >= len(r.strings) {
			return "", false, errors.New("a cell refers to a text that is not there")
		}
		return r.strings[i], false, nil
	case r.kind == "b":
		return strconv.FormatBool(r.value == "1"), false, nil
	case r.kind != "" && r.kind != "n":
		return r.value, false, nil
	}
	x, err := strconv.ParseFloat(r.value, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return r.value, false, nil
	}
	if r.style >= 0 && r.style < len(r.dateStyles) && r.dateStyles[r.style] && x >= 0 && x < 3e6 {
		return r.spell(x), false, nil
	}
	return r.value, true, nil
}

// spell writes a serial number as a date, or as a time of day if it has no date.
func (r *sheetReader) spell(serial float64) string {
	layout := "2006-01-02 15:04:05.999"
	switch {
	case serial < 1 && (serial > 0 || !r.from1904):
		layout = "15:04:05.999"
	case serial == math.Floor(serial):
		layout = time.DateOnly
	}
	if r.from1904 {
		serial += 1462
	} else if serial < 60 {
		serial++ // the count includes 29 February 1900, which never was
	}
	return time.UnixMilli(int64(math.Round(1000 * fromSerial(serial)))).UTC().Format(layout)
}
