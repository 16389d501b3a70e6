package proxy

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/volatility"
	"github.com/specnb/specnb/spec/model"
)

// pilot is what an autoregression tells of how the spectral means of a series vary. It is empty if that has no noise.
type pilot struct {
	density []float64 // at the Fourier frequencies
	leaked  []float64 // what the mean of the untapered periodogram has beyond that

	residuals []float64
	bursts    volatility.Model
}

func newPilot(z, frequencies []float64) (p pilot) {
	fit, err := model.Estimate(z, model.AutoAR(model.AIC, -1), model.Options{})
	if err != nil {
		return p
	}
	density, _ := fit.Density(append([]float64{0}, frequencies...)) // an autoregression has one, and residuals
	residuals, _ := fit.Residuals()
	p.density, p.residuals, p.bursts = density[1:], residuals, burstsOf(residuals)

	// The periodogram has the share |u|/T less of the autocovariance at each lag u.
	half := make([]complex128, len(density))
	for k, f := range density {
		half[k] = complex(f, 0)
	}
	lost, n := fft.InverseReal(half, len(z)), len(z)
	for u := range lost {
		lost[u] *= float64(min(u, n-u)) / float64(n)
	}
	for _, d := range fft.Real(lost)[1:] {
		p.leaked = append(p.leaked, -real(d))
	}
	return p
}

// leaks reports whether peaks elsewhere would raise the untapered estimate by over half of its standard error.
func (p pilot) leaks(phi []float64) bool {
	var leaked, variance float64
	for k, f := range p.density {
		leaked, variance = leaked+math.Abs(phi[k])*p.leaked[k], variance+phi[k]*phi[k]*f*f
	}
	return leaked > math.Sqrt(variance)/2
}

// taperedProducts have the estimate from the tapered periodogram as their mean, and its proxies as their transform.
// The weights stay real, since those that look only back would let the peaks into the proxies.
func taperedProducts(z, phi []float64) []float64 {
	n := float64(len(z))
	h := slices.Repeat([]float64{1}, len(z))
	spec.DefaultTaper.Scale(h)
	floats.Scale(math.Sqrt(n/floats.Dot(h, h)), h)
	tapered := floats.MulTo(make([]float64, len(z)), z, h)
	products := filter(fft.Real(tapered), phi, len(z))
	floats.Mul(products, tapered)
	mean := floats.Sum(products) / n
	for t, v := range h {
		products[t] += mean * (1 - v*v) // the taper's own shape is no error
	}
	return products
}

// burstsOf returns how the size of the residuals moves, if AIC prefers that to a steady one, and else the zero value.
// The bar is low, because a false alarm only costs an interval some degrees of freedom.
func burstsOf(residuals []float64) volatility.Model {
	const aic = 2 * 2
	if m := volatility.Fit(residuals); m.Evidence > aic {
		return m
	}
	return volatility.Model{}
}
