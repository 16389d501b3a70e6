package model

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// linear is a process whose spectrum has a closed form.
type linear interface {
	// names are those of the coefficients.
	names() []string

	// density writes the fitted spectral density at each frequency to dst.
	density(f *Fit, dst, frequencies []float64) error

	// scorer is [Fit.Scorer].
	scorer(frequencies []float64) func(rows [][]float64, theta []float64)

	// solver prepares to fit the ordinates at the first n Fourier frequencies.
	solver(f *Fit, n int) (solver, error)
}

// Linear reports whether the model has a spectrum in closed form, which
// [Fit.Density], [Fit.Score] and [Fit.Refitter] need. A threshold model has none.
func (f *Fit) Linear() bool {
	_, ok := f.process.(linear)
	return ok
}

func (f *Fit) linear() (linear, error) {
	if l, ok := f.process.(linear); ok {
		return l, nil
	}
	return nil, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v is not linear, so it has no spectrum in closed form", f.model),
		Cure: "test its residuals instead, with ResidualGLR or LjungBox"}
}

// Names returns the name of each of the [Fit.Coefficients].
func (f *Fit) Names() []string {
	if l, ok := f.process.(linear); ok {
		return l.names()
	}
	return []string{}
}

// numbered returns the names prefix1 to prefixN.
func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprintf("%s%d", prefix, i+1)
	}
	return names
}

// Density returns the fitted spectral density at each frequency, in radians
// from 0 to π. A threshold model has none.
func (f *Fit) Density(frequencies []float64) ([]float64, error) {
	l, err := f.linear()
	if err != nil {
		return nil, err
	}
	density := make([]float64, len(frequencies))
	if err := l.density(f, density, frequencies); err != nil {
		return nil, err
	}
	return density, nil
}

// Spectra returns the tapered periodogram of the series and the fitted density,
// both at the Fourier frequencies.
func (f *Fit) Spectra() (periodogram, density []float64, err error) {
	s, err := spec.Periodogram(f.x, f.taper)
	if err != nil {
		return nil, nil, err
	}
	if quick, ok := f.process.(interface{ onGrid(*Fit) ([]float64, error) }); ok {
		density, err = quick.onGrid(f)
	} else {
		density, err = f.Density(s.Frequencies)
	}
	return s.Density, density, err
}

// Score returns ∂ log f/∂θ at each frequency: one row for each of the
// estimated [Fit.Parameters]. A row may be off by a constant, which only
// changes the level of the spectrum.
func (f *Fit) Score(frequencies []float64) ([][]float64, error) {
	l, err := f.linear()
	if err != nil || f.Parameters() == 0 {
		return nil, err
	}
	return score(l, f.theta, frequencies), nil
}

// Scorer returns a function that writes to rows what [Fit.Score] would return
// for the coefficients theta. It allocates nothing, and serves one goroutine.
func (f *Fit) Scorer(frequencies []float64) func(rows [][]float64, theta []float64) {
	if l, ok := f.process.(linear); ok {
		return l.scorer(frequencies)
	}
	return func([][]float64, []float64) {}
}

func score(l linear, theta, frequencies []float64) [][]float64 {
	rows := vec.Rows(len(theta), len(frequencies))
	l.scorer(frequencies)(rows, theta)
	return rows
}

// inverseInformation inverts Fisher's information for one ordinate, the
// covariance of the score over the frequencies, with its diagonal raised by the
// share ridge. A parameter that leaves the shape alone gets a row of zeros. ok
// is false if the rest cannot be inverted; the result is then diagonal.
func inverseInformation(l linear, theta, frequencies []float64, ridge float64) (inverse []float64, ok bool) {
	k, n := len(theta), float64(len(frequencies))
	if k == 0 {
		return nil, true
	}
	rows := score(l, theta, frequencies)
	weight := make([]float64, k) // brings the information to a correlation matrix
	for i, row := range rows {
		floats.AddConst(-floats.Sum(row)/n, row)
		if spread := math.Sqrt(floats.Dot(row, row) / n); spread*max(math.Abs(theta[i]), 1e-2) > 1e-9 {
			weight[i] = 1 / spread
		}
	}
	correlation := mat.NewSymDense(k, nil)
	for i := range rows {
		correlation.SetSym(i, i, 1+ridge)
		for j := range i {
			correlation.SetSym(i, j, weight[i]*weight[j]*floats.Dot(rows[i], rows[j])/n)
		}
	}
	var cholesky mat.Cholesky
	ok = cholesky.Factorize(correlation) && cholesky.Cond() < 1e12 && cholesky.InverseTo(correlation) == nil
	inverse = make([]float64, k*k)
	for i := range k {
		inverse[i*k+i] = weight[i] * weight[i]
		for j := 0; j < k && ok; j++ {
			inverse[i*k+j] = weight[i] * weight[j] * correlation.At(i, j)
		}
	}
	return inverse, ok
}
