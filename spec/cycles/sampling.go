package cycles

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/nufft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// fine is the number of frequencies that are looked at for each ordinate, which
	// is one cycle in the span. A line between two of them loses 5% of its height at most.
	fine = 4

	fewestCycles    = 2       // in the span; fewer cannot be told from a trend
	mostFrequencies = 1 << 25 // half a gigabyte for each transform

	// Times that fill less than this share of their grid count as uneven.
	sparsest = 0.02
	// Uneven times are searched up to this multiple of the Nyquist frequency of their mean spacing.
	beyondNyquist = 5
)

// sampling is the times of a series, and the frequencies at which it is examined.
type sampling struct {
	t    []float64 // from 0, in sampling intervals
	span float64
	even bool // all are whole numbers, so frequencies end at π

	step        float64 // frequency k is k·step
	count       int
	first, last int // those that are searched

	coloured bool // set with each model of the noise

	plan   *nufft.Plan  // nil if even
	window []complex128 // the transform of the times alone, 1 at frequency 0

	ambiguous bool // a line has an alias with a quarter of its power
}

// newSampling plans a search of the periods from shortest to longest. Either may be 0, for no limit of the caller's.
func newSampling(t []float64, shortest, longest float64) (*sampling, error) {
	n, end := float64(len(t)), t[len(t)-1]
	s := &sampling{t: t, span: end * n / (n - 1)}
	s.even = n >= sparsest*end && !slices.ContainsFunc(t, func(v float64) bool { return v != math.Floor(v) })
	highest := min(math.Pi, beyondNyquist*math.Pi*n/s.span)
	if s.even {
		s.span, highest = end+1, math.Pi
	} else if shortest > 0 {
		highest = max(highest, 2*math.Pi/shortest+20*math.Pi/s.span) // the last frequency needs neighbours
	}
	if count := fine * highest * s.span / (2 * math.Pi); count > mostFrequencies {
		return nil, &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf("the search would take %.3g frequencies, and the limit is %d", count, mostFrequencies),
			Cure: "look for longer periods only, or keep a shorter stretch"}
	}
	if s.even {
		length := fine * fft.FastLength(int(s.span))
		s.step, s.count = 2*math.Pi/float64(length), length/2+1
	} else {
		s.step = 2 * math.Pi / (fine * s.span)
		s.count = int(highest/s.step) + 1
		s.plan = nufft.New(t, s.step, s.count, nufft.Coarse)
	}
	s.first, s.last = s.nearest(fewestCycles*s.ordinate()), s.count-1
	if shortest > 0 {
		s.last = min(s.last, s.nearest(2*math.Pi/shortest))
	}
	if longest > 0 {
		s.first = max(s.first, s.nearest(2*math.Pi/longest))
	}
	ones := slices.Repeat([]float64{1 / n}, len(t))
	s.window = slices.Clone(s.transformer()(ones))
	s.ambiguous = slices.ContainsFunc(s.window[fine-1:], func(leak complex128) bool { return vec.Power(leak) > 0.25 })
	return s, nil
}

// ordinate is the frequency of one cycle in the span: lines that are closer cannot be told apart.
func (s *sampling) ordinate() float64 { return 2 * math.Pi / s.span }

func (s *sampling) nearest(lambda float64) int {
	return int(min(math.Round(lambda/s.step), float64(s.count)))
}

func (s *sampling) complete() bool { return s.even && int(s.span) == len(s.t) }

// fold returns the frequency as which a faster one appears.
func (s *sampling) fold(lambda float64) float64 {
	if s.even {
		return math.Abs(math.Remainder(lambda, 2*math.Pi))
	}
	return lambda
}

// leak is the share of the transform at one frequency that shows d frequencies above it.
func (s *sampling) leak(d int) complex128 {
	if d < 0 {
		return cmplx.Conj(s.window[-d])
	}
	return s.window[d]
}

// transformer returns Σ u·exp(−iλt) at every frequency, for one goroutine. Each answer lasts until the next call.
func (s *sampling) transformer() func(u []float64) []complex128 {
	if !s.even {
		return s.plan.Repeated()
	}
	grid := make([]float64, 2*(s.count-1))
	transform := fft.Repeated(len(grid))
	return func(u []float64) []complex128 {
		if s.complete() {
			copy(grid, u)
		} else {
			for i, t := range s.t {
				grid[int(t)] = u[i]
			}
		}
		return transform(grid)
	}
}

// powers writes the periodogram of a transform to dst. White noise has its variance for a mean.
func (s *sampling) powers(dst []float64, z []complex128) {
	scale := 1 / float64(len(s.t))
	for k, v := range z[:len(dst)] {
		dst[k] = scale * vec.Power(v)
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
