package proxy

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/fft"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// IntervalOptions are the settings of [Means] and [Parameters].
type IntervalOptions struct {
	Confidence float64 // 0 means 0.95
	Shifts     int     // M; 0 chooses it for each estimate by cross-validation
}

// Weight names a spectral mean, ∫ φ(λ)·f(λ) dλ from −π to π, which is 2π·A(φ).
// φ is even, and is called on (0, π]. The weight cos(jλ) gives the autocovariance
// at lag j, and a weight of 1 on a band gives the variance within it.
type Weight struct {
	Name string
	Phi  func(lambda float64) float64
}

// Intervals are estimates with standard errors and intervals from their proxies, as plain data.
type Intervals struct {
	Estimates []spec.Estimate
	Proxies   [][]float64 // for each estimate, the 2M values that stand for its error
	Length    int

	Evidence []spec.Evidence `json:",omitempty"` // how M was chosen for the first estimate that had a choice
	Notes    []string        `json:",omitempty"`
	Warnings []string        `json:",omitempty"`
}

// Means estimates spectral means. The standard error is that of equation (6),
// and the interval takes t on 2M degrees of freedom. Where φ is nowhere
// negative, so that the mean is positive and its estimate skewed, the interval
// is made on the log scale. The series needs 16 values.
func Means(x []float64, weights []Weight, opts IntervalOptions) (Intervals, error) {
	z, variance, err := standardize(x)
	if err != nil {
		return Intervals{}, err
	}
	b, err := newBuilder(len(z), opts)
	if err != nil {
		return Intervals{}, err
	}
	if len(weights) == 0 {
		return Intervals{}, &spec.Error{Kind: spec.ErrArgument, Cause: "there is no weight function", Cure: "pass at least one"}
	}
	dft, frequencies := fft.Real(z), spec.Frequencies(len(z))
	for _, w := range weights {
		phi, size, err := w.at(frequencies)
		if err != nil {
			return Intervals{}, err
		}
		products := filterPast(dft, phi, len(z))
		floats.Mul(products, z)
		unit := variance * size
		b.add(w.Name, unit*floats.Sum(products)/float64(len(z)), products, unit, floats.Min(phi) >= 0)
	}
	return b.done(), nil
}

// at returns the weights over their greatest size, and that size.
func (w Weight) at(frequencies []float64) (phi []float64, size float64, err error) {
	if w.Phi == nil {
		return nil, 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the weight function of %q is nil", w.Name), Cure: "pass one such as math.Cos"}
	}
	phi = make([]float64, len(frequencies))
	for k, lambda := range frequencies {
		if phi[k] = w.Phi(lambda); !(math.Abs(phi[k]) <= 1e100) {
			return nil, 0, &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("the weight of %q is %g at the frequency %.4g", w.Name, phi[k], lambda),
				Cure: "keep it finite, and below 1e100, from 0 to π"}
		}
		size = max(size, math.Abs(phi[k]))
	}
	if size < 1e-100 {
		return nil, 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the weight of %q is 0 at every Fourier frequency", w.Name),
			Cure: "widen its band, which is in radians from 0 to π"}
	}
	floats.Scale(1/size, phi)
	return phi, size, nil
}

// Parameters gives intervals for the coefficients of a fit and for its innovation
// variance. They hold if the model has the right spectrum, even where the
// innovations are uncorrelated but not independent. The covariance is W⁻¹·V·W⁻¹,
// with V from equation (9) on the residuals.
func Parameters(fit *model.Fit, opts IntervalOptions) (Intervals, error) {
	if fit == nil {
		return Intervals{}, errNilFit
	}
	w, err := whiten(fit)
	if err != nil {
		return Intervals{}, err
	}
	n := len(w.residuals)
	b, err := newBuilder(n, opts)
	if err != nil {
		return Intervals{}, err
	}
	influences, err := w.influences()
	if err != nil {
		return Intervals{}, err
	}
	// Tapering costs the fit precision, which the proxies of its residuals do not see.
	inflation := 1.0
	if fit.Summary().Taper > 0 {
		inflation = math.Sqrt(fit.Taper().Inflation(n))
	}
	names, coefficients := fit.Names(), fit.Coefficients()
	for i, phi := range influences {
		products := filterPast(w.dft, phi, n)
		floats.Mul(products, w.residuals)
		b.add(names[i], coefficients[i], products, inflation, false)
	}
	b.add("innovation variance", fit.Variance(), floats.MulTo(make([]float64, n), w.residuals, w.residuals), inflation*fit.Variance(), true)
	b.Warnings = fit.Warnings()
	return b.done(), nil
}

