package sarima

import "github.com/specnb/specnb/spec/internal/poly"

// Orders describe the model (P, D, Q)(SP, SD, SQ) with that Period. Its
// coefficients come in the order AR, MA, seasonal AR, seasonal MA.
type Orders struct{ P, D, Q, SP, SD, SQ, Period int }

// Size is the number of coefficients.
func (o Orders) Size() int { return o.P + o.Q + o.SP + o.SQ }

// Lost is the number of values that differencing takes.
func (o Orders) Lost() int { return o.D + o.SD*o.Period }

// Factor is one of the four polynomials, in powers of the lag Step.
type Factor struct {
	Coefficients []float64 // a part of theta
	Sign         float64   // poly.AR or poly.MA
	Step         int
}

// Factors splits theta.
func (o Orders) Factors(theta []float64) [4]Factor {
	short := o.P + o.Q
	return [4]Factor{
		{theta[:o.P], poly.AR, 1}, {theta[o.P:short], poly.MA, 1},
		{theta[short : short+o.SP], poly.AR, o.Period}, {theta[short+o.SP:], poly.MA, o.Period},
	}
}

// lags is a polynomial in the lag operator, from the power 0, where it is 1.
type lags []float64

// times multiplies p by a factor, in place if it has the room.
func (p lags) times(f Factor) lags {
	p = append(p, make([]float64, len(f.Coefficients)*f.Step)...)
	for i := len(p) - 1; i > 0 && len(f.Coefficients) > 0; i-- {
		for j, c := range f.Coefficients {
			if from := i - (j+1)*f.Step; from >= 0 {
				p[i] += f.Sign * c * p[from]
			}
		}
	}
	return p
}

// differenced multiplies p by the model's differences.
func (o Orders) differenced(p lags) lags {
	for range o.D {
		p = p.times(Factor{[]float64{1}, poly.AR, 1})
	}
	for range o.SD {
		p = p.times(Factor{[]float64{1}, poly.AR, o.Period})
	}
	return p
}

// recursion is the equation p(B)·x = 0, by the few terms of p that are not 0.
type recursion []term

type term struct {
	lag    int
	weight float64
}

func (p lags) recursion(room recursion) recursion {
	room = room[:0]
	for lag, c := range p[1:] {
		if c != 0 {
			room = append(room, term{lag + 1, -c})
		}
	}
	return room
}

// next is the value that the recursion gives after x, which is 0 before its start.
func (r recursion) next(x []float64) (sum float64) {
	for _, t := range r {
		if t.lag <= len(x) {
			sum += t.weight * x[len(x)-t.lag]
		}
	}
	return sum
}

// run divides x by the polynomial, in place, from the index first on.
func (r recursion) run(x []float64, first int) {
	for t := first; t < len(x); t++ {
		x[t] += r.next(x[:t])
	}
}

// Difference returns the differences of y. One that rests on a missing value is missing.
func (o Orders) Difference(y []float64) []float64 {
	r, w := o.differenced(lags{1}).recursion(nil), make([]float64, len(y)-o.Lost())
	for t := range w {
		w[t] = y[t+o.Lost()] - r.next(y[:t+o.Lost()])
	}
	return w
}

// Integrate undoes [Orders.Difference] in place: y holds the first values, and then the differences.
func (o Orders) Integrate(y []float64) { o.differenced(lags{1}).recursion(nil).run(y, o.Lost()) }

// Drive turns innovations into the differences that they drive, in place, starting from rest.
func (o Orders) Drive(e, theta []float64) {
	for _, f := range o.Factors(theta) {
		r := lags{1}.times(f).recursion(nil)
		if f.Sign == poly.AR {
			r.run(e, 0)
			continue
		}
		for t := len(e) - 1; t > 0 && r != nil; t-- {
			e[t] -= r.next(e[:t])
		}
	}
}
