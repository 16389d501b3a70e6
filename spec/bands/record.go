package bands

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// record is one whole series at the frequencies 2πj/size. A taper would discount its start, where a transient has
// most of its power. So leakage is stopped otherwise: the tones are kept apart, and the rest is whitened by a filter
// of its own, whose response is put back. What gaps smear is then white too.
type record struct {
	size      int
	errors    []float64    // of the filter, with 0 for one that is missing
	count     float64      // of those that are not
	dft       []complex128 // of the errors
	colour    []float64    // what turns the power of the errors into that of the series, on the common scale
	ordinates []float64    // of the series without its tones
	drafts    [][]float64  // the ordinates for each way in which short gaps were filled
	tones     []tone

	overlaps  []float64 // Σ eₜ²·eₜ₊ₕ² over (Σeₜ²)², round a circle; a third of that at h = 0
	effective float64   // the length of a steady series whose spectrum would be known as well
	event     float64   // for a transient whose envelope is taken as it is, the share that it fills; else 0
	blocks    int       // into which time is cut, to see how the power varies
}

// tone is a steady sinusoid in a record.
type tone struct {
	whitened burg.Line // as it would be among the errors
	index    int       // of the ordinate that it counts with
	power    float64   // on the scale of the ordinates
}

func newRecord(noise []float64, lines []burg.Line, level float64, size, blocks int) record {
	r := record{size: size, blocks: blocks}
	var last burg.Filter
	complete(noise, func(z []float64, filter burg.Filter) {
		r.drafts, last = append(r.drafts, r.transform(z, filter, level)), filter
	})
	r.ordinates = mean(r.drafts)
	r.measureEnvelope()
	for _, l := range lines {
		x := wave(l, len(noise))
		power := level * floats.Dot(x, x) / float64(len(x)) * float64(size) / 2
		l.Amplitude *= last.Response([]float64{l.Frequency})[0]
		r.tones = append(r.tones, tone{l, r.index(l.Frequency), power})
	}
	return r
}

// transform whitens z into the record, and returns its ordinates.
func (r *record) transform(z []float64, filter burg.Filter, level float64) []float64 {
	r.errors = filter.Apply(z)
	r.count = float64(burg.Present(r.errors))
	for t, e := range r.errors {
		if e != e {
			r.errors[t] = 0
		}
	}
	r.dft = fft.Real(vec.Padded(r.errors, r.size))
	response := fft.Real(vec.Padded(append([]float64{-1}, filter.Coefficients()...), r.size))
	for _, k := range filter {
		level *= 1 - k*k // the filter scales its errors up by as much
	}
	r.colour = make([]float64, len(r.dft))
	ordinates := make([]float64, len(r.dft))
	for j, d := range r.dft {
		r.colour[j] = level / max(vec.Power(response[j]), rounding)
		ordinates[j] = max(r.colour[j]*vec.Power(d)/r.count, faintest)
	}
	return ordinates
}

// rounding is the square of the relative error of arithmetic.
const rounding = 1e-32

func (r *record) measureEnvelope() {
	squares := vec.Padded(vec.Map(r.errors, func(e float64) float64 { return e*e + rounding }), r.size)
	floats.Scale(1/floats.Sum(squares), squares)
	dft := fft.Real(squares)
	for j, d := range dft {
		dft[j] = complex(vec.Power(d), 0)
	}
	r.overlaps = fft.InverseReal(dft, r.size)
	r.overlaps[0] /= 3 // a normal value's fourth moment is 3σ⁴
	lags := max(len(r.errors)/r.blocks/2, 1)
	r.effective = min(float64(lags)/max(floats.Sum(r.overlaps[1:lags+1]), rounding), r.count)
}

// steadied returns the ordinates that the series has once the spread of its errors, within half a block, is
// brought to its geometric mean. Under an envelope more of these are independent, so they show an edge more sharply.
func (r record) steadied() []float64 {
	n := len(r.errors)
	sums, counts := make([]float64, n+1), make([]float64, n+1)
	for t, e := range r.errors {
		if sums[t+1], counts[t+1] = sums[t]+e*e, counts[t]; e != 0 {
			counts[t+1]++
		}
	}
	var typical float64 // the mean logarithm of the variance
	steady, reach := make([]float64, r.size), n/r.blocks/2
	for t, e := range r.errors {
		if from, to := max(t-reach, 0), min(t+reach+1, n); e != 0 {
			variance := max(sums[to]-sums[from], e*e, faintest) / (counts[to] - counts[from])
			steady[t], typical = e/math.Sqrt(variance), typical+math.Log(variance)/r.count
		}
	}
	ordinates := make([]float64, len(r.colour))
	for j, d := range fft.Real(steady) {
		ordinates[j] = max(math.Exp(typical)*r.colour[j]*vec.Power(d)/r.count, faintest)
	}
	return ordinates
}

