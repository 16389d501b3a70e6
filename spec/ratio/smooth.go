package ratio

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/band"
	"github.com/specnb/specnb/spec/internal/smooth"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// logVariance is the variance of the logarithm of an exponential variable.
	logVariance = math.Pi * math.Pi / 6
	// faintest is the share of the mean ordinate that stands in for smaller ones, whose logarithm is rounding error.
	faintest = 1e-20
)

// LogSmooth estimates the spectrum by smoothing the logarithm of the
// periodogram, which spreads a peak less than [spec.Smooth] does (§5):
//
//	f̂ₖ = exp Σⱼ [wⱼ·log Iₖ₊ⱼ − log Γ(1 + wⱼ)]
//
// The weights w are Epanechnikov's, reflected at 0 and π, and sum to 1. The Γ
// term makes the estimate unbiased where the spectrum is flat. The paper's b is
// a Bandwidth of π·b. The series needs 8 values.
//
// The band is not the paper's: see [spec.Spectrum].
func LogSmooth(x []float64, opts spec.SmoothOptions) (spec.Spectrum, error) {
	if err := spec.Check(x, 8); err != nil {
		return spec.Spectrum{}, err
	}
	level, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return spec.Spectrum{}, err
	}
	s, err := spec.Periodogram(x, opts.Taper)
	if err != nil {
		return spec.Spectrum{}, err
	}
	smooth, err := smoothLog(s.Density, len(x), opts.Bandwidth)
	if err != nil {
		return spec.Spectrum{}, err
	}
	s.Density, s.Bandwidth, s.Confidence = smooth.density, smooth.bandwidth, level
	inflation := opts.Taper.Inflation(len(x))
	s.Lower, s.Upper = band.Around(s.Density, s.Frequencies, x, level, func(x []float64) (density, freedom []float64) {
		raw, _ := spec.Periodogram(x, opts.Taper) // it varies, and its length and the bandwidth served before
		again, _ := smoothLog(raw.Density, len(x), s.Bandwidth)
		for _, squares := range again.squares {
			// The logarithm of a χ² on ν degrees of freedom has a variance near 2/(ν − 1).
			freedom = append(freedom, 1+2/(logVariance*inflation*squares))
		}
		return again.density, freedom
	})
	return s, nil
}

// smoothed is the estimate of [LogSmooth] at each ordinate.
type smoothed struct {
	density   []float64
	squares   []float64 // Σw²
	bandwidth float64
}

// smoothLog smooths the ordinates of a series of that length. A bandwidth of 0 is chosen by cross-validation.
func smoothLog(ordinates []float64, length int, bandwidth float64) (smoothed, error) {
	n, spacing := len(ordinates), 2*math.Pi/float64(length)
	mean := floats.Sum(ordinates) / float64(n)
	logs := vec.Map(ordinates, func(v float64) float64 { return math.Log(max(v/mean, faintest)) })
	if bandwidth == 0 {
		squares := func(v, mean float64) float64 { return (v - mean) * (v - mean) }
		bandwidth = spacing * smooth.CrossValidate(logs, 2, float64(n)/2, squares)
	} else if err := spec.CheckBandwidth(bandwidth, length, 1); err != nil {
		return smoothed{}, err
	}
	width := bandwidth / spacing
	reach := smooth.Reach(width)

	// Frequency 0 has no ordinate once the mean is removed, so it gets no weight.
	unfolded, present := make([]float64, n+2*reach), make([]float64, n+2*reach)
	for i := range unfolded {
		if j := fold(i+1-reach, length); j > 0 {
			unfolded[i], present[i] = logs[j-1], 1
		}
	}
	sums, totals := smooth.Sums(unfolded, width)[reach:], smooth.Sums(present, width)[reach:]

	s := smoothed{density: make([]float64, n), squares: make([]float64, n), bandwidth: bandwidth}
	// The weights change only near the ends. Under a wide kernel they change so
	// slowly that a few dozen evaluations there give the estimate to 0.1%.
	stride := max(1, reach/32)
	var correction, squares float64
	for i := range n {
		j := i + 1
		if nearEnd := j <= reach || j+reach > n; nearEnd && i%stride == 0 || j == reach+1 {
			correction, squares = weightSums(j, length, width)
		}
		s.density[i], s.squares[i] = mean*math.Exp(sums[i]/totals[i]-correction), squares
	}
	return s, nil
}

// fold maps the index of any Fourier frequency to its mirror image in [0, π].
func fold(j, length int) int {
	j = max(j, -j) % length
	return min(j, length-j)
}

// weightSums returns Σ log Γ(1 + w) and Σ w² over the ordinates in the window
// around the jth. One that the window also meets by reflection has both weights.
func weightSums(j, length int, width float64) (logGamma, squares float64) {
	reach := smooth.Reach(width)
	first := max(1, j-reach)
	weights := make([]float64, min(length/2, j+reach)-first+1)
	for d := -reach; d <= reach; d++ {
		if k := fold(j+d, length); k >= first {
			weights[k-first] += smooth.Weight(d, width)
		}
	}
	floats.Scale(1/floats.Sum(weights), weights)
	for _, w := range weights {
		logGamma += logGammaOfOnePlus(w)
	}
	return logGamma, floats.Dot(weights, weights)
}

// logGammaOfOnePlus returns log Γ(1 + w). The many small weights of a wide kernel
// take its series, −γ·w + Σ ζ(k)·(−w)ᵏ/k, which is then off by under 10⁻¹².
func logGammaOfOnePlus(w float64) float64 {
	const euler, zeta2, zeta3, zeta4, zeta5 = 0.5772156649015329, 1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337
	if w < 0.01 {
		return w * (-euler + w*(zeta2/2+w*(-zeta3/3+w*(zeta4/4-w*(zeta5/5)))))
	}
	exact, _ := math.Lgamma(1 + w)
	return exact
}
