package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/sarima"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Orders are those of the model ARIMA(P, D, Q)(SeasonalP, SeasonalD, SeasonalQ) with that Period.
type Orders struct {
	P, D, Q                         int
	SeasonalP, SeasonalD, SeasonalQ int
	Period                          int // in values; 0 if there is no seasonal part

	// Drift gives a model with one difference a steady change at each step. One
	// with none always has a mean.
	Drift bool
}

// ARIMA is the seasonal ARIMA model, fitted by exact Gaussian likelihood. The
// fit is causal and invertible. NaN marks a missing value, which is skipped.
//
// The fit's [Fit.Series], spectrum and tests are those of the differenced series.
// Its residuals are the errors of prediction, scaled to one variance, and are 0 where [Fit.Missing].
//
// A model needs two seasons, and three values for each coefficient and the variance (8 at least)
// beyond those that are missing or that differencing takes. A series with over nine tenths missing is
// refused, and missing values at either end are left out.
//
//   - A complete series goes through the recursions of Morf, Sidhu and Kailath (1974) on its
//     differences. They are exact at any period, and a step costs the longest lag.
//   - With missing values it is Kalman's filter on the series itself, with an exact diffuse start
//     (Koopman 1997), and a step costs the square of that lag. The differenced series is then the one
//     that the errors would drive, which has the model's spectrum and no artefact of filling.
//   - Where the length times that square exceeds 2·10⁸, the likelihood is approximate, and a note says
//     so: the fast recursions skip each difference that rests on a missing value, and take its
//     prediction as true.
//
// Standard errors come from the curvature of the likelihood, so they stay honest near an MA unit root,
// where those of Whittle's do not. An MA part that all but cancels a difference is named as
// over-differencing, which catches about 6 in 10 needless differences in twelve years of months.
// Forecasts and tests of such a fit still hold.
func ARIMA(o Orders) Model {
	orders := sarima.Orders{P: o.P, D: o.D, Q: o.Q, SP: o.SeasonalP, SD: o.SeasonalD, SQ: o.SeasonalQ, Period: o.Period}
	return Model{arima{orders, o.Drift}}
}

// Orders returns those of an [ARIMA] model, and whether it is one.
func (m Model) Orders() (Orders, bool) {
	a, ok := m.of.(arima)
	o := Orders{P: a.P, D: a.D, Q: a.Q, SeasonalP: a.SP, SeasonalD: a.SD, SeasonalQ: a.SQ, Drift: a.drift}
	if a.seasonal() {
		o.Period = a.Period
	}
	return o, ok
}

// Limits on a seasonal model.
const (
	mostDifferences = 3
	mostSeasonalLag = 50_000
	mostFilterWork  = 2e10 // the length times the longest lag: some minutes for a fit
)

type arima struct {
	sarima.Orders
	drift bool
}

func (m arima) takesMissing() {}

func (m arima) seasonal() bool { return m.SP != 0 || m.SD != 0 || m.SQ != 0 }
func (m arima) constant() bool { return m.drift || m.D+m.SD == 0 }

func (m arima) String() string {
	name := fmt.Sprintf("ARIMA(%d, %d, %d)", m.P, m.D, m.Q)
	if m.seasonal() {
		name += fmt.Sprintf("(%d, %d, %d)[%d]", m.SP, m.SD, m.SQ, m.Period)
	}
	if m.drift {
		name += " with drift"
	}
	return name
}

