package times

import (
	"cmp"
	"slices"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// Find chooses the time columns from the first rows of data.
func Find(l *layout.Layout) (Dating, error) {
	f := finder{l, -1}
	if column, err := l.Find(l.Options.Wanted); err == nil {
		f.values = column
	}
	switch {
	case l.Options.NoTime:
		return Dating{}, nil
	case len(l.Options.Time) > 0:
		return f.chosenDating(l.Options.Time)
	}
	return f.detectDating(), nil
}

// finder looks for the time among the columns of a layout.
type finder struct {
	*layout.Layout
	values int // the column that is wanted as the values, or -1
}

// detectDating prefers dates, then a name that speaks of time, then numbers that run like one.
func (f finder) detectDating() Dating {
	if dates := f.OfKind(cell.Dated); dates != nil {
		// A date that never changes, such as that of the download, is a last resort.
		varying := slices.IndexFunc(dates, func(i int) bool { return varies(f.Head(i)) })
		return f.fromDate(dates[max(0, varying)])
	}
	filled := f.WhereAt(func(i int, c layout.Column) bool { return c.Kind != cell.Empty && i >= f.Labels })
	if len(filled) < 2 || f.Rate > 0 {
		return Dating{}
	}
	numbers := f.WhereAt(func(i int, c layout.Column) bool {
		return c.Kind == cell.Timed || c.Kind == cell.Numeric && i >= f.Labels && !IsMargin(f.Layout, i)
	})
	var unnamed Dating
	if len(numbers) > 1 {
		unnamed = f.unnamedDating(numbers[0])
	}
	for _, names := range []string{"date", "year", "time", "", "age"} {
		for _, i := range filled {
			d, ok := f.namedDating(i, names)
			if ok && d.form == plainNumbers && unnamed.form == splitDates && !repeats(f.Body(), unnamed.columns) {
				return unnamed // a year and a month are exact where a decimal year is rounded
			}
			if ok {
				return d
			}
		}
	}
	for _, i := range filled {
		if f.Columns[i].Kind != cell.Text {
			continue
		}
		if d, ok := f.codedDating(i); ok {
			return d
		}
		if _, ok := cell.ParseSpan(f.Head(i)[0]); ok && varies(f.Head(i)) && !repeats(f.Body(), []int{i}) {
			return Dating{columns: []int{i}, form: spelledDates}
		}
	}
	return unnamed
}

// namedDating accepts column i if its name has the given meaning, or any if that
// is empty, and its cells bear the name out.
func (f finder) namedDating(i int, names string) (Dating, bool) {
	c := f.Columns[i]
	m := c.Meaning
	if m.Names == "" || (names != "" || m.Names == "age") && m.Names != names {
		return Dating{}, false
	}
	times := f.NumbersIn(i)
	switch {
	case m.Names == "age" && (len(times) < fewestRising || !times.Strict()):
		return Dating{}, false
	case c.Kind == cell.Text:
		// Dates in an unknown spelling must be refused: they may run backwards.
		return f.singleDating(i), names != "" && cell.CountDigits(f.Head(i)[0]) > 0
	case m.Names == "year":
		return f.fromYear(i), true
	case m.Names == "date", c.Kind == cell.Timed, f.Labels > 0 && i == f.Labels:
	case !times.MostlyMonotone(), names == "" && !times.Steady(), len(f.OfKind(cell.Numeric)) < 2:
		return Dating{}, false
	}
	d := f.singleDating(i)
	if f.wholeDays(d) && repeats(f.Body(), d.columns) {
		d = f.fromDate(i)
		d.form = packedDates
	}
	d.guessed = m.Names == "count"
	return d, true
}

// unnamedDating accepts the first column of numbers if it runs like a time.
func (f finder) unnamedDating(i int) Dating {
	times := f.NumbersIn(i)
	if f.Columns[i].Kind == cell.Timed || f.Bare && !f.Columns[i].Named && f.unix(times, i, cell.Meaning{}) {
		return f.singleDating(i)
	}
	if !times.MostlyMonotone() {
		return Dating{}
	}
	if times.WholeBetween(1000, 2999) {
		if d := f.fromYear(i); len(d.columns) > 1 {
			return d
		}
	}
	// With no name to say otherwise, a first column that rises throughout is a time, however uneven.
	d := f.singleDating(i)
	if times.Steady() || !f.Columns[i].Named && i != f.values && times.Strict() && (d.form == unixTimes || len(times) >= fewestRising && times[1] > times[0]) {
		d.guessed = d.form == plainNumbers && d.unit != "year"
		return d
	}
	return Dating{}
}

// fromYear adds to a column of years the columns that divide the year.
func (f finder) fromYear(year int) Dating {
	years := f.NumbersIn(year)
	if !years.WholeBetween(1, 9999) {
		return f.singleDating(year)
	}
	d := Dating{columns: []int{year}, form: splitDates}
	for level, part := range dateParts[1:] {
		if part == "day" && d.part == "day" {
			continue
		}
		if !repeats(f.Body(), d.columns) {
			break // so a column of "days" or "hours" beside the date holds values
		}
		if part == "hour" {
			if d = f.withClock(d); d.clock != nil {
				break
			}
		}
		next := f.named(part)
		if next < 0 && level == 0 {
			next, d.part = f.partOfYear()
		}
		if next < 0 {
			// With no name to go by, the next column must count like one.
			next = d.columns[len(d.columns)-1] + 1
			if next == len(f.Columns) || level > 2 || !countsPart(f.Head(next), level) {
				break
			}
			if level == 0 && f.isQuarters(next) {
				d.part = "quarter"
			}
		}
		if d.columns = append(d.columns, next); d.part == "quarter" || d.part == "week" {
			break
		}
	}
	if len(d.columns) == 1 {
		return f.singleDating(year)
	}
	return d
}

// partOfYear finds a column that divides the year, though it is not named month. It returns -1 if there is none.
func (f finder) partOfYear() (column int, part string) {
	for i, c := range f.Columns {
		if part := f.partIn(i); part != "" || c.Kind == cell.Text && f.HoldsMonths(i) {
			return i, part
		}
	}
	return -1, ""
}

// partIn returns "quarter", "week" or "day" if the name of a column says that it counts those within a year.
func (f finder) partIn(column int) string {
	name, numbers := cell.Fold(f.Columns[column].Name), f.NumbersIn(column)
	switch m := f.Columns[column].Meaning; {
	case m.Names == "quarter", m.Names == "week" && numbers.WholeBetween(1, 53):
		return m.Names
	case m.Unit == "day" && numbers.WholeBetween(1, 366) && slices.Max(numbers) > 31, name == "doy", name == "dayofyear":
		return "day"
	}
	return ""
}

// chosenDating follows the setting.
func (f finder) chosenDating(names []string) (Dating, error) {
	var columns []int
	for _, name := range names {
		i, err := f.FindKey(name)
		if err != nil {
			return Dating{}, err
		}
		columns = append(columns, i)
	}
	d := f.singleDating(columns[0])
	switch {
	case len(columns) == 1:
		return d, nil
	case len(columns) <= 4 && (f.Columns[columns[0]].Kind == cell.Dated || f.wholeDays(d)):
		return Dating{columns: columns, form: d.form, clock: f.clockIn(columns[1])}, nil
	}
	d = Dating{columns: columns, form: splitDates, part: f.partIn(columns[1])}
	if len(columns) == 4 && d.part == "" || len(columns) == 3 && d.part == "day" {
		d.clock = f.clockIn(columns[len(columns)-1])
	}
	if len(columns) == 2 && f.isQuarters(columns[1]) {
		d.part = "quarter"
	}
	return d, nil
}

// singleDating finds the form of one column of times.
func (f finder) singleDating(i int) Dating {
	m := f.Columns[i].Meaning
	mayBeClock := m.Unit == "" || m.Names == "hour"
	if d, ok := f.codedDating(i); ok && !m.Ago && !packed(f.Head(i), m) && (d.form != clockTimes || mayBeClock) {
		return d
	}
	d := Dating{columns: []int{i}, unit: m.Unit, ago: m.Ago}
	times := f.NumbersIn(i)
	switch kind := f.Columns[i].Kind; {
	case kind == cell.Timed:
		d.form = clockTimes
	case kind != cell.Numeric:
		d.form = spelledDates
	case m.Ago || m.Names == "age" || m.Names == "time" && m.Unit == "day":
	case packed(f.Head(i), m):
		d.form = packedDates
	case times.Between(10_000, 80_000) && (m.Names == "date" || serialPattern(times)):
		d.form = serialDates
	case f.unix(times, i, m):
		d.form = unixTimes
	case m.Unit == "" && times.Between(1000, 2999) && (m.Names == "date" || m.Names != "count" && (m.Names == "time" || !f.Columns[i].Named) && times.Between(1400, 2200)):
		d.unit = "year"
	}
	d.unit = cmp.Or(d.unit, unitOf(f.Columns[i]), f.unitInSettings(i))
	return d
}

// IsIndex reports whether a column beside the time column only counts the rows
// or repeats the time, so that nobody would mean it by "the values".
func IsIndex(l *layout.Layout, i int) bool {
	numbers := l.NumbersIn(i)
	switch l.Columns[i].Meaning.Names {
	case "", "age":
		return i == 0 && l.HasHeader() && !l.Columns[i].Named && numbers.Steady()
	case "year":
		return numbers.WholeBetween(1000, 2999) && numbers.MostlyMonotone()
	case "month", "quarter":
		return countsPart(l.Head(i), 0)
	}
	return numbers.Steady()
}
