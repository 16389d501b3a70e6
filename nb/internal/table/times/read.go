package times

import (
	"cmp"
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/numeric"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// reader reads the times of a layout whose rows are indexed.
type reader struct {
	*layout.Layout
	options Options
	log     *message.Log
}

// Read reads the time of every row, and puts l.Rows in that order. With no time
// column, the times are 0, 1, ...
func Read(l *layout.Layout, d Dating, options Options, log *message.Log) (line timeline.Line, err error) {
	r := &reader{l, options, log}
	if d.columns == nil {
		r.log.Note("There is no time column, so the rows are taken in the order of the file.")
		return timeline.Regular(0, 1, len(r.Rows), ""), nil
	}
	var times []float64
	switch d.form {
	case spelledDates, packedDates:
		times, err = r.readDates(d)
	case splitDates:
		times, err = r.readSplitDates(d)
	case clockTimes:
		times, err = r.readClocks(d.columns[0])
		d.unit = "second"
	default:
		times, err = r.readNumericTimes(d)
	}
	if err != nil {
		return line, err
	}
	r.log.Note("The time comes from %s.", r.ListNames(d.columns))
	if c := r.Columns[d.columns[0]]; d.form == plainNumbers && c.Named && cell.MeaningOf(c.Name).Names == "" &&
		len(options.Columns) == 0 && times[0] > times[len(times)-1] {
		r.log.Warn("The column %s is taken as the time, which turns the rows round; to keep the order of the file, use NoTime().", message.Quote(c.Name))
	}
	r.sortRows(times)
	if d.form == plainNumbers || d.form == clockTimes {
		line = timeline.Numbers(times, d.unit)
	} else {
		line = timeline.Dates(times)
	}
	if d.form == spelledDates && line.Interval() == "13 months" {
		return line, r.CellError(r.Rows[0], d.columns[0], "looks like a span of two years", "write the first year alone, or use NoTime()")
	}
	return line, nil
}

func (r *reader) notATime(at uint32, column int) error {
	return r.CellError(at, column, "is not a time",
		"correct it, choose another column with TimeColumn or none with NoTime(), or "+r.LinesCure(int(at)))
}

func (r *reader) readNumericTimes(d Dating) ([]float64, error) {
	column := d.columns[0]
	var cells []string
	values, err := numeric.Parse(r.Layout, column, r.options.Decimal)
	times := values.Data
	bad := slices.IndexFunc(times, func(x float64) bool { return !(math.Abs(x) < 1e19) })
	if err != nil {
		if bad = slices.IndexFunc(r.Rows, func(at uint32) bool {
			cells, _ = r.Split(int(at), cells)
			return r.Marks.KindOf(grid.CellAt(cells, column)) != cell.Numeric
		}); bad < 0 {
			return nil, err
		}
	}
	if bad >= 0 {
		return nil, r.notATime(r.Rows[bad], column)
	}
	if d.form == plainNumbers {
		return times, nil
	}
	convert := cell.FromSerial
	if d.form == unixTimes {
		perSecond := 1.0
		for largest := max(slices.Max(times), -slices.Min(times)); largest/perSecond > 1e10; {
			perSecond *= 1000
		}
		convert = func(x float64) float64 { return x / perSecond }
		r.log.Note("The times are read as Unix times, in UTC.")
	} else {
		r.log.Note("The times are read as a spreadsheet's serial dates.")
	}
	for i, x := range times {
		if times[i] = convert(x); math.Abs(times[i]) > 1e11 {
			return nil, r.notATime(r.Rows[i], column)
		}
	}
	return times, nil
}

// readClocks reads times of day. A jump of most of a day is midnight passing.
func (r *reader) readClocks(column int) ([]float64, error) {
	times := make([]float64, len(r.Rows))
	var cells []string
	var day, previous float64
	for i, at := range r.Rows {
		cells, _ = r.Split(int(at), cells)
		c, ok := cell.ParseClock(grid.CellAt(cells, column))
		if !ok {
			return nil, r.notATime(at, column)
		}
		if jump := c.Seconds - previous; i > 0 && math.Abs(jump) > cell.SecondsPerDay/2 && max(c.Seconds, previous) <= cell.SecondsPerDay {
			day -= math.Copysign(cell.SecondsPerDay, jump)
		}
		times[i], previous = day+c.Seconds, c.Seconds
	}
	return times, nil
}

func (r *reader) readSplitDates(d Dating) ([]float64, error) {
	times := make([]float64, len(r.Rows))
	var cells []string
	for i, at := range r.Rows {
		cells, _ = r.Split(int(at), cells)
		parts := [6]int{0, 1, 1}
		for level, column := range d.columns {
			part, ok := cell.ParsePart(grid.CellAt(cells, column), level == 1)
			if d.quarter && level == 1 {
				part = 3*part - 2
			}
			parts[level] = part
			day, exists := cell.Midnight(parts[0], parts[1], parts[2])
			if !ok || !exists || parts[3] > 24 || parts[4] > 59 || parts[5] > 60 {
				return nil, r.notATime(at, column)
			}
			times[i] = day + float64(3600*parts[3]+60*parts[4]+parts[5])
		}
	}
	return times, nil
}

// sortRows puts the times and the rows oldest first.
func (r *reader) sortRows(times []float64) {
	if slices.IsSorted(times) {
		return
	}
	if slices.IsSortedFunc(times, func(a, b float64) int { return cmp.Compare(b, a) }) {
		slices.Reverse(times)
		slices.Reverse(r.Rows)
		r.log.Note("The file has the newest row first; the series has the oldest first.")
		return
	}
	type timed struct {
		time float64
		at   uint32
	}
	rows := make([]timed, len(times))
	stray := -1
	for i := range rows {
		rows[i] = timed{times[i], r.Rows[i]}
		if stray < 0 && i > 0 && (times[i]-times[i-1])*(times[len(times)-1]-times[0]+0x1p-30) < 0 {
			stray = i
		}
	}
	r.log.Warn("The rows are out of order from %s on, and have been sorted by time; to keep the order of the file, use NoTime().",
		r.Place(int(r.Rows[max(stray, 0)])))
	slices.SortFunc(rows, func(a, b timed) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.at, b.at)) })
	for i, row := range rows {
		times[i], r.Rows[i] = row.time, row.at
	}
}
