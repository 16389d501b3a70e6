package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/timeline"
)

const secondsPerDay = 86400

// readTimes reads the time of every row, and puts the rows in that order.
func (t *Table) readTimes(d dating) error {
	if d.columns == nil {
		t.Time = timeline.Regular(0, 1, len(t.rows), "")
		t.note("There is no time column, so the rows are taken in the order of the file.")
		return nil
	}
	var times []float64
	var err error
	switch d.form {
	case spelledDates, packedDates:
		times, err = t.readDates(d)
	case splitDates:
		times, err = t.readSplitDates(d)
	case clockTimes:
		times, err = t.readClocks(d.columns[0])
		d.unit = "second"
	default:
		times, err = t.readNumericTimes(d)
	}
	if err != nil {
		return err
	}
	t.note("The time comes from %s.", t.listNames(d.columns))
	if c := t.Columns[d.columns[0]]; d.form == plainNumbers && c.Named && meaningOf(c.Name).names == "" &&
		len(t.options.Time) == 0 && times[0] > times[len(times)-1] {
		t.warn("The column %s is taken as the time, which turns the rows round; to keep the order of the file, use NoTime().", quote(c.Name))
	}
	t.sortRows(times)
	if d.form == plainNumbers || d.form == clockTimes {
		t.Time = timeline.Numbers(times, d.unit)
	} else {
		t.Time = timeline.Dates(times)
	}
	if d.form == spelledDates && t.Time.Interval() == "13 months" {
		return t.cellError(t.rows[0], d.columns[0], "looks like a span of two years", "write the first year alone, or use NoTime()")
	}
	return nil
}

func (t *Table) notATime(at uint32, column int) error {
	return t.cellError(at, column, "is not a time",
		"correct it, choose another column with TimeColumn or none with NoTime(), or "+t.linesCure(int(at)))
}

func (t *Table) readNumericTimes(d dating) ([]float64, error) {
	column := d.columns[0]
	var cells []string
	values, err := t.readNumbers(column)
	times := values.Data
	bad := slices.IndexFunc(times, func(x float64) bool { return !(math.Abs(x) < 1e19) })
	if err != nil {
		if bad = slices.IndexFunc(t.rows, func(at uint32) bool {
			cells, _ = t.split(int(at), cells)
			return t.kindOf(cellAt(cells, column)) != numberCell
		}); bad < 0 {
			return nil, err
		}
	}
	if bad >= 0 {
		return nil, t.notATime(t.rows[bad], column)
	}
	if d.form == plainNumbers {
		return times, nil
	}
	convert := fromSerial
	if d.form == unixTimes {
		perSecond := 1.0
		for largest := max(slices.Max(times), -slices.Min(times)); largest/perSecond > 1e10; {
			perSecond *= 1000
		}
		convert = func(x float64) float64 { return x / perSecond }
		t.note("The times are read as Unix times, in UTC.")
	} else {
		t.note("The times are read as a spreadsheet's serial dates.")
	}
	for i, x := range times {
		if times[i] = convert(x); math.Abs(times[i]) > 1e11 {
			return nil, t.notATime(t.rows[i], column)
		}
	}
	return times, nil
}

// fromSerial converts a spreadsheet's date to seconds since 1970, to the millisecond.
func fromSerial(days float64) float64 {
	const serialOf1970 = 25569
	return math.Round((days-serialOf1970)*secondsPerDay*1000) / 1000
}

// readClocks reads times of day. A jump of most of a day is midnight passing.
func (t *Table) readClocks(column int) ([]float64, error) {
	times := make([]float64, len(t.rows))
	var cells []string
	var day, previous float64
	for i, at := range t.rows {
		cells, _ = t.split(int(at), cells)
		c, ok := parseClock(cellAt(cells, column))
		if !ok {
			return nil, t.notATime(at, column)
		}
		if jump := c.seconds - previous; i > 0 && math.Abs(jump) > secondsPerDay/2 && max(c.seconds, previous) <= secondsPerDay {
			day -= math.Copysign(secondsPerDay, jump)
		}
		times[i], previous = day+c.seconds, c.seconds
	}
	return times, nil
}

func (t *Table) readSplitDates(d dating) ([]float64, error) {
	times := make([]float64, len(t.rows))
	var cells []string
	for i, at := range t.rows {
		cells, _ = t.split(int(at), cells)
		parts := [6]int{0, 1, 1}
		for level, column := range d.columns {
			part, ok := parsePart(cellAt(cells, column), level == 1)
			if d.quarter && level == 1 {
				part = 3*part - 2
			}
			parts[level] = part
			day, exists := midnight(parts[0], parts[1], parts[2])
			if !ok || !exists || parts[3] > 24 || parts[4] > 59 || parts[5] > 60 {
				return nil, t.notATime(at, column)
			}
			times[i] = day + float64(3600*parts[3]+60*parts[4]+parts[5])
		}
	}
	return times, nil
}

// parsePart reads one part of a date. A month may be a name, M03 or Q1.
func parsePart(cell string, month bool) (int, bool) {
	cell = strings.TrimSuffix(plain(cell), ".0")
	if month && cell != "" && !isDigit(cell[0]) {
		if m := monthByName[strings.ToLower(strings.TrimSuffix(cell, "."))]; m != 0 {
			return m, true
		}
		cell = strings.TrimLeft(cell, "MQmq")
	}
	digits, rest := leadingDigits(cell)
	return atoi(digits), digits != "" && len(digits) <= 4 && rest == ""
}

// sortRows puts the times and the rows oldest first.
func (t *Table) sortRows(times []float64) {
	if slices.IsSorted(times) {
		return
	}
	if slices.IsSortedFunc(times, func(a, b float64) int { return cmp.Compare(b, a) }) {
		slices.Reverse(times)
		slices.Reverse(t.rows)
		t.note("The file has the newest row first; the series has the oldest first.")
		return
	}
	type timed struct {
		time float64
		at   uint32
	}
	rows := make([]timed, len(times))
	stray := -1
	for i := range rows {
		rows[i] = timed{times[i], t.rows[i]}
		if i > 0 && (times[i]-times[i-1])*(times[len(times)-1]-times[0]+0x1p-30) < 0 {
			stray = firstOf(stray, i)
		}
	}
	t.warn("The rows are out of order from %s on, and have been sorted by time; to keep the order of the file, use NoTime().",
		t.place(int(t.rows[max(stray, 0)])))
	slices.SortFunc(rows, func(a, b timed) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.at, b.at)) })
	for i, r := range rows {
		times[i], t.rows[i] = r.time, r.at
	}
}
