package ratio

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
	"github.com/specnb/specnb/spec/internal/vec"
)

// mostWeights bounds the table of weights to 800 MB.
const mostWeights = 100_000_000

// Autocorrelations bootstraps the tapered autocorrelations of x at the lags 1
// to lags, which may be up to a quarter of its length (Example 4). The series needs 16 values.
func Autocorrelations(ctx context.Context, x []float64, lags int, taper spec.Taper, opts Options) (Result, error) {
	p, err := newPilot(x, taper, opts)
	if err != nil {
		return Result{}, err
	}
	if lags < 1 || lags > len(x)/4 {
		return Result{}, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("the autocorrelations of %d values cannot be bootstrapped up to lag %d", len(x), lags),
			Cure:  fmt.Sprintf("ask for 1 to %d lags", len(x)/4)}
	}
	if err := checkTable(lags, len(x)); err != nil {
		return Result{}, err
	}
	cov, err := spec.Autocovariances(p.x, lags, taper)
	if err != nil {
		return Result{}, err
	}
	weights := make([]weight, lags)
	for i := range weights {
		lag := float64(i + 1)
		weights[i] = p.weigh(fmt.Sprintf("lag %d", i+1), func(lambda float64) float64 { return math.Cos(lag * lambda) })
	}
	job := p.means("Bootstrap of autocorrelations", weights)
	for i := range job.quantities {
		// The sum over Fourier frequencies would wrap the series round; the integral does not.
		q := &job.quantities[i]
		q.value, q.lo, q.hi = cov[i+1]/cov[0], -1, 1
	}
	r, _, err := job.solve(ctx, opts)
	return r, err
}

// CumulativeSpectrum bootstraps F(λ)/F(π), the share of the variance of x
// below each of the frequencies, in radians (Example 5). Each ordinate is
// spread evenly over the cell around its frequency. The series needs 16 values.
//
// The first evidence is the whole curve.
func CumulativeSpectrum(ctx context.Context, x, frequencies []float64, taper spec.Taper, opts Options) (Result, error) {
	p, err := newPilot(x, taper, opts)
	if err != nil {
		return Result{}, err
	}
	if err := checkTable(len(frequencies), len(x)); err != nil {
		return Result{}, err
	}
	spacing := p.periodogram.Frequencies[0]
	cure := fmt.Sprintf("give frequencies from %.3g to %.3g, in radians", spacing*1.005, math.Pi-spacing-0.005)
	if len(frequencies) == 0 {
		return Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: "no frequency was given", Cure: cure}
	}
	weights := make([]weight, len(frequencies))
	for i, below := range frequencies {
		if !(min(below, math.Pi-below) >= spacing*(1-1e-9)) {
			return Result{}, &spec.Error{Kind: spec.ErrArgument, Cure: cure,
				Cause: fmt.Sprintf("a series of %d values has no whole ordinate on each side of the frequency %g", len(x), below)}
		}
		weights[i] = p.weigh(fmt.Sprintf("below %.4g radians", below), func(lambda float64) float64 {
			return min(max((below-lambda)/spacing+0.5, 0), 1)
		})
	}
	r, _, err := p.means("Bootstrap of the spectral distribution", weights).solve(ctx, opts)
	if err != nil {
		return Result{}, err
	}
	r.Evidence = slices.Insert(r.Evidence, 0, p.distribution())
	return r, nil
}

// distribution is the normalised cumulative periodogram, at the edges of the cells.
func (p pilot) distribution() spec.Evidence {
	terms, spacing := p.trapezoid(slices.Clone(p.ordinates)), p.periodogram.Frequencies[0]
	curve := spec.Curve{Name: "cumulative periodogram", Role: spec.Raw, X: make([]float64, len(terms)+1), Y: make([]float64, len(terms)+1)}
	floats.CumSum(curve.Y[1:], terms)
	floats.Scale(1/curve.Y[len(terms)], curve.Y)
	for j := range curve.X {
		curve.X[j] = min((float64(j)+0.5)*spacing, math.Pi)
	}
	return spec.Evidence{Title: "Spectral distribution", Domain: spec.Frequency, Quantity: "share of the variance", Curves: []spec.Curve{curve}}
}

