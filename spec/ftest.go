package spec

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/slepian"
	"github.com/specnb/specnb/spec/internal/vec"
)

// FTest is the harmonic F test of Thomson (1982), of the hypothesis that x holds
// no sinusoid, in noise whose spectrum is about level within the bandwidth of
// [Multitaper]. Frequencies within that bandwidth of 0 and π are not tested.
// It takes 5 tapers where fewer are asked for, since those lose the level in red noise.
//
// With R the share of the power under all K tapers that a sinusoid explains,
// F = (K−1)·R/(1−R) is F on 2 and 2K−2 degrees of freedom at one frequency. The
// statistic is its greatest value at any, between Fourier frequencies too. The
// p-value allows for that search, by Rice's formula for how often F climbs past a level.
// R is interpolated to about 10⁻⁵, so an F above 10,000 is rough.
//
// The evidence has the greatest F around each Fourier frequency, the critical
// value, and the lines that exceed it. The estimates are the amplitudes of those lines.
func FTest(x []float64, opts MultitaperOptions) (Result, error) {
	if opts.Tapers == 3 || opts.Tapers == 4 {
		opts.Tapers = 5
	}
	tapers, bandwidth, err := opts.check(x)
	if err != nil {
		return Result{}, err
	}
	scan := scanHarmonics(x, tapers)
	exceeds := harmonicTail(len(x), tapers, math.Pi-2*bandwidth)
	_, critical := vec.Bisect(0, 1, 50, func(share float64) bool { return exceeds(share) > Level })

	f := func(share float64) float64 { return float64(tapers-1) * share / (1 - share) }
	r := Result{
		Method: "Thomson's F test", Null: "the series holds no sinusoid", Symbol: "F", Critical: f(critical),
		Lengths: []int{len(x)}, Bandwidth: bandwidth,
		Notes: []string{fmt.Sprintf("The F test has %d tapers. A rhythm that is narrower than their bandwidth can pass for a sinusoid.", tapers)},
	}
	curve, lines := Curve{Name: "F", Role: Raw}, Curve{Name: "line", Role: Chosen}
	spacing, cell, best := 2*math.Pi/float64(len(x)), 0.0, 0.0
	for i := int(math.Ceil(bandwidth / scan.step)); float64(i)*scan.step <= math.Pi-bandwidth; i++ {
		share, lambda := scan.share[i], float64(i)*scan.step
		// Between two points of the grid, a peak rises by less than a tenth.
		if share > 0.9*min(best, critical) && share > scan.share[i-1] && share >= scan.share[i+1] {
			offset := summit(scan.share, i)
			share, lambda = min(interpolate(scan.share, i, offset), greatestShare), lambda+offset*scan.step
			if share > critical {
				lines.X, lines.Y = append(lines.X, lambda), append(lines.Y, f(share))
				amplitude := math.Sqrt(max(0, interpolate(scan.squared, i, offset)))
				r.Estimates = append(r.Estimates, Estimate{Name: fmt.Sprintf("amplitude at %.6g radians", lambda), Value: amplitude})
			}
		}
		best = max(best, share)
		if nearest, last := math.Round(float64(i)*scan.step/spacing), len(curve.X)-1; nearest > cell {
			cell, curve.X, curve.Y = nearest, append(curve.X, lambda), append(curve.Y, f(share))
		} else if f(share) > curve.Y[last] {
			curve.X[last], curve.Y[last] = lambda, f(share)
		}
	}
	r.Statistic, r.PValue = f(best), max(exceeds(best), math.SmallestNonzeroFloat64)
	r.Evidence = []Evidence{{Title: r.Method, Domain: Frequency, Quantity: "F", Log: true, Curves: []Curve{curve,
		{Name: "5% threshold for all frequencies", Role: Expected, X: []float64{bandwidth, math.Pi - bandwidth}, Y: []float64{r.Critical, r.Critical}},
	}}}
	if lines.X != nil {
		r.Evidence[0].Curves = append(r.Evidence[0].Curves, lines)
	}
	return r, nil
}

// greatestShare is as near to 1 as interpolation can tell R.
const greatestShare = 1 - 1e-5

