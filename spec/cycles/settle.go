package cycles

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec/internal/poly"
)

// name puts a line at each frequency that was named in advance, in place of any that the search found there, and returns their families.
func (s *search) name(frequencies []float64) (named []*family) {
	if frequencies == nil {
		return nil
	}
	var lines []*line
	for _, lambda := range frequencies {
		s.lines = slices.DeleteFunc(s.lines, func(l *line) bool {
			near := math.Abs(l.lambda-lambda) < apart*s.ordinate()
			if near {
				s.restore(l)
			}
			return near
		})
		l := &line{lambda: lambda}
		s.fit(l, false)
		s.lines, s.calendar, lines = append(s.lines, l), append(s.calendar, lambda), append(lines, l)
	}
	s.weigh()
	for i, l := range lines {
		own := &family{lambda: frequencies[i], precision: 1 / l.variance(), members: []member{{l, 1}}}
		for _, f := range s.families {
			if f.members[0] == own.members[0] {
				own.members = f.members
			}
		}
		named = append(named, own)
	}
	return named
}

// complete looks for the fainter harmonics of each family. Their frequencies are known, so they need no allowance for a search.
func (s *search) complete() {
	for _, f := range s.families {
		last := f.members[0].harmonic
		for k := last + 1; follows(k, last) && s.nearest(float64(k)*f.lambda) < s.count && len(s.lines) < mostLines; k++ {
			l := &line{lambda: min(float64(k)*f.lambda, float64(s.count-1)*s.step)}
			if s.crowd(l.lambda, apart) > 0 {
				last = k
				continue
			}
			near := s.neighbours(l.lambda, func(*line) bool { return false })
			if l.verdict = s.trusted.judge(s.q[s.nearest(l.lambda)], near, sharp); l.evidence > faintest {
				s.fit(l, false)
				s.lines, f.members, last = append(s.lines, l), append(f.members, member{l, k}), k
			}
		}
	}
}

// rings reports whether a line may be the top of a resonance: the noise about it is itself a damped
// oscillation of about that period, and the line is no sharper than one that lasts six cycles could look.
// density is the spectrum of that noise.
func (s *search) rings(l *line, density []float64) bool {
	// Such a resonance is 1/40 of its frequency in half-width, and seldom 25/half-width² times as high as its neighbours.
	if half := l.lambda / s.ordinate() / 40; l.power > 25/(half*half)*l.background {
		return false
	}
	lag := max(1, math.Round(math.Pi/4/l.lambda))
	var c [3]float64
	for k := fine; k < s.count; k += fine {
		for j := range c {
			c[j] += density[k] * math.Cos(float64(j*k)*s.step*lag)
		}
	}
	var ar [2]float64
	poly.Levinson(ar[:], nil, c[:])
	turn := math.Acos(ar[0]/(2*math.Sqrt(-ar[1]))) / lag // NaN unless the roots are complex
	return ar[1] < -2/math.Sqrt(min(float64(len(s.t)), s.covered/lag)) && turn > l.lambda/2 && turn < 2*l.lambda
}

// lock fits the harmonics of each family again as exact multiples of its fundamental, which it fits too if the noise hid it.
func (s *search) lock() {
	for _, f := range s.families {
		if !slices.ContainsFunc(f.members, func(m member) bool { return m.harmonic == 1 }) {
			l := &line{lambda: f.lambda}
			s.fit(l, false)
			l.verdict = s.trusted.judge(l.power, s.neighbours(l.lambda, func(*line) bool { return false }), sharp)
			s.lines, f.members = append(s.lines, l), append(f.members, member{l, 1})
		}
		for _, m := range f.members {
			if m.harmonic > 0 && len(f.members) > 1 && f.has(s.sampling, m.line, m.harmonic) {
				s.restore(m.line)
				m.lambda = s.fold(float64(m.harmonic) * f.lambda)
				s.fit(m.line, false)
			}
		}
	}
	s.sweep(false)
	s.look()
}
