package compare

import (
	"math"

	"github.com/specnb/specnb/spec/internal/cumulative"
)

// grid is the union of the Fourier frequencies of two series.
type grid struct {
	lengths     [2]int
	frequencies []float64
	places      [2][]place
}

// place is a frequency among one series' own: the share of the way from its
// ordinate number below to the next, where number 0 is the frequency 0.
type place struct {
	below int
	share float64
}

func newGrid(lengths [2]int) *grid {
	g := &grid{lengths: lengths}
	// In units of 2π/(T₁T₂) every frequency is whole, so that ties are exact.
	steps := [2]int64{int64(lengths[1]), int64(lengths[0])}
	ends := [2]int64{steps[0] * int64(lengths[0]/2), steps[1] * int64(lengths[1]/2)}
	for at := int64(0); at < max(ends[0], ends[1]); {
		next := int64(math.MaxInt64)
		for i, step := range steps {
			if at < ends[i] {
				next = min(next, (at/step+1)*step)
			}
		}
		at = next
		g.frequencies = append(g.frequencies, 2*math.Pi*float64(at)/float64(steps[0]*steps[1]))
		for i, step := range steps {
			own := min(at, ends[i])
			below := (own - 1) / step
			g.places[i] = append(g.places[i], place{int(below), float64(own-below*step) / float64(step)})
		}
	}
	return g
}

// gapper measures the gap between two cumulative periodograms. It serves one goroutine.
type gapper struct {
	*grid
	normalized bool
	sums       [2][]float64 // each from 0 at the frequency 0
	gap        []float64
}

func (g *grid) gapper(normalized bool) *gapper {
	sums := [2][]float64{make([]float64, g.lengths[0]/2+1), make([]float64, g.lengths[1]/2+1)}
	return &gapper{g, normalized, sums, make([]float64, len(g.frequencies))}
}

// measure returns F₁ − F₂ on the grid. It lasts until the next call.
func (g *gapper) measure(ordinates [2][]float64) []float64 {
	for i, sum := range g.sums {
		cumulative.Sum(sum[1:], ordinates[i], g.lengths[i], g.normalized)
	}
	at := func(sum []float64, p place) float64 { return sum[p.below] + p.share*(sum[p.below+1]-sum[p.below]) }
	for k := range g.gap {
		g.gap[k] = at(g.sums[0], g.places[0][k]) - at(g.sums[1], g.places[1][k])
	}
	return g.gap
}

// variance is that of series i at the last measure, if the sums are not normalized.
func (g *gapper) variance(i int) float64 { return 2 * g.sums[i][len(g.sums[i])-1] }
