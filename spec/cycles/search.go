package cycles

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// A line whose score is this high, a chance of about one in five, is held out of the noise until the replicates have judged it.
	provisional = 1.5
	certain     = 3 // about one in twenty

	mostLines = 800 // enough for a spike once in a day of minutes
	apart     = 1.5 // ordinates: what is nearer to a line is taken for a part of it

	// A line this many times as high as the residuals about it is told apart from one or two others close by.
	resolved = 100
)

// search is a regression that finds its own lines.
type search struct {
	*regression
	ctx       context.Context
	transform func([]float64) [][]complex128
	eye       looker    // holds the transform of the residuals
	q         []float64 // the periodogram of the residuals
	calendar  []float64 // frequencies that the calendar suggests

	families []*family
	runnerUp float64 // the best score among the lines that were turned down
	tried    []bool  // by frequency
}

func newSearch(ctx context.Context, s *sampling, x, calendar []float64) *search {
	return &search{
		regression: newRegression(s, x), ctx: ctx, eye: looker{sampling: s, judged: s.trusted},
		transform: s.transformer(), q: make([]float64, s.count), calendar: calendar, tried: make([]bool, s.count),
	}
}

func (s *search) look() {
	s.eye.z = s.transform(s.u)
	s.powers(s.q, s.eye.z)
}

// run finds the lines. Each set of them changes the noise, and that the lines, so it goes round until they agree.
func (s *search) run() error {
	for range 4 {
		before := len(s.lines)
		s.whiten()
		s.sweep(true)
		for _, l := range s.lines[:min(before, mostDoubted)] {
			s.choose(l)
		}
		clear(s.tried)
		s.runnerUp = -s.looks()
		s.look()
		for first := true; s.ctx.Err() == nil && s.grow(first); first = false {
			s.sweep(true)
			s.look()
		}
		s.weigh()
		for s.prune(func(f *family) bool { return f.score(s.sampling) >= provisional }) {
		}
		if len(s.lines) == before || s.ctx.Err() != nil {
			break
		}
	}
	return s.ctx.Err()
}

// heights returns the crests of the periodogram over a running median, highest first: those that noise would seldom reach, and the best three.
func (s *search) heights() (crests []int, over map[int]float64, floor func(k int) float64) {
	half := max(s.breadth()/2, 12) * fine
	medians := make([]float64, s.count/half+1)
	var block []float64
	for b := range medians {
		block = block[:0]
		from := max(fine, min(b*half-half/2, s.count-2*half))
		for k := from; k < min(from+2*half, s.count); k += fine {
			block = append(block, s.q[k])
		}
		slices.Sort(block)
		medians[b] = block[len(block)/2] / s.depth.height(math.Ln2)
	}
	floor = func(k int) float64 { return medians[k/half] }
	over = map[int]float64{}
	for k, bar := s.first, s.depth.height(s.looks()/2); k <= s.last; k++ {
		if s.q[k] > bar*floor(k) && crest(s.q, k) && !s.tried[k] {
			crests, over[k] = append(crests, k), s.q[k]/floor(k)
		}
	}
	slices.SortFunc(crests, func(a, b int) int { return cmp.Or(cmp.Compare(over[b], over[a]), a-b) })
	return crests, over, floor
}

// grow takes the highest crests off the residuals, and reports whether there were any. A crest
// may be the leak of a greater one, so each is measured again once those are off.
func (s *search) grow(first bool) (grew bool) {
	crests, over, floor := s.heights()
	bar := s.trusted.height(s.looks() + provisional)
	if high := slices.IndexFunc(crests, func(k int) bool { return over[k] < bar }); high >= 0 {
		if first {
			high = min(max(high, 3), len(crests))
		}
		crests = crests[:high]
	}
	slices.SortStableFunc(crests, func(a, b int) int { return cmp.Compare(s.q[b], s.q[a]) })
	highest, leaks := 0.0, 0
	for _, k := range crests {
		if len(s.lines) == mostLines || s.q[k] < highest/30 || leaks > 20 || s.ctx.Err() != nil {
			break
		}
		l := &line{lambda: float64(k) * s.step}
		// The skirts of a tone that starts or drifts are high, but no crest in them stands out.
		if s.crowd(l.lambda, apart) > 0 || s.crowd(l.lambda, 32) > 1 && s.eye.at(k, s.q[k]) < faintest {
			s.tried[k] = true
			continue
		}
		s.fit(l, true)
		if l.power < s.q[k]/2 && l.power < bar*floor(k) || s.crowd(l.lambda, apart) > 0 {
			s.restore(l)
			leaks++
			continue
		}
		if len(s.lines) < mostDoubted {
			s.choose(l)
		}
		s.lines, s.tried[k], highest, grew = append(s.lines, l), true, max(highest, s.q[k]), true
	}
	return grew
}

