package proxy

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

const (
	defaultLags = 5
	mostLags    = 1000 // each lag costs a Fourier transform
)

// Options are the settings of the tests.
type Options struct {
	// Lags is L, the number of autocovariances. 0 means 5, and one more for each fitted parameter.
	Lags int

	// Shifts is M, which gives 2M proxies. 0 chooses it by cross-validation.
	Shifts int

	// Published follows the paper. Cross-validation may then choose any M, and
	// not only a multiple of 10, and [GoodnessOfFit] takes equation (17) as it
	// stands, which suits a given model with a fairly flat spectrum.
	Published bool
}

// Portmanteau tests whether the series is uncorrelated at the lags 1..L, however
// else its values depend on each other, by equation (15):
//
//	Q_T = T·Σ |A(exp(ijω))|²
//
// A(exp(ijω)) is the circular autocovariance at lag j over 2π. The result's
// Replicates are the 2M proxies of Q_T. The series needs 16 values, and 21 for
// a p-value of 5% to be in reach.
func Portmanteau(x []float64, opts Options) (spec.Result, error) {
	z, variance, err := standardize(x)
	if err != nil {
		return spec.Result{}, err
	}
	r, err := sumOfSquares(z, opts, 0, variance/(2*math.Pi), func(lag int) []float64 { return lagged(z, lag) })
	if err != nil {
		return spec.Result{}, err
	}
	r.Method, r.Symbol, r.Null = "Proxy portmanteau test", "Q_T", "the series is uncorrelated"
	return r, nil
}

// GoodnessOfFit tests whether the spectrum has the shape g of the fit, with
// innovations that need only be uncorrelated, by equation (17):
//
//	G_T = T·Σ |A(φⱼ/g)|²
//
// The paper takes φⱼ = exp(ijω), for a given model. A fit has already made part
// of each such term small, so here φⱼ is cos(jω) less its projection on 1 and
// ∇log g. The periodogram of the residuals stands for I/g, which a sharp peak
// would distort by leakage.
func GoodnessOfFit(fit *model.Fit, opts Options) (spec.Result, error) {
	if fit == nil {
		return spec.Result{}, errNilFit
	}
	test := residualTest
	if opts.Published {
		test = publishedTest
	}
	r, err := test(fit, opts)
	if err != nil {
		return spec.Result{}, err
	}
	r.Method, r.Symbol = "Proxy goodness-of-fit test", "G_T"
	r.Null = fmt.Sprintf("the spectrum has the shape of %v", fit.Model())
	r.Evidence[0].Title = "Autocorrelations that the model leaves"
	r.Advice, r.Warnings = fit.Advice().With(r.Advice...)
	return r, nil
}

func residualTest(fit *model.Fit, opts Options) (spec.Result, error) {
	w, err := whiten(fit)
	if err != nil {
		return spec.Result{}, err
	}
	n := len(w.residuals)
	filtered := make([][]float64, len(w.basis))
	for i, direction := range w.basis {
		filtered[i] = filterPast(w.dft, direction, n)
	}
	r, err := sumOfSquares(w.residuals, opts, fit.Parameters(), math.Sqrt(float64(w.length)/float64(n)), func(lag int) []float64 {
		y, wave := lagged(w.residuals, lag), vec.Cosines(lag, w.frequencies)
		floats.AddScaled(y, -floats.Sum(wave)/float64(len(wave)), w.residuals)
		for i, direction := range w.basis {
			floats.AddScaled(y, -floats.Dot(wave, direction), filtered[i])
		}
		return y
	})
	r.Lengths = []int{w.length}
	return r, err
}

func publishedTest(fit *model.Fit, opts Options) (spec.Result, error) {
	z, variance, err := standardize(fit.Series())
	if err != nil {
		return spec.Result{}, err
	}
	weights, err := fit.Density(spec.Frequencies(len(z)))
	if err != nil {
		return spec.Result{}, err
	}
	for k, g := range weights {
		weights[k] = variance / (2 * math.Pi * g)
	}
	y := filter(fft.Real(z), weights, len(z))
	// φⱼ = exp(−ijω)/g gives the same statistic as exp(ijω)/g. Its proxies, unlike
	// the other's, are free of the squared innovations, and reproduce the paper's tables.
	r, err := sumOfSquares(z, opts, 0, 1, func(lag int) []float64 { return lagged(y, len(y)-lag) })
	r.Notes = append(r.Notes, "The statistic is the published one, which takes the model as given.")
	if fit.Parameters() > 0 {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Lenient, "The published test rejects far less often than it should when the parameters were fitted.").
			Offer(advice.Try("The default form allows for the fit.")))
	}
	return r, err
}

