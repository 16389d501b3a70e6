package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/memory"
	"github.com/specnb/specnb/spec/internal/volatility"
)

// Limits on the slopes of k coefficients over T values.
const (
	mostSlopes    = 3e7 // k·T: 240 MB
	mostSlopeWork = 2e9 // k²·T: a few seconds
)

// design is a fit as a regression, near its estimates.
type design struct {
	errors []float64   // the residuals, each over its standard deviation in the model
	rows   [][]float64 // how they change with each coefficient of the summary, up to a factor

	// doubt is the variance of the logarithm of the last coefficient's variance, for want of knowing the others.
	doubt float64
}

// regressed is a process with more in its summary than the coefficients of its spectrum.
type regressed interface {
	design(f *Fit) (design, bool)
}

func (f *Fit) design() (d design, ok bool) {
	if p, ok := f.process.(regressed); ok {
		return p.design(f)
	}
	d.errors, _ = f.scaledResiduals() // without them there are no slopes
	d.rows, ok = f.slopes((*Fit).scaledResiduals)
	return d, ok
}

// RobustSummary is [Fit.Summary] with a 95% interval for each coefficient, and with standard errors that hold under
// bursts of variance, transients and heavy tails. They are the textbook's, which it keeps as Textbook, raised where
// the sandwich of White (1980) is larger. That allows for each residual's leverage, for the taper, and for any
// correlation that a wrong model leaves in the terms. The intervals are wider where the data chose the
// orders or a threshold. That of a mean or a drift also spans the long memory that the data leave open. The others
// fail under long memory, of which it warns.
//
// A fit with k coefficients and T values gets the plain summary if k·T exceeds 3·10⁷ or k²·T exceeds 2·10⁹.
func (f *Fit) RobustSummary() Summary {
	s := f.Summary()
	k, n := float64(len(s.Coefficients)), float64(len(f.x))
	if k == 0 || slices.ContainsFunc(s.Coefficients, func(e spec.Estimate) bool { return e.StdErr == 0 }) {
		return s
	}
	var lasting memory.Evidence
	if _, family := f.process.(*member); !family { // which may be made for it
		named := memory.Model{Density: f.Density, Parameters: f.parameters, Chosen: f.OrderChosen()}
		lasting = memory.Weigh(f.x, named)
	}
	if f.parameters > 0 {
		const harm = "the coefficients of the lags would be biased, and their intervals too narrow"
		s.Advice, s.Warnings = s.Advice.With(lasting.Doubt(harm)...)
	}
	if o, _ := f.model.Orders(); o.SeasonalQ > 0 { // the likelihood takes the first seasons to be of the usual size
		errors, _ := f.Residuals()
		s.Advice, s.Warnings = s.Advice.With(volatility.Transient(errors, "a seasonal MA coefficient may be biased")...)
	}
	if k*n > mostSlopes || k*k*n > mostSlopeWork {
		return s
	}
	d, ok := f.design()
	if !ok {
		return s
	}
	taper := f.taper
	if f.leastSquares {
		taper = spec.NoTaper
	}
	// A spare lag is chosen just where chance makes it look large. So a fit can miss with the right orders, or with
	// more, and each way is given half of the chance.
	miss := spec.Level
	if f.OrderChosen() {
		miss /= 2
	}
	if p, ok := f.process.(*tar); ok && !p.known {
		miss /= thresholdsTried
	}
	terms := d.influences(taper, len(f.x))
	for i, u := range terms {
		e := &s.Coefficients[i]
		s.Textbook = append(s.Textbook, e.StdErr)
		gain, doubt := longRunGain(u)
		if i == len(terms)-1 {
			doubt += d.doubt
		}
		// A slow root φ comes out about 4/T too low (Kendall 1954). That takes the share 4/(T(1 − φ)) off the
		// standard error of a mean, which is half of the doubt.
		unbiased := 1 + min(doubt, 2.0/fewestDegrees)/2
		e.StdErr *= unbiased * math.Sqrt(max(floats.Dot(u, u)*gain, 1))
		e.Confidence = 1 - spec.Level
		half := e.StdErr * reach(1-miss, doubt+2/max(n-float64(len(f.missing))-k, 1))
		e.Lower, e.Upper = e.Value-half, e.Value+half
	}
	if p, ok := f.process.(*integrated); ok && p.constant() && terms != nil {
		s.widenConstant(lasting, float64(max(p.Lost(), 1)))
	}
	return s
}