// neighbours returns the residual periodogram around a frequency, nearest first.
// Another line leaves a hole there. If it counts, its power is put back, and otherwise the place is skipped.
func (s *search) neighbours(lambda float64, counts func(*line) bool) []float64 {
	places := s.around(nil, min(s.nearest(lambda), s.count-1))
	return slices.DeleteFunc(s.powersAt(places, lambda, counts), math.IsNaN)
}

// powersAt returns the neighbours at these places, with NaN for those that are skipped.
func (s *search) powersAt(places []int, lambda float64, counts func(*line) bool) []float64 {
	k := min(s.nearest(lambda), s.count-1)
	near := make([]float64, len(places))
	index := make(map[int]int, len(places))
	for i, j := range places {
		near[i], index[j] = s.q[j], i
	}
	for _, l := range s.lines {
		i, ok := index[k+fine*int(math.Round((l.lambda-lambda)/s.step/fine))]
		if counts(l) && !s.sampling.complete() && l.evidence < 2*s.looks()+sharp {
			// Gaps spread its power over all frequencies. A few lines that noise made would otherwise lower each other's backgrounds.
			at := min(s.nearest(l.lambda), s.count-1)
			for i, j := range places {
				near[i] += l.power * (s.leaked(j-at) + s.leaked(min(j+at, s.count-1)))
			}
		} else if ok && counts(l) {
			near[i] += l.power
		} else if ok && len(s.lines) < len(places)/2 || ok && i%4 != 3 { // a comb must leave some
			near[i] = math.NaN()
		}
	}
	return near
}

// weigh groups the lines, and judges each. Those of other families count among
// its neighbours, or a broad peak would pass for a cluster of lines.
func (s *search) weigh() {
	s.look()
	alone := map[*line]bool{}
	for _, l := range s.lines {
		near := s.neighbours(l.lambda, func(*line) bool { return false })
		l.verdict = s.trusted.judge(l.power, near, sharp)
		alone[l] = s.crowd(l.lambda, 8) <= 3 && l.power > resolved*capped(near[:nearest])
	}
	s.families = s.group()
	for _, f := range s.families {
		// Clear harmonics are no part of the background, unless they are so close that any slow swing has them.
		expected, kin := s.onCalendar(f.members[0].line), map[*line]bool{}
		for _, m := range f.members {
			kin[m.line] = (m.harmonic > 0 || s.crowd(m.lambda, 3) == 1) && (expected || m.evidence > s.looks()+certain && f.lambda > 3.5*s.ordinate())
		}
		for _, m := range f.members {
			bar := float64(sharp)
			if expected {
				bar = faintest
			}
			if !alone[m.line] {
				m.verdict = s.trusted.judge(m.power, s.neighbours(m.lambda, func(l *line) bool { return !kin[l] }), bar)
			}
		}
	}
}

// prune puts back the families that are not to be kept, and reports whether there were any.
func (s *search) prune(keep func(*family) bool) bool {
	gone := map[*line]bool{}
	for _, f := range s.families {
		if !keep(f) {
			s.runnerUp = max(s.runnerUp, f.score(s.sampling))
			for _, m := range f.members {
				s.restore(m.line)
				gone[m.line] = true
			}
		}
	}
	if len(gone) == 0 {
		return false
	}
	s.lines = slices.DeleteFunc(s.lines, func(l *line) bool { return gone[l] })
	s.sweep(true)
	s.weigh()
	return true
}
