package ratio

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// Options are the settings of the bootstraps. If they are Robust or have Gaps,
// replicates are whole series from an autoregression chosen by AIC.
type Options struct {
	resample.Options

	Confidence float64 // 0 means 0.95
	Bandwidth  float64 // the smoother's half-width in radians; 0 chooses it by cross-validation

	// ResampleResiduals resamples the periodogram over the estimated spectrum in place
	// of exponential draws. The estimate's bias then enters them (Remark 6).
	ResampleResiduals bool

	// Published is the bootstrap as published: no prewhitening, no allowance for
	// the removed mean, and basic intervals in place of studentised ones. Its
	// coverage can be far from the level where the spectrum has a sharp peak.
	Published bool
}

// quantity is one number to find an interval for.
type quantity struct {
	name   string
	value  float64
	center float64 // its true value where the replicates come from: that of f̂
	lo, hi float64 // what it can be

	// scale is the standard error that studentises the value, worked out as a
	// replicate's is. normal is that of the normal approximation. 0 means none.
	scale, normal float64

	symmetric bool // whether the interval takes the sizes of the errors, and not their two tails
}

// estimator writes each quantity of a drawn periodogram to out, then the scale
// of each, then anything else that it keeps. It may change the ordinates.
type estimator func(ordinates, out []float64) error

// problem is a bootstrap, ready to draw.
type problem struct {
	method     string
	pilot      pilot
	quantities []quantity
	extra      int // values of a replicate beyond the quantities and their scales
	cost       float64
	estimator  func() estimator // one for each worker
}

func (p problem) solve(ctx context.Context, opts Options) (Result, resample.Sample, error) {
	level, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return Result{}, resample.Sample{}, err
	}
	draw, stretch := p.pilot.source(opts)
	n, k := len(p.pilot.density), len(p.quantities)
	sample, err := resample.Draw(ctx, opts.Options, resample.Job{Width: 2*k + p.extra, Cost: p.cost + 10*float64(n), NewWorker: func() resample.Replicate {
		estimate, drawn := p.estimator(), make([]float64, n)
		return func(rng *resample.Stream, out []float64) error {
			if err := draw(rng, drawn); err != nil {
				return err
			}
			return estimate(drawn, out)
		}
	}})
	if err != nil {
		return Result{}, sample, err
	}
	r := Result{
		Method: p.method, Length: p.pilot.periodogram.Length, Taper: p.pilot.periodogram.Taper, Bandwidth: p.pilot.bandwidth,
		Seed: sample.Seed, Failed: sample.Failed, Evidence: []spec.Evidence{p.pilot.evidence()},
		Notes: p.pilot.notes(),
	}
	if p.pilot.replicator != nil {
		r.Scheme = p.pilot.replicator.Scheme
	}
	for i, q := range p.quantities {
		if opts.Published {
			q.scale = 0
		}
		r.Intervals = append(r.Intervals, q.interval(sample.Column(i), sample.Column(k+i), stretch, level))
	}
	if opts.ResampleResiduals {
		r.Notes = append(r.Notes, "The replicates resample the periodogram's residuals.")
	}
	r.Advice, r.Warnings = warnings(r, p.pilot, opts).With(sample.Advice...)
	return r, sample, nil
}

// interval turns the replicates' values and scales into an interval. It
// overwrites both. stretch is √γ.
func (q quantity) interval(values, scales []float64, stretch, level float64) Interval {
	errors, pivots := values, scales
	for b, v := range values {
		errors[b] = stretch * (v - q.center)
		if q.scale > 0 && scales[b] > 0 {
			pivots[b] = errors[b] * (q.scale / scales[b])
		} else {
			pivots[b] = errors[b]
		}
	}
	slices.Sort(pivots)
	above, below := quantile(pivots, (1+level)/2), quantile(pivots, (1-level)/2)
	if q.symmetric {
		sizes := vec.Map(pivots, math.Abs)
		slices.Sort(sizes)
		above = quantile(sizes, level)
		below = -above
	}
	between := func(stdErr, lower, upper float64) spec.Estimate {
		within := func(v float64) float64 { return min(max(v, q.lo), q.hi) }
		return spec.Estimate{Name: q.name, Value: q.value, StdErr: stdErr, Lower: within(lower), Upper: within(upper), Confidence: level}
	}
	bias, stdErr := stat.PopMeanStdDev(errors, nil)
	interval := Interval{
		Estimate: between(stdErr, q.value-above, q.value-below),
		Bias:     bias, Replicates: errors, Normal: spec.Estimate{Name: q.name, Value: q.value},
	}
	if q.normal > 0 {
		margin := -q.normal * spec.Normal().Quantile((1-level)/2)
		interval.Normal = between(q.normal, q.value-margin, q.value+margin)
	}
	return interval
}

// quantile is the sorted replicate of rank p·(B + 1), below which one more draw
// falls with probability p. The usual quantile would make intervals too short for small B.
func quantile(sorted []float64, p float64) float64 {
	count := float64(len(sorted))
	return resample.Quantile(sorted, (p*(count+1)-1)/max(count-1, 1))
}
