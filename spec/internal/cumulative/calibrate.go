package cumulative

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// innerResamples is the size of each pseudo-series' own bootstrap, which only
// has to place one statistic.
const innerResamples = 99

// Calibration corrects a frequency-domain bootstrap by one in the time domain
// (Hainz and Dahlhaus, §6.3, steps 1 to 9).
type Calibration struct {
	Series int // pseudo-series; 0 means no calibration

	// Pseudo simulates data for which the null hypothesis holds, and sets the test up on them.
	Pseudo func(rng *resample.Stream) (Test, error)
}

// check refuses a calibration before the raw test has taken any time.
func (c Calibration) check(cost float64) error {
	if c.Series != 0 && c.Series < 19 {
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d pseudo-series cannot calibrate a test at 5%%", c.Series), Cure: "ask for 19 or more, such as 1000"}
	}
	if c.Series == 0 {
		return nil
	}
	return resample.Options{Resamples: c.Series}.Check(innerResamples * cost)
}

// apply returns the calibrated form of a raw result.
//
// Each pseudo-statistic falls at some quantile of its own bootstrap. If the
// bootstrap were exact those would be uniform. The same quantiles of the data's
// bootstrap are therefore a corrected null distribution.
//
// The paper's step 7 averages the pseudo-series' bootstraps first. That hides
// that a statistic and its own critical value rise and fall together, which is
// much of what makes the raw test too cautious.
func (c Calibration) apply(ctx context.Context, opts resample.Options, raw spec.Result, cost float64) (spec.Result, error) {
	outer := opts
	outer.Resamples, outer.Seed = c.Series, ^opts.Seed // streams apart from those of the raw replicates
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
		// Beyond the outermost replicates, the place goes on in proportion.
		statistic := test.statistic(test.Gap)
		within := min(max(statistic, sorted[0]), sorted[len(sorted)-1])
		out[0], out[1] = Interpolate(sorted, ranks(len(sorted)), within), statistic/within
		return nil
	}
	sample, err := resample.Draw(ctx, outer, resample.Job{Width: 2, Cost: innerResamples * cost, NewWorker: func() resample.Replicate { return pseudo }})
	if err != nil {
		return spec.Result{}, err
	}

	own := slices.Sorted(slices.Values(raw.Replicates))
	places, corrected := sample.Column(0), sample.Column(1)
	for s, place := range places {
		corrected[s] *= resample.Quantile(own, place)
	}
	r := sample.Result(raw.Statistic, corrected)
	r.Seed, r.Failed = raw.Seed, r.Failed+raw.Failed
	r.Advice, r.Warnings = raw.Advice.With(r.Advice...)
	r.MonteCarloError = math.Hypot(r.MonteCarloError, raw.MonteCarloError) // both simulations have a part in the p-value
	r.Notes = []string{fmt.Sprintf("Calibrated on %d pseudo-series with %d resamples each; uncalibrated, %d resamples gave p = %.3g.",
		sample.Len(), innerResamples, len(raw.Replicates), raw.PValue)}
	r.Evidence = []spec.Evidence{calibrationCurve(places)}
	return r, nil
}

// ranks returns i/(n+1) for i = 1..n, the expected quantiles of n sorted draws.
func ranks(n int) []float64 {
	return floats.Span(make([]float64, n), 1/float64(n+1), float64(n)/float64(n+1))
}

// calibrationCurve is step 9, with levels in place of quantiles: 1 − β against 1 − α.
func calibrationCurve(places []float64) spec.Evidence {
	slices.Sort(places)
	levels := ranks(innerResamples)
	used := vec.Map(levels, func(level float64) float64 { return 1 - resample.Quantile(places, 1-level) })
	return spec.Evidence{Title: "Calibration curve", Domain: "level wanted", Quantity: "level to ask of the bootstrap", Curves: []spec.Curve{
		{Name: "no correction", Role: spec.Expected, X: []float64{0, 1}, Y: []float64{0, 1}},
		{Name: "calibration", Role: spec.Observed, X: levels, Y: used},
	}}
}

// Calibrated is the cure for a level that is off.
func Calibrated() advice.Cure {
	return advice.Try("%v corrects the level.", advice.Calibrate.With(1000))
}
