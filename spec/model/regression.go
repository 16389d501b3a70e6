package model

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// moments accumulates the normal equations of a regression of xₜ on 1 and its p predecessors.
type moments struct {
	count   int
	gram    *mat.SymDense
	cross   *mat.VecDense
	squares float64

	row      []float64
	cholesky mat.Cholesky
}

func newMoments(p int) *moments {
	return &moments{gram: mat.NewSymDense(p+1, nil), cross: mat.NewVecDense(p+1, nil), row: make([]float64, p+1)}
}

func (m *moments) add(x []float64, t int) {
	m.row[0] = 1
	for j := 1; j < len(m.row); j++ {
		m.row[j] = x[t-j]
	}
	k, gram, cross := len(m.row), m.gram.RawSymmetric().Data, m.cross.RawVector().Data
	for i, v := range m.row {
		for j := i; j < k; j++ {
			gram[i*k+j] += v * m.row[j]
		}
		cross[i] += v * x[t]
	}
	m.squares += x[t] * x[t]
	m.count++
}

// solve writes the coefficients to beta and returns the residual sum of squares.
func (m *moments) solve(beta *mat.VecDense) (rss float64, ok bool) {
	if !m.cholesky.Factorize(m.gram) || m.cholesky.Cond() > 1/exactFit || m.cholesky.SolveVecTo(beta, m.cross) != nil {
		return 0, false
	}
	return max(m.squares-mat.Dot(beta, m.cross), 0), true
}

// standardized returns the series with mean 0 and variance 1, on which the
// normal equations are well conditioned, and its standard deviation.
func (f *Fit) standardized() (z []float64, spread float64) {
	z, f.mean = spec.Center(f.x) // the intercept needs the very mean that was taken off
	return z, math.Sqrt(vec.Standardize(z))
}

// regression is a fitted autoregression with an intercept, in the units of the data.
type regression struct {
	beta    []float64 // the intercept, then φ
	rss     float64
	moments *moments // of the standardised series
	spread  float64
}

// regression solves the equations of the standardised series and returns to the units of the data.
func (m *moments) regression(mean, spread float64) (regression, bool) {
	r := regression{beta: make([]float64, len(m.row)), moments: m, spread: spread}
	rss, ok := m.solve(mat.NewVecDense(len(r.beta), r.beta))
	r.rss = rss * spread * spread
	r.beta[0] = spread*r.beta[0] + mean*(1-floats.Sum(r.beta[1:]))
	return r, ok
}

// predict returns the expectation of x[t].
func (r *regression) predict(x []float64, t int) float64 {
	sum := r.beta[0]
	for j := 1; j < len(r.beta); j++ {
		sum += r.beta[j] * x[t-j]
	}
	return sum
}

// estimates returns the coefficients with their usual standard errors.
func (r *regression) estimates(prefix string, mean float64) []spec.Estimate {
	k := len(r.beta)
	noise := r.rss / float64(r.moments.count-k)
	var inverse mat.SymDense
	known := r.moments.cholesky.InverseTo(&inverse) == nil
	out := make([]spec.Estimate, k)
	for i, value := range r.beta {
		// The coefficient as a combination of those of the standardised series, over the spread.
		weights := mat.NewVecDense(k, nil)
		out[i] = spec.Estimate{Name: fmt.Sprintf("%sar%d", prefix, i), Value: value}
		weights.SetVec(i, 1/r.spread)
		if i == 0 {
			out[i].Name = prefix + "intercept"
			weights.SetVec(0, 1)
			for j := 1; j < k; j++ {
				weights.SetVec(j, -mean/r.spread)
			}
		}
		if known {
			out[i].StdErr = math.Sqrt(noise * mat.Inner(weights, &inverse, weights))
		}
	}
	return out
}

// regressionBurnIn is the run-in of a regression that is nonlinear or explosive,
// whose memory no root measures.
const regressionBurnIn = 200

// predictor gives the expectation of x[t] from the values before it, from the index first on.
type predictor struct {
	first   int
	predict func(x []float64, t int) float64
}

func (p predictor) residuals(f *Fit) []float64 {
	residuals := make([]float64, len(f.x)-p.first)
	for t := p.first; t < len(f.x); t++ {
		residuals[t-p.first] = f.x[t] - p.predict(f.x, t)
	}
	return residuals
}

// design is that of some regressions of one order, of which regime says the one that predicts x[t].
func (p predictor) design(f *Fit, lines []regression, regime func(x []float64, t int) int) design {
	k := len(lines[0].beta)
	d := design{errors: p.residuals(f), rows: vec.Rows(k*len(lines), len(f.x)-p.first)}
	for i := range d.errors {
		t := p.first + i
		r := regime(f.x, t)
		d.errors[i] /= math.Sqrt(lines[r].rss / float64(lines[r].moments.count-k))
		d.rows[r*k][i] = 1
		for j := 1; j < k; j++ {
			d.rows[r*k+j][i] = f.x[t-j]
		}
	}
	return d
}

// generator starts from the first values of the data.
func (p predictor) generator(f *Fit, burnIn, n int) generator {
	return generator{p.first + burnIn + n, func(x []float64) ([]float64, error) {
		for t := copy(x, f.x[:p.first]); t < len(x); t++ {
			x[t] += p.predict(x, t)
		}
		if last := math.Abs(x[len(x)-1] - f.mean); !(last < 1e9*math.Sqrt(f.variance)) {
			return nil, &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("a series simulated from the fitted %v explodes", f.model),
				Cure: "difference the series, or fit a simpler model"}
		}
		return x[len(x)-n:], nil
	}}
}
