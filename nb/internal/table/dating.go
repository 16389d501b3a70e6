package table

import (
	"math"
	"slices"
	"strings"
	"time"
)

// dating says which columns give the time, and how.
type dating struct {
	columns []int // nil if there is no time column
	form    form
	unit    string // of plain numbers
	quarter bool   // the second of several columns counts quarters
}

type form int

const (
	plainNumbers form = iota
	spelledDates      // with the time of day in a second column, if there is one
	clockTimes
	splitDates  // year, month and so on, in a column each
	packedDates // 20240131, 202401, 2024.01
	serialDates // days since 1899-12-30, as spreadsheets count
	unixTimes
)

// meaning is what the name of a column says about time.
type meaning struct {
	names string // a unit of time, "date", "time", "count", or "" for nothing
	unit  string
}

var dateParts = []string{"year", "month", "day", "hour", "minute", "second"}

var timeWords = func() map[string]string {
	meanings := map[string]string{}
	for meaning, names := range map[string]string{
		"year":        "year years yr yyyy jahr annee an ano anno jaar",
		"quarter":     "quarter qtr quartal trimestre",
		"month":       "month months mon mo mm monat mois mes mese maand",
		"week":        "week weeks woche semaine semana",
		"day":         "day days dy dd tag jour dia giorno dag",
		"hour":        "hour hours hr hh stunde heure",
		"minute":      "minute minutes",
		"second":      "second seconds sec secs sekunde",
		"millisecond": "millisecond milliseconds millis ms",
		"date":        "date dates datetime datum fecha yearmonth yyyymm yyyymmdd",
		"time":        "time t timestamp ts epoch unix unixtime elapsed period zeit temps tiempo",
		"count":       "rownames row obs sample step",
	} {
		for name := range strings.FieldsSeq(names) {
			meanings[name] = meaning
		}
	}
	return meanings
}()

var unitSymbols = map[string]string{
	"s": "second", "us": "microsecond", "µs": "microsecond", "μs": "microsecond", "ns": "nanosecond",
	"min": "minute", "h": "hour", "d": "day",
}

func meaningOf(name string) meaning {
	w := words(name)
	if len(w) == 0 {
		return meaning{}
	}
	first, last := timeWords[w[0]], timeWords[w[len(w)-1]]
	switch {
	case len(w) == 1 && (first == "date" || first == "time" || first == "count"):
		return meaning{names: first}
	case len(w) == 1:
		return meaning{first, first}
	case first == "date" || last == "date":
		return meaning{names: "date"}
	case first == "time":
		if unit := unitSymbols[w[len(w)-1]]; unit != "" {
			return meaning{"time", unit}
		}
		if unit := meaningOf(w[len(w)-1]).unit; unit != "" || len(w[0]) > 2 {
			return meaning{"time", unit}
		}
	case last == "year" && len(w) == 2:
		return meaning{"time", "year"} // as in "fiscal year"
	}
	return meaning{}
}

// findDating chooses the time columns from the first rows of data.
func (t *Table) findDating(rows []row) (dating, error) {
	if t.options.NoTime {
		return dating{}, nil
	}
	if len(t.options.Time) > 0 {
		return t.chosenDating(rows)
	}
	if dates := t.where(func(c Column) bool { return c.kind == dateCell }); dates != nil {
		// A date that never changes, such as that of the download, is a last resort.
		i := dates[max(0, slices.IndexFunc(dates, func(i int) bool { return varies(rows, i) }))]
		d := dating{columns: []int{i}, form: spelledDates}
		if clocks := t.where(func(c Column) bool { return c.kind == clockCell }); clocks != nil &&
			!strings.Contains(cellAt(rows[0].cells, i), ":") && (clocks[0] == i+1 || meaningOf(t.Columns[clocks[0]].Name).names == "time") {
			d.columns = append(d.columns, clocks[0])
		} else if hours := t.where(func(c Column) bool { return meaningOf(c.Name).names == "hour" }); hours != nil && repeats(rows, d.columns) {
			d.columns = append(d.columns, hours[0])
		}
		return d, nil
	}
	filled := t.where(func(c Column) bool { return c.kind != emptyCell })
	if len(filled) < 2 {
		return dating{}, nil
	}
	numbers := t.where(func(c Column) bool { return c.kind == numberCell || c.kind == clockCell })
	var unnamed dating
	if len(numbers) > 1 {
		unnamed = t.unnamedDating(rows, numbers[0])
	}
	for _, names := range []string{"date", "year", "time", ""} {
		for _, i := range filled {
			d, ok := t.namedDating(rows, i, names)
			if ok && d.form == plainNumbers && unnamed.form == splitDates && !repeats(rows, unnamed.columns) {
				return unnamed, nil // a year and a month are exact where a decimal year is rounded
			}
			if ok {
				return d, nil
			}
		}
	}
	return unnamed, nil
}