// filled is the share of the series that its power fills: 1 over the mean square of an envelope whose mean is 1. It
// is the lesser of that of the errors, and that of the values, less what a steady series of this spectrum would show.
func (r record) filled(values []float64) float64 {
	squares := make([]float64, len(values))
	for t, v := range values {
		if v == v {
			squares[t] = v * v
		}
	}
	floats.Scale(1/max(floats.Sum(squares), rounding), squares)
	colour := floats.ScaleTo(make([]float64, len(r.colour)-1), 1/floats.Sum(r.colour[1:]), r.colour[1:])
	const oneValue = 2 // the most that the power of a steady block can vary, as the square of one normal value does
	steady := min(float64(r.blocks*r.size)/r.count*floats.Dot(colour, colour), oneValue)
	return min(r.effective/r.count, (1+steady)/meanSquare(r.surplus(squares)))
}

// meanSquare is that of the power of blocks with those surpluses, if its mean is 1.
func meanSquare(blocks []float64) float64 { return 1 + float64(len(blocks))*floats.Dot(blocks, blocks) }

// wave returns n values of a line.
func wave(l burg.Line, n int) []float64 {
	x, turn := make([]float64, n), cmplx.Rect(1, l.Frequency)
	for t, z := 0, l.Amplitude; t < n; t, z = t+1, z*turn {
		x[t] = real(z)
	}
	return x
}

// power is that of a series in a band.
type power struct {
	sum      float64
	variance float64   // of its logarithm, for normal noise under the envelope that the series has
	blocks   []float64 // by what share of the sum each block of time has more than its due
}

// power sums the ordinates and tones in a band. For the noise that is a quadratic form Σ a(t − s)·eₜ·eₛ in
// the errors, with the variance 2·Σ a(t − s)²·σₜ²·σₛ². So a peak, an envelope and a gap each raise it as they should.
func (r record) power(b band) power {
	weights, passed := make([]complex128, len(r.dft)), make([]complex128, len(r.dft))
	for j := b.first; j < b.end; j++ {
		weights[j] = complex(r.colour[j], 0)
		passed[j] = weights[j] * r.dft[j]
	}
	p := power{sum: floats.Sum(r.ordinates[b.first:b.end])}
	kernel := fft.InverseReal(weights, r.size)
	for h, a := range kernel {
		p.variance += 2 * r.overlaps[h] * (a / kernel[0]) * (a / kernel[0])
	}
	if len(r.drafts) > 1 {
		var logs []float64
		for _, ordinates := range r.drafts {
			logs = append(logs, math.Log(floats.Sum(ordinates[b.first:b.end])))
		}
		p.variance += stat.Variance(logs, nil) * (1 + 1.0/drafts) // Rubin's rule
	}
	noise, terms := p.sum, vec.Padded(r.errors, len(r.errors))
	inside := r.tonesIn(b)
	for _, t := range inside {
		p.sum += t.power
	}
	p.variance *= (noise / p.sum) * (noise / p.sum)
	white := floats.Dot(r.errors, r.errors) / r.count
	for _, t := range inside {
		p.variance += 2 * (t.power / p.sum) * (white * r.colour[t.index] / p.sum) * float64(r.size) / r.count
		floats.AddScaled(terms, 2, wave(t.whitened, len(terms))) // so that a tone that drifts shows in the blocks
	}
	floats.Mul(terms, fft.InverseReal(passed, r.size)[:len(terms)])
	floats.Scale(float64(r.size)/(2*r.count*p.sum), terms)
	p.blocks = r.surplus(terms)
	if r.event > 0 { // which may be briefer in this band than in all together
		p.variance *= max(meanSquare(p.blocks)/(r.count/r.effective+float64(r.blocks)*p.variance), 1)
	}
	return p
}

// whole is the power of the errors, but for its sum.
func (r record) whole() power {
	terms := floats.MulTo(make([]float64, len(r.errors)), r.errors, r.errors)
	floats.Scale(1/max(floats.Sum(terms), rounding), terms)
	return power{variance: 2 * r.overlaps[0], blocks: r.surplus(terms)}
}

// surplus sums the terms of each block, about the mean of all that are not missing.
func (r record) surplus(terms []float64) []float64 {
	sums, counts := make([]float64, r.blocks), make([]float64, r.blocks)
	for t, term := range terms {
		if k := t * r.blocks / len(terms); r.errors[t] != 0 {
			sums[k], counts[k] = sums[k]+term, counts[k]+1
		}
	}
	floats.AddScaled(sums, -floats.Sum(sums)/max(floats.Sum(counts), 1), counts)
	return sums
}

func (r record) tonesIn(b band) (inside []tone) {
	for _, t := range r.tones {
		if b.first <= t.index && t.index < b.end {
			inside = append(inside, t)
		}
	}
	return inside
}

// index is that of the ordinate nearest to a frequency.
func (r record) index(lambda float64) int {
	return min(int(math.Round(lambda*float64(r.size)/(2*math.Pi))), r.size/2)
}
