package burg

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	mostLines = 24

	// mostRefitted bounds the lines that are fitted again as each new one is found. Each
	// was fitted with the weaker ones still there, and these first are strong enough for that to leave a trace.
	mostRefitted = 6
)

// Line is the real part of Amplitude·exp(i·Frequency·t).
type Line struct {
	Frequency float64
	Amplitude complex128
}

// addTo adds a multiple of the line to x.
func (l Line) addTo(x []float64, factor complex128) {
	wave, turn := factor*l.Amplitude, cmplx.Rect(1, l.Frequency)
	for t := range x {
		x[t], wave = x[t]+real(wave), wave*turn
	}
}

// WithoutLines returns a standardized series less its steady sinusoids, and those.
// A sinusoid counts if it explains more than an autoregression of an order up to
// most can, so that a sharp peak of the spectrum stays where it is.
func WithoutLines(z []float64, most int) (rest []float64, lines []Line) {
	count := float64(Present(z))
	var misfit float64
	for len(lines) < mostLines {
		slope := Fit(1, 0, z)
		lambda := tallest(slope.settled(z))
		if lambda == 0 {
			break
		}
		if lines == nil {
			misfit = deviance(z, most, count)
		}
		less := slices.Clone(z)
		more := append(slices.Clone(lines), slope.takeLine(less, lambda))
		if 0 < len(lines) && len(lines) < mostRefitted {
			for i, line := range more {
				line.addTo(less, 1)
				more[i] = slope.takeLine(less, line.Frequency)
			}
		}
		// The best of n frequencies gains about 2·log n by chance. What is left of a pure sinusoid is rounding error.
		now := deviance(Centered(less), most, count)
		if !(misfit-now > 2*math.Log(count)+4) || !(squares(less) > leastVariance*count) {
			break
		}
		z, misfit, lines = less, now, more
	}
	return z, lines
}

// settled is Apply for a filter of order 0 or 1, without the values that had none before them.
func (f Filter) settled(z []float64) []float64 {
	e := f.Apply(z)
	for t := range z {
		if t == 0 || math.IsNaN(z[t-1]) {
			e[t] = math.NaN()
		}
	}
	return e
}

// takeLine fits the line near that frequency to z as the filter whitens it, and takes it off z.
func (f Filter) takeLine(z []float64, lambda float64) Line {
	e := f.settled(z)
	lambda = sharpen(e, lambda)
	amplitude, _ := sinusoid(e, lambda)
	line := Line{lambda, amplitude / f.Response([]float64{lambda})[0]}
	line.addTo(z, -1)
	return line
}

// Snap moves the frequency of a line to the nearest multiple of the spacing, if n values cannot tell the two apart.
func Snap(lambda, spacing float64, n int) float64 {
	if off := math.Remainder(lambda, spacing); math.Abs(off) < math.Pi/float64(2*n) {
		return lambda - off
	}
	return lambda
}

func squares(x []float64) (sum float64) {
	for _, v := range x {
		if v == v {
			sum += v * v
		}
	}
	return sum
}

// deviance is the BIC of the best autoregression, less a constant.
func deviance(z []float64, most int, count float64) float64 {
	f := Fit(most, math.Log(count), z)
	_, errors := f.predictors()
	return count*math.Log(squares(z)*errors[len(f)]*errors[len(f)]) + float64(len(f))*math.Log(count)
}

// tallest returns the frequency at which the periodogram stands highest above the median
// around it, or 0 if noise would often reach that. It looks from three cycles up.
func tallest(e []float64) (lambda float64) {
	padded := make([]float64, fft.FastLength(2*len(e)))
	for t, v := range e {
		if v == v {
			padded[t] = v
		}
	}
	dft := fft.Real(padded)
	power := make([]float64, len(dft))
	for j, d := range dft {
		power[j] = vec.Power(d)
	}
	width := min(max(2*int(math.Sqrt(float64(len(e)))), 48), len(power))
	highest, sample := math.Log(float64(len(e)))/math.Ln2, make([]float64, 0, 64)
	for first := 0; first < len(power); first += width / 2 {
		from := min(max(first-width/4, 0), len(power)-width)
		sample = sample[:0]
		for j := from; j < from+width; j += width/64 + 1 {
			sample = append(sample, power[j])
		}
		slices.Sort(sample)
		for j := max(first, 6); j < min(first+width/2, len(power)); j++ {
			if height := power[j] / sample[len(sample)/2]; height > highest {
				highest, lambda = height, 2*math.Pi*float64(j)/float64(len(padded))
			}
		}
	}
	return lambda
}

// sharpen climbs from a frequency on the grid to the one whose sinusoid explains the most.
func sharpen(e []float64, lambda float64) float64 {
	step := math.Pi / float64(2*len(e))
	for range 3 {
		var explained [3]float64
		for i := range explained {
			_, explained[i] = sinusoid(e, lambda+float64(i-1)*step)
		}
		if bend := 2*explained[1] - explained[0] - explained[2]; bend > 0 {
			lambda += step * min(max((explained[2]-explained[0])/(2*bend), -2), 2)
		}
		step /= 8
	}
	return min(lambda, 2*math.Pi-lambda)
}

// sinusoid fits the real part of amplitude·exp(iλt) by least squares, and returns the sum of squares that it explains.
func sinusoid(e []float64, lambda float64) (amplitude complex128, explained float64) {
	var cc, cs, ss, ce, se float64
	wave, turn := complex(1, 0), cmplx.Rect(1, lambda)
	for _, v := range e {
		if c, s := real(wave), imag(wave); v == v {
			cc, cs, ss, ce, se = cc+c*c, cs+c*s, ss+s*s, ce+c*v, se+s*v
		}
		wave *= turn
	}
	ss += 1e-9 * cc // at π the sine vanishes
	determinant := cc*ss - cs*cs
	a, b := (ss*ce-cs*se)/determinant, (cc*se-cs*ce)/determinant
	return complex(a, -b), a*ce + b*se
}
