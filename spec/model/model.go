package model

import (
	"fmt"

	"github.com/specnb/specnb/spec"
)

// Limits on the number of coefficients. A Whittle fit costs their square in
// each step of its search.
const (
	mostAROrder      = 500
	mostWhittleOrder = 50
)

// Model is a class of models. The zero value is white noise.
type Model struct{ of kind }

// kind is one sort of model, with its orders. Each has a file of its own.
type kind interface {
	fmt.Stringer

	// check refuses a model that cannot be fitted to a series of that length.
	check(length int) error

	// estimate completes a fit that holds only its sample. A search begins at start if there is one.
	estimate(f *Fit, start []float64) error
}

// process is a model whose parameters are settled: what estimate leaves in a
// fit. If it has a spectrum in closed form it is also [linear].
type process interface {
	// residuals returns the one-step prediction errors, which end where the series does.
	residuals(f *Fit) ([]float64, error)

	// generator prepares to simulate n values.
	generator(f *Fit, n int) generator

	// describe completes a summary with the method, the coefficients and the criteria.
	describe(f *Fit, s *Summary)
}

func (m Model) kind() kind {
	if m.of == nil {
		return yuleWalker{}
	}
	return m.of
}

func (m Model) String() string { return m.kind().String() }

// mostCoefficients is how many coefficients a series of that length can bear.
// With four values for each, half the periodogram is left to judge the fit by.
func mostCoefficients(length int) int { return length/4 - 1 }

// checkOrders refuses orders that are negative, or that add up to more than the
// limit of the kind or than the most that a series of that length bears.
func checkOrders(m kind, p, q, limit, most, length int) error {
	switch size := p + q; {
	case p < 0 || q < 0:
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v has a negative order", m), Cure: "use an order of 0 or more"}
	case p > limit || q > limit || size > limit:
		return &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%v exceeds the limit of %d coefficients for this kind of model", m, limit),
			Cure:  "use a lower order; a seasonal difference takes out a long season"}
	case size > most:
		return &spec.Error{Kind: spec.ErrTooShort,
			Cause: fmt.Sprintf("the order is too high for the length: %v has %d coefficients, and %d values bear at most %d", m, size, length, most),
			Cure:  "use a lower order or a longer series"}
	}
	return nil
}

// TakesMissing reports whether the model can be fitted to a series with missing values.
func (m Model) TakesMissing() bool {
	_, ok := m.of.(interface{ takesMissing() })
	return ok
}
