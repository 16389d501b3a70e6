package cycles

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/nufft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// fine is the number of frequencies that are looked at for each ordinate, which
	// is one cycle in the span. A line between two of them loses 5% of its height at most.
	fine = 4

	fewestCycles = 2 // in the span; fewer cannot be told from a trend

	// The bytes that a search takes for each frequency, at even times and at uneven ones.
	evenBytes, unevenBytes = 345, 550

	// Times that fill less than this share of their grid count as uneven.
	sparsest = 0.02
	// Uneven times are searched up to this multiple of the Nyquist frequency of their mean spacing.
	beyondNyquist = 5
)

// sampling is the times of a series, and the frequencies at which it is examined.
type sampling struct {
	t       []float64 // in sampling intervals, from 0 in each recording
	parts   []part    // the recordings, of which most series are one
	longest int       // which of them has the greatest span
	span    float64   // that span
	covered float64   // the sum of them all
	even    bool      // all times are whole numbers, so frequencies end at π

	// Replicates are white, and are judged at their true depth. The data are judged at the lesser one that is trusted.
	depth, trusted depth

	step        float64 // frequency k is k·step
	count       int
	first, last int // those that are searched

	coloured bool // set with each model of the noise

	ambiguous bool // a line has an alias with a quarter of its power
}

// part is one recording: the values from one index up to another.
type part struct {
	from, to int
	span     float64
	plan     *nufft.Plan  // nil if the times are even
	window   []complex128 // the transform of its times alone, 1 at frequency 0
}

func (p *part) of(x []float64) []float64 { return x[p.from:p.to] }

// partsOf finds the recordings among times that start again at each.
func partsOf(t []float64) (parts []part) {
	for from, i := 0, 1; i <= len(t); i++ {
		if i == len(t) || t[i] <= t[i-1] {
			parts, from = append(parts, part{from: from, to: i}), i
		}
	}
	return parts
}

// newSampling plans a search of the periods from shortest to longest. Either may be 0, for no limit of the caller's.
func newSampling(t []float64, shortest, longest float64) (*sampling, error) {
	s, n := &sampling{t: t, parts: partsOf(t)}, float64(len(t))
	var ends, squares float64
	for _, p := range s.parts {
		ends, squares = ends+t[p.to-1], squares+float64(p.to-p.from)*float64(p.to-p.from)
	}
	s.depth = depth(n * n / squares)
	s.even = n >= sparsest*ends && !slices.ContainsFunc(t, func(v float64) bool { return v != math.Floor(v) })
	for i := range s.parts {
		p := &s.parts[i]
		values, end := float64(p.to-p.from), t[p.to-1]
		if p.span = end * values / (values - 1); s.even {
			p.span = end + 1
		}
		if s.covered += p.span; p.span > s.span {
			s.longest, s.span = i, p.span
		}
	}
	s.trusted = s.depth.trusted(s.span)
	highest := min(math.Pi, beyondNyquist*math.Pi*n/s.covered)
	if s.even {
		highest = math.Pi
	} else if shortest > 0 {
		highest = max(highest, 2*math.Pi/shortest+20*math.Pi/s.span) // the last frequency needs neighbours
	}
	count, each := float64(len(s.parts))*fine*highest*s.span/(2*math.Pi), float64(unevenBytes)
	if s.even {
		each = evenBytes
	}
	const cure = "look for longer periods only, or keep a shorter stretch"
	if err := room.Reserve(int(min(count, math.MaxInt/2)), "frequencies", each, cure); err != nil {
		return nil, err
	}
	if s.even {
		length := fine * fft.FastLength(int(s.span))
		s.step, s.count = 2*math.Pi/float64(length), length/2+1
	} else {
		s.step = 2 * math.Pi / (fine * s.span)
		s.count = int(highest/s.step) + 1
	}
	s.first, s.last = s.nearest(fewestCycles*s.ordinate()), s.count-1
	if shortest > 0 {
		s.last = min(s.last, s.nearest(2*math.Pi/shortest))
	}
	if longest > 0 {
		s.first = max(s.first, s.nearest(2*math.Pi/longest))
	}
	for i := range s.parts {
		p := &s.parts[i]
		if !s.even {
			p.plan = nufft.New(p.of(t), s.step, s.count, nufft.Coarse)
		}
		p.window = s.transformerOf(p)(slices.Repeat([]float64{1 / float64(p.to-p.from)}, p.to-p.from))
	}
	for d := fine - 1; d < s.count && !s.ambiguous; d++ {
		s.ambiguous = s.leaked(d) > 0.25
	}
	return s, nil
}

