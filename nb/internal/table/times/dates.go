package times

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// latestShortYear is the last year that two digits can stand for.
const latestShortYear = 2040

// dateScan reads a column of dates.
type dateScan struct {
	*reader
	Dating
	cells   []string
	spans   bool // a cell is an interval
	untimed int  // the rows with no time of day in its column
}

func (s *dateScan) date(at uint32) (cell.Date, error) {
	s.cells, _ = s.Split(int(at), s.cells)
	parse := cell.ParseDate
	if s.form == packedDates {
		parse = cell.ParsePacked
	}
	d, ok := parse(s.spelled(grid.CellAt(s.cells, s.columns[0])))
	if !ok {
		if d, ok = cell.ParseSpan(grid.CellAt(s.cells, s.columns[0])); !ok {
			return d, s.notATime(at, s.columns[0])
		}
		s.spans = true
	}
	if len(s.columns) > 1 {
		text := grid.CellAt(s.cells, s.columns[1])
		if hour, whole := cell.ParsePart(text, false); whole && hour <= 24 && s.clock == nil {
			d.Seconds = float64(3600 * hour)
		} else if text == "" {
			s.untimed++
		} else if d.Clock, ok = s.timeOfDay(text); !ok {
			return d, s.notATime(at, s.columns[1])
		}
	}
	for k, unit := 2, 60.0; k < len(s.columns); k, unit = k+1, unit/60 { // minutes, then seconds
		part, ok := cell.ParsePart(grid.CellAt(s.cells, s.columns[k]), false)
		if !ok || part > 60 {
			return d, s.notATime(at, s.columns[k])
		}
		d.Seconds += unit * float64(part)
	}
	return d, nil
}

// readDates returns the seconds since 1970 of each row.
func (r *reader) readDates(how Dating) ([]float64, error) {
	s := &dateScan{reader: r, Dating: how}
	times := make([]float64, len(r.Rows))
	var (
		order  = r.Options.DateOrder
		zones  []int32 // made once a row has an offset from UTC
		grain  string
		nearby int // the year of the last row with a short one
	)
	for i, at := range r.Rows {
		d, err := s.date(at)
		if err == nil && d.Open && order == "" {
			order, err = s.findOrder(i)
		}
		if err == nil && d.ShortYear && nearby == 0 {
			nearby, err = s.findCentury(i, order)
		}
		if err != nil {
			return nil, err
		}
		if i > 0 && d.Grain != grain {
			return nil, r.CellError(at, how.columns[0], fmt.Sprintf("is a %s, but the rows above are %ss", d.Grain, grain),
				"keep one kind with %v", message.SomeLines)
		}
		grain = d.Grain
		year, month, day := d.Ordered(order)
		if d.ShortYear {
			year = nearestYear(year, nearby)
			nearby = year
		}
		start, exists := cell.Midnight(year, month, day)
		if !exists && d.Open {
			return nil, r.CellError(at, how.columns[0], "is no date in the order "+order,
				"correct it, or name the order with %v", advice.DateOrder)
		}
		if !exists {
			return nil, r.notATime(at, how.columns[0])
		}
		times[i], r.zoned = start+d.Seconds, r.zoned || d.Zoned
		if d.Zone != 0 && zones == nil {
			zones = make([]int32, len(times))
		}
		if zones != nil {
			zones[i] = int32(d.Zone)
		}
	}
	if r.applyZones(times, zones) || s.spans {
		r.Log.Note("Each interval goes by its start.")
	}
	if s.untimed > 0 {
		r.Log.Warn("Some rows have no time in %s, and are read as midnight; to go by the dates alone, use %v.",
			r.ListNames(how.columns[1:]), advice.TimeColumn.With(r.Columns[how.columns[0]].Name))
	}
	return times, nil
}

// applyZones converts local times to UTC, in which a change to summer time
// leaves no gap. Rows a whole number of days apart keep their local dates.
// It reports whether the offsets are in truth the ends of intervals, as in 01:00-02:00.
func (r *reader) applyZones(times []float64, zones []int32) (spans bool) {
	daily, constant, spans := true, true, true
	length := func(i int) float64 { return times[i] + float64(zones[i]) }
	for i, zone := range zones {
		daily = daily && math.Mod(times[i]-times[0], cell.SecondsPerDay) == 0
		constant = constant && zone == zones[0]
		spans = spans && zone <= 0 && math.Mod(length(i)-length(0), cell.SecondsPerDay) == 0
	}
	if daily || constant {
		if zones != nil {
			r.zone.Offset = float64(zones[0])
		}
		return false
	}
	if spans {
		r.zoned = false
		return true
	}
	for i, zone := range zones {
		times[i] -= float64(zone)
	}
	r.Log.Note("The offset from UTC changes, so the times are converted to UTC.")
	return false
}

