package spec

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// WelchOptions are the settings of [Welch].
type WelchOptions struct {
	Window     int     // values in each segment; 0 is the greatest power of 2 up to both T/4 and 32·√T
	Confidence float64 // of the band; 0 means 0.95
}

// Welch averages the periodograms of segments of x that overlap by half, each
// under a Hann window (Welch 1967). It needs at least 16 values. The mean of
// the whole series is removed, and values after the last whole segment go unused.
//
// The band starts from a χ² on 2K/(1 + 2ρ²·(K−1)/K) degrees of freedom for K segments, where
// ρ = 1/6 is the overlap of two windows, and on half as many at π. See [Spectrum]
// for what it adds.
func Welch(x []float64, opts WelchOptions) (Spectrum, error) {
	if err := Check(x, 16); err != nil {
		return Spectrum{}, err
	}
	length := opts.Window
	if length == 0 {
		length = 1 << (bits.Len(uint(min(len(x)/4, int(32*math.Sqrt(float64(len(x))))))) - 1)
	}
	if length < 4 || length > len(x) {
		return Spectrum{}, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("a series of %d values has no use for segments of %d", len(x), length),
			Cure: fmt.Sprintf("give a segment from 4 to %d values, or 0 for the default", len(x))}
	}
	level, err := Confidence(opts.Confidence)
	if err != nil {
		return Spectrum{}, err
	}
	window := vec.Hann(length)
	hop, h2 := length-length/2, floats.Dot(window, window)
	s := Spectrum{
		Frequencies: Frequencies(length), Length: len(x), Confidence: level,
		Taper: 1, Bandwidth: 4 * math.Pi / float64(length), Averaged: (len(x)-length)/hop + 1,
	}
	k, transform, segment := float64(s.Averaged), fft.Repeated(length), make([]float64, length)
	overlap := floats.Dot(window[hop:], window[:length-hop]) / h2
	freedom := slices.Repeat([]float64{2 * k / (1 + 2*overlap*overlap*(k-1)/k)}, length/2)
	// The last ordinate is its own mirror image about π or, at an odd length, is correlated with that neighbour.
	freedom[length/2-1] /= [...]float64{2, 1 + 4.0/9}[length%2]
	estimator := func(x []float64) ([]float64, []float64) {
		x, _ = Center(x)
		density := make([]float64, length/2)
		for i := range s.Averaged {
			for j, z := range transform(floats.MulTo(segment, window, x[i*hop:][:length]))[1:] {
				density[j] += vec.Power(z) / (2 * math.Pi * h2 * k)
			}
		}
		return density, freedom
	}
	s.Density, _ = estimator(x)
	return s.banded(x, estimator), nil
}
