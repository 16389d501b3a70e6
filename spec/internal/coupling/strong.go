package coupling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	ripple = 2 // the factor by which a fitted spectrum may lie above its noise by chance

	// outline is the order of the spectra that give the weights. A higher one would single out
	// the harmonics of a cycle that is too faint to be taken out, and any two such cycles keep in step.
	outline = 8
)

// strong correlates two series at only those frequencies where both stand above their noise. Whitening leaves a
// smooth signal or a pulse a small share of the whole, which the noise at all other frequencies would hide.
type strong struct {
	x                 Series
	shares            []float64 // the weight of each frequency
	first             []float64 // x after [strong.passed]
	products, squares *Lagged
	width             float64 // how many neighbouring lags are worth one
	sums, variances   []float64
}

// newStrong returns nil if there is no such frequency.
//
// The weight of one is the squared coherence that the two would have if they shared all that is above their noise.
// It comes of each series alone, so it does not favour a relation that is only chance.
func newStrong(x, y Series, lags int) *strong {
	n := circle(len(x.Values), lags)
	shares := x.signal(n)
	if floats.Mul(shares, y.signal(n)); floats.Max(shares) == 0 {
		return nil
	}
	weights := make([]complex128, len(shares))
	for j, share := range shares {
		weights[j] = complex(share, 0)
	}
	kernel := fft.InverseReal(weights, n)
	floats.Scale(1/floats.Norm(kernel, 2), kernel)
	s := &strong{x: x, shares: shares, width: Crowding(shares, shares)}
	s.products = NewLagged(x.Values, lags).smoothed(kernel)
	s.squares = NewLagged(Squares(x.Values), lags).smoothed(Squares(kernel))
	s.variances, s.first = Variances(s.squares, x, y), s.passed(x.Values)
	return s
}

// signal is the share of the spectrum that lies above the noise, at the frequencies 2πj/n. The median stands for
// the noise, since a signal that fills over half of the frequencies is found without weights.
func (s Series) signal(n int) []float64 {
	filter := s.Filter[:min(len(s.Filter), outline)]
	response := fft.Real(vec.Padded(append([]float64{-1}, filter.Coefficients()...), n))
	inverse := make([]float64, len(response)) // of the spectrum
	for j, r := range response {
		inverse[j] = vec.Power(r)
	}
	median := slices.Sorted(slices.Values(inverse))[len(inverse)/2]
	return vec.Map(inverse, func(v float64) float64 { return max(1-ripple*v/median, 0) })
}

// clearest is like [Clearest]. If the sums at all lags together are greater than white series would give, they
// are scaled down to that. So what a filter left of two trends counts for no more than its few frequencies.
func (s *strong) clearest(y []float64) (lag int, score float64) {
	s.sums = s.products.Sums(s.sums, y)
	if excess := s.products.energy / (floats.Dot(s.x.Values, s.x.Values) * floats.Dot(y, y)); excess > 1 {
		floats.Scale(1/math.Sqrt(excess), s.sums)
	}
	return clearestOf(s.sums, s.variances, s.width)
}

// passed filters a series by the roots of the weights, so that a product of two has the weights.
func (s *strong) passed(z []float64) []float64 {
	n := len(s.products.padded)
	dft := fft.Real(vec.Padded(z, n))
	for j, share := range s.shares {
		dft[j] *= complex(math.Sqrt(share), 0)
	}
	return fft.InverseReal(dft, n)[:len(z)]
}

// together returns both series at the strong frequencies, with y moved back by the lag.
func (s *strong) together(y []float64, lag int) (u, v []float64) {
	from, end := max(-lag, 0), len(y)-max(lag, 0)
	return s.first[from:end], s.passed(y)[from+lag : end+lag]
}

// doubt is what the score of the clearest lag loses to bursts that both series have at the strong frequencies alone,
// which the noise at the others hides. White's variance shows them, from what a regression of each on the other
// leaves. Two pulses of one shape leave only noise, and lose nothing.
func (s *strong) doubt(y []float64, lag int) float64 {
	u, v := s.together(y, lag)
	uu, vv, uv := floats.Dot(u, u), floats.Dot(v, v), floats.Dot(u, v)
	var forth, back float64
	for t, a := range u {
		b := v[t]
		first, second := a*(b-a*uv/uu), b*(a-b*uv/vv)
		forth, back = forth+first*first, back+second*second
	}
	k := len(s.sums)/2 + lag
	z, robust := math.Abs(s.sums[k])/math.Sqrt(s.variances[k]), math.Abs(uv)/math.Sqrt(max(forth, back)*s.width)
	if robust < z {
		return Rarity(z) - Rarity(robust)
	}
	return 0
}

// concentration is the greatest share of the products at the clearest lag that lies in one quarter of the time.
func (s *strong) concentration(y []float64) float64 {
	lag, _ := s.clearest(y)
	u, v := s.together(y, lag)
	floats.Mul(v, u)
	sums := append([]float64{0}, floats.CumSum(v, v)...)
	var most float64
	for t, sum := range sums[len(y)/4:] {
		most = max(most, (sum-sums[t])/sums[len(sums)-1])
	}
	return most
}
