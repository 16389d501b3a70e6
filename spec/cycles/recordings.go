package cycles

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/resample"
)

const (
	// fewestInRecording is the number of values that a straight line and a sinusoid use up.
	fewestInRecording = 4

	// shortestSpan, in sampling intervals, has the 2·[nearest] ordinates that a line is judged against.
	shortestSpan = 4 * nearest
)

// recordings are what a search needs to know of a series' recordings as wholes.
type recordings struct {
	starts       []int
	times, means []float64 // of the values that are present; the times count from the first of the series
	longest      float64   // the greatest span
}

// summarise returns the recordings that can be searched, and the series with NaN in place of the others.
func summarise(x []float64, opts Options) (r recordings, kept []float64, err error) {
	if _, err := new(input).keep(x, opts.Times, nil); err != nil {
		return r, nil, err
	}
	at := func(i int) float64 { return float64(i) }
	if opts.Times != nil {
		at = func(i int) float64 { return opts.Times[i] - opts.Times[0] }
	}
	kept = slices.Clone(x)
	for from, k := 0, 0; from < len(x); k++ {
		to := len(x)
		if k < len(opts.Restarts) {
			if to = opts.Restarts[k]; to <= from || to >= len(x) {
				return r, nil, invalid(fmt.Sprintf("no recording can start at index %d", to),
					fmt.Sprintf("give indices that rise, from 1 to %d", len(x)-1))
			}
		}
		var times, values []float64
		for i := from; i < to; i++ {
			if !math.IsNaN(x[i]) {
				times, values = append(times, at(i)), append(values, x[i])
			}
		}
		if n := float64(len(times)); n >= fewestInRecording {
			r.starts, r.longest = append(r.starts, from), max(r.longest, times[len(times)-1]-times[0]+1)
			r.times, r.means = append(r.times, floats.Sum(times)/n), append(r.means, floats.Sum(values)/n)
		} else {
			floats.AddConst(math.NaN(), kept[from:to])
		}
		from = to
	}
	return r, kept, nil
}

// findInRecordings searches within the recordings, and among their means if there are enough of them.
// Periods that are asked for and are all too long for a recording can only be seen by taking them as one.
func findInRecordings(ctx context.Context, x []float64, opts Options) (Result, error) {
	all, kept, err := summarise(x, opts)
	if err != nil {
		return Result{}, err
	}
	shortest := opts.Shortest
	if opts.Period > 0 {
		shortest = slices.Min(append([]float64{opts.Period}, opts.Others...))
	}
	if all.longest < shortestSpan || fewestCycles*shortest > all.longest*cmp.Or(opts.Interval, 1) {
		opts.Restarts = nil
		return Find(ctx, x, opts)
	}
	opts.Restarts = all.starts
	within, err := start(ctx, kept, opts)
	if err != nil {
		return Result{}, err
	}
	opts.Resamples = within.sample.Len()
	among, spacing := all.among(ctx, opts)
	if among == nil {
		return within.finish(), ctx.Err()
	}

	// Both score on one scale, so each replicate keeps the better of its two.
	for b, score := range among.replicates {
		within.replicates[b] = max(within.replicates[b], score)
	}
	within.critical = resample.Critical(within.replicates)
	among.replicates, among.critical = within.replicates, within.critical
	r, slow := within.finish(), among.finish()
	if slow.Overall.Statistic > r.Overall.Statistic {
		r.Overall.Statistic, r.Overall.PValue = slow.Overall.Statistic, slow.Overall.PValue
		r.Overall.MonteCarloError = slow.Overall.MonteCarloError
	}
	for i, c := range slow.Overall.Evidence[0].Curves {
		own := &r.Overall.Evidence[0].Curves[i]
		own.X = append(floats.ScaleTo(make([]float64, len(c.X)), 1/spacing, c.X), own.X...)
		own.Y = append(floats.ScaleTo(make([]float64, len(c.Y)), spacing, c.Y), own.Y...)
	}
	inside := 1 / (1 + math.Pow(among.scale/within.scale, 2)) // the share of the variance within the recordings
	for i := range r.Cycles {
		r.Cycles[i].Share *= inside
	}
	for _, c := range slow.Cycles {
		for i := range c.Waves {
			c.Waves[i].Frequency /= spacing
		}
		c.Share *= 1 - inside
		r.Cycles = append(r.Cycles, c)
	}
	r.Longest = slow.Longest
	r.weigh()
	return r, nil
}

// among starts the search of the means, whose sampling interval it returns too: the median distance between
// them. It returns nil if they are too few or constant, or if no period that they can show is asked for.
func (r recordings) among(ctx context.Context, opts Options) (_ *finding, spacing float64) {
	if len(r.means) < minLength || opts.Period > 0 {
		return nil, 0
	}
	distances := floats.SubTo(make([]float64, len(r.times)-1), r.times[1:], r.times[:len(r.times)-1])
	slices.Sort(distances)
	spacing = max(distances[len(distances)/2], r.longest)
	opts.Times, opts.Interval, opts.Restarts, opts.Gain = []float64{0}, spacing*cmp.Or(opts.Interval, 1), nil, nil
	for _, t := range r.times {
		opts.Times = append(opts.Times, t/spacing)
	}
	if opts.Shortest < 2*opts.Interval {
		opts.Shortest = 0
	}
	f, err := start(ctx, append([]float64{math.NaN()}, r.means...), opts) // times go on counting from the series' first
	if err != nil {
		return nil, 0
	}
	f.open = false
	return f, spacing
}