// influences returns the rows of W⁻¹·∇log g: the weights whose spectral means,
// over the residuals, are the errors of the coefficients.
func (w whitened) influences() ([][]float64, error) {
	k, n := len(w.scores), len(w.frequencies)
	if k == 0 {
		return nil, nil
	}
	scores := mat.NewDense(k, n, slices.Concat(w.scores...))
	var information mat.SymDense
	information.SymOuterK(1/float64(n), scores)
	var cholesky mat.Cholesky
	var solved mat.Dense
	if len(w.basis) < k || !cholesky.Factorize(&information) || cholesky.SolveTo(&solved, scores) != nil {
		return nil, &spec.Error{Kind: spec.ErrArgument, Cause: "the data do not pin down every coefficient, so there are no intervals",
			Cure: "use a lower order, or drop any parameter that only scales the spectrum"}
	}
	rows := make([][]float64, k)
	for i := range rows {
		rows[i] = solved.RawRowView(i)
	}
	return rows, nil
}

// builder gathers intervals.
type builder struct {
	Intervals
	opts     IntervalOptions
	doubtful []string // names of the estimates whose intervals may be too narrow
}

func newBuilder(length int, opts IntervalOptions) (b *builder, err error) {
	if opts.Confidence, err = spec.Confidence(opts.Confidence); err != nil {
		return nil, err
	}
	return &builder{Intervals: Intervals{Length: length}, opts: opts}, checkShifts(opts.Shifts, length)
}

// Signs that an interval covers less often than it should.
const (
	shortSeries   = 128
	doubtfulDrift = 0.15
)

// add makes the interval of an estimate whose error is unit times that of the mean of the products.
func (b *builder) add(name string, value float64, products []float64, unit float64, positive bool) {
	s, shifts := newSample(products), b.opts.Shifts
	if shifts == 0 {
		candidates, drift := intervalCandidates(products)
		var choice []spec.Evidence
		if shifts, choice = s.crossValidate(b.Length, candidates); b.Evidence == nil && choice != nil {
			choice[0].Title += " for " + name
			b.Evidence = choice
		}
		if drift > doubtfulDrift {
			b.doubtful = append(b.doubtful, name)
		}
	}
	e := spec.Estimate{Name: name, Value: value, StdErr: unit * s.stdErr(shifts), Confidence: b.opts.Confidence}
	half := tQuantile(e.Confidence, shifts) * e.StdErr
	e.Lower, e.Upper = value-half, value+half
	if positive && value > 0 {
		// The cap keeps the interval finite where the estimate is rounding error.
		factor := math.Exp(min(half/value, 50))
		e.Lower, e.Upper = value/factor, value*factor
	}
	proxies := s.proxies(shifts)
	floats.Scale(unit, proxies)
	b.Estimates, b.Proxies = append(b.Estimates, e), append(b.Proxies, proxies)
}

func (b *builder) done() Intervals {
	b.Notes = []string{"Each interval takes t on as many degrees of freedom as its estimate has proxies; that of a positive quantity is made on the log scale."}
	if b.Length < shortSeries {
		b.Warnings = append(b.Warnings, fmt.Sprintf("With fewer than %d values the intervals tend to be too narrow. "+
			"For the coefficients or autocorrelations of a linear series, Bootstrap is an alternative.", shortSeries))
	} else if b.doubtful != nil {
		b.Warnings = append(b.Warnings, fmt.Sprintf("The series is short for the length of its memory, so the interval may be too narrow for: %s. "+
			"Difference it, or fit a model and take the intervals of its parameters.", strings.Join(b.doubtful, ", ")))
	}
	return b.Intervals
}
