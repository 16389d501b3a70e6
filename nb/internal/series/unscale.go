package series

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
)

// Unscaled returns the function that takes a level of the series, about its value i, to the user's own scale or as
// near to it as the steps allow. Logarithms are undone, a trend is put back as it stands there, and a season or cycles
// by their mean. The level of differences is no level of the data, so the way back ends at them.
func (d Data) Unscaled(i int) (func(level float64) float64, error) {
	_, later := d.History.parts()
	_, later = later.split(func(s Step) bool { return History{s}.Has(advice.Diff, advice.SeasonalDiff) })
	var ways []func(float64) float64
	time := d.Line.Slice(i, i+1)
	for _, taken := range slices.Backward(later) {
		switch s := taken.back; {
		case s == nil:
		case s.undo == nil:
			slots, err := s.replaced.Places(time, 1)
			if err != nil {
				return nil, err
			}
			time = s.line.Rows(slots)
		case s.line.Len() == 0: // it treats every time alike
			ways = append(ways, func(level float64) float64 {
				value := []float64{level}
				s.undo(value, nil, nil)
				return value[0]
			})
		default:
			slots, err := s.line.Slots()
			if taken.Call.Method == advice.Detrend {
				slots, err = s.line.Places(time, 1)
			}
			if err != nil {
				return nil, err
			}
			parts := make([]float64, len(slots))
			s.undo(parts, slots, nil)
			part := stat.Mean(slices.DeleteFunc(parts, math.IsNaN), nil)
			ways = append(ways, func(level float64) float64 { return level + part })
		}
	}
	return func(level float64) float64 {
		for _, back := range ways {
			level = back(level)
		}
		return level
	}, nil
}