func (m arima) check(length int) error {
	refuse := func(kind error, cure any, cause string, args ...any) error {
		return spec.Refuse(kind, m.String()+" "+fmt.Sprintf(cause, args...), advice.Say("%v", cure))
	}
	switch {
	case min(m.P, m.D, m.Q, m.SP, m.SD, m.SQ) < 0:
		return refuse(spec.ErrArgument, "use an order of 0 or more", "has a negative order")
	case max(m.P, m.Q, m.SP, m.SQ) > mostWhittleOrder || m.Size() > mostWhittleOrder:
		return refuse(spec.ErrLimit, "use a lower order", "exceeds the limit of %d coefficients", mostWhittleOrder)
	case max(m.D, m.SD) > mostDifferences || m.D+m.SD > mostDifferences:
		return refuse(spec.ErrLimit, "one or two are nearly always enough", "exceeds the limit of %d differences", mostDifferences)
	case m.drift && m.D+m.SD != 1:
		return refuse(spec.ErrArgument, advice.Say("leave the drift out; to take a line off the series, use %v", advice.Detrend.With()),
			"has %d differences, and a drift needs exactly one", m.D+m.SD)
	case !m.seasonal():
	case m.Period < 2:
		return refuse(spec.ErrArgument, "give its length in values, such as 12 for months", "has no season, since its period is under 2")
	case m.Period > length/2:
		return refuse(spec.ErrTooShort, "use a longer series, or no seasonal part", "needs at least two seasons, and the series has %d values", length)
	}
	longest := max(m.SP+m.SD, m.SQ) * m.Period
	if m.SP*m.Period > mostSeasonalLag || float64(longest)*float64(length) > mostFilterWork {
		return refuse(spec.ErrLimit, advice.Say("use a part of the series, or take the season out with %v", advice.RemoveSeason.With(m.Period)),
			"on %d values would take too long", length)
	}
	return cmp.Or(m.bears(length-m.Lost()), reserveSearch(length, m.Size()))
}

// bears refuses too few values that count in the likelihood.
func (m arima) bears(count int) error {
	if least := max(8, 3*(m.Size()+1)); count < least {
		return &spec.Error{Kind: spec.ErrTooShort, Cure: "use a smaller model, or a longer series with fewer gaps",
			Cause: fmt.Sprintf("%v needs %d values beyond those that are missing or lost to differencing, and has %d", m, least, max(count, 0))}
	}
	return nil
}

func (m arima) estimate(f *Fit, start []float64) error {
	l, err := m.likelihood(f.data)
	if err != nil {
		return err
	}
	starts, tolerance := [][]float64{start}, replicateTolerance*100
	if start == nil {
		starts, tolerance = m.starts(l), exactTolerance
	}
	theta, ok := l.maximize(starts, tolerance)
	if !ok {
		return &spec.Error{Kind: spec.ErrNoConvergence, Cause: fmt.Sprintf("the fit of %v did not converge", m), Cure: "try a model with fewer coefficients, or one more difference"}
	}
	return m.complete(f, l, theta)
}

// starts are white noise and, where AR and MA parts can trade places, those of an ARMA fit.
func (m arima) starts(l *exactLikelihood) [][]float64 {
	starts := [][]float64{make([]float64, m.Size())}
	if m.P == 0 || m.Q == 0 {
		return starts
	}
	l.Run(starts[0])
	if long, err := newLongAR(&Fit{x: l.Errors}, m.P+m.Q); err == nil {
		starts = append(starts, append(long.starts(m.P, m.Q)[0], make([]float64, m.SP+m.SQ)...))
	}
	return starts
}

// complete gives the fit the process with those coefficients.
func (m arima) complete(f *Fit, l *exactLikelihood, theta []float64) error {
	variance := l.Run(theta)
	if !(variance > exactFit*l.unexplained) {
		return errExactFit(Model{m})
	}
	p := &integrated{arima: m, errors: slices.Clone(l.Errors), count: l.Count, loss: math.Log(variance) + l.MeanLog, precision: l.Precision, cost: l.cost()}
	f.model, f.process, f.leastSquares, f.ownLikelihood = Model{m}, p, true, true
	f.theta, f.parameters, f.variance, f.mean = theta, len(theta), variance, l.Constant
	if m.seasonal() {
		f.season = m.Period
	}
	f.missing = vec.Where(len(l.Counted), func(t int) bool { return !l.Counted[t] })
	if f.x = m.Difference(f.data); f.missing != nil || slices.ContainsFunc(f.x, math.IsNaN) {
		// Errors of 0 in the gaps leave the rest uncorrelated, so the series that they drive has the model's spectrum.
		f.x = l.Colour(theta, p.errors)
		floats.Scale(math.Sqrt(float64(len(f.x))/float64(l.Count)), f.x)
		floats.AddConst(f.mean, f.x)
	}
	if m.Lost() == 0 {
		f.mean += l.origin
		if f.missing != nil {
			floats.AddConst(l.origin, f.x)
		}
	}
	f.notes = append(f.notes, p.notes(f, l.Exact)...)
	p.warnOfDifferences(f)
	return nil
}
