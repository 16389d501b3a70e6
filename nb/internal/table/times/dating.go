package times

import "github.com/specnb/specnb/nb/internal/table/cell"

// Dating says which columns give the time, and how.
type Dating struct {
	columns []int // nil if there is no time column
	form    form
	unit    string // of plain numbers
	part    string // what the second of several columns counts, if not months: "quarter", "week" or "day" of the year
	ago     bool   // the name says that the numbers count back from the present
	guessed bool   // nothing but the run of its numbers speaks for the column

	respell func(string) string // turns a code such as 19501 into a usual spelling, or ""; nil for most
	clock   func(string) string // likewise for the last column, if that is a time of day such as 0950
}

// spelled returns a cell of the first time column in a usual spelling.
func (d Dating) spelled(text string) string {
	if d.respell == nil {
		return text
	}
	return d.respell(cell.Plain(text))
}

// Positions returns those of the time columns, or nil if there are none.
func (d Dating) Positions() []int { return d.columns }

type form int

const (
	plainNumbers form = iota
	spelledDates      // with the time of day in further columns, if there are any
	clockTimes
	splitDates  // year, month and so on, in a column each
	packedDates // 20240131, 202401, 2024.01
	serialDates // days since 1899-12-30, as spreadsheets count
	unixTimes
)

var dateParts = [...]string{"year", "month", "day", "hour", "minute", "second"}
