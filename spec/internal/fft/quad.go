package fft

// A quad is four complex numbers: their real parts, then their imaginary parts.
// It fills two AVX2 registers, or one line of the cache. A matrix is a slice of
// quads, row after row, and its width is counted in quads.
type quad [8]float64

func (q *quad) at(lane int) complex128 { return complex(q[lane], q[4+lane]) }

func (q *quad) set(lane int, z complex128) { q[lane], q[4+lane] = real(z), imag(z) }

// at returns number i of a row.
func at(row []quad, i int) complex128 { return row[i>>2].at(i & 3) }

// set changes number i of a row.
func set(row []quad, i int, z complex128) { row[i>>2].set(i&3, z) }

// quads is how many quads it takes to hold n numbers.
func quads(n int) int { return (n + 3) / 4 }

// timesI returns i·c·z.
func timesI(c float64, z complex128) complex128 { return complex(-c*imag(z), c*real(z)) }

// times returns c·z, in two multiplications.
func times(c float64, z complex128) complex128 { return complex(c*real(z), c*imag(z)) }

// scratch is one goroutine's two matrices. Each step reads one and writes the other.
type scratch struct{ data, spare []quad }

func newScratch(size int) *scratch { return &scratch{make([]quad, size), make([]quad, size)} }

// step returns where a step writes and where it reads. What it writes becomes the data.
func (s *scratch) step() (dst, src []quad) {
	s.data, s.spare = s.spare, s.data
	return s.data, s.spare
}
