package display

import (
	"encoding/json"
	"math"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"
)

// scale says how the values of an axis become ECharts' coordinates, and lets scale.js read them back.
// ECharts' own log axis zooms unevenly, and all its axes round to 20 decimals. So a log axis holds logarithms
// less Origin, from which bars rise, and any other holds multiples of Unit.
type scale struct {
	Kind   string   `json:"kind,omitempty"`
	Origin float64  `json:"origin,omitempty"`
	Unit   float64  `json:"unit"`
	Lo     float64  `json:"lo"` // the coordinates of its ends
	Hi     float64  `json:"hi"`
	Digits int      `json:"digits"` // significant ones, of a value that is read out
	Name   string   `json:"name,omitempty"`
	Names  []string `json:"names,omitempty"`

	Period   string `json:"period,omitempty"`
	Periods  []Tick `json:"periods,omitempty"`
	Unitless string `json:"unitless,omitempty"` // the label that goes with Periods

	axis *axis
}

// scale reads out so many digits beyond those that the whole range has in common.
func (a *axis) scale(digits int) scale {
	lo, hi := a.ends()
	size := max(-lo, hi)
	s := scale{axis: a, Unit: 1, Name: a.Label, Names: a.Names, Period: a.Period, Periods: a.Periods}
	s.Kind = map[Scale]string{Log: "log", Integer: "integer", Time: "time"}[a.Scale]
	s.Digits = digits + int(min(max(0, math.Round(math.Log10(size/(hi-lo)))), 13))
	if len(s.Periods) > 0 {
		s.Unitless = unitlessPeriod
	}
	if a.Scale == Log {
		s.Origin = math.Floor(a.lo)
	} else if size < 1e-6 || size >= 1e15 {
		s.Unit = math.Pow10(int(math.Floor(math.Log10(size))))
	}
	s.Lo, s.Hi = (a.lo-s.Origin)/s.Unit, (a.hi-s.Origin)/s.Unit
	return s
}

// at returns the coordinate of v. It is NaN for a gap, and moderate even for a value far outside.
func (s scale) at(v float64) float64 {
	if !s.axis.shows(v) {
		return math.NaN()
	}
	far := 1e4 * (s.Hi - s.Lo)
	return min(max((s.axis.forward(v)-s.Origin)/s.Unit, s.Lo-far), s.Hi+far)
}

// xAxis has no ticks yet, since they follow the width and the zoom.
func (s scale) xAxis() opts.XAxis {
	return opts.XAxis{
		Type: "value", Min: s.Lo, Max: s.Hi, NameLocation: "middle", SplitLine: &opts.SplitLine{Show: no},
		AxisLine:  &opts.AxisLine{OnZero: no, LineStyle: &opts.LineStyle{Color: Grey.css(0.8)}},
		AxisLabel: &opts.AxisLabel{HideOverlap: yes, ShowMinLabel: yes, ShowMaxLabel: yes},
	}
}

func (s scale) hiddenX() opts.XAxis {
	return opts.XAxis{Type: "value", Show: no, Min: s.Lo, Max: s.Hi, AxisPointer: &opts.AxisPointer{Show: no}}
}

func (s scale) yAxis() opts.YAxis {
	x := s.xAxis()
	x.AxisLine.Show = no
	return opts.YAxis{
		Type: x.Type, Min: x.Min, Max: x.Max, NameLocation: x.NameLocation,
		SplitLine: x.SplitLine, AxisLine: x.AxisLine, AxisLabel: x.AxisLabel,
	}
}

// column encodes the coordinates of values, with spare digits beyond those that are read out, and null for a gap.
// Many that are evenly spaced become one run of a first, a step and a length, which live.js expands.
func (s scale) column(values []float64, spare int) json.RawMessage {
	const shortestRun = 8
	out := []byte{'['}
	for i := 0; i < len(values); i++ {
		if i > 0 {
			out = append(out, ',')
		}
		at := s.at(values[i])
		switch n := s.evenRun(values[i:]); {
		case n >= shortestRun:
			i += n - 1
			step := (s.at(values[i]) - at) / float64(n-1)
			out = append(out, marshal(object{"first": at, "step": step, "length": n})...)
		case math.IsNaN(at):
			out = append(out, "null"...)
		case s.axis.Scale == Log: // the decimals of a logarithm are the digits of its value
			out = strconv.AppendFloat(out, at, 'f', s.Digits+1+spare/3, 64)
		case s.axis.Scale == Time: // to the millisecond
			out = strconv.AppendFloat(out, at, 'g', max(s.Digits+spare, 13), 64)
		case math.Abs(at) >= 1000 && math.Abs(at) < 1e7: // never round a whole part
			out = strconv.AppendFloat(out, at, 'g', max(s.Digits+spare, 1+int(math.Log10(math.Abs(at)))), 64)
		default:
			out = strconv.AppendFloat(out, at, 'g', s.Digits+spare, 64)
		}
	}
	return append(out, ']')
}

// evenRun returns how many of the first values have evenly spaced coordinates.
func (s scale) evenRun(values []float64) int {
	if len(values) < 2 {
		return len(values)
	}
	n, step := 2, s.at(values[1])-s.at(values[0])
	for n < len(values) && math.Abs(s.at(values[n])-s.at(values[n-1])-step) <= 1e-7*math.Abs(step) {
		n++
	}
	return n
}
