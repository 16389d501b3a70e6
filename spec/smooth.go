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

	// Narrow holds the kernel of [Smooth] and [SmoothLombScargle] to about a fifth of
	// the frequency, so that it does not smear what lies close to 0.
	Narrow bool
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
	s, err := Periodogram(x, opts.Taper)
	if err != nil {
		return Spectrum{}, err
	}
	return s.smoothed(opts, func(float64) float64 { return opts.Taper.Inflation(len(x)) })
}

// smoothed averages raw ordinates. inflation gives γ for a half-width in ordinates.
func (s Spectrum) smoothed(opts SmoothOptions, inflation func(width float64) float64) (Spectrum, error) {
	spacing := s.Frequencies[0]
	if s.Bandwidth = opts.Bandwidth; s.Bandwidth == 0 {
		// The loss is Whittle's likelihood (Beltrão and Bloomfield 1987).
		whittle := func(v, f float64) float64 { return math.Log(f) + v/f }
		s.Bandwidth = spacing * smooth.CrossValidate(s.Density, 2.5, float64(len(s.Density))/4, whittle)
	} else if err := CheckBandwidth(s.Bandwidth, s.Length, 1); err != nil {
		return Spectrum{}, err
	}
	raw := s.Density
	n := len(raw)
	s.Density = make([]float64, n)
	freedom := make([]float64, n)
	// Stretches of one width, from the highest frequencies down.
	for width, to := s.Bandwidth/spacing, n; to > 0; width /= 1.1 {
		from := 0
		if opts.Narrow && width > 2 {
			from = min(int(5*width), to)
		}
		start, end := max(from-smooth.Reach(width), 0), min(to+smooth.Reach(width), n)
		means, gamma := smooth.Mean(raw[start:end], width), inflation(width)
		sums, squares := smooth.Totals(end-start, width)
		for j := from; j < to; j++ {
			i := j - start
			s.Density[j], freedom[j] = means[i], max(2, 2*sums[i]*sums[i]/(gamma*squares[i]))
		}
		to = from
	}
	return s.banded(opts.Confidence, freedom)
}

// banded adds the band that takes ν·f̂/f as χ² on ν = freedom[j] degrees of freedom.
func (s Spectrum) banded(confidence float64, freedom []float64) (Spectrum, error) {
	level, err := Confidence(confidence)
	if err != nil {
		return Spectrum{}, err
	}
	s.Confidence, s.Lower, s.Upper = level, make([]float64, len(s.Density)), make([]float64, len(s.Density))
	// Quantiles are dear, and ν hardly moves from one ordinate to the next, or comes back.
	var last float64
	var factors [2]float64
	known := map[float64][2]float64{}
	for j, f := range s.Density {
		if df := freedom[j]; math.Abs(df-last) > 1e-3*df {
			if _, ok := known[df]; !ok {
				chi := distuv.ChiSquared{K: df}
				known[df] = [2]float64{df / chi.Quantile((1+level)/2), df / chi.Quantile((1-level)/2)}
			}
			last, factors = df, known[df]
		}
		s.Lower[j], s.Upper[j] = f*factors[0], f*factors[1]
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
		return &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the bandwidth %g is not between 0 and π", bandwidth), Cure: cure}
	case bandwidth <= least*(1+1e-6):
		return &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the bandwidth %g holds too few ordinates of a series of %d values", bandwidth, length), Cure: cure}
	}
	return nil
}
