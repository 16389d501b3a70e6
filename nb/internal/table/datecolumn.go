package table

import (
	"fmt"
	"math"
	"strings"
)

// latestShortYear is the last year that two digits can stand for.
const latestShortYear = 2040

// dateScan reads a column of dates.
type dateScan struct {
	*Table
	dating
	cells []string
}

func (s *dateScan) date(at uint32) (date, error) {
	s.cells, _ = s.split(int(at), s.cells)
	parse := parseDate
	if s.form == packedDates {
		parse = parsePacked
	}
	d, ok := parse(cellAt(s.cells, s.columns[0]))
	if !ok {
		return d, s.notATime(at, s.columns[0])
	}
	if len(s.columns) > 1 {
		cell := cellAt(s.cells, s.columns[1])
		if hour, whole := parsePart(cell, false); whole && hour <= 24 {
			d.seconds = float64(3600 * hour)
		} else if d.clock, ok = parseClock(cell); !ok {
			return d, s.notATime(at, s.columns[1])
		}
	}
	return d, nil
}

// readDates returns the seconds since 1970 of each row.
func (t *Table) readDates(how dating) ([]float64, error) {
	s := &dateScan{Table: t, dating: how}
	times := make([]float64, len(t.rows))
	var (
		order  = t.options.DateOrder
		zones  []int32 // made once a row has an offset from UTC
		grain  string
		nearby int // the year of the last row with a short one
	)
	for i, at := range t.rows {
		d, err := s.date(at)
		if err == nil && d.open && order == "" {
			order, err = s.findOrder(i)
		}
		if err == nil && d.shortYear && nearby == 0 {
			nearby, err = s.findCentury(i, order)
		}
		if err != nil {
			return nil, err
		}
		if i > 0 && d.grain != grain {
			return nil, t.cellError(at, how.columns[0], fmt.Sprintf("is a %s, but the rows above are %ss", d.grain, grain),
				"keep one kind with Lines(first, last)")
		}
		grain = d.grain
		year, month, day := d.ordered(order)
		if d.shortYear {
			year = nearestYear(year, nearby)
			nearby = year
		}
		start, exists := midnight(year, month, day)
		if !exists && d.open {
			return nil, t.cellError(at, how.columns[0], "is no date in the order "+order, "correct it, or name the order with DateOrder")
		}
		if !exists {
			return nil, t.notATime(at, how.columns[0])
		}
		times[i] = start + d.seconds
		if d.zone != 0 && zones == nil {
			zones = make([]int32, len(times))
		}
		if zones != nil {
			zones[i] = int32(d.zone)
		}
	}
	t.applyZones(times, zones)
	return times, nil
}

// applyZones converts local times to UTC, in which a change to summer time
// leaves no gap. Rows a whole number of days apart keep their local dates.
func (t *Table) applyZones(times []float64, zones []int32) {
	daily, constant := true, true
	for i, zone := range zones {
		daily = daily && math.Mod(times[i]-times[0], secondsPerDay) == 0
		constant = constant && zone == zones[0]
	}
	if daily || constant {
		return
	}
	for i, zone := range zones {
		times[i] -= float64(zone)
	}
	t.note("The offset from UTC changes, so the times are converted to UTC.")
}

// findOrder settles whether the day or the month comes first, from row start on.
func (s *dateScan) findOrder(start int) (string, error) {
	var order string
	var firstChanges, lastChanges int
	var previous date
	differing := -1
	for i := start; i < len(s.rows); i++ {
		d, err := s.date(s.rows[i])
		if err != nil {
			return "", err
		}
		if !d.open {
			continue
		}
		switch p := d.parts; {
		case order != "":
		case p[0] > 12, d.dotted:
			order = "dmy"
		case p[1] > 12:
			order = "mdy"
		case p[0] != p[1]:
			differing = firstOf(differing, i)
		}
		if order != "" && !d.shortYear {
			break
		}
		if d.shortYear && i > start {
			firstChanges += min(1, abs(d.parts[0]-previous.parts[0]))
			lastChanges += min(1, abs(d.parts[2]-previous.parts[2]))
		}
		previous = d
	}
	switch {
	case lastChanges > firstChanges && order != "mdy":
		return "", s.cellError(s.rows[start], s.columns[0], "could have the year first or last",
			`name the order with DateOrder("ymd"), DateOrder("dmy") or DateOrder("mdy")`)
	case order == "" && differing >= 0:
		return "", s.cellError(s.rows[differing], s.columns[0], "could have the day or the month first",
			`name the order with DateOrder("dmy") or DateOrder("mdy")`)
	case order == "mdy":
		s.note("The dates have the month first.")
		return order, nil
	}
	s.note("The dates have the day first.")
	return "dmy", nil
}

func abs(n int) int { return max(n, -n) }

// findCentury returns the full year of row start. Each short year lies nearest
// to the one before it, so a series may cross a century or span several.
func (s *dateScan) findCentury(start int, order string) (int, error) {
	first, year, latest := 0, 2000, math.MinInt
	for i := start; i < len(s.rows); i++ {
		d, err := s.date(s.rows[i])
		if err != nil {
			return 0, err
		}
		if d.shortYear {
			short, _, _ := d.ordered(order)
			year = nearestYear(short, year)
			if latest = max(latest, year); i == start {
				first = year
			}
		}
	}
	first -= 100 * int(math.Ceil(float64(latest-latestShortYear)/100))
	if first < 1000 {
		return 0, s.cellError(s.rows[start], s.columns[0], "has a year of two digits, and its century cannot be told", "write the years in full")
	}
	s.warn("The years have two digits, and that on %s is read as %d; if it is not, write them in full.", s.place(int(s.rows[start])), first)
	return first, nil
}

// nearestYear returns the year that ends in two given digits and is nearest to another.
func nearestYear(short, near int) int {
	return short + 100*int(math.Round(float64(near-short)/100))
}

// parsePacked reads a date that looks like a number: yyyymm, yyyymmdd with up
// to hhmmss after it, yyyy.mm or mm.yyyy.
func parsePacked(cell string) (d date, ok bool) {
	digits, rest := leadingDigits(strings.TrimSuffix(plain(cell), ".0"))
	fraction, dotted := strings.CutPrefix(rest, ".")
	switch {
	case countDigits(fraction) != len(fraction):
		return d, false
	case dotted && len(digits) == 4 && len(fraction) <= 2:
		digits += (fraction + "00")[:2] // a spreadsheet writes October as 2024.1
	case dotted && len(digits) == 2 && len(fraction) == 4:
		digits = fraction + digits
	case dotted, len(digits) < 6, len(digits) > 14, len(digits)%2 == 1:
		return d, false
	}
	if d.grain = "day"; len(digits) == 6 {
		d.grain, digits = "month", digits+"01"
	}
	digits = (digits + "000000")[:14]
	hour, minute, second := atoi(digits[8:10]), atoi(digits[10:12]), atoi(digits[12:])
	d.parts = [3]int{atoi(digits[:4]), atoi(digits[4:6]), atoi(digits[6:8])}
	d.seconds = float64(3600*hour + 60*minute + second)
	_, exists := midnight(d.parts[0], d.parts[1], d.parts[2])
	// Unix times in seconds start with 1000 to 1900 until 2030.
	earliest := 1600
	if len(plain(cell)) == 10 {
		earliest = 1900
	}
	return d, exists && d.parts[0] >= earliest && d.parts[0] <= 2200 && hour <= 24 && minute < 60 && second <= 60
}
