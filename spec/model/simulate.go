package model

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/specnb/specnb/spec"
)

const mostSimulated = 100_000_000

// generator turns innovations into a series of a process. It is safe for concurrent use.
type generator struct {
	// draws is how many innovations it takes. The last of them go with the values; those before are a run-in.
	draws int
	// drive may overwrite the innovations, and return a part of them.
	drive func(innovations []float64) ([]float64, error)
}

func (g generator) generate(innovation func() float64) ([]float64, error) {
	e := make([]float64, g.draws)
	for t := range e {
		e[t] = innovation()
	}
	return g.drive(e)
}

// Simulate returns n values of the fitted process, with normal innovations.
func (f *Fit) Simulate(rng *rand.Rand, n int) ([]float64, error) {
	if n < 1 || n > mostSimulated {
		return nil, &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf("a series of %d values cannot be simulated", n), Cure: "ask for 1 to 100,000,000"}
	}
	sigma := math.Sqrt(f.variance)
	return f.process.generator(f, n).generate(func() float64 { return sigma * rng.NormFloat64() })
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
	g := f.process.generator(f, len(f.data))
	return func(rng *rand.Rand) ([]float64, error) {
		return g.generate(func() float64 { return residuals[rng.IntN(len(residuals))] })
	}, nil
}
