package sarima

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// mostKalman bounds the length times the square of the state, beyond which
// missing values are dealt with approximately. It is about a tenth of a second.
const mostKalman = 2e8

// Filter predicts each value of one series from those before it. It serves one goroutine.
type Filter struct {
	Orders
	constant bool
	y, w     []float64 // the series and its differences; NaN is missing

	// Exact is false if missing values are too dear for Kalman's filter. Any
	// difference that rests on one is then skipped, and its prediction taken as true.
	Exact bool
	gaps  bool

	// What the last run found. Errors has one for each difference, over its
	// standard deviation; it is 0 where there is none, as Counted tells.
	Errors    []float64
	Counted   []bool
	Count     int
	MeanLog   float64 // of the variances of the predictions
	Constant  float64 // the mean of the differences, by generalised least squares
	Precision float64 // of that

	process
	unit                []float64 // the errors of a series whose differences are all 1
	state, ones, change []float64 // each slides along its room, one place a step
	gain                []float64
	kalman              kalman
}

// NewFilter prepares to filter y, which it keeps. If constant, the mean of its differences is estimated.
func NewFilter(y []float64, o Orders, constant bool) *Filter {
	f := &Filter{Orders: o, constant: constant, y: y, w: o.Difference(y), gaps: slices.ContainsFunc(y, math.IsNaN)}
	f.Exact = !f.gaps || f.affordable(len(y))
	f.Errors, f.unit, f.Counted = make([]float64, len(f.w)), make([]float64, len(f.w)), make([]bool, len(f.w))
	return f
}

// dimension is the length of a state that holds the next predictions, if the AR part has that many more lags.
func (o Orders) dimension(more int) int { return max(o.P+o.SP*o.Period+more, o.Q+o.SQ*o.Period+1) }

func (o Orders) affordable(length int) bool {
	return math.Pow(float64(o.dimension(o.Lost())), 2)*float64(length) <= mostKalman
}

// Cost is the rough number of arithmetic operations in a run.
func (f *Filter) Cost() float64 {
	if r := float64(f.dimension(f.Lost())); f.gaps && f.Exact {
		return float64(len(f.y)) * (50 + 3*r*r)
	}
	return float64(len(f.y) * (50 + f.dimension(0)))
}

// Run filters the series under the coefficients theta, and returns the mean
// square of its errors. That is NaN if the differences would not be stationary.
func (f *Filter) Run(theta []float64) (variance float64) {
	run := f.slide
	if f.gaps && f.Exact {
		run = func(theta []float64) bool { return f.update(theta, nil) }
	}
	if !run(theta) {
		return math.NaN()
	}
	return f.finish()
}

// finish takes the constant off the errors.
func (f *Filter) finish() (variance float64) {
	if f.constant {
		f.Precision = floats.Dot(f.unit, f.unit)
		f.Constant = floats.Dot(f.unit, f.Errors) / f.Precision
		floats.AddScaled(f.Errors, -f.Constant, f.unit)
	}
	return floats.Dot(f.Errors, f.Errors) / float64(f.Count)
}

// logs sums logarithms by a running product, which needs one only when it nears the end of float64.
type logs struct{ sum, product float64 }

func (l *logs) add(v float64) {
	if l.product *= v; l.product > 1e150 {
		l.sum, l.product = l.sum+math.Log(l.product), 1
	}
}

// slide filters the differences.
func (f *Filter) slide(theta []float64) bool { return f.walk(theta, f.w, false) }

// Colour returns the differences, less their mean, whose errors under theta would be these if none were missing.
func (f *Filter) Colour(theta, errors []float64) []float64 {
	w := slices.Clone(errors)
	NewFilter(w, Orders{f.P, 0, f.Q, f.SP, 0, f.SQ, f.Period}, false).walk(theta, w, true)
	return w
}

// walk runs the fast recursions over w. The state is the next r predictions. Its
// covariance changes by a matrix of rank one at each step, so the vector of that
// change serves in its place. If colouring, w holds errors and receives values.
func (f *Filter) walk(theta, w []float64, colouring bool) bool {
	r := (f.dimension(0) + 3) &^ 3
	if !f.set(f.Orders, theta, r) {
		return false
	}
	room := len(w) + r
	f.state, f.change, f.gain = sized(f.state, room), sized(f.change, room), append(f.gain[:0], f.cov[1:]...)
	if copy(f.change, f.gain); f.constant {
		f.ones = sized(f.ones, room)
	}
	variance, sum, steady := f.cov[0], logs{product: 1}, false
	precision, scale := 1/variance, 1/math.Sqrt(variance)
	f.Count = 0
	for t, v := range w {
		e, unit := v-f.state[t], 0.0
		if colouring {
			e = v / scale
			w[t] = f.state[t] + e
		}
		if f.Counted[t] = e == e; f.Counted[t] {
			f.Count++
			sum.add(variance)
		} else {
			e = 0
		}
		end := t + r
		if f.constant {
			if f.Counted[t] {
				unit = 1 - f.ones[t]
			}
			f.ones[end] = f.next(f.ones[:end])
			floats.AddScaled(f.ones[t+1:end+1], unit*precision, f.gain)
		}
		f.Errors[t], f.unit[t], f.state[end] = e*scale, unit*scale, f.next(f.state[:end])
		if steady {
			floats.AddScaled(f.state[t+1:end+1], e*precision, f.gain)
			continue
		}
		turn := f.change[t] * precision
		f.change[end] = f.next(f.change[:end])
		vec.Rotate(f.state[t+1:], f.gain, f.change[t+1:], e*precision, turn)
		// No prediction beats the innovations. Rounding says otherwise very near a unit root.
		if variance -= f.change[t] * turn; !(variance > 0.999) {
			return false
		}
		precision = 1 / variance
		scale = math.Sqrt(precision)
		steady = t%16 == 3 && math.Abs(turn) < 1e-12 && vec.Largest(f.change[t+1:end+1]) < 1e-12
	}
	f.MeanLog = (sum.sum + math.Log(sum.product)) / float64(f.Count)
	return true
}
