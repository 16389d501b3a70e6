package cycles

import (
	"cmp"
	"math"
	"slices"

	"github.com/specnb/specnb/spec/internal/vec"
)

// verdict is how a line stands among its neighbours.
type verdict struct {
	background float64 // their mean
	neighbours int     // how many that rests on
	evidence   float64 // minus the log of the chance of so high a line, at this one frequency
}

const (
	nearest = 4 // the fewest neighbours

	// A neighbour counts as at most this multiple of the mean, so that one line does not hide another.
	ceiling = 5

	// swelling is the log likelihood ratio, z = 2.5, at which the nearer neighbours count as higher than the rest.
	swelling = 3.125

	// A line with this much evidence against a narrow swelling is its cause, and not a part of it.
	sharp = 9
	// That which is asked of a line whose frequency was known beforehand: a chance of 1%.
	faintest = 4.6
)

// breadth is the number of neighbours on a smooth background: 45 for 256 values of white
// noise, and 400 for 20,000. Any other noise may keep some curve once it is whitened, and gets half.
func (s *sampling) breadth() int {
	n := 4 * math.Sqrt(float64(s.count/fine))
	if s.coloured {
		n /= 2
	}
	return max(int(n), 2*nearest)
}

// around lists the frequencies a whole number of ordinates from k, nearest first. A slow
// cycle has few, since the spectrum can change as much in the first octave as in the last.
func (s *sampling) around(dst []int, k int) []int {
	dst = dst[:0]
	for d, most := fine, min(s.breadth(), 4*k/fine); len(dst) < most && (k-d >= fine || k+d < s.count); d += fine {
		if k-d >= fine {
			dst = append(dst, k-d)
		}
		if k+d < s.count {
			dst = append(dst, k+d)
		}
	}
	return dst
}

// capped is the mean of values that are each held to the ceiling over it.
func capped(values []float64) float64 {
	mean := math.Inf(1)
	for {
		sum, most := 0.0, ceiling*mean
		for _, v := range values {
			sum += min(v, most)
		}
		next := sum / float64(len(values))
		if !(next < 0.99*mean) {
			return next
		}
		mean = next
	}
}

// contrast is the log likelihood ratio for two means of m and n exponential values to differ, or 0 if the first is not the greater.
func contrast(a, m, b, n float64) float64 {
	if !(a > b) {
		return 0
	}
	return (m+n)*math.Log((m*a+n*b)/(m+n)) - m*math.Log(a) - n*math.Log(max(b, 1e-30*a))
}

// against is the F test of a line against the mean of n neighbours.
func (d depth) against(power, background float64, n int) verdict {
	background = max(background, 1e-30*power)
	return verdict{background, n, d.evidence(power/background, float64(n))}
}

// judge sets a line against its neighbours, given nearest first. If the nearer
// ones are clearly higher than the rest, the line stands on a swelling or a
// slope, and must stand out from those alone (after Lepski 1990).
func (d depth) judge(power float64, near []float64, sharp float64) verdict {
	wide := d.against(power, capped(near), len(near))
	v, clearest := wide, swelling
	for n := nearest; 3*n <= 2*len(near); n *= 2 {
		inner := capped(near[:n])
		if c := float64(d) * contrast(inner, float64(n), capped(near[n:]), float64(len(near)-n)); c > clearest {
			v, clearest = d.against(power, inner, n), c
		}
	}
	if v.neighbours <= 4*nearest && v.evidence >= sharp {
		v.evidence = max(v.evidence, wide.evidence)
	}
	return v
}

// looks is the log of the number of separate chances that noise has to pass for a line.
func (s *sampling) looks() float64 { return math.Log(1 + 2.5*float64(s.last-s.first)/fine) }

// crest reports whether frequency k is a local maximum of q.
func crest(q []float64, k int) bool { return q[k] > q[k-1] && (k+1 == len(q) || q[k] >= q[k+1]) }

// looker judges the lines of a replicate. It takes each off its neighbours in
// the frequency domain, which is what a regression does to the data.
type looker struct {
	*sampling
	judged depth
	z      [][]complex128
	q      []float64
	places []int
	near   []float64
	top    []int
}

// power is the periodogram at frequency k.
func (l *looker) power(k int) (sum float64) {
	for _, z := range l.z {
		sum += vec.Power(z[k])
	}
	return sum / float64(len(l.t))
}

// at is the evidence for a line of that power at frequency k.
func (l *looker) at(k int, power float64) float64 {
	l.places, l.near = l.around(l.places, k), l.near[:0]
	for _, j := range l.places {
		left := 0.0
		for i, z := range l.z {
			left += vec.Power(z[j] - z[k]*l.parts[i].leak(j-k))
		}
		l.near = append(l.near, left/float64(len(l.t)))
	}
	return l.judged.judge(power, l.near, sharp).evidence
}

// best is the greatest evidence in the search. A replicate is white, so that belongs to one of its highest crests.
func (l *looker) best() float64 {
	const tried = 8
	q, lowest := l.q, 0.0
	l.top = l.top[:0]
	for k := l.first; k <= l.last; k++ {
		if q[k] > lowest && crest(q, k) {
			i, _ := slices.BinarySearchFunc(l.top, q[k], func(j int, power float64) int { return cmp.Compare(power, q[j]) })
			if l.top = slices.Insert(l.top, i, k); len(l.top) > tried {
				l.top, lowest = l.top[:tried], q[l.top[tried-1]]
			}
		}
	}
	most := 0.0
	for _, k := range l.top {
		power := q[k]
		if k+1 < len(q) { // the top of a parabola through the amplitudes
			a, b, c := math.Sqrt(q[k-1]), math.Sqrt(q[k]), math.Sqrt(q[k+1])
			top := b + (a-c)*(a-c)/(8*(2*b-a-c))
			power = top * top
		}
		if power > 0.5*q[l.top[0]] {
			most = max(most, l.at(k, power))
		}
	}
	return most
}
