package model

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

const (
	mostSimulated = 100_000_000
	// regressionBurnIn is the run-in of a regression that is nonlinear or explosive,
	// whose memory no root measures.
	regressionBurnIn = 200
)

// Residuals returns the one-step prediction errors, which end where the series
// does. The first p values of an autoregressive part have none (for a threshold
// model, the greater of p and the delay), and earlier innovations count as 0.
func (f *Fit) Residuals() ([]float64, error) {
	first := f.model.first()
	if f.LeastSquares() {
		residuals := make([]float64, len(f.x)-first)
		for t := first; t < len(f.x); t++ {
			residuals[t-first] = f.x[t] - f.predict(f.x, t)
		}
		return residuals, nil
	}
	centered, _ := spec.Center(f.x)
	if f.model.family != nil {
		padded := make([]float64, paddedLength(len(centered)))
		copy(padded, centered)
		residuals, err := f.filter(padded, true)
		if err != nil {
			return nil, err
		}
		return slices.Clip(residuals[:len(centered)]), nil
	}
	// The inverse of an ARMA filter is the filter with its two parts swapped.
	negated := floats.ScaleTo(make([]float64, len(f.theta)), -1, f.theta)
	poly.Filter(centered, nil, negated[:first])
	residuals := centered[first:]
	poly.Filter(residuals, negated[first:], nil)
	return residuals, nil
}

// predict is the expectation of x[t] under a least-squares fit.
func (f *Fit) predict(x []float64, t int) float64 {
	if f.regimes != nil {
		return f.regimes[f.regime(x, t)].predict(x, t)
	}
	return f.regression.predict(x, t)
}

// Simulate returns n values of the fitted process, with normal innovations.
func (f *Fit) Simulate(rng *rand.Rand, n int) ([]float64, error) {
	if n < 1 || n > mostSimulated {
		return nil, &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf("a series of %d values cannot be simulated", n), Cure: "ask for 1 to 100,000,000"}
	}
	sigma := math.Sqrt(f.variance)
	return f.generate(n, f.burnIn(), func() float64 { return sigma * rng.NormFloat64() })
}

// Resampler returns a function that draws series of the fitted length from the
// fitted process, with innovations resampled from the centred residuals. It is
// safe for concurrent use.
func (f *Fit) Resampler() (func(rng *rand.Rand) ([]float64, error), error) {
	residuals, err := f.Residuals()
	if err != nil {
		return nil, err
	}
	residuals, _ = spec.Center(residuals)
	burnIn := f.burnIn()
	return func(rng *rand.Rand) ([]float64, error) {
		return f.generate(len(f.x), burnIn, func() float64 { return residuals[rng.IntN(len(residuals))] })
	}, nil
}

func (f *Fit) burnIn() int {
	switch {
	case f.model.family != nil:
		return 0
	case f.regimes != nil || !poly.Stable(f.ar(), poly.AR, 1):
		return regressionBurnIn
	}
	return poly.BurnIn(f.ar(), f.ma())
}

func (f *Fit) generate(n, burnIn int, innovation func() float64) (x []float64, err error) {
	size := f.model.first() + burnIn + n
	if f.model.family != nil {
		size = paddedLength(n)
	}
	x = make([]float64, size)
	for t := range x {
		x[t] = innovation()
	}
	switch {
	case f.LeastSquares():
		for t := copy(x, f.x[:f.model.first()]); t < size; t++ {
			x[t] += f.predict(x, t)
		}
		if last := math.Abs(x[size-1] - f.mean); !(last < 1e9*math.Sqrt(f.variance)) {
			return nil, &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("a series simulated from the fitted %v explodes", f.model),
				Cure: "difference the series, or fit a simpler model"}
		}
		return x[size-n:], nil
	case f.model.family != nil:
		if x, err = f.filter(x, false); err != nil {
			return nil, err
		}
	default:
		poly.Filter(x, f.ar(), f.ma())
	}
	x = x[size-n:]
	floats.AddConst(f.mean, x)
	return x, nil
}
