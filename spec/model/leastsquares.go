package model

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/internal/poly"
)

// LeastSquaresAR is the autoregression of order p with an intercept, fitted by
// least squares with no taper. Unlike [AR] it can come out explosive.
func LeastSquaresAR(p int) Model { return Model{leastSquares{yuleWalker: yuleWalker{filter{p: p}}}} }

// leastSquares is an autoregression in all but how the series is fitted. Ordinates are fitted by Yule-Walker.
type leastSquares struct {
	yuleWalker
	line regression // once fitted
}

func (m leastSquares) estimate(f *Fit, _ []float64) error {
	z, spread := f.standardized()
	sums := newMoments(m.p)
	for t := m.p; t < len(z); t++ {
		sums.add(z, t)
	}
	var ok bool
	m.line, ok = sums.regression(f.mean, spread)
	f.process, f.leastSquares = m, true
	f.theta, f.parameters, f.variance = m.line.beta[1:], m.p, m.line.rss/float64(sums.count)
	if !ok || f.variance <= exactFit*spread*spread {
		return errExactFit(f.model)
	}
	if !poly.Stable(f.theta, poly.AR, 1) {
		f.warn(advice.Warn(advice.Explosive, "The least-squares fit is explosive, so tests of it do not hold."),
			advice.Try("%v, which is fitted by Yule-Walker, is never explosive.", advice.AR.With(m.p)))
	}
	return nil
}

func (m leastSquares) residuals(f *Fit) ([]float64, error) {
	return predictor{m.p, m.line.predict}.residuals(f), nil
}

// at turns the line about the origin.
func (m leastSquares) at(f *Fit, origin float64) (process, error) {
	m.line.beta = append([]float64{m.line.beta[0] - origin*(1-floats.Sum(m.line.beta[1:]))}, f.theta...)
	return m, nil
}

func (m leastSquares) design(f *Fit) (design, bool) {
	return predictor{m.p, m.line.predict}.design(f, []regression{m.line}, func([]float64, int) int { return 0 }), true
}

func (m leastSquares) generator(f *Fit, n int) generator {
	return predictor{m.p, m.line.predict}.generator(f, m.burnIn(f), n)
}

func (m leastSquares) outlook(f *Fit, steps int) (outlook, error) {
	x := slices.Concat(f.x[len(f.x)-m.p:], make([]float64, steps))
	for t := m.p; t < len(x); t++ {
		x[t] = m.line.predict(x, t)
	}
	return f.settled(x[m.p:], m.response(f, steps)), nil
}

func (m leastSquares) describe(f *Fit, s *Summary) {
	s.Method, s.Coefficients = "least squares", m.line.estimates("", f.mean)
	s.setCriteria(m.p)
}
