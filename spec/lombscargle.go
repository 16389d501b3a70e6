package spec

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/band"
	"github.com/specnb/specnb/spec/internal/nufft"
	"github.com/specnb/specnb/spec/internal/smooth"
	"github.com/specnb/specnb/spec/internal/vec"
)

// LombScargle returns the least-squares spectrum of x at the given times, which
// are in sampling intervals and may be uneven. A value that is NaN is missing,
// and at least 4 must be left. It takes O(T log T).
//
// At each frequency a sinusoid and a mean are fitted together (Zechmeister and
// Kürster 2009). The ordinate is the sum of squares that the sinusoid explains,
// over 4π, or over 2π where the times cannot tell its sine from its cosine. So on
// complete, even data it is the [Periodogram] with [NoTaper].
//
// T is the span of the times plus 1. Where they are so sparse that there would be
// more than 4 frequencies for each value and 131,072 in all, the highest are left off.
func LombScargle(times, x []float64) (Spectrum, error) {
	s, _, err := leastSquares(times, x, 4)
	return s, err
}

// SmoothLombScargle is [Smooth] for the spectrum of [LombScargle], and takes no
// taper. Gaps and uneven times move some of the power of the peaks into the troughs.
// Where the times are whole numbers and fill a quarter of their span, the band allows for
// that, as [Spectrum] says. Otherwise it is a band for the mean of the least-squares
// spectrum, and allows only for the correlation that the times put between ordinates.
func SmoothLombScargle(times, x []float64, opts SmoothOptions) (Spectrum, error) {
	s, correlations, err := leastSquares(times, x, 8)
	if err != nil {
		return Spectrum{}, err
	}
	s, freedom, err := s.smoothed(opts, func(width float64) float64 {
		gamma := 1.0
		for k := 1; k < len(correlations) && float64(k) < 2*width; k++ {
			gamma += 2 * correlations[k] * smooth.Overlap(k, width)
		}
		return gamma
	})
	if err != nil {
		return Spectrum{}, err
	}
	if grid := gridded(times, x, s.Length); grid != nil && len(s.Density) == s.Length/2 {
		opts.Taper = NoTaper
		return s.banded(grid, s.byKernel(opts)), nil
	}
	s.Lower, s.Upper = band.ChiSquared(s.Density, freedom, s.Confidence)
	return s, nil
}

// gridded returns a value for each whole step of the times, with NaN where there is none.
// It returns nil if a time is off that grid or repeated, or if the grid would be mostly empty.
func gridded(times, x []float64, length int) []float64 {
	const sparsest, offGrid = 4, 1e-6 // steps for each value; a share of a step
	times, x, _ = observed(times, x, 0)
	if length > sparsest*len(x) {
		return nil
	}
	grid, first := slices.Repeat([]float64{math.NaN()}, length), slices.Min(times)
	for i, t := range times {
		step := math.Round(t - first)
		if math.Abs(t-first-step) > offGrid || !math.IsNaN(grid[int(step)]) {
			return nil
		}
		grid[int(step)] = x[i]
	}
	return grid
}

// leastSquares also returns the correlation, in white noise, of ordinates that lie k apart.
func leastSquares(times, x []float64, minLength int) (s Spectrum, correlations []float64, err error) {
	if times, x, err = observed(times, x, minLength); err != nil {
		return Spectrum{}, nil, err
	}
	length := math.Round(slices.Max(times)-slices.Min(times)) + 1
	if !(length >= float64(minLength) && length < 1<<53) {
		return Spectrum{}, nil, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the times span %g sampling intervals, and the limits are %d and 2⁵³", length-1, minLength-1),
			Cure: "give the times in units of their usual distance, and check the first and the last"}
	}
	count := min(int(length)/2, max(4*len(x), 1<<17))
	step, n := 2*math.Pi/length, float64(len(x))
	s = Spectrum{Frequencies: make([]float64, count), Density: make([]float64, count), Length: int(length)}

	// The normal equations need the transform of the times alone, at λ and at 2λ.
	transform := nufft.New(times, step, 2*count+1, 1e-12).Repeated()
	x, _ = Center(x)
	sums := slices.Clone(transform(x)[:count+1])
	window := transform(slices.Repeat([]float64{1 / n}, len(x)))
	correlations = make([]float64, count+1)
	for j := 1; j <= count; j++ {
		s.Frequencies[j-1] = 2 * math.Pi * float64(j) / length
		s.Density[j-1] = explained(sums[j], window[j], window[2*j]) / (2 * math.Pi * n)
		correlations[j] = vec.Power(window[j])
	}
	if slices.Max(s.Density) == 0 {
		return Spectrum{}, nil, &Error{Kind: ErrLimit, Cause: fmt.Sprintf("%d values are too few to show any frequency over a span of %g sampling intervals", len(x), length-1),
			Cure: "check the first and the last time, or keep a denser stretch"}
	}
	return s, correlations, nil
}

// explained returns n times the sum of squares that a sinusoid explains, for each
// of its degrees of freedom. y is Σx·e for centred x and e = exp(−iλt), and once
// and twice are the means of e and of e².
func explained(y, once, twice complex128) float64 {
	// The covariance matrix of cosine and sine has the eigenvalues (trace ± size)/2.
	trace, skew := 1-vec.Power(once), twice-once*once
	size := math.Sqrt(vec.Power(skew))
	along := real(y*y)*real(skew) + imag(y*y)*imag(skew)
	const vanishing = 1e-9
	switch {
	case trace < vanishing:
		return 0 // the sinusoid is constant at these times
	case trace-size < vanishing:
		return vec.Power(y) / trace
	}
	return max(0, (trace*vec.Power(y)-along)/((trace-size)*(trace+size)))
}

// observed returns the values that are not missing, with their times moved to start near 0.
func observed(times, x []float64, minLength int) (at, values []float64, err error) {
	if len(times) != len(x) {
		return nil, nil, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("there are %d times and %d values", len(times), len(x)), Cure: "give one time for each value"}
	}
	at, values = make([]float64, 0, len(x)), make([]float64, 0, len(x))
	for i, t := range times {
		if t-t != 0 || math.IsInf(x[i], 0) {
			return nil, nil, &Error{Kind: ErrNotFinite, Cause: fmt.Sprintf("at index %d the time is %v and the value is %v", i, t, x[i]), Cure: "correct them or cut them out"}
		}
		if !math.IsNaN(x[i]) {
			at, values = append(at, t), append(values, x[i])
		}
	}
	if err := Check(values, minLength); err != nil {
		return nil, nil, err
	}
	floats.AddConst(-math.Floor(slices.Min(at)), at) // a whole number comes off with no rounding
	return at, values, nil
}
