package diagnose

import (
	"math"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
)

// predictable is the share of the residuals' variance that their own past predicts, and so a better model
// could remove. The autoregression is chosen by BIC, and may reach over two seasons.
func predictable(residuals []float64, season int) spec.Estimate {
	n := float64(len(residuals))
	const mostLags = 400 // each costs a pass over the series
	lags := min(max(int(2*math.Sqrt(n)), 2*season), len(residuals)/4, mostLags)
	centered, _ := spec.Center(residuals)
	left := 1.0
	for _, k := range (burg.Search{Least: 1, Most: lags, Penalty: math.Log(n)}).Fit(centered) {
		left *= 1 - k*k
	}
	return spec.Estimate{Name: "predictable share", Value: 1 - left}
}