// namedDating accepts column i if its name has the given meaning, or any if that
// is empty, and its cells bear the name out.
func (t *Table) namedDating(rows []row, i int, names string) (dating, bool) {
	c := t.Columns[i]
	m := meaningOf(c.Name)
	if m.names == "" || names != "" && m.names != names {
		return dating{}, false
	}
	times := sampleNumbers(rows, i)
	switch {
	case c.kind == textCell:
		// Dates in an unknown spelling must be refused: they may run backwards.
		return dating{columns: []int{i}, form: spelledDates}, names != "" && countDigits(cellAt(rows[0].cells, i)) > 0
	case m.names == "year":
		return t.fromYear(rows, i), true
	case m.names == "date", c.kind == clockCell:
	case !mostlyMonotone(times), names == "" && !steady(times), len(t.where(func(c Column) bool { return c.kind == numberCell })) < 2:
		return dating{}, false
	}
	return t.singleDating(rows, i), true
}

// unnamedDating accepts the first column of numbers if it runs like a time.
func (t *Table) unnamedDating(rows []row, i int) dating {
	times := sampleNumbers(rows, i)
	if t.Columns[i].kind == clockCell {
		return t.singleDating(rows, i)
	}
	if !mostlyMonotone(times) {
		return dating{}
	}
	if wholeBetween(times, 1000, 2999) {
		if d := t.fromYear(rows, i); len(d.columns) > 1 {
			return d
		}
	}
	if steady(times) {
		return t.singleDating(rows, i)
	}
	return dating{}
}

// fromYear adds to a column of years the columns that divide the year.
func (t *Table) fromYear(rows []row, year int) dating {
	years := sampleNumbers(rows, year)
	if !wholeBetween(years, 1, 9999) {
		return t.singleDating(rows, year)
	}
	d := dating{columns: []int{year}, form: splitDates}
	for level, part := range dateParts[1:] {
		if !repeats(rows, d.columns) {
			break // so a column of "days" or "hours" beside the date holds values
		}
		next := slices.IndexFunc(t.Columns, func(c Column) bool { return meaningOf(c.Name).names == part })
		if next < 0 && level == 0 {
			next = slices.IndexFunc(t.Columns, func(c Column) bool { return meaningOf(c.Name).names == "quarter" })
			d.quarter = next >= 0
		}
		if next < 0 {
			// With no name to go by, the next column must count like one.
			next = d.columns[level] + 1
			if next == len(t.Columns) || level > 2 || !countsPart(rows, next, level) {
				break
			}
			d.quarter = level == 0 && isQuarters(rows, next)
		}
		if d.columns = append(d.columns, next); d.quarter {
			break
		}
	}
	if len(d.columns) == 1 {
		return t.singleDating(rows, year)
	}
	return d
}

// chosenDating follows the setting.
func (t *Table) chosenDating(rows []row) (dating, error) {
	var columns []int
	for _, name := range t.options.Time {
		i, err := t.Find(name)
		if err != nil {
			return dating{}, err
		}
		columns = append(columns, i)
	}
	switch {
	case len(columns) == 1:
		return t.singleDating(rows, columns[0]), nil
	case len(columns) == 2 && t.Columns[columns[0]].kind == dateCell:
		return dating{columns: columns, form: spelledDates}, nil
	}
	return dating{columns: columns, form: splitDates, quarter: len(columns) == 2 && isQuarters(rows, columns[1])}, nil
}

// singleDating finds the form of one column of times.
func (t *Table) singleDating(rows []row, i int) dating {
	m := meaningOf(t.Columns[i].Name)
	d := dating{columns: []int{i}, unit: m.unit}
	times := sampleNumbers(rows, i)
	switch kind := t.Columns[i].kind; {
	case kind == clockCell:
		d.form = clockTimes
	case kind != numberCell:
		d.form = spelledDates
	case packed(rows, i, m):
		d.form = packedDates
	case between(times, 10_000, 80_000) && (m.names == "date" || serialPattern(times)):
		d.form = serialDates
	case m.unit == "" && between(times, 3e8, 4e18) && (m.names != "" || between(times, 1e9, 2e9) || between(times, 1e12, 2e12)), m.names == "date" && !between(times, -1e8, 1e8):
		d.form = unixTimes
	case m.unit == "" && between(times, 1000, 2999) && (m.names == "date" || m.names != "count" && (m.names == "time" || !t.Columns[i].Named) && between(times, 1400, 2200)):
		d.unit = "year"
	}
	return d
}

