package glr

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/fft"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Null is a way to find the null distribution. The zero value is each test's default.
type Null int

// The ways to find the null distribution.
const (
	Ordinates  Null = iota + 1 // exponential ordinates around the fitted spectrum, fitted again (§2.5)
	Series                     // series simulated from the fit with resampled residuals, fitted again
	ChiSquared                 // the limit of Theorems 1 and 2, which needs a bandwidth
)

// limit is the null distribution of Theorems 1 and 2: D_K·T is χ² on D_K·μₙ
// degrees of freedom, with μₙ = (π/h)·(K(0) − ∫K²/2).
func limit(bandwidth float64) spec.Distribution {
	const (
		centre = 3.0/4 - 3.0/10                   // K(0) − ∫K²/2
		spread = 3.0/5 - 1269.0/2560 + 167.0/1540 // ∫(K − K∗K/2)²
		dk     = centre / spread
	)
	return spec.ChiSquared(dk*centre*math.Pi/bandwidth, 1/dk)
}

// mostLeakage is the [leakage] up to which exponential ordinates hold the level.
const mostLeakage = 0.05

// leakage measures how far the untapered periodogram of the fitted process is,
// on average, from its spectrum: half the sum over the ordinates of the squared,
// centred log ratio. That is about what it adds to the statistic.
func leakage(fit *model.Fit, length int) (float64, error) {
	size := fft.FastLength(2 * length)
	density, err := fit.Density(spec.Frequencies(size))
	if err != nil {
		return 0, err
	}
	normalize(density)
	coefficients := make([]complex128, size/2+1)
	coefficients[0] = complex(density[0], 0) // a family need have no value at 0
	for k, f := range density {
		coefficients[k+1] = complex(f, 0)
	}
	// The expected periodogram is the transform of the autocovariances under a triangle.
	covariances := fft.InverseReal(coefficients, size)
	for u := range covariances {
		covariances[u] *= max(0, 1-float64(min(u, size-u))/float64(length))
	}
	for k, expected := range fft.Real(covariances)[1:] {
		density[k] = math.Log(max(real(expected), leastShare) / density[k])
	}
	return float64(interior(length)) / 2 * stat.Variance(density, nil), nil
}

// doubts are the reasons not to trust the null distribution that was asked for.
func (p problem) doubts(opts Options) []string {
	if opts.Null != Series && p.leaks {
		return []string{"The fitted spectrum is so uneven that its peaks leak into the rest of the periodogram. This null distribution leaves that out, and can reject too often. Use the default, or SimulateSeries."}
	}
	return nil
}
