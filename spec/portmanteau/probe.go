package portmanteau

import (
	"fmt"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Probe sets up [Residuals], at its default lags, for [model.Fit.Run] to judge
// beside other tests. Replicates then take the place of the χ².
func Probe(fit *model.Fit) (model.Probe, error) {
	observed, err := Residuals(fit, Options{})
	if err != nil {
		return model.Probe{}, err
	}
	lags := len(observed.Evidence[0].Curves[0].X)
	c := correlations{length: float64(observed.Lengths[0]), acf: make([]float64, lags)}
	c.crowd(fit.Missing())
	measure := func(replicate *model.Fit, out []float64) error {
		residuals, err := replicate.Residuals()
		if err != nil {
			return err
		}
		cov, err := spec.Autocovariances(residuals, lags, spec.NoTaper)
		if err != nil {
			return err
		}
		c := correlations{length: float64(len(residuals)), crowding: c.crowding}
		out[0] = 0
		for j, v := range cov[1:] {
			out[0] += (v / cov[0]) * (v / cov[0]) / c.variance(j+1)
		}
		return nil
	}
	return model.Probe{
		Width: 1, Cost: float64(2 * lags * observed.Lengths[0]),
		NewWorker: func() func(*model.Fit, []float64) error { return measure },
		Result: func(sample resample.Sample) spec.Result {
			r := sample.Result(observed.Statistic, sample.Column(0))
			r.Method, r.Symbol, r.Null = observed.Method, observed.Symbol, fmt.Sprintf("%v leaves uncorrelated residuals", fit.Model())
			r.Lengths, r.Evidence, r.Notes = observed.Lengths, observed.Evidence, []string{fmt.Sprintf("Lags 1 to %d.", lags)}
			r.Reference = observed.Reference
			r.Advice, r.Warnings = fit.Advice().With(r.Advice...)
			return r
		},
	}, nil
}
