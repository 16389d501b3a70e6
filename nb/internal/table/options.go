package table

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/format"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/times"
)

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	Sheet       string   // the sheet of a workbook
	Delimiter   string   // one character; " " stands for any run of blanks
	First, Last int      // the lines that hold data, from 1; 0 detects either
	Decimal     string   // "." or ","
	DateOrder   string   // "dmy", "mdy" or "ymd"
	Missing     []string // marks for a missing value, beyond the usual ones
	Time        []string // the time column, or the columns from year down to second
	NoTime      bool     // take the rows in the order of the file
	Ages        bool     // the times count back from the present
	AlongRows   bool     // the values run along the rows, whatever the columns are called
	TextMissing bool     // any cell that is no number is a missing value

	// A table whose series run along its rows is stacked, unless a column is
	// wanted as the file writes it: any, or the one of this name.
	AsWritten bool
	Wanted    string

	Where   []Match // keep only the rows that match all of these
	GroupBy *string // the column that tells several series apart, if any
}

func (o Options) validate() error {
	switch {
	case len(o.Delimiter) > 1 || strings.ContainsAny(o.Delimiter, "\"\r\n\x00.0123456789"):
		return message.Refuse(`give one ASCII character, such as ";" or "\t"`, "%s cannot be the delimiter", message.Quote(o.Delimiter))
	case !slices.Contains([]string{"", ".", ","}, o.Decimal):
		return message.Refuse(`give "." or ","`, "%s cannot be the decimal mark", message.Quote(o.Decimal))
	case !slices.Contains([]string{"", "dmy", "mdy", "ymd"}, o.DateOrder):
		return message.Refuse(`give "dmy", "mdy" or "ymd"`, "%s is no order of day, month and year", message.Quote(o.DateOrder))
	case o.First < 0 || o.Last < 0 || o.Last > 0 && o.Last < o.First:
		return message.Refuse("count from 1, and give 0 to have either end detected", "there are no lines %d to %d", o.First, o.Last)
	case len(o.Time) > times.MaxColumns:
		return message.Refuse("give one, or year, month, day, hour, minute and second", "%d time columns are too many", len(o.Time))
	}
	return nil
}

func (o Options) format() format.Options {
	return format.Options{Sheet: o.Sheet, Delimiter: o.Delimiter, Decimal: o.Decimal, FirstLine: o.First, LastLine: o.Last, Marks: o.Missing}
}

func (o Options) layout() layout.Options {
	return layout.Options{FirstLine: o.First, LastLine: o.Last, Marks: o.Missing}
}

func (o Options) times() times.Options {
	return times.Options{Columns: o.Time, None: o.NoTime, DateOrder: o.DateOrder, Decimal: o.Decimal, Values: o.Wanted, Ages: o.Ages}
}
