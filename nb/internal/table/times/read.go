package times

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/specnb/specnb/internal/advice"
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
	resorted bool // the file is in order of local time, which interleaves a repeated hour
	zoned    bool // a time has said how far it is from UTC
	zone     timeline.Zone
}

// Read reads the time of every row, and puts l.Rows in that order. With no time
// column, the times are 0, 1, ...
func Read(l *layout.Layout, d Dating) (line timeline.Line, err error) {
	r := &reader{Layout: l}
	if l.Options.Ages && (d.columns == nil || d.form != plainNumbers) {
		return line, message.Advise(advice.Say("name the column of ages with %v, or leave out %v",
			advice.TimeColumn, advice.Ages.With()), "the file has no times that are plain numbers")
	}
	if d.columns == nil {
		return r.countRows(), nil
	}
	times, err := r.readTimes(&d)
	if err != nil {
		return line, err
	}
	r.Log.Note("The time comes from %s.", r.ListNames(d.columns))
	name := message.Quote(r.Columns[d.columns[0]].Name)
	if d.respell != nil {
		first := r.Cell(0, d.columns[0])
		r.Log.Note("The time %s is read as %s.", message.Quote(first), d.spelled(first))
	}
	switch {
	case l.Options.Ages:
		for i := range times {
			times[i] = 0 - times[i]
		}
		r.Log.Note("The times are the ages with a minus sign.")
	case d.ago:
		r.Log.Warn("The times in %s are ages, so the series runs from the present into the past. "+
			"That changes no spectrum, but for forecasts, leads and the order of changes use %v, "+
			"which puts the oldest first.", name, advice.Ages.With())
	case d.guessed && times[0] > times[len(times)-1] && r.Columns[d.columns[0]].Named:
		r.Log.Warn("The column %s is taken as the time, which turns the rows round; "+
			"to keep the order of the file, use %v.", name, advice.NoTime.With())
	}
	r.sortRows(times, d)
	if d.form == plainNumbers || d.form == clockTimes {
		line = timeline.Numbers(times, d.unit)
	} else {
		line = timeline.Dates(times).On(r.zone)
	}
	if d.form == spelledDates && line.Unit() == "year" && line.Step() == 13.0/12 {
		return line, r.CellError(r.Rows[0], d.columns[0], "looks like a span of two years",
			"write the first year alone, or %v", noTimeCure)
	}
	if d.guessed && d.form == plainNumbers && !r.Columns[d.columns[0]].Named && !r.NumbersIn(d.columns[0]).Steady() {
		r.Log.Warn("The column %s rises throughout, and is taken as the time; if it holds values, use %v.",
			name, advice.NoTime.With())
	}
	return line.From(func(i int) string { return r.Place(int(r.Rows[i])) }), nil
}

// countRows returns the times of a file with no time column.
func (r *reader) countRows() timeline.Line {
	if r.Rate > 0 && !r.Options.NoTime {
		return timeline.Regular(float64(r.LineNumber(int(r.Rows[0]))-1)/r.Rate, 1/r.Rate, len(r.Rows), "second")
	}
	r.Log.Note("There is no time column, so the rows are taken in the order of the file.")
	if r.Options.NoTime {
		r.doubtOrder()
	}
	return timeline.Regular(0, 1, len(r.Rows), "")
}

// readTimes returns the time of each row, in the order of the file. It may leave out rows that hold nothing.
func (r *reader) readTimes(d *Dating) (times []float64, err error) {
	switch d.form {
	case spelledDates, packedDates:
		times, err = r.readDates(*d)
	case splitDates:
		times, err = r.readSplitDates(*d, time.Monday)
	case clockTimes:
		times, err = r.readClocks(*d)
		d.unit = "second"
	default:
		times, err = r.readNumericTimes(*d)
	}
	if r.zone.Known = r.zoned || d.form == unixTimes; err != nil || d.form == plainNumbers || d.form == unixTimes {
		return times, err
	}
	if r.Serial || d.form == serialDates {
		roundSlowTimes(times)
	}
	universal := slices.ContainsFunc(d.columns, func(i int) bool {
		w := cell.Words(r.Columns[i].Name + " " + r.Columns[i].Unit)
		return slices.Contains(w, "utc") || slices.Contains(w, "gmt")
	})
	// "GMT+02:00" in a name is an offset, which only rules out summer time.
	r.zone.Known = r.zoned || universal && cell.CountDigits(r.Columns[d.columns[0]].Name+r.Columns[d.columns[0]].Unit) == 0
	if d.form != clockTimes && !r.zoned && !universal {
		times = r.undoSummerTime(times)
	}
	return times, nil
}

