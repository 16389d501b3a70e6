package portmanteau

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/skew"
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
	z := standardized(x)
	floor := tauFloor(z)
	r := c.result(func(lag int) float64 { return max(c.tau[lag-1], floor) / c.length })
	r.Method, r.Symbol, r.Null = "Robust portmanteau test", "Q*", "the past does not predict the series"
	draw, note := scheme(permute), "The values lie to one side, so the replicates are permutations of them."
	if floor == 0 {
		// Bursts leave the sums to fewer values, by the mean of τ.
		if !c.doubtsTail(r, opts, c.length/max(1, floats.Sum(c.tau)/float64(len(c.tau)))) {
			return r, nil
		}
		floor, draw = math.SmallestNonzeroFloat64, flip
		note = "Few values count for each lag, so the replicates are the series with its signs drawn anew."
	}
	n := len(z)
	return redrawn(r, z, len(c.acf), opts.Resamples, draw, note, func(y, squares []float64) (q float64) {
		floats.MulTo(squares, y, y)
		for j := 1; j <= len(c.acf); j++ {
			sum := floats.Dot(y[j:], y[:n-j])
			q += sum * sum / max(floats.Dot(squares[j:], squares[:n-j])/float64(n-j), floor)
		}
		return q / float64(n)
	})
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
