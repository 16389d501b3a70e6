package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/sarima"
)

// integrated is the process of a fitted ARIMA model.
type integrated struct {
	arima
	errors    []float64
	count     int     // of the values in the likelihood
	loss      float64 // log σ² plus the mean log variance of the predictions
	precision float64 // of the constant, times σ²
	cost      float64 // of fitting a replicate
}

func (p *integrated) residuals(*Fit) ([]float64, error) { return slices.Clone(p.errors), nil }

func (p *integrated) at(f *Fit, _ float64) (process, error) {
	l, err := p.likelihood(f.data)
	if err != nil {
		return nil, err
	}
	if math.IsNaN(l.Run(f.theta)) {
		return nil, errNoConvergence
	}
	moved := *p
	moved.errors, moved.precision = l.Errors, l.Precision
	return &moved, nil
}

// design has a last row for any constant. Its variance is the spectrum at 0, which a slow root leaves in great doubt.
func (p *integrated) design(f *Fit) (d design, ok bool) {
	d.errors, _ = f.scaledResiduals()
	if !p.constant() {
		d.rows, ok = f.slopes((*Fit).scaledResiduals)
		return d, ok
	}
	n := len(d.errors)
	rows, ok := f.slopes(func(g *Fit) ([]float64, error) {
		e, err := g.scaledResiduals()
		return append(e, math.Log(g.process.(*integrated).precision)), err
	})
	for _, row := range rows {
		d.rows = append(d.rows, slices.Clone(row[:n]))
	}
	if !ok || orthonormalize(rows, n) == nil {
		return d, false
	}
	for _, row := range rows {
		d.doubt += row[n] * row[n]
	}
	d.rows = append(d.rows, slices.Repeat([]float64{1}, n))
	for _, t := range f.missing {
		d.rows[len(rows)][t] = 0
	}
	return d, true
}

func (p *integrated) names() []string {
	return slices.Concat(numbered("ar", p.P), numbered("ma", p.Q), numbered("sar", p.SP), numbered("sma", p.SQ))
}

func (p *integrated) density(f *Fit, dst, frequencies []float64) error {
	factors := p.Factors(f.theta)
	for j, lambda := range frequencies {
		short, long := poly.Unit(lambda), poly.Unit(float64(p.Period)*lambda)
		gain := func(i int, z complex128) float64 { return poly.Gain(factors[i].Coefficients, factors[i].Sign, z) }
		// A root on the unit circle would leave a 0, which has no logarithm.
		dst[j] = f.variance / (2 * math.Pi) * max(gain(1, short)*gain(3, long), 1e-12) / (gain(0, short) * gain(2, long))
	}
	return nil
}

func (p *integrated) scorer(frequencies []float64) func(rows [][]float64, theta []float64) {
	short := filter{p.P, p.Q}.scorer(frequencies)
	long := filter{p.SP, p.SQ}.scorer(floats.ScaleTo(make([]float64, len(frequencies)), float64(p.Period), frequencies))
	return func(rows [][]float64, theta []float64) {
		// On the unit circle the slope is infinite at some frequencies, and just inside it has the same direction.
		theta = slices.Clone(theta)
		for _, factor := range p.Factors(theta) {
			if factor.Sign == poly.MA {
				poly.Stabilize(factor.Coefficients, poly.MA, 1-min(0.1, float64(factor.Step)/float64(len(p.errors))))
			}
		}
		short(rows[:p.P+p.Q], theta[:p.P+p.Q])
		long(rows[p.P+p.Q:], theta[p.P+p.Q:])
	}
}

// solver fits only a level, to the mean of the untapered periodogram. Where a
// root is near the unit circle, leakage makes that far higher than the spectrum.
func (p *integrated) solver(f *Fit, n int) (solver, error) {
	length := len(f.x)
	wrapped := p.Autocovariances(f.theta, length-1)
	for u := range wrapped {
		wrapped[u] *= 1 - float64(u)/float64(length)
	}
	wrapped[0] /= 2
	shape := make([]float64, n)
	for j, d := range fft.Real(wrapped)[1 : n+1] {
		shape[j] = max(2*real(d), 1e-12*wrapped[0])
	}
	return leveler{shape, make([]float64, n)}, nil
}

// generator starts from the first values of the data.
func (p *integrated) generator(f *Fit, n int) generator {
	factors, lost := p.Factors(f.theta), p.Lost()
	runIn := poly.BurnIn(factors[0].Coefficients, factors[1].Coefficients) + p.SQ*p.Period
	if p.SP > 0 {
		runIn += min(p.Period*poly.BurnIn(factors[2].Coefficients, nil), 1_000_000)
	}
	first, last := slices.Clone(f.data[:lost]), f.data[slices.IndexFunc(f.data, func(v float64) bool { return v == v })]
	for t, v := range first {
		if v == v {
			last = v
		}
		first[t] = last
	}
	return generator{runIn + n, func(e []float64) ([]float64, error) {
		p.Drive(e, f.theta)
		y := e[len(e)-n:]
		floats.AddConst(f.mean, y)
		copy(y, first)
		p.Integrate(y)
		return y, nil
	}}
}

