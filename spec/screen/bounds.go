package screen

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// Bounds returns the bound at each lag of a correlogram of x, if its large values come in bursts, and else nil. It
// is for this module's own packages.
//
// Bursts multiply the variance of a correlation at lag j by the mean of eₜ²·eₜ₋ⱼ²/σ⁴ (Diebold 1986). The errors e
// are those of an autoregression, so that this holds for the partial correlations beyond its order too.
func Bounds(x []float64, c spec.Correlogram) []float64 {
	if len(c.Values) == 0 || spec.Check(x, shortSeries) != nil {
		return nil
	}
	e, _ := spec.Center(pilot(x).errors(x))
	if !(clustering(scores(e)) > burstBar(len(e))) {
		return nil
	}
	n := len(e)
	floats.Scale(math.Sqrt(float64(n))/floats.Norm(e, 2), e)
	floats.Mul(e, e)
	cov, err := spec.Autocovariances(e, min(len(c.Values), n-1), spec.NoTaper)
	if err != nil {
		return nil
	}
	bounds, ends := make([]float64, len(c.Values)), 0.0
	for i := range bounds {
		gain := 1.0
		if lag := i + 1; lag < n {
			ends += e[i] + e[n-lag] - 1 // puts back the mean that the covariance took off
			gain = max(cov[lag]+1-ends/float64(n), 1)
		}
		bounds[i] = c.Bound * math.Sqrt(gain)
	}
	return bounds
}