// findOrder settles whether the day or the month comes first, from row start on.
func (s *dateScan) findOrder(start int) (string, error) {
	var order string
	var firstChanges, lastChanges int
	var previous cell.Date
	differing := -1
	for i := start; i < len(s.Rows); i++ {
		d, err := s.date(s.Rows[i])
		if err != nil {
			return "", err
		}
		if !d.Open {
			continue
		}
		switch p := d.Parts; {
		case order != "":
		case p[0] > 12, d.Dotted:
			order = "dmy"
		case p[1] > 12:
			order = "mdy"
		case p[0] != p[1] && differing < 0:
			differing = i
		}
		if order != "" && !d.ShortYear {
			break
		}
		if d.ShortYear && i > start {
			firstChanges += min(1, abs(d.Parts[0]-previous.Parts[0]))
			lastChanges += min(1, abs(d.Parts[2]-previous.Parts[2]))
		}
		previous = d
	}
	if order == "" && differing >= 0 && lastChanges <= firstChanges {
		order = s.evenOrder()
	}
	switch dayFirst, monthFirst := advice.DateOrder.With("dmy"), advice.DateOrder.With("mdy"); {
	case lastChanges > firstChanges && order != "mdy":
		return "", s.CellError(s.Rows[start], s.columns[0], "could have the year first or last",
			"name the order with %v, %v or %v", advice.DateOrder.With("ymd"), dayFirst, monthFirst)
	case order == "" && differing >= 0:
		return "", s.CellError(s.Rows[differing], s.columns[0], "could have the day or the month first",
			"name the order with %v or %v", dayFirst, monthFirst)
	case order == "mdy":
		s.Log.Note("The dates have the month first.")
		return order, nil
	}
	s.Log.Note("The dates have the day first.")
	return "dmy", nil
}

// evenOrder returns the order that gives even steps with hardly a gap, if the
// other leaves most of its times empty. Otherwise it returns "".
func (s *dateScan) evenOrder() string {
	filled := func(order string) float64 {
		times := make([]float64, len(s.Rows))
		for i, at := range s.Rows {
			d, _ := s.date(at) // findOrder has read them all
			year, month, day := d.Ordered(order)
			if d.ShortYear {
				year = nearestYear(year, latestShortYear-50)
			}
			start, _ := cell.Midnight(year, month, day)
			times[i] = start + d.Seconds
		}
		slices.Sort(times)
		slots, err := timeline.Dates(slices.Compact(times)).Slots()
		if err != nil {
			return 0
		}
		return float64(len(slots)) / float64(slots[len(slots)-1]+1)
	}
	const most, few = 0.8, 0.4
	switch dayFirst, monthFirst := filled("dmy"), filled("mdy"); {
	case dayFirst > most && monthFirst < few:
		return "dmy"
	case monthFirst > most && dayFirst < few:
		return "mdy"
	}
	return ""
}

func abs(n int) int { return max(n, -n) }

// findCentury returns the full year of row start. Each short year lies nearest
// to the one before it, so a series may cross a century or span several.
func (s *dateScan) findCentury(start int, order string) (int, error) {
	first, year, latest := 0, 2000, math.MinInt
	for i := start; i < len(s.Rows); i++ {
		d, err := s.date(s.Rows[i])
		if err != nil {
			return 0, err
		}
		if d.ShortYear {
			short, _, _ := d.Ordered(order)
			year = nearestYear(short, year)
			if latest = max(latest, year); i == start {
				first = year
			}
		}
	}
	first -= 100 * int(math.Ceil(float64(latest-latestShortYear)/100))
	if first < 1000 {
		return 0, s.CellError(s.Rows[start], s.columns[0], "has a year of two digits, and its century cannot be told", "write the years in full")
	}
	s.Log.Warn("The years have two digits, and that on %s is read as %d; if it is not, write them in full.",
		s.Place(int(s.Rows[start])), first)
	return first, nil
}

// nearestYear returns the year that ends in two given digits and is nearest to another.
func nearestYear(short, near int) int {
	return short + 100*int(math.Round(float64(near-short)/100))
}
