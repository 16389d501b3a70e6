package portmanteau

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/skew"
	"github.com/specnb/specnb/spec/resample"
)

// Robust tests whether the values are martingale differences, by
//
//	Q = T·Σ c(j)²/τ(j),   τ(j) = Σ xₜ²·xₜ₋ⱼ²/(T−j)
//
// where c(j) is the autocovariance at lag j (Subba Rao 2015, equation 14).
//
// Q is far from χ² if the values lie to one side, as rare events do: τ(j)
// collapses where no two large values lie j apart. Such a series has τ held up,
// and is judged against permutations of itself, drawn from a fixed stream. That
// is exact for independent values, and τ still allows for bursts.
func Robust(x []float64, opts Options) (spec.Result, error) {
	c, err := correlate(x, opts)
	if err != nil {
		return spec.Result{}, err
	}
	z, _ := spec.Center(x)
	floats.Scale(math.Sqrt(c.length/floats.Dot(z, z)), z)
	floor := tauFloor(z)
	r := c.result(func(lag int) float64 { return max(c.tau[lag-1], floor) / c.length })
	if floor > 0 {
		if r, err = permuted(r, z, len(c.acf), floor, opts.Resamples); err != nil {
			return spec.Result{}, err
		}
	}
	r.Method, r.Symbol, r.Null = "Robust portmanteau test", "Q*", "the past does not predict the series"
	return r, nil
}

// tauFloor returns the least that τ may be for a standardized series, or 0 if the χ² holds as it is.
func tauFloor(z []float64) float64 {
	length := float64(len(z))
	var skewness float64
	for _, v := range z {
		skewness += v * v * v / length
	}
	// Skewness γ raises the mean of Q by the share 2γ⁴/T.
	if 2*math.Pow(skewness, 4)/length < 0.04 {
		return 0
	}
	// Heavy tails give symmetric values a large γ by chance, and do no such harm.
	side := skew.OneSided(z)
	if side < 0.2 {
		return 0
	}
	return side * side
}

// permuted returns r with the null distribution that Q has over permutations of z.
func permuted(r spec.Result, z []float64, lags int, floor float64, least int) (spec.Result, error) {
	n := len(z)
	statistic := func(y, squares []float64) (q float64) {
		floats.MulTo(squares, y, y)
		for j := 1; j <= lags; j++ {
			sum := floats.Dot(y[j:], y[:n-j])
			q += sum * sum / max(floats.Dot(squares[j:], squares[:n-j])/float64(n-j), floor)
		}
		return float64(float32(q / float64(n))) // so that rounding error breaks no tie
	}
	cost := float64(n) * float64(4*lags+20) // the 20 is the shuffle
	opts := resample.Options{Resamples: 999}
	if cost > 1e6 {
		opts.Resamples = 199
	}
	opts.Resamples = max(opts.Resamples, least)
	sample, err := resample.Draw(context.Background(), opts, resample.Job{Width: 1, Cost: cost, NewWorker: func() resample.Replicate {
		y, squares := make([]float64, n), make([]float64, n)
		return func(rng *resample.Stream, out []float64) error {
			copy(y, z)
			rng.Shuffle(n, func(s, t int) { y[s], y[t] = y[t], y[s] })
			out[0] = statistic(y, squares)
			return nil
		}
	}})
	if err != nil {
		return spec.Result{}, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("values that lie to one side are judged by permutations, and %d lags of %d values are too much work for that", lags, n),
			Cure:  "ask for fewer lags"}
	}
	exact := sample.Result(statistic(z, make([]float64, n)), sample.Column(0))
	exact.Lengths, exact.Evidence = r.Lengths, r.Evidence
	exact.Notes = append(r.Notes, "The values lie to one side, so the replicates are permutations of them.")
	return exact, nil
}
