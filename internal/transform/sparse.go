package transform

import "gonum.org/v1/gonum/floats"

// symmetric is a sparse matrix that is positive definite, but for any rows of zeros.
type symmetric struct {
	diagonal []float64
	entries  []entry // each is added at (i, j) and at (j, i)
}

type entry struct {
	i, j  int
	value float64
}

// mostIterations bounds the work on a very long season. Each leaves a better fit than the last.
const mostIterations = 2000

// solve returns the x that the matrix takes to right, which it overwrites, by conjugate gradients scaled by the diagonal.
func (m symmetric) solve(right []float64) []float64 {
	n := len(right)
	x, scaled, direction, image := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	var first, previous float64
	for iteration := range mostIterations {
		for i, d := range m.diagonal {
			if d > 0 {
				scaled[i] = right[i] / d
			}
		}
		size := floats.Dot(scaled, right)
		if iteration == 0 {
			first, previous = size, size
		}
		if !(size > 1e-22*first) {
			break
		}
		floats.AddScaledTo(direction, scaled, size/previous, direction)
		floats.MulTo(image, m.diagonal, direction)
		for _, e := range m.entries {
			image[e.i] += e.value * direction[e.j]
			image[e.j] += e.value * direction[e.i]
		}
		curvature := floats.Dot(direction, image)
		if !(curvature > 0) {
			break
		}
		floats.AddScaled(x, size/curvature, direction)
		floats.AddScaled(right, -size/curvature, image)
		previous = size
	}
	return x
}
