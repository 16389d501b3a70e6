package portmanteau

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
)

// gridScores returns ∇log f, centred, on a grid that resolves that many lags.
// It returns no rows for a model that has no estimated spectrum.
func gridScores(fit *model.Fit, lags int) (frequencies []float64, rows [][]float64) {
	frequencies = spec.Frequencies(max(512, 4*lags))
	floats.AddConst(-frequencies[0]/2, frequencies)
	rows, _ = fit.Score(frequencies)
	for i, row := range rows {
		rows[i], _ = spec.Center(row)
	}
	return frequencies, rows
}

// removable returns the part of Q that a change of the coefficients could remove.
//
// The χ² on L − k degrees of freedom takes that part to be 0, as least squares
// nearly makes it. A tapered fit in the frequency domain leaves some, and under
// a sharp peak or dip enough to double the level. The rest of Q has that χ²
// however the coefficients were found.
func (c correlations) removable(fit *model.Fit) (part float64) {
	frequencies, rows := gridScores(fit, len(c.acf))
	terms := make([]float64, len(c.acf))
	directions := make([][]float64, len(rows)) // in which each coefficient moves the autocorrelations
	for j, r := range c.acf {
		terms[j] = r / math.Sqrt(c.variance(j+1))
		wave := vec.Cosines(j+1, frequencies)
		for i, row := range rows {
			directions[i] = append(directions[i], floats.Dot(row, wave))
		}
	}
	var span [][]float64
	for _, direction := range directions {
		span = vec.Extend(span, direction, 1e-9*floats.Norm(direction, 2))
	}
	for _, unit := range span {
		part += math.Pow(floats.Dot(unit, terms), 2)
	}
	return part
}
