package screen

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	longestPatch = 5 // of adjacent outliers
	mostRounds   = 8
)

// ReplaceOutliers returns a copy of x with each outlier replaced by what its
// neighbours on both sides predict, and their indices. NaN marks a missing
// value, which stays so.
//
// An outlier is a value, or one of up to five in a row, that an autoregression
// misses by far more than the tail of its other errors allows, and that the
// series does not follow. So a shock that dies away, a step, a spike that comes
// every season and the events of a sparse series are none.
//
// The miss is about 6 standard deviations in 256 normal values, and more under heavy tails or bursts.
// An event of a sparse series does count if it is ten times the size of the rest. More than about 3%
// of outliers are taken for part of the series.
func ReplaceOutliers(x []float64) (replaced []float64, at []int) {
	replaced = slices.Clone(x)
	bridged := bridge(x)
	if spec.Check(bridged, minLength) != nil {
		return replaced, nil
	}
	clean, _, found, _ := findOutliers(bridged)
	for _, t := range found {
		if !math.IsNaN(x[t]) {
			replaced[t], at = clean[t], append(at, t)
		}
	}
	return replaced, at
}

// bridge fills each gap along a line between the values beside it. A median of
// three stands for one that is far off the next two, lest an outlier spread.
func bridge(x []float64) []float64 {
	times := vec.Where(len(x), func(t int) bool { return !math.IsNaN(x[t]) })
	if len(times) < minLength {
		return nil
	}
	steps := drawn(len(times)-1, func(i int) float64 { return math.Abs(x[times[i+1]] - x[times[i]]) })
	far := 3 * steps[len(steps)*9/10]
	end := func(i, away int) float64 {
		v, first := x[times[i]], min(max(i+away-1, 0), len(times)-3)
		three := []float64{x[times[first]], x[times[first+1]], x[times[first+2]]}
		if slices.Sort(three); math.Abs(v-three[1]) > far {
			return three[1]
		}
		return v
	}
	bridged, last := slices.Clone(x), len(times)-1
	for t := range times[0] {
		bridged[t] = end(0, 1)
	}
	for t := times[last] + 1; t < len(x); t++ {
		bridged[t] = end(last, -1)
	}
	for i, from := range times[:last] {
		for t, to := from+1, times[i+1]; t < to; t++ {
			bridged[t] = end(i, -1) + (end(i+1, 1)-end(i, -1))*float64(t-from)/float64(to-from)
		}
	}
	return bridged
}

// findOutliers returns x without its outliers, the pilot of that, their indices,
// and whether the series is sparse.
func findOutliers(x []float64) (clean []float64, f filter, at []int, sparse bool) {
	ties := tied(x)
	if ties == nil {
		clean, f, at = amongNoise(x)
		return clean, f, at, false
	}
	if tame, wild := tamed(x); wild != nil {
		clean, f, at, sparse = findOutliers(tame)
		if !slices.ContainsFunc(wild, func(t int) bool { return !slices.Contains(at, t) }) {
			return clean, f, at, sparse
		}
	}
	clean, at = amongEvents(x, ties)
	return clean, pilot(clean), at, true
}

// tamed draws in the values that are so far out that all the rest look like
// rounding, as a code for a missing value such as 1e20 is. It returns their indices too.
func tamed(x []float64) (tame []float64, wild []int) {
	const gap, kept = 1e6, 1e3
	median := centered(nil, x).constant
	sorted := vec.Map(x, func(v float64) float64 { return math.Abs(v - median) })
	slices.Sort(sorted)
	for i := len(x) * 3 / 4; i+1 < len(x); i++ {
		if most := sorted[i]; most > rounding*math.Abs(median) && sorted[i+1] > gap*most {
			tame = slices.Clone(x)
			for t, v := range x {
				if math.Abs(v-median) > most {
					tame[t], wild = median+math.Copysign(kept*most, v-median), append(wild, t)
				}
			}
			break
		}
	}
	return tame, wild
}