// standardize returns x with mean 0 and variance 1, and the variance that it had.
func standardize(x []float64) ([]float64, float64, error) {
	if err := spec.Check(x, minLength); err != nil {
		return nil, 0, err
	}
	z, _ := spec.Center(x)
	return z, vec.Standardize(z), nil
}

// sumOfSquares tests S_T = T·Σ (unit·mean(z·yⱼ))² against its proxies, where
// filtered(j) returns a new yⱼ.
func sumOfSquares(z []float64, opts Options, parameters int, unit float64, filtered func(lag int) []float64) (spec.Result, error) {
	n := len(z)
	most := min((n-1)/2, mostLags)
	lags := cmp.Or(opts.Lags, min(defaultLags+parameters, most))
	if lags <= parameters || lags > most {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("%d lags do not suit %d values and %d fitted parameters", lags, n, parameters),
			Cure:  fmt.Sprintf("ask for %d to %d, or set none", parameters+1, most)}
	}
	if err := checkShifts(opts.Shifts, n); err != nil {
		return spec.Result{}, err
	}
	at := func(lag int) sample {
		y := filtered(lag)
		floats.Mul(y, z)
		return newSample(y)
	}
	// M is chosen at the first lag that the fit has not used up.
	pilot, shifts, chosen := at(parameters+1), opts.Shifts, "as given"
	var choice []spec.Evidence
	if shifts == 0 {
		candidates, step := testCandidates(n), fewestTestShifts
		chosen = "by cross-validation among the multiples of 10"
		if opts.Published {
			step, chosen = 1, "by cross-validation"
		} else if candidates[len(candidates)-1] >= 30 {
			// Heavy tails draw the criterion to M = 10, which costs power and leaves no p-value below 1/21.
			candidates = candidates[slices.Index(candidates, 20):]
		}
		if shifts, choice = pilot.crossValidate(n, candidates, step); choice == nil {
			chosen = "as the length allows"
		}
	}

	r := spec.Result{Replicates: make([]float64, 2*shifts), Lengths: []int{n}}
	observed := spec.Curve{Name: "observed", Role: spec.Observed}
	band := spec.Curve{Name: "95% proxy band at each lag", Role: spec.Expected}
	quantile, scale := tQuantile(1-spec.Level, shifts), float64(n)*unit*unit
	for lag := 1; lag <= lags; lag++ {
		s := pilot
		if lag != parameters+1 {
			s = at(lag)
		}
		r.Statistic += scale * s.power(0)
		for i, v := range s.proxies(shifts) {
			r.Replicates[i] += scale * v * v
		}
		half := quantile * s.stdErr(shifts)
		observed.X, observed.Y = append(observed.X, float64(lag)), append(observed.Y, s.statistic())
		band.Lower, band.Upper = append(band.Lower, -half), append(band.Upper, half)
	}
	band.X = slices.Clone(observed.X)
	r.PValue, r.Critical = resample.PValue(r.Statistic, r.Replicates), resample.Critical(r.Replicates)
	r.Evidence = append([]spec.Evidence{{Title: "Autocorrelations", Domain: spec.Lag, Quantity: "autocorrelation", Curves: []spec.Curve{band, observed}}}, choice...)

	r.Notes = []string{fmt.Sprintf("Lags 1 to %d; M = %d shifts, %s. Their %d proxies give no p-value below 1/%d.", lags, shifts, chosen, 2*shifts, 2*shifts+1)}
	if shifts < fewestTestShifts {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.FewReplicates,
			"With %d proxies the p-value cannot fall below %.2g, so the test cannot reject at 5%%. It needs 10 shifts, and so 21 values.",
			2*shifts, 1/float64(2*shifts+1)).Offer(advice.Try("%v needs fewer.", advice.LjungBox.With())))
	}
	return r, nil
}

// tQuantile is the half-width, in standard errors, of an interval from M shifts.
// Each shift gives two proxies, so t has 2M degrees of freedom.
func tQuantile(confidence float64, shifts int) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: 2 * float64(shifts)}.Quantile((1 + confidence) / 2)
}
