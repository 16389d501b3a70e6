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

// doubtsTail reports whether the options ask for replicates in place of the χ² of r, where so many values count.
func (c correlations) doubtsTail(r spec.Result, opts Options, values float64) bool {
	return opts.Resamples > 0 && r.PValue < smallPValue && values < float64(leastPerLag*len(c.acf)) &&
		c.parameters == 0 && !c.corrected
}

// scheme draws a replicate y of a standardized series z.
type scheme func(rng *resample.Stream, y, z []float64)

// permute is exact for independent values.
func permute(rng *resample.Stream, y, z []float64) {
	copy(y, z)
	rng.Shuffle(len(y), func(s, t int) { y[s], y[t] = y[t], y[s] })
}

// flip keeps the size of each value in its place, and so any bursts.
func flip(rng *resample.Stream, y, z []float64) {
	rng.Flip(y, z)
	floats.AddConst(-floats.Sum(y)/float64(len(y)), y)
}

// refined returns the result of a test of independence, by permutations of x if its χ² is in doubt.
func (c correlations) refined(r spec.Result, x []float64, variance func(lag int) float64, opts Options) (spec.Result, error) {
	if !c.doubtsTail(r, opts, c.length) {
		return r, nil
	}
	const note = "The series is short for its lags, so the replicates are permutations of it."
	return redrawn(r, standardized(x), len(c.acf), opts.Resamples, permute, note, func(y, scratch []float64) (q float64) {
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

// redrawn returns r with the null distribution that its statistic has over so
// many replicates of z. The statistic gets scratch space of the same length.
func redrawn(r spec.Result, z []float64, lags, resamples int, draw scheme, note string,
	statistic func(y, scratch []float64) float64) (spec.Result, error) {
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
			draw(rng, y, z)
			out[0] = rounded(y, scratch)
			return nil
		}
	}})
	if err != nil {
		return spec.Result{}, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("these values are judged by replicates, and %d lags of %d values are too much work for that", lags, n),
			Cure:  "ask for fewer lags"}
	}
	exact := sample.Result(rounded(z, make([]float64, n)), sample.Column(0))
	exact.Method, exact.Symbol, exact.Null, exact.Lengths, exact.Evidence = r.Method, r.Symbol, r.Null, r.Lengths, r.Evidence
	exact.Effect, exact.Notes = r.Effect, append(r.Notes, note)
	exact.Advice, exact.Warnings = exact.Advice.With(r.Advice...)
	return exact, nil
}