// amongNoise finds the outliers of a series that is not sparse.
func amongNoise(x []float64) (clean []float64, f filter, at []int) {
	// Outliers bend the pilot towards themselves, and it may then miss them. The
	// level and the last value are predictors that they cannot bend.
	first := pilot(x)
	starts := []filter{first}
	if len(first.ar) > 0 {
		starts = append(starts, centered(nil, x))
	}
	for _, start := range append(starts, centered([]float64{1}, x)) {
		if clean, f, at = settle(x, first, start.suspects(x, x, 1)); at != nil {
			break
		}
	}
	// Under a long filter each echoes through many errors, and so they hide one another.
	if len(f.ar) > 2 {
		if more := f.suspects(x, clean, 0.6); len(more) > len(at) {
			return settle(x, first, more)
		}
	}
	return clean, f, at
}

// suspects is [filter.patches] at a share of the cutoff that the errors on clean set.
func (f filter) suspects(x, clean []float64, share float64) map[int]float64 {
	e := f.appendErrors(new(room)[:0], clean)
	lo, hi, _ := vec.Extent(e)
	largest := max(hi, -lo)
	s := newScale(unruled(e, clean))
	if s.cutoff *= share; largest <= s.cutoff && &x[0] == &clean[0] {
		x = x[:min(len(x), f.head())] // only these have no error among those
	}
	return f.patches(x, s)
}

// settle fits the pilot without the suspects and judges x by it, until that changes
// nothing. It returns as [amongNoise] does; first is the pilot of x itself.
func settle(x []float64, first filter, found map[int]float64) (clean []float64, f filter, at []int) {
	for round := 0; len(found) > 0; round++ {
		clean, at = slices.Clone(x), slices.Sorted(maps.Keys(found))
		for t, v := range found {
			clean[t] = v
		}
		f = pilot(clean)
		e := unruled(f.errors(clean), clean)
		s := newScale(e)
		// Where the rest is wild too, it takes more to stand out.
		if weigh(e) >= heavy || clustering(scores(e)) > burstBar(len(e))+1 {
			s.cutoff *= 1.5
		}
		next := f.patches(x, s)
		if round == mostRounds || maps.EqualFunc(found, next, func(a, b float64) bool { return math.Abs(a-b) <= s.spread/4 }) {
			return clean, f, at
		}
		found = next
	}
	return x, first, nil
}

// amongEvents finds the outliers of a sparse series: up to five values that are
// ten times as far out as any other event. The usual value replaces them.
func amongEvents(x, ties []float64) (clean []float64, at []int) {
	const gap, fewestEvents = 10, 5
	sorted := vec.Map(ties, math.Abs)
	slices.Sort(sorted)
	slices.Reverse(sorted)
	clean = slices.Clone(x)
	for k := 2 * longestPatch; k > 0; k-- {
		if k+fewestEvents > len(sorted) || sorted[k+fewestEvents-1] <= rounding*sorted[0] || sorted[k-1] < gap*sorted[k] {
			continue
		}
		for i := 0; i < len(ties); i++ {
			if t := i + len(x) - len(ties); math.Abs(ties[i]) > sorted[k] {
				clean[t], at = x[t]-ties[i], append(at, t)
				i += len(x) - len(ties) // the next error is its echo
			}
		}
		break
	}
	return clean, at
}

// scale is the size of ordinary errors, and the size that none of them reaches.
type scale struct{ spread, cutoff float64 }

// newScale extends the tail of the errors as an exponential one, from the
// largest fifth through the largest twentieth, to where 1 series in 500 has a value.
func newScale(e []float64) scale {
	sample := new(room).sizes(e)
	n := len(sample)
	rank := max(n/20, min(6, n/5), 1)
	low := nth(sample, n-4*rank)
	high := nth(sample[n-4*rank:], 3*rank)
	squares := float64(rank) * high * high
	for _, v := range sample[:n-rank] {
		squares += v * v
	}
	spread := math.Sqrt(squares / float64(n))
	beyond := float64(rank) * float64(len(e)) / float64(n)
	return scale{spread, max(high+(high-low)*math.Log(500*beyond)/math.Log(4), 5.5*spread, rounding*slices.Max(sample[n-rank:]))}
}

