package l2

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/study"
)

// matrices returns 2π·Iᵢⱼ(λₖ) by the direct sum, for the frequencies strictly between 0 and π.
func matrices(series [][]float64) (entry func(k, i, j int) complex128, n int) {
	length := float64(len(series[0]))
	dft := func(k, i int) (sum complex128) {
		for t, v := range series[i] {
			sum += cmplx.Rect(v, -2*math.Pi*float64((k+1)*t)/length)
		}
		return sum
	}
	return func(k, i, j int) complex128 { return dft(k, i) * cmplx.Conj(dft(k, j)) / complex(length, 0) }, (len(series[0]) - 1) / 2
}

func TestAgainstTheFormulas(t *testing.T) {
	for _, c := range []struct{ length, spacing int }{{40, 1}, {41, 1}, {41, 3}} {
		series, d, opts := simulate(mixed, c.length), c.spacing, Options{Spacing: c.spacing}
		standard := make([][]float64, 3)
		for i, x := range series {
			standard[i] = floats.ScaleTo(make([]float64, len(x)), 1/stat.StdDev(x, nil), x)
		}
		p, n := matrices(series)
		q, _ := matrices(standard)
		g := func(k int) complex128 { return (q(k, 0, 0) + q(k, 1, 1) + q(k, 2, 2)) / 3 }
		var products, flat float64
		equal, cross, separable := make([]float64, n), make([]float64, n), make([]float64, n)
		for i := range 3 {
			for j := range 3 {
				var mean, above, below float64
				for k := range n {
					mean += real(p(k, i, j)) / float64(n)
				}
				flat += mean * mean
				for k := d; k < n; k++ {
					products += real(p(k, i, j)*p(k-d, j, i)) / float64(n-d)
					above += real(q(k, i, j)*g(k-d) + q(k-d, i, j)*g(k))
					below += 2 * real(g(k)*g(k-d))
					if i < j {
						equal[k] += real((p(k, i, i) - p(k, j, j)) * (p(k-d, i, i) - p(k-d, j, j)))
						cross[k] += real(p(k, i, j) * cmplx.Conj(p(k-d, i, j)))
					}
				}
				sigma := complex(above/below, 0)
				for k := d; k < n; k++ {
					separable[k] += real((q(k, i, j) - sigma*g(k)) * (q(k-d, j, i) - sigma*g(k-d)))
				}
			}
		}
		z := func(u []float64) float64 { return floats.Sum(u) / floats.Norm(u, 2) }
		want := []float64{math.Sqrt(float64(c.length)/2) * (products/flat - 1), z(equal), z(cross), z(separable)}
		for i, test := range engines {
			r := must(test(series, opts))
			near.CheckRelative(t, r.Method, r.Statistic, want[i], 1e-9)
			curves := r.Evidence[0].Curves
			near.CheckRelative(t, "the end of the running sum", curves[1].Y[len(curves[1].Y)-1], r.Statistic, 1e-9)
			near.CheckRelative(t, "the end of its limit", curves[0].Y[len(curves[0].Y)-1], r.Critical, 1e-9)
		}
		opts.Published = true
		near.CheckRelative(t, "M²", must(WhiteNoise(series, opts)).Estimates[0].Value, (products-flat)/(2*math.Pi),
			1e-9)
	}
}

func TestWhiteVarianceAgainstTheSum(t *testing.T) {
	const n, spacing = 31, 2
	x := mapped(make([]float64, n), func(t, _ float64) float64 { return math.Cos(t*t) * (1 + math.Floor(t/20)) })
	p := must(newPanel([][]float64{x}, 1, false, Options{Spacing: spacing}))
	w := mapped(p.z[0], func(_, v float64) float64 { return v * v / n })
	cos := func(h int) float64 { return math.Cos(2 * math.Pi * spacing * float64(h) / n) }
	var want float64
	for i := range n * n * n {
		if a, b, d := i%n, i/n%n, i/(n*n); a != b && a != d {
			want += n * w[a] * w[b] * w[(b+d-a+n)%n] * w[d] * math.Pow(cos(a-b)+cos(a-d), 2)
		}
	}
	near.CheckRelative(t, "the variance", p.swings([]pilot{{residuals: p.z[0]}}).whiteVariance(), want, 1e-9)
}

func TestPublishedAgainstTheFormula(t *testing.T) {
	series := simulate(mixed, 101)[:2]
	p, n := matrices(series)
	var distance, variance complex128
	for k := 1; k < n; k++ {
		distance += p(k, 0, 0)*p(k-1, 0, 0)/2 + p(k, 1, 1)*p(k-1, 1, 1)/2 - p(k, 0, 0)*p(k-1, 1, 1)
	}
	for k := 3; k < n; k++ {
		variance += 6*p(k, 0, 0)*p(k-1, 0, 0)*p(k-2, 0, 0)*p(k-3, 0, 0) - 8*p(k, 0, 0)*p(k-1, 0, 0)*p(k-2, 0, 1)*p(k-3, 1, 0) +
			2*p(k, 0, 1)*p(k-1, 0, 1)*p(k-2, 1, 0)*p(k-3, 1, 0)
	}
	want := math.Sqrt(101) * real(distance) / (math.Pi * float64(n-1)) / math.Sqrt(real(variance)/(2*math.Pi*math.Pi*float64(n-3)))
	near.CheckRelative(t, "z", must(EqualSpectra(series, Options{Published: true})).Statistic, want, 1e-9)
}

func TestStandardErrorAgainstTheTheorem(t *testing.T) {
	// For MA(1) at 0.5, 2π·f = 1.25 + cos λ, and (5.2) has a closed form in its moments.
	const length, a = 50_000, 1.25
	m2, m3, m4 := a*a+0.5, a*a*a+1.5*a, a*a*a*a+3*a*a+0.375
	for kurtosis, noise := range map[float64]study.Noise{0: study.Normal(), 6: study.Skewed()} {
		e := must(WhiteNoise(simulate(study.ARMA(nil, []float64{0.5}).Innovations(noise), length), Options{})).Estimates[0]
		want := math.Sqrt((2*(5*m4-8*a*m3+4*a*a*m2)+kurtosis)/length) / (2 * math.Pi)
		if !near.Relative(e.StdErr, want, 0.1) {
			t.Errorf("%v: the standard error is %g, want %g", noise, e.StdErr, want)
		}
	}
}

func TestCoherence(t *testing.T) {
	pair := simulate(study.Joint(0.8, noise, noise), 8000)
	pair[0], pair[1] = pair[0][1:], pair[1][:7999] // a delay turns the phase, and leaves the coherence
	curves := must(Coherence(pair, Options{Names: []string{"a", "b"}})).Curves
	if mean := stat.Mean(curves[1].Y, nil); curves[1].Name != "a, b" || !near.Equal(mean, 0.64, 0.03) {
		t.Errorf("%s: the mean coherence is %g, want 0.64", curves[1].Name, mean)
	}
	curves = must(Coherence(simulate(study.Joint(0, noise, noise, noise, noise, noise), 8000), Options{})).Curves
	if len(curves) != 3 || !near.Between(slices.Max(curves[2].Y), curves[0].Upper[0]/2, curves[0].Upper[0]) {
		t.Errorf("%d curves of independent series reach %g, with the limit at %g", len(curves), slices.Max(curves[2].Y), curves[0].Upper[0])
	}
}
