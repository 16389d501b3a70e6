package cumulative

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// innerResamples is the size of each pseudo-series' own bootstrap. Their
// quantiles are averaged, so it can be small.
const innerResamples = 99

// Calibration corrects a frequency-domain bootstrap by one in the time domain
// (Hainz and Dahlhaus, §6.3, steps 1 to 9).
type Calibration struct {
	Series int // pseudo-series; 0 means no calibration

	// Pseudo simulates data for which the null hypothesis holds, and sets the test up on them.
	Pseudo func(rng *resample.Stream) (Test, error)
}

func (c Calibration) check() error {
	if c.Series != 0 && c.Series < 19 {
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d pseudo-series cannot calibrate a test at 5%%", c.Series), Cure: "ask for 19 or more, such as 1000"}
	}
	return nil
}

// apply returns the calibrated form of a raw result.
//
// The paper reads the critical value off the data's bootstrap at the level β(α)
// where the pseudo-series' mean bootstrap quantile meets their true α-quantile.
// Carrying each pseudo-statistic to the data's bootstrap in that same way does
// it for every α at once, and so gives a p-value and a null distribution to draw.
func (c Calibration) apply(ctx context.Context, opts resample.Options, raw spec.Result, cost float64) (spec.Result, error) {
	outer := opts
	outer.Resamples, outer.Seed = c.Series, ^opts.Seed // streams apart from those of the raw replicates
	probabilities := floats.Span(make([]float64, innerResamples), 1.0/(innerResamples+1), 1-1.0/(innerResamples+1))
	pseudo := func(rng *resample.Stream, out []float64) error {
		test, err := c.Pseudo(rng)
		if err != nil {
			return err
		}
		inner, err := test.draw(ctx, resample.Options{Resamples: innerResamples, Seed: rng.Uint64(), Workers: 1})
		if err != nil {
			return err
		}
		sorted := inner.Column(0)
		slices.Sort(sorted)
		for i := range innerResamples {
			out[i] = resample.Quantile(sorted, float64(i)/(innerResamples-1))
		}
		out[innerResamples] = test.statistic(test.Gap)
		return nil
	}
	sample, err := resample.Draw(ctx, outer, resample.Job{
		Width: innerResamples + 1, Cost: innerResamples * cost, NewWorker: func() resample.Replicate { return pseudo },
	})
	if err != nil {
		return spec.Result{}, err
	}

	mean, own := make([]float64, innerResamples), make([]float64, innerResamples)
	for s := range sample.Len() {
		floats.AddScaled(mean, 1/float64(sample.Len()), sample.Row(s)[:innerResamples])
	}
	sorted := slices.Sorted(slices.Values(raw.Replicates))
	for i, p := range probabilities {
		own[i] = resample.Quantile(sorted, p)
	}
	truth := sample.Column(innerResamples)
	carried := make([]float64, len(truth))
	for s, v := range truth {
		// Beyond the outermost quantiles the map goes on in proportion.
		within := min(max(v, mean[0]), mean[innerResamples-1])
		carried[s] = Interpolate(mean, own, within) * v / within
	}

	r := sample.Result(raw.Statistic, carried)
	r.Seed, r.Failed, r.Warnings = raw.Seed, r.Failed+raw.Failed, append(raw.Warnings, r.Warnings...)
	r.Notes = []string{fmt.Sprintf("Calibrated on %d pseudo-series with %d resamples each; uncalibrated, %d resamples gave p = %.3g.",
		sample.Len(), innerResamples, len(raw.Replicates), raw.PValue)}
	r.Evidence = []spec.Evidence{calibrationCurve(probabilities, mean, truth)}
	return r, nil
}

// calibrationCurve is step 9, with levels in place of quantiles: 1 − β against 1 − α.
func calibrationCurve(probabilities, mean, truth []float64) spec.Evidence {
	slices.Sort(truth)
	used := make([]float64, len(probabilities))
	for i, level := range probabilities {
		used[i] = 1 - Interpolate(mean, probabilities, resample.Quantile(truth, 1-level))
	}
	return spec.Evidence{Title: "Calibration curve", Domain: "level wanted", Quantity: "level to ask of the bootstrap", Curves: []spec.Curve{
		{Name: "no correction", Role: spec.Expected, X: []float64{0, 1}, Y: []float64{0, 1}},
		{Name: "calibration", Role: spec.Observed, X: probabilities, Y: used},
	}}
}
