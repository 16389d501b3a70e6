package timeline

import (
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
)

const (
	// sparsest is the length of an even grid, for each time that it holds, beyond which it is mostly outages.
	// Up to there they are gaps like any other.
	sparsest = 10

	// shortestRecording is the fewest times that can show a cycle or a correlation on their own.
	shortestRecording = 16
)

// Stretch is the times from the index First up to End, which outages part from the rest. It is a
// recording, or else a stray: one time, perhaps repeated, with too few about it to be part of one.
type Stretch struct {
	First, End int
	Stray      bool
}

// Stretches cuts the line at its outages, or returns nil if it has none.
//
// An outage is a gap longer than all the stretches together, or than ten of them on average. So
// nights and weekends are none. Where most times do not follow at one interval, long gaps are in the
// nature of the series, and an outage must be ten times as long again.
func (l Line) Stretches() []Stretch {
	if l.closed {
		return nil
	}
	var gaps []float64
	var steady, distinct int
	for i := 1; i < len(l.ticks); i++ {
		gap := (l.ticks[i] - l.ticks[i-1]) / l.stride
		if gap > longPause {
			gaps = append(gaps, gap)
		} else if math.Abs(gap-1) <= 2*tolerance {
			steady++
		}
		if gap > 0 {
			distinct++
		}
	}
	if gaps == nil {
		return nil
	}
	caution := 1.0
	if 2*steady < distinct {
		caution = sparsest
	}
	// Each gap is tried as the shortest outage, from the least up. The stretches then cover all the lesser ones.
	slices.Sort(gaps)
	covered, failed := 0.0, 0.0
	for i := 1; i < l.n; i++ {
		if gap := (l.ticks[i] - l.ticks[i-1]) / l.stride; gap <= longPause {
			covered += gap
		}
	}
	for i, gap := range gaps {
		count := float64(len(gaps) - i + 1)
		if gap > caution*(covered+count)*min(1, sparsest/count) && gap > 2*failed {
			if found := l.cutAt(gap); found != nil {
				return found
			}
			failed = gap // one of much the same length would cut in much the same way
		}
		covered += gap
	}
	return nil
}

// cutAt cuts at the gaps of at least so many intervals. It returns nil if that leaves only scraps: no
// recording, or over a quarter of the times as strays.
func (l Line) cutAt(outage float64) (found []Stretch) {
	starts, sizes := []int{0}, []int{1} // a repeated time counts once
	for i := 1; i < l.n; i++ {
		if gap := (l.ticks[i] - l.ticks[i-1]) / l.stride; gap >= outage {
			starts, sizes = append(starts, i), append(sizes, 1)
		} else if gap > 0 {
			sizes[len(sizes)-1]++
		}
	}
	longest, all, strays := slices.Max(sizes), 0, 0
	for k, first := range starts {
		end := l.n
		if all += sizes[k]; k+1 < len(starts) {
			end = starts[k+1]
		}
		if sizes[k] >= min(shortestRecording, (longest+1)/2) {
			found = append(found, Stretch{First: first, End: end})
			continue
		}
		for i := first; i < end; i++ {
			if i == first || l.ticks[i] != l.ticks[i-1] {
				found, strays = append(found, Stretch{First: i, Stray: true}), strays+1
			}
			found[len(found)-1].End = i + 1
		}
	}
	if 4*strays > all || longest < min(shortestRecording, all-strays) {
		return nil
	}
	return found
}

// Recordings returns the stretches that are no strays. A line with no outage is one.
func (l Line) Recordings() []Stretch {
	if all := l.Stretches(); all != nil {
		return slices.DeleteFunc(all, func(s Stretch) bool { return s.Stray })
	}
	return []Stretch{{End: l.n}}
}

// sparse returns the stretches of a line whose even grid would be mostly outages, and otherwise nil.
func (l Line) sparse() []Stretch {
	if l.ticks == nil || l.n == 0 || l.SinceFirst(l.n-1) <= sparsest*float64(l.n) {
		return nil
	}
	return l.Stretches()
}

// MostlyOutages reports whether an even grid for the line would be, so that they are made shorter on it.
func (l Line) MostlyOutages() bool { return l.sparse() != nil }

// shortened returns the intervals that stand for an outage of so many, between that number of stretches: about the
// mean length of one, by which any correlation that they can show has died away. It falls short by whole seasons.
func (l Line) shortened(outage float64, stretches int) float64 {
	least, season := float64(max(l.n/stretches, 2)), float64(max(l.Season(), 1))
	if outage = math.Round(outage); outage <= least {
		return outage
	}
	return least + math.Mod(outage-least, season)
}

// Shortened reports whether the line is an even grid on which outages were made shorter.
func (l Line) Shortened() bool { return l.shorter && l.Breaks() != nil }

// KeepLast returns the call that keeps what follows the last outage of a line that is [Line.Shortened].
func (l Line) KeepLast() advice.Call {
	breaks := l.Breaks()
	return l.Keep(breaks[len(breaks)-1], l.n-1)
}

// LongestSeason is the most values in a season that tests of correlation look
// back over unasked. More lags would drown what the first few show.
const LongestSeason = 53

// Season is the number of values in the hour, day, week or year that suits the
// sampling, or 0 if none does.
func (l Line) Season() int {
	cycles := map[string][]float64{
		"year": {1}, "quarter": {4}, "month": {12}, "week": {52}, "business day": {5},
		"day": {1, 7}, "hour": {24}, "minute": {60, 1440},
	}
	for _, cycle := range slices.Backward(cycles[l.Unit()]) {
		if values := math.Round(cycle / l.Step()); values >= 2 && values <= LongestSeason {
			return int(values)
		}
	}
	return 0
}