// widenConstant lets the interval of the last coefficient span the long memory that the data leave open. That
// coefficient is the mean of the series over so many steps.
func (s *Summary) widenConstant(lasting memory.Evidence, steps float64) {
	const noticeable = 1.25
	e := &s.Coefficients[len(s.Coefficients)-1]
	half := e.Upper - e.Value
	factor := lasting.Widening(half*steps, e.Confidence)
	e.StdErr, e.Lower, e.Upper = factor*e.StdErr, e.Value-factor*half, e.Value+factor*half
	if factor >= noticeable {
		const note = "The data do not rule out long memory, so the interval of the %s is made %.1f times as wide."
		s.Notes = slices.Insert(s.Notes, 0, fmt.Sprintf(note, e.Name, factor))
	}
}

// thresholdsTried is how many independent ones a search is worth, where the data have no clear threshold. A mean of
// the first 15 to 85% of some noise strays at its furthest about as the worst of so many separate means does.
const thresholdsTried = 7

// fewestDegrees of freedom is as far as the first-order doubt of a variance is believed.
const fewestDegrees = 3

// reach is the half-width of an interval in standard errors, if the logarithm of their square has the variance doubt.
// It is from Student's t, on the degrees of freedom of Satterthwaite (1946).
func reach(confidence, doubt float64) float64 {
	if doubt == 0 {
		return -distuv.UnitNormal.Quantile((1 - confidence) / 2)
	}
	return -distuv.StudentsT{Sigma: 1, Nu: max(2/doubt, fewestDegrees)}.Quantile((1 - confidence) / 2)
}

// influences returns, for each coefficient, what each residual adds to its error, in the textbook's standard errors.
// The taper lies over a series of that length, which ends with the residuals. It overwrites the rows.
func (d design) influences(taper spec.Taper, length int) [][]float64 {
	h := slices.Repeat([]float64{1}, length)
	taper.Scale(h)
	textbook := math.Sqrt(taper.Inflation(length) * floats.Dot(h, h) / float64(length)) // √(Σh⁴/Σh²)
	h = h[length-len(d.errors):]
	for _, row := range d.rows {
		floats.Mul(row, h)
	}
	triangle := orthonormalize(d.rows, len(h))
	if triangle == nil {
		return nil
	}
	// The fit bends towards a value by its leverage, and so hides that share of its error (MacKinnon and White 1985).
	const mostLeverage = 0.9
	e, leverage := floats.MulTo(h, h, d.errors), make([]float64, len(h))
	for _, row := range d.rows {
		for t, v := range row {
			leverage[t] += v * v
		}
	}
	for t := range e {
		e[t] /= 1 - min(leverage[t], mostLeverage)
	}
	for i, row := range slices.Backward(d.rows) {
		for j := i + 1; j < len(d.rows); j++ {
			floats.AddScaled(row, -triangle[j][i], d.rows[j])
		}
		floats.Scale(1/triangle[i][i], row)
	}
	for _, row := range d.rows {
		floats.Scale(1/(textbook*floats.Norm(row, 2)), row)
		floats.Mul(row, e)
	}
	return d.rows
}

// longRunGain is the factor, of 1 at least, by which the correlation of the terms raises the variance of their sum.
// It comes from an autoregression chosen by AIC. doubt is the variance of its logarithm.
func longRunGain(terms []float64) (gain, doubt float64) {
	const aic, mostTerms = 2, 1 << 14
	gain = 1
	if block := len(terms) / mostTerms; block > 1 { // the sums of blocks tell as much, and sooner
		var sums []float64
		for part := range slices.Chunk(terms, block) {
			sums = append(sums, floats.Sum(part))
		}
		terms, gain = sums, floats.Dot(sums, sums)/floats.Dot(terms, terms)
	}
	n := float64(len(terms))
	z, _ := spec.Center(terms)
	for _, k := range burg.Fit(int(min(math.Cbrt(n), 12)), aic, z) {
		gain, doubt = gain*(1+k)/(1-k), doubt+4/(n*(1-k*k))
	}
	if !(gain >= 1) {
		return 1, 0
	}
	return gain, doubt
}
