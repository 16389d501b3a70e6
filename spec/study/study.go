package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// Test is a test under study.
type Test struct {
	Name string

	// Run tests one simulated series, or set of series, and must not change it.
	// A test that simulates should do so under opts, which carry a seed of the
	// series' own. It is called from several goroutines at once.
	Run func(ctx context.Context, series [][]float64, opts resample.Options) (spec.Result, error)
}

// Options are the settings of [Run].
type Options struct {
	Lengths []int     // none means 64, 256 and 1024
	Levels  []float64 // none means 0.05
	Runs    int       // series simulated at each length; 0 means 1000

	// Resamples is passed on to the tests; 0 means 199. Few will do, since a
	// simulated test keeps its level whenever level·(Resamples+1) is whole.
	Resamples int

	Seed     uint64
	Workers  int                   // 0 means one for each core
	Progress func(done, total int) // counts series
}

// Result is the outcome of a study, as plain data.
type Result struct {
	Process   string
	Runs      int // series at each length
	Resamples int
	Seed      uint64
	Rates     []Rate   // by length, then test, then level
	Warnings  []string `json:",omitempty"`
}

// Rate is how often one test rejected at one length and level.
type Rate struct {
	Test   string
	Length int
	Level  float64

	Rate         float64 // Rejections / Trials
	Lower, Upper float64 // Wilson's 95% interval for it

	Rejections int // p-values at most Level
	Trials     int // series on which the test gave a p-value
	Warned     int // of those, results with a warning
	Failed     int // series on which it gave an error
}

// Run simulates series from the process and applies every test to each. A test
// that fails on a series is counted apart and warned of; one that fails on every
// series of a length is an error.
func Run(ctx context.Context, process Process, tests []Test, opts Options) (Result, error) {
	opts, err := opts.complete(process, tests)
	if err != nil {
		return Result{}, err
	}
	result := Result{Process: process.String(), Runs: opts.Runs, Resamples: opts.Resamples, Seed: opts.Seed}
	for i, length := range opts.Lengths {
		loop := resample.Options{Resamples: opts.Runs, Seed: resample.NewStream(opts.Seed, uint64(length)).Uint64()}
		loop.Workers = opts.workers(length * max(len(process.filters), 1))
		if opts.Progress != nil {
			loop.Progress = func(done, total int) { opts.Progress(i*total+done, len(opts.Lengths)*total) }
		}
		tallies, err := count(ctx, process, length, tests, opts, loop)
		if err != nil {
			return Result{}, err
		}
		for t, tally := range tallies {
			if tally.failed == opts.Runs {
				return Result{}, fmt.Errorf("%s failed on every series of length %d: %w", tests[t].Name, length, tally.reason)
			} else if tally.failed > 0 {
				result.Warnings = append(result.Warnings, fmt.Sprintf("%s failed on %d of %d series of length %d, which its rate leaves out. The first error: %v.",
					tests[t].Name, tally.failed, opts.Runs, length, tally.reason))
			}
			if tally.coarse > 0 {
				result.Warnings = append(result.Warnings, fmt.Sprintf("On %d of %d series of length %d, %s had too few replicates for a p-value as small as %g. Give it more resamples or shifts, or raise the level.",
					tally.coarse, opts.Runs, length, tests[t].Name, slices.Min(opts.Levels)))
			}
			for l, level := range opts.Levels {
				rate := Rate{Test: tests[t].Name, Length: length, Level: level,
					Rejections: tally.rejections[l], Trials: opts.Runs - tally.failed, Warned: tally.warned, Failed: tally.failed}
				rate.Rate, rate.Lower, rate.Upper = wilson(rate.Rejections, rate.Trials)
				result.Rates = append(result.Rates, rate)
			}
		}
	}
	return result, nil
}

