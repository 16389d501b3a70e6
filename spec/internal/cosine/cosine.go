package cosine

import (
	"math"
	"sync/atomic"

	"github.com/specnb/specnb/spec/internal/vec"
)

// Table holds cos(u·λⱼ) at λⱼ = 2πj/T, j = 1..n. It is safe for concurrent use.
type Table struct {
	length, n int
	values    []float64 // one row for each lag u, from 0
}

// Replicates that are whole series each need the table of the one before. The
// last is kept for them, unless it is large: one for an even n, and one for an odd.
var kept [2]atomic.Pointer[Table]

const mostKept = 4_000_000

// NewTable covers the lags 0..order and the first n frequencies of a series of the given length.
func NewTable(length, n, order int) Table {
	if t := kept[n%2].Load(); t != nil && t.length == length && t.n == n && len(t.values) >= (order+1)*n {
		return *t
	}
	circle := make([]float64, length)
	for k := range length/2 + 1 {
		circle[k] = math.Cos(2 * math.Pi * float64(k) / float64(length))
		circle[(length-k)%length] = circle[k]
	}
	t := Table{length: length, n: n, values: make([]float64, (order+1)*n)}
	for u := range order + 1 {
		row, k := t.values[u*n:(u+1)*n], 0
		for j := range row {
			if k += u; k >= length {
				k -= length
			}
			row[j] = circle[k]
		}
	}
	if len(t.values) <= mostKept {
		kept[n%2].Store(&t)
	}
	return t
}

// Project writes Σⱼ y[j]·cos(u·λⱼ) to dst[u].
func (t Table) Project(dst, y []float64) { vec.Dots(dst, t.values, y[:t.n]) }

// Expand writes Σᵤ a[u]·cos(u·λⱼ) to dst[j].
func (t Table) Expand(dst, a []float64) { vec.Combine(dst[:t.n], a[0], a[1:], t.values[t.n:]) }
