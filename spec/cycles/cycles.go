package cycles

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// Options are the settings of [Find]. Its replicates always allow for rough data, so Robust and Gaps are not used.
// Beyond 20,000 values the default number of them falls in proportion, down to 199.
type Options struct {
	resample.Options

	// Times are those of the values, in sampling intervals and ascending. If nil they are 0, 1, 2, ...
	Times []float64

	// Interval is the length of a sampling interval in the unit of every period
	// and time below, and in the result. 0 means 1.
	Interval float64

	// Period, if not 0, was named in advance, and so were any Others. They alone are
	// tested, with an allowance for their number and none for a search.
	Period float64
	Others []float64

	// Shortest and Longest, if not 0, bound the periods that are searched. At
	// uneven times Shortest may lie below two intervals.
	Shortest, Longest float64

	// Calendar lists periods such as a day and a week. A line at one of them is never taken for a harmonic of another.
	Calendar []float64

	// Gain, if set, is the factor by which earlier steps have multiplied the spectrum, as a function of radians.
	Gain func(lambda float64) float64
}

// Result is the cycles of a series, as plain data.
type Result struct {
	// Overall tests that there is none. Its evidence is the spectrum, the background and the threshold for a line.
	Overall spec.Result

	// The periods that were searched. Both are 0 if one was named.
	Shortest, Longest float64 `json:",omitempty"`

	Cycles []Cycle `json:",omitempty"` // those with a p-value of at most [spec.Level], strongest first
}

// Cycle is a strict cycle with its harmonics, or a broad rhythm.
type Cycle struct {
	Period spec.Estimate // with a 95% interval, unless it was named
	Strict bool
	PValue float64 // allows for the whole search

	// Amplitude is that of a strict cycle's fundamental, or that of a sinusoid with a rhythm's variance.
	Amplitude spec.Estimate
	Share     float64 // of the variance about a straight line

	// A strict cycle is the sum of its waves, the fundamental first. It is highest
	// PeakTime after the first time, and Swing is its range at the times observed.
	Waves    []Wave  `json:",omitempty"`
	PeakTime float64 `json:",omitempty"`
	Swing    float64 `json:",omitempty"`

	// A rhythm is above half its height from the period Shortest to Longest. Harmonics are the multiples of its frequency that are peaks too.
	Shortest, Longest float64 `json:",omitempty"`
	Harmonics         []int   `json:",omitempty"`

	Aliases []float64 `json:",omitempty"` // other periods that explain the data as well, given the times
	Varies  bool      `json:",omitempty"` // a strict cycle's size or timing varies, and its waves do not hold all of that
	Induced bool      `json:",omitempty"` // it is no longer significant once Options.Gain is divided out
}

// Wave is Amplitude·cos(Frequency·t − Phase), with t in sampling intervals from the first time.
type Wave struct {
	Harmonic                    int // 1 for the fundamental; 0 for a sideband, which makes the cycle's size vary
	Frequency, Amplitude, Phase float64
}

// At returns the value of a strict cycle t sampling intervals after the first time. That of a rhythm is 0.
func (c Cycle) At(t float64) (sum float64) {
	for _, w := range c.Waves {
		sum += w.Amplitude * math.Cos(w.Frequency*t-w.Phase)
	}
	return sum
}

// Find looks for the cycles of x, in which NaN marks a missing value. It needs
// 32 values, and searches the periods that fit into the series at least twice.
//
// The search stops at 800 lines.
func Find(ctx context.Context, x []float64, opts Options) (Result, error) {
	in, err := prepare(x, opts)
	if err != nil {
		return Result{}, err
	}
	opts.Resamples = cmp.Or(opts.Resamples, resample.Fewer(len(in.x), 20_000, 0.005))
	cost := 30 * float64(in.count)
	if err := opts.Check(cost); err != nil {
		return Result{}, err
	}
	s := newSearch(ctx, in.sampling, in.x, in.calendar)
	if err := s.run(); err != nil {
		return Result{}, err
	}
	named := s.name(in.named)
	sample, err := resample.Draw(ctx, opts.Options, resample.Job{Width: 2, Cost: cost, NewWorker: func() resample.Replicate { return in.replicate(s.u) }})
	if err != nil {
		return Result{}, err
	}
	f := finding{input: in, search: s}
	f.calibrate(sample.Column(0), sample.Column(1))

	var r Result
	var statistic float64
	if named != nil {
		statistic, r.Cycles = f.tested(named)
	} else {
		statistic, r.Cycles = f.searched()
		r.Shortest, r.Longest = in.period(float64(in.last)*in.step), in.period(float64(in.first)*in.step)
	}
	if f.faster > 0 {
		opts.Shortest = in.period(f.faster) / 4 // with room for its harmonics
		return Find(ctx, x, opts)
	}
	r.Overall = sample.Result(statistic, f.replicates)
	r.Cycles = slices.DeleteFunc(r.Cycles, func(c Cycle) bool { return c.PValue > spec.Level })
	slices.SortStableFunc(r.Cycles, func(a, b Cycle) int { return cmp.Compare(b.Share, a.Share) })
	r.Overall.Method, r.Overall.Symbol, r.Overall.Null = "Cycles", "score", "the spectrum has no line and no peak"
	if len(named) == 1 {
		r.Overall.Null = "there is no cycle of the period named"
	} else if len(named) > 1 {
		r.Overall.Null = "there is no cycle of any period named"
	}
	r.Overall.Lengths, r.Overall.Scheme, r.Overall.Evidence = []int{len(in.x)}, "flipped", []spec.Evidence{f.evidence()}
	if len(s.lines) >= mostLines {
		r.Overall.Advice, r.Overall.Warnings = r.Overall.Advice.With(advice.Warn(advice.Unfinished,
			"The search stopped at 800 lines, so fainter ones may be left.").Offer(advice.Try("Take off a season of any shape first, with RemoveSeason.")))
	}
	return r, nil
}

// replicate gives random signs to the whitened residuals u, and repeats the search.
// Each keeps its size and its time, so bursts, heavy tails and gaps are all there.
func (in input) replicate(u []float64) resample.Replicate {
	const lowest = -2 // a peak's score that is too low to matter
	flipped, transform := make([]float64, len(u)), in.transformer()
	lines, peaks := &looker{sampling: in.sampling, q: make([]float64, in.count)}, newScanner(in.sampling)
	return func(rng *resample.Stream, out []float64) error {
		rng.Flip(flipped, u)
		lines.z = transform(flipped)
		if in.named != nil {
			out[0], out[1] = math.Inf(-1), lowest
			for _, lambda := range in.named {
				k := min(in.nearest(lambda), in.count-1)
				out[0] = max(out[0], lines.at(k, vec.Power(lines.z[k])/float64(len(u))))
			}
			return nil
		}
		in.powers(lines.q, lines.z)
		peaks.set(lines.q)
		out[0], out[1] = lines.best()-in.looks(), peaks.worst(lowest)
		return nil
	}
}
