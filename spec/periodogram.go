package spec

import (
	"math"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Spectrum is a spectral estimate at the Fourier frequencies 2πj/T, j = 1..⌊T/2⌋.
// That of [Welch] is at those of one segment.
//
// A band allows for the bias of smoothing and of leakage, since it comes from the same estimate of the
// series after a filter has levelled it. So it need not be centred on the estimate. It widens
// at a sharp peak, and where bursts, heavy tails or a transient make the variance itself uncertain.
type Spectrum struct {
	Frequencies []float64 // radians per observation
	Density     []float64
	Length      int     // T
	Taper       float64 // the proportion tapered

	// The rest is set by [Smooth] and the other estimators that have a band.
	Bandwidth    float64   `json:",omitempty"` // the half-width of what is averaged over, in radians
	Averaged     int       `json:",omitempty"` // the segments of [Welch], or the tapers of [Multitaper]
	Confidence   float64   `json:",omitempty"`
	Lower, Upper []float64 `json:",omitempty"` // the band, valid at each frequency on its own
}

// Periodogram returns the tapered periodogram of x, which needs at least 4
// values. It takes O(T log T) at every length. The ordinate at π is not doubled.
func Periodogram(x []float64, taper Taper) (Spectrum, error) {
	if err := Check(x, 4); err != nil {
		return Spectrum{}, err
	}
	return periodogram(x, taper)
}

func periodogram(x []float64, taper Taper) (Spectrum, error) {
	y, h2, err := taper.apply(x)
	if err != nil {
		return Spectrum{}, err
	}
	s := Spectrum{
		Frequencies: Frequencies(len(x)),
		Density:     make([]float64, len(x)/2),
		Length:      len(x),
		Taper:       taper.Proportion(),
	}
	for j, d := range fft.Real(y)[1:] {
		s.Density[j] = vec.Power(d) / (2 * math.Pi * h2)
	}
	return s, nil
}

// Frequencies returns the Fourier frequencies 2πj/T, j = 1..⌊T/2⌋, for T = length.
func Frequencies(length int) []float64 {
	lambda := make([]float64, max(length/2, 0))
	for j := range lambda {
		lambda[j] = 2 * math.Pi * float64(j+1) / float64(length)
	}
	return lambda
}
