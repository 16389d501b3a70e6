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

	// Positive raises the few ordinates that fall below zero to zero, since a
	// likelihood cannot take them.
	Positive bool
}

// Draw writes one periodogram to dst, which has the length of Density.
func (o Ordinates) Draw(rng *Stream, dst []float64) {
	gamma := max(o.Inflation, 1)
	stretch := math.Sqrt(gamma)
	switch {
	case o.Residuals != nil:
		for j := range dst {
			dst[j] = o.Residuals[rng.IntN(len(o.Residuals))]
		}
	case gamma > lightTaper:
		draws := distuv.Gamma{Alpha: 1 / gamma, Beta: 1 / gamma, Src: rng.source}
		for j := range dst {
			dst[j] = draws.Rand()
		}
		stretch = 1
	default:
		rng.Exponentials(dst)
	}
	shift := 1 - stretch
	if o.Kurtosis != 0 {
		excess := floats.Sum(dst)/float64(len(dst)) - 1
		shift += stretch * (math.Sqrt(1+max(o.Kurtosis, -2)/2) - 1) * excess
	}
	floor := math.Inf(-1)
	if o.Positive {
		floor = 0
	}
	vec.Modulate(dst, o.Density, stretch, shift, floor)
}

// Studentize returns the ordinates over the density, rescaled to mean 1: the
// residuals of the frequency-domain bootstrap of Franke and Härdle (1992).
func Studentize(ordinates, density []float64) []float64 {
	residuals := floats.DivTo(make([]float64, len(ordinates)), ordinates, density)
	floats.Scale(float64(len(residuals))/floats.Sum(residuals), residuals)
	return residuals
}
