package proxy

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/guard"
	"github.com/specnb/specnb/spec/internal/memory"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/internal/volatility"
	"github.com/specnb/specnb/spec/model"
)

// IntervalOptions are the settings of [Means] and [Coefficients].
type IntervalOptions struct {
	Confidence float64 // 0 means 0.95

	// Shifts is M, and gives the paper's estimate and standard error. At 0 it is chosen for each estimate, which is
	// then tapered against leakage, and has its standard error raised for a sharp spectrum or for bursts.
	Shifts int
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

	Advice advice.List `json:"-"` // as in [spec.Result]
}

// Means estimates spectral means. The standard error is that of equation (6),
// and the interval takes t on 2M degrees of freedom, with a correction for
// the skewness of the estimate. The series needs 16 values.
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
	pilot, slowest := newPilot(z, frequencies), false
	for _, w := range weights {
		phi, size, err := w.at(frequencies)
		if err != nil {
			return Intervals{}, err
		}
		q := quantity{name: w.Name, unit: variance * size, positive: floats.Min(phi) >= 0, bursts: pilot.bursts}
		if opts.Shifts == 0 && pilot.leaks(phi) {
			q.products, b.tapered = taperedProducts(z, phi), append(b.tapered, w.Name)
		} else {
			q.products = filterPast(dft, phi, len(z))
			floats.Mul(q.products, z)
		}
		if q.value = q.unit * floats.Sum(q.products) / float64(len(z)); pilot.density != nil {
			q.underNormality(phi, pilot.density)
		}
		b.add(q)
		slowest = slowest || math.Abs(phi[0]) > slightWeight
	}
	if slowest {
		const harm = "an estimate that rests on them would be biased, and its interval too narrow"
		b.Advice, b.Warnings = memory.Weigh(z, memory.Model{}).Doubt(harm).With()
	}
	b.transient = volatility.Transient(pilot.residuals, "the intervals are too wide to use")
	return b.done(shortForMeans, advice.Try("For autocorrelations, %v does better.", advice.BootstrapACF.With(5))), nil
}

// slightWeight at the lowest frequency, as a share of the greatest, keeps long memory out of an estimate.
const slightWeight = 0.1

