package cycles

import (
	"cmp"
	"math"
	"slices"
)

// name puts a line at a frequency that was named in advance, in place of any that the search found there, and returns its family.
func (s *search) name(lambda float64) *family {
	s.lines = slices.DeleteFunc(s.lines, func(l *line) bool {
		near := math.Abs(l.lambda-lambda) < apart*s.ordinate()
		if near {
			s.restore(l)
		}
		return near
	})
	l := &line{lambda: lambda}
	s.fit(l, false)
	s.lines, s.likely = append(s.lines, l), append(s.likely, lambda)
	s.weigh()
	named := &family{lambda: lambda, precision: 1 / l.variance(), members: []member{{l, 1}}}
	for _, f := range s.families {
		if f.members[0] == named.members[0] {
			named.members = f.members
		}
	}
	return named
}

// lock fits the harmonics of each family again as exact multiples of its fundamental, which it fits too if the noise hid it.
func (s *search) lock(families ...*family) {
	for _, f := range families {
		if !slices.ContainsFunc(f.members, func(m member) bool { return m.harmonic == 1 }) {
			l := &line{lambda: f.lambda}
			s.fit(l, false)
			l.verdict = judge(l.power, s.neighbours(l.lambda, func(*line) bool { return false }))
			s.lines, f.members = append(s.lines, l), append(f.members, member{l, 1})
		}
		for _, m := range f.members {
			if m.harmonic > 0 && len(f.members) > 1 {
				s.restore(m.line)
				m.lambda = s.fold(float64(m.harmonic) * f.lambda)
				s.fit(m.line, false)
			}
		}
	}
	s.sweep(false)
	s.look()
}

// aliases returns the other frequencies at which a sinusoid fits almost as well
// as the line does: within a likelihood ratio of 20.
func (s *search) aliases(l *line) (found []float64) {
	const tried = 6
	s.restore(l)
	defer s.look()
	defer s.fit(l, false)
	s.look()
	var crests []int
	for k := s.first; k <= s.last; k++ {
		if s.q[k] > l.power/2 && crest(s.q, k) && math.Abs(float64(k)*s.step-l.lambda) > s.ordinate()/2 {
			crests = append(crests, k)
		}
	}
	slices.SortFunc(crests, func(a, b int) int { return cmp.Compare(s.q[b], s.q[a]) })
	for _, k := range crests[:min(len(crests), tried)] {
		other := &line{lambda: float64(k) * s.step}
		s.fit(other, true)
		// Noise may be as high, but only an alias takes the line away with it.
		s.columns(l.lambda)
		_, _, left := s.solve(s.u)
		s.restore(other)
		if left < l.gain/2 && l.gain-other.gain < 2*math.Log(20)*l.background {
			found = append(found, other.lambda)
		}
	}
	return found
}
