package model

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cosine"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// filter is what the kinds with ARMA coefficients share. A fit's theta holds
// its p AR coefficients, and then its q MA coefficients.
type filter struct{ p, q int }

func (m filter) String() string { return poly.Name(m.p, m.q) }

func (m filter) names() []string { return append(numbered("ar", m.p), numbered("ma", m.q)...) }

func (m filter) density(f *Fit, dst, frequencies []float64) error {
	for j, lambda := range frequencies {
		z := poly.Unit(lambda)
		dst[j] = poly.Gain(f.theta[m.p:], poly.MA, z) / poly.Gain(f.theta[:m.p], poly.AR, z)
	}
	floats.Scale(f.variance/(2*math.Pi), dst)
	return nil
}

// onGrid is density at the Fourier frequencies, where a table of cosines makes it fast.
func (m filter) onGrid(f *Fit) ([]float64, error) {
	n := len(f.x) / 2
	table, err := m.cosines(f, n)
	if err != nil {
		return nil, err
	}
	density, series := make([]float64, n), make([]float64, max(m.p, m.q)+1)
	vec.Invert(density, f.variance/(2*math.Pi), expandGain(density, table, series, f.theta[:m.p], poly.AR))
	if m.q > 0 {
		gain := make([]float64, n)
		expandGain(gain, table, series, f.theta[m.p:], poly.MA)
		floats.Mul(density, gain)
	}
	return density, nil
}

func (m filter) scorer(frequencies []float64) func(rows [][]float64, theta []float64) {
	circle := make([]complex128, len(frequencies))
	for j, lambda := range frequencies {
		circle[j] = poly.Unit(lambda)
	}
	// For both parts, ∂ log f/∂c[k] = 2·Re(z^(k+1)/c(z)).
	fill := func(rows [][]float64, c []float64, sign float64) {
		if len(rows) == 0 {
			return
		}
		for j, z := range circle {
			at := poly.At(c, sign, z)
			scale := 2 / vec.Power(at)
			term := complex(scale*real(at), -scale*imag(at))
			for _, row := range rows {
				term *= z
				row[j] = real(term)
			}
		}
	}
	return func(rows [][]float64, theta []float64) {
		fill(rows[:m.p], theta[:m.p], poly.AR)
		fill(rows[m.p:], theta[m.p:], poly.MA)
	}
}

func (m filter) residuals(f *Fit) ([]float64, error) {
	centered, _ := spec.Center(f.x)
	// The inverse of an ARMA filter is the filter with its two parts swapped.
	negated := floats.ScaleTo(make([]float64, len(f.theta)), -1, f.theta)
	poly.Filter(centered, nil, negated[:m.p])
	residuals := centered[m.p:]
	poly.Filter(residuals, negated[m.p:], nil)
	return residuals, nil
}

func (m filter) generator(f *Fit, n int) generator {
	ar, ma := f.theta[:m.p], f.theta[m.p:]
	return generator{m.p + m.burnIn(f) + n, func(x []float64) ([]float64, error) {
		poly.Filter(x, ar, ma)
		x = x[len(x)-n:]
		floats.AddConst(f.mean, x)
		return x, nil
	}}
}

// outlook runs the recursion on, with the residuals for the past innovations and 0 for those to come.
func (m filter) outlook(f *Fit, steps int) (outlook, error) {
	residuals, err := m.residuals(f)
	if err != nil {
		return outlook{}, err
	}
	ar, ma, mean := f.theta[:m.p], f.theta[m.p:], make([]float64, steps)
	for h := range min(steps, max(m.p, m.q)) {
		for j := h; j < m.p; j++ {
			mean[h] += ar[j] * (f.x[len(f.x)+h-1-j] - f.mean)
		}
		for j := h; j < m.q; j++ {
			mean[h] += ma[j] * residuals[len(residuals)+h-1-j]
		}
	}
	poly.Filter(mean, ar, nil)
	floats.AddConst(f.mean, mean)
	return f.settled(mean, m.response(f, steps)), nil
}

// response returns the first ψ weights.
func (m filter) response(f *Fit, steps int) []float64 {
	psi := make([]float64, steps)
	psi[0] = 1
	poly.Filter(psi, f.theta[:m.p], f.theta[m.p:])
	return psi
}

func (m filter) burnIn(f *Fit) int {
	if ar := f.theta[:m.p]; poly.Stable(ar, poly.AR, 1) {
		return poly.BurnIn(ar, f.theta[m.p:])
	}
	return regressionBurnIn
}

// mostTableValues bounds the table of cosines to 1.6 GB.
const mostTableValues = 200_000_000

// cosines returns the table by which the gains are worked out at the first n Fourier frequencies.
func (m filter) cosines(f *Fit, n int) (cosine.Table, error) {
	order := max(m.p, m.q)
	if (order+1)*n > mostTableValues {
		return cosine.Table{}, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%v on %d values exceeds the limit of 400,000,000 for the order times the length", f.model, len(f.x)),
			Cure:  "use a lower order or a part of the series"}
	}
	return cosine.NewTable(len(f.x), n, order), nil
}

// expandGain writes the gain of a lag polynomial at each frequency to dst, and
// returns the least value that rounding leaves meaningful. series is scratch.
func expandGain(dst []float64, table cosine.Table, series, c []float64, sign float64) (floor float64) {
	series = series[:len(c)+1]
	poly.CosineSeries(series, c, sign)
	table.Expand(dst, series)
	return 1e-15 * series[0]
}
