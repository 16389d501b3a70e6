package display

import (
	"math"
	"slices"

	"github.com/specnb/specnb/display/internal/ticks"
)

// axis is an Axis with its range settled: lo < hi, both finite, and both
// logarithms on a log scale.
type axis struct {
	Axis
	lo, hi float64
}

func newAxis(a Axis) axis {
	a.Label, a.Period = clip(a.Label), clip(a.Period)
	unfit := func(t Tick) bool { return !(t.At > 0 && t.At <= math.MaxFloat64) }
	a.Periods = slices.DeleteFunc(slices.Clone(a.Periods), unfit)
	for i, t := range a.Periods {
		a.Periods[i].Label = clip(t.Label)
	}
	if len(a.Names) > 0 {
		names := make([]string, len(a.Names))
		for i, name := range a.Names {
			names[i] = clip(name)
		}
		a.Names, a.Scale = names, Integer
	}
	return axis{Axis: a, lo: math.Inf(1), hi: math.Inf(-1)}
}

// shows reports whether v has a place on the axis's scale.
func (a *axis) shows(v float64) bool {
	return math.Abs(v) <= math.MaxFloat64 && (v > 0 || a.Scale != Log)
}

func (a *axis) forward(v float64) float64 {
	if a.Scale == Log {
		return math.Log10(v)
	}
	return v
}

// include widens the range to hold the values.
func (a *axis) include(values ...float64) {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if a.shows(v) {
			lo, hi = min(lo, v), max(hi, v)
		}
	}
	if lo <= hi {
		a.lo, a.hi = min(a.lo, a.forward(lo)), max(a.hi, a.forward(hi))
	}
}

// settle fixes the range once all values are included, with a margin of the
// given share of it at both ends. An end that is exactly zero gets no margin
// if floor is set, so that bars stand on the axis.
func (a *axis) settle(margin float64, floor bool) {
	if n := len(a.Names); n > 0 {
		a.lo, a.hi, margin = -0.5, float64(n)-0.5, 0
	}
	if a.lo > a.hi {
		a.lo, a.hi = 0, 1
	}
	pad := margin*a.hi - margin*a.lo
	if !floor || a.lo != 0 || a.Scale == Log {
		a.lo -= pad
	}
	a.hi += pad
	if a.Min < a.Max {
		if a.shows(a.Min) {
			a.lo = a.forward(a.Min)
		}
		if a.shows(a.Max) {
			a.hi = a.forward(a.Max)
		}
	}
	if size := max(math.Abs(a.lo), math.Abs(a.hi)); !math.IsInf(size, 0) && a.hi-a.lo <= max(1e-13*size, 1e-300) {
		pad = 1
		if a.Scale == Linear && size > 1e-290 || size > 1e12 {
			pad = size / 10
		}
		a.lo, a.hi = a.hi-pad, a.hi+pad
	}
	limit := math.MaxFloat64
	if a.Scale == Log {
		limit = 307
	}
	a.lo, a.hi = min(max(a.lo, -limit), 0.999*limit), max(min(a.hi, limit), -0.999*limit)
}

// unit maps the range to [0, 1]. It is NaN for a value that the scale cannot
// show, and moderate even for a value far outside.
func (a *axis) unit(v float64) float64 {
	if !a.shows(v) {
		return math.NaN()
	}
	return min(max((a.forward(v)/2-a.lo/2)/(a.hi/2-a.lo/2), -1e6), 1e6)
}

// ends returns the range as values.
func (a *axis) ends() (lo, hi float64) {
	if a.Scale == Log {
		return math.Pow(10, a.lo), math.Pow(10, a.hi)
	}
	return a.lo, a.hi
}

// ticks returns ticks about spacing apart on an axis of the given length.
func (a *axis) ticks(length, spacing float64) []ticks.Tick {
	lo, hi := a.ends()
	n := max(2, length/spacing)
	switch {
	case len(a.Names) > 0:
		var out []ticks.Tick
		stride := int(math.Ceil(min((hi-lo)/(2.6*n), float64(len(a.Names)))))
		for i := 0; i < len(a.Names); i += max(stride, 1) {
			if v := float64(i); v >= lo && v <= hi {
				out = append(out, ticks.Tick{Value: v, Label: a.Names[i]})
			}
		}
		return out
	case a.Scale == Log:
		return ticks.Log(lo, hi, n)
	case a.Scale == Integer:
		return ticks.Integer(lo, hi, n)
	case a.Scale == Time:
		return ticks.Time(lo, hi, max(2, 0.8*n))
	}
	return ticks.Linear(lo, hi, n)
}

// unitlessPeriod labels a period axis whose ticks carry their own units.
const unitlessPeriod = "period"

// periodTicks returns the ticks of the period axis, and its label.
func (a *axis) periodTicks(length float64) ([]ticks.Tick, string) {
	lo, hi := a.ends()
	if a.Scale != Log {
		lo = max(lo, hi/100)
	}
	var named []ticks.Tick
	for _, t := range a.Periods {
		crowds := func(other ticks.Tick) bool { return math.Abs(a.unit(other.Value)-a.unit(t.At)) < 76/length }
		if t.At/lo > 1-1e-9 && t.At/hi < 1+1e-9 && !slices.ContainsFunc(named, crowds) {
			named = append(named, ticks.Tick{Value: t.At, Label: t.Label})
		}
	}
	if len(named) >= 3 {
		return named, unitlessPeriod
	}
	return ticks.Period(lo, hi, a.unit, 40/length), a.Period
}
