package vec

import "gonum.org/v1/gonum/floats"

// Remove takes off x its part along each vector of an orthonormal basis.
func Remove(x []float64, basis [][]float64) {
	for _, unit := range basis {
		floats.AddScaled(x, -floats.Dot(x, unit), unit)
	}
}

// Extend returns the orthonormal basis with what direction adds to its span
// (Gram-Schmidt), unless that is no longer than least. It takes over direction.
func Extend(basis [][]float64, direction []float64, least float64) [][]float64 {
	Remove(direction, basis)
	if left := floats.Norm(direction, 2); left > least {
		floats.Scale(1/left, direction)
		return append(basis, direction)
	}
	return basis
}
