package format

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// tsf is the format of the Monash forecasting archive. Below a header of
// attributes, each line is one series: its attributes and its values, with colons between.
type tsf struct{}

func (tsf) Sniff(text string) bool {
	head, rows, ok := strings.Cut("\n"+text[:min(len(text), 1<<16)], "\n@data\n")
	first, _, _ := strings.Cut(strings.TrimSpace(rows), "\n")
	attributes := strings.Count(head, "\n@attribute ")
	return ok && attributes > 0 && strings.Count(first, ":") == attributes
}

// tsfStep is a sampling interval, in months or as a duration.
type tsfStep struct {
	months int
	length time.Duration
}

var tsfSteps = map[string]tsfStep{
	"yearly": {months: 12}, "quarterly": {months: 3}, "monthly": {months: 1},
	"weekly": {length: 7 * 24 * time.Hour}, "daily": {length: 24 * time.Hour}, "hourly": {length: time.Hour},
	"half_hourly": {length: 30 * time.Minute}, "10_minutes": {length: 10 * time.Minute}, "minutely": {length: time.Minute},
	"4_seconds": {length: 4 * time.Second},
}

// after spells the time so many steps from a start.
func (s tsfStep) after(start time.Time, steps int) string {
	if s.months > 0 {
		return start.AddDate(0, steps*s.months, 1-start.Day()).Format("2006-01")
	}
	return time.Unix(start.Unix()+int64(steps)*int64(s.length.Seconds()), 0).UTC().Format(time.DateTime)
}

// tsfReader stacks the series of a file.
type tsfReader struct {
	grid.Stack
	attributes []string
	start      int // the attribute that dates the first value, or -1
	step       tsfStep
}

func (tsf) Read(text string, options Options, log *message.Log) (grid.Grid, string, error) {
	r := tsfReader{start: -1}
	number, inData := 0, false
	for line := range strings.Lines(text) {
		number++
		switch line = strings.TrimSpace(line); {
		case !inData:
			inData = line == "@data"
			r.readHeader(strings.Fields(line))
		case line == "" || line[0] == '#' || number < options.FirstLine || options.LastLine > 0 && number > options.LastLine:
		default:
			if err := r.readSeries(number, line); err != nil {
				return grid.Grid{}, "", err
			}
		}
	}
	name := "time"
	if !r.dated() {
		name = "step"
		log.Note("The file does not date its values, so each series counts from 0.")
	}
	return r.Grid(&grid.Grid{Noun: "line", Delimiter: ','}, r.labels(r.attributes), name, "value"), "a .tsf file, with a series on each line", nil
}

func (r *tsfReader) readHeader(fields []string) {
	switch {
	case len(fields) == 2 && fields[0] == "@frequency":
		r.step = tsfSteps[fields[1]]
	case len(fields) > 1 && fields[0] == "@attribute":
		if r.start < 0 && fields[len(fields)-1] == "date" {
			r.start = len(r.attributes)
		}
		r.attributes = append(r.attributes, fields[1])
	}
}

func (r *tsfReader) dated() bool { return r.start >= 0 && r.step != tsfStep{} }

// labels leaves out the attribute that the times stand for.
func (r *tsfReader) labels(attributes []string) []string {
	if r.dated() {
		return slices.Delete(attributes, r.start, r.start+1)
	}
	return attributes
}

func (r *tsfReader) readSeries(number int, line string) (err error) {
	n := len(r.attributes)
	fields := strings.SplitN(line, ":", n+2)
	if len(fields) != n+1 {
		return message.Refuse("correct it", "line %d does not have %d attributes and the values, with colons between", number, n)
	}
	var start time.Time
	if r.dated() {
		if start, err = time.Parse("2006-01-02 15-04-05", fields[r.start]); err != nil {
			return message.Refuse("write it as 2015-01-31 00-00-00", "line %d: %s is not a time", number, message.Quote(fields[r.start]))
		}
	}
	values, labels, i := fields[n], r.labels(fields[:n]), 0
	for value := range strings.SplitSeq(values, ",") {
		when := strconv.Itoa(i)
		if r.dated() {
			when = r.step.after(start, i)
		}
		if err := r.Add(number, labels, when, cell.Trim(value)); err != nil {
			return err
		}
		i++
	}
	return nil
}
