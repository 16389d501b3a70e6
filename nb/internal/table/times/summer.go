package times

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"
	"time"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// summerZones stand for the rules by which clocks change. One that the system
// does not know is left out.
var summerZones = sync.OnceValue(func() (zones []*time.Location) {
	for _, name := range []string{
		"Europe/Berlin", "America/New_York", "Europe/London", "Europe/Helsinki", "Australia/Sydney", "Pacific/Auckland",
		"America/Mexico_City", "America/Sao_Paulo", "America/Santiago",
	} {
		if zone, err := time.LoadLocation(name); err == nil {
			zones = append(zones, zone)
		}
	}
	return zones
})

const hour = 3600

// wallClock is a column of local times that name no zone.
type wallClock struct {
	*reader
	times []float64
	order []int // the rows by time, and then as they were recorded
	step  float64
	ahead int // 1 if the file runs forwards, else -1
}

// clockChanges is what the rules of one zone make of a wall clock.
type clockChanges struct {
	summer           []bool // for each place in the order
	void             []int  // rows with no values, at times that never were
	skipped, doubled int    // the changes that the times bear out
	single           int    // the changes back whose hour is there only once
	first            float64
}

// undoSummerTime puts local times on winter time throughout, if they skip or
// repeat just the hours in which some country changes its clocks.
func (r *reader) undoSummerTime(times []float64) []float64 {
	w, suspect := r.newWallClock(times)
	if !suspect {
		return times
	}
	var best clockChanges
	for _, zone := range summerZones() {
		for _, lag := range []float64{0, w.step} { // a time may name the end of its interval
			if c, ok := w.under(zone, lag); ok && c.skipped+c.doubled > best.skipped+best.doubled {
				best, r.zone.Winter = c, zone
			}
		}
	}
	if best.summer == nil {
		return times
	}
	day := time.Unix(int64(best.first), 0).UTC().Format(time.DateOnly)
	if best.doubled == 0 {
		r.Log.Warn("An hour is skipped on %s, when clocks went forward, so the times are read as local "+
			"and put on winter time. If they are in UTC and that hour is missing, "+
			"write UTC in the name of their column.", day)
	} else {
		r.Log.Note("The clocks change, first on %s, so the local times are put on winter time throughout.", day)
	}
	r.resorted = slices.IsSorted(times)
	for place, row := range w.order {
		if best.summer[place] {
			times[row] -= hour
		}
	}
	if best.void == nil {
		return times
	}
	r.Log.Note("Empty rows in the hour that the clocks skip are left out: %d.", len(best.void))
	for _, row := range best.void {
		times[row], r.Rows[row] = math.NaN(), math.MaxUint32
	}
	r.Rows = slices.DeleteFunc(r.Rows, func(at uint32) bool { return at == math.MaxUint32 })
	return slices.DeleteFunc(times, math.IsNaN)
}

// newWallClock reports whether times an hour or less apart break step in a night of a weekend.
func (r *reader) newWallClock(times []float64) (w wallClock, suspect bool) {
	var steps []float64
	for i := 1; i < len(times); i++ {
		d := times[i] - times[i-1]
		if d != 0 && len(steps) < 1000 {
			steps = append(steps, d)
		}
		if !suspect && (d == 0 || i > 1 && d != times[i-1]-times[i-2]) {
			sinceSunday := math.Mod(times[i]+4*cell.SecondsPerDay+2*hour, 7*cell.SecondsPerDay) - 2*hour
			suspect = times[i] > 0 && times[i] < 5e9 && sinceSunday <= 5*hour
		}
	}
	if !suspect || steps == nil {
		return w, false
	}
	slices.Sort(steps)
	usual := steps[len(steps)/2]
	w = wallClock{reader: r, times: times, step: math.Abs(usual), ahead: int(math.Copysign(1, usual))}
	if w.step > hour {
		return w, false
	}
	w.order = make([]int, len(times))
	for i := range w.order {
		w.order[i] = i
	}
	slices.SortFunc(w.order, func(a, b int) int { return cmp.Or(cmp.Compare(times[a], times[b]), w.ahead*(a-b)) })
	return w, w.at(0) > 0 && w.at(len(times)-1) < 5e9
}

func (w wallClock) at(place int) float64 { return w.times[w.order[place]] }

// from returns the first place with a time that is no earlier.
func (w wallClock) from(t float64) int {
	return sort.Search(len(w.order), func(place int) bool { return w.at(place) >= t })
}

// under applies the rules of a zone. It fails if there are values at a time that the zone never had.
func (w wallClock) under(zone *time.Location, lag float64) (c clockChanges, ok bool) {
	n := len(w.order)
	c.summer = make([]bool, n)
	now := time.Unix(int64(w.at(0))-cell.SecondsPerDay, 0).In(zone)
	for place := 0; place < n; {
		_, next := now.ZoneBounds()
		if !next.IsZero() && !next.After(now) {
			next = now.AddDate(0, 0, 1) // past the last listed change, ZoneBounds stops short at the end of a leap year
		}
		_, before := now.Zone()
		_, after := next.Zone()
		start := float64(next.Unix()+int64(min(before, after))) + lag // of the hour that is skipped or repeated
		if next.IsZero() {
			start = math.Inf(1)
		}
		from, to := max(place, w.from(start)), max(place, w.from(start+hour))
		for ; place < to; place++ {
			c.summer[place] = now.IsDST()
		}
		found := c.skipped + c.doubled
		switch after - before {
		case hour:
			if slices.ContainsFunc(w.order[from:to], w.hasValues) {
				return c, false
			}
			c.void = append(c.void, w.order[from:to]...)
			if from > 0 && to < n && w.at(to)-w.at(from-1) < hour+1.5*w.step {
				c.skipped++
			}
		case -hour:
			if w.splitHour(from, to, c.summer) {
				c.doubled++
			} else if from > 0 && from < to && to < n {
				c.single++
			}
		}
		if found == 0 {
			c.first = start
		}
		now = next
	}
	// With no hour ever repeated, the gap of spring would only move to autumn.
	return c, c.doubled > 0 || c.single == 0
}

// splitHour tells the second run through an hour from the first, and reports whether there are two.
func (w wallClock) splitHour(from, to int, summer []bool) bool {
	twice := func(place int) bool { return place > 0 && place < len(w.order) && w.at(place) == w.at(place-1) }
	if twice(from-1) || twice(to+1) {
		return false // times repeat for another reason
	}
	recorded := slices.SortedFunc(slices.Values(w.order[from:to]), func(a, b int) int { return w.ahead * (a - b) })
	var returns []int
	for i := 1; i < len(recorded); i++ {
		if w.times[recorded[i]] <= w.times[recorded[i-1]] {
			returns = append(returns, recorded[i])
		}
	}
	if float64(len(recorded)) < 1.5*hour/w.step {
		return false
	}
	for place := from; place < to; place++ {
		if len(returns) == 1 {
			summer[place] = w.ahead*(w.order[place]-returns[0]) < 0
		} else {
			summer[place] = !twice(place) // the file was sorted by its local times
		}
	}
	return returns != nil
}

func (w wallClock) hasValues(row int) bool {
	return slices.ContainsFunc(w.ValueColumns(), func(column int) bool {
		return !w.Marks.Missing(cell.Plain(w.Cell(row, column)))
	})
}
