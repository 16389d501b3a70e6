package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/spec"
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
}

func (o Options) validate() error {
	switch {
	case len(o.Delimiter) > 1 || strings.ContainsAny(o.Delimiter, "\"\r\n\x00.0123456789"):
		return refuse(`give one ASCII character, such as ";" or "\t"`, "%s cannot be the delimiter", quote(o.Delimiter))
	case !slices.Contains([]string{"", ".", ","}, o.Decimal):
		return refuse(`give "." or ","`, "%s cannot be the decimal mark", quote(o.Decimal))
	case !slices.Contains([]string{"", "dmy", "mdy", "ymd"}, o.DateOrder):
		return refuse(`give "dmy", "mdy" or "ymd"`, "%s is no order of day, month and year", quote(o.DateOrder))
	case o.First < 0 || o.Last < 0 || o.Last > 0 && o.Last < o.First:
		return refuse("count from 1, and give 0 to have either end detected", "there are no lines %d to %d", o.First, o.Last)
	case len(o.Time) > len(dateParts):
		return refuse("give one, or year, month, day, hour, minute and second", "%d time columns are too many", len(o.Time))
	}
	return nil
}

// The limits, all far above real use.
const (
	maxBytes   = 1 << 30
	maxRows    = 10_000_000
	maxColumns = 16_384
)

func refuse(cure, cause string, args ...any) error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf(cause, args...), Cure: cure}
}

func beyondLimit(cause string, args ...any) error {
	return &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf(cause, args...), Cure: "save only the rows and columns that you need"}
}

func tooLarge() error { return beyondLimit("the file is larger than the limit of 1 GiB") }

func tooWide() error { return beyondLimit("the file has more columns than the limit of 16,384") }

func noNumbers() error {
	return &spec.Error{
		Kind:  spec.ErrTooShort,
		Cause: "the file holds no rows of numbers",
		Cure:  "check that it is the right file, or name what separates its columns with Delimiter",
	}
}

// quote returns a piece of a file as it appears in a message.
func quote(text string) string { return strconv.Quote(shorten(plain(text), 60)) }

func shorten(text string, runes int) string {
	for i := range text {
		if runes--; runes < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// list joins the first items of a list that may be long.
func list(items []string) string {
	const most = 30
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}
