package times

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// Find chooses the time columns from the first rows of data.
func Find(l *layout.Layout, options Options) (Dating, error) {
	f := finder{l}
	switch {
	case options.None:
		return Dating{}, nil
	case len(options.Columns) > 0:
		return f.chosenDating(l.Body(), options.Columns)
	}
	return f.detectDating(l.Body()), nil
}

// finder looks for the time among the columns of a layout.
type finder struct{ *layout.Layout }

// detectDating prefers dates, then a name that speaks of time, then numbers that run like one.
func (f finder) detectDating(rows []grid.Row) Dating {
	if dates := f.Where(func(c layout.Column) bool { return c.Kind == cell.Dated }); dates != nil {
		// A date that never changes, such as that of the download, is a last resort.
		i := dates[max(0, slices.IndexFunc(dates, func(i int) bool { return varies(rows, i) }))]
		d := Dating{columns: []int{i}, form: spelledDates}
		if clocks := f.Where(func(c layout.Column) bool { return c.Kind == cell.Timed }); clocks != nil &&
			!strings.Contains(grid.CellAt(rows[0].Cells, i), ":") && (clocks[0] == i+1 || cell.MeaningOf(f.Columns[clocks[0]].Name).Names == "time") {
			d.columns = append(d.columns, clocks[0])
		} else if hours := f.Where(func(c layout.Column) bool { return cell.MeaningOf(c.Name).Names == "hour" }); hours != nil && repeats(rows, d.columns) {
			d.columns = append(d.columns, hours[0])
		}
		return d
	}
	filled := f.Where(func(c layout.Column) bool { return c.Kind != cell.Empty })
	if len(filled) < 2 {
		return Dating{}
	}
	numbers := f.Where(func(c layout.Column) bool { return c.Kind == cell.Numeric || c.Kind == cell.Timed })
	var unnamed Dating
	if len(numbers) > 1 {
		unnamed = f.unnamedDating(rows, numbers[0])
	}
	for _, names := range []string{"date", "year", "time", ""} {
		for _, i := range filled {
			d, ok := f.namedDating(rows, i, names)
			if ok && d.form == plainNumbers && unnamed.form == splitDates && !repeats(rows, unnamed.columns) {
				return unnamed // a year and a month are exact where a decimal year is rounded
			}
			if ok {
				return d
			}
		}
	}
	return unnamed
}

// namedDating accepts column i if its name has the given meaning, or any if that
// is empty, and its cells bear the name out.
func (f finder) namedDating(rows []grid.Row, i int, names string) (Dating, bool) {
	c := f.Columns[i]
	m := cell.MeaningOf(c.Name)
	if m.Names == "" || names != "" && m.Names != names {
		return Dating{}, false
	}
	times := grid.NumbersIn(rows, i)
	switch {
	case c.Kind == cell.Text:
		// Dates in an unknown spelling must be refused: they may run backwards.
		return Dating{columns: []int{i}, form: spelledDates}, names != "" && cell.CountDigits(grid.CellAt(rows[0].Cells, i)) > 0
	case m.Names == "year":
		return f.fromYear(rows, i), true
	case m.Names == "date", c.Kind == cell.Timed:
	case !times.MostlyMonotone(), names == "" && !times.Steady(), len(f.Where(func(c layout.Column) bool { return c.Kind == cell.Numeric })) < 2:
		return Dating{}, false
	}
	return f.singleDating(rows, i), true
}

// unnamedDating accepts the first column of numbers if it runs like a time.
func (f finder) unnamedDating(rows []grid.Row, i int) Dating {
	times := grid.NumbersIn(rows, i)
	if f.Columns[i].Kind == cell.Timed {
		return f.singleDating(rows, i)
	}
	if !times.MostlyMonotone() {
		return Dating{}
	}
	if times.WholeBetween(1000, 2999) {
		if d := f.fromYear(rows, i); len(d.columns) > 1 {
			return d
		}
	}
	if times.Steady() {
		return f.singleDating(rows, i)
	}
	return Dating{}
}

