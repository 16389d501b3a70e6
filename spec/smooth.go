package spec

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/smooth"
)

// SmoothOptions are the settings of [Smooth].
type SmoothOptions struct {
	Taper      Taper
	Bandwidth  float64 // half-width in radians; 0 chooses it by cross-validation
	Confidence float64 // of the band; 0 means 0.95
}

// Smooth averages the periodogram of x with an Epanechnikov kernel, cut off at
// 0 and π. It needs at least 8 values.
//
// The band takes ν·f̂/f as χ² on ν = 2/(γ·Σw²) degrees of freedom (Brockwell and
// Davis 1991, §10.5). It allows for the variance of the estimate and not for
// its bias, so it lies too low at a peak that is narrower than the kernel.
func Smooth(x []float64, opts SmoothOptions) (Spectrum, error) {
	if err := Check(x, 8); err != nil {
		return Spectrum{}, err
	}
	level, err := Confidence(opts.Confidence)
	if err != nil {
		return Spectrum{}, err
	}
	s, err := Periodogram(x, opts.Taper)
	if err != nil {
		return Spectrum{}, err
	}
	spacing := s.Frequencies[0]
	s.Bandwidth, s.Confidence = opts.Bandwidth, level
	if s.Bandwidth == 0 {
		s.Bandwidth = spacing * crossValidate(s.Density)
	} else if err := CheckBandwidth(s.Bandwidth, len(x), 1); err != nil {
		return Spectrum{}, err
	}
	width := s.Bandwidth / spacing
	s.Density = smooth.Mean(s.Density, width)
	s.Lower, s.Upper = make([]float64, len(s.Density)), make([]float64, len(s.Density))
	sums, squares := smooth.Totals(len(s.Density), width)
	inflation := opts.Taper.Inflation(len(x))
	var last, lower, upper float64
	for j, f := range s.Density {
		// Quantiles are dear, and ν hardly moves from one ordinate to the next.
		if df := max(2, 2*sums[j]*sums[j]/(inflation*squares[j])); math.Abs(df-last) > 1e-3*df {
			chi := distuv.ChiSquared{K: df}
			last, lower, upper = df, df/chi.Quantile((1+level)/2), df/chi.Quantile((1-level)/2)
		}
		s.Lower[j], s.Upper[j] = f*lower, f*upper
	}
	return s, nil
}

// CheckBandwidth returns an [*Error] unless a kernel of that half-width, in
// radians, is at most π wide and reaches at least the given number of
// neighbouring ordinates on each side, for a series of that length.
func CheckBandwidth(bandwidth float64, length, neighbours int) error {
	least := 2 * math.Pi * float64(neighbours) / float64(length)
	cure := fmt.Sprintf("give a bandwidth above %.3g and up to π, in radians, or set none", least*1.005)
	switch {
	case !(bandwidth > 0 && bandwidth <= math.Pi):
		return &Error{ErrArgument, fmt.Sprintf("the bandwidth %g is not between 0 and π", bandwidth), cure}
	case bandwidth <= least*(1+1e-6):
		return &Error{ErrArgument, fmt.Sprintf("the bandwidth %g holds too few ordinates of a series of %d values", bandwidth, length), cure}
	}
	return nil
}

// crossValidate returns the half-width, in ordinates, under which each ordinate
// is best predicted by its neighbours in Whittle's likelihood (Beltrão and
// Bloomfield 1987). The search starts at √n/2, since a taper correlates
// neighbours and so flatters narrower kernels.
func crossValidate(ordinates []float64) float64 {
	n := float64(len(ordinates))
	return smooth.CrossValidate(ordinates, max(2.5, math.Sqrt(n)/2), n/4, func(v, f float64) float64 { return math.Log(f) + v/f })
}
