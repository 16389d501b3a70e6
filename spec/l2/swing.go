package l2

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// A few large values, or a variance that changes, correlate the Fourier
// coefficients a spacing apart. Given the sizes of the innovations e, that moves
// the mean of each product of ordinates by a known amount, made of terms |Rᵢⱼ|², where
//
//	Rᵢⱼ = mean of eᵢₜ·eⱼₜ·exp(iωt),   ω = 2π·spacing/T
//
// The tests move their null distributions by as much.

// swings works those terms out.
type swings struct {
	e        [][]float64 // the innovations, each with the variance of its series
	cos, sin []float64
	spacing  int
}

func (p *panel) swings(pilots []pilot) swings {
	s := swings{spacing: p.spacing, cos: make([]float64, p.length), sin: make([]float64, p.length)}
	turn, step := complex(1, 0), cmplx.Rect(1, 2*math.Pi*float64(p.spacing)/float64(p.length))
	for t := range s.cos {
		s.cos[t], s.sin[t], turn = real(turn), imag(turn), turn*step
	}
	for i, fit := range pilots {
		size := floats.Norm(fit.residuals, 2) / math.Sqrt(float64(p.length))
		s.e = append(s.e, floats.ScaleTo(make([]float64, p.length), p.sizes[i]/size, fit.residuals))
	}
	return s
}

// of returns R, the mean of wₜ·exp(iωt), and the excess of |R|² over its mean for all orders of the values.
func (s swings) of(w []float64) (r complex128, excess float64) {
	n, sum := float64(len(w)), floats.Sum(w)
	r = complex(floats.Dot(w, s.cos)/n, floats.Dot(w, s.sin)/n)
	return r, vec.Power(r) - (n*floats.Dot(w, w)-sum*sum)/((n-1)*n*n)
}

func (s swings) excess(w []float64) float64 {
	_, excess := s.of(w)
	return excess
}

// pooled is Σ eᵢ² at each time.
func (s swings) pooled() []float64 {
	w := make([]float64, len(s.cos))
	for _, e := range s.e {
		for t, v := range e {
			w[t] += v * v
		}
	}
	return w
}

// clustering is by how much bursts multiply the variance of the first few
// autocovariances: the mean of wₜ·wₜ₋ₕ over the squared mean of w, but at least 1.
func (s swings) clustering() float64 {
	const lags = 3
	w := s.pooled()
	var products [lags + 1]float64
	vec.Lagged(products[:], w)
	return max(float64(len(w))*floats.Sum(products[1:])/lags/math.Pow(floats.Sum(w), 2), 1)
}

// whiteVariance is that of z in [WhiteNoise], over the signs of the innovations.
// With w their squares as shares of the whole, it is
//
//	T·Σ wₐ·w_b·w_c·w_d·(cos ω(a−b) + cos ω(a−d))²
//
// over the times with a + c = b + d (mod T) and a other than b and d.
func (s swings) whiteVariance() float64 {
	w, n := s.pooled(), len(s.cos)
	floats.Scale(1/floats.Sum(w), w)
	half := fft.Real(w)
	at := func(k int) complex128 {
		if k = (k + n) % n; k >= len(half) {
			return cmplx.Conj(half[n-k])
		}
		return half[k]
	}
	var all float64
	for k := range n {
		below, here, above := at(k-s.spacing), at(k), at(k+s.spacing)
		all += vec.Power(here)*vec.Power(here) + vec.Power(below)*vec.Power(above) +
			2*real(below*above*cmplx.Conj(here*here))
	}
	var once, twice complex128
	var sum, squares float64
	for t, v := range w {
		turn := complex(s.cos[t], s.sin[t])
		once, twice = once+scaled(turn, v*v), twice+scaled(turn*turn, v*v)
		sum, squares = sum+v*v, squares+v*v*v*v
	}
	// With a handful of large values, what this leaves out is most of the variance.
	const least = 0.5
	return max(all-float64(n)*(3*sum*sum+4*vec.Power(once)+vec.Power(twice)-4*squares), least)
}

// each returns the sum of the excesses of eᵢ², and that of eᵢ·eⱼ over i<j.
func (s swings) each() (own, cross float64) {
	w := make([]float64, len(s.cos))
	for i, x := range s.e {
		own += s.excess(floats.MulTo(w, x, x))
		for _, y := range s.e[:i] {
			cross += s.excess(floats.MulTo(w, x, y))
		}
	}
	return own, cross
}

// separable is the change in the mean of tr(Eₖ·Eₖ₋₁) in [Separable], over the mean of gₖ·gₖ₋₁. Over g² it is
//
//	|tr R|² − 2·tr(Σ·R·conj R)/m + tr Σ²·tr(R·conj R)/m²
func (s swings) separable(sigma []float64) float64 {
	m, n := len(s.e), float64(len(s.cos))
	r, w, lengths := make([]complex128, m*m), make([]float64, len(s.cos)), s.pooled()
	var all, mixed float64
	for i, x := range s.e {
		for j, y := range s.e[:i+1] {
			times := 2.0 // for Rᵢⱼ and Rⱼᵢ
			if i == j {
				times = 1
			}
			swing, excess := s.of(floats.MulTo(w, x, y))
			r[i*m+j], r[j*m+i], all = swing, swing, all+times*excess
			square := floats.Dot(sigma[i*m:][:m], sigma[j*m:][:m])
			mixed -= times * sigma[i*m+j] * (floats.Dot(w, lengths)/n - square) / (n - 1)
		}
	}
	for k, v := range sigma {
		mixed += v * real(cmplxs.Dot(r[k/m*m:][:m], r[k%m*m:][:m]))
	}
	level := all / float64(m*m) // the change in the mean of gₖ·gₖ₋₁/g²
	return (s.excess(lengths) - 2*mixed/float64(m) + floats.Dot(sigma, sigma)*level) / (1 + max(level, 0))
}
