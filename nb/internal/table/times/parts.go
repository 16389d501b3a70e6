package times

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
)

var minutesAndSeconds = regexp.MustCompile(`(?i)(^|[^:a-z])(mm?|min):(ss?|sec)`)

// readClocks reads times of day, or durations. Among times of day, a jump of most of a day is midnight passing.
func (r *reader) readClocks(d Dating) ([]float64, error) {
	column := d.columns[0]
	times := make([]float64, len(r.Rows))
	name := r.Columns[column].Name
	inMinutes, twoParts, durations := minutesAndSeconds.MatchString(name), false, false
	for i, at := range r.Rows {
		text := d.spelled(r.Cell(i, column))
		if twoParts = strings.Count(text, ":") == 1 && strings.Trim(text, "0123456789:") == ""; twoParts && inMinutes {
			text += ".0" // which only seconds have
		}
		var ok bool
		if times[i], ok = cell.ParseDuration(text); !ok || math.Abs(times[i]) > 1e11 {
			return nil, r.notATime(at, column)
		}
		durations = durations || times[i] < 0 || times[i] > cell.SecondsPerDay || strings.Contains(text, "day")
	}
	// A stopwatch starts at 0:00, as few records of a day's minutes do.
	if twoParts && !inMinutes && !strings.Contains(strings.ToLower(name), "h:m") && len(times) > 1 && times[1]-times[0] < 3600 && (durations || times[1] < 10*60) {
		r.Log.Warn("The times are read as hours and minutes. If they are minutes and seconds, " +
			"write mm:ss in the name of their column; hh:mm confirms this reading.")
	}
	var day, previous float64
	for i := 0; i < len(times) && !durations; i++ {
		if jump := times[i] - previous; i > 0 && math.Abs(jump) > cell.SecondsPerDay/2 {
			day -= math.Copysign(cell.SecondsPerDay, jump)
		}
		times[i], previous = day+times[i], times[i]
	}
	return times, nil
}

// readSplitDates reads a year, and its parts from a column each. Weeks start on the given day.
func (r *reader) readSplitDates(d Dating, weekStart time.Weekday) ([]float64, error) {
	levels := []int{0, 1, 2, 3, 4, 5}
	if d.part == "week" || d.part == "day" {
		levels = slices.Delete(levels, 1, 2) // no month
	}
	times := make([]float64, len(r.Rows))
	var cells []string
	for i, at := range r.Rows {
		cells, _ = r.Split(int(at), cells)
		parts := [6]int{0, 1, 1}
		for k, column := range d.columns[:min(len(d.columns), len(levels))] {
			if d.clock != nil && k == len(d.columns)-1 {
				clock, ok := d.timeOfDay(grid.CellAt(cells, column))
				if !ok {
					return nil, r.notATime(at, column)
				}
				times[i] += clock.Seconds
				break
			}
			level := levels[k]
			part, ok := cell.ParsePart(grid.CellAt(cells, column), level == 1)
			switch parts[level] = part; {
			case k != 1:
			case d.part == "quarter":
				parts[1] = 3*part - 2
			case d.part == "day":
				t := time.Date(parts[0], 1, part, 0, 0, 0, 0, time.UTC)
				ok, parts[1], parts[2] = ok && t.Year() == parts[0], int(t.Month()), t.Day()
			case d.part == "week":
				t, exists := cell.Week(parts[0], part, weekStart)
				if _, other := cell.Week(parts[0], part, time.Sunday); ok && !exists && other {
					r.Log.Note("%d has no ISO week %d, so the weeks are read as starting on Sunday, as in epidemiology.",
						parts[0], part)
					return r.readSplitDates(d, time.Sunday)
				}
				if ok && !exists {
					return nil, r.notAWeek(at, column, parts[0])
				}
				parts = [6]int{t.Year(), int(t.Month()), t.Day()}
			}
			day, exists := cell.Midnight(parts[0], parts[1], parts[2])
			if !ok || !exists || parts[3] > 24 || parts[4] > 59 || parts[5] > 60 {
				return nil, r.notATime(at, column)
			}
			times[i] = day + float64(3600*parts[3]+60*parts[4]+parts[5])
		}
	}
	return times, nil
}
