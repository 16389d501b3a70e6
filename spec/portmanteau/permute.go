package portmanteau

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	// leastPerLag is the values for each lag below which the χ² is not trusted far
	// out in its tail. At 10 for each, it gives p-values under 0.00004 over ten times too often.
	leastPerLag = 50
	smallPValue = 0.1
)

// doubtsTail reports whether the options ask for permutations in place of the χ² of r.
func (c correlations) doubtsTail(r spec.Result, opts Options) bool {
	return opts.Resamples > 0 && r.PValue < smallPValue && int(c.length) < leastPerLag*len(c.acf) && c.parameters == 0 && !c.corrected
}

const shortNote = "The series is short for its lags, so the replicates are permutations of it."

// refined returns the result of a test of independence, by permutations of x if its χ² is in doubt.
func (c correlations) refined(r spec.Result, x []float64, variance func(lag int) float64, opts Options) (spec.Result, error) {
	if !c.doubtsTail(r, opts) {
		return r, nil
	}
	return permuted(r, standardized(x), len(c.acf), opts.Resamples, shortNote, func(y, scratch []float64) (q float64) {
		sums := scratch[:len(c.acf)+1]
		vec.Lagged(sums, y)
		for j, sum := range sums[1:] {
			q += sum * sum / (c.length * c.length * variance(j+1))
		}
		return q
	})
}

// standardized returns a copy of x with the mean 0 and the variance 1.
func standardized(x []float64) []float64 {
	z, _ := spec.Center(x)
	floats.Scale(math.Sqrt(float64(len(z))/floats.Dot(z, z)), z)
	return z
}

// permuted returns r with the null distribution that its statistic has over so
// many permutations of z. The statistic gets scratch space of the same length.
func permuted(r spec.Result, z []float64, lags, resamples int, note string, statistic func(y, scratch []float64) float64) (spec.Result, error) {
	n := len(z)
	rounded := func(y, scratch []float64) float64 { return float64(float32(statistic(y, scratch))) } // so that rounding error breaks no tie
	cost := float64(n) * float64(4*lags+20)                                                          // the 20 is the shuffle
	if resamples <= 0 {
		if resamples = 999; cost > 1e6 {
			resamples = 199
		}
	}
	sample, err := resample.Draw(context.Background(), resample.Options{Resamples: resamples}, resample.Job{Width: 1, Cost: cost, NewWorker: func() resample.Replicate {
		y, scratch := make([]float64, n), make([]float64, n)
		return func(rng *resample.Stream, out []float64) error {
			copy(y, z)
			rng.Shuffle(n, func(s, t int) { y[s], y[t] = y[t], y[s] })
			out[0] = rounded(y, scratch)
			return nil
		}
	}})
	if err != nil {
		return spec.Result{}, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("these values are judged by permutations, and %d lags of %d values are too much work for that", lags, n),
			Cure:  "ask for fewer lags"}
	}
	exact := sample.Result(rounded(z, make([]float64, n)), sample.Column(0))
	exact.Method, exact.Symbol, exact.Null, exact.Lengths, exact.Evidence = r.Method, r.Symbol, r.Null, r.Lengths, r.Evidence
	exact.Effect, exact.Notes = r.Effect, append(r.Notes, note)
	exact.Advice, exact.Warnings = exact.Advice.With(r.Advice...)
	return exact, nil
}