// at returns the weights over their greatest size, and that size.
func (w Weight) at(frequencies []float64) (phi []float64, size float64, err error) {
	if w.Phi == nil {
		return nil, 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the weight function of %q is nil", w.Name), Cure: "pass one such as math.Cos"}
	}
	defer guard.Catch(&err, "the weight function", "make it take any frequency from 0 to π")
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

// Coefficients gives intervals for the coefficients of a fit and for its innovation
// variance. They hold if the model has the right spectrum, even where the
// innovations are uncorrelated but not independent. The covariance is W⁻¹·V·W⁻¹,
// with V from equation (9) on the residuals. For an ARIMA fit the proxies are
// scaled so that independent innovations give the exact likelihood's standard errors.
func Coefficients(fit *model.Fit, opts IntervalOptions) (Intervals, error) {
	if fit == nil {
		return Intervals{}, errNilFit
	}
	w, err := whiten(fit)
	if err != nil {
		return Intervals{}, err
	}
	n := w.length
	b, err := newBuilder(n, opts)
	if err != nil {
		return Intervals{}, err
	}
	influences, err := w.influences()
	if err != nil {
		return Intervals{}, err
	}
	// Tapering costs the fit precision, which the proxies of its residuals do not see.
	inflation, summary := 1.0, fit.RobustSummary()
	if summary.Taper > 0 {
		inflation = math.Sqrt(fit.Taper().Inflation(n))
	}
	missing := fit.Missing()
	places := vec.Where(n, func(t int) bool {
		_, found := slices.BinarySearch(missing, t)
		return !found
	})
	observed := make([]float64, len(places))
	for i, t := range places {
		observed[i] = w.residuals[t]
	}
	bursts := burstsOf(observed)
	names, coefficients := fit.Names(), fit.Coefficients()
	for i, phi := range influences {
		products := filterPast(w.dft, phi, len(w.residuals))
		unit, named := inflation, func(e spec.Estimate) bool { return e.Name == names[i] }
		sandwich := summary.Coefficients[slices.IndexFunc(summary.Coefficients, named)].StdErr
		if _, exact := fit.Model().Orders(); exact && sandwich > 0 {
			// What the proxies come to for independent innovations is far below the true
			// error near an MA unit root, and takes no account of gaps.
			independent := floats.Norm(products, 2) * floats.Norm(w.residuals, 2) / math.Pow(float64(len(products)), 1.5)
			if unit = sandwich / independent; summary.Textbook != nil {
				unit = summary.Textbook[i] / independent
			}
		}
		floats.Mul(products, w.residuals)
		q := quantity{name: names[i], value: coefficients[i], unit: unit, products: products}
		if bursts.Evidence > 0 { // a short loud stretch leaves the first proxies alike, and draws them towards the fit
			q.least = sandwich
		}
		b.add(q)
	}
	// A gap is no lull: its squares stand at the mean, and the others make up for them.
	squares, count := slices.Repeat([]float64{1}, n), float64(len(observed))
	mean := floats.Dot(observed, observed) / count
	for i, t := range places {
		squares[t] += (observed[i]*observed[i]/mean - 1) * float64(n) / count
	}
	b.add(quantity{
		name: "innovation variance", value: fit.Variance(), unit: inflation * fit.Variance(),
		products: squares, positive: true, slope: 1, bursts: bursts,
	})
	b.Advice, b.Warnings = summary.Advice.Without(advice.Transient).With()
	b.transient = volatility.Transient(observed, "the interval for that of the innovations is too wide to use")
	return b.done(shortForFits, advice.Try("%v does better.", advice.Bootstrap.With())), nil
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
	tapered  []string // names of the estimates that took a taper
	doubtful []string // names of the estimates whose intervals may be too narrow

	transient advice.List // which leaves no other doubt of the widths worth telling
}

func newBuilder(length int, opts IntervalOptions) (b *builder, err error) {
	if opts.Confidence, err = spec.Confidence(opts.Confidence); err != nil {
		return nil, err
	}
	return &builder{Intervals: Intervals{Length: length}, opts: opts}, checkShifts(opts.Shifts, length)
}

// Signs that an interval covers less often than it should.
const (
	shortForMeans = 300
	shortForFits  = 200
	doubtfulDrift = 0.2
	doubtfulSkew  = 0.3
)

// quantity is an estimate whose error is unit times that of the mean of the products.
type quantity struct {
	name        string
	value, unit float64
	products    []float64
	positive    bool    // whether the true value cannot be negative
	least       float64 // standard error

	// What a normal series would give: the variances of the proxies at r = 0, 1, ...
	// up to a factor, and the growth of the log standard error with the mean of the products.
	variances []float64
	slope     float64

	bursts volatility.Model // of the innovations, if the estimate follows their variance
}

// underNormality fills in what follows from the weights and the spectrum, on the
// scale of the products. The ordinates are then independent exponentials.
func (q *quantity) underNormality(phi, density []float64) {
	n := len(phi)
	terms := floats.MulTo(make([]float64, n), phi, density)
	floats.Scale(2*math.Pi, terms)
	squares := floats.MulTo(make([]float64, n), terms, terms)
	second := floats.Sum(squares)
	if second == 0 {
		return
	}
	q.slope = float64(n) * floats.Dot(squares, terms) / (second * second)

	// V(ωᵣ) of equation (5), with the spectrum reflected at 0 and π.
	q.variances = make([]float64, min(mostIntervalShifts, n)+1)
	weighted := floats.MulTo(squares, terms, phi)
	for r := range q.variances {
		sum := floats.Dot(weighted[r:], density[:n-r]) + floats.Dot(weighted[:n-r], density[r:])
		for k := range r {
			sum += weighted[k]*density[r-1-k] + weighted[n-1-k]*density[n-r+k]
		}
		q.variances[r] = sum
	}
}

func (b *builder) add(q quantity) {
	s, shifts := newSample(q.products), b.opts.Shifts
	var drift float64
	if shifts == 0 {
		var candidates []int
		candidates, drift = intervalCandidates(q.products, q.variances, q.bursts)
		var choice []spec.Evidence
		if shifts, choice = s.crossValidate(len(q.products), candidates, 1); b.Evidence == nil && choice != nil {
			choice[0].Title += " for " + q.name
			b.Evidence = choice
		}
		// What the proxies of a normal series lack is known, and is made up.
		raise := 1 / math.Sqrt(1-min(max(fall(q.variances, shifts), 0), mostFall))
		if stdErr := q.unit * s.stdErr(shifts); stdErr > 0 {
			raise = max(raise, q.least/stdErr)
		}
		q.unit, q.slope = raise*q.unit, raise*q.slope
	}
	e := spec.Estimate{Name: q.name, Value: q.value, StdErr: q.unit * s.stdErr(shifts), Confidence: b.opts.Confidence}
	skew := max(-mostSkew, min(q.slope*s.stdErr(shifts), mostSkew))
	// Skewness also costs coverage at the second order; simulation puts the cure at about 1 + 1.5·k².
	t := tQuantile(e.Confidence, shifts) * (1 + 1.5*skew*skew)
	e.Lower, e.Upper = e.Value+e.StdErr*skewed(-t, skew), e.Value+e.StdErr*skewed(t, skew)
	if drift > doubtfulDrift || math.Abs(skew) > doubtfulSkew {
		b.doubtful = append(b.doubtful, q.name)
	}
	if q.positive {
		e.Lower = max(e.Lower, 0)
	}
	proxies := s.proxies(shifts)
	floats.Scale(q.unit, proxies)
	b.Estimates, b.Proxies = append(b.Estimates, e), append(b.Proxies, proxies)
}

// mostFall is as far as a pilot is believed. It doubles a standard error.
const mostFall = 0.75

// mostSkew is about as far as the expansion behind [skewed] can be trusted.
const mostSkew = 0.5

// skewed moves an end t of an interval, in standard errors, for an estimate whose
// standard error grows by the share k with each standard error that it rises. Such
// an estimate has the skewness 2k, and a low one comes with too narrow an interval.
// To first order this is the Edgeworth correction t + k·(2t² + 1)/3; unlike that, it is monotone.
func skewed(t, k float64) float64 {
	if k == 0 {
		return t
	}
	t = max(-50, min(t+k/3, 50))
	return math.Expm1(4*k*t/3) / (4 * k / 3)
}

func (b *builder) done(shortSeries int, bootstrap advice.Cure) Intervals {
	b.Notes = []string{"Each interval takes t on as many degrees of freedom as its estimate has proxies, and leans the way that the estimate is skewed."}
	if b.tapered != nil {
		b.Notes = append(b.Notes,
			"Stronger frequencies would leak in, so a taper of 10% is used for: "+strings.Join(b.tapered, ", ")+".")
	}
	if b.transient != nil {
		b.Advice, b.Warnings = b.Advice.With(b.transient...)
	} else if b.Length < shortSeries {
		b.Advice, b.Warnings = b.Advice.With(advice.Warn(advice.Short,
			"With fewer than %d values the intervals are rough, and most often too narrow.", shortSeries).Offer(bootstrap))
	} else if b.doubtful != nil {
		b.Advice, b.Warnings = b.Advice.With(advice.Warn(advice.Concentrated,
			"A few frequencies or a few large values make up most of the estimate, so the interval may be too narrow for: %s.",
			strings.Join(b.doubtful, ", ")).Offer(bootstrap))
	}
	return b.Intervals
}
