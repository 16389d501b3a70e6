package glr

import (
	"context"
	"errors"
	"fmt"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// minLength is the shortest series that the tests take.
const minLength = 16

// Options are the settings of the tests.
type Options struct {
	resample.Options

	// Bandwidth is the half-width of the Epanechnikov kernel, in radians. With 0
	// the statistic is the largest standardised one over a grid of bandwidths.
	Bandwidth float64

	// Source is where the null distribution comes from.
	Source Source

	// LeastSquares smooths the log periodogram by least squares in place of the
	// likelihood, for the statistic (n/2)·log(RSS₀/RSS₁) of §2.2. It has less power.
	LeastSquares bool

	// Uncorrected smooths the periodogram itself and not its ratio to the model,
	// for T_LK of §2.3. It changes nothing where the null spectrum is flat.
	Uncorrected bool
}

// Spectrum tests whether the spectrum belongs to the fitted model (§3.1):
//
//	T_LK,bc = Σ [rₖ − rₖ/ρ(λₖ) − log ρ(λₖ)]
//
// where r is the periodogram over the model's density, and ρ is the local
// likelihood fit to r. The model is first fitted again to those ordinates, as
// it is in each replicate. The series needs 16 values.
//
// The null distribution is from [Ordinates] by default. Where the fitted
// spectrum is so uneven that its peaks leak into the rest of the periodogram,
// those would reject too often, and the default is [Series]. So it is if the
// options are Robust or have Gaps, if the data chose the order, or unless
// the fit is [model.Fit.Spectral].
func Spectrum(ctx context.Context, fit *model.Fit, opts Options) (spec.Result, error) {
	p, err := spectrumProblem(fit, opts)
	if err != nil {
		return spec.Result{}, err
	}
	return p.test(ctx, opts)
}

func spectrumProblem(fit *model.Fit, opts Options) (problem, error) {
	x := fit.Series()
	if err := spec.Check(x, minLength); err != nil {
		return problem{}, err
	}
	n := interior(len(x))
	refitter, err := fit.Refitter(n)
	if err != nil {
		return problem{}, err
	}
	density, err := fit.Density(spec.Frequencies(len(x))[:n])
	if err != nil {
		return problem{}, err
	}
	p := problem{x: x, fit: fit, refitter: refitter, density: density, name: fit.Model().String(), symbol: "T_LK,bc", null: Ordinates}
	if fit.Spectral() {
		if p.leakage, err = leakage(fit, len(x)); err != nil {
			return problem{}, err
		}
	}
	p.method, p.hypothesis = "Generalised likelihood ratio test", fmt.Sprintf("the spectrum has the shape of %v", fit.Model())
	if p.leaks() || fit.OrderChosen() || !fit.Spectral() {
		p.null = Series
	}
	if opts.Uncorrected {
		p.symbol = "T_LK"
	}
	return p, nil
}

// Residuals tests whether the residuals of a fit are white noise (§3.2). Its
// statistic T_R is that of [Spectrum] for the residuals and a flat density, so
// it takes threshold models too. The null distribution is from [Series] by
// default, since no other allows for the fit; where those explode it is from
// [Ordinates], with a warning. The series needs 16 values.
func Residuals(ctx context.Context, fit *model.Fit, opts Options) (spec.Result, error) {
	p, err := residualProblem(fit)
	if err != nil {
		return spec.Result{}, err
	}
	r, err := p.test(ctx, opts)
	if errors.Is(err, spec.ErrNoConvergence) && opts.Source == 0 && !opts.Robust {
		// A threshold fit can be explosive in a range that the data never reach.
		p.explodes, opts.Source = true, Ordinates
		return p.test(ctx, opts)
	}
	return r, err
}

func residualProblem(fit *model.Fit) (problem, error) {
	x := fit.Series()
	if err := spec.Check(x, minLength); err != nil {
		return problem{}, err
	}
	residuals, err := fit.Residuals()
	if err != nil {
		return problem{}, err
	}
	p := problem{x: residuals, fit: fit, residuals: true, name: "white noise", symbol: "T_R", null: Series}
	p.method, p.hypothesis = "Generalised likelihood ratio test of residuals", fmt.Sprintf("the residuals of %v are white noise", fit.Model())
	// Leakage reaches the residuals only through a fit that rests on the periodogram.
	if fit.Parameters() > 0 && !fit.LeastSquares() {
		p.leakage, err = leakage(fit, len(x))
	}
	return p, err
}

// Probe sets up the test that suits a fit, for [model.Fit.Run] to judge beside
// others: [Spectrum] if it is linear and otherwise [Residuals], each at its defaults.
func Probe(fit *model.Fit) (model.Probe, error) {
	opts := Options{Source: Series}
	p, err := spectrumProblem(fit, opts)
	if fit != nil && !fit.Linear() {
		p, err = residualProblem(fit)
	}
	if err != nil {
		return model.Probe{}, err
	}
	o, err := p.observe(opts)
	if err != nil {
		return model.Probe{}, err
	}
	return o.probe(), nil
}

// WhiteNoise tests whether x, of at least 16 values, has a flat spectrum. Its
// statistic is that of [Spectrum]. The null distribution is from [Ordinates] by
// default, which is exact for normal noise, and from [Series] if the options are
// Robust or have Gaps.
func WhiteNoise(ctx context.Context, x []float64, opts Options) (spec.Result, error) {
	if err := spec.Check(x, minLength); err != nil {
		return spec.Result{}, err
	}
	fit, err := model.Estimate(x, model.AR(0), model.Options{})
	if err != nil {
		return spec.Result{}, err
	}
	p := problem{x: x, fit: fit, name: "white noise", symbol: "T_LK", null: Ordinates}
	p.method, p.hypothesis = "Generalised likelihood ratio test", "the series is white noise"
	return p.test(ctx, opts)
}

// interior is the number of Fourier frequencies strictly between 0 and π.
func interior(length int) int { return (length - 1) / 2 }

// periodogram writes the untapered interior ordinates of x to dst, up to a factor.
// A mean changes none of them, but one far from 0 would cost digits.
func periodogram(dst, x []float64, transform func([]float64) []complex128) error {
	var inside, all float64
	for k, d := range transform(x)[1:] {
		power := vec.Power(d) / float64(len(x))
		if all += power; k < len(dst) {
			dst[k], inside = power, all
		}
	}
	if !(inside > leastShare*all) {
		return &spec.Error{Kind: spec.ErrConstant, Cause: "the series does nothing but alternate, and the test leaves that frequency out",
			Cure: "check that the series is data and not a formula"}
	}
	return nil
}
