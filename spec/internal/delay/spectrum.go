package delay

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	narrowest = 8    // independent ordinates in a band; fewer would leave its coherence to chance
	leastLoss = 1e-4 // of coherence, below which the taper's own errors would pass for a phase

	// rarity is −log of the chance that a given band of noise counts, were it the only one.
	// One that did would ripple the likelihood, and lend the delay a false precision.
	rarity = 6
)

// spectrum is the transforms of a pair that was moved together, from frequency 0 to π, weighted for the likelihood.
type spectrum struct {
	pair     pair
	expected response
	lag      int          // its dead time, to the nearest value
	taper    []float64    // padded, as the series were
	x, y     []complex128 // at a mean power of 1 in each band; y is turned back by the expected phase
	bands    []band
	scales   []float64 // by which the product of the two was multiplied

	crowding float64 // how many ordinates are worth one, for the taper and for bursts that the series share
	evidence float64 // the penalized log likelihood ratio of the coherence, for each independent value
	edges    []int   // the ordinates at which a stretch of one coherence ends

	// The log likelihood of a phase φ is Σ Re(term·exp(iφ)). The variances are those of the imaginary parts.
	terms     []complex128
	variances []float64
}

// band is neighbouring ordinates.
type band struct {
	from, to  int
	coherency complex128
	ratio     float64 // of the amplitude of the second series to that of the first
	weight    float64 // 2ρ/(1 − ρ²), for the modulus ρ of the coherency in its stretch of bands
	freedom   float64 // the degrees of it that the weight rests on
}

func (b band) size() float64 { return float64(b.to - b.from) }

func (s *spectrum) frequency(j int) float64 { return 2 * math.Pi * float64(j) / float64(len(s.taper)) }

// spectrum brings the pair together as the expected response would have it.
func (p pair) spectrum(expected response) *spectrum {
	lag := whole(expected.dead, len(p.white[0])/2)
	x, y, taper := p.tapered(lag, expected)
	n := fft.FastLength(len(x))
	x, y, taper = vec.Padded(x, n), vec.Padded(y, n), vec.Padded(taper, n)
	s := &spectrum{pair: p, expected: expected, lag: lag, taper: taper, x: fft.Real(x), y: fft.Real(y)}
	// Coherent series are large together with no bursts, and their sum and difference are if either has outliers.
	sum, difference := floats.AddTo(make([]float64, n), x, y), floats.SubTo(make([]float64, n), x, y)
	s.crowding = max(coupling.Crowding(taper, taper), min(coupling.Crowding(x, y), coupling.Crowding(sum, difference)))

	frequencies, turns := make([]float64, len(s.x)), make([]complex128, len(s.x))
	for j := range turns {
		frequencies[j] = s.frequency(j)
		turns[j] = cmplx.Rect(1, expected.phase(frequencies[j])-frequencies[j]*float64(lag))
		s.y[j] *= cmplx.Rect(expected.sign, frequencies[j]*(expected.dead-float64(lag)))
	}
	colors := p.filter.Response(frequencies)
	ordinates := (n - 1) / 2
	count := max(ordinates/int(max(narrowest*s.crowding, math.Sqrt(float64(n))/2)), 1)
	s.scales = make([]float64, len(s.x))
	for k := range count {
		s.bands = append(s.bands, s.band(1+k*ordinates/count, 1+(k+1)*ordinates/count, colors))
	}
	s.weigh()
	s.setTerms(turns)
	shared := p.shared * floats.Dot(taper, taper)
	for _, b := range s.bands {
		for j := b.from; j < b.to && shared != 0; j++ {
			gain := b.weight * s.scales[j] * vec.Power(colors[j]) * cmplx.Abs(expected.undoing(frequencies[j]))
			s.terms[j] -= cmplx.Rect(shared*gain, frequencies[j]*float64(lag))
		}
	}
	return s
}

// band scales its ordinates so that the noise, rather than the signal, is as flat as can be: it
// undoes none, half or all of the filter, whichever makes the difference of the series the likeliest.
func (s *spectrum) band(from, to int, colors []complex128) (b band) {
	x, y := s.x[from:to], s.y[from:to]
	halves := make([]float64, len(x))
	for j := range halves {
		halves[j] = -math.Log(vec.Power(colors[from+j])) / 4
	}
	floats.AddConst(-floats.Sum(halves)/float64(len(halves)), halves)
	halves = vec.Map(halves, math.Exp)

	b = band{from: from, to: to}
	scales, least := slices.Repeat([]float64{1}, len(x)), math.Inf(1)
	var best []float64
	var xSize, ySize float64
	for range 3 {
		var xx, yy float64
		var xy complex128
		for j, c := range scales {
			xx, yy = xx+c*c*vec.Power(x[j]), yy+c*c*vec.Power(y[j])
			xy += complex(c*c, 0) * cmplx.Conj(x[j]) * y[j]
		}
		both := math.Sqrt(xx * yy)
		if noise := max(both-cmplx.Abs(xy), leastLoss*both); both > 0 && noise < least {
			least, best = noise, slices.Clone(scales)
			xSize, ySize = math.Sqrt(xx/b.size()), math.Sqrt(yy/b.size())
			b.coherency, b.ratio = xy/complex(max(both, cmplx.Abs(xy)/(1-leastLoss)), 0), ySize/xSize
		}
		floats.Mul(scales, halves)
	}
	for j, c := range best {
		x[j], y[j] = x[j]*complex(c/xSize, 0), y[j]*complex(c/ySize, 0)
		s.scales[from+j] = c * c / (xSize * ySize)
	}
	return b
}

