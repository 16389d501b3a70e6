package portmanteau

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
)

const (
	minLength = 4
	mostLags  = 5000 // each lag costs a pass over the series
)

// Options are the settings of the tests.
type Options struct {
	// Lags is the number of autocorrelations. 0 means 10, or T/5 if that is
	// less, but at least 3 more than Parameters.
	Lags int

	// Parameters is the number of coefficients that were fitted, if the series
	// is a model's residuals. They are taken off the degrees of freedom.
	Parameters int

	// Season is the number of values in a season, if the series may have one.
	// The default lags then reach over two seasons, or over one if two exceed
	// T/5 and one does not exceed T/4. [Residuals] takes the fit's.
	Season int

	// RemovedPeriod, if the means of a season were taken off the series, is its
	// length, and RemovedSeasons the number of seasons that they rest on. The
	// autocorrelations are then corrected for the noise that went with the means.
	RemovedPeriod, RemovedSeasons int

	// Resamples, if positive, asks for a p-value that holds far out in the tail, as
	// a correction for many tests needs. With under 50 values for each lag, one
	// below 0.1 then comes from that many permutations, unless anything was fitted or removed.
	// [Robust] counts fewer values under bursts, and draws their signs anew.
	Resamples int
}

// LjungBox tests whether the values are independent, by
//
//	Q = T·(T+2)·Σ r(j)²/(T−j)
//
// where r(j) is the autocorrelation at lag j (Ljung and Box 1978).
func LjungBox(x []float64, opts Options) (spec.Result, error) {
	c, err := correlate(x, opts)
	if err != nil {
		return spec.Result{}, err
	}
	return c.refined(c.ljungBox(advice.RobustPortmanteau.With()), x, c.variance, opts)
}

// Residuals is [LjungBox] on the residuals of a fit, with the fit's own
// parameters taken off the degrees of freedom as well. That is right only if
// the model's memory dies out within the lags, so by default they grow until it
// does, up to four times as many or T/5. A threshold model takes off only what
// its coefficients use of these lags, which is fewer than their number. For a fit
// that is not by least squares, the χ² is shifted by the part of Q that other
// coefficients would remove.
func Residuals(fit *model.Fit, opts Options) (spec.Result, error) {
	if fit == nil {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: "the fit is nil", Cure: "pass the result of model.Estimate"}
	}
	residuals, err := fit.Residuals()
	if err != nil {
		return spec.Result{}, err
	}
	if opts.Parameters >= 0 {
		opts.Parameters += fit.Parameters()
	}
	opts.Season = cmp.Or(opts.Season, fit.Season())
	lags, err := opts.lags(len(residuals))
	if err != nil {
		return spec.Result{}, err
	}
	most := lags
	if opts.Lags == 0 {
		most = max(lags, min(4*lags, len(residuals)/5))
	}
	var excess float64
	opts.Lags, excess = enoughLags(fit, lags, most)
	c, err := correlate(residuals, opts)
	if err != nil {
		return spec.Result{}, err
	}
	c.crowd(fit.Missing())
	c.parameters += fit.Absorbed(opts.Lags) - float64(fit.Parameters())
	if !fit.LeastSquares() || fit.Linear() && !fit.Spectral() {
		c.shift, excess = c.removable(fit), 0
	}
	better := []advice.Call{advice.ProxyTest.With()}
	if !fit.Linear() {
		better = []advice.Call{advice.ResidualGLR.With(), advice.Robust.With()}
	}
	r := c.ljungBox(better...)
	r.Null = fmt.Sprintf("%v leaves independent residuals", fit.Model())
	r.Evidence[0].Title = "Autocorrelations of the residuals"
	r.Advice, r.Warnings = fit.Advice().With(r.Advice...)
	if excess > 1.25*mostExcess {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Memory, "The model's memory reaches beyond %d lags, so this test rejects too often.", opts.Lags).
			Offer(advice.Try("If Lags was given, ask for more."),
				advice.Try("%v needs no lags.", advice.GoodnessOfFit.With())))
	}
	return r, nil
}

