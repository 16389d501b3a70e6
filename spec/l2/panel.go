package l2

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	minLength   = 16
	shortSeries = 128
	mostSeries  = 200 // the work grows with the number of pairs

	// rounding is the share of a quantity below which what is left of it is rounding error.
	rounding = 1e-9
)

// Options are the settings of the tests.
type Options struct {
	// Spacing is how many Fourier frequencies apart the ordinates of each
	// product lie. 0 means 1, as in the paper. About √T guards against slow
	// swings in volatility, at the cost of missing features narrower than that.
	// Any but 0 makes [Uncorrelated] the L² test.
	Spacing int

	// Confidence is that of [WhiteNoise]'s interval for the distance. 0 means 0.95.
	Confidence float64

	// Published makes [EqualSpectra] use equations (3.7) and (3.8), for two series,
	// [Uncorrelated] the L² test of §5, and [WhiteNoise] assume a steady variance.
	// It changes nothing in [Separable].
	Published bool

	// Names are what messages and curves call the series. The default is their numbers, from 1.
	Names []string
}

// panel is a set of series with their Fourier transforms.
type panel struct {
	length, spacing int
	names           []string

	z     [][]float64 // the series with mean 0 and variance 1
	sizes []float64   // their standard deviations, over the greatest of them
	unit  float64     // that greatest

	// dft[k][i] is series i at the frequency 2π(k+1)/T, strictly between 0 and
	// π, scaled so that dft[k][i]·conj(dft[k][j]) = 2π·Iᵢⱼ/unit².
	dft [][]complex128
}

// newPanel checks the series and transforms them. If standardized, each counts as having variance 1.
func newPanel(series [][]float64, fewest int, standardized bool, opts Options) (*panel, error) {
	m := len(series)
	if m < fewest || m > mostSeries {
		return nil, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("this takes %d to %d series, and has %d", fewest, mostSeries, m),
			Cure: "join the series that you want to test together"}
	}
	p := &panel{length: len(series[0]), spacing: max(opts.Spacing, 1)}
	for i, x := range series {
		p.names = append(p.names, fmt.Sprintf("series %d", i+1))
		if i < len(opts.Names) {
			p.names[i] = opts.Names[i]
		}
		if err := p.add(x); err != nil {
			if refusal, ok := errors.AsType[*spec.Error](err); ok && m > 1 {
				refusal.Cause = "in " + p.names[i] + ", " + refusal.Cause
			}
			return nil, err
		}
	}
	n := (p.length - 1) / 2
	if opts.Spacing < 0 || opts.Spacing > n/2 {
		return nil, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the spacing %d does not suit a series of %d values", opts.Spacing, p.length),
			Cure: fmt.Sprintf("give 1 to %d, or set none", n/2)}
	}
	p.unit = floats.Max(p.sizes)
	all := make([]complex128, n*m)
	for i, z := range p.z {
		if p.sizes[i] /= p.unit; standardized {
			p.sizes[i] = 1
		}
		var share float64
		for k, d := range fft.Real(z)[1 : n+1] {
			share += vec.Power(d) / float64(p.length*p.length)
			all[k*m+i] = scaled(d, p.sizes[i]/math.Sqrt(float64(p.length)))
		}
		if share < rounding*rounding {
			return nil, &spec.Error{Kind: spec.ErrConstant, Cause: p.names[i] + " only alternates between two values, so it has no spectrum between 0 and π",
				Cure: "check that it is data and not a formula"}
		}
	}
	p.dft = make([][]complex128, n)
	for k := range p.dft {
		p.dft[k] = all[k*m : (k+1)*m]
	}
	return p, nil
}

func (p *panel) add(x []float64) error {
	if err := spec.Check(x, minLength); err != nil {
		return err
	}
	if len(x) != p.length {
		return &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("the length is %d, and in %s it is %d: this test needs equal lengths", len(x), p.names[0], p.length),
			Cure:  "cut them to the same times with Between; for independent series, CompareSpectrum and CompareShape take any lengths"}
	}
	z, _ := spec.Center(x)
	size := math.Sqrt(vec.Standardize(z))
	p.z, p.sizes = append(p.z, z), append(p.sizes, size)
	return nil
}

// terms returns term(a, b) for each pair of ordinates that are a spacing apart; a is the higher.
func (p *panel) terms(term func(a, b []complex128) float64) []float64 {
	u := make([]float64, len(p.dft)-p.spacing)
	for k := range u {
		u[k] = term(p.dft[k+p.spacing], p.dft[k])
	}
	return u
}

// weightedMean returns Σ weight(k)·Re Iₖ / total as a matrix, row by row.
func (p *panel) weightedMean(weight func(k int) float64, total float64) []float64 {
	m := len(p.z)
	mean := make([]float64, m*m)
	for k, a := range p.dft {
		w := weight(k) / total
		for i, x := range a {
			for j, y := range a {
				mean[i*m+j] += w * (real(x)*real(y) + imag(x)*imag(y))
			}
		}
	}
	return mean
}

// residualProduct returns tr((aa* − ga·Σ)·(bb* − gb·Σ)) for a real symmetric Σ.
func residualProduct(a, b []complex128, ga, gb float64, sigma []float64) (sum float64) {
	for i := range a {
		for j := range a {
			s := sigma[i*len(a)+j]
			x, y := a[i]*cmplx.Conj(a[j]), b[i]*cmplx.Conj(b[j])
			sum += (real(x)-ga*s)*(real(y)-gb*s) + imag(x)*imag(y)
		}
	}
	return sum
}

func scaled(z complex128, c float64) complex128 { return complex(c*real(z), c*imag(z)) }

// trace is that of the periodogram matrix aa*.
func trace(a []complex128) (sum float64) {
	for _, z := range a {
		sum += vec.Power(z)
	}
	return sum
}
