package cycles

import (
	"cmp"
	"math"
	"slices"
)

// peak is a run of ordinates that stands above its flanks.
type peak struct {
	from, width int // in ordinates, of which the lowest frequency is number 1
	score       float64
	line        float64 // the frequency of a line that tops it, or 0
}

// scanner looks for peaks of every width.
type scanner struct {
	sums        []float64 // sums[j] is the total of ordinates 1 to j
	first, last int       // the ordinates in which the middle of a peak may lie
	handicap    float64
	depth       float64
}

func newScanner(s *sampling, d depth) *scanner {
	sums := make([]float64, (s.count-1)/fine+1)
	return &scanner{sums: sums, first: s.first / fine, last: s.last / fine, depth: float64(d)}
}

// set takes the ordinates from a fine periodogram.
func (s *scanner) set(q []float64) {
	for j := 1; j < len(s.sums); j++ {
		s.sums[j] = s.sums[j-1] + q[fine*j]
	}
}

// flanks are the lengths that a flank may have, in widths of the peak. Half a width lies between them.
var flanks = [...]int{2, 5}

// mean is that of the ordinates from one number up to another, as far as they exist, with how many do.
func (s *scanner) mean(from, to int) (mean, count float64) {
	from, to = max(from, 1), min(to, len(s.sums))
	if to <= from {
		return 0, 0
	}
	count = float64(to - from)
	return (s.sums[to-1] - s.sums[from-1]) / count, count
}

// flank returns where a flank of that length starts and ends, on the low or the high side.
func (p peak) flank(length int, high bool) (from, to int) {
	if from = p.from + p.width + p.width/2; high {
		return from, from + length*p.width
	}
	to = p.from - p.width/2
	return to - length*p.width, to
}

// rise is the evidence that a run is higher than its flank on one side, by means such as [scanner.mean].
func (s *scanner) rise(p peak, mean func(from, to int) (mean, count float64), high bool) (most float64) {
	top, width := mean(p.from, p.from+p.width)
	for _, length := range flanks {
		if base, count := mean(p.flank(length, high)); count >= 2 {
			most = max(most, s.depth*contrast(top, width, base, count))
		}
	}
	return most
}

// allowance is the log of the number of chances that noise has to pass for a peak of that width.
// Each width gets the same share of the level, and all together under a third of it.
func (s *scanner) allowance(width int) float64 {
	n := float64(s.last - s.first + 1)
	return math.Log(max(n/float64(width), 1)) + math.Log(math.Log2(n+2)) + s.handicap
}

// each visits the runs of every width whose rise from below may reach the score that floor points to.
func (s *scanner) each(floor *float64, visit func(p peak, allowance float64)) {
	for width := 2; 4*width <= len(s.sums); width += max(1, width/2) {
		// Even over a flank of no noise, a run r times as high has a rise of only width·(r − 1 − log r).
		allowance := s.allowance(width)
		x := max(*floor+allowance, 0) / float64(width) / s.depth
		ratio := 1 + max(math.Sqrt(2*x), x+math.Log1p(x))
		short, long := ratio/float64(flanks[0]), ratio/float64(flanks[1])
		sums, gap := s.sums, width/2
		for from := max(3, s.first-gap); from+gap <= s.last && from+width < len(sums); from += max(1, width/3) {
			if end := from - gap - 1; end >= flanks[1]*width {
				top := sums[from+width-1] - sums[from-1]
				if top < short*(sums[end]-sums[end-flanks[0]*width]) && top < long*(sums[end]-sums[end-flanks[1]*width]) {
					continue
				}
			}
			visit(peak{from: from, width: width}, allowance)
		}
	}
}

// worst is the best score of a replicate, which is white. Under the null hypothesis
// at least one flank of any run is as high as the run, but the other may be far lower.
// So a replicate's run need beat only one, and the p-value holds for any shape.
func (s *scanner) worst(floor float64) float64 {
	s.each(&floor, func(p peak, allowance float64) { floor = max(floor, s.rise(p, s.mean, false)-allowance) })
	return floor
}

// peaks adds the runs with a score above the floor to those given, and returns them in order, but for any that lies on a better one.
func (s *scanner) peaks(floor float64, all []peak) (found []peak) {
	s.each(&floor, func(p peak, allowance float64) {
		if p.score = min(s.rise(p, s.mean, false), s.rise(p, s.mean, true)) - allowance; p.score > floor {
			all = append(all, p)
		}
	})
	slices.SortStableFunc(all, func(a, b peak) int { return cmp.Compare(b.score, a.score) })
	for _, p := range all {
		if i := slices.IndexFunc(found, func(better peak) bool {
			margin := max(1, min(p.width, better.width)/2)
			return p.from < better.from+better.width+margin && better.from < p.from+p.width+margin
		}); i < 0 {
			found = append(found, p)
		} else {
			found[i].line = cmp.Or(found[i].line, p.line)
		}
	}
	slices.SortFunc(found, func(a, b peak) int { return a.from - b.from })
	return found
}
