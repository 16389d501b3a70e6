package layout

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/message"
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

// Match asks for the rows that have a value in a column.
type Match struct{ Column, Value string }

// Validate refuses a setting that fits no file.
func (o Options) Validate() error {
	const timeParts = 6
	switch {
	case len(o.Delimiter) > 1 || strings.ContainsAny(o.Delimiter, "\"\r\n\x00.0123456789"):
		return message.Refuse(`give one ASCII character, such as ";" or "\t"`, "%s cannot be the delimiter", message.Quote(o.Delimiter))
	case !slices.Contains([]string{"", ".", ","}, o.Decimal):
		return message.Refuse(`give "." or ","`, "%s cannot be the decimal mark", message.Quote(o.Decimal))
	case !slices.Contains([]string{"", "dmy", "mdy", "ymd"}, o.DateOrder):
		return message.Refuse(`give "dmy", "mdy" or "ymd"`, "%s is no order of day, month and year", message.Quote(o.DateOrder))
	case o.First < 0 || o.Last < 0 || o.Last > 0 && o.Last < o.First:
		return message.Refuse("count from 1, and give 0 to have either end detected", "there are no lines %d to %d", o.First, o.Last)
	case len(o.Time) > timeParts:
		return message.Refuse("give one, or year, month, day, hour, minute and second", "%d time columns are too many", len(o.Time))
	}
	return nil
}
