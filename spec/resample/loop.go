package resample

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
)

const (
	defaultResamples = 2000
	mostResamples    = 10_000_000
	mostOperations   = 1e13 // some hours of one core
	chunkOperations  = 1e5  // between looks at the context and reports of progress
)

// Options are the settings of anything that simulates.
type Options struct {
	Resamples int    // 0 means 2000
	Seed      uint64 // every value is a seed, 0 too
	Workers   int    // 0 means one for each core; it never changes a result

	// Robust asks for replicates that keep a test's level where the innovations
	// are not independent or far from normal: under bursts of variance, heavy
	// tails or sparse data. Each is then a whole series, which takes longer.
	Robust bool

	// Gaps, if set, are given to each replicate, which is then a whole series too.
	Gaps *Gaps

	// Progress, if set, is called as replicates finish, by one goroutine at a time.
	Progress func(done, total int)
}

// Fewer is the default for Options.Resamples where a long series must not take for ever. Up to the length
// full, which the cost of a replicate sets, it is 0, and so 2000. Beyond that it falls in proportion, so that
// the work stays the same, down to the fewest that can still give a p-value as small as finest.
func Fewer(length, full int, finest float64) int {
	if length <= full {
		return 0
	}
	return max(defaultResamples*full/length, int(math.Round(1/finest))-1)
}

// Check returns the error with which [Each] would refuse these options for
// replicates of that cost, so that work in several stages can refuse at once.
func (o Options) Check(cost float64) error {
	_, err := o.count(cost)
	return err
}

// count returns the number of replicates, or the reason to refuse them.
func (o Options) count(cost float64) (int, error) {
	n := o.Resamples
	switch {
	case n == 0:
		n = defaultResamples
	case n < 0:
		return 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d resamples cannot be drawn", n), Cure: "ask for a positive number, such as 2000"}
	case n > mostResamples:
		return 0, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%d resamples exceed the limit of 10,000,000", n),
			Cure:  "ask for fewer: 10,000 already fix a p-value near 0.05 to ±0.002"}
	}
	if work := cost * float64(n); work > mostOperations {
		return 0, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%d resamples of this size take about %.0e operations, and the limit is %.0e (some hours)", n, work, mostOperations),
			Cure:  fmt.Sprintf("ask for at most %d, or use a shorter series or a smaller model", int(mostOperations/cost))}
	}
	return n, nil
}

// Each runs the replicates b = 0, 1, ... in parallel. Each worker calls
// newWorker once, to set up its scratch space, and then the function it returns
// for each of its replicates. cost is the rough number of arithmetic operations
// in one replicate. A panic in a replicate ends the loop with an error.
func Each(ctx context.Context, opts Options, cost float64, newWorker func() func(b int, rng *Stream)) error {
	total, err := opts.count(cost)
	if err != nil {
		return err
	}
	workers := opts.Workers
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	workers = room.Workers(min(workers, total))
	chunk := max(1, min(int(chunkOperations/max(cost, 1)), total/(8*workers)))

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var (
		next atomic.Int64
		mu   sync.Mutex
		done int
	)
	report := func(finished int) {
		mu.Lock()
		defer mu.Unlock()
		done += finished
		opts.Progress(done, total)
	}
	work := func() {
		var panicked error
		defer func() {
			if panicked != nil {
				stop(panicked)
			}
		}()
		defer guard.Catch(&panicked, "a replicate", "check any function that you passed in")
		replicate, rng := newWorker(), NewStream(opts.Seed, 0)
		for ctx.Err() == nil {
			from := int(next.Add(int64(chunk))) - chunk
			if from >= total {
				return
			}
			to := min(from+chunk, total)
			for b := from; b < to; b++ {
				rng.source.seed(opts.Seed, uint64(b))
				replicate(b, rng)
			}
			if opts.Progress != nil {
				report(to - from)
			}
		}
	}
	var wg sync.WaitGroup
	for range workers - 1 {
		wg.Go(work)
	}
	work()
	wg.Wait()
	return context.Cause(ctx)
}
