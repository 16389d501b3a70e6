package export

import (
	"bufio"
	"encoding/csv"
	"io"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// Version is that of the JSON format. Fields may be added within a version; it
// rises only if one is removed or changes its meaning.
const Version = 1

// Document is a saved result.
type Document struct {
	Format  string // always "specnb"
	Version int
	Kind    string
	Series  []Source `json:",omitempty"`
	Result  any
}

// Source says which series a result is about.
type Source struct {
	Name     string
	Length   int
	From, To string
	Step     float64
	Unit     string   `json:",omitempty"`
	Steps    []string `json:",omitempty"`
	Credit   string   `json:",omitempty"`
}

// JSON writes a result under its kind and the format's version.
func JSON(w io.Writer, kind string, sources []Source, result any) error {
	s := stream{Writer: bufio.NewWriter(w), piece: 1 << 14}
	s.value(reflect.ValueOf(Document{Format: "specnb", Version: Version, Kind: kind, Series: sources, Result: result}), "")
	if s.err != nil {
		return s.err
	}
	s.WriteByte('\n')
	return s.Flush()
}

// Nullable is a list of numbers that JSON writes with null for those that are not finite.
type Nullable []float64

// MarshalJSON implements [encoding/json.Marshaler].
func (values Nullable) MarshalJSON() ([]byte, error) {
	out := []byte{'['}
	for i, v := range values {
		if i > 0 {
			out = append(out, ',')
		}
		if v-v != 0 {
			out = append(out, "null"...)
		} else {
			out = strconv.AppendFloat(out, v, 'g', -1, 64)
		}
	}
	return append(out, ']'), nil
}

// Sheet is a table for CSV. A cell is a string, an int, a uint64 or a float64.
type Sheet struct {
	Header []string
	Len    int
	Row    func(i int) []any
}

// Rows is the sheet of rows that are already at hand.
func Rows(header []string, rows [][]any) Sheet {
	return Sheet{header, len(rows), func(i int) []any { return rows[i] }}
}

// CSV writes the sheet, with numbers at full precision and NaN as NA.
func CSV(w io.Writer, sheet Sheet) error {
	out := csv.NewWriter(w)
	record := make([]string, 0, len(sheet.Header))
	for _, name := range sheet.Header {
		record = append(record, text(name))
	}
	if err := out.Write(record); err != nil {
		return err
	}
	for i := range sheet.Len {
		record = record[:0]
		for _, value := range sheet.Row(i) {
			record = append(record, cell(value))
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func cell(value any) string {
	switch v := value.(type) {
	case string:
		return text(v)
	case int:
		return strconv.Itoa(v)
	case uint64:
		return strconv.FormatUint(v, 10)
	case float64:
		if math.IsNaN(v) {
			return "NA"
		}
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return ""
}

// text keeps a spreadsheet from running a cell as a formula, by an apostrophe
// before it. Where the list separator is a semicolon or a tab, a spreadsheet
// starts a new cell after one, so those places are guarded too.
func text(s string) string {
	if v, err := strconv.ParseFloat(s, 64); err == nil && v-v == 0 {
		return s
	}
	var out strings.Builder
	atStart := true
	for _, r := range s {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		atStart = strings.ContainsRune(";\t\r\n", r) || atStart && (r == ' ' || r == '"')
	}
	return out.String()
}
