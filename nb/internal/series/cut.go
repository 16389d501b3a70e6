package series

import (
	"cmp"
	"fmt"
	"sort"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/spec"
)

// Between keeps the times from one to the other, both included.
func (d Data) Between(from, to float64) (Data, error) {
	n := len(d.Values)
	if n == 0 {
		return d, spec.Check(nil, 1)
	}
	// Times such as twelfths of a year are not exact in binary.
	slack := 1e-6 * (d.Line.At(n-1) - d.Line.At(0)) / float64(n)
	first := sort.Search(n, func(i int) bool { return d.Line.At(i) >= from-slack })
	end := sort.Search(n, func(i int) bool { return !(d.Line.At(i) <= to+slack) })
	if first < end {
		return d.slice(first, end).took(Step{Call: advice.Between.With(from, to)}), nil
	}
	cause := fmt.Sprintf("%s has no value between %g and %g", d.Name, from, to)
	if d.Line.HasDates() {
		return d, mistake(cause, "give dates, as in %v", d.Line.Keep(0, n-1))
	}
	return d, mistake(cause, "give the earlier time first, within %s", d.Span())
}

// BetweenDates keeps the times from the start of one date to the end of another.
func (d Data) BetweenDates(from, to string) (Data, error) {
	if len(d.Values) == 0 {
		return d, spec.Check(nil, 1)
	}
	first, end, err := d.Line.Within(from, to)
	if err != nil {
		return d, err
	}
	dates := cmp.Or(from, "the start") + " to " + cmp.Or(to, "the end")
	if first >= end {
		return d, mistake(fmt.Sprintf("%s has no value from %s", d.Name, dates), "give the earlier date first, within %s", d.Span())
	}
	return d.slice(first, end).took(Step{Call: advice.BetweenDates.With(from, to), Said: "kept from " + dates}), nil
}

// slice keeps the values from the index first up to end.
func (d Data) slice(first, end int) Data {
	filled := transform.GapsOfSlice(d.History.filled(), d.Values, first, end)
	if d.Made() != nil && filled == nil {
		d.Warnings = d.Warnings.Without(advice.MuchFilled)
	}
	d.Values, d.Line = d.Values[first:end], d.Line.Slice(first, end)
	return d.withFilled(filled)
}
