package glr

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/model"
)

// Source is a way to find the null distribution. The zero value is each test's default.
type Source int

// The ways to find the null distribution.
const (
	Ordinates  Source = iota + 1 // exponential ordinates around the fitted spectrum, fitted again (§2.5)
	Series                       // series simulated from the fit, and fitted again: see [model.Replicator]
	ChiSquared                   // the limit of Theorems 1 and 2, which needs a bandwidth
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

// Bounds on [leakage]. Exponential ordinates hold the level while its sum over
// the ordinates is below slightLeakage. Above severeLeakage for each ordinate,
// the fit is too biased for series simulated from it to hold the level either.
const (
	slightLeakage = 0.1
	severeLeakage = 0.08
)

// leakage measures how far the untapered periodogram of the fitted process is,
// on average, from its spectrum: half the variance over frequency of their log
// ratio. That is about what each ordinate adds to the statistic.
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
	return stat.Variance(density, nil) / 2, nil
}

// leaks reports whether exponential ordinates would misrepresent the periodogram.
func (p problem) leaks() bool { return p.leakage*float64(interior(len(p.x))) > slightLeakage }

// doubts are the reasons not to trust the null distribution that was asked for.
func (p problem) doubts(opts Options) (doubts advice.List) {
	warn := func(holds bool, cause advice.Cause, text string, cures ...advice.Cure) {
		if holds {
			doubts = append(doubts, advice.Warn(cause, text).Offer(cures...))
		}
	}
	limit, spectral := opts.Source == ChiSquared, p.refitter != nil
	usual := advice.Try("Use the default null distribution.")
	var leastSquares []advice.Cure
	if spectral || !p.fit.LeastSquares() {
		leastSquares = append(leastSquares, advice.Try("Use ResidualGLR on an autoregression fitted by least squares."))
	}
	warn(spectral && p.leakage > severeLeakage || p.leakage > 2.5*severeLeakage, advice.Leakage, // residuals bear more
		"The fitted spectrum has a peak too sharp for a series of this length, so the test can reject too often.", leastSquares...)
	warn(spectral && opts.Source != Series && p.leaks(), advice.Strict,
		"The peaks of the fitted spectrum leak into the rest of the periodogram. This null distribution leaves that out, and can reject too often.", usual)
	warn((limit || p.residuals && opts.Source == Ordinates) && !p.explodes && p.fit.Parameters() > 1, advice.Lenient,
		"This null distribution does not allow for the fit, so the test rejects too seldom.", usual)
	warn(spectral && opts.Source == Ordinates && !p.fit.Spectral(), advice.Lenient,
		"Ordinates cannot repeat a fit by exact likelihood, so the test rejects too seldom.", usual)
	warn(limit && spectral && opts.Uncorrected, advice.Strict, "The χ² limit leaves out the bias of the uncorrected statistic.", usual)
	warn(limit && opts.LeastSquares && opts.Bandwidth*float64(len(p.x))/(2*math.Pi) < 15, advice.Strict,
		"The χ² limit rejects too often for least squares on so few ordinates.", usual)
	warn(p.explodes, advice.Unstable,
		"Series simulated from this fit mostly explode or cannot be fitted again, so the replicates are exponential ordinates. "+
			"They do not allow for the fit, and the test rejects too seldom.", advice.Stabilizing()...)
	return doubts
}
