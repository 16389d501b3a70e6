package timeline

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Fill refuses to make more than maxFilled values, or than mostFilled for each time that it is given.
const (
	maxFilled  = 10_000_000
	mostFilled = 100
)

// Mended is a series after Fill or Drop.
type Mended struct {
	Line    Line
	Values  []float64
	Made    []int // indices of the values that were interpolated
	Dropped int   // missing values that were left out
	Closed  int   // times with no value, between those that are left
	Uneven  bool  // the times were uneven

	// Where the grid would be mostly outages, their times are not counted as Closed. Fill makes Bridging
	// values to stand for them, which are among those Made. Drop joins so many recordings.
	Bridging, Joined int
}

func present(x float64) bool { return !math.IsNaN(x) }

func noValues() error {
	return &spec.Error{Kind: spec.ErrTooShort, Cause: "the series has no values that are not missing", Cure: "choose another column or stretch"}
}

// Drop leaves out the times at which values is NaN, and declares the rest
// consecutive. They keep their labels.
func (l Line) Drop(values []float64) (Mended, error) {
	var m Mended
	ticks := make([]float64, 0, l.n)
	m.Values = make([]float64, 0, l.n)
	for i, x := range values {
		if present(x) {
			ticks, m.Values = append(ticks, l.tick(i)), append(m.Values, x)
		}
	}
	if len(ticks) == 0 {
		return m, noValues()
	}
	m.Dropped = l.n - len(ticks)
	switch m.Line = l; {
	case m.Dropped == 0:
	case l.calendar == days && l.perUnit == 0:
		m.Line = fromDays(ticks) // with no weekends left, these are business days
	default:
		m.Line = counted(l.calendar, ticks)
		m.Line.unit, m.Line.perUnit = l.unit, l.perUnit
	}
	m.Line.repeatCure, m.Line.zone = l.repeatCure, l.zone
	if kept := m.Line; kept.ticks != nil && !kept.closed && kept.Repeats() == nil {
		if m.Uneven = kept.firstUneven() > 0; !m.Uneven {
			m.Closed, m.Joined = kept.skipped()
		}
	}
	m.Line = m.Line.madeOf(l)
	m.Line.closed, m.Line.shorter = true, false
	return m, nil
}

// skipped counts the times that an even line skips. If its grid would be mostly outages, it
// counts those within the stretches alone, and the recordings too.
func (l Line) skipped() (times, recordings int) {
	stretches := l.sparse()
	if stretches == nil {
		return int(min(l.slots()-float64(l.n), 1<<30)), 0
	}
	for _, s := range stretches {
		times += int(min(l.Slice(s.First, s.End).slots()-float64(s.End-s.First), 1<<30))
	}
	return times, len(l.Recordings())
}

// slots returns the number of times there would be if none were skipped.
func (l Line) slots() float64 {
	total := 1.0
	for i := 1; i < l.n; i++ {
		total += l.strides(i)
	}
	return total
}

// trimmed leaves out the missing values at either end.
func (l Line) trimmed(values []float64) (Line, []float64) {
	first, end := max(slices.IndexFunc(values, present), 0), len(values)
	for end > first && !present(values[end-1]) {
		end--
	}
	return l.Slice(first, end), values[first:end]
}

// Fillable refuses outages that [Line.Fill] would make shorter, since nothing can be interpolated across them.
func (l Line) Fillable(values []float64) error {
	if l, _ = l.trimmed(values); l.sparse() == nil {
		return nil
	}
	return cmp.Or(l.errStrays(), l.errOutages())
}

