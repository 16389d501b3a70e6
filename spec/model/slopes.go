package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// cached is a process that holds more than its orders, and so must be made anew for other coefficients.
type cached interface {
	// at returns the process of f, which has those coefficients and a series less origin.
	at(f *Fit, origin float64) (process, error)
}

// slopes returns a row for each estimated coefficient of a linear fit: how fast what read returns changes with it.
// It reports false if the fit has no neighbours, as at the edge of a family.
func (f *Fit) slopes(read func(*Fit) ([]float64, error)) (rows [][]float64, ok bool) {
	// A far-off level would leave the differences no digits.
	base, observed := *f, vec.Observed(f.data)
	origin := floats.Sum(observed) / float64(len(observed))
	base.x, base.data, base.mean = slices.Clone(f.x), slices.Clone(f.data), 0
	floats.AddConst(-origin, base.x)
	floats.AddConst(-origin, base.data)
	nudged := func(i int, step float64) (values []float64) {
		g, err := base, error(nil)
		if step != 0 {
			g.theta = slices.Clone(f.theta)
			g.theta[i] += step
		}
		if p, ok := f.process.(cached); ok {
			g.process, err = p.at(&g, origin)
		}
		if err == nil {
			values, err = read(&g)
		}
		if sum := floats.Sum(values); err != nil || sum-sum != 0 {
			return nil
		}
		return values
	}
	here := nudged(0, 0)
	for i, theta := range f.theta[:f.parameters] {
		step := 1e-6 * max(math.Abs(theta), 0.1)
		row := nudged(i, step)
		if row == nil {
			step, row = -step, nudged(i, -step)
		}
		if row == nil || here == nil {
			return nil, false
		}
		floats.Sub(row, here)
		floats.Scale(1/step, row)
		rows = append(rows, row)
	}
	return rows, true
}

// scaledResiduals are in units of σ.
func (f *Fit) scaledResiduals() ([]float64, error) {
	e, err := f.Residuals()
	floats.Scale(1/math.Sqrt(f.variance), e)
	return e, err
}

// orthonormalize makes the first n columns of the rows orthonormal, by Gram and Schmidt, and takes the other columns
// along. It returns the lower triangle by which they give the rows that they were, or nil if one adds nothing.
//
// Where the first columns are the slopes of the scaled residuals, each row then stands for an error of the
// coefficients that has the variance 1, and is independent of the others.
func orthonormalize(rows [][]float64, n int) (triangle [][]float64) {
	const least = 1e-9 // of its size that a row must keep, to be more than rounding
	triangle = vec.Rows(len(rows), len(rows))
	for i, row := range rows {
		size := floats.Norm(row[:n], 2)
		for j, earlier := range rows[:i] {
			triangle[i][j] = floats.Dot(row[:n], earlier[:n])
			floats.AddScaled(row, -triangle[i][j], earlier)
		}
		if triangle[i][i] = floats.Norm(row[:n], 2); !(triangle[i][i] > least*size) {
			return nil
		}
		floats.Scale(1/triangle[i][i], row)
	}
	return triangle
}