// head is how many values it takes to judge those that the filter cannot predict.
func (f filter) head() int { return 3*len(f.ar) + 2*longestPatch }

// patches returns the outliers of x, by index, with their replacements.
func (f filter) patches(x []float64, s scale) map[int]float64 {
	found, p, n := map[int]float64{}, len(f.ar), len(x)
	y := slices.Clone(x)
	// The first values have no past, but an autoregression predicts as well backwards.
	head := y[:min(n, f.head())]
	slices.Reverse(head)
	f.mend(head, len(head)-p-longestPatch, s, func(t int) { found[len(head)-1-t] = head[t] })
	slices.Reverse(head)
	f.mend(y, p, s, func(t int) { found[t] = y[t] })

	// Those that come at even steps are a season.
	at := slices.DeleteFunc(slices.Sorted(maps.Keys(found)), func(t int) bool { _, follows := found[t-1]; return follows })
	if len(at) >= 4 {
		steps := drawn(len(at)-1, func(i int) float64 { return float64(at[i+1] - at[i]) })
		if step := steps[len(steps)/2]; steps[len(steps)/4] == step && step*float64(len(at)) > float64(n)/2 {
			all := maps.Clone(found)
			maps.DeleteFunc(found, func(t int, _ float64) bool {
				_, before := all[t-int(step)]
				_, after := all[t+int(step)]
				return before || after
			})
		}
	}
	if len(found) > max(2*longestPatch, n/10) || len(found) > n/4 {
		return nil // they are the rule
	}
	return found
}

// mend replaces the outliers of y from a time on, and reports each. At each
// error beyond the cutoff it weighs a shock to the process against patches of
// wrong values (Fox 1972), each of which must save the square of four spreads.
func (f filter) mend(y []float64, from int, s scale, report func(t int)) {
	p := len(f.ar)
	price := 16 * s.spread * s.spread
	for t := max(from, p); t < len(y); t++ {
		size := math.Abs(f.error(y, t))
		if size <= s.cutoff || size < 6*f.nearby(y, t) {
			continue
		}
		e := make([]float64, min(longestPatch+1+p, len(y)-t))
		for i := range e {
			e[i] = f.error(y, t+i)
		}
		// The two are one in white noise, so the patch has a head start.
		least := floats.Dot(e[1:], e[1:]) + 1.25*price
		var best []float64
		for k := 1; k <= min(longestPatch, len(e)); k++ {
			if excess, left := f.explain(e, k); left+float64(k)*price < least {
				best, least = excess, left+float64(k)*price
			}
		}
		for i, excess := range best {
			if math.Abs(excess) > 3*s.spread { // a sound value may lie between two outliers
				y[t+i] -= excess
				report(t + i)
			}
		}
		if best == nil {
			t += longestPatch // what follows a shock is no fresh evidence
		}
	}
}

// nearby is the median size of the errors on the wilder side of t, clear of any patch there.
func (f filter) nearby(y []float64, t int) (size float64) {
	const width = 11
	for _, first := range []int{t - width, t + longestPatch + len(f.ar) + 1} {
		if first >= len(f.ar) && first+width <= len(y) {
			size = max(size, drawn(width, func(i int) float64 { return math.Abs(f.error(y, first+i)) })[width/2])
		}
	}
	return size
}

// explain returns the amounts by which k values in a row must be wrong to leave
// the least of the errors e, which start at the first, and the sum of squares left.
func (f filter) explain(e []float64, k int) (excess []float64, left float64) {
	echoes := mat.NewDense(len(e), k, nil)
	for i := range k {
		echoes.Set(i, i, 1)
		for j, c := range f.ar[:min(len(f.ar), len(e)-i-1)] {
			echoes.Set(i+1+j, i, -c)
		}
	}
	var amounts, rest mat.VecDense
	errors := mat.NewVecDense(len(e), e)
	if amounts.SolveVec(echoes, errors) != nil {
		return nil, math.Inf(1)
	}
	rest.MulVec(echoes, &amounts)
	rest.SubVec(errors, &rest)
	return amounts.RawVector().Data, mat.Dot(&rest, &rest)
}
