package model

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Options are the settings of [Estimate].
type Options struct {
	Taper spec.Taper // least-squares fits ignore it, but the tests of a fit do not

	// Season is the number of values in a season, if the series may have one,
	// such as 12 for months. Tests of the residuals then look that far back.
	Season int
}

// Fit is a model fitted to a series. It is safe for concurrent use.
type Fit struct {
	data    []float64 // as given
	x       []float64 // what tests judge: the data, unless the model differences them or skips some
	missing []int     // the indices of x that rest on no observation
	taper   spec.Taper
	season  int

	model   Model // with its order settled
	chooser kind  // the automatic model that settled it, if one did
	process process

	mean          float64
	theta         []float64 // what shapes the spectrum
	parameters    int       // how many coefficients were estimated
	variance      float64   // of the innovations
	leastSquares  bool
	ownLikelihood bool // whether it was fitted in a way that no periodogram can repeat

	evidence []spec.Evidence // how an order or a threshold was chosen
	notes    []string
	advice   advice.List
}

// Estimate fits m to x, which needs at least 8 values and 4 more for each
// coefficient after the first. NaN marks a missing value if [Model.TakesMissing].
func Estimate(x []float64, m Model, opts Options) (*Fit, error) {
	if auto, ok := m.of.(autoARIMA); ok {
		m.of = auto.inSeason(opts.Season)
	}
	fit, err := checkAndEstimate(x, m.kind(), opts.Taper, nil)
	if err == nil {
		fit.season = cmp.Or(fit.season, opts.Season)
		fit.warnOfLeakage()
	}
	return fit, err
}

// One value in sparsest must be there. With fewer, next to nothing tells how neighbours relate.
const sparsest = 10

func checkAndEstimate(x []float64, m kind, taper spec.Taper, start []float64) (*Fit, error) {
	observed := x
	if (Model{m}).TakesMissing() {
		if observed = vec.Observed(x); len(observed) < min(8, len(x)) || len(observed)*sparsest < len(x) {
			return nil, spec.Refuse(spec.ErrTooShort, fmt.Sprintf("only %d of the %d values are not missing", len(observed), len(x)),
				advice.Say("choose another column or stretch, or use %v if the values come at a longer, even interval", advice.DropMissing.With()))
		}
	}
	if err := spec.Check(observed, 8); err != nil {
		return nil, err
	}
	if err := m.check(len(x)); err != nil {
		return nil, err
	}
	return estimate(slices.Clone(x), m, taper, start)
}

// estimate keeps x. A search begins at start if there is one.
func estimate(x []float64, m kind, taper spec.Taper, start []float64) (*Fit, error) {
	f := &Fit{model: Model{m}, data: x, x: x, taper: taper, mean: floats.Sum(x) / float64(len(x))}
	if err := m.estimate(f, start); err != nil {
		return nil, err
	}
	return f, nil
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
	return checkAndEstimate(x, f.model.kind(), f.taper, f.theta)
}

// Model returns what was fitted, with the order settled.
func (f *Fit) Model() Model { return f.model }

// Series returns a copy of the series that tests judge: the data, or for an
// [ARIMA] model their differences. It has no missing value. A nil fit has none.
func (f *Fit) Series() []float64 {
	if f == nil {
		return nil
	}
	return slices.Clone(f.x)
}

// Missing returns the indices of [Fit.Series] at which there was nothing to predict.
func (f *Fit) Missing() []int { return slices.Clone(f.missing) }

// Spectral reports whether a periodogram is enough to fit the model again, as a
// bootstrap in the frequency domain must. Exact likelihood needs whole series:
// its [Fit.Refitter] fits only a level, to the mean of this fit's periodogram.
func (f *Fit) Spectral() bool { return f.Linear() && !f.ownLikelihood }

// LeastSquares reports whether the fit is by least squares or likelihood in the
// time domain, and so owes nothing to the periodogram or the taper.
func (f *Fit) LeastSquares() bool { return f.leastSquares }

// OrderChosen reports whether the data chose the order. A test is then
// cautious, unless its replicates choose theirs too.
func (f *Fit) OrderChosen() bool { return f.chooser != nil }

// Taper returns the taper that the fit was given.
func (f *Fit) Taper() spec.Taper { return f.taper }

// Season returns the model's period, or else the season that the fit was given.
func (f *Fit) Season() int { return f.season }

// Variance returns σ², the variance of the innovations.
func (f *Fit) Variance() float64 { return f.variance }

// Warnings returns the reasons to doubt the fit, which are reasons to doubt its tests too.
func (f *Fit) Warnings() []string { return f.advice.Sentences() }

// Advice returns the same as values; see [spec.Result].
func (f *Fit) Advice() advice.List { return slices.Clone(f.advice) }

func (f *Fit) warn(w advice.Warning, cures ...advice.Cure) {
	f.advice = append(f.advice, w.Offer(cures...))
}

// Parameters returns the number of estimated coefficients, leaving out means,
// variances and thresholds. For a linear model it is what the Ljung-Box test takes off its degrees of freedom.
func (f *Fit) Parameters() int { return f.parameters }

// Absorbed returns the degrees of freedom that the fit takes from the
// autocorrelations of its residuals at the first lags. For a linear model whose
// memory dies out within them, that is [Fit.Parameters].
func (f *Fit) Absorbed(lags int) float64 {
	if p, ok := f.process.(interface{ absorbed(*Fit, int) float64 }); ok && lags > 0 {
		return p.absorbed(f, min(lags, len(f.x)))
	}
	return float64(f.parameters)
}

// Coefficients returns what shapes the spectrum: the AR and then the MA
// coefficients, or a family's parameters. A threshold model has none; see [Fit.Summary].
func (f *Fit) Coefficients() []float64 { return slices.Clone(f.theta) }

// Residuals returns the one-step prediction errors, which end where the series
// does. The first p values of an autoregressive part have none (for a threshold
// model, the greater of p and the delay), and earlier innovations count as 0.
func (f *Fit) Residuals() ([]float64, error) {
	if f == nil || f.process == nil {
		return nil, errNoFit()
	}
	return f.process.residuals(f)
}