// harmonics is the fit of a sinusoid at each multiple of a step, which is at most
// a quarter of the Fourier spacing. F has needles at the lines, but R is smooth on that grid.
type harmonics struct {
	step           float64
	share, squared []float64 // R, and the squared amplitude
}

func scanHarmonics(x []float64, tapers int) harmonics {
	n, size := len(x), fft.FastLength(4*len(x))
	x, _ = Center(x)
	h := harmonics{2 * math.Pi / float64(size), make([]float64, size/2+1), make([]float64, size/2+1)}
	family, transform, padded := slepian.New(n, tapers), fft.Repeated(size), make([]float64, size)
	// The regression on the tapers' sums is one more transform, under the tapers weighted by those sums.
	v, combined := padded[:n], make([]float64, n)
	for k := range tapers {
		family.Taper(v, k)
		floats.AddScaled(combined, floats.Sum(v), v)
		floats.Mul(v, x)
		for i, z := range transform(padded) {
			h.share[i] += vec.Power(z)
		}
	}
	floats.MulTo(v, combined, x)
	// Without a floor, rounding errors would pass for lines where a series has no noise.
	gain, floor := floats.Sum(combined), 1e-20*floats.Max(h.share)
	for i, z := range transform(padded) {
		h.share[i], h.squared[i] = min(vec.Power(z)/gain/(h.share[i]+floor), greatestShare), 4*vec.Power(z)/(gain*gain)
	}
	return h
}

// interpolate returns y at i+offset, by the polynomial through the nine values around i.
func interpolate(y []float64, i int, offset float64) (value float64) {
	for a := -4; a <= 4; a++ {
		above, below := y[i+a], 1.0
		for b := -4; b <= 4; b++ {
			if b != a {
				above, below = above*(offset-float64(b)), below*float64(a-b)
			}
		}
		value += above / below
	}
	return value
}

// summit returns the offset from i, a peak of y, at which its interpolation is greatest.
func summit(y []float64, i int) float64 {
	rises := func(offset float64) bool { return interpolate(y, i, offset+1e-5) > interpolate(y, i, offset-1e-5) }
	lo, hi := vec.Bisect(-1, 1, 15, rises) // to within 10⁻⁴
	return (lo + hi) / 2
}

// harmonicTail returns the chance that R exceeds a level somewhere in a range of
// frequencies. With m = K−1, it starts above r with the chance (1−r)ᵐ, and climbs past it
//
//	√(Λ·r/(π·(1−r))) · (1−r)ᵐ · Γ(m+1)/Γ(m+½)
//
// times in a radian, which are taken as a Poisson process. Λ is how fast the fit
// turns with frequency: the variance of time under the combined taper, plus an
// m-th of the energy of t·vₖ that the tapers do not span.
func harmonicTail(n, tapers int, radians float64) func(share float64) float64 {
	short := min(n, 64*tapers) // Λ/n² hardly depends on n
	family, combined, times := slepian.New(short, tapers), make([]float64, short), make([]float64, short)
	floats.Span(times, -float64(short-1)/2, float64(short-1)/2)
	v := make([][]float64, tapers)
	for k := range v {
		v[k] = make([]float64, short)
		family.Taper(v[k], k)
		floats.AddScaled(combined, floats.Sum(v[k]), v[k])
	}
	moved, outside := make([]float64, short), 0.0
	for _, taper := range v {
		outside += floats.Dot(floats.MulTo(moved, times, taper), moved)
		for _, other := range v {
			outside -= math.Pow(floats.Dot(moved, other), 2)
		}
	}
	m := float64(tapers - 1)
	spread := floats.Dot(floats.MulTo(moved, times, combined), moved)/floats.Dot(combined, combined) + outside/m
	rate := radians * float64(n) / float64(short) * math.Sqrt(spread/math.Pi) * math.Gamma(m+1) / math.Gamma(m+0.5)
	return func(r float64) float64 {
		above := math.Pow(1-r, m)
		return -math.Expm1(math.Log1p(-above) - rate*math.Sqrt(r/(1-r))*above)
	}
}
