package bands

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// perCell is the independent ordinates in a cell. With 4, the log ratio of two sums is
	// close to normal, and keeps 88% of what the ordinates say.
	perCell = 4

	mostCells = 1024 // bounds the cost of the search, which grows as their square
)

// profile is the log ratio of two spectra without their tones, in narrow cells.
type profile struct {
	pair
	edges    []int     // where each cell starts, and the last ends
	sums     []float64 // of the log ratios of the cells before each edge
	variance float64   // of one of them
	ratios   []float64 // the log ratio at each ordinate, with the envelopes divided out
}

func (p pair) profile() profile {
	x, y := p.records[0], p.records[1]
	steadied := [2][]float64{x.steadied(), y.steadied()}
	ordinates, lengths := [2][]float64{x.ordinates, y.ordinates}, [2]float64{x.effective, y.effective}
	if p.paired { // as in the test, every time then counts alike
		ordinates, lengths = steadied, [2]float64{x.count, y.count}
	}
	share := float64(p.all.width()) / float64(x.size)
	cells := min(max(int(share*min(lengths[0], lengths[1])/perCell), 1), mostCells)
	f := profile{pair: p, edges: []int{p.all.first}, sums: []float64{0}}
	f.ratios = vec.Map(floats.DivTo(make([]float64, len(x.dft)), steadied[0], steadied[1]), math.Log)
	var bias float64
	for i, length := range lengths {
		// The logarithm of a mean of m exponentials has the mean ψ(m) − log m, and the variance ψ′(m).
		m := max(share*length/float64(cells), 1)
		bias += float64(2*i-1) * (1/(2*m) + 1/(12*m*m))
		f.variance += 1/m + 1/(2*m*m)
	}
	for k := range cells {
		end := p.all.first + (k+1)*p.all.width()/cells
		var first, second float64
		for j := f.edges[k]; j < end; j++ {
			slope := math.Sqrt(x.colour[j]) * math.Sqrt(y.colour[j]) // so that every ordinate counts alike
			first, second = first+ordinates[0][j]/slope, second+ordinates[1][j]/slope
		}
		f.edges, f.sums = append(f.edges, end), append(f.sums, f.sums[k]+math.Log(first/second)-bias)
	}
	return f
}

// level is the mean log ratio in a band, and its variance.
func (f profile) level(b band) (mean, variance float64) {
	upTo := func(j int) (sum, cells float64) {
		k, _ := slices.BinarySearch(f.edges[1:], j)
		part := float64(j-f.edges[k]) / float64(f.edges[k+1]-f.edges[k])
		return f.sums[k] + part*(f.sums[k+1]-f.sums[k]), float64(k) + part
	}
	low, from := upTo(b.first)
	high, to := upTo(b.end)
	return (high-low)/(to-from) - f.offset, f.variance / (to - from)
}

// match brings the spectra to one level, at their median ratio. Noise would draw the median of the cells
// towards any band that stands out, so it is that of a straight line through each band of the partition.
func (f *profile) match() {
	type point struct{ ratio, variance float64 }
	var points []point
	for _, b := range f.partition(cutCosts[0]) {
		mean, variance := f.level(b)
		var rise float64 // from one end to the other
		if b.width() > 1 {
			upper, _ := f.level(band{b.first + b.width()/2, b.end})
			rise = 4 * (upper - mean)
		}
		for j := range b.width() {
			u := (float64(j)+0.5)/float64(b.width()) - 0.5
			points = append(points, point{mean + rise*u, variance * (1 + 16*u*u)})
		}
	}
	slices.SortFunc(points, func(a, b point) int { return cmp.Compare(a.ratio, b.ratio) })
	median := points[len(points)/2]
	f.matched, f.offset = true, median.ratio
	f.common = doubt{median.variance, normal * math.Sqrt(median.variance)}
}

// partition cuts the frequencies into bands of constant ratio. It has the least χ² of
// all ways to do so, where each cut costs so many times the logarithm of the number of cells.
func (f profile) partition(cost float64) (pieces []band) {
	cells := len(f.edges) - 1
	penalty := cost * math.Log(float64(cells)) * f.variance
	best, start := make([]float64, cells+1), make([]int, cells+1)
	for end := 1; end <= cells; end++ {
		best[end] = math.Inf(-1)
		for first := range end {
			sum := f.sums[end] - f.sums[first]
			if fit := best[first] + sum*sum/float64(end-first) - penalty; fit > best[end] {
				best[end], start[end] = fit, first
			}
		}
	}
	for end := cells; end > 0; end = start[end] {
		pieces = append(pieces, band{f.edges[start[end]], f.edges[end]})
	}
	slices.Reverse(pieces)
	for k := len(pieces) - 2; k > 0; k-- {
		if f.blurs(pieces[k-1], pieces[k], pieces[k+1]) {
			middle := pieces[k].first + pieces[k].width()/2
			pieces[k-1].end, pieces[k+1].first = middle, middle
			pieces = slices.Delete(pieces, k, k+1)
		}
	}
	for k := 1; k < len(pieces); k++ {
		edge := f.sharpen(pieces[k-1], pieces[k])
		pieces[k-1].end, pieces[k].first = edge, edge
	}
	return pieces
}

// blurs reports whether a band is only the step between its neighbours:
// the cell that holds the edge and one that it leaks into, at a level between theirs.
func (f profile) blurs(low, b, high band) bool {
	before, _ := f.level(low)
	level, _ := f.level(b)
	after, _ := f.level(high)
	return b.width() <= 2*f.cell() && (level-before)*(after-level) > 0
}

// cell is the most ordinates in one.
func (f profile) cell() int { return (f.all.width()-1)/(len(f.edges)-1) + 1 }

// sharpen moves the edge between two bands to the likeliest ordinate within a cell
// of it. The log ratio of two ordinates is logistic about that of the spectra.
func (f profile) sharpen(low, high band) (edge int) {
	before := stat.Mean(f.ratios[low.first:low.end], nil)
	after := stat.Mean(f.ratios[high.first:high.end], nil)
	misfit := func(off float64) float64 { return math.Abs(off) + 2*math.Log1p(math.Exp(-math.Abs(off))) }
	edge = low.end - min(f.cell(), low.width()/2)
	var gain, best float64
	for j := edge; j < high.first+min(f.cell(), high.width()/2); j++ {
		if gain += misfit(f.ratios[j]-after) - misfit(f.ratios[j]-before); gain > best {
			edge, best = j+1, gain
		}
	}
	return edge
}
