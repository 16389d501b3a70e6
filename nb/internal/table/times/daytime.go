package times

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// clockWords in its name tell a time of day beside a date from a duration.
var clockWords = strings.Fields("time tm uhrzeit zeit hora ora heure tijd tid start clock local utc gmt")

// fromDate adds to a column of dates the one that divides the day, if there is one.
// A column that the dates do not need may hold durations, or the times of events.
func (f finder) fromDate(date int) Dating {
	d := Dating{columns: []int{date}, form: spelledDates}
	if strings.Contains(f.Head(date)[0], ":") {
		return d
	}
	needed := repeats(f.Body(), d.columns)
	others := len(f.OfKind(cell.Numeric)) > 0
	clocks := f.WhereAt(func(i int, c layout.Column) bool {
		_, isClock := cell.ParseClockOrSpan(f.Head(i)[0])
		named := c.Meaning.Names == "time" || c.Meaning.Names == "hour" ||
			i == date+1 && slices.ContainsFunc(cell.Words(c.Name), func(word string) bool { return slices.Contains(clockWords, word) })
		whole := !slices.Contains(f.Head(i), "")
		return (c.Kind == cell.Timed || c.Kind == cell.Text && isClock) && others &&
			(needed && (named || i == date+1) || whole && (named || i == date+1 && !c.Named))
	})
	hours := f.WhereAt(func(i int, c layout.Column) bool {
		return needed && c.Meaning.Names == "hour" && f.NumbersIn(i).WholeBetween(0, 25)
	})
	if clocks = append(clocks, hours...); clocks != nil {
		d.columns = append(d.columns, clocks[0])
	} else if needed {
		return f.withClock(d)
	}
	for _, part := range dateParts[4:] {
		next := f.named(part)
		if hours == nil || clocks[0] != hours[0] || next < 0 || !repeats(f.Body(), d.columns) {
			break
		}
		d.columns = append(d.columns, next)
	}
	return d
}

// named returns the first column whose name has that meaning, or -1.
func (f finder) named(meaning string) int {
	return slices.IndexFunc(f.Columns, func(c layout.Column) bool { return c.Meaning.Names == meaning })
}

// clockIn returns how to spell the cells of a column as times of day, or nil if
// they are none. Numbers must be too large for hours, as in 0950.
func (f finder) clockIn(column int) func(string) string {
	if f.Columns[column].Kind == cell.Timed {
		return cell.Plain
	}
	cells := codesIn(f.Head(column))
	spell := clockSpeller(cells)
	if numbers := f.NumbersIn(column); len(numbers) == 0 || slices.Max(numbers) < 100 ||
		slices.ContainsFunc(cells, func(text string) bool { return spell(text) == "" }) {
		return nil
	}
	return spell
}

// withClock adds to repeated dates a column that is named as their time of day, and is written like one.
func (f finder) withClock(d Dating) Dating {
	for i, c := range f.Columns {
		named := c.Meaning.Names == "time" || c.Meaning.Names == "hour" || cell.Fold(c.Name) == "hhmm"
		if named && i != f.values && !slices.Contains(d.columns, i) {
			if d.clock = f.clockIn(i); d.clock != nil {
				d.columns = append(d.columns, i)
				break
			}
		}
	}
	return d
}

// wholeDays reports whether a column of numbers spells days, as in 20240131.
func (f finder) wholeDays(d Dating) bool {
	return d.form == packedDates && f.NumbersIn(d.columns[0]).WholeBetween(1e7, 1e8)
}

// timeOfDay reads a cell of the column that [Dating.clock] spells.
func (d Dating) timeOfDay(text string) (cell.Clock, bool) {
	if d.clock != nil {
		text = d.clock(cell.Plain(text))
	}
	return cell.ParseClockOrSpan(text)
}