// fromYear adds to a column of years the columns that divide the year.
func (f finder) fromYear(rows []grid.Row, year int) Dating {
	years := grid.NumbersIn(rows, year)
	if !years.WholeBetween(1, 9999) {
		return f.singleDating(rows, year)
	}
	d := Dating{columns: []int{year}, form: splitDates}
	for level, part := range dateParts[1:] {
		if !repeats(rows, d.columns) {
			break // so a column of "days" or "hours" beside the date holds values
		}
		next := slices.IndexFunc(f.Columns, func(c layout.Column) bool { return cell.MeaningOf(c.Name).Names == part })
		if next < 0 && level == 0 {
			next = slices.IndexFunc(f.Columns, func(c layout.Column) bool { return cell.MeaningOf(c.Name).Names == "quarter" })
			d.quarter = next >= 0
		}
		if next < 0 {
			// With no name to go by, the next column must count like one.
			next = d.columns[level] + 1
			if next == len(f.Columns) || level > 2 || !countsPart(rows, next, level) {
				break
			}
			d.quarter = level == 0 && isQuarters(rows, next)
		}
		if d.columns = append(d.columns, next); d.quarter {
			break
		}
	}
	if len(d.columns) == 1 {
		return f.singleDating(rows, year)
	}
	return d
}

// chosenDating follows the setting.
func (f finder) chosenDating(rows []grid.Row, names []string) (Dating, error) {
	var columns []int
	for _, name := range names {
		i, err := f.Find(name)
		if err != nil {
			return Dating{}, err
		}
		columns = append(columns, i)
	}
	switch {
	case len(columns) == 1:
		return f.singleDating(rows, columns[0]), nil
	case len(columns) == 2 && f.Columns[columns[0]].Kind == cell.Dated:
		return Dating{columns: columns, form: spelledDates}, nil
	}
	return Dating{columns: columns, form: splitDates, quarter: len(columns) == 2 && isQuarters(rows, columns[1])}, nil
}

// singleDating finds the form of one column of times.
func (f finder) singleDating(rows []grid.Row, i int) Dating {
	m := cell.MeaningOf(f.Columns[i].Name)
	d := Dating{columns: []int{i}, unit: m.Unit}
	times := grid.NumbersIn(rows, i)
	switch kind := f.Columns[i].Kind; {
	case kind == cell.Timed:
		d.form = clockTimes
	case kind != cell.Numeric:
		d.form = spelledDates
	case packed(rows, i, m):
		d.form = packedDates
	case times.Between(10_000, 80_000) && (m.Names == "date" || serialPattern(times)):
		d.form = serialDates
	case m.Unit == "" && times.Between(3e8, 4e18) && (m.Names != "" || times.Between(1e9, 2e9) || times.Between(1e12, 2e12)), m.Names == "date" && !times.Between(-1e8, 1e8):
		d.form = unixTimes
	case m.Unit == "" && times.Between(1000, 2999) && (m.Names == "date" || m.Names != "count" && (m.Names == "time" || !f.Columns[i].Named) && times.Between(1400, 2200)):
		d.unit = "year"
	}
	return d
}

// IsIndex reports whether a column beside the time column only counts the rows
// or repeats the time, so that nobody would mean it by "the values".
func IsIndex(l *layout.Layout, i int) bool {
	numbers := grid.NumbersIn(l.Body(), i)
	switch cell.MeaningOf(l.Columns[i].Name).Names {
	case "":
		return i == 0 && l.HasHeader() && !l.Columns[i].Named && numbers.Steady()
	case "year":
		return numbers.WholeBetween(1000, 2999) && numbers.MostlyMonotone()
	case "month", "quarter":
		return countsPart(l.Body(), i, 0)
	}
	return numbers.Steady()
}
