package cycles

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// mostDoubted is the number of lines whose aliases the search weighs. Further ones are taken where the periodogram is highest.
const mostDoubted = 12

// doubt is the sum of squares within which another fit is as good: a likelihood ratio of 20.
func (l *line) doubt() float64 { return 2 * math.Log(20) * l.background }

// rivals returns the fits at other frequencies that the times confuse with a line's. If
// beyond is set, it tries those above the search too that a regular visit would fold down to it.
func (s *search) rivals(l *line, beyond bool) (found []*line) {
	const tried = 12
	if !s.ambiguous && !beyond {
		return nil
	}
	s.restore(l)
	defer s.fit(l, false)
	q := make([]float64, s.count)
	s.powers(q, s.transformer()(s.u))
	var crests []int
	for k := s.first; k <= s.last; k++ {
		if q[k] > l.power/2 && crest(q, k) && math.Abs(float64(k)*s.step-l.lambda) > s.ordinate()/2 {
			crests = append(crests, k)
		}
	}
	slices.SortFunc(crests, func(a, b int) int { return cmp.Compare(q[b], q[a]) })
	var others []float64
	for _, k := range crests[:min(len(crests), tried)] {
		others = append(others, float64(k)*s.step)
	}
	highest := float64(s.count) * s.step
	for _, rate := range append([]float64{2 * math.Pi}, s.calendar...) {
		for k := 1.0; k <= 3 && beyond && rate < 10*highest; k++ {
			others = append(others, slices.DeleteFunc([]float64{k*rate - l.lambda, k*rate + l.lambda}, func(lambda float64) bool { return lambda < highest })...)
		}
	}
	for _, lambda := range others {
		other := &line{lambda: lambda, verdict: l.verdict}
		s.fit(other, true)
		// Noise may be as high, but only an alias takes the line away with it.
		s.columns(l.lambda)
		left := s.solve(s.u, s.along)
		s.restore(other)
		if left < l.gain/2 && !slices.ContainsFunc(found, func(known *line) bool { return math.Abs(known.lambda-other.lambda) < s.ordinate()/2 }) {
			found = append(found, other)
		}
	}
	return found
}

// choose moves a line to the slowest of its aliases that fits about as well as the best: within a likelihood
// ratio of 7. The exact fit tells them apart better than the periodogram does. Each further
// recording fits its own noise with two coefficients, and two standard deviations of what that gains are allowed for.
func (s *search) choose(l *line) {
	fits := slices.DeleteFunc(s.rivals(l, false), func(other *line) bool { return s.crowd(other.lambda, apart) > 0 || s.nearest(other.lambda) >= s.count })
	fits = append(fits, l)
	slack := (4 + 2*math.Sqrt(8*float64(len(s.parts)-1))) * floats.Dot(s.u, s.u) / float64(len(s.u))
	enough := slices.MaxFunc(fits, func(a, b *line) int { return cmp.Compare(a.gain, b.gain) }).gain - slack
	fits = slices.DeleteFunc(fits, func(other *line) bool { return other.gain < enough })
	if best := slices.MinFunc(fits, func(a, b *line) int { return cmp.Compare(a.lambda, b.lambda) }); best != l {
		s.restore(l)
		l.lambda = best.lambda
		s.fit(l, false)
	}
}
