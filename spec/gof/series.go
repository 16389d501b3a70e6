package gof

import (
	"context"
	"math"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cumulative"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Probe sets up [Shape], at its defaults, for [model.Fit.Run] to judge beside other tests.
func Probe(fit *model.Fit) (model.Probe, error) { return hypothesis{}.probe(fit) }

// probe is the test of shape on replicates that are whole series.
func (h hypothesis) probe(fit *model.Fit) (model.Probe, error) {
	h.bounded = false
	s, err := h.setUp(fit)
	if err != nil {
		return model.Probe{}, err
	}
	length := s.periodogram.Length
	measure := func(replicate *model.Fit, out []float64) error {
		periodogram, density, err := replicate.Spectra()
		if err == nil {
			s.Measure(out, h.gap(periodogram, periodogram, density, 1, length))
		}
		return err
	}
	return model.Probe{
		Width: s.Width(), Cost: s.Cost + 20*float64(length)*math.Log2(float64(length)),
		NewWorker: func() func(*model.Fit, []float64) error { return measure },
		Result: func(sample resample.Sample) spec.Result {
			r, band := s.Judge(sample)
			return h.described(r, fit, s, band)
		},
	}, nil
}

// onSeries is the test on replicates that are whole series. Random signs leave
// the variance of a series as it is, so a bounded hypothesis tests that apart.
func (h hypothesis) onSeries(ctx context.Context, fit *model.Fit) (spec.Result, error) {
	probe, err := h.probe(fit)
	if err != nil {
		return spec.Result{}, err
	}
	results, err := fit.Run(ctx, h.opts.Options, probe)
	if err != nil {
		return spec.Result{}, err
	}
	if !h.bounded {
		return results[0], nil
	}
	level, err := cumulative.Innovations(fit, h.opts.Options)
	if err != nil {
		return spec.Result{}, err
	}
	r := cumulative.WithLevel(results[0], cumulative.SameLevel(level, cumulative.Level{Variance: min(max(level.Variance, h.lo), h.hi)}))
	r.Estimates = []spec.Estimate{{Name: "innovation variance", Value: level.Variance}}
	return r, nil
}
