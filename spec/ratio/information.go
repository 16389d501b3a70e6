package ratio

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// information is Fisher's information on k coefficients, in an untapered
// series. Its methods allocate nothing.
type information struct {
	k               int
	values, scratch []float64 // by rows
}

func newInformation(k int) information {
	return information{k, make([]float64, k*k), make([]float64, k*k)}
}

func (m information) set(i, j int, v float64) { m.values[i*m.k+j], m.values[j*m.k+i] = v, v }

// fromScore sets the information from the rows ∂ log f/∂θ, which it centres.
func (m information) fromScore(rows [][]float64, theta []float64) {
	for i, row := range rows {
		n := float64(len(row))
		floats.AddConst(-floats.Sum(row)/n, row)
		for j := range i + 1 {
			m.set(i, j, floats.Dot(row, rows[j]))
		}
		// A parameter that only scales the spectrum leaves rounding error here.
		if math.Sqrt(m.values[i*m.k+i]/n)*max(math.Abs(theta[i]), 1e-2) < 1e-9 {
			m.set(i, i, 0)
		}
	}
}

// standardErrors writes the roots of the diagonal of the inverse to dst. It
// reports false, and writes nothing, if there is no inverse. Otherwise the upper
// triangle of the scratch space is left as U⁻¹, where U′·U is the information.
func (m information) standardErrors(dst []float64) bool {
	// A coefficient that the others explain to this share has no information of its own.
	const collinear = 1e-13
	copy(m.scratch, m.values)
	factor, ok := lapack64.Potrf(blas64.Symmetric{N: m.k, Stride: m.k, Uplo: blas.Upper, Data: m.scratch})
	for i := 0; i < m.k && ok; i++ {
		pivot := m.scratch[i*m.k+i]
		ok = pivot*pivot > collinear*m.values[i*m.k+i]
	}
	if !ok || !lapack64.Trtri(factor) {
		return false
	}
	for i := range dst {
		row := m.scratch[i*m.k+i : (i+1)*m.k]
		dst[i] = math.Sqrt(floats.Dot(row, row))
	}
	return true
}

// distance is (a − b)′·m·(a − b).
func (m information) distance(a, b []float64) float64 {
	var sum float64
	for i := range a {
		for j, v := range m.values[i*m.k : (i+1)*m.k] {
			sum += (a[i] - b[i]) * v * (a[j] - b[j])
		}
	}
	return max(sum, 0)
}
