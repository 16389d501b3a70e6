package cycles

import (
	"cmp"
	"math"
	"slices"
)

// family is a fundamental frequency, and the lines that belong to it.
type family struct {
	lambda, precision float64
	members           []member
	last              int // the highest harmonic that is a line, of this family or another
}

type member struct {
	*line
	harmonic int // 1 for the fundamental, and 0 for a sideband
}

// score is the evidence of its best line, less the allowance for the search.
func (f *family) score(s *sampling) float64 {
	most := 0.0
	for _, m := range f.members {
		if k := s.nearest(m.lambda); m.harmonic > 0 && k >= s.first-1 && k <= s.last+1 {
			most = max(most, m.evidence)
		}
	}
	return most - s.looks()
}

func (f *family) strongest() (amplitude float64) {
	for _, m := range f.members {
		amplitude = max(amplitude, m.amplitude())
	}
	return amplitude
}

// follows reports whether harmonic k is near enough to the last to be one. So a day is no harmonic of a week that has no others.
func follows(k, last int) bool { return k <= last+max(2, last/2) }

// same reports whether two frequencies agree, given the variance of their
// difference. A season that changes a little moves its lines by a part of an ordinate.
func (s *sampling) same(a, b, variance float64) bool {
	return math.Abs(a-b) <= min(3.5*math.Sqrt(variance)+0.15*s.ordinate(), s.ordinate())
}

// join adds a line as harmonic k, and lets it refine the fundamental.
func (f *family) join(s *sampling, l *line, k int) {
	f.members, f.last = append(f.members, member{l, k}), max(f.last, k)
	multiple := float64(k) * f.lambda
	offset := l.lambda - s.fold(multiple)
	if s.even && math.Remainder(multiple, 2*math.Pi) < 0 {
		offset = -offset
	}
	weight := float64(k*k) / l.variance()
	f.precision += weight
	f.lambda += weight / f.precision * offset / float64(k)
}

func (f *family) has(s *sampling, l *line, k int) bool {
	return s.same(l.lambda, s.fold(float64(k)*f.lambda), l.variance()+float64(k*k)/f.precision)
}

func founded(s *sampling, l *line, k int) *family {
	f := &family{lambda: l.lambda / float64(k)}
	f.join(s, l, k)
	return f
}

// onCalendar reports whether a line is at a frequency that was expected before the data were seen.
func (s *search) onCalendar(l *line) bool {
	return slices.ContainsFunc(s.calendar, func(lambda float64) bool {
		return math.Abs(l.lambda-lambda) < s.ordinate()/2 && s.same(l.lambda, lambda, l.variance())
	})
}

func (s *search) faint(l *line) bool { return l.evidence < s.looks()+provisional && !s.onCalendar(l) }

// group sorts the lines into families, slowest first.
func (s *search) group() (families []*family) {
	slices.SortFunc(s.lines, func(a, b *line) int { return cmp.Compare(a.lambda, b.lambda) })
	var faint []*family // noise has such lines, and one that joined a family by chance would pull its frequency off
	for _, l := range s.lines {
		if s.faint(l) {
			faint = append(faint, founded(s.sampling, l, 1))
			continue
		}
		var home *family
		for _, f := range families {
			k, founder := int(math.Round(l.lambda/f.lambda)), f.members[0]
			// A slow line is so vague that it fits many, so it takes in a clearer one only if it is beyond doubt.
			trusted := founder.evidence >= min(l.evidence, s.looks()+2*certain) || s.onCalendar(founder.line)
			if k < 2 || !trusted || !follows(k, f.last) || !f.has(s.sampling, l, k) {
				continue
			}
			// A high harmonic that outdoes all the lower ones is a cycle in its own right.
			if f.last = k; k < 5 || l.amplitude() < 1.5*f.strongest() {
				home = f
			}
		}
		if home == nil || s.onCalendar(l) {
			families = append(families, founded(s.sampling, l, 1))
		} else {
			home.join(s.sampling, l, int(math.Round(l.lambda/home.lambda)))
		}
	}
	return s.strays(append(s.sidebands(s.strays(s.folded(s.hidden(families)))), faint...))
}