// serialPattern reports whether numbers betray themselves as a spreadsheet's
// dates: all on the first of a month, or all on a whole second of the day but
// with more decimals than a clock would give them.
func serialPattern(values []float64) bool {
	firsts, onSeconds, long := true, true, false
	for _, x := range values {
		seconds := fromSerial(x)
		firsts = firsts && x == math.Floor(x) && time.Unix(int64(seconds), 0).UTC().Day() == 1
		onSeconds = onSeconds && seconds == math.Floor(seconds)
		long = long || math.Abs(1000*x-math.Round(1000*x)) > 1e-3
	}
	return len(values) > 2 && (firsts || onSeconds && long)
}

// packed reports whether the numbers of a column spell dates.
func packed(rows []row, column int, m meaning) bool {
	years := map[int]bool{}
	var dotted, dates int
	for _, r := range rows {
		cell := cellAt(r.cells, column)
		if _, ok := parseNumber(cell); !ok {
			continue
		}
		d, ok := parsePacked(cell)
		if !ok {
			return false
		}
		years[d.parts[0]] = true
		dates++
		if strings.IndexByte(plain(cell), '.') == 4 {
			dotted++
		}
	}
	// 2024.01 to 2024.12 could be decimal years, until 2025.01 follows.
	return dates > 0 && (dotted == 0 || len(years) > 1 && dates > len(years)) && m.unit != "millisecond" && m.unit != "second"
}

// sampleNumbers returns the numbers among the cells of a column.
func sampleNumbers(rows []row, column int) (values []float64) {
	for _, r := range rows {
		if n, ok := parseNumber(cellAt(r.cells, column)); ok {
			values = append(values, n.likely())
		}
	}
	return values
}

func between(values []float64, low, high float64) bool {
	return len(values) > 0 && slices.Min(values) >= low && slices.Max(values) <= high
}

func wholeBetween(values []float64, low, high float64) bool {
	return between(values, low, high) && !slices.ContainsFunc(values, func(x float64) bool { return x != math.Floor(x) })
}

func varies(rows []row, column int) bool {
	return slices.ContainsFunc(rows[:len(rows)/2+1], func(r row) bool { return cellAt(r.cells, column) != cellAt(rows[0].cells, column) })
}

// repeats reports whether two rows in succession agree in the given columns.
func repeats(rows []row, columns []int) bool {
	for i := 1; i < len(rows); i++ {
		if !slices.ContainsFunc(columns, func(c int) bool { return cellAt(rows[i].cells, c) != cellAt(rows[i-1].cells, c) }) {
			return true
		}
	}
	return false
}

// mostlyMonotone reports whether at most one step in ten goes against the rest.
func mostlyMonotone(values []float64) bool {
	var up, down int
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			up++
		} else if values[i] < values[i-1] {
			down++
		}
	}
	return len(values) > 1 && 10*min(up, down) <= up+down
}

// steady reports whether the values run one way, two steps in three by the same amount.
func steady(values []float64) bool {
	if len(values) < 3 {
		return false
	}
	steps := make([]float64, len(values)-1)
	for i := range steps {
		steps[i] = values[i+1] - values[i]
	}
	slices.Sort(steps)
	median, near := steps[len(steps)/2], 0
	for _, step := range steps {
		if math.Abs(step-median) < 0.15*math.Abs(median) {
			near++
		}
	}
	return 3*near >= 2*len(steps) && (steps[0] >= 0 || steps[len(steps)-1] <= 0)
}

// countsPart reports whether a column runs through months, days or hours, for
// levels 0, 1 and 2.
func countsPart(rows []row, column, level int) bool {
	var values []float64
	for _, r := range rows {
		if part, ok := parsePart(cellAt(r.cells, column), level == 0); ok {
			values = append(values, float64(part))
		}
	}
	ones, changes := 0, 0
	for i := 1; i < len(values); i++ {
		if step := math.Abs(values[i] - values[i-1]); step != 0 {
			changes++
			if step == 1 || step > 2 && min(values[i], values[i-1]) <= 1 {
				ones++
			}
		}
	}
	return 2*len(values) > len(rows) && between(values, 0, []float64{12, 31, 24}[level]) && 3*ones >= 2*changes
}

// isQuarters reports whether a column holds Q1 to Q4, or 1 to 4 more than once.
func isQuarters(rows []row, column int) bool {
	values := sampleNumbers(rows, column)
	return strings.HasPrefix(strings.ToUpper(cellAt(rows[0].cells, column)), "Q") ||
		wholeBetween(values, 1, 4) && slices.Max(values) == 4 && len(slices.Compact(values)) > 4
}
