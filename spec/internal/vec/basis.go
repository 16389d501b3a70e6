package vec

import "gonum.org/v1/gonum/floats"

// Extend returns the orthonormal basis with what direction adds to its span
// (Gram-Schmidt), unless that is no longer than least. It takes over direction.
func Extend(basis [][]float64, direction []float64, least float64) [][]float64 {
	for _, earlier := range basis {
		floats.AddScaled(direction, -floats.Dot(direction, earlier), earlier)
	}
	if left := floats.Norm(direction, 2); left > least {
		floats.Scale(1/left, direction)
		return append(basis, direction)
	}
	return basis
}