// outlook is exact: its errors allow for the constant, for gaps, and for a state that a short series leaves in doubt.
func (p *integrated) outlook(f *Fit, steps int) (outlook, error) {
	l, err := p.likelihood(f.data)
	if err != nil {
		return outlook{}, err
	}
	mean, variances, ok := l.Forecast(f.theta, steps)
	if !ok && (p.SD == 0 || f.missing == nil) {
		return outlook{}, spec.Refuse(spec.ErrNoConvergence, fmt.Sprintf("%v has no forecast, since its AR part is too near a unit root", f.model),
			advice.Say("take one more difference, after %v if the series grows by percentages", advice.Log.With()))
	} else if !ok {
		return outlook{}, spec.Refuse(spec.ErrTooShort, fmt.Sprintf("%v has no forecast, since some place in the season has no value to start from", f.model),
			advice.Say("use %v first, or a model with no seasonal difference", advice.FillGaps.With()))
	}
	o := outlook{mean: mean, weights: p.Response(f.theta, steps), rest: make([]float64, steps), noConstant: !p.constant(),
		spent:       float64(p.estimated()-1) / float64(p.count),
		differences: slices.Concat(slices.Repeat([]int{1}, p.D), slices.Repeat([]int{p.Period}, p.SD))}
	var sum float64
	for h, psi := range o.weights {
		sum += psi * psi
		o.rest[h] = math.Sqrt(f.variance * max(variances[h]-sum, 0))
	}
	floats.AddConst(l.origin, o.mean)
	floats.Scale(math.Sqrt(f.variance), o.weights)
	return o, nil
}

// estimated counts the coefficients with the constant and the variance.
func (m arima) estimated() int {
	if m.constant() {
		return m.Size() + 2
	}
	return m.Size() + 1
}

func (p *integrated) describe(f *Fit, s *Summary) {
	n, k := float64(p.count), float64(p.estimated())
	s.Method, s.LogLikelihood = "exact likelihood", -n/2*(p.loss+1+math.Log(2*math.Pi))
	s.AIC, s.BIC = 2*k-2*s.LogLikelihood, math.Log(n)*k-2*s.LogLikelihood
	variances := make([]float64, len(f.theta))
	if l, err := p.likelihood(f.data); err == nil {
		variances = l.variances(f.theta)
	}
	s.setCoefficients(f, variances)
	if !p.constant() {
		return
	}
	constant := spec.Estimate{Name: "mean", Value: f.mean, StdErr: math.Sqrt(f.variance / p.precision)}
	if p.drift {
		steps := float64(p.Lost())
		constant = spec.Estimate{Name: "drift", Value: constant.Value / steps, StdErr: constant.StdErr / steps}
	}
	s.Coefficients = append(s.Coefficients, constant)
}

func (p *integrated) notes(f *Fit, exact bool) []string {
	switch {
	case !exact:
		return []string{fmt.Sprintf("With so long a season the likelihood is approximate: it skips the %d differences that rest on a missing value, and takes their predictions as true.", len(f.missing))}
	case f.missing != nil:
		return []string{"Missing values are skipped, and nothing is filled in. Spectra and tests take the errors of prediction there as 0."}
	}
	return nil
}

// undone reports whether an MA part cancels a difference. When the truth does,
// most estimates are within three steps' share of the length from the unit
// circle. In a short series that would take in too much.
func (p *integrated) undone(ma sarima.Factor) bool {
	return 1+floats.Sum(ma.Coefficients) < min(0.1, 3*float64(ma.Step)/float64(p.count))
}

// warnOfDifferences names each that an MA part undoes, and offers the model with the two struck out.
func (p *integrated) warnOfDifferences(f *Fit) {
	factors := p.Factors(f.theta)
	if p.D > 0 && p.undone(factors[1]) {
		left := p.D + p.SD - 1
		fewer := advice.ARIMAOf(p.P, p.D-1, p.Q-1, p.SP, p.SD, p.SQ, p.Period, left == 1)
		cures := []advice.Cure{advice.Try("Try one difference fewer: %v.", fewer)}
		if left == 0 { // the model is left with nothing to follow a trend
			cures = []advice.Cure{advice.Try("If there is no trend, try one difference fewer: %v.", fewer),
				advice.Try("If there is a trend, try %v.", advice.Detrend.With(), fewer)}
		}
		f.warn(advice.Warn(advice.OverDifferenced,
			"The MA part undoes the difference, so the series is probably over-differenced. Forecasts and tests still hold."), cures...)
	}
	if p.SD > 0 && p.undone(factors[3]) {
		calls := []advice.Call{advice.RemoveSeason.With(p.Period)}
		if p.drift { // which was the slope of a line, and goes with the only difference
			calls = append(calls, advice.Detrend.With())
		}
		calls = append(calls, advice.ARIMAOf(p.P, p.D, p.Q, p.SP, p.SD-1, p.SQ-1, p.Period, p.D+p.SD == 2))
		f.warn(advice.Warn(advice.FixedSeason, "The seasonal MA part undoes the seasonal difference, so the series is probably over-differenced: "+
			"its season looks fixed. Forecasts and tests still hold."), advice.Try("Try %v.", calls...))
	}
}

func (p *integrated) refitCost() float64 { return p.cost }
