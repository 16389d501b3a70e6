package sarima

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/near"
)

var cases = []struct {
	orders Orders
	theta  []float64
}{
	{Orders{}, nil},
	{Orders{P: 2, Q: 1}, []float64{0.9, -0.4, 0.5}},
	{Orders{D: 1, Q: 1, SD: 1, SQ: 1, Period: 4}, []float64{-0.4, -1}},
	{Orders{P: 1, D: 2, Q: 2, SP: 2, SQ: 1, Period: 3}, []float64{0.6, 0.2, 1.5, 0.5, -0.3, 0.4}},
	{Orders{P: 3, SP: 1, SD: 1, Period: 2}, []float64{0.2, 0.1, -0.3, 0.7}},
}

// dense is the likelihood by its definition. The first values, each missing
// value and the constant are regressors of the differences. It returns the
// least sum of squares and the log determinant, less what theta has no part in.
func dense(o Orders, theta, y []float64, constant bool) (squares, logDet float64) {
	psi := make([]float64, 2000)
	psi[0] = 1
	o.Drive(psi, theta)
	n := len(y) - o.Lost()
	cov := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			cov.SetSym(i, j, floats.Dot(psi[i-j:], psi[:len(psi)-i+j]))
		}
	}
	var columns []float64
	known := slices.Clone(y)
	for t, v := range y {
		if math.IsNaN(v) {
			dummy := make([]float64, len(y))
			known[t], dummy[t] = 0, 1
			columns = append(columns, o.Difference(dummy)...)
		}
	}
	missing := len(columns) / n
	if constant {
		columns = append(columns, slices.Repeat([]float64{1}, n)...)
	}
	k := len(columns)/n + 1
	all := mat.NewDense(k, n, append(columns, o.Difference(known)...))
	var solved, gram mat.Dense
	if err := solved.Solve(cov, all.T()); err != nil {
		panic(err)
	}
	gram.Mul(all, &solved)
	minor := func(size int) float64 {
		if size == 0 {
			return 1
		}
		return mat.Det(gram.Slice(0, size, 0, size))
	}
	return minor(k) / minor(k-1), math.Log(mat.Det(cov) * minor(missing))
}

func noise(n int) []float64 {
	rng, y := rand.New(rand.NewPCG(1, 2)), make([]float64, n)
	for t := range y {
		y[t] = 3 + rng.NormFloat64()
	}
	return y
}

func TestBothFiltersGiveTheLikelihoodOfTheDefinition(t *testing.T) {
	for _, c := range cases {
		for _, holes := range [][]int{nil, {1, 9, 10, 11, 25, 39}} {
			for _, constant := range []bool{false, true} {
				y := noise(40)
				for _, at := range holes {
					y[at] = math.NaN()
				}
				f := NewFilter(y, c.orders, constant)
				// The determinants agree up to a constant, which other coefficients cancel.
				zero := make([]float64, len(c.theta))
				_, offset := dense(c.orders, zero, y, constant)
				f.Run(zero)
				offset -= f.MeanLog * float64(f.Count)
				squares, logDet := dense(c.orders, c.theta, y, constant)
				got := f.Run(c.theta) * float64(f.Count)
				if f.Count != 40-c.orders.Lost()-len(holes) || !near.Relative(got, squares, 1e-8) ||
					!near.Equal(f.MeanLog*float64(f.Count)+offset, logDet, 1e-8) {
					t.Errorf("%v, %d missing, constant %v: %g and %g from %d errors, want %g and %g",
						c.orders, len(holes), constant, got, f.MeanLog*float64(f.Count)+offset, f.Count, squares, logDet)
				}
			}
		}
	}
}

func TestColourUndoesTheFilter(t *testing.T) {
	for _, c := range cases {
		f := NewFilter(noise(200), c.orders, false)
		if f.Run(c.theta); !floats.EqualApprox(f.Colour(c.theta, f.Errors), f.w, 1e-8) {
			t.Errorf("%v does not give its differences back", c.orders)
		}
	}
}

func TestTheTwoWaysToForecastAgreeOnALongSeries(t *testing.T) {
	o, theta := Orders{P: 1, Q: 1, SD: 1, SQ: 1, Period: 6}, []float64{0.7, 0.3, -0.5}
	f := NewFilter(noise(300), o, true)
	exact, fast := make([]prediction, 20), make([]prediction, 20)
	if !f.update(theta, exact) || !f.extend(theta, fast) {
		t.Fatal("there is no forecast")
	}
	for h, want := range exact {
		if got := fast[h]; !floats.EqualApprox([]float64{got.value, got.unit, got.variance}, []float64{want.value, want.unit, want.variance}, 1e-8) {
			t.Fatalf("step %d: got %v, want %v", h+1, got, want)
		}
	}
}

func TestWhatCannotBeKnownIsRefused(t *testing.T) {
	y := noise(40)
	if got := NewFilter(y, Orders{P: 1}, true).Run([]float64{1.01}); !math.IsNaN(got) {
		t.Errorf("an explosive model has the variance %g", got)
	}
	for at := 2; at < len(y); at += 4 {
		y[at] = math.NaN()
	}
	if _, _, ok := NewFilter(y, Orders{SD: 1, Period: 4}, false).Forecast(nil, 4); ok {
		t.Error("a quarter that was never seen has a forecast")
	}
}
