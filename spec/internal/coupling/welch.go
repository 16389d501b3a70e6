package coupling

import (
	"math"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Window is the segments of Welch's method: Hann windows that overlap by half.
type Window struct {
	Length int // of a segment
	Padded int // of its transform
}

// WindowFor chooses about 1.5·√n values, or n/128 if that is more. A multiple of 12 puts a year of months,
// a day of hours and their harmonics among the frequencies. A short window is padded.
func WindowFor(n int) Window {
	want, w := max(1.5*math.Sqrt(float64(n)), float64(n)/128), Window{Length: 8}
	for length := 12; float64(length) < 1.2*want && 5*length <= 2*n; length += 6 {
		if fft.FastLength(length) == length && (length < 24 || length%12 == 0) && math.Abs(float64(length)-want) < math.Abs(float64(w.Length)-want) {
			w.Length = length
		}
	}
	if w.Padded = w.Length; w.Length < 128 {
		w.Padded *= 2
	}
	return w
}

// Frequencies are those of the transform, strictly between 0 and π.
func (w Window) Frequencies() []float64 { return spec.Frequencies(w.Padded)[:(w.Padded-1)/2] }

// Nearest is the index of the frequency that lies nearest to lambda. It is out of range if 0 or π is nearer.
func (w Window) Nearest(lambda float64) int {
	return int(math.Round(lambda*float64(w.Padded)/(2*math.Pi))) - 1
}

// Spread is how many of the frequencies it takes to make one independent estimate.
func (w Window) Spread() float64 { return 35.0 / 18 * float64(w.Padded) / float64(w.Length) }

// overlap is the factor by which the overlap of segments raises a variance: 1 + 2·(1/6)².
const overlap = 19.0 / 18

// Cross holds the sums over all segments, at each frequency.
type Cross struct {
	XX, YY []float64
	XY     []complex128 // conj(X)·Y

	// Segments is how many independent ones of equal variance they are worth.
	// Gaps and shared bursts of variance make it less than their number.
	Segments float64
}

// Coherence is the squared coherence at frequency j.
func (c *Cross) Coherence(j int) float64 {
	if power := c.XX[j] * c.YY[j]; power > 0 {
		return min(vec.Power(c.XY[j])/power, 1)
	}
	return 0
}

// Coherences are those at all frequencies.
func (c *Cross) Coherences() []float64 {
	all := make([]float64, len(c.XY))
	for j := range all {
		all[j] = c.Coherence(j)
	}
	return all
}

// Welch sets one series against any others of its length. It serves one goroutine.
type Welch struct {
	Window
	centered  bool
	bell      []float64
	padded    []float64
	transform func([]float64) []complex128

	own      []complex128 // the transforms of the segments of x, in a row
	energies []float64
	cross    Cross
}

// NewWelch prepares the segments of x. If centered, each has its mean taken off.
func NewWelch(x []float64, window Window, centered bool) *Welch {
	n := (window.Padded - 1) / 2
	w := &Welch{
		Window: window, centered: centered, bell: vec.Hann(window.Length),
		padded: make([]float64, window.Padded), transform: fft.Repeated(window.Padded),
		cross: Cross{XX: make([]float64, n), YY: make([]float64, n), XY: make([]complex128, n)},
	}
	w.own = make([]complex128, 0, n*2*len(x)/window.Length)
	for t := 0; t+w.Length <= len(x); t += (w.Length + 1) / 2 {
		dft := w.segment(x[t:])
		w.own, w.energies = append(w.own, dft...), append(w.energies, addPower(w.cross.XX, dft))
	}
	return w
}

func (w *Welch) segment(x []float64) []complex128 {
	var mean float64
	if x = x[:len(w.bell)]; w.centered {
		for _, v := range x {
			mean += v
		}
		mean /= float64(len(x))
	}
	for t, h := range w.bell {
		w.padded[t] = h * (x[t] - mean)
	}
	return w.transform(w.padded)[1 : 1+len(w.cross.XX)]
}

func addPower(sums []float64, dft []complex128) (energy float64) {
	for j, d := range dft {
		power := vec.Power(d)
		sums[j], energy = sums[j]+power, energy+power
	}
	return energy
}

// Against returns the sums for y. They last until the next call.
func (w *Welch) Against(y []float64) *Cross {
	c := &w.cross
	clear(c.YY)
	clear(c.XY)
	var first, second, both float64
	for k, own := range w.energies {
		dft := w.segment(y[k*((w.Length+1)/2):])
		for j, a := range w.own[k*len(dft) : (k+1)*len(dft)] {
			c.XY[j] += complex(real(a), -imag(a)) * dft[j]
		}
		energy := addPower(c.YY, dft)
		first, second, both = first+own, second+energy, both+own*energy
	}
	c.Segments = float64(len(w.energies))
	if both > 0 {
		c.Segments = min(c.Segments, first*second/both)
	}
	c.Segments = max(c.Segments/overlap, 1.5)
	return c
}
