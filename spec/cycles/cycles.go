package cycles

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// Options are the settings of [Find]. Its replicates always allow for rough data, so Robust and Gaps are not used.
// Beyond 20,000 values the default number of them falls in proportion, down to 199.
type Options struct {
	resample.Options

	// Times are those of the values, in sampling intervals and ascending. If nil they are 0, 1, 2, ...
	Times []float64

	// Restarts are the ascending indices at which a new recording starts, after an outage across which no
	// phase is taken to carry. Each recording has its own straight line, and its own size and phase of each cycle.
	// One with under 4 values is left out. Periods over half the longest are sought among the recordings' means, if
	// there are 32. If Period or Shortest asks for such periods alone, the series is taken as one recording.
	Restarts []int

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

	Separate int `json:",omitempty"` // the number of recordings, if several were searched with a phase each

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

	// In separate recordings, the amplitudes above are root mean squares and the phases are those of the longest.
	Recordings []Recording `json:",omitempty"`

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

// Recording has the waves of a cycle in one of several recordings, in the order of the cycle's own.
type Recording struct {
	Start float64 // in sampling intervals from the first time
	Waves []Wave
}

// wavesAt returns those of the last recording to have started by then, or else of the first.
func (c Cycle) wavesAt(t float64) []Wave {
	if c.Recordings == nil {
		return c.Waves
	}
	later := sort.Search(len(c.Recordings), func(i int) bool { return c.Recordings[i].Start > t })
	return c.Recordings[max(later-1, 0)].Waves
}

// At returns the value of a strict cycle t sampling intervals after the first time. That of a rhythm is 0.
func (c Cycle) At(t float64) (sum float64) {
	for _, w := range c.wavesAt(t) {
		sum += w.Amplitude * math.Cos(w.Frequency*t-w.Phase)
	}
	return sum
}

// Find looks for the cycles of x, in which NaN marks a missing value. It needs
// 32 values, and searches the periods that fit into the series at least twice.
//
// The search stops at 800 lines.
func Find(ctx context.Context, x []float64, opts Options) (Result, error) {
	if len(opts.Restarts) > 0 {
		return findInRecordings(ctx, x, opts)
	}
	f, err := start(ctx, x, opts)
	if err != nil {
		return Result{}, err
	}
	r := f.finish()
	if f.faster > 0 {
		opts.Shortest = f.period(f.faster) / 4 // with room for its harmonics
		return Find(ctx, x, opts)
	}
	return r, nil
}

// start looks for lines, and draws the replicates that are to judge them.
func start(ctx context.Context, x []float64, opts Options) (*finding, error) {
	in, err := prepare(x, opts)
	if err != nil {
		return nil, err
	}
	opts.Resamples = cmp.Or(opts.Resamples, resample.Fewer(len(in.x), 20_000, 0.005))
	job := resample.Job{Width: 2, Cost: 30 * float64(len(in.parts)*in.count)}
	if err := opts.Check(job.Cost); err != nil {
		return nil, err
	}
	f := &finding{input: in, search: newSearch(ctx, in.sampling, in.x, in.calendar)}
	if err := f.search.run(); err != nil {
		return nil, err
	}
	f.chosen = f.search.name(in.named)
	job.NewWorker = func() resample.Replicate { return in.replicate(f.search.regression) }
	if f.sample, err = resample.Draw(ctx, opts.Options, job); err != nil {
		return nil, err
	}
	f.calibrate(f.sample.Column(0), f.sample.Column(1))
	return f, nil
}

// finish describes the cycles that the replicates leave standing.
func (f *finding) finish() (r Result) {
	var statistic float64
	if f.chosen != nil {
		statistic, r.Cycles = f.tested(f.chosen)
	} else {
		statistic, r.Cycles = f.searched()
		r.Shortest, r.Longest = f.period(float64(f.last)*f.step), f.period(float64(f.first)*f.step)
	}
	if len(f.parts) > 1 {
		r.Separate = len(f.parts)
	}
	r.Overall = f.sample.Result(statistic, f.replicates)
	r.Cycles = slices.DeleteFunc(r.Cycles, func(c Cycle) bool { return c.PValue > spec.Level })
	r.weigh()
	r.Overall.Method, r.Overall.Symbol, r.Overall.Null = "Cycles", "score", "the spectrum has no line and no peak"
	if len(f.chosen) == 1 {
		r.Overall.Null = "there is no cycle of the period named"
	} else if len(f.chosen) > 1 {
		r.Overall.Null = "there is no cycle of any period named"
	}
	r.Overall.Lengths, r.Overall.Scheme, r.Overall.Evidence = []int{len(f.x)}, "flipped", []spec.Evidence{f.evidence()}
	if len(f.search.lines) >= mostLines {
		r.Overall.Advice, r.Overall.Warnings = r.Overall.Advice.With(advice.Warn(advice.Unfinished,
			"The search stopped at 800 lines, so fainter ones may be left.").
			Offer(advice.Try("Take off a season of any shape first, with RemoveSeason.")))
	}
	return r
}

// weigh puts the strongest cycle first, and takes the share of them all for the effect.
func (r *Result) weigh() {
	slices.SortStableFunc(r.Cycles, func(a, b Cycle) int { return cmp.Compare(b.Share, a.Share) })
	r.Overall.Effect = spec.Estimate{Name: "share of the variance"}
	for _, c := range r.Cycles {
		r.Overall.Effect.Value = min(r.Overall.Effect.Value+c.Share, 1)
	}
}

// replicate gives random signs to the whitened residuals of a fit, and repeats the search.
// Each keeps its size and its time, so bursts, heavy tails and gaps are all there.
func (in input) replicate(fit *regression) resample.Replicate {
	u := fit.u
	const lowest = -2 // a peak's score that is too low to matter
	flipped, transform := make([]float64, len(u)), in.transformer()
	lines := &looker{sampling: in.sampling, judged: in.depth, q: make([]float64, in.count)}
	peaks := newScanner(in.sampling, in.depth)
	return func(rng *resample.Stream, out []float64) error {
		if rng.Flip(flipped, u); len(in.parts) > 1 { // many straight lines leave a dip that one does not
			fit.detrend(flipped)
		}
		lines.z = transform(flipped)
		if in.named != nil {
			out[0], out[1] = math.Inf(-1), lowest
			for _, lambda := range in.named {
				k := min(in.nearest(lambda), in.count-1)
				out[0] = max(out[0], lines.at(k, lines.power(k)))
			}
			return nil
		}
		in.powers(lines.q, lines.z)
		peaks.set(lines.q)
		out[0], out[1] = lines.best()-in.looks(), peaks.worst(lowest)
		return nil
	}
}