// weigh divides the bands into stretches of one coherence, or of none, by penalized likelihood.
// If no stretch earns its penalty, the one that comes nearest is taken.
func (s *spectrum) weigh() {
	n := len(s.bands)
	sums := make([]complex128, n+1)
	for k, b := range s.bands {
		sums[k+1] = sums[k] + b.coherency
	}
	size := func(from, to int) float64 { return float64(s.bands[to-1].to-s.bands[from].from) / s.crowding }
	modulus := func(from, to int) float64 { return cmplx.Abs(sums[to]-sums[from]) / float64(to-from) }
	type choice struct {
		worth    float64
		from, to int // of the last stretch
	}
	best, single := make([]choice, n+1), choice{worth: math.Inf(-1)}
	for to := 1; to <= n; to++ {
		best[to] = best[to-1]
		for from := range to {
			// Most signals fill the lowest frequencies or all of them, so those stretches are not picked from many.
			penalty := rarity + math.Log(float64(n))
			if from == 0 {
				if penalty = rarity / 2; to == n {
					penalty = 0
				}
			}
			worth := -max(size(from, to)-1, 0)*math.Log1p(-math.Pow(modulus(from, to), 2)) - penalty
			if worth > single.worth {
				single = choice{worth, from, to}
			}
			if worth += best[from].worth; worth > best[to].worth {
				best[to] = choice{worth, from, to}
			}
		}
	}
	if best[n].to == 0 {
		best[n] = single
	}
	s.evidence = best[n].worth * s.crowding / float64(len(s.taper))
	for c := best[n]; c.to > 0; c = best[c.from] {
		rho := modulus(c.from, c.to)
		if c.to < n {
			s.edges = append(s.edges, s.bands[c.to].from)
		}
		for k := c.from; k < c.to; k++ {
			s.bands[k].weight, s.bands[k].freedom = 2*rho/(1-rho*rho), 2*(size(c.from, c.to)-1)
		}
	}
}

// setTerms finds the terms and their variances. For the sum S and the difference D of the two transforms, in phase,
// Im(conj(X)·Y) = Im(conj(S)·D)/2. S is taken as given, so it may be a pulse as well as noise, and D is the noise.
func (s *spectrum) setTerms(turns []complex128) {
	s.terms, s.variances = make([]complex128, len(s.x)), make([]float64, len(s.x))
	slope, noise := make([]complex128, len(s.x)), make([]complex128, len(s.x))
	for _, b := range s.bands {
		if b.weight == 0 {
			continue
		}
		// A weight from ν degrees of freedom is greatest where the noise seems least, which hides 4/ν of the variance.
		hidden := min(4/max(b.freedom, 1), 0.5)
		power := 2 * (1 - cmplx.Abs(b.coherency)) / max(1-s.crowding/b.size(), 0.5) / (1 - hidden)
		back := cmplx.Rect(1, -cmplx.Phase(b.coherency))
		for j := b.from; j < b.to; j++ {
			sum, difference := s.x[j]+s.y[j]*back, s.x[j]-s.y[j]*back
			s.terms[j] = complex(b.weight, 0) * cmplx.Conj(s.x[j]*turns[j]) * s.y[j]
			s.variances[j] = b.weight * b.weight * vec.Power(sum) * power / 8
			slope[j] = complex(0, s.frequency(j)*b.weight*math.Sqrt(power)) * sum
			noise[j] = difference / complex(math.Sqrt(power), 0)
		}
	}
	u, v := fft.InverseReal(slope, len(s.taper)), fft.InverseReal(noise, len(s.taper))
	factor := max(coupling.Crowding(u, v), coupling.Crowding(s.taper, s.taper))
	// Where a few bursts decide that factor, it has only Satterthwaite's degrees of freedom.
	products := floats.MulTo(u, u, v)
	floats.Scale(factor*student(3*float64(len(u))/coupling.Crowding(products, products)), s.variances)
}

// student is the factor by which a variance with these degrees of freedom must grow for a normal interval to hold.
func student(freedom float64) float64 {
	return math.Pow(distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(1-spec.Level/2)/normal, 2)
}

// filtered reports whether the gain changes with frequency, as that of a pure delay does not.
// Whichever series has the noise, the gain of a band lies between ρ and 1/ρ times its ratio.
func (s *spectrum) filtered() bool {
	const margin = 3 // standard errors, since the most extreme of many bands are compared
	least, most := 0.0, math.Inf(1)
	for _, b := range s.bands {
		if rho := cmplx.Abs(b.coherency); b.weight > 0 {
			low := rho - margin*math.Sqrt((1-rho*rho)*s.crowding/(2*(b.size()-1)))
			least, most = max(least, b.ratio*low), min(most, b.ratio/max(low, 0))
		}
	}
	return least > most || s.expected.lag != 0
}
