package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/stationary"
)

const (
	// cellsPerStair is the fewest cells that there are for each step. More steps than that are a cycle.
	cellsPerStair = 8

	// heightPrice is the BIC's for the height of a step, at about a hundred cells.
	heightPrice = 5
)

// stairs is the scratch space to fit several steps at once. To a search for one, they pass for a level that wanders.
//
// It is seeded binary segmentation (Kovács and others 2023). The best step is sought in runs of every length, which
// halve and overlap by half, so that each true step has a run to itself. The clearest are taken first.
type stairs struct {
	y, sums  []float64
	inverses []float64 // 1/i
	offers   []offer
	path     []int // the steps, clearest first
	cuts     []int // 0, some of the steps in order, and the number of cells
}

// offer is the best step in a run of cells, and the squares that it explains.
type offer struct {
	stretch
	at   int
	gain float64
}

func newStairs(n int) *stairs {
	s := &stairs{inverses: make([]float64, n+1)}
	for i := 1; i <= n; i++ {
		s.inverses[i] = 1 / float64(i)
	}
	return s
}

// search finds the path for y, and returns the best step of the whole.
func (s *stairs) search(y []float64) (single int) {
	n := len(y)
	s.y, s.sums, s.offers, s.path, s.cuts = y, cumulate(s.sums, y), s.offers[:0], s.path[:0], append(s.cuts[:0], 0, n)
	for parts := 1; parts == 1 || n/parts >= 4*fewestCells; parts *= 2 {
		for i := range 2*parts - 1 {
			s.consider(stretch{i * n / (2 * parts), (i + 2) * n / (2 * parts)})
		}
	}
	single = s.offers[0].at
	// A step must pay for its height even against the noise from one cell to the next.
	least := heightPrice * (floats.Dot(y, y) - floats.Dot(y[1:], y[:n-1]) - (y[0]*y[0]+y[n-1]*y[n-1])/2) / float64(n)
	for len(s.offers) > 0 && len(s.path) < n/cellsPerStair {
		best := s.offers[0]
		for _, o := range s.offers {
			if o.gain > best.gain {
				best = o
			}
		}
		if !(best.gain > least) {
			break
		}
		s.offers = slices.DeleteFunc(s.offers, func(o offer) bool { return o.from < best.at && best.at < o.to })
		i := s.cut(best.at)
		s.path = append(s.path, best.at)
		s.consider(stretch{s.cuts[i-1], best.at})
		s.consider(stretch{best.at, s.cuts[i+1]})
	}
	return single
}

func (s *stairs) consider(run stretch) {
	if run.to-run.from < 2*fewestCells {
		return
	}
	best, level := offer{stretch: run, at: run.from + fewestCells}, s.level(run.from, run.to)
	for k := best.at; k <= run.to-fewestCells; k++ {
		d := s.sums[k] - s.sums[run.from] - level*float64(k-run.from)
		if gain := d * d * (s.inverses[k-run.from] + s.inverses[run.to-k]); gain > best.gain {
			best.at, best.gain = k, gain
		}
	}
	s.offers = append(s.offers, best)
}

// cut adds a step, and returns its place among the cuts.
func (s *stairs) cut(at int) int {
	i, _ := slices.BinarySearch(s.cuts, at)
	s.cuts = slices.Insert(s.cuts, i, at)
	return i
}

func (s *stairs) level(from, to int) float64 {
	return (s.sums[to] - s.sums[from]) * s.inverses[to-from]
}

// use makes these the steps.
func (s *stairs) use(steps ...int) {
	s.cuts = append(append(append(s.cuts[:0], 0), steps...), len(s.y))
	slices.Sort(s.cuts)
}

// choose uses the start of the path that leaves the likeliest AR(1) for its price, and returns its length.
func (s *stairs) choose(rest []float64) (steps int) {
	n, least := len(s.y), math.Inf(1)
	s.use()
	for i, at := range s.path {
		s.cut(at)
		s.remove(rest)
		squares, cross := floats.Dot(rest, rest), floats.Dot(rest[1:], rest[:n-1])
		if cost := float64(n)*math.Log(squares-cross*cross/(squares+1e-300)) + price(i+1, n); cost < least {
			steps, least = i+1, cost
		}
	}
	s.use(s.path[:steps]...)
	return steps
}

// price is what so many steps in n cells must gain over one, in twice the log likelihood. It is for the
// ways to choose their places, and for the height of each.
func price(steps, n int) float64 {
	ways := 1.0
	for k := 2; k <= steps; k++ {
		ways *= float64(n-k+1) / float64(k)
	}
	return 2*math.Log(ways) + heightPrice*float64(steps-1)
}

// remove writes the cells to rest, less the mean of each piece. A step mostly falls inside
// a cell, so one of the two beside it may lie anywhere between the levels.
func (s *stairs) remove(rest []float64) {
	var before float64
	for i, to := range s.cuts[1:] {
		from := s.cuts[i]
		level := s.level(from, to)
		for t := from; t < to; t++ {
			rest[t] = s.y[t] - level
		}
		if i > 0 {
			t, height := from, before-level
			if -rest[from-1]*height > rest[from]*height {
				t, height = from-1, -height
			}
			if rest[t]*height > 0 {
				rest[t] -= math.Copysign(min(math.Abs(rest[t]), math.Abs(height)), height)
			}
		}
		before = level
	}
}

// withoutHugeSteps returns the cells with any huge step on the path cut down. Otherwise every replicate
// would repeat it, and make it look usual. A step is huge if it is six times what the cells
// mostly move in six cells. Its height is between medians, so an outlier or a burst has none.
func (s *stairs) withoutHugeSteps() []float64 {
	const cells, huge, large = 2 * fewestCells, 6, 4
	y, usual := slices.Clone(s.y), median(magnitudes(stationary.Diff(s.y, cells)))
	for _, at := range s.path {
		if at < cells || at+cells > len(y) {
			continue
		}
		step := math.Abs(median(y[at:at+cells]) - median(y[at-cells:at]))
		for k := at - 1; k <= at+1 && step > huge*usual; k++ {
			if move := y[k] - y[k-1]; math.Abs(move) > large*usual {
				floats.AddConst(-math.Copysign(min(step, math.Abs(move)-large*usual), move), y[k:])
			}
		}
	}
	return y
}

func median(x []float64) float64 { return slices.Sorted(slices.Values(x))[len(x)/2] }
