package timeline

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// maxFilled is the length beyond which Fill refuses to go.
const maxFilled = 10_000_000

// Mended is a series after Fill or Drop.
type Mended struct {
	Line    Line
	Values  []float64
	Made    []int // indices of the values that were interpolated
	Dropped int   // missing values that were left out
	Closed  int   // times with no value, between those that are left
	Uneven  bool  // the times were uneven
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
			m.Closed = int(min(kept.slots()-float64(kept.n), 1<<30))
		}
	}
	m.Line.closed = true
	return m, nil
}

// slots returns the number of times there would be if none were skipped.
func (l Line) slots() float64 {
	total := 1.0
	for i := 1; i < l.n; i++ {
		total += l.strides(i)
	}
	return total
}

// Fill interpolates linearly where values is NaN and where times are skipped.
// Uneven times are replaced by an even grid. Missing values at either end have
// nothing to lie between, and are left out.
func (l Line) Fill(values []float64) (Mended, error) {
	first := slices.IndexFunc(values, present)
	if first < 0 {
		return Mended{}, noValues()
	}
	end := len(values)
	for !present(values[end-1]) {
		end--
	}
	m := Mended{Dropped: len(values) - (end - first)}
	l, values = l.Slice(first, end), values[first:end]
	if err := l.Repeats(); err != nil {
		return m, err
	}
	place, n := func(i int) float64 { return float64(i) }, float64(l.n)
	m.Line = l
	switch {
	case l.ticks == nil || l.closed:
	case l.firstUneven() > 0:
		m.Uneven = true
		m.Line = Line{calendar: l.calendar, unit: l.unit, origin: l.tick(0), stride: l.stride, zone: l.zone}
		if l.calendar != numbers && l.calendar != seconds {
			m.Line.stride = math.Round(l.stride)
		}
		place = func(i int) float64 { return (l.tick(i) - l.tick(0)) / m.Line.stride }
		n = math.Floor(place(l.n-1)+1e-9) + 1
	default:
		if n = l.slots(); n <= maxFilled {
			var slots []float64
			m.Line.ticks, slots = l.withSkipped(int(n))
			place = func(i int) float64 { return slots[i] }
		}
	}
	if !(n <= maxFilled) {
		return m, spec.Refuse(spec.ErrLimit,
			fmt.Sprintf("filling the gaps at intervals of %s would make more values than the limit of ten million",
				l.Interval()),
			advice.Say("look for a mistyped time, or keep a shorter stretch with %v", l.Cutter()))
	}
	m.Line.n = int(n)
	m.Values, m.Made = interpolate(values, place, m.Line.n)
	return m, nil
}

// withSkipped returns all n ticks of an even line, and the position among them
// of each that it has.
func (l Line) withSkipped(n int) (ticks, slots []float64) {
	ticks, slots = append(make([]float64, 0, n), l.tick(0)), make([]float64, l.n)
	for i := 1; i < l.n; i++ {
		k := l.strides(i)
		for j := 1.0; j < k; j++ {
			ticks = append(ticks, l.tick(i-1)+(l.tick(i)-l.tick(i-1))*j/k)
		}
		ticks, slots[i] = append(ticks, l.tick(i)), slots[i-1]+k
	}
	return ticks, slots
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
