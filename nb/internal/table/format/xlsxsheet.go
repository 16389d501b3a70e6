package format

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/format/xmlscan"
	"github.com/specnb/specnb/nb/internal/table/grid"
)

// maxSheetRows is the height of a sheet in Excel.
const maxSheetRows = 1 << 20

// sheetReader writes a sheet as a grid whose line numbers are its row numbers.
type sheetReader struct {
	*workbook
	out            grid.Builder
	row, column    int // of the current cell: the row from 1, the column from 0
	kind           []byte
	style          int
	value, formula []byte
	unsaved        bool // the cell has a formula and no result
	inline         richText
	scratch        []byte // for the text of a cell
}

func (b *workbook) readSheet(s sheet) (grid.Grid, error) {
	r := &sheetReader{workbook: b}
	err := b.walk(s.part, r.start, r.end)
	r.out.EndRow()
	g := r.out.Grid("row")
	g.Serial = true
	return g, err
}

func (r *sheetReader) start(e *xmlscan.Element) error {
	switch string(e.Name) {
	case "row":
		number, ok := integer(e.Bytes("r"))
		if !ok {
			number = r.row + 1
		}
		if number <= r.row || number > maxSheetRows {
			return fmt.Errorf("row %d follows row %d", number, r.row)
		}
		if err := r.spend(uint64(number - r.row)); err != nil {
			return err
		}
		for range number - max(r.row, 1) {
			r.out.EndRow()
		}
		r.row, r.column = number, -1
	case "c":
		column := columnOf(e.Bytes("r"))
		if column < 0 {
			column = r.column + 1
		}
		if column >= grid.MaxColumns {
			return grid.TooWide()
		}
		if column <= r.column {
			return fmt.Errorf("the cells of row %d are out of order", r.row)
		}
		r.column, r.kind = column, append(r.kind[:0], e.Bytes("t")...)
		r.style, _ = integer(e.Bytes("s")) // a bad style is the default one
		r.value, r.unsaved = r.value[:0], false
	default:
		r.inline.start(e.Name)
	}
	return nil
}

// integer is strconv.Atoi, without the cost of an error for an absent attribute.
func integer(text []byte) (n int, ok bool) {
	if len(text) == 0 {
		return 0, false
	}
	n, err := strconv.Atoi(string(text))
	return n, err == nil
}

// columnOf returns the column of a reference such as AB12, or -1.
func columnOf(reference []byte) int {
	column := 0
	for i := 0; i < len(reference) && reference[i] >= 'A' && reference[i] <= 'Z' && column <= grid.MaxColumns; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	return column - 1
}

func (r *sheetReader) end(name, text []byte) error {
	switch string(name) {
	case "v":
		r.value, r.unsaved = append(r.value[:0], text...), r.unsaved && len(text) == 0 && string(r.kind) != "str"
	case "f":
		r.formula, r.unsaved = append(r.formula[:0], text...), true
	case "c":
		field, number, err := r.cell()
		if err != nil || len(field) == 0 {
			return err
		}
		if err := r.spend(uint64(max(0, r.column-r.out.Column()) + len(field))); err != nil {
			return err
		}
		r.out.Grow(len(field) + 8) // doubles, where writing would grow by a quarter
		r.out.Put(r.column, string(field), number)
	default:
		r.inline.end(name, text)
	}
	return nil
}

// cell returns the text of the cell that has just ended, and whether it is a number.
// The text is valid until the next cell starts.
func (r *sheetReader) cell() (text []byte, number bool, err error) {
	switch {
	case string(r.kind) == "inlineStr":
		return r.hold(r.inline.take()), false, nil
	case r.unsaved:
		return r.hold("=" + string(r.formula)), false, nil
	case len(r.value) == 0:
		return nil, false, nil
	case string(r.kind) == "s":
		i, ok := integer(r.value)
		if !ok || i < 0 || i >= len(r.strings) {
			return nil, false, errors.New("a cell refers to a text that is not there")
		}
		return r.hold(r.strings[i]), false, nil
	case string(r.kind) == "b":
		return r.hold(strconv.FormatBool(string(r.value) == "1")), false, nil
	case string(r.kind) == "str":
		return r.hold(unescape(string(r.value))), false, nil
	case string(r.kind) != "" && string(r.kind) != "n":
		return r.value, false, nil
	}
	x, err := strconv.ParseFloat(string(r.value), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return r.value, false, nil
	}
	switch {
	case r.style < 0 || r.style >= len(r.styles) || math.Abs(x) >= 3e6:
	case r.styles[r.style] == asDuration:
		return r.hold(cell.SpellDuration(x * cell.SecondsPerDay)), false, nil
	case r.styles[r.style] == asDate && x >= 0:
		return r.spell(x), false, nil
	}
	return r.value, true, nil
}

func (r *sheetReader) hold(text string) []byte {
	r.scratch = append(r.scratch[:0], text...)
	return r.scratch
}

// spell writes a serial number as a date, or as a time of day if it has no date.
func (r *sheetReader) spell(serial float64) []byte {
	layout := "2006-01-02 15:04:05.999999"
	switch {
	case serial < 1 && (serial > 0 || !r.from1904):
		layout = "15:04:05.999999"
	case serial == math.Floor(serial):
		layout = time.DateOnly
	}
	if r.from1904 {
		serial += 1462
	} else if serial < 60 {
		serial++ // the count includes 29 February 1900, which never was
	}
	r.scratch = time.UnixMicro(int64(math.Round(1e6*cell.FromSerial(serial)))).UTC().AppendFormat(r.scratch[:0], layout)
	return r.scratch
}