// ordinate is the frequency of one cycle in the span: lines that are closer cannot be told apart.
func (s *sampling) ordinate() float64 { return 2 * math.Pi / s.span }

func (s *sampling) nearest(lambda float64) int {
	return int(min(math.Round(lambda/s.step), float64(s.count)))
}

func (s *sampling) complete() bool { return s.even && int(s.covered) == len(s.t) }

// fold returns the frequency as which a faster one appears.
func (s *sampling) fold(lambda float64) float64 {
	if s.even {
		return math.Abs(math.Remainder(lambda, 2*math.Pi))
	}
	return lambda
}

// leak is the share of the transform at one frequency that shows d frequencies above it.
func (p *part) leak(d int) complex128 {
	if d < 0 {
		return cmplx.Conj(p.window[-d])
	}
	return p.window[d]
}

// leaked is the share of a line's power that shows d frequencies away.
func (s *sampling) leaked(d int) (share float64) {
	for i := range s.parts {
		p := &s.parts[i]
		size := float64(p.to-p.from) / float64(len(s.t))
		share += float64(s.depth) * size * size * vec.Power(p.leak(d))
	}
	return share
}

// transformer returns Σ u·exp(−iλt) of each recording at every frequency, for one goroutine.
// Each answer lasts until the next call.
func (s *sampling) transformer() func(u []float64) [][]complex128 {
	z, each := make([][]complex128, len(s.parts)), make([]func([]float64) []complex128, len(s.parts))
	for i := range each {
		each[i] = s.transformerOf(&s.parts[i])
	}
	return func(u []float64) [][]complex128 {
		for i, transform := range each {
			z[i] = transform(s.parts[i].of(u))
		}
		return z
	}
}

func (s *sampling) transformerOf(p *part) func(u []float64) []complex128 {
	if !s.even {
		return p.plan.Repeated()
	}
	grid := make([]float64, 2*(s.count-1))
	transform := fft.Repeated(len(grid))
	return func(u []float64) []complex128 {
		if s.complete() {
			copy(grid, u)
		} else {
			for i, t := range p.of(s.t) {
				grid[int(t)] = u[i]
			}
		}
		return transform(grid)
	}
}

// powers writes the periodogram to dst: the mean of those of the recordings, in which their
// phases play no part. White noise has its variance for a mean.
func (s *sampling) powers(dst []float64, z [][]complex128) {
	scale := 1 / float64(len(s.t))
	for k, v := range z[0][:len(dst)] {
		dst[k] = scale * vec.Power(v)
	}
	for _, more := range z[1:] {
		for k, v := range more[:len(dst)] {
			dst[k] += scale * vec.Power(v)
		}
	}
}

// circle writes cos λt and sin λt. Over a step of 1 a rotation gives them, at a fraction of the cost.
func (s *sampling) circle(cos, sin []float64, lambda float64) {
	var z complex128
	turn := cmplx.Rect(1, lambda)
	for i, t := range s.t {
		if i%256 != 0 && t == s.t[i-1]+1 {
			z *= turn
		} else {
			z = cmplx.Rect(1, lambda*t)
		}
		cos[i], sin[i] = real(z), imag(z)
	}
}
