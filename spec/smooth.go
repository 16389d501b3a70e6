package spec

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/spec/internal/band"
	"github.com/specnb/specnb/spec/internal/smooth"
)

// SmoothOptions are the settings of [Smooth].
type SmoothOptions struct {
	Taper      Taper
	Bandwidth  float64 // half-width in radians; 0 chooses it by cross-validation
	Confidence float64 // of the band; 0 means 0.95

	// Narrow holds the kernel of [Smooth] and [SmoothLombScargle] to about a fifth of
	// the frequency, so that it does not smear what lies close to 0.
	Narrow bool
}

// Smooth averages the periodogram of x with an Epanechnikov kernel, cut off at
// 0 and π. It needs at least 8 values.
//
// The band starts from a χ² on ν = 2/(γ·Σw²) degrees of freedom (Brockwell and
// Davis 1991, §10.5). See [Spectrum] for what it adds.
func Smooth(x []float64, opts SmoothOptions) (Spectrum, error) {
	if err := Check(x, 8); err != nil {
		return Spectrum{}, err
	}
	s, err := Periodogram(x, opts.Taper)
	if err != nil {
		return Spectrum{}, err
	}
	if s, _, err = s.smoothed(opts, func(float64) float64 { return 1 }); err != nil {
		return Spectrum{}, err
	}
	return s.banded(x, s.byKernel(opts)), nil
}

// smoothed averages raw ordinates, and returns the degrees of freedom of each average.
// inflation gives γ for a half-width in ordinates.
func (s Spectrum) smoothed(opts SmoothOptions, inflation func(width float64) float64) (Spectrum, []float64, error) {
	level, err := Confidence(opts.Confidence)
	if err != nil {
		return Spectrum{}, nil, err
	}
	spacing := s.Frequencies[0]
	if s.Confidence, s.Bandwidth = level, opts.Bandwidth; s.Bandwidth == 0 {
		// The loss is Whittle's likelihood (Beltrão and Bloomfield 1987).
		whittle := func(v, f float64) float64 { return math.Log(f) + v/f }
		s.Bandwidth = spacing * smooth.CrossValidate(s.Density, 2.5, float64(len(s.Density))/4, whittle)
	} else if err := CheckBandwidth(s.Bandwidth, s.Length, 1); err != nil {
		return Spectrum{}, nil, err
	}
	var freedom []float64
	s.Density, freedom = average(s.Density, s.Bandwidth/spacing, opts.Narrow, inflation)
	return s, freedom, nil
}

// average has a half-width in ordinates, which may narrow towards the first.
func average(raw []float64, width float64, narrow bool, inflation func(float64) float64) (means, freedom []float64) {
	n := len(raw)
	means, freedom = make([]float64, n), make([]float64, n)
	// Stretches of one width, from the highest frequencies down.
	for to := n; to > 0; width /= 1.1 {
		from := 0
		if narrow && width > 2 {
			from = min(int(5*width), to)
		}
		start, end := max(from-smooth.Reach(width), 0), min(to+smooth.Reach(width), n)
		stretch, gamma := smooth.Mean(raw[start:end], width), inflation(width)
		sums, squares := smooth.Totals(end-start, width)
		for j := from; j < to; j++ {
			i := j - start
			means[j], freedom[j] = stretch[i], max(2, 2*sums[i]*sums[i]/(gamma*squares[i]))
		}
		to = from
	}
	return means, freedom
}

// byKernel is the estimator of s, for another complete series of its length.
func (s Spectrum) byKernel(opts SmoothOptions) band.Estimator {
	return func(x []float64) (density, freedom []float64) {
		raw, _ := periodogram(x, opts.Taper) // the taper has served for s
		gamma := opts.Taper.Inflation(len(x))
		return average(raw.Density, s.Bandwidth/s.Frequencies[0], opts.Narrow, func(float64) float64 { return gamma })
	}
}

// banded adds the band to an estimate from x.
func (s Spectrum) banded(x []float64, estimator band.Estimator) Spectrum {
	s.Lower, s.Upper = band.Around(s.Density, s.Frequencies, x, s.Confidence, estimator)
	return s
}

// CheckBandwidth returns an [*Error] unless a kernel of that half-width, in
// radians, is at most π wide and reaches at least the given number of
// neighbouring ordinates on each side, for a series of that length.
func CheckBandwidth(bandwidth float64, length, neighbours int) error {
	least := 2 * math.Pi * float64(neighbours) / float64(length)
	cure := fmt.Sprintf("give a bandwidth above %.3g and up to π, in radians, or set none", least*1.005)
	switch {
	case !(bandwidth > 0 && bandwidth <= math.Pi):
		return &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the bandwidth %g is not between 0 and π", bandwidth), Cure: cure}
	case bandwidth <= least*(1+1e-6):
		return &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the bandwidth %g holds too few ordinates of a series of %d values", bandwidth, length), Cure: cure}
	}
	return nil
}
