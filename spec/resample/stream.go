package resample

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"sync"
)

// Stream is the source of randomness of one replicate. It is not safe for concurrent use.
type Stream struct {
	*rand.Rand
	source *xoshiro
}

// NewStream returns the stream of replicate b under a seed.
func NewStream(seed, b uint64) *Stream {
	source := new(xoshiro)
	source.seed(seed, b)
	return &Stream{Rand: rand.New(source), source: source}
}

// xoshiro is Blackman and Vigna's xoshiro256++. The standard library's
// generators sit behind an interface; this one can stay in registers while
// [Stream.Exponentials] fills a slice, which is most of a bootstrap's time.
type xoshiro struct {
	a, b, c, d uint64
	_          [96]byte // keeps two workers' states out of one cache line
}

// seed spreads (seed, b) over the state with the SplitMix64 mixer. Distinct
// pairs give distinct states.
func (x *xoshiro) seed(seed, b uint64) {
	mix := func(z uint64) uint64 {
		z += 0x9e3779b97f4a7c15
		z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return z ^ z>>31
	}
	x.b = mix(b ^ mix(seed))
	x.a = mix(seed + x.b)
	x.c = mix(x.a)
	x.d = mix(x.b ^ x.c)
}

func step(a, b, c, d uint64) (out, a1, b1, c1, d1 uint64) {
	c ^= a
	return bits.RotateLeft64(a+d, 23) + a, a ^ d ^ b, b ^ c, c ^ b<<17, bits.RotateLeft64(d^b, 45)
}

func (x *xoshiro) Uint64() (out uint64) {
	out, x.a, x.b, x.c, x.d = step(x.a, x.b, x.c, x.d)
	return out
}

// The ziggurat of Marsaglia and Tsang (2000) covers exp(−x) with strips of
// equal area. The lowest ends at zigguratEdge and stands for the tail too.
// With this many, under 1% of draws need a second look.
const (
	stripCount   = 1024
	zigguratEdge = 9.256164544265545 // puts the top of the last strip at 1
)

type ziggurat struct {
	width  [stripCount + 1]float64 // of each strip, from the lowest up
	height [stripCount + 1]float64 // exp(−width)
	step   [stripCount]float64     // width/2⁵³
}

var strips = sync.OnceValue(func() *ziggurat {
	z := new(ziggurat)
	area := (zigguratEdge + 1) * math.Exp(-zigguratEdge)
	z.width[0], z.width[1], z.height[1] = zigguratEdge+1, zigguratEdge, math.Exp(-zigguratEdge)
	for i := 2; i < stripCount; i++ {
		z.height[i] = z.height[i-1] + area/z.width[i-1]
		z.width[i] = -math.Log(z.height[i])
	}
	z.height[stripCount] = 1
	for i := range z.step {
		z.step[i] = 0x1p-53 * z.width[i]
	}
	return z
})

// Exponentials fills dst with exponential draws of mean 1.
func (s *Stream) Exponentials(dst []float64) {
	z := strips()
	for len(dst) > 0 {
		n, strip, x := s.source.insideStrips(dst, z)
		if dst = dst[n:]; len(dst) == 0 {
			return
		}
		switch {
		case strip == 0:
			x = zigguratEdge - math.Log(1-s.Float64())
		case z.height[strip]+s.Float64()*(z.height[strip+1]-z.height[strip]) >= math.Exp(-x):
			continue
		}
		dst[0], dst = x, dst[1:]
	}
}

// insideStrips fills dst until a draw falls where its strip may stick out of
// the curve. It returns how many it filled, and that draw.
func (x *xoshiro) insideStrips(dst []float64, z *ziggurat) (n, strip int, draw float64) {
	a, b, c, d := x.a, x.b, x.c, x.d
	for ; n < len(dst); n++ {
		var u uint64
		u, a, b, c, d = step(a, b, c, d)
		strip = int(u % stripCount)
		draw = float64(int64(u>>11)) * z.step[strip]
		if draw >= z.width[strip+1] {
			break
		}
		dst[n] = draw
	}
	x.a, x.b, x.c, x.d = a, b, c, d
	return n, strip, draw
}

// Resample fills dst with values drawn with replacement from pool, which must not be empty.
func (s *Stream) Resample(dst, pool []float64) {
	a, b, c, d, n := s.source.a, s.source.b, s.source.c, s.source.d, uint64(len(pool))
	for t := range dst {
		var u uint64
		u, a, b, c, d = step(a, b, c, d)
		i, _ := bits.Mul64(u, n)
		if n&(n-1) == 0 {
			i = u & (n - 1) // so that the draws are those of IntN at every length
		}
		dst[t] = pool[i]
	}
	s.source.a, s.source.b, s.source.c, s.source.d = a, b, c, d
}

// Flip writes each of the values to dst with a random sign.
func (s *Stream) Flip(dst, values []float64) {
	var signs uint64
	for t, v := range values {
		if t%64 == 0 {
			signs = s.source.Uint64()
		}
		dst[t] = math.Float64frombits(math.Float64bits(v) ^ signs<<63)
		signs >>= 1
	}
}