// Weighted bootstraps the ratio statistic ∫φ·I / ∫I of (2.11), the mean of
// phi under the normalised spectrum of x. phi is a bounded function of the
// frequency in (0, π] radians. The series needs 16 values.
func Weighted(ctx context.Context, x []float64, phi func(lambda float64) float64, taper spec.Taper, opts Options) (Result, error) {
	p, err := newPilot(x, taper, opts)
	if err != nil {
		return Result{}, err
	}
	w, err := p.weighChecked(phi)
	if err != nil {
		return Result{}, err
	}
	r, _, err := p.means("Bootstrap of a ratio statistic", []weight{w}).solve(ctx, opts)
	return r, err
}

func checkTable(count, length int) error {
	if most := mostWeights / (length / 2); count > most {
		return &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%d statistics of %d values exceed the limit of 200,000,000 for their number times the length", count, length),
			Cure:  fmt.Sprintf("ask for at most %d", most)}
	}
	return nil
}

// weight is a function φ at the Fourier frequencies, and in the half cell above 0.
type weight struct {
	name     string
	values   []float64
	nearZero float64
}

func (p pilot) weigh(name string, phi func(float64) float64) weight {
	frequencies := p.periodogram.Frequencies
	nearZero := phi(frequencies[0] / 4)
	values := vec.Map(frequencies, func(lambda float64) float64 { return phi(min(lambda, math.Pi)) })
	return weight{name, values, nearZero}
}

// weighChecked is weigh for a user's function.
func (p pilot) weighChecked(phi func(float64) float64) (w weight, err error) {
	const largest = 1e60 // its square must stay in range
	if phi == nil {
		return w, &spec.Error{Kind: spec.ErrArgument, Cause: "the weight function is nil", Cure: "pass a function of the frequency, such as math.Cos"}
	}
	defer guard.Catch(&err, "the weight function", "make it take any frequency from 0 to π")
	w = p.weigh("weighted mean", func(lambda float64) float64 {
		v := phi(lambda)
		if !(math.Abs(v) <= largest) && err == nil {
			err = &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("the weight is %g at the frequency %.4g", v, lambda),
				Cure: fmt.Sprintf("keep it within ±%g at every frequency from 0 to π", largest)}
		}
		return v
	})
	if err == nil && floats.Max(w.values)-floats.Min(w.values) < 1/largest {
		err = &spec.Error{Kind: spec.ErrConstant, Cause: fmt.Sprintf("the weight is %g at every Fourier frequency, so its mean does not depend on the series", w.values[0]),
			Cure: "use a function that varies from 0 to π, in radians"}
	}
	return w, err
}

// bounds are the least and the greatest that the mean of the weight can be.
func (w weight) bounds() (least, most float64) {
	return min(floats.Min(w.values), w.nearZero), max(floats.Max(w.values), w.nearZero)
}

// means sets up the bootstrap of the ratio statistic of each weight.
func (p pilot) means(method string, weights []weight) problem {
	k := len(weights)
	estimate := func(ordinates, out []float64) error {
		terms := p.trapezoid(ordinates)
		total := floats.Sum(terms)
		for i, w := range weights {
			out[i] = floats.Dot(w.values, terms) / total
		}
		return nil
	}
	observed := make([]float64, k)
	_ = estimate(slices.Clone(p.ordinates), observed) // it has no error to return

	job := problem{method: method, kind: invertedNote, pilot: p, cost: 2 * float64(k*len(p.density)),
		estimator: func() estimator { return estimate }}
	terms, scratch := p.trapezoid(slices.Clone(p.density)), make([]float64, len(p.density))
	total, atZero := floats.Sum(terms), halfCell*p.atZero
	for i, w := range weights {
		// Removing the mean empties the half cell above 0, in the data as in the
		// replicates. The true value includes it, so the replicates show that bias too.
		sum := floats.Dot(w.values, terms)
		q := quantity{name: w.name, value: observed[i], center: (sum + w.nearZero*atZero) / (total + atZero),
			family: &tilted{w, terms, atZero, scratch}}
		q.lo, q.hi = w.bounds()

		influence, squares := scratch, 0.0
		for j, phi := range w.values {
			influence[j] = (phi - sum/total) * terms[j]
			squares += influence[j] * influence[j]
		}
		q.normal, q.inflation = math.Sqrt(p.inflation)*math.Sqrt(squares)/total, p.bursts.of(influence)
		job.quantities = append(job.quantities, q)
	}
	return job
}
