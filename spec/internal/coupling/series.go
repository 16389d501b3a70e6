// Package coupling estimates how two series move together: their correlation at
// each lag and their coherence at each frequency, after prewhitening.
package coupling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/skew"
)

const (
	mostOrder      = 200 // reaches over a week of hours
	mostLinesOrder = 32
)

// Series is one with its steady cycles and its own correlation taken out.
type Series struct {
	Values []float64 // at mean 0 and variance 1, and 0 where there is none
	Seen   []float64 // 1 where there is a value, and otherwise 0
	Lines  []float64 // the frequencies of the cycles
	Side   float64   // see [skew.OneSided]
	Filter burg.Filter

	scale float64 // of the values, in the units of the series, beside the filter
}

// Whiten takes a series in which NaN marks a missing value. The filter is chosen by AIC.
func Whiten(x []float64, minLength int) (s Series, err error) {
	z, spread, err := burg.Standardize(x, minLength)
	if err != nil {
		return s, err
	}
	most := burg.Present(z) / 4
	z, s.Lines = burg.WithoutLines(z, min(most, mostLinesOrder))
	s.Filter = burg.Fit(min(most, mostOrder), 2, z)
	s.Values, s.Seen = burg.Centered(s.Filter.Apply(z)), make([]float64, len(x))
	present := slices.DeleteFunc(slices.Clone(s.Values), math.IsNaN)
	size := floats.Norm(present, 2) / math.Sqrt(float64(len(present)))
	if !(size > 1e-6) { // the filter predicts every value, and leaves nothing to relate
		s.Filter, s.Values, present = nil, z, slices.DeleteFunc(slices.Clone(z), math.IsNaN)
		size = floats.Norm(present, 2) / math.Sqrt(float64(len(present)))
	}
	for t, v := range s.Values {
		if s.Values[t] = 0; v == v {
			s.Values[t], s.Seen[t] = v/size, 1
		}
	}
	s.Side, s.scale = skew.OneSided(present), spread*size
	return s, nil
}

// Response is the factor by which whitening multiplied a wave of each frequency.
func (s Series) Response(frequencies []float64) []complex128 {
	response := s.Filter.Response(frequencies)
	for j := range response {
		response[j] /= complex(s.scale, 0)
	}
	return response
}
