package change

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec/internal/stationary"
)

const (
	mostStairs = 8

	// stairPrice is what each step after the first must gain: 2·log n for its time and its height, at about 100 cells.
	stairPrice = 9
)

// stairs is the scratch space to fit several steps at once. To a search for one, they pass for a level that wanders.
type stairs struct {
	sums []float64
	cuts []int
}

// gain adds steps to y one by one, each where least squares gains most. It returns the greatest
// n·log(variance/that of an AR(1) about the steps), less their price, for two steps or more.
func (s *stairs) gain(y []float64, variance float64) (score float64) {
	s.sums, s.cuts = cumulate(s.sums, y), append(s.cuts[:0], 0, len(y))
	for steps := 1; steps <= min(mostStairs, len(y)/12) && s.cut(); steps++ {
		if steps > 1 {
			gain := float64(len(y)-1) * math.Log(variance/max(s.innovationVariance(y), 1e-9*variance))
			score = max(score, gain-stairPrice*float64(steps-1))
		}
	}
	return score
}

// cut adds the best step, and reports whether there is any.
func (s *stairs) cut() bool {
	var most float64
	var piece, at int
	for i, to := range s.cuts[1:] {
		from := s.cuts[i]
		level := s.level(i)
		for k := from + fewestCells; k <= to-fewestCells; k++ {
			d, weight := s.sums[k]-s.sums[from]-level*float64(k-from), float64((k-from)*(to-k))
			if squares := d * d * float64(to-from); squares > most*weight {
				most, piece, at = squares/weight, i, k
			}
		}
	}
	if at > 0 {
		s.cuts = slices.Insert(s.cuts, piece+1, at)
	}
	return at > 0
}

// level is the mean of piece i.
func (s *stairs) level(i int) float64 {
	return (s.sums[s.cuts[i+1]] - s.sums[s.cuts[i]]) / float64(s.cuts[i+1]-s.cuts[i])
}

// innovationVariance is that of an AR(1) fitted to y less the mean of each piece.
func (s *stairs) innovationVariance(y []float64) float64 {
	var squares, cross, last float64
	for i, to := range s.cuts[1:] {
		level := s.level(i)
		for _, v := range y[s.cuts[i]:to] {
			v -= level
			squares, cross, last = squares+v*v, cross+v*last, v
		}
	}
	return (squares - cross*cross/(squares+1e-300)) / float64(len(y))
}

// shrinkJumps takes any huge step among those last fitted to y out of the residuals e of an autoregression
// of that order. Otherwise every replicate would repeat it, and make it look usual. A step is huge if it
// is six times what y mostly moves in six cells. Its height is between medians, so an outlier or a burst has none.
func (s *stairs) shrinkJumps(y, e []float64, order int) {
	const cells = 2 * fewestCells
	usual := median(magnitudes(stationary.Diff(y, cells)))
	for _, at := range s.cuts {
		if at < cells || at+cells > len(y) {
			continue
		}
		step := math.Abs(median(y[at:at+cells]) - median(y[at-cells:at]))
		for k := max(at-1, order); k <= min(at+order, len(e)-1) && step > 6*usual; k++ {
			if size := math.Abs(e[k]); size > 4*usual {
				e[k] *= max(4*usual, size-step) / size
			}
		}
	}
}

func median(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }
