package spec

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/slepian"
	"github.com/specnb/specnb/spec/internal/vec"
)

// MultitaperOptions are the settings of [Multitaper] and [FTest].
type MultitaperOptions struct {
	Tapers     int     // K, from 3 to 100; 0 means 7. The time-bandwidth product is NW = (K+1)/2.
	Confidence float64 // of the band; 0 means 0.95
}

// check returns the number of tapers and their half-bandwidth in radians.
func (o MultitaperOptions) check(x []float64) (tapers int, bandwidth float64, err error) {
	if err := Check(x, 32); err != nil {
		return 0, 0, err
	}
	tapers = cmp.Or(o.Tapers, 7)
	if most := min(len(x)/4-1, slepian.Most); tapers < 3 || tapers > most {
		return 0, 0, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("%d is not a number of tapers for a series of %d values", tapers, len(x)),
			Cure: fmt.Sprintf("give from 3 to %d, or 0 for the default", most)}
	}
	return tapers, math.Pi * float64(tapers+1) / float64(len(x)), nil
}

// Multitaper averages the periodograms Iₖ of x under Slepian's tapers, with the
// adaptive weights of Thomson (1982). It needs at least 32 values. With cₖ the share
// of taper k's energy that lies within the bandwidth, the estimate f solves
//
//	f = Σ wₖ·Iₖ / Σ wₖ,  wₖ = cₖ / (cₖ·f + (1−cₖ)·σ²/2π)²,
//
// so that in a trough the tapers that leak count less. The band starts from a χ² on
// 2·(Σw)²/Σw² degrees of freedom, which fall to half at 0 and π. See [Spectrum] for what it adds.
func Multitaper(x []float64, opts MultitaperOptions) (Spectrum, error) {
	tapers, bandwidth, err := opts.check(x)
	if err != nil {
		return Spectrum{}, err
	}
	level, err := Confidence(opts.Confidence)
	if err != nil {
		return Spectrum{}, err
	}
	n := len(x)
	s := Spectrum{Frequencies: Frequencies(n), Length: n, Bandwidth: bandwidth, Averaged: tapers, Confidence: level}
	family, transform, v := slepian.New(n, tapers), fft.Repeated(n), make([]float64, n)
	ordinates, concentrations := make([]float64, n/2*tapers), make([]float64, tapers)
	estimator := func(x []float64) (density, freedom []float64) {
		x, _ = Center(x)
		// In units of σ²/2π, no square of a weight can overflow.
		variance := floats.Dot(x, x) / float64(n)
		for k := range tapers {
			concentrations[k] = family.Taper(v, k)
			floats.Mul(v, x)
			for j, z := range transform(v)[1:] {
				ordinates[j*tapers+k] = vec.Power(z) / variance
			}
		}
		density, freedom = make([]float64, n/2), make([]float64, n/2)
		for j, lambda := range s.Frequencies {
			f, df := adapt(ordinates[j*tapers:][:tapers], concentrations)
			mirrored := max(0, 1-min(lambda, math.Pi-lambda)/bandwidth)
			density[j], freedom[j] = f*variance/(2*math.Pi), df/(1+mirrored)
		}
		return density, freedom
	}
	s.Density, _ = estimator(x)
	return s.banded(x, estimator), nil
}

// adapt iterates the weights at one frequency, from the mean of the two tapers that leak least.
func adapt(ordinates, concentrations []float64) (f, df float64) {
	f = (ordinates[0] + ordinates[1]) / 2
	for range 1000 {
		var sum, weights, squares float64
		for k, c := range concentrations {
			expected := c*max(f, 1e-30) + (1 - c)
			w := c / (expected * expected)
			sum, weights, squares = sum+w*ordinates[k], weights+w, squares+w*w
		}
		last := f
		if f, df = sum/weights, 2*weights*weights/squares; math.Abs(f-last) <= 1e-7*f {
			break
		}
	}
	return f, df
}
