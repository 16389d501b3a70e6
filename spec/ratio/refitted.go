package ratio

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// refitted is [Coefficients] for a fit that only whole series can repeat. Each
// replicate is studentised by its own standard errors. The intervals are symmetric:
// MA estimates pile up on the unit circle, and equal tails would miss far too often.
func refitted(ctx context.Context, fit *model.Fit, opts Options) (Result, error) {
	if opts.Published || opts.ResampleResiduals || opts.Bandwidth != 0 {
		return Result{}, &spec.Error{Kind: spec.ErrArgument, Cure: "leave the setting out",
			Cause: fmt.Sprintf("replicates of %v are whole series, so they have no published form, no bandwidth and no periodogram residuals", fit.Model())}
	}
	level, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return Result{}, err
	}
	replicator, err := fit.Replicator(opts.Options)
	if err != nil {
		return Result{}, err
	}
	var notes []string
	if replicator.Source != fit && opts.Gaps == nil { // so it has outliers
		fit, notes = replicator.Source, []string{replacedNote}
		if replicator, err = fit.Replicator(opts.Options); err != nil {
			return Result{}, err
		}
	}
	center, err := trueCoefficients(fit, replicator.Source)
	if err != nil {
		return Result{}, err
	}
	if fit.Parameters() == 0 {
		return Coefficients(ctx, fit, opts) // which says so
	}
	periodogram, density, err := fit.Spectra()
	if err != nil {
		return Result{}, err
	}
	summary, theta, k := fit.Summary(), fit.Coefficients(), fit.Parameters()
	frequencies := spec.Frequencies(summary.Length)
	bursts, err := newBursts(replicator.Source, summary.Length, spec.NoTaper, opts)
	if err != nil {
		return Result{}, err
	}
	inflations, err := bursts.ofCoefficients(fit, frequencies, nil)
	if err != nil {
		return Result{}, err
	}
	rows, _ := fit.Score(frequencies) // it is linear
	info := newInformation(k)
	info.fromScore(rows, theta)

	job := resample.Job{Width: 2*k + 1, Cost: float64(summary.Length * (100 + fit.Season()) * (10 + k*k)), NewWorker: func() resample.Replicate {
		return func(rng *resample.Stream, out []float64) error {
			x, err := replicator.Series(rng)
			if err != nil {
				return err
			}
			again, err := fit.Again(x)
			if err != nil {
				return err
			}
			for i, e := range again.Summary().Coefficients[:k] {
				out[i], out[k+i] = e.Value, e.StdErr
			}
			out[2*k] = inflations[k].data / inflations[k].drawn * info.distance(out[:k], center)
			return nil
		}
	}}
	sample, err := resample.Draw(ctx, opts.Options, job)
	if err != nil {
		return Result{}, err
	}
	r := Result{
		Method: fmt.Sprintf("Bootstrap of the coefficients of %v", fit.Model()), Length: summary.Length,
		Seed: sample.Seed, Failed: sample.Failed, Scheme: replicator.Scheme,
		Notes: append(notes, "Symmetric studentised intervals, which allow for bursts. "+
			fmt.Sprintf("Each replicate is a series simulated from the fit, %v, and fitted again.", replicator)),
		Evidence: []spec.Evidence{drawnAround(frequencies, periodogram, density)},
	}
	for i, e := range summary.Coefficients[:k] {
		q := quantity{name: e.Name, value: e.Value, center: center[i], lo: math.Inf(-1), hi: math.Inf(1), scale: e.StdErr, normal: e.StdErr}
		q.inflation, q.symmetric = inflations[i], true
		r.Intervals = append(r.Intervals, q.interval(sample.Column(i), sample.Column(k+i), level))
	}
	if info.standardErrors(make([]float64, k)) {
		r.Region = newRegion(theta, info, 1, sample.Column(2*k), level)
	}
	doubts := slices.Concat(longMemory(fit.Series()), tooFew(r.Intervals[0]), sample.Advice)
	r.Advice, r.Warnings = summary.Advice.Without(advice.LongMemory).With(doubts...)
	return r, nil
}

// trueCoefficients are those that a fit like this one would find in an endless series from the source.
func trueCoefficients(fit, source *model.Fit) ([]float64, error) {
	if source.Model().String() == fit.Model().String() {
		return source.Coefficients(), nil
	}
	// Without its outliers or filled values, the series chose another order.
	long, err := source.Simulate(resample.NewStream(0, 0).Rand, 20_000+len(fit.Series()))
	if err == nil {
		fit, err = fit.Again(long)
	}
	if err != nil {
		return nil, err
	}
	return fit.Coefficients(), nil
}
