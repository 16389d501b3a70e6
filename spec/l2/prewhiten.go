package l2

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/skew"
	"github.com/specnb/specnb/spec/internal/vec"
)

// mostEchoes bounds the filters that follow the pilot.
const mostEchoes = 8

// whitened is a series with its own correlation filtered out, at mean 0 and variance 1.
type whitened struct {
	values, squares []float64
	acf             []float64 // what is left at each lag h from 1, times √(T/(T−h))
	side            float64   // see [skew.OneSided]
	kurtosis        float64
}

// prewhiten takes the residuals of a pilot, which is too short for most seasons.
// It takes any strict cycles out of them. Then, while an autocorrelation ρ of theirs stands out, at a lag h up to T/3, it filters them by 1 − ρ·Bʰ.
func prewhiten(fit pilot) whitened {
	n := len(fit.residuals)
	e := make([]float64, n)
	centered, _ := spec.Center(fit.residuals[len(fit.ar):])
	if copy(e[len(fit.ar):], centered); floats.Norm(e, 2) <= rounding {
		copy(e, fit.residuals)
	}
	e = withoutLines(e)
	acf := autocorrelations(e)
	for range mostEchoes {
		lag := 1 + floats.MaxIdx(floats.MulTo(make([]float64, n/3), acf[:n/3], acf[:n/3]))
		rho := acf[lag-1]
		if rho*rho < 2*math.Log(float64(n))/float64(n) {
			break
		}
		for t := n - 1; t >= lag; t-- {
			e[t] -= rho * e[t-lag]
		}
		floats.Scale(1-math.Abs(rho), e[:lag]) // as the filter does to a season, so that what is left of one is spread evenly
		e, _ = spec.Center(e)
		acf = autocorrelations(e)
	}
	for h := range acf {
		acf[h] *= math.Sqrt(float64(n) / float64(n-1-h))
	}
	floats.Scale(math.Sqrt(float64(n))/floats.Norm(e, 2), e)
	squares := floats.MulTo(make([]float64, n), e, e)
	return whitened{e, squares, acf, skew.OneSided(e), floats.Dot(squares, squares) / float64(n)}
}

// withoutLines brings the ordinates that stand far above the rest down to their mean.
func withoutLines(e []float64) []float64 {
	dft, mean, found := fft.Real(e), floats.Dot(e, e), false
	for k, d := range dft {
		if vec.Power(d) > (math.Log(float64(len(dft)))+3)*mean {
			dft[k], found = scaled(d, math.Sqrt(mean/vec.Power(d))), true
		}
	}
	if !found {
		return e
	}
	return fft.InverseReal(dft, len(e))
}

// autocorrelations are those of centered values at every lag from 1.
func autocorrelations(e []float64) []float64 {
	padded := vec.Padded(e, fft.FastLength(2*len(e)))
	dft := fft.Real(padded)
	sums := circular(dft, dft, len(padded))
	return floats.ScaleTo(make([]float64, len(e)-1), 1/sums[0], sums[1:len(e)])
}

// circular returns Σ xₜ·yₜ₊ₕ round a circle of n values for each h, from the transforms of x and y.
func circular(x, y []complex128, n int) []float64 {
	product := make([]complex128, len(x))
	for k, v := range x {
		product[k] = complex(real(v), -imag(v)) * y[k]
	}
	return fft.InverseReal(product, n)
}
