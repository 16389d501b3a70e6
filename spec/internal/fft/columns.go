package fft

import "math"

// largestRadix is the largest prime that has a pass. radixOdd's frame holds that many quads.
const largestRadix = 251

// columns transforms every column of a matrix, in a pass for each factor of their length.
type columns []pass

// A pass is one step of Stockham's transform, which needs no reordering at the
// end. With r the radix and m the number of groups, it sets
//
//	dst[(g·r + k)·run + i] = exp(−2πi·gk/(rm)) · Σⱼ exp(−2πi·jk/r) · src[(j·m + g)·run + i]
//
// for g < m, k < r and i < run.
type pass struct {
	radix, groups, run int

	twiddles []complex128 // the first factor, for each g and each k from 1
	roots    []complex128 // the second, for an odd radix: for k = 1, 3, … and j = 1..r/2, at k and at k+1
}

func newColumns(length, width int) columns {
	var passes columns
	for run := width; length > 1; {
		r := nextRadix(length)
		p := pass{radix: r, groups: length / r, run: run}
		p.twiddles = make([]complex128, 0, p.groups*(r-1))
		for g := range p.groups {
			for k := 1; k < r; k++ {
				p.twiddles = append(p.twiddles, root(g*k, length))
			}
		}
		if r%2 == 1 {
			p.roots = oddRoots(r)
		}
		passes, length, run = append(passes, p), p.groups, run*r
	}
	return passes
}

func oddRoots(r int) []complex128 {
	circle := make([]complex128, r)
	for j := range circle {
		circle[j] = root(j, r)
	}
	table := make([]complex128, 0, r/2*(r/2+1))
	for k := 1; k <= r/2; k += 2 {
		for j := 1; j <= r/2; j++ {
			table = append(table, circle[j*k%r], circle[j*(k+1)%r])
		}
	}
	return table
}

// nextRadix returns the factor of a length above 1 to take first, or 0 if none has a pass.
func nextRadix(length int) int {
	if length%4 == 0 {
		return 4
	}
	for r := 2; r <= largestRadix; r += 1 + r%2 {
		if length%r == 0 {
			return r
		}
	}
	return 0
}

// columnsCost is about how many cycles the AVX2 code takes over a matrix.
func columnsCost(length, width int) float64 {
	perQuad := 0.0
	for left := length; left > 1; {
		r := nextRadix(left)
		if r == 0 {
			return math.Inf(1)
		}
		if perQuad += 3; r > 5 {
			perQuad += 2 + float64(r)/2
		}
		left /= r
	}
	return perQuad * float64(length*width)
}

func (c columns) apply(s *scratch) {
	for i := range c {
		dst, src := s.step()
		c[i].apply(dst, src)
	}
}
