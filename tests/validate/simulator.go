package main

import (
	"cmp"
	"context"
	"errors"
	"hash/fnv"
	"math/cmplx"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

// simulator runs studies at a share of their full size.
type simulator struct {
	ctx   context.Context
	share float64
}

// run is [study.Run] with a seed made from the names of the process and the
// tests, so that nobody picks one and no two studies share their series.
func (s simulator) run(process study.Process, opts study.Options, tests ...study.Test) ([]study.Rate, error) {
	hash := fnv.New64a()
	hash.Write([]byte(process.String()))
	for _, t := range tests {
		hash.Write([]byte(t.Name))
	}
	opts.Seed, opts.Runs = hash.Sum64(), max(int(float64(opts.Runs)*s.share), 1)
	r, err := study.Run(s.ctx, process, tests, opts)
	return r.Rates, err
}

// meansOver returns the mean of each score over that many series, in percent. The seed is made from the name.
func (s simulator) meansOver(name string, series int, score func(*rand.Rand) ([]float64, error)) (percents []float64, err error) {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	opts := resample.Options{Resamples: max(int(float64(series)*s.share), 1), Seed: hash.Sum64()}
	var mu sync.Mutex
	var failure error
	one := func(_ int, rng *resample.Stream) {
		scores, err := score(rng.Rand)
		mu.Lock()
		defer mu.Unlock()
		if percents == nil {
			percents = make([]float64, len(scores))
		}
		floats.AddScaled(percents, 100/float64(opts.Resamples), scores)
		failure = cmp.Or(failure, err)
	}
	err = resample.Each(s.ctx, opts, 1e6, func() func(int, *resample.Stream) { return one })
	return percents, cmp.Or(err, failure)
}

// runner is the function of a [study.Test].
type runner = func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error)

// onFit fits m to the first series, and tests the fit.
func onFit(m model.Model, test func(context.Context, *model.Fit, resample.Options) (spec.Result, error)) runner {
	return func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
		fit, err := model.Estimate(series[0], m, model.Options{})
		if err != nil {
			return spec.Result{}, err
		}
		return test(ctx, fit, sim)
	}
}

// missing turns an interval into a test of the true value, which rejects at
// every level where the interval misses it. Its rate is one less the coverage.
func missing(e spec.Estimate, truth float64, warnings []string) (spec.Result, error) {
	if e.Confidence == 0 {
		return spec.Result{}, errors.New("the estimate has no interval")
	}
	r := spec.Result{PValue: 0, Warnings: warnings}
	if e.Lower <= truth && truth <= e.Upper {
		r.PValue = 1
	}
	return r, nil
}

// linear is a linear process with the model that it belongs to.
type linear struct {
	name   string
	ar, ma []float64
}

func (l linear) process() study.Process { return study.ARMA(l.ar, l.ma).Named(l.name) }
func (l linear) model() model.Model     { return model.ARMA(len(l.ar), len(l.ma)) }

// shape is the spectrum of the process over that of its innovations.
func (l linear) shape(lambda float64) float64 {
	gain := func(coefficients []float64, sign float64) float64 {
		sum := complex(1, 0)
		for j, c := range coefficients {
			sum += cmplx.Rect(sign*c, float64(j+1)*lambda)
		}
		return real(sum * cmplx.Conj(sum))
	}
	return gain(l.ma, 1) / gain(l.ar, -1)
}

// linearNulls are the three null models of the level study.
var linearNulls = []linear{
	{name: "AR(1) 0.5", ar: []float64{0.5}},
	{name: "MA(1) −0.5", ma: []float64{-0.5}},
	{name: "AR(2) with a sharp peak", ar: []float64{1.3435, -0.9025}}, // roots 0.95·exp(±iπ/4)
}

var noises = []study.Noise{study.Normal(), study.Uniform(), study.Skewed()}
