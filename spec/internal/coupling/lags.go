package coupling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Lagged multiplies one series with any others of its length, at the lags from
// −lags to lags. It serves one goroutine.
type Lagged struct {
	lags      int
	own       []complex128
	padded    []float64
	transform func([]float64) []complex128
	energy    float64 // the sum of the squares of the last sums, over all lags round the circle
}

// circle is a length round which n values have no false product at those lags.
func circle(n, lags int) int { return fft.FastLength(n + lags) }

// NewLagged prepares the products of x.
func NewLagged(x []float64, lags int) *Lagged {
	n := circle(len(x), lags)
	l := &Lagged{lags: lags, padded: vec.Padded(x, n), transform: fft.Repeated(n)}
	l.own = slices.Clone(l.transform(l.padded))
	return l
}

// smoothed has the sums convolved with a symmetric kernel, which goes round the circle.
func (l *Lagged) smoothed(kernel []float64) *Lagged {
	for k, v := range l.transform(kernel) {
		l.own[k] *= complex(real(v), 0)
	}
	return l
}

// Sums writes Σ xₜ·yₜ₊ₕ to dst[lags+h], and returns dst, which may be nil.
func (l *Lagged) Sums(dst, y []float64) []float64 {
	work, n := l.padded, len(l.padded)
	clear(work[copy(work, y):])
	// The real part of a transform less its imaginary part is Hartley's transform, which is its own inverse.
	for k, v := range l.transform(work) {
		product := complex(real(l.own[k]), -imag(l.own[k])) * v
		if work[k] = real(product) - imag(product); k > 0 {
			work[n-k] = real(product) + imag(product)
		}
	}
	l.energy = floats.Dot(work, work) / float64(n)
	dst = slices.Grow(dst[:0], 2*l.lags+1)[:2*l.lags+1]
	for h, v := range l.transform(work)[:l.lags+1] {
		dst[l.lags+h], dst[l.lags-h] = (real(v)-imag(v))/float64(n), (real(v)+imag(v))/float64(n)
	}
	return dst
}

// Squares returns the square of each value.
func Squares(x []float64) []float64 { return floats.MulTo(make([]float64, len(x)), x, x) }

// Variances returns Σ xₜ²·yₜ₊ₕ² for each lag, from the products of the squares of x.
// It is the variance of a sum of products even if the series share their bursts. If both are
// one-sided it would collapse where no two large values meet, so it is held up.
func Variances(squares *Lagged, x, y Series) []float64 {
	variances := squares.Sums(nil, Squares(y.Values))
	least := floats.Sum(x.Seen) * floats.Sum(y.Seen) / float64(len(x.Seen)) * max(x.Side*y.Side, 1e-9)
	for k, v := range variances {
		variances[k] = max(v, least)
	}
	return variances
}

// Clearest returns the lag with the rarest sum of products, and roughly −log of the chance
// that any is as rare in unrelated series. Lag 0 has a quarter of that chance, and lag h a share that falls as 1/h.
func Clearest(sums, variances []float64) (lag int, score float64) {
	return clearestOf(sums, variances, 1)
}

// clearestOf takes so many neighbouring lags for one.
func clearestOf(sums, variances []float64, width float64) (lag int, score float64) {
	lags := len(sums) / 2
	// This is about Σ 1/(2 + |h|), over the share that those lags have.
	all := 2 * math.Log((float64(lags)/width+2.5)/2.5) / 0.75
	record, score := -1.0, math.Inf(-1)
	for distance := range lags + 1 {
		for _, h := range [2]int{distance, -distance} {
			// The shares fall outwards, so only a z² above all those within can win.
			square := sums[lags+h] * sums[lags+h] / variances[lags+h]
			if square <= record {
				continue
			}
			share := 0.25
			if record = square; h != 0 {
				share = min(share, 1/(all*(2+float64(distance)/width)))
			}
			if s := Rarity(math.Sqrt(square)) + math.Log(share); s > score {
				lag, score = h, s
			}
		}
	}
	return lag, score
}

// Rarity is near to −log of the chance that a normal score lies that far from 0.
func Rarity(z float64) float64 { return z*z/2 + math.Log1p(z) }

// Crowding is the factor by which a variance of Σ a·b grows because a and b are large at the same times.
func Crowding(a, b []float64) float64 {
	var both float64
	for t, v := range a {
		both += v * v * b[t] * b[t]
	}
	if both == 0 {
		return 1
	}
	return float64(len(a)) * both / (floats.Dot(a, a) * floats.Dot(b, b))
}
