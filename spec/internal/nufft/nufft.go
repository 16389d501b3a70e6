package nufft

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec/internal/fft"
)

// Tolerances for [New].
const (
	Fine   = 1e-9
	Coarse = 1e-3 // for replicates: four cells to a value, where Fine takes eleven
)

// Plan holds what depends on the times alone. It is immutable, and safe to share.
type Plan struct {
	size, taps int       // of the grid, and of the kernel
	first      []int32   // the first cell of each value
	weights    []float64 // taps for each value
	scale      []float64 // for each frequency, 1 over the transform of the kernel
}

// New plans the sums Σ x[i]·exp(−i·k·step·times[i]) for k = 0..count−1, where
// count is at least 1 and the times are finite and in any order. Each sum is
// off by about tolerance·√Σx². Whole times with a step of 2π over a whole
// number need no kernel, so a series with gaps costs one plain transform.
func New(times []float64, step float64, count int, tolerance float64) *Plan {
	p := &Plan{first: make([]int32, len(times)), scale: make([]float64, count)}
	period := 2 * math.Pi / step
	if whole := math.Round(period); math.Abs(whole/period-1) < 1e-15 {
		period = whole
	}
	fractional := func(t float64) bool { return t != math.Round(t) }
	if period >= 2 && period <= 4*float64(count) && !fractional(period) && !slices.ContainsFunc(times, fractional) {
		p.size, p.taps, p.weights = int(period), 1, slices.Repeat([]float64{1}, len(times))
		for i, t := range times {
			p.first[i] = p.wrap(t)
		}
		for k := range p.scale {
			p.scale[k] = 1
		}
		return p
	}

	digits := int(math.Round(-math.Log10(tolerance)))
	p.taps = min(max(digits+1+digits/6, 2), 16)
	// Real values have frequencies of both signs, and the grid is twice as fine as those need.
	p.size = fft.FastLength(max(4*count, 2*p.taps))
	half, beta := float64(p.taps)/2, 2.3*float64(p.taps)
	kernel := func(cells float64) float64 {
		z := cells / half
		return math.Exp(beta * (math.Sqrt(max(1-z*z, 0)) - 1))
	}
	p.weights = make([]float64, len(times)*p.taps)
	size := float64(p.size)
	for i, t := range times {
		// The place t·size/period is taken as a cell and a rest, so that a late time loses no digits.
		product := float64(t * size)
		cell := math.Floor(product / period)
		rest := (math.FMA(-cell, period, product) + math.FMA(t, size, -product)) / period
		first := math.Ceil(rest - half)
		p.first[i] = p.wrap(cell + first)
		for j := range p.taps {
			p.weights[i*p.taps+j] = kernel(first + float64(j) - rest)
		}
	}
	// The kernel's transform is a sum of cosines by the trapezoid rule in half
	// cells, which Clenshaw's recurrence adds up.
	nodes := make([]float64, p.taps)
	for j := range nodes {
		nodes[j] = kernel(float64(j) / 2)
	}
	for k := range p.scale {
		c := math.Cos(math.Pi * float64(k) / size)
		var b1, b2 float64
		for j := p.taps - 1; j > 0; j-- {
			b1, b2 = nodes[j]+2*c*b1-b2, b1
		}
		p.scale[k] = 1 / (nodes[0]/2 + c*b1 - b2)
	}
	return p
}

// wrap returns the place on the grid of a whole number of cells.
func (p *Plan) wrap(cell float64) int32 {
	size := float64(p.size)
	return int32(min(max(cell-size*math.Floor(cell/size), 0), size-1))
}

// Repeated returns the sums for many series x, one value for each time, on one
// goroutine. It allocates nothing more, so each answer lasts until the next call.
func (p *Plan) Repeated() func(x []float64) []complex128 {
	grid, out, transform := make([]float64, p.size+p.taps), make([]complex128, len(p.scale)), fft.Repeated(p.size)
	return func(x []float64) []complex128 {
		clear(grid)
		p.spread(grid, x[:len(p.first)])
		for j, v := range grid[p.size:] {
			grid[j] += v
		}
		z := transform(grid[:p.size])
		direct := min(len(out), len(z))
		for k, v := range z[:direct] {
			out[k] = complex(real(v)*p.scale[k], imag(v)*p.scale[k])
		}
		// Only whole times reach past the middle of the grid, where the sums repeat.
		for k := direct; k < len(out); k++ {
			if k < p.size {
				out[k] = cmplx.Conj(out[p.size-k])
			} else {
				out[k] = out[k-p.size]
			}
		}
		return out
	}
}

func (p *Plan) spread(grid, x []float64) {
	if p.taps == 4 {
		for i, v := range x {
			g, w := (*[4]float64)(grid[p.first[i]:]), (*[4]float64)(p.weights[4*i:])
			g[0], g[1], g[2], g[3] = g[0]+v*w[0], g[1]+v*w[1], g[2]+v*w[2], g[3]+v*w[3]
		}
		return
	}
	for i, v := range x {
		weights := p.weights[i*p.taps:][:p.taps]
		cells := grid[p.first[i]:][:len(weights)]
		for j, w := range weights {
			cells[j] += v * w
		}
	}
}