// roundSlowTimes rounds a spreadsheet's times to the millisecond, which undoes
// the drift of a step that was added row after row, unless they come too fast for that.
func roundSlowTimes(times []float64) {
	const slow = 0.05
	fast := 0
	for i := 1; i < len(times); i++ {
		if d := math.Abs(times[i] - times[i-1]); d > 0 && d < slow {
			fast++
		}
	}
	for i := 0; i < len(times) && 2*fast < len(times); i++ {
		times[i] = cell.ToMillisecond(times[i])
	}
}

var noTimeCure = advice.Say("use %v if the rows are evenly spaced and oldest first", advice.NoTime.With())

func (r *reader) notATime(at uint32, column int) error {
	if d, _ := cell.ParseDate(grid.CellAt(r.CellsAt(int(at)), column)); d.Grain == "week" && d.Parts[2] == 0 {
		return r.notAWeek(at, column, d.Parts[0])
	}
	return r.CellError(at, column, "is not a time", "correct it, choose another column with %v, %v, or %v",
		advice.TimeColumn, noTimeCure, r.LinesCure(int(at)))
}

func (r *reader) notAWeek(at uint32, column, year int) error {
	weeks := 52
	if _, long := cell.Week(year, 53, time.Monday); long {
		weeks++
	}
	return r.CellError(at, column, fmt.Sprintf("is not a week, since %d has %d ISO weeks", year, weeks),
		"correct it; or, where weeks are numbered in another way, %v", noTimeCure)
}

func (r *reader) readNumericTimes(d Dating) ([]float64, error) {
	column := d.columns[0]
	values, err := numeric.Parse(r.Layout, column, false)
	if err != nil {
		for i, at := range r.Rows {
			if r.Marks.KindOf(r.Cell(i, column)) != cell.Numeric {
				return nil, r.notATime(at, column)
			}
		}
		return nil, err
	}
	times := values.Data
	if bad := slices.IndexFunc(times, func(x float64) bool { return !(math.Abs(x) < 1e19) }); bad >= 0 {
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
		if perSecond == 1 && grid.Numbers(times).Multiples(3600_000) {
			perSecond = 1000 // whole hours, in the first months of 1970
		}
		convert = func(x float64) float64 { return x / perSecond }
		r.Log.Note("The times are read as Unix times, in UTC.")
	} else {
		r.Log.Note("The times are read as a spreadsheet's serial dates.")
	}
	for i, x := range times {
		if times[i] = convert(x); math.Abs(times[i]) > 1e11 {
			return nil, r.notATime(r.Rows[i], column)
		}
	}
	return times, nil
}

// sortRows puts the times and the rows oldest first.
func (r *reader) sortRows(times []float64, d Dating) {
	if slices.IsSorted(times) {
		return
	}
	if slices.IsSortedFunc(times, func(a, b float64) int { return cmp.Compare(b, a) }) {
		slices.Reverse(times)
		slices.Reverse(r.Rows)
		if !d.ago || r.Options.Ages {
			r.Log.Note("The file has the newest row first; the series has the oldest first.")
		}
		return
	}
	type timed struct {
		time float64
		at   uint32
	}
	rows := make([]timed, len(times))
	var first, count [2]int // of the steps back and forth
	for i := range rows {
		if rows[i] = (timed{times[i], r.Rows[i]}); i > 0 && times[i] != times[i-1] {
			way := max(0, cmp.Compare(times[i], times[i-1]))
			first[way] = cmp.Or(first[way], i)
			count[way]++
		}
	}
	stray := r.Place(int(r.Rows[first[max(0, cmp.Compare(count[0], count[1]))]]))
	slices.SortFunc(rows, func(a, b timed) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.at, b.at)) })
	for i, row := range rows {
		times[i], r.Rows[i] = row.time, row.at
	}
	say, cure := r.Log.Warn, advice.Say("if a time is mistyped, correct it")
	if d.guessed {
		cure = advice.Say("if that column is not the time, use %v", advice.NoTime.With())
	}
	if len(slices.CompactFunc(rows, func(a, b timed) bool { return a.time == b.time })) < len(times)*9/10 {
		// As in several series, of which tests will say more.
		say, cure = r.Log.Note, advice.Say("many times are repeated")
	}
	if !r.resorted {
		say("The rows are out of order from %s on, and have been sorted by %s; %v.", stray, r.ListNames(d.columns), cure)
	}
}
