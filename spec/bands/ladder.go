package bands

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// band is the indices from the first up to the end.
type band struct{ first, end int }

func (b band) width() int { return b.end - b.first }

// ladder returns the bands among n frequencies, a rung for each width, narrowest first.
// Neighbouring frequencies are so alike that a width of 2 would add nothing.
func ladder(n int) (rungs [][]band) {
	for width := 1; 4*width < 3*n; width = max(2*width, 4) {
		stride := max(width/2, 1)
		rung := make([]band, (n-width+stride-1)/stride+1)
		for k := range rung {
			first := k * (n - width) / (len(rung) - 1)
			rung[k] = band{first, first + width}
		}
		rungs = append(rungs, rung)
	}
	return append(rungs, []band{{0, n}})
}

// scores are the cube roots of all segments' power in the band, scaled to a sum of 0 and a sum of squares of 1.
func scores(power [2][][]float64, b band) []float64 {
	roots := make([]float64, 0, len(power[0])+len(power[1]))
	for _, rows := range power {
		for _, row := range rows {
			var sum float64
			for _, p := range row[b.first:b.end] {
				sum += p
			}
			roots = append(roots, math.Cbrt(sum))
		}
	}
	roots, level := spec.Center(roots)
	if size := floats.Norm(roots, 2); size > 1e-9*level {
		floats.Scale(1/size, roots)
	} else {
		clear(roots)
	}
	return roots
}

// correlation is that between scores and their group, if one group's have that sum.
func (c comparison) correlation(sum float64) float64 {
	return sum * math.Sqrt(1/float64(len(c.power[0]))+1/float64(len(c.power[1])))
}

// lean is the sum of the first series' scores, lessened so as to divide their t² by what a swing adds to it.
func (c comparison) lean(scores []float64) float64 {
	first := len(c.power[0])
	sum := floats.Sum(scores[:first])
	r := c.correlation(sum)
	return sum / math.Sqrt(r*r+c.swing.inflation(scores, first)*(1-r*r))
}

// rarity is Q for one group's sum of scores, in one of so many bands of its width.
func (c comparison) rarity(sum float64, bands int) float64 {
	r, segments := c.correlation(sum), float64(len(c.power[0])+len(c.power[1]))
	square := -(segments - 2.5) * math.Log(max(1-r*r, 1e-9))
	return float64(float32(square/2 - math.Log(float64(bands)))) // so that rounding error breaks no tie
}