// BoxPierce tests whether the values are independent, by Q = T·Σ r(j)² (Box and
// Pierce 1970). In a short series it rejects less often than it should.
func BoxPierce(x []float64, opts Options) (spec.Result, error) {
	c, err := correlate(x, opts)
	if err != nil {
		return spec.Result{}, err
	}
	variance := func(int) float64 { return 1 / c.length }
	r := c.result(variance)
	r.Method, r.Null = "Box-Pierce test", independent
	r.Advice, r.Warnings = c.clustering(advice.RobustPortmanteau.With()).With()
	// The terms average (T−j)/(T+2), and the sum should average their number.
	if lags := float64(len(c.acf)); lags*(lags+5)/(2*(c.length+2)) > 0.4*math.Sqrt(2*lags) {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Lenient, "With so many lags for its length, this test rejects far less often than it should.").
			Offer(advice.Try("%v corrects that.", advice.LjungBox.With())))
	}
	return c.refined(r, x, variance, opts)
}

const independent = "the values are independent"

// correlations are those of a series at the lags 1, 2, and so on.
type correlations struct {
	acf        []float64
	tau        []float64 // the mean of xₜ²·xₜ₋ⱼ², for x of variance 1
	kurtosis   float64   // the same at lag 0
	length     float64
	parameters float64
	shift      float64   // of the χ²
	corrected  bool      // for seasonal means
	crowding   []float64 // what missing values multiply the variance by at each lag; nil if there are none
}

func correlate(x []float64, opts Options) (correlations, error) {
	if err := spec.Check(x, minLength); err != nil {
		return correlations{}, err
	}
	lags, err := opts.lags(len(x))
	if err != nil {
		return correlations{}, err
	}
	n, z := len(x), standardized(x)
	squares := floats.MulTo(make([]float64, n), z, z)
	c := correlations{kurtosis: floats.Dot(squares, squares) / float64(n), length: float64(n), parameters: float64(opts.Parameters)}
	for j := 1; j <= lags; j++ {
		c.acf = append(c.acf, floats.Dot(z[j:], z[:n-j])/c.length)
		c.tau = append(c.tau, floats.Dot(squares[j:], squares[:n-j])/float64(n-j))
	}
	if opts.RemovedPeriod > 0 && opts.RemovedSeasons > 1 {
		c.allowForMeans(opts.RemovedPeriod, float64(opts.RemovedSeasons))
	}
	return c, nil
}

// allowForMeans gives the autocorrelations the mean and variance that they would
// have had if no means over Y seasons had been taken off. That gives r(j) the
// mean −(T−j)/(T·(Y−1)) at whole seasons, and every r(j) Y/(Y−1) times the variance.
func (c *correlations) allowForMeans(period int, seasons float64) {
	for j := period; j <= len(c.acf); j += period {
		c.acf[j-1] += (c.length - float64(j)) / (c.length * (seasons - 1))
	}
	floats.Scale(math.Sqrt(1-1/seasons), c.acf)
	c.corrected = true
}

func (o Options) lags(length int) (int, error) {
	lags, most := o.Lags, min(length-1, mostLags)
	if lags == 0 {
		lags = min(10, length/5)
		if o.Season <= min(length/10, most/2) {
			lags = max(lags, 2*o.Season)
		} else if o.Season <= min(length/4, most) {
			lags = max(lags, o.Season)
		}
		lags = min(max(lags, o.Parameters+3), most)
	}
	switch {
	case o.Parameters < 0:
		return 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d is not a number of parameters", o.Parameters), Cure: "give 0 or more"}
	case lags < 0 || lags > most:
		return 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d lags do not suit a series of %d values", lags, length),
			Cure: fmt.Sprintf("ask for 1 to %d", most)}
	case lags <= o.Parameters:
		return 0, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("%d lags leave no degrees of freedom after %d fitted parameters", lags, o.Parameters), Cure: "ask for more lags than parameters"}
	}
	return lags, nil
}

