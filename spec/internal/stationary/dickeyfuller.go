package stationary

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Regression is the augmented Dickey-Fuller regression: of the changes of a series
// on its last level, a constant, earlier changes and perhaps time.
type Regression struct {
	Timed       bool
	Least, Most int     // earlier changes; the first Most changes are not regressed
	Penalty     float64 // for each of them, beside n·log of the squared errors
}

// Ratios are the outcome of a [Regression].
type Ratios struct {
	Level, Trend float64 // t-ratios
	Unexplained  float64 // the share of the squared changes
	Lags         int
}

// Fit fails if the regressors are collinear or leave no error.
func (r Regression) Fit(z []float64) (found Ratios, ok bool) {
	lags := r.Most
	changes := Diff(z, 1)
	y := changes[lags:]
	n := len(y)
	columns := [][]float64{z[lags : lags+n], floats.Span(make([]float64, n), -1, 1), slices.Repeat([]float64{1}, n)}
	if !r.Timed {
		columns = slices.Delete(columns, 1, 2)
	}
	fixed := len(columns)
	for lag := 1; lag <= lags; lag++ {
		columns = append(columns, changes[lags-lag:][:n])
	}
	k := len(columns)
	gram, cross := mat.NewSymDense(k, nil), mat.NewVecDense(k, nil)
	for i, a := range columns {
		cross.SetVec(i, floats.Dot(a, y))
		for j, b := range columns[:i+1] {
			gram.SetSym(i, j, floats.Dot(a, b))
		}
	}
	var (
		cholesky mat.Cholesky
		inverse  mat.TriDense
		parts    mat.VecDense // of y, along each column once the earlier ones are out
	)
	if !cholesky.Factorize(gram) || inverse.InverseTri(cholesky.RawU()) != nil {
		return found, false
	}
	parts.MulVec(inverse.T(), cross)
	total := floats.Dot(y, y)
	left, best := total, math.Inf(1)
	for i, part := range parts.RawVector().Data {
		left -= part * part
		if score := float64(n)*math.Log(left) + float64(i)*r.Penalty; i+1 >= fixed+r.Least && left > 0 && score < best {
			ratio := func(j int) float64 {
				row := inverse.RawTriangular().Data[j*k+j : j*k+i+1]
				return floats.Dot(row, parts.RawVector().Data[j:i+1]) / (floats.Norm(row, 2) * math.Sqrt(left/float64(n-i-1)))
			}
			best, found, ok = score, Ratios{ratio(0), ratio(1), left / total, i + 1 - fixed}, true
		}
	}
	return found, ok
}

// Diff returns the changes over that many values.
func Diff(z []float64, lag int) []float64 {
	return floats.SubTo(make([]float64, len(z)-lag), z[lag:], z[:len(z)-lag])
}

// Detrend returns a centred series less its least-squares line.
func Detrend(z []float64) []float64 {
	time := floats.Span(make([]float64, len(z)), -1, 1)
	return floats.AddScaledTo(time, z, -floats.Dot(z, time)/floats.Dot(time, time), time)
}
