package l2

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/smooth"
)

// mostPairs is as many curves as one figure can tell apart.
const mostPairs = 6

// Coherence estimates |fᵢⱼ|²/(fᵢᵢ·fⱼⱼ) for each pair of the series: the squared
// correlation at each frequency. Beyond four series it gives the mean and the
// greatest over all pairs. The kernel is Epanechnikov's, of half-width n^0.7 of
// the n ordinates. Of the options it reads only Names.
func Coherence(series [][]float64, opts Options) (spec.Evidence, error) {
	p, err := newPanel(series, 2, true, Options{Names: opts.Names})
	if err != nil {
		return spec.Evidence{}, err
	}
	m, n := len(series), len(p.dft)
	width := math.Pow(float64(n), 0.7)
	summed := func(i, j int, part func(complex128) float64) []float64 {
		y := make([]float64, n)
		for k, a := range p.dft {
			y[k] = part(a[i] * cmplx.Conj(a[j]))
		}
		return smooth.Sums(y, width)
	}
	re, im := func(z complex128) float64 { return real(z) }, func(z complex128) float64 { return imag(z) }
	own := make([][]float64, m)
	for i := range own {
		own[i] = summed(i, i, re)
	}
	frequencies := spec.Frequencies(p.length)[:n]
	curve := func(name string) spec.Curve {
		return spec.Curve{Name: name, Role: spec.Observed, X: slices.Clone(frequencies), Y: make([]float64, n)}
	}
	pairs := m * (m - 1) / 2
	var curves []spec.Curve
	mean, greatest := curve("mean of all pairs"), curve("greatest of all pairs")
	for i := range m {
		for j := i + 1; j < m; j++ {
			pair, co, quadrature := curve(p.names[i]+", "+p.names[j]), summed(i, j, re), summed(i, j, im)
			for k := range pair.Y {
				if power := own[i][k] * own[j][k]; power > 0 {
					pair.Y[k] = min((co[k]*co[k]+quadrature[k]*quadrature[k])/power, 1)
				}
				mean.Y[k], greatest.Y[k] = mean.Y[k]+pair.Y[k]/float64(pairs), max(greatest.Y[k], pair.Y[k])
			}
			if pairs <= mostPairs {
				curves = append(curves, pair)
			}
		}
	}
	if pairs > mostPairs {
		curves = []spec.Curve{mean, greatest}
	}

	// Between uncorrelated series, a mean of ν ordinates has a coherence that is Beta(1, ν−1).
	band := spec.Curve{Name: "95% if uncorrelated", Role: spec.Expected, X: frequencies, Lower: make([]float64, n), Upper: make([]float64, n)}
	sums, squares := smooth.Totals(n, width)
	for k, sum := range sums {
		band.Upper[k] = 1 - math.Pow(spec.Level, 1/(sum*sum/squares[k]-1))
	}
	return spec.Evidence{Title: "Coherence", Domain: spec.Frequency, Quantity: "squared coherence", Curves: append([]spec.Curve{band}, curves...)}, nil
}
