package band

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	mostLags  = 64   // the order of a filter in a long series, where each lag costs a pass over all frequencies
	step      = 0.15 // between the fractional orders that are tried
	plausible = 3.84 // the 95% point of χ²(1): a fractional order whose AIC is within it of the best is not ruled out
)

// pilot levels a spectrum by a fractional difference, and then an autoregression.
type pilot struct {
	memory    float64 // d
	filter    burg.Filter
	residuals []float64 // NaN marks a gap
	aic       float64
}

// pilots returns those that the data do not rule out, from short memory to nearly the longest that is stationary.
func pilots(x []float64) (all []pilot) {
	z := burg.Centered(slices.Clone(x))
	n := burg.Present(z)
	common := make([]float64, len(z)) // 0 where every pilot has a residual, and else NaN
	for _, d := range orders(z) {
		y := burg.Centered(difference(z, d))
		p := pilot{memory: d, filter: burg.Fit(min(int(2*math.Sqrt(float64(n))), n/4, mostLags), 2, y)}
		if p.residuals = burg.Centered(innovations(p.filter, y)); meanSquare(p.residuals) > 0 {
			all = append(all, p)
			blank(common, p.residuals)
		}
	}
	if all == nil { // each filter predicts the series exactly
		return []pilot{{residuals: z}}
	}
	best, shared := math.Inf(1), make([]float64, len(z))
	for i, p := range all {
		left := meanSquare(floats.AddTo(shared, common, p.residuals))
		for _, k := range p.filter {
			left *= 1 - k*k
		}
		all[i].aic = float64(burg.Present(common))*math.Log(left) + 2*float64(len(p.filter))
		best = min(best, all[i].aic)
	}
	return slices.DeleteFunc(all, func(p pilot) bool { return p.aic > best+plausible })
}

// orders are the fractional ones to try. In a long series, a stretch in its middle rules out most at little cost.
func orders(z []float64) (kept []float64) {
	const stretch = 1 << 15
	if len(z) <= 2*stretch {
		return []float64{0, step, 2 * step, 3 * step}
	}
	for _, p := range pilots(z[(len(z)-stretch)/2:][:stretch]) {
		kept = append(kept, p.memory)
	}
	return kept
}

// innovations are the filter's errors, less those that lack a lag for a gap: they would correlate with those before it.
func innovations(filter burg.Filter, y []float64) []float64 {
	e, whole := filter.Apply(y), 0 // the first index whose lags are all past the last gap
	for t, v := range y {
		if math.IsNaN(v) {
			whole = t + 1 + len(filter)
		} else if t < whole {
			e[t] = math.NaN()
		}
	}
	return e
}

// difference returns (1 − B)ᵈ·z for 0 ≤ d < ½. The last value before a gap stands in for those in it, which stay
// missing. The weight of each lag k ≥ 1 is a mixture of geometric decays,
//
//	−sin(πd)/π · ∫ e^(−r·(k − d))·(1 − e^(−r))ᵈ dr   over the rates r > 0
//
// so some dozens of running sums give the convolution, where transforms would take 100 bytes for each value.
func difference(z []float64, d float64) []float64 {
	y := slices.Clone(z)
	if d == 0 {
		return y
	}
	// The trapezoid rule in log r, with these settings, gives each weight to six digits.
	const spacing, fastest, slowest = 0.5, 40, 1e-7
	type decay struct{ factor, weight, sum float64 }
	var decays []decay
	for r := float64(fastest); r*float64(len(z)) > slowest; r /= math.Exp(spacing) {
		weight := -math.Sin(math.Pi*d) / math.Pi * math.Exp(r*(d-1)) * math.Pow(-math.Expm1(-r), d) * r * spacing
		decays = append(decays, decay{factor: math.Exp(-r), weight: weight})
	}
	var last float64
	for t, v := range z {
		if !math.IsNaN(v) {
			last = v
		}
		var past float64
		for i := range decays {
			c := &decays[i]
			past, c.sum = past+c.weight*c.sum, c.factor*c.sum+last
		}
		y[t] += past
	}
	return y
}

// blank makes y missing wherever z is.
func blank(y, z []float64) {
	for t, v := range z {
		if math.IsNaN(v) {
			y[t] = v
		}
	}
}

// meanSquare is that of the values that are present.
func meanSquare(e []float64) (sum float64) {
	for _, v := range e {
		if !math.IsNaN(v) {
			sum += v * v
		}
	}
	return sum / float64(burg.Present(e))
}

// response returns the factor by which the pilot multiplies the spectrum, and T times the variance that the fit of
// its filter gives the logarithm of that. The lattice's backward errors are uncorrelated, so each adds its own.
func (p pilot) response(lambda float64) (gain, variance float64) {
	var backward [mostLags]complex128
	var left [mostLags]float64 // the share of the variance that each order leaves
	z, a, b, share := poly.Unit(lambda), complex(1, 0), complex(1, 0), 1.0
	for k, partial := range p.filter {
		backward[k], left[k] = z*b, share
		a, b = a-complex(partial, 0)*backward[k], backward[k]-complex(partial, 0)*a
		share *= 1 - partial*partial
	}
	for k, inverse := 0, 1/a; k < len(p.filter); k++ {
		slope := 2 * real(backward[k]*inverse)
		variance += slope * slope * share / left[k]
	}
	return math.Pow(vec.Power(1-z), p.memory) * vec.Power(a) / share, variance
}

// extrapolation is the variance that the step between fractional orders gives the logarithm of the spectrum at a
// frequency below those that an average is centred on.
func (p pilot) extrapolation(lambda, centre float64) float64 {
	if p.memory == 0 || lambda >= centre {
		return 0
	}
	return math.Pow(2*math.Log(centre/lambda), 2) * step * step / 12
}
