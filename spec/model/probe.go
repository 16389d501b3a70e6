package model

import (
	"context"
	"fmt"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// Probe is a test that has been set up on a fit, and waits for replicates of it.
type Probe struct {
	Width int     // values that it takes from a replicate
	Cost  float64 // rough number of arithmetic operations that those take

	// NewWorker returns a function that writes the values of one replicate to
	// out. It serves one goroutine, and must not keep the replicate.
	NewWorker func() func(replicate *Fit, out []float64) error

	// Result judges the data by the values of all the replicates.
	Result func(resample.Sample) spec.Result
}

// Run draws series from the fit's [Replicator], fits each as the data were
// fitted, and gives every probe the same replicates. If the data chose the
// order, so does each replicate.
func (f *Fit) Run(ctx context.Context, opts resample.Options, probes ...Probe) ([]spec.Result, error) {
	r, err := f.Replicator(opts)
	if err != nil {
		return nil, err
	}
	if m, ok := f.chooser.(interface{ pruned(*Fit) *Fit }); ok && opts.Robust {
		if err := r.follow(m.pruned(r.Source), true); err != nil {
			return nil, err
		}
	}
	job := resample.Job{Cost: float64(len(f.x) * (50 + 10*f.parameters))}
	if p, ok := f.process.(interface{ refitCost() float64 }); ok {
		job.Cost += p.refitCost()
	}
	for i, p := range probes {
		if p.Width < 1 || p.NewWorker == nil || p.Result == nil {
			return nil, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("probe %d is not set up", i+1),
				Cure: "give it a positive Width, a NewWorker and a Result, or take one from a test, as glr.Probe gives"}
		}
		job.Width, job.Cost = job.Width+p.Width, job.Cost+p.Cost
	}
	job.NewWorker = func() resample.Replicate {
		innovations := make([]float64, r.generator.draws)
		var measures []func(*Fit, []float64) error
		for _, p := range probes {
			measures = append(measures, p.NewWorker())
		}
		return func(rng *resample.Stream, out []float64) error {
			x, err := r.series(rng, innovations)
			if err != nil {
				return err
			}
			replicate, err := r.Source.repeat(x)
			for i := 0; i < len(probes) && err == nil; i++ {
				err, out = measures[i](replicate, out[:probes[i].Width]), out[probes[i].Width:]
			}
			return err
		}
	}
	sample, err := resample.Draw(ctx, opts, job)
	if err != nil {
		return nil, err
	}
	note := fmt.Sprintf("Each replicate is a series simulated from the fit, %v, and fitted again.", r)
	if f.chooser != nil {
		note += " Each chooses its own order."
	}
	results := make([]spec.Result, len(probes))
	for i, p := range probes {
		results[i], sample = p.Result(sample), sample.From(p.Width)
		results[i].Scheme, results[i].Notes = r.Scheme, append(results[i].Notes, note)
	}
	return results, nil
}
