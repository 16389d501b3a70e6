// Package coupling estimates how two series move together: their correlation at
// each lag and their coherence at each frequency, after prewhitening.
package coupling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/skew"
	"github.com/specnb/specnb/spec/internal/zscore"
)

const (
	mostOrder      = 200 // reaches over a week of hours
	mostLinesOrder = 32
)

// Series is one with its steady cycles and its own correlation taken out.
type Series struct {
	Values []float64 // at mean 0 and variance 1, and 0 where there is none
	Seen   []float64 // 1 where there is a value, and otherwise 0
	Rest   []float64 // the standardized series less its cycles, with no filter; NaN where there is no value
	Lines  []float64 // the frequencies of the cycles
	Side   float64   // see [skew.OneSided]
	Filter burg.Filter

	z            []float64 // standardized, with its cycles
	spread, size float64   // the standard deviations of the series, and of what the filter leaves of z
}

// Whiten takes a series in which NaN marks a missing value. The filter is chosen by AIC.
func Whiten(x []float64, minLength int) (s Series, err error) {
	z, spread, err := zscore.Of(x, minLength)
	if err != nil {
		return s, err
	}
	most := burg.Present(z) / 4
	s.z = z
	z, lines := burg.WithoutLines(z, min(most, mostLinesOrder))
	for _, line := range lines {
		s.Lines = append(s.Lines, line.Frequency)
	}
	s.Rest, s.spread = z, spread
	return s.whitened(2), nil
}

// restrained returns the series after a filter of only the order that it clearly needs. AIC chooses a long one
// under bursts, and what two such filters do by chance would lower the coherence and blur the gain.
func (s Series) restrained() Series {
	bursts := max(Crowding(s.Values[1:], s.Values[:len(s.Values)-1]), 1)
	return s.whitened(bursts * math.Log(float64(len(s.Values))))
}

// whitened chooses the filter with that penalty for each coefficient.
func (s Series) whitened(penalty float64) Series {
	z := s.Rest
	s.Filter = burg.Fit(min(burg.Present(z)/4, mostOrder), penalty, z)
	s.Values, s.Seen = burg.Centered(s.Filter.Apply(z)), make([]float64, len(z))
	present := slices.DeleteFunc(slices.Clone(s.Values), math.IsNaN)
	size := floats.Norm(present, 2) / math.Sqrt(float64(len(present)))
	if !(size > 1e-6) { // the filter predicts every value, and leaves nothing to relate
		s.Filter, s.Values, present = nil, slices.Clone(z), slices.DeleteFunc(slices.Clone(z), math.IsNaN)
		size = floats.Norm(present, 2) / math.Sqrt(float64(len(present)))
	}
	for t, v := range s.Values {
		if s.Values[t] = 0; v == v {
			s.Values[t], s.Seen[t] = v/size, 1
		}
	}
	s.Side, s.size = skew.OneSided(present), size
	return s
}

// DrawnIn returns the series with its values held within so many standard deviations, and standardized again.
func (s Series) DrawnIn(limit float64) Series {
	s.Values = slices.Clone(s.Values)
	for t, v := range s.Values {
		s.Values[t] = min(max(v, -limit), limit)
	}
	count := floats.Sum(s.Seen)
	floats.AddScaled(s.Values, -floats.Sum(s.Values)/count, s.Seen)
	floats.Scale(math.Sqrt(count)/floats.Norm(s.Values, 2), s.Values)
	return s
}

// Noise returns the standard deviation of what the cycles and the filter leave, as a share of the series' own.
func (s Series) Noise() float64 {
	share := s.size
	for _, k := range s.Filter {
		share *= math.Sqrt(1 - k*k)
	}
	return share
}

// withLines returns the series after the same filter, with its cycles left in.
func (s Series) withLines() Series {
	s.Values = s.Filter.Apply(s.z)
	for t, v := range s.Values {
		if s.Values[t] = 0; v == v {
			s.Values[t] = v / s.size
		}
	}
	return s
}

// Cycles returns the frequencies of the steady cycles that both series had. One that
// cannot be told from a frequency of the window, such as a year's, is given that.
func Cycles(x, y Series, window Window) (shared []float64) {
	resolution, spacing := 2*math.Pi/float64(len(x.Values)), 2*math.Pi/float64(window.Padded)
	near := func(lines []float64, lambda, within float64) bool {
		return slices.ContainsFunc(lines, func(line float64) bool { return math.Abs(line-lambda) < within })
	}
	for _, lambda := range x.Lines {
		// A cycle that swells or fades is fitted by several lines side by side.
		if !near(y.Lines, lambda, resolution) || near(shared, lambda, 3*resolution) {
			continue
		}
		shared = append(shared, burg.Snap(lambda, spacing, len(x.Values)))
	}
	return shared
}

// Response is the factor by which whitening multiplied a wave of each frequency.
func (s Series) Response(frequencies []float64) []complex128 {
	response := s.Filter.Response(frequencies)
	for j := range response {
		response[j] /= complex(s.spread*s.size, 0)
	}
	return response
}