// hidden joins four or more families of like size that are successive harmonics of
// a fundamental which the noise hides, as red noise does that of a regular spike.
func (s *search) hidden(families []*family) []*family {
	const fewest, deepest = 4, 24
	for i := 0; i+fewest <= len(families); i++ {
		lowest := families[i].members[0].line
		for first := 1; first <= deepest && lowest.lambda/float64(first) >= 4*s.ordinate(); first++ {
			f, taken := founded(s.sampling, lowest, first), map[*family]bool{families[i]: true}
			for _, l := range s.lines {
				k := int(math.Round(l.lambda / f.lambda))
				if size := l.amplitude() / lowest.amplitude(); k <= f.last || k > f.last+max(4, f.last/3) || size > 4 || size < 0.25 || !f.has(s.sampling, l, k) {
					continue
				}
				f.join(s.sampling, l, k)
				if j := slices.IndexFunc(families, func(other *family) bool { return other.members[0].line == l }); j > i && !s.onCalendar(l) {
					taken[families[j]] = true
				}
			}
			if len(taken) < fewest {
				continue
			}
			f.members = nil
			for _, other := range families {
				for _, m := range other.members {
					if taken[other] {
						f.members = append(f.members, member{m.line, int(math.Round(m.lambda / f.lambda))})
					}
				}
			}
			families[i] = f
			families = slices.DeleteFunc(families, func(other *family) bool { return taken[other] })
			break
		}
	}
	return families
}

// absorb moves each line for which place finds another home, and returns the families that have any left.
func absorb(families []*family, place func(own *family, l *line) (home *family, harmonic int)) []*family {
	for _, own := range families {
		var kept []member
		for _, m := range own.members {
			if home, harmonic := place(own, m.line); home != nil {
				home.members = append(home.members, member{m.line, harmonic})
			} else {
				kept = append(kept, m)
			}
		}
		own.members = kept
	}
	return slices.DeleteFunc(families, func(f *family) bool { return len(f.members) == 0 })
}

// folded finds the harmonics that are faster than even sampling can follow, and appear lower down.
func (s *search) folded(families []*family) []*family {
	if !s.even {
		return families
	}
	for moved := true; moved; {
		moved = false
		families = absorb(families, func(own *family, l *line) (*family, int) {
			for _, f := range families {
				if f == own || own.strongest() > f.strongest() || f.has(s.sampling, l, int(math.Round(l.lambda/f.lambda))) {
					continue
				}
				for k := int(math.Pi/f.lambda) + 1; k <= f.last+4 && f.last > 1; k++ {
					if f.has(s.sampling, l, k) {
						f.last, moved = max(f.last, k), true
						return f, k
					}
				}
			}
			return nil, 0
		})
	}
	return families
}

// drift is how far a harmonic may lie from its place: half an ordinate, or more if harmonics are far apart.
func (s *sampling) drift(f *family) float64 {
	return min(max(s.ordinate()/2, f.lambda/40), apart*s.ordinate())
}

// strays gives a cycle with many harmonics the others that lie among them, even
// if some in between are missing, or a drift in the cycle has moved them a little.
func (s *search) strays(families []*family) []*family {
	return absorb(families, func(own *family, l *line) (*family, int) {
		for _, f := range slices.Backward(families) {
			k := math.Round(l.lambda / f.lambda)
			if n := math.Round(own.lambda / f.lambda); f != own && own.members[0].harmonic > 1 && len(f.members) > 0 && n >= 1 && int(n) <= f.last &&
				math.Abs(own.lambda-n*f.lambda) < s.ordinate()/2 {
				return f, int(k) // the fundamental that seemed hidden is a harmonic of this one
			}
			if len(f.members) < 4 || len(f.members) <= len(own.members) || k < 1 || int(k) > 2*f.last || math.Abs(l.lambda-k*f.lambda) > s.drift(f) {
				continue
			}
			if !s.onCalendar(own.members[0].line) && own.strongest() < 1.5*f.strongest() {
				f.last = max(f.last, int(k))
				return f, int(k)
			}
		}
		return nil, 0
	})
}

// sidebands finds the lines that a cycle puts out when its size varies, as a day's does over
// the week. They lie in pairs about one of its own, or a few times the frequency of the slower cycle away.
func (s *search) sidebands(families []*family) []*family {
	return absorb(families, func(own *family, l *line) (*family, int) {
		for _, f := range families {
			for _, m := range f.members {
				offset := math.Abs(l.lambda - m.lambda)
				if f == own || m.harmonic == 0 || offset >= f.lambda/2 || own.strongest() > 0.7*f.strongest() || own.lambda < f.lambda/2 {
					continue
				}
				variance := l.variance() + m.variance()
				paired := slices.ContainsFunc(s.lines, func(mirror *line) bool {
					return s.same(mirror.lambda, 2*m.lambda-l.lambda, variance+3*m.variance()+mirror.variance())
				})
				beats := slices.ContainsFunc(families, func(slow *family) bool {
					k, n := math.Round(offset/slow.lambda), math.Round(f.lambda/slow.lambda)
					return k >= 1 && k <= 3 && s.same(offset, k*slow.lambda, variance+k*k/slow.precision) && s.same(f.lambda, n*slow.lambda, n*n/slow.precision)
				})
				if paired || beats {
					return f, 0
				}
			}
		}
		return nil, 0
	})
}