// variance is that of the autocorrelation of independent values at a lag.
func (c correlations) variance(lag int) float64 {
	v := (c.length - float64(lag)) / (c.length * (c.length + 2))
	if c.crowding != nil {
		v *= c.crowding[lag-1]
	}
	return v
}

// crowd allows for values that are missing, and count as 0: at each lag, the
// share of the pairs that are whole over the squared share of the values that are there.
func (c *correlations) crowd(missing []int) {
	if missing == nil {
		return
	}
	there := slices.Repeat([]float64{1}, int(c.length))
	for _, t := range missing {
		there[t] = 0
	}
	pairs := make([]float64, len(c.acf)+1)
	vec.Lagged(pairs, there)
	for j, count := range pairs[1:] {
		c.crowding = append(c.crowding, max(count, 1)/(c.length-float64(j+1))*math.Pow(c.length/pairs[0], 2))
	}
}

func (c correlations) ljungBox(better ...advice.Call) spec.Result {
	r := c.result(c.variance)
	r.Method, r.Null = "Ljung-Box test", independent
	r.Advice, r.Warnings = c.clustering(better...).With()
	if 4*len(c.acf) > int(c.length) {
		cure := advice.Try("Ask for fewer, as with %v.", advice.Lags.With(int(c.length)/4))
		if 4*(c.parameters+1) > c.length {
			cure = advice.Try("The fit has too many coefficients for fewer lags: use %v.", advice.ResidualGLR.With())
		}
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Strict, "With lags beyond a quarter of the length, this test rejects too often.").Offer(cure))
	}
	return r
}

// result sums the squared autocorrelations, each over its variance under the null hypothesis.
func (c correlations) result(variance func(lag int) float64) spec.Result {
	n := len(c.acf)
	band := spec.Curve{Name: "95% band at each lag", Role: spec.Expected, X: make([]float64, n), Lower: make([]float64, n), Upper: make([]float64, n)}
	quantile := distuv.UnitNormal.Quantile(1 - spec.Level/2)
	var q float64
	for j, r := range c.acf {
		v := variance(j + 1)
		// No variance means that every product at this lag is 0, and r with them.
		if v > 0 {
			q += r * r / v
		}
		half := quantile * math.Sqrt(v)
		band.X[j], band.Lower[j], band.Upper[j] = float64(j+1), -half, half
	}
	null := spec.ChiSquared(float64(n)-c.parameters, 1)
	null.Shift = c.shift
	r := null.Result(q)
	r.Symbol, r.Lengths = "Q", []int{int(c.length)}
	r.Effect = spec.Estimate{Name: "sum of squared correlations", Value: floats.Dot(c.acf, c.acf)}
	r.Notes = []string{fmt.Sprintf("Lags 1 to %d.", n)}
	if c.parameters > 0 {
		r.Notes[0] = fmt.Sprintf("Lags 1 to %d; the fit takes %.3g off the degrees of freedom.", n, c.parameters)
	}
	if c.corrected {
		r.Notes = append(r.Notes, "The autocorrelations are corrected for the seasonal means that were taken off.")
	}
	r.Evidence = []spec.Evidence{{Title: "Autocorrelations", Domain: spec.Lag, Quantity: "autocorrelation", Curves: []spec.Curve{
		band, {Name: "observed", Role: spec.Observed, X: slices.Clone(band.X), Y: c.acf},
	}}}
	return r
}

// clustering warns if large values follow one another. That multiplies the mean
// of Q by the mean of τ, and a factor of 1.1 takes the level from 5% to 7.5%.
func (c correlations) clustering(better ...advice.Call) advice.List {
	lags := float64(len(c.tau))
	inflation := floats.Sum(c.tau) / lags
	stdErr := (c.kurtosis - 1) / math.Sqrt(c.length*lags)
	if inflation < 1.1 || inflation-1 < 2.5*stdErr {
		return nil
	}
	return advice.List{advice.Warn(advice.Bursts,
		"Large values come in bursts, which makes Q about %.1f times too large even if the series is uncorrelated.", inflation).
		Offer(advice.Try("To test for correlation alone, use %v instead.", better...))}
}
