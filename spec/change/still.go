package change

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec/resample"
)

const (
	shortestStill = 10
	mostStills    = mostChanges / 2

	// The runs that follow the stills in length, at most and at least, from which their tail is known.
	tailRuns, fewestTailRuns = 20, 10

	// leastTail stands in where those are all alike, as nights are, or as the single values of continuous data.
	// A still must then be about three and a half times as long as they.
	leastTail = 0.15

	// stillLevel is how often ordinary ties make a still, if their lengths have a tail as heavy as Pareto's.
	stillLevel = 0.001

	// regular is the most by which the lengths of a schedule's runs differ, and the times between them.
	// It leaves room for the ends of the series to cut a run short.
	regular = 1.5
)

// stills are the stretches in which every value is the same, for far longer than ties last elsewhere.
type stills struct {
	runs     []stretch // in the observed values, earliest first
	at       []int     // the index in the series of each observed value
	ordinary int       // the length of the longest other run
	score    float64   // the gap in log length down to that, over the tail's index
	tail     int       // the runs behind that index
}

// findStills sorts the runs of equal values by length, and looks for a gap below the longest few. Under a Pareto
// tail, the gaps in log length times their rank are exponential with one mean (Hill 1975). The ties
// of counts, of rounded and of sparse data have a lighter tail, and those of a rounded random walk such a one.
func findStills(x []float64) stills {
	s := stills{at: places(x)}
	var runs []stretch
	from, singles := 0, 0
	for i := 1; i <= len(s.at); i++ {
		if i < len(s.at) && x[s.at[i]] == x[s.at[from]] {
			continue
		}
		if i-from > 1 || singles <= tailRuns { // no more of those are looked at
			runs, singles = append(runs, stretch{from, i}), singles+1/(i-from)
		}
		from = i
	}
	slices.SortStableFunc(runs, func(a, b stretch) int { return b.length() - a.length() })
	size := func(rank int) float64 { return math.Log(float64(runs[rank].length())) }
	for k := min(mostStills, len(runs)-fewestTailRuns-1); k > 0; k-- {
		tail, index := min(tailRuns, len(runs)-k-1), 0.0
		for rank := k; rank < k+tail; rank++ {
			index += (size(rank) - size(k+tail)) / float64(tail)
		}
		score := (size(k-1) - size(k)) / max(index, leastTail)
		if runs[k-1].length() < shortestStill || math.Pow(1+score/float64(tail), -float64(tail)) > stillLevel {
			continue
		}
		found := slices.SortedFunc(slices.Values(runs[:k]), func(a, b stretch) int { return a.from - b.from })
		if !s.usual(found) {
			s.runs, s.ordinary, s.score, s.tail = found, runs[k].length(), score, tail
			break
		}
	}
	return s
}

// usual reports whether several runs are the way of the series. They are if
// they fill most of it, as dry spells do, or keep to a schedule, as nights do.
func (s stills) usual(runs []stretch) bool {
	var lengths, waits []float64
	filled := 0
	for i, run := range runs {
		if lengths, filled = append(lengths, float64(run.length())), filled+run.length(); i > 0 {
			last := runs[i-1]
			waits = append(waits, float64(s.at[run.from]+s.at[run.to-1]-s.at[last.from]-s.at[last.to-1]))
		}
	}
	return len(runs) > 1 && 2*filled > len(s.at) ||
		len(runs) > 2 && slices.Max(waits) < regular*slices.Min(waits) && slices.Max(lengths) < regular*median(lengths)
}

// masked returns x with the stills missing, so that they hide no other change.
func (s stills) masked(x []float64) []float64 {
	if s.runs != nil {
		x = slices.Clone(x)
	}
	for _, run := range s.runs {
		for _, t := range s.at[run.from:run.to] {
			x[t] = math.NaN()
		}
	}
	return x
}

// scan has the score of the stills, and its replicates are those of a Pareto tail. It has nothing to place.
func (s stills) scan() scan {
	return scan{kind: Spread, score: s.score, cost: tailRuns, newWorker: func() func(*resample.Stream) float64 {
		gaps := make([]float64, 1+s.tail)
		return func(rng *resample.Stream) float64 {
			rng.Exponentials(gaps)
			return gaps[0] / mean(gaps[1:])
		}
	}}
}

// among adds the ends of the stills to other changes, and drops those that may lie in one. An end's
// interval reaches into its still as far as an ordinary run would, since so many values may be true ones.
func (s stills) among(others []placed) (all []placed) {
	add := func(at, first, last int) {
		if at > 0 && at < len(s.at) && (all == nil || all[len(all)-1].At != s.at[at]) {
			c := Change{At: s.at[at], Earliest: s.at[first-1] + 1, Latest: s.at[last]}
			all = append(all, placed{Change: c, by: scan{kind: Spread}})
		}
	}
	for _, run := range s.runs {
		add(run.from, run.from, run.from+s.ordinary)
		add(run.to, run.to-s.ordinary, run.to)
		others = slices.DeleteFunc(others, func(c placed) bool {
			return c.Latest >= s.at[run.from] && c.Earliest <= s.at[run.to-1]+1
		})
	}
	all = append(all, others...)
	slices.SortFunc(all, func(a, b placed) int { return a.At - b.At })
	return slices.CompactFunc(all, func(a, b placed) bool { return a.At == b.At })
}
