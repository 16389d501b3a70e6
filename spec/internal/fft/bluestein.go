package fft

import (
	"math"
	"math/cmplx"
)

// chirp is Bluestein's transform. Since 2kt = k² + t² − (k−t)², a transform of
// any length is a convolution with exp(πi·t²/n), which can be done at a fast length.
// Only k up to n/2 is wanted, so that length need only reach 3n/2.
type chirp struct {
	phase  []complex128 // exp(−πi·t²/n)
	filter []quad       // the transform of the conjugate phases, over its length

	// The complex transform of the fast length, in the steps of [direct].
	width        int
	inner, outer columns
	twiddles     []quad
}

// chirpShape returns the rows and columns, in fours, of the convolution for a length.
func chirpShape(n int) (height, width int) {
	blocks := (n + n/2 + 15) / 16
	for !factorsUpTo(blocks, 5) {
		blocks++
	}
	for height = int(math.Sqrt(float64(blocks))); blocks%height != 0; height-- {
	}
	return height, blocks / height
}

// chirpCost is about how many cycles the transform takes, on the scale of [bestRows].
func chirpCost(n int) float64 {
	height, width := chirpShape(n)
	return 2*(columnsCost(4*height, width)+columnsCost(4*width, height)) + float64(16*4*height*width+3*n)
}

func newChirp(n int) *chirp {
	height, width := chirpShape(n)
	size := 16 * height * width
	c := &chirp{
		phase: make([]complex128, n), width: width, twiddles: make([]quad, size/4),
		inner: newColumns(4*height, width), outer: newColumns(4*width, height),
	}
	newRoots(size).fill(c.twiddles, width, 4*height, 4*width, 1)

	s, circle, square := newScratch(size/4), newRoots(2*n), 0
	for t := range c.phase {
		c.phase[t] = circle.at(square)
		tap := times(1/float64(size), cmplx.Conj(c.phase[t]))
		if t <= n/2 {
			set(s.data, t, tap)
		}
		if t > 0 {
			set(s.data, size-t, tap)
		}
		// Reducing t² in integers keeps the angle exact for long series.
		if square += 2*t + 1; square >= 2*n {
			square -= 2 * n
		}
	}
	c.forward(s)
	c.filter = s.data
	return c
}

func (c *chirp) size() int { return len(c.twiddles) }

func (c *chirp) forward(s *scratch) {
	c.inner.apply(s)
	s.turn(c.twiddles, c.width)
	c.outer.apply(s)
}

func (c *chirp) apply(dst []complex128, x []float64, s *scratch) {
	data := s.data
	clear(data[len(x)/4:])
	for t, phase := range c.phase {
		set(data, t, times(x[t], phase))
	}
	c.forward(s)
	// The inverse transform is the forward one between two conjugations.
	conjugateProduct(s.data, c.filter)
	c.forward(s)
	data = s.data
	for k := range dst {
		dst[k] = cmplx.Conj(at(data, k)) * c.phase[k]
	}
}
