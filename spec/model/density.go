package model

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// linear refuses a model that has no spectrum in closed form.
func (f *Fit) linear() error {
	if f.model.method == threshold {
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v is not linear, so it has no spectrum in closed form", f.model),
			Cure: "test its residuals instead, with ResidualGLR or LjungBox"}
	}
	return nil
}

// Density returns the fitted spectral density at each frequency, in radians
// from 0 to π. A threshold model has none.
func (f *Fit) Density(frequencies []float64) ([]float64, error) {
	if err := f.linear(); err != nil {
		return nil, err
	}
	density := make([]float64, len(frequencies))
	if f.model.family != nil {
		if err := evaluate(density, f.model.family, f.theta, frequencies); err != nil {
			return nil, err
		}
	} else {
		for j, lambda := range frequencies {
			z := poly.Unit(lambda)
			density[j] = poly.Gain(f.ma(), poly.MA, z) / poly.Gain(f.ar(), poly.AR, z)
		}
	}
	floats.Scale(f.scale, density)
	return density, nil
}

// Score returns ∂ log f/∂θ at each frequency: one row for each of the
// estimated [Fit.Parameters]. A row may be off by a constant, which only
// changes the level of the spectrum.
func (f *Fit) Score(frequencies []float64) ([][]float64, error) {
	if err := f.linear(); err != nil || f.Parameters() == 0 {
		return nil, err
	}
	return score(f.model, f.theta, frequencies), nil
}

// Scorer returns a function that writes to rows what [Fit.Score] would return
// for the coefficients theta. It allocates nothing, and serves one goroutine.
func (f *Fit) Scorer(frequencies []float64) func(rows [][]float64, theta []float64) {
	return scorer(f.model, len(f.theta), frequencies)
}

func score(m Model, theta, frequencies []float64) [][]float64 {
	rows := make([][]float64, len(theta))
	for i := range rows {
		rows[i] = make([]float64, len(frequencies))
	}
	scorer(m, len(theta), frequencies)(rows, theta)
	return rows
}

func scorer(m Model, parameters int, frequencies []float64) func(rows [][]float64, theta []float64) {
	if m.family != nil {
		moved := make([]float64, parameters)
		return func(rows [][]float64, theta []float64) {
			for i, row := range rows {
				logSlope(row, m.family, theta, moved, i, frequencies)
			}
		}
	}
	circle := make([]complex128, len(frequencies))
	for j, lambda := range frequencies {
		circle[j] = poly.Unit(lambda)
	}
	// For both parts, ∂ log f/∂c[k] = 2·Re(z^(k+1)/c(z)).
	fill := func(rows [][]float64, c []float64, sign float64) {
		if len(rows) == 0 {
			return
		}
		for j, z := range circle {
			at := poly.At(c, sign, z)
			scale := 2 / (real(at)*real(at) + imag(at)*imag(at))
			term := complex(scale*real(at), -scale*imag(at))
			for _, row := range rows {
				term *= z
				row[j] = real(term)
			}
		}
	}
	return func(rows [][]float64, theta []float64) {
		fill(rows[:m.p], theta[:m.p], poly.AR)
		fill(rows[m.p:], theta[m.p:], poly.MA)
	}
}
