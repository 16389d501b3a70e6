package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// Limits on the number of coefficients. A Whittle fit costs their square in
// each step of its search.
const (
	mostAROrder      = 500
	mostWhittleOrder = 50
)

type method int

const (
	yuleWalker   method = iota // AR
	leastSquares               // AR with an intercept
	whittle                    // ARMA, or a family
	given                      // nothing to estimate but the level
	threshold                  // TAR
)

// Model is a class of models. The zero value is white noise.
type Model struct {
	method method
	p, q   int
	given  []float64 // the AR, then the MA coefficients of a given model
	family Family

	delay     int
	threshold *float64 // nil: estimate it

	auto      bool // p and q are the highest orders to try; p < 0 picks a default
	criterion Criterion
}

// AR is the autoregression of order p, fitted by Yule-Walker on tapered
// autocovariances. The fit is always causal. AR(0) is white noise.
func AR(p int) Model { return Model{p: p} }

// LeastSquaresAR is the autoregression of order p with an intercept, fitted by
// least squares with no taper. Unlike [AR] it can come out explosive.
func LeastSquaresAR(p int) Model { return Model{method: leastSquares, p: p} }

// MA is the moving average of order q: [ARMA](0, q).
func MA(q int) Model { return ARMA(0, q) }

// ARMA is the ARMA(p, q) model, fitted by Whittle's likelihood. The fit is
// causal and invertible. With q = 0 it is [AR].
func ARMA(p, q int) Model {
	if q == 0 {
		return AR(p)
	}
	return Model{method: whittle, p: p, q: q}
}

// GivenARMA is the ARMA model with these coefficients. Only its mean and
// innovation variance are estimated.
func GivenARMA(ar, ma []float64) Model {
	return Model{method: given, p: len(ar), q: len(ma), given: slices.Concat(ar, ma)}
}

// Custom is the model whose spectrum is a member of family, fitted by Whittle's likelihood.
func Custom(family Family) Model {
	if family == nil {
		family = fixedShape{}
	}
	return Model{method: whittle, family: family}
}

// GivenSpectrum is the model whose spectral density is a multiple of density,
// a function of the frequency in radians. Only that multiple is estimated.
func GivenSpectrum(density func(lambda float64) float64) Model {
	return Custom(fixedShape{density})
}

// TAR is the threshold autoregression with two regimes, each an autoregression
// of that order with an intercept. The lower regime holds where the value delay
// steps back is at most the threshold. All of it is fitted by least squares.
func TAR(order, delay int) Model { return Model{method: threshold, p: order, delay: delay} }

// TARAt is [TAR] with a known threshold.
func TARAt(order, delay int, at float64) Model {
	m := TAR(order, delay)
	m.threshold = &at
	return m
}

// Criterion is a rule for choosing an order: T·log σ² plus a penalty for each coefficient.
type Criterion int

// The criteria.
const (
	AIC Criterion = iota // a penalty of 2
	BIC                  // a penalty of log T
)

func (c Criterion) String() string {
	if c == BIC {
		return "BIC"
	}
	return "AIC"
}

// AutoAR is the [AR] model with the best criterion among the orders 0 to
// maxOrder. A negative maxOrder means 10·log₁₀ T, or as many as the series allows.
func AutoAR(criterion Criterion, maxOrder int) Model {
	return Model{auto: true, criterion: criterion, p: max(maxOrder, -1)}
}

// AutoARMA is the ARMA model with the best criterion among the orders 0 to
// maxOrder of each part, all fitted by Whittle's likelihood. A negative
// maxOrder means 3, or as many as the series allows.
func AutoARMA(criterion Criterion, maxOrder int) Model {
	return Model{method: whittle, auto: true, criterion: criterion, p: max(maxOrder, -1), q: max(maxOrder, 0)}
}

func (m Model) String() string {
	switch {
	case m.auto && m.method == whittle:
		return "ARMA chosen by " + m.criterion.String()
	case m.auto:
		return "AR chosen by " + m.criterion.String()
	case m.family != nil:
		return m.family.Name()
	case m.method == threshold:
		return fmt.Sprintf("TAR(%d, %d)", m.p, m.delay)
	}
	name := fmt.Sprintf("ARMA(%d, %d)", m.p, m.q)
	if m.q == 0 {
		name = fmt.Sprintf("AR(%d)", m.p)
	} else if m.p == 0 {
		name = fmt.Sprintf("MA(%d)", m.q)
	}
	if m.method == given {
		return "the given " + name
	}
	return name
}

// size is the number of coefficients, the mean and variance apart.
func (m Model) size() int {
	switch {
	case m.family != nil:
		return len(m.family.Start())
	case m.method == threshold:
		return 2 * m.p
	}
	return max(m.p, 0) + m.q
}

// mostCoefficients is how many coefficients a series of that length can bear.
// With four values for each, half the periodogram is left to judge the fit by.
func mostCoefficients(length int) int { return length/4 - 1 }

// check refuses a model that cannot be fitted to a series of that length.
func (m Model) check(length int) error {
	if shape, ok := m.family.(fixedShape); ok && shape.density == nil {
		return &spec.Error{Kind: spec.ErrArgument, Cause: "the model's spectrum is nil", Cure: "pass a family or a function"}
	}
	limit := mostAROrder
	if m.method == whittle || m.method == threshold {
		limit = mostWhittleOrder
	}
	switch size := m.size(); {
	case m.p < 0 && !m.auto || m.q < 0:
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v has a negative order", m), Cure: "use an order of 0 or more"}
	case m.p > limit || m.q > limit || size > limit:
		return &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%v exceeds the limit of %d coefficients for this kind of model", m, limit),
			Cure:  "use a lower order; a seasonal difference takes out a long season"}
	case size > mostCoefficients(length) && m.method != given || size >= length/2:
		return &spec.Error{Kind: spec.ErrTooShort,
			Cause: fmt.Sprintf("the order is too high for the length: %v has %d coefficients, and %d values bear at most %d", m, size, length, mostCoefficients(length)),
			Cure:  "use a lower order or a longer series"}
	case m.method == given && !(poly.Stable(m.given[:m.p], poly.AR, 1) && poly.Stable(m.given[m.p:], poly.MA, 1)):
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v is not causal and invertible", m),
			Cure: "give finite coefficients whose polynomials have every root outside the unit circle"}
	case m.method == threshold && (m.delay < 1 || m.delay > length/4):
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the delay %d does not suit a series of %d values", m.delay, length),
			Cure: fmt.Sprintf("use a delay from 1 to %d", length/4)}
	case m.threshold != nil && (math.IsNaN(*m.threshold) || math.IsInf(*m.threshold, 0)):
		return &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("the threshold is %v", *m.threshold), Cure: "give a value within the range of the series, or none"}
	}
	return nil
}
