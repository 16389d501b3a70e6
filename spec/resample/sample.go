package resample

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/spec"
)

// mostValues bounds the memory of a sample to 1.6 GB.
const mostValues = 200_000_000

var errNotFinite = errors.New("the statistic is not finite")

// Replicate writes the values of one replicate to out. An error, or a value
// that is not finite, marks the replicate as failed.
type Replicate func(rng *Stream, out []float64) error

// Job describes a bootstrap.
type Job struct {
	Width     int     // values in a replicate
	Cost      float64 // rough number of arithmetic operations in a replicate
	NewWorker func() Replicate
}

// Sample holds the replicates that succeeded, in order.
type Sample struct {
	Seed     uint64
	Failed   int
	Warnings []string
	Advice   advice.List `json:"-"` // as in [spec.Result]

	width, first int
	values       []float64
}

// Draw runs a job. Failed replicates are left out, counted and warned of. If
// more than half fail, the rest cannot stand for the distribution: that is an error.
func Draw(ctx context.Context, opts Options, job Job) (Sample, error) {
	total, err := opts.count(job.Cost)
	if err != nil {
		return Sample{}, err
	}
	width := max(job.Width, 1)
	if total > mostValues/width {
		return Sample{}, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%d resamples of %d values each exceed the limit of 200,000,000 values", total, width),
			Cure:  fmt.Sprintf("ask for at most %d", mostValues/width)}
	}
	room.Expect(8 * float64(total*width))
	values := make([]float64, total*width)
	var (
		mu       sync.Mutex
		earliest = total
		reason   error
	)
	err = Each(ctx, opts, job.Cost, func() func(int, *Stream) {
		replicate := job.NewWorker()
		return func(b int, rng *Stream) {
			out := values[b*width : (b+1)*width]
			err := replicate(rng, out)
			if err == nil && slices.ContainsFunc(out, func(v float64) bool { return v-v != 0 }) {
				err = errNotFinite
			}
			if err != nil {
				out[0] = math.NaN()
				mu.Lock()
				defer mu.Unlock()
				if b < earliest {
					earliest, reason = b, err
				}
			}
		}
	})
	if err != nil {
		return Sample{}, err
	}
	s := Sample{Seed: opts.Seed, width: width, values: values[:0]}
	for row := range slices.Chunk(values, width) {
		if math.IsNaN(row[0]) {
			s.Failed++
		} else {
			s.values = append(s.values, row...)
		}
	}
	if s.Failed == 0 {
		return s, nil
	}
	why := reason.Error()
	if refusal, ok := errors.AsType[*spec.Error](reason); ok {
		why = refusal.Cause
	}
	failures := fmt.Sprintf("%d of %d replicates failed (the first because %s)", s.Failed, total, why)
	if 2*s.Failed > total {
		return Sample{}, &spec.Error{Kind: spec.ErrNoConvergence, Cause: failures, Cure: "try a simpler model or a longer series"}
	}
	s.Advice, s.Warnings = s.Advice.With(advice.Warn(advice.FailedReplicates,
		"%s and were left out, which can move a probability by up to %.2g.", failures, float64(s.Failed)/float64(total)).
		Offer(advice.Simpler()))
	return s, nil
}

// Len is the number of replicates that succeeded.
func (s Sample) Len() int { return len(s.values) / max(s.width, 1) }

// Column returns a copy of value i of every replicate.
func (s Sample) Column(i int) []float64 {
	column := make([]float64, s.Len())
	for b := range column {
		column[b] = s.values[b*s.width+s.first+i]
	}
	return column
}

// From returns the same replicates, with column i as their first.
func (s Sample) From(i int) Sample {
	s.first += i
	return s
}

// Result starts the result of a test whose null distribution is replicates:
// a column of the sample, or something worked out from several.
func (s Sample) Result(statistic float64, replicates []float64) spec.Result {
	p := PValue(statistic, replicates)
	r := spec.Result{
		Statistic:       statistic,
		PValue:          p,
		Critical:        Critical(replicates),
		Replicates:      replicates,
		MonteCarloError: math.Sqrt(p * (1 - p) / float64(len(replicates))),
		Seed:            s.Seed,
		Failed:          s.Failed,
	}
	r.Advice, r.Warnings = s.Advice.Behind(s.Warnings).With()
	if least := 1 / float64(len(replicates)+1); least > spec.Level {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.FewReplicates,
			"With %d replicates the p-value cannot fall below %.2g, so the test cannot reject at 5%%.", len(replicates), least).
			Offer(advice.Try("Ask for more resamples, as with %v.", advice.Resamples.With(defaultResamples))))
	}
	return r
}
