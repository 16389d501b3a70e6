package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
	"github.com/specnb/specnb/spec/internal/poly"
)

// Options are the settings of [Estimate].
type Options struct {
	Taper spec.Taper // least-squares fits ignore it, but the tests of a fit do not
}

// Fit is a model fitted to a series. It is safe for concurrent use.
type Fit struct {
	model Model // with its order settled
	x     []float64
	taper spec.Taper

	mean     float64
	theta    []float64 // the AR, then the MA coefficients; or a family's parameters
	variance float64   // of the innovations
	scale    float64   // the density over the shape

	regression *regression    // of a least-squares AR
	regimes    *[2]regression // of a TAR
	threshold  float64
	factor     *factorization // of a family

	criterion *spec.Evidence // how the order or the threshold was chosen
	notes     []string
	warnings  []string
}

// Estimate fits m to x, which needs at least 8 values and 4 more for each
// coefficient after the first.
func Estimate(x []float64, m Model, opts Options) (fit *Fit, err error) {
	if err := spec.Check(x, 8); err != nil {
		return nil, err
	}
	if m.family != nil {
		defer guard.Catch(&err, "the spectral family", familyCure)
	}
	if err := m.check(len(x)); err != nil {
		return nil, err
	}
	if m.auto {
		fit, err = choose(slices.Clone(x), m, opts.Taper)
	} else {
		fit, err = estimate(slices.Clone(x), m, opts.Taper, nil)
	}
	if err == nil {
		fit.warnOfLeakage()
	}
	return fit, err
}

// estimate keeps x. A search begins at start if there is one.
func estimate(x []float64, m Model, taper spec.Taper, start []float64) (*Fit, error) {
	f := &Fit{model: m, x: x, taper: taper, mean: floats.Sum(x) / float64(len(x))}
	var err error
	switch m.method {
	case yuleWalker:
		err = f.solveYuleWalker()
	case leastSquares:
		err = f.regress()
	case threshold:
		err = f.regressRegimes()
	default:
		err = f.maximizeWhittle(start)
	}
	if err != nil {
		return nil, err
	}
	if m.family == nil {
		f.scale = f.variance / (2 * math.Pi)
	}
	return f, nil
}

func (f *Fit) solveYuleWalker() error {
	cov, err := spec.Autocovariances(f.x, f.model.p, f.taper)
	if err != nil {
		return err
	}
	f.theta = make([]float64, f.model.p)
	f.variance = poly.Levinson(f.theta, nil, cov)
	if f.variance <= exactFit*cov[0] {
		return errExactFit(f.model)
	}
	return nil
}

// exactFit is the share of the variance below which what a model leaves
// unexplained is mostly rounding error.
const exactFit = 1e-13

func errExactFit(m Model) error {
	return &spec.Error{Kind: spec.ErrConstant, Cause: fmt.Sprintf("%v predicts the series without error, so there is no noise to test", m),
		Cure: "check that the series is data and not a formula, or remove its trend or cycle"}
}

// Again fits the same model, at the same order and with the same taper, to
// another series. A search starts from this fit. It is the step that a
// time-domain bootstrap repeats.
func (f *Fit) Again(x []float64) (*Fit, error) {
	if err := spec.Check(x, 8); err != nil {
		return nil, err
	}
	if err := f.model.check(len(x)); err != nil {
		return nil, err
	}
	return estimate(slices.Clone(x), f.model, f.taper, f.theta)
}

// Model returns what was fitted, with the order settled.
func (f *Fit) Model() Model { return f.model }

// Series returns a copy of the data. A nil fit has none.
func (f *Fit) Series() []float64 {
	if f == nil {
		return nil
	}
	return slices.Clone(f.x)
}

// LeastSquares reports whether the fit is by least squares in the time domain,
// and so owes nothing to the periodogram or the taper.
func (f *Fit) LeastSquares() bool { return f.regression != nil || f.regimes != nil }

// OrderChosen reports whether the data chose the order, which makes tests of the fit cautious.
func (f *Fit) OrderChosen() bool { return f.criterion != nil && f.regimes == nil }

// Taper returns the taper that the fit was given.
func (f *Fit) Taper() spec.Taper { return f.taper }

// Variance returns σ², the variance of the innovations.
func (f *Fit) Variance() float64 { return f.variance }

// Warnings returns the reasons to doubt the fit, which are reasons to doubt its tests too.
func (f *Fit) Warnings() []string { return slices.Clone(f.warnings) }

// Parameters returns the number of estimated coefficients, leaving out means,
// variances and thresholds. For a linear model it is what the Ljung-Box test takes off its degrees of freedom.
func (f *Fit) Parameters() int {
	if f.model.method == given {
		return 0
	}
	return f.model.size()
}

func (f *Fit) ar() []float64 { return f.theta[:f.model.p] }
func (f *Fit) ma() []float64 { return f.theta[f.model.p:] }
