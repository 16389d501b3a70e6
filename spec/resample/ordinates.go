package resample

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/vec"
)

// lightTaper is the largest γ for which stretched exponentials are used. They
// then fall below zero by at most 4% of the density. Above it, gamma draws of
// mean 1 and variance γ take their place.
const lightTaper = 1.08

// Ordinates draws periodograms in the frequency domain: I*ⱼ = fⱼ·(1 + √γ·(εⱼ − 1 + c*)),
// after Hainz and Dahlhaus, (4.1) and §6.3. It is safe for concurrent use.
type Ordinates struct {
	Density   []float64 // f at each frequency
	Inflation float64   // γ of the taper; 0 means 1

	// Residuals, if set, are resampled for ε. They should have mean 1. Otherwise ε is exponential.
	Residuals []float64

	// Kurtosis is the excess kurtosis κ₄/σ⁴ of the innovations. If it is not 0,
	// the wild term c* of (4.2) correlates the ordinates as it does in real data.
	Kurtosis float64

	// Positive keeps every ordinate above zero, as Whittle's likelihood needs: at
	// an ordinate of zero, a spectrum that vanishes there is infinitely likely.
	// The variances stay as they are.
	Positive bool

	// EndsAtPi says that the last frequency is π, as in a series of even length.
	// The Fourier transform is real there, so ε is χ² on one degree of freedom.
	EndsAtPi bool
}

// Draw writes one periodogram to dst, which has the length of Density.
func (o Ordinates) Draw(rng *Stream, dst []float64) {
	gamma := max(o.Inflation, 1)
	stretch := math.Sqrt(gamma)
	switch {
	case o.Residuals != nil:
		rng.Resample(dst, o.Residuals)
	case gamma > lightTaper:
		draws := distuv.Gamma{Alpha: 1 / gamma, Beta: 1 / gamma, Src: rng.source}
		for j := range dst {
			dst[j] = draws.Rand()
		}
		stretch = 1
	default:
		rng.Exponentials(dst)
	}
	if o.EndsAtPi {
		// This keeps the real part of a transform with a random phase.
		dst[len(dst)-1] *= 1 + math.Cos(math.Pi*rng.Float64())
	}
	var mean, wild float64 // c* is wild·(mean − 1)
	if o.Kurtosis != 0 {
		mean, wild = floats.Sum(dst)/float64(len(dst)), math.Sqrt(1+max(o.Kurtosis, -2)/2)-1
	}
	if !o.Positive {
		vec.Modulate(dst, o.Density, stretch, 1-stretch+stretch*wild*(mean-1), math.Inf(-1))
		return
	}
	// A sum could fall below zero, so the taper and the wild term act as factors.
	// ε·(1 − c + c·ε/2) has the mean 1 and the variance 1 + 2c + 2c².
	c := (math.Sqrt(2*stretch*stretch-1) - 1) / 2
	level := math.Pow(mean, wild)
	for j, e := range dst {
		dst[j] = level * o.Density[j] * e * (1 - c + c*e/2)
	}
}

// Studentize returns the ordinates over the density, rescaled to mean 1: the
// residuals of the frequency-domain bootstrap of Franke and Härdle (1992).
func Studentize(ordinates, density []float64) []float64 {
	residuals := floats.DivTo(make([]float64, len(ordinates)), ordinates, density)
	floats.Scale(float64(len(residuals))/floats.Sum(residuals), residuals)
	return residuals
}
