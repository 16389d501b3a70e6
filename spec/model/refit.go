package model

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// Refitter fits a model again to periodogram ordinates, as each replicate of a
// frequency-domain bootstrap must. Autoregressions take Yule-Walker on the
// autocovariances (2π/n)·Σ Iⱼ·cos(uλⱼ); other models take Whittle's likelihood,
// starting from the fit. It allocates nothing, and serves one goroutine.
type Refitter struct {
	solver solver
	n      int
}

// solver is a kind's way to fit ordinates.
type solver interface {
	refit(ordinates []float64) (Refit, error)
	clone() solver // shares the tables, and has scratch space of its own
	cost() float64
}

// Refit is a model fitted to ordinates. Its slices last until the next refit.
type Refit struct {
	Coefficients []float64 // the estimated [Fit.Parameters]
	Density      []float64 // at each ordinate
	Variance     float64   // of the innovations
}

// Refitter prepares to fit the ordinates at the first n Fourier frequencies of
// the fitted series.
func (f *Fit) Refitter(n int) (*Refitter, error) {
	l, err := f.linear()
	if err != nil {
		return nil, err
	}
	if n <= f.Parameters() || n > len(f.x)/2 {
		return nil, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("%v cannot be fitted to %d ordinates of a series of %d values", f.model, n, len(f.x)),
			Cure:  fmt.Sprintf("use %d to %d", f.Parameters()+1, len(f.x)/2)}
	}
	s, err := l.solver(f, n)
	if err != nil {
		return nil, err
	}
	return &Refitter{s, n}, nil
}

// Clone returns a refitter for another goroutine. It shares the tables.
func (r *Refitter) Clone() *Refitter { return &Refitter{r.solver.clone(), r.n} }

// Cost is the rough number of arithmetic operations in one refit.
func (r *Refitter) Cost() float64 { return r.solver.cost() }

// Refit fits the model to as many ordinates as the refitter was made for.
// None may be negative if [Refitter.Searches].
func (r *Refitter) Refit(ordinates []float64) (Refit, error) {
	if len(ordinates) != r.n {
		return Refit{}, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("the refitter was made for %d ordinates and was given %d", r.n, len(ordinates))}
	}
	return r.solver.refit(ordinates)
}

// Searches reports whether a refit maximises Whittle's likelihood by a search,
// as for every model but an autoregression.
func (r *Refitter) Searches() bool {
	_, closedForm := r.solver.(*levinson)
	return !closedForm
}

// leveler fits the level of a known shape by Whittle's likelihood.
type leveler struct{ shape, density []float64 }

func (l leveler) clone() solver { return leveler{l.shape, make([]float64, len(l.shape))} }
func (l leveler) cost() float64 { return 10 * float64(len(l.shape)) }

func (l leveler) refit(ordinates []float64) (Refit, error) {
	var level float64
	for j, v := range ordinates {
		level += v / l.shape[j]
	}
	if level /= float64(len(ordinates)); !usable(level) {
		return Refit{}, errNoConvergence
	}
	return Refit{Density: floats.ScaleTo(l.density, level, l.shape), Variance: 2 * math.Pi * level}, nil
}
