package fdr

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
	"github.com/specnb/specnb/spec/resample"
)

// Simulated p-values are refined on a ladder of replicate counts B₁ < B₂ < …, in
// the manner of Besag and Clifford (1991). A series climbs from rung j only if its
// p-value there is at most h/(Bⱼ+1), and meanwhile has that bound for its p-value.
// Where it stops, it has the lesser of that rung's p-value and its last bound.
//
// That is a valid p-value. For any α, take the first rung whose bound is at most α,
// or else the top one. A series that ends at α or below has reached that rung, and
// had a p-value of at most α on it, which has a chance of at most α.
//
// Bounds only fall, so a series that is found by its bound need climb no further.
const (
	reached      = 5 // h; where a test takes the least of several p-values, as many replicates tie with the data
	firstRung    = 100
	growth       = 4
	leastTop     = 2000
	mostTop      = 10_000_000
	leastOnARung = 10_000 // replicates of all series together; a rung with fewer saves nothing
)

// ladder returns each B+1 for m series. The top one can give half the p-value that a lone series needs.
func ladder(m int, level float64) (rungs []int) {
	top := int(min(max(math.Ceil(2*penalty(m)/level), leastTop), mostTop))
	for rung := firstRung; rung < top; rung *= growth {
		if m*rung >= leastOnARung {
			rungs = append(rungs, rung)
		}
	}
	return append(rungs, top)
}

type tester = func(ctx context.Context, i int, sim resample.Options) (spec.Result, error)

// trial is a series on its way up the ladder.
type trial struct {
	Member
	method, symbol string
	err            error
	climbing       bool
	floored        bool // no replicate reached the statistic, and no more will be drawn

	excess float64 // how far the statistic passed its critical value; the effect of a test that names none
}

// climb returns the trials in their ranks.
func climb(ctx context.Context, names []string, test tester, opts Options) ([]*trial, error) {
	all := make([]*trial, len(names))
	for i, name := range names {
		all[i] = &trial{Member: Member{Name: name, Position: i}}
	}
	rungs, todo := ladder(len(all), opts.Level), slices.Clone(all)
	for j := 0; len(todo) > 0; j++ {
		loop, inner := resample.Options{Resamples: len(todo), Workers: opts.Workers}, resample.Options{Resamples: rungs[j] - 1, Workers: 1}
		if j > 0 && len(todo) < 2*runtime.GOMAXPROCS(0) { // too few to share out
			loop.Workers, inner.Workers = 1, opts.Workers
		}
		if opts.Progress != nil {
			loop.Progress = func(done, total int) { opts.Progress(j*total+done, len(rungs)*total) }
		}
		step := func(k int, _ *resample.Stream) {
			t, sim := todo[k], inner
			sim.Seed = resample.NewStream(opts.Seed, uint64(t.Position)).Uint64()
			r, err := guarded(ctx, test, t.Position, sim)
			t.record(r, err, rungs[j], j == len(rungs)-1)
		}
		if err := resample.Each(ctx, loop, 1e4, func() func(int, *resample.Stream) { return step }); err != nil {
			return nil, err
		}
		rank(all, opts.Level)
		todo = slices.DeleteFunc(todo, func(t *trial) bool { return !t.climbing || t.Found })
	}
	worstFirst(all)
	return all, nil
}

func guarded(ctx context.Context, test tester, i int, sim resample.Options) (r spec.Result, err error) {
	defer guard.Catch(&err, "the test", "check any function that you passed in")
	if r, err = test(ctx, i, sim); err == nil && !(r.PValue >= 0 && r.PValue <= 1 && r.Statistic-r.Statistic == 0) {
		err = fmt.Errorf("the test gave the statistic %g and the p-value %g", r.Statistic, r.PValue)
	}
	return r, err
}

// record takes in the outcome on a rung.
func (t *trial) record(r spec.Result, err error, rung int, top bool) {
	climbed := t.climbing
	if t.climbing = false; err != nil {
		if climbed {
			t.Warnings = append(slices.Clip(t.Warnings), fmt.Sprintf("The p-value could not be made finer: %v.", err))
		} else {
			t.err, t.Error = err, err.Error()
		}
		return
	}
	drawn, p := len(r.Replicates), max(r.PValue, math.SmallestNonzeroFloat64)
	t.method, t.symbol, t.Effect, t.excess = r.Method, r.Symbol, r.Effect, r.Statistic-r.Critical
	t.Null, t.Statistic, t.Resamples, t.Estimates, t.Notes, t.Warnings = r.Null, r.Statistic, drawn, r.Estimates, r.Notes, r.Warnings
	if len(r.Lengths) > 0 {
		t.Length = r.Lengths[0]
	}
	// A test that draws another number than it was asked for, or has no error to reduce, has a count of its own.
	bound := reached / float64(rung)
	t.climbing = !top && r.MonteCarloError > 0 && drawn+r.Failed == rung-1 && p <= bound
	switch t.AtMost = t.climbing; {
	case t.climbing:
		t.PValue = bound
	case !climbed || p < t.PValue:
		t.PValue = p
	}
	t.floored = !t.climbing && drawn > 0 && p < 1.5/float64(drawn+1)
}
