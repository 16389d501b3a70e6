package parquet

import (
	"encoding/json"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// speller writes a value as a cell, and says whether it is a number.
type speller func(parquet.Value) (text string, number bool)

// frame is the schema of a file, and what pandas adds if it wrote it.
type frame struct {
	schema  []format.SchemaElement
	Index   []any `json:"index_columns"`
	Columns []struct {
		Field    string `json:"field_name"`
		Type     string `json:"numpy_type"`
		Metadata struct{ Timezone string }
	}
}

// columnsOf returns the columns of single values, with the index of a data frame
// first, and the names of the others.
func columnsOf(file *parquet.File) (columns []*column, lists []string) {
	pandas := frame{schema: file.Metadata().Schema}
	if text, ok := file.Lookup("pandas"); ok {
		_ = json.Unmarshal([]byte(text), &pandas) // the file can be read without it
	}
	var index []*column
	var visit func(*parquet.Column)
	visit = func(c *parquet.Column) {
		for _, inner := range c.Columns() {
			switch name := strings.Join(inner.Path(), "."); {
			case inner.MaxRepetitionLevel() > 0:
				lists = append(lists, inner.Path()[0])
			case !inner.Leaf():
				visit(inner)
			case slices.Contains(pandas.Index, any(name)):
				index = append(index, &column{Column: inner, name: name, spell: pandas.speller(inner)})
				if strings.HasPrefix(name, "__index_level_") {
					index[len(index)-1].name = ""
				}
			default:
				columns = append(columns, &column{Column: inner, name: name, spell: pandas.speller(inner)})
			}
		}
	}
	visit(file.Root())
	if counted := pandas.rangeIndex(); counted != nil {
		index = append(index, counted)
	}
	return append(index, columns...), slices.Compact(lists)
}

// rangeIndex returns an index of whole numbers in even steps, such as years, which
// pandas describes and does not store. It returns nil for one that only counts the rows.
func (f frame) rangeIndex() *column {
	if len(f.Index) != 1 {
		return nil
	}
	described, _ := f.Index[0].(map[string]any)
	name, _ := described["name"].(string)
	start, _ := described["start"].(float64)
	step, _ := described["step"].(float64)
	if step == 0 || name == "" && start == 0 && step == 1 {
		return nil
	}
	return &column{name: name, spell: plain, count: int64(start), step: int64(step)}
}

var perSecond = map[string]int64{"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9, "MILLIS": 1e3, "MICROS": 1e6, "NANOS": 1e9}

// speller knows durations and periods, which Parquet stores as bare numbers, and time zones.
func (f frame) speller(c *parquet.Column) speller {
	for _, described := range f.Columns {
		switch name, unit := cell.CutUnit(described.Type); {
		case described.Field != c.Name():
		case name == "timedelta64" && perSecond[unit] > 0:
			return durations(perSecond[unit])
		case name == "period" && periods(unit) != nil:
			return periods(unit)
		case described.Metadata.Timezone != "":
			return localDays(spellerOf(c.Type()), described.Metadata.Timezone)
		}
	}
	for _, e := range f.schema { // the type of a column does not tell this one
		if _, ok := e.LogicalType.Value.(*format.Float16Type); ok && e.Name == c.Name() && c.Type().Length() == 2 {
			return func(v parquet.Value) (string, bool) { return float(half(v.ByteArray()), 32) }
		}
	}
	return spellerOf(c.Type())
}

func spellerOf(t parquet.Type) speller {
	var logical format.LogicalTypeValue
	if t.LogicalType() != nil {
		logical = t.LogicalType().Value
	}
	switch logical := logical.(type) {
	case *format.DateType:
		return func(v parquet.Value) (string, bool) {
			return time.Unix(integer(v)*cell.SecondsPerDay, 0).UTC().Format(time.DateOnly), false
		}
	case *format.TimestampType:
		ticks := perSecond[logical.Unit.String()]
		return func(v parquet.Value) (string, bool) {
			return instant(v.Int64()/ticks, v.Int64()%ticks*(1e9/ticks), logical.IsAdjustedToUTC), false
		}
	case *format.TimeType:
		return durations(perSecond[logical.Unit.String()])
	case *format.DecimalType:
		return func(v parquet.Value) (string, bool) {
			return unscaled(v) + "e" + strconv.Itoa(-int(logical.Scale)), true
		}
	case *format.IntType:
		if !logical.IsSigned {
			return func(v parquet.Value) (string, bool) {
				return strconv.FormatUint(v.Uint64()&(1<<uint(logical.BitWidth)-1), 10), true
			}
		}
	}
	return plain
}

func plain(v parquet.Value) (text string, number bool) {
	switch v.Kind() {
	case parquet.Int32, parquet.Int64:
		return strconv.FormatInt(integer(v), 10), true
	case parquet.Float:
		return float(float64(v.Float()), 32)
	case parquet.Double:
		return float(v.Double(), 64)
	case parquet.Int96: // Spark's timestamp: nanoseconds of the day, then the Julian day
		const julianOf1970 = 2440588
		words := v.Int96()
		return instant((int64(words[2])-julianOf1970)*cell.SecondsPerDay, int64(words[1])<<32|int64(words[0]), false), false
	}
	return v.String(), false
}

func integer(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func float(x float64, bits int) (text string, number bool) {
	return strconv.FormatFloat(x, 'g', -1, bits), !math.IsNaN(x) && !math.IsInf(x, 0)
}

// half reads a number of 16 bits: a sign, five of exponent and ten of fraction (IEEE 754).
func half(bytes []byte) float64 {
	exponent, fraction := int(bytes[1]>>2&31), float64(int(bytes[1]&3)<<8|int(bytes[0]))
	sign := 1 - 2*float64(bytes[1]>>7)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

func instant(seconds, nanoseconds int64, universal bool) string {
	layout := "2006-01-02 15:04:05.999999999"
	if universal {
		layout += "Z"
	}
	return time.Unix(seconds, nanoseconds).UTC().Format(layout)
}

func durations(ticks int64) speller {
	return func(v parquet.Value) (string, bool) {
		return cell.SpellDuration(float64(integer(v)) / float64(ticks)), false
	}
}

// unscaled returns the digits of a decimal, which may be bytes in two's complement.
func unscaled(v parquet.Value) string {
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		return strconv.FormatInt(integer(v), 10)
	}
	bytes := v.ByteArray()
	n := new(big.Int).SetBytes(bytes)
	if len(bytes) > 0 && bytes[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(bytes))))
	}
	return n.String()
}