// complete fills in the defaults and refuses a study that cannot run.
func (o Options) complete(process Process, tests []Test) (Options, error) {
	o.Runs, o.Resamples = cmp.Or(o.Runs, 1000), cmp.Or(o.Resamples, 199)
	if len(o.Lengths) == 0 {
		o.Lengths = []int{64, 256, 1024}
	}
	if len(o.Levels) == 0 {
		o.Levels = []float64{spec.Level}
	}
	for _, length := range o.Lengths {
		if err := process.check(length); err != nil {
			return o, err
		}
	}
	switch {
	case len(tests) == 0 || slices.ContainsFunc(tests, func(t Test) bool { return t.Run == nil }):
		return o, invalid("the study has no test to run", "add at least one, and none that is nil").err
	case slices.ContainsFunc(o.Levels, func(level float64) bool { return !(level > 0 && level < 1) }):
		return o, invalid(fmt.Sprintf("the levels %g are not all between 0 and 1", o.Levels), "write 5% as 0.05").err
	case o.Runs < 0 || o.Resamples < 0:
		return o, invalid("the numbers of series and of resamples cannot be negative", "leave them out for the defaults").err
	case o.Runs > 10_000_000 || float64(o.Runs)*o.cost(slices.Max(o.Lengths)) > 1e13:
		return o, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%d series of length %d with %d resamples each exceed the limits of 10,000,000 series and 1e13 simulated values",
				o.Runs, slices.Max(o.Lengths), o.Resamples),
			Cure: "ask for fewer: 10,000 series already fix a rate near 5% to ±0.2%"}
	}
	return o, nil
}

// workers is how many sets of that many values can be tested at once, whatever the tests.
func (o Options) workers(values int) int {
	const greediest = 700 // bytes for each value, in a search for cycles
	wanted := o.Workers
	if wanted <= 0 {
		wanted = runtime.GOMAXPROCS(0)
	}
	return max(1, min(wanted, int(room.Bytes()/greediest/float64(values))))
}

func (o Options) cost(length int) float64 { return float64(length) * float64(o.Resamples) }

// tally counts the outcomes of one test at one length.
type tally struct {
	rejections     []int // at each level
	warned, failed int
	coarse         int   // results that could not reach the lowest level
	reason         error // why it failed on the series numbered earliest
	earliest       int
}

func (t *tally) add(series int, levels []float64, r spec.Result, err error) {
	if err == nil && !(r.PValue >= 0 && r.PValue <= 1) {
		err = fmt.Errorf("it returned the p-value %g", r.PValue)
	}
	if err != nil {
		if t.failed++; t.reason == nil || series < t.earliest {
			t.reason, t.earliest = err, series
		}
		return
	}
	if len(r.Warnings) > 0 {
		t.warned++
	}
	if n := len(r.Replicates); n > 0 && 1/float64(n+1) > slices.Min(levels) {
		t.coarse++
	}
	for l, level := range levels {
		if r.PValue <= level {
			t.rejections[l]++
		}
	}
}

func count(ctx context.Context, process Process, length int, tests []Test, opts Options, loop resample.Options) ([]tally, error) {
	tallies := make([]tally, len(tests))
	for t := range tallies {
		tallies[t].rejections = make([]int, len(opts.Levels))
	}
	var mu sync.Mutex
	one := func(b int, rng *resample.Stream) {
		inner := resample.Options{Resamples: opts.Resamples, Seed: rng.Uint64(), Workers: 1}
		series, broken := process.Simulate(rng.Rand, length)
		for t, test := range tests {
			r, err := spec.Result{}, broken
			if broken == nil {
				r, err = test.Run(ctx, series, inner)
			}
			mu.Lock()
			tallies[t].add(b, opts.Levels, r, err)
			mu.Unlock()
		}
	}
	return tallies, resample.Each(ctx, loop, opts.cost(length), func() func(int, *resample.Stream) { return one })
}

// wilson returns a proportion with its 95% score interval.
func wilson(successes, trials int) (rate, lower, upper float64) {
	n, z := float64(trials), distuv.UnitNormal.Quantile(0.975)
	rate = float64(successes) / n
	center := (rate + z*z/(2*n)) / (1 + z*z/n)
	half := z * math.Sqrt(rate*(1-rate)/n+z*z/(4*n*n)) / (1 + z*z/n)
	return rate, min(rate, max(center-half, 0)), max(rate, min(center+half, 1))
}
