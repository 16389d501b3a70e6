package proxy

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// sample holds 2π·A(φ; r) for r = 0..⌊T/2⌋: a statistic, then its proxies.
//
// With y the series x filtered round the circle by φ, that is the Fourier
// transform of the products xₜ·yₜ, so one transform gives every shift.
type sample []complex128

// newSample transforms products, whose mean is the statistic.
func newSample(products []float64) sample {
	s, n := fft.Real(products), float64(len(products))
	// Time counts from 1, which decides how a proxy splits into its two parts.
	turn, step := complex(1/n, 0), cmplx.Rect(1, -2*math.Pi/n)
	for r := range s {
		s[r] *= turn
		turn *= step
	}
	return s
}

func (s sample) statistic() float64 { return real(s[0]) }

// power is |A(φ; r)|², on the sample's scale.
func (s sample) power(r int) float64 { return vec.Power(s[r]) }

// stdErr is the root of V̂(0)/T, equation (6).
func (s sample) stdErr(shifts int) float64 {
	var sum float64
	for r := 1; r <= shifts; r++ {
		sum += s.power(r)
	}
	return math.Sqrt(sum / float64(shifts))
}

// proxies returns the 2M values that stand for the statistic less its mean.
func (s sample) proxies(shifts int) []float64 {
	values := make([]float64, 0, 2*shifts)
	for _, a := range s[1 : shifts+1] {
		values = append(values, math.Sqrt2*real(a), math.Sqrt2*imag(a))
	}
	return values
}

// lagged returns x delayed round the circle: the filter φ = exp(i·lag·ω).
func lagged(x []float64, lag int) []float64 {
	cut := len(x) - lag
	return slices.Concat(x[cut:], x[:cut])
}

// filter applies weights, given at the Fourier frequencies above 0, to a
// centred series of length n whose transform is dft.
func filter(dft []complex128, weights []float64, n int) []float64 {
	half := make([]complex128, len(dft))
	for k, w := range weights {
		half[k+1] = complex(w, 0) * dft[k+1]
	}
	return fft.InverseReal(half, n)
}

// filterPast is [filter] with each cos(uω) in the weights replaced by exp(iuω),
// so that it looks only back. The statistic is the same. But under a real φ
// each product enters a proxy twice, u steps apart, and the two partly cancel,
// which makes the proxies too small.
func filterPast(dft []complex128, weights []float64, n int) []float64 {
	half := make([]complex128, len(dft))
	for k, w := range weights {
		half[k+1] = complex(w, 0)
	}
	// A centred series has nothing at frequency 0, so any weight will do there; this one keeps the filter short.
	half[0] = half[1] + (half[1]-half[2])/3
	taps := fft.InverseReal(half, n)
	for u := 1; 2*u < n; u++ {
		taps[u], taps[n-u] = 2*taps[u], 0
	}
	response := fft.Real(taps)
	for k := range response {
		response[k] *= dft[k]
	}
	return fft.InverseReal(response, n)
}
