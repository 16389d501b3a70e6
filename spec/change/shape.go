package change

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// mostBins is the number of steps in which the narrowest bands cross the frequencies.
const mostBins = 256

// stretches returns the runs of n cells to compare with all the others: each that starts at 0,
// which stands for a single change, and then inner runs of a half, a quarter, an eighth and a sixteenth of them.
func stretches(n int) (all []stretch) {
	for to := fewestCells; to <= n-fewestCells; to++ {
		all = append(all, stretch{0, to})
	}
	for width := n / 2; width >= max(fewestCells, n/16); width /= 2 {
		for from := fewestCells; from+width <= n-fewestCells; from += (width + 2) / 3 {
			all = append(all, stretch{from, from + width})
		}
	}
	return all
}

// handicap is taken off a squared score, since an inner run has two ends to choose.
func (s stretch) handicap() float64 { return 2 * float64(min(s.from, 1)) }

// shapeScan looks for a change in the share of any band in the power of a cell of the residuals e.
// Shares do not depend on a cell's level or spread, so a replicate may shuffle the cells.
func shapeScan(e []float64, size int) scan {
	rows, bands := bandShares(e, size)
	all := stretches(len(rows))
	s := scan{kind: Shape, cells: len(rows), size: size, cost: float64((len(rows) + len(all)) * (len(bands) + 20))}
	contrasts := newContrasts(len(rows), len(bands))
	score, best := contrasts.greatest(rows, all)
	if s.score, s.cuts = score, []int{best.to}; best.from > 0 {
		s.cuts = []int{best.from, best.to}
	}
	sums := contrasts.over(best)
	if floats.Max(sums) < -floats.Min(sums) {
		floats.Scale(-1, sums)
	}
	s.band = bands[floats.MaxIdx(sums)]
	s.newWorker = func() func(*resample.Stream) float64 {
		shuffled, contrasts := make([][]float64, len(rows)), newContrasts(len(rows), len(bands))
		return func(rng *resample.Stream) float64 {
			for k, row := range rows {
				j := rng.IntN(k + 1)
				shuffled[k] = shuffled[j]
				shuffled[j] = row
			}
			score, _ := contrasts.greatest(shuffled, all)
			return score
		}
	}
	return s
}

// bandShares returns, for each cell, the cube root of each band's share of its power.
// The bands double in width and overlap by half. Each is standardised over the
// cells, and scaled down by as much as the search among those of its width gains.
func bandShares(e []float64, size int) (rows [][]float64, bands []Band) {
	padded := make([]float64, fft.FastLength(2*size))
	ordinates := len(padded) / 2
	bins := min(ordinates, mostBins)
	var runs []stretch
	for count := 2; 2*count <= bins; count *= 2 {
		for i := range 2*count - 1 {
			run := stretch{i * bins / (2 * count) * ordinates / bins, (i + 2) * bins / (2 * count) * ordinates / bins}
			radians := math.Pi / float64(ordinates)
			runs, bands = append(runs, run), append(bands, Band{From: (float64(run.from) + 0.5) * radians, To: (float64(run.to) + 0.5) * radians})
		}
	}
	transform, power := fft.Repeated(len(padded)), make([]float64, ordinates)
	var sums []float64
	rows = make([][]float64, len(e)/size)
	for k := range rows {
		copy(padded[:size], e[k*size:])
		for j, z := range transform(padded)[1:] {
			power[j] = vec.Power(z) + 1e-16 // a cell that does not vary is white
		}
		sums, rows[k] = cumulate(sums, power), make([]float64, len(runs))
		for b, run := range runs {
			rows[k][b] = math.Cbrt((sums[run.to] - sums[run.from]) / sums[ordinates])
		}
	}
	column := make([]float64, len(rows))
	for b, run := range runs {
		for k, row := range rows {
			column[k] = row[b]
		}
		centre, spread := stat.MeanStdDev(column, nil)
		search := math.Sqrt(1 + math.Log(float64(ordinates)/float64(run.to-run.from)/2)/6)
		for _, row := range rows {
			row[b] = (row[b] - centre) / (search*spread + 1e-6)
		}
	}
	return rows, bands
}

// contrasts is the scratch space to sum the rows over any stretch.
type contrasts struct {
	sums [][]float64 // of the first 0, 1, ... rows
	last []float64
}

func newContrasts(cells, bands int) contrasts {
	return contrasts{vec.Rows(cells+1, bands), make([]float64, bands)}
}

func (c contrasts) over(s stretch) []float64 {
	if s.from == 0 {
		return c.sums[s.to]
	}
	return floats.SubTo(c.last, c.sums[s.to], c.sums[s.from])
}

// greatest returns the greatest squared z-score of a band over a stretch, and that stretch.
func (c contrasts) greatest(rows [][]float64, all []stretch) (score float64, best stretch) {
	for k, row := range rows {
		floats.AddTo(c.sums[k+1], c.sums[k], row)
	}
	best = all[0]
	for _, s := range all {
		sum, inside := vec.Largest(c.over(s)), float64(s.to-s.from)
		if z2 := sum*sum/(inside*(1-inside/float64(len(rows)))) - s.handicap(); z2 > score {
			score, best = z2, s
		}
	}
	return score, best
}