// Fill interpolates linearly where values is NaN and where times are skipped.
// Uneven times are replaced by an even grid. Missing values at either end have
// nothing to lie between, and are left out.
//
// A grid that would be mostly outages is refused if stray times make it so. Between
// recordings they are made shorter: the times in their middle are left out, and the rest count as consecutive.
func (l Line) Fill(values []float64) (Mended, error) {
	m := Mended{Dropped: len(values)}
	if l, values = l.trimmed(values); l.n == 0 {
		return Mended{}, noValues()
	}
	m.Dropped -= l.n
	if l.sparse() != nil {
		if err := l.errStrays(); err != nil {
			return m, err
		}
	}
	if err := l.Repeats(); err != nil {
		return m, err
	}
	place, n := func(i int) float64 { return float64(i) }, float64(l.n)
	limit := min(maxFilled, mostFilled*n)
	m.Line = l
	switch {
	case l.ticks == nil || l.closed:
		limit = n
	case l.firstUneven() > 0:
		if l.sparse() != nil {
			return m, l.Regularity()
		}
		m.Uneven = true
		m.Line = Line{calendar: l.calendar, unit: l.unit, origin: l.tick(0), stride: l.stride, zone: l.zone}
		if l.calendar != numbers && l.calendar != seconds {
			m.Line.stride = math.Round(l.stride)
		}
		place = func(i int) float64 { return (l.tick(i) - l.tick(0)) / m.Line.stride }
		n = math.Floor(place(l.n-1)+1e-9) + 1
	default:
		slots := l.Positions()
		if n = slots[l.n-1] + 1; n <= limit {
			m.Line.ticks, m.Line.shorter = l.withSkipped(slots), l.sparse() != nil
			// Recordings need not share a grid.
			m.Line.closed = len(l.Recordings()) > 1 && l.firstOffGrid() > 0 || m.Line.shorter
			place = func(i int) float64 { return slots[i] }
			if within, recordings := l.skipped(); recordings > 0 {
				m.Bridging = int(n) - l.n - within
			}
		}
	}
	if !(n <= limit) {
		return m, spec.Refuse(spec.ErrLimit,
			fmt.Sprintf("an even grid at intervals of %s would have %.3g times for %s, and the limits are "+
				"%d for each value and ten million in all", l.Interval(), n, words.Counted(l.n, "value"), mostFilled),
			advice.Say("take means over a longer interval with %v, or keep a denser stretch with %v",
				advice.Average, l.Cutter()))
	}
	m.Line = m.Line.madeOf(l)
	m.Line.n = int(n)
	m.Values, m.Made = interpolate(values, place, m.Line.n)
	return m, nil
}

// withSkipped returns all the ticks of an even line on which its own have those slots. Of an
// outage that was made shorter, they are those nearest to either side.
func (l Line) withSkipped(slots []float64) []float64 {
	ticks := append(make([]float64, 0, int(slots[l.n-1])+1), l.tick(0))
	for i := 1; i < l.n; i++ {
		k, from, to := slots[i]-slots[i-1], l.tick(i-1), l.tick(i)
		for j := 1.0; j < k; j++ {
			switch {
			case k == l.strides(i) && math.Abs(to-from-k*l.stride) <= 2*tolerance*l.stride:
				ticks = append(ticks, from+(to-from)*j/k)
			case 2*j < k:
				ticks = append(ticks, from+j*l.stride)
			default:
				ticks = append(ticks, to-(k-j)*l.stride)
			}
		}
		ticks = append(ticks, to)
	}
	return ticks
}

// interpolate evaluates at 0, 1, ... n-1 the broken line through the values
// that are present, of which value i lies at place(i). It also lists the
// results that are not one of those values.
func interpolate(values []float64, place func(int) float64, n int) (even []float64, made []int) {
	const slack = 1e-9
	even = make([]float64, n)
	left, right := 0, 0
	for slot := range even {
		at := float64(slot)
		for i := right + 1; place(right) < at-slack && i < len(values); i++ {
			if present(values[i]) {
				left, right = right, i
			}
		}
		if place(right) <= at+slack {
			even[slot] = values[right]
			continue
		}
		share := (at - place(left)) / (place(right) - place(left))
		even[slot] = (1-share)*values[left] + share*values[right]
		made = append(made, slot)
	}
	return even, made
}
