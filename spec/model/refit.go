package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cosine"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// mostTableValues bounds the table of cosines to 1.6 GB.
const mostTableValues = 200_000_000

var errNotPositive = errors.New("its autocovariances are not positive definite")

// Refitter fits a model again to periodogram ordinates, as each replicate of a
// frequency-domain bootstrap must. Autoregressions take Yule-Walker on the
// autocovariances (2π/n)·Σ Iⱼ·cos(uλⱼ); other models take Whittle's likelihood,
// starting from the fit. It allocates nothing, and serves one goroutine.
type Refitter struct {
	model       Model
	frequencies []float64
	table       cosine.Table

	search         *search // nil for an autoregression
	start, inverse []float64

	cov, phi, density []float64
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
	if err := f.linear(); err != nil {
		return nil, err
	}
	if n <= f.Parameters() || n > len(f.x)/2 {
		return nil, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("%v cannot be fitted to %d ordinates of a series of %d values", f.model, n, len(f.x)),
			Cure:  fmt.Sprintf("use %d to %d", f.Parameters()+1, len(f.x)/2)}
	}
	r, err := f.newRefitter(n)
	if err == nil && r.search != nil {
		r.startAt(f.theta)
	}
	return r, err
}

func (f *Fit) newRefitter(n int) (*Refitter, error) {
	m := f.model
	r := &Refitter{model: m, frequencies: spec.Frequencies(len(f.x))[:n]}
	if m.family != nil {
		r.search = newSearch(newFamilyLikelihood(m.family, r.frequencies), len(f.theta), n)
		return r.Clone(), nil
	}
	order := max(m.p, m.q)
	if (order+1)*n > mostTableValues {
		return nil, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%v on %d values exceeds the limit of 400,000,000 for the order times the length", m, len(f.x)),
			Cure:  "use a lower order or a part of the series"}
	}
	r.table = cosine.NewTable(len(f.x), n, order)
	if m.method == whittle || m.method == given {
		r.search = newSearch(newARMALikelihood(m.p, m.q, n, r.table), len(f.theta), n)
	}
	return r.Clone(), nil
}

// Clone returns a refitter for another goroutine. It shares the tables.
func (r *Refitter) Clone() *Refitter {
	c, n := *r, len(r.frequencies)
	c.cov, c.phi, c.density = make([]float64, r.model.p+1), make([]float64, r.model.p), make([]float64, n)
	if r.search != nil {
		c.search = newSearch(r.search.clone(), len(r.search.theta), n)
	}
	return &c
}

// Cost is the rough number of arithmetic operations in one refit.
func (r *Refitter) Cost() float64 {
	n, k := float64(len(r.frequencies)), float64(r.model.size())
	switch {
	case r.search == nil:
		return n*(10+k) + k*k
	case r.model.family != nil:
		return n * 500 * (1 + 2*k)
	}
	return n * 10 * (10 + k)
}

// startAt sets where searches begin.
func (r *Refitter) startAt(theta []float64) {
	r.start = slices.Clone(theta)
	if r.model.method == given {
		r.inverse = make([]float64, len(theta)*len(theta)) // no step is ever taken
		return
	}
	// The ridge keeps the first step finite where AR and MA roots cancel.
	r.inverse, _ = inverseInformation(r.model, theta, r.frequencies, 1e-3)
}

// Refit fits the model to as many ordinates as the refitter was made for.
// None may be negative if [Refitter.Searches].
func (r *Refitter) Refit(ordinates []float64) (Refit, error) {
	if len(ordinates) != len(r.density) {
		return Refit{}, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("the refitter was made for %d ordinates and was given %d", len(r.density), len(ordinates))}
	}
	if r.search != nil {
		return r.maximize(ordinates, replicateTolerance)
	}
	r.table.Project(r.cov, ordinates)
	variance := poly.Levinson(r.phi, nil, r.cov) * 2 * math.Pi / float64(len(ordinates))
	if !(variance > 0) {
		return Refit{}, errNotPositive
	}
	floor := expandGain(r.density, r.table, r.cov, r.phi, poly.AR)
	vec.Invert(r.density, variance/(2*math.Pi), floor)
	return Refit{r.phi, r.density, variance}, nil
}

// Searches reports whether a refit maximises Whittle's likelihood by a search,
// as for every model but an autoregression.
func (r *Refitter) Searches() bool { return r.search != nil }

func (r *Refitter) maximize(ordinates []float64, tolerance float64) (Refit, error) {
	s := r.search
	if err := s.run(ordinates, r.start, r.inverse, tolerance); err != nil {
		return Refit{}, err
	}
	refit := Refit{Coefficients: s.theta, Density: r.density}
	switch ar, ma := s.theta[:r.model.p], s.theta[r.model.p:]; {
	case r.model.family != nil:
		refit.Variance = math.Exp(s.meanLog) // Kolmogorov's formula
	case r.model.method == given:
		refit.Coefficients, refit.Variance = nil, 1
	case poly.Stable(ar, poly.AR, rootRadius) && poly.Stable(ma, poly.MA, rootRadius):
		refit.Variance = 1
	case poly.Stabilize(ar, poly.AR, rootRadius) && poly.Stabilize(ma, poly.MA, rootRadius):
		s.lossAt(s.theta, ordinates)
		refit.Variance = 1
	default:
		return Refit{}, errNoConvergence
	}
	refit.Variance *= 2 * math.Pi * s.level
	floats.ScaleTo(r.density, s.level, s.shape)
	return refit, nil
}
