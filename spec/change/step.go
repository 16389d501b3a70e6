package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// fewestCells is the least that a stretch holds, and the least that it leaves.
const fewestCells = 3

// stretch is a run of cells to compare with all the others. One that starts at 0 stands for a single change.
type stretch struct{ from, to int }

// stretches returns every split of n cells in two, and then inner runs of a half, a quarter, an eighth and a sixteenth of them.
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

func mean(x []float64) float64 { return stat.Mean(x, nil) }

// cellMeans returns the means of x over up to 100 cells of one size.
func cellMeans(x []float64) []float64 {
	size := (len(x) + 99) / 100
	y := make([]float64, len(x)/size)
	for k := range y {
		y[k] = mean(x[k*size : (k+1)*size])
	}
	return y
}

func magnitudes(e []float64) []float64 { return vec.Map(e, math.Abs) }

// spreadScan looks for a step in the logarithm of the mean size of the residuals.
func spreadScan(e []float64) scan {
	y := cellMeans(magnitudes(e))
	floor := mean(y)/2 + 1e-12 // keeps a cell of a few small residuals from standing out
	return stepScan(Spread, vec.Map(y, func(v float64) float64 { return math.Log(v + floor) }))
}

// stepScan takes y for an autoregression, and asks what a shift of its intercept
// over a stretch would gain. A replicate gives its residuals random signs where they stand,
// which keeps their bursts. Skewed ones, as of rare events, would cancel that way, and are shuffled instead.
func stepScan(kind Kind, y []float64) scan {
	y, _ = spec.Center(y)
	// A step passes for long memory, so the order is at most one more than is needed without the likeliest step.
	most := min(12, len(y)/8)
	needed := len(autoregression(levelled(y, stepProfile(y, nil, 0).best), 1, most))
	phi := autoregression(y, 1, min(most, 1+needed))
	e, order, all := residuals(y, phi), len(phi), stretches(len(y))
	s := scan{kind: kind, cells: len(y), cost: float64(20 * len(y) * (order + 2))}
	fitted := newRegression(len(y), order)
	s.score, s.best = fitted.gain(y, all)
	fitted.stairs.shrinkJumps(y, e, order)
	skewed := math.Abs(stat.Skew(e[order:], nil)) > 2*math.Sqrt(6/float64(len(y)))
	s.newWorker = func() func(*resample.Stream) float64 {
		drawn, r := slices.Clone(y), newRegression(len(y), order)
		return func(rng *resample.Stream) float64 {
			if fresh := drawn[order:]; skewed {
				copy(fresh, e[order:])
				rng.Shuffle(len(fresh), func(i, j int) { fresh[i], fresh[j] = fresh[j], fresh[i] })
			} else {
				rng.Flip(fresh, e[order:])
			}
			for t := order; t < len(drawn); t++ {
				for j, c := range phi {
					drawn[t] += c * drawn[t-1-j]
				}
			}
			score, _ := r.gain(drawn, all)
			return score
		}
	}
	return s
}

// regression is the scratch space to regress a sequence on a constant and its own lags.
type regression struct {
	columns [][]float64 // the lags made orthonormal, and last the residuals
	sums    [][]float64 // of each, cumulated
	stairs  *stairs
}

func newRegression(n, order int) regression {
	return regression{vec.Rows(order+1, n-order), make([][]float64, order+1), &stairs{}}
}

// gain returns the greatest n·log(RSS without/RSS with) of a stretch's indicator as one more regressor, and that stretch.
// If several steps together gain more, it returns that gain.
func (r regression) gain(y []float64, all []stretch) (score float64, best stretch) {
	order := len(r.columns) - 1
	n, squares := float64(len(y)-order), 0.0
	for j, column := range r.columns {
		copy(column, y[j:])
		floats.AddConst(-floats.Sum(column)/n, column)
		vec.Remove(column, r.columns[:j])
		scale := 0.0
		if squares = floats.Dot(column, column); squares > 1e-20 {
			scale = 1 / math.Sqrt(squares)
		}
		floats.Scale(scale, column)
		r.sums[j] = cumulate(r.sums[j], column)
	}
	var shares [2]float64 // of the residuals' squares that the best split and the best inner run explain
	where := [2]stretch{all[0], all[0]}
	for _, s := range all {
		from, to := max(s.from-order, 0), s.to-order
		if to-from < fewestCells {
			continue
		}
		inside := float64(to - from)
		free := inside * (1 - inside/n)
		for _, sums := range r.sums[:order] {
			d := sums[to] - sums[from]
			free -= d * d
		}
		d := r.sums[order][to] - r.sums[order][from]
		if inner := min(s.from, 1); free > 1e-6 && d*d > shares[inner]*free {
			shares[inner], where[inner] = d*d/free, s
		}
	}
	best, score = where[0], r.stairs.gain(y, squares/n+1e-20)
	for i, share := range shares {
		if gain := -n*math.Log(max(1-share, 1e-9)) - where[i].handicap(); gain > score {
			score, best = gain, where[i]
		}
	}
	return score, best
}
