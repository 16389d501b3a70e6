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
	// the removed mean or for bursts of variance, and basic intervals. Its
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

	inflation inflation
	family    *tilted // if set, the interval is of its members, and not of pivots
	symmetric bool    // whether the interval takes the sizes of the errors, and not their two tails
}

// estimator writes each quantity of a drawn periodogram to out, then any
// scale of each, then anything else that it keeps. It may change the ordinates.
type estimator func(ordinates, out []float64) error

// problem is a bootstrap, ready to draw.
type problem struct {
	method     string
	kind       string // of interval, as a note
	pilot      pilot
	quantities []quantity
	extra      int // values of a replicate beyond the quantities
	cost       float64
	estimator  func() estimator // one for each worker
}

func (p problem) solve(ctx context.Context, opts Options) (Result, resample.Sample, error) {
	level, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return Result{}, resample.Sample{}, err
	}
	draw := p.pilot.source(opts)
	n, k := len(p.pilot.density), len(p.quantities)
	sample, err := resample.Draw(ctx, opts.Options, resample.Job{Width: k + p.extra, Cost: p.cost + 10*float64(n), NewWorker: func() resample.Replicate {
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
		Notes: p.pilot.notes(p.kind),
	}
	if p.pilot.replicator != nil {
		r.Scheme = p.pilot.replicator.Scheme
	}
	for i, q := range p.quantities {
		var scales []float64
		if opts.Published {
			q.family = nil
		} else if q.scale > 0 {
			scales = sample.Column(k + i)
		}
		r.Intervals = append(r.Intervals, q.interval(sample.Column(i), scales, level))
		if err := context.Cause(ctx); err != nil {
			return Result{}, sample, err
		}
	}
	if opts.ResampleResiduals {
		r.Notes = append(r.Notes, "The replicates resample the periodogram's residuals.")
	}
	inverted := p.quantities[0].family != nil && !opts.Published
	r.Advice, r.Warnings = warnings(r, p.pilot, inverted, opts).With(sample.Advice...)
	return r, sample, nil
}

// interval turns the replicates' values, which it overwrites, into an interval. Their scales may be nil.
func (q quantity) interval(values, scales []float64, level float64) Interval {
	stretch := q.inflation.stretch()
	errors, pivots := values, make([]float64, len(values))
	for b, v := range values {
		errors[b] = stretch * (v - q.center)
		if pivots[b] = errors[b]; scales != nil && q.scale > 0 && scales[b] > 0 {
			pivots[b] *= q.scale / scales[b]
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
		Estimate: between(stdErr, q.end(above), q.end(below)),
		Bias:     bias, Replicates: errors, Normal: spec.Estimate{Name: q.name, Value: q.value},
	}
	if q.normal > 0 {
		margin := -q.normal * spec.Normal().Quantile((1-level)/2)
		interval.Normal = between(q.normal, q.value-margin, q.value+margin)
	}
	return interval
}

// end is the true value from which the estimate is as far out as a replicate with that error.
func (q quantity) end(err float64) float64 {
	if q.family == nil {
		return q.value - err
	}
	t := q.family
	score := t.score(q.center, t.inside(q.center+err/q.inflation.stretch()), q.inflation.drawn)
	return t.end(t.inside(q.value), score, q.inflation.data, q.value-err)
}

// quantile is the sorted replicate of rank p·(B + 1), below which one more draw
// falls with probability p. The usual quantile would make intervals too short for small B.
func quantile(sorted []float64, p float64) float64 {
	count := float64(len(sorted))
	return resample.Quantile(sorted, (p*(count+1)-1)/max(count-1, 1))
}
