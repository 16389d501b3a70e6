package nb

import (
	"cmp"
	"context"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

// Study measures how often tests reject on series simulated from a process.
// Where their null hypothesis holds that is their level, and elsewhere their power.
type Study struct {
	process Process
	tests   []study.Test
	options study.Options
	err     error
}

// Study starts a study of the process. Add to it with [Study.Test].
func (p Process) Study() Study { return Study{process: p} }

// Test adds a test, written as you would write it for one series. Each simulated
// series gets its own seed, and 199 resamples unless the test sets its own.
func (s Study) Test(name string, test func(Series) Test) Study {
	if test == nil {
		return s.JointTest(name, nil)
	}
	return s.JointTest(name, func(j Joined) Test { return test(j.only()) })
}

// JointTest is [Study.Test] for the series of a [JointProcess].
func (s Study) JointTest(name string, test func(Joined) Test) Study {
	process := s.process
	added := study.Test{Name: name}
	if test != nil {
		added.Run = func(ctx context.Context, values [][]float64, sim resample.Options) (spec.Result, error) {
			t := test(Joined{func() ([]series.Data, error) { return process.simulated(values), nil }})
			r, _, err := runAmong(ctx, t, sim, false)
			return r, err
		}
	}
	s.tests = append(slices.Clip(s.tests), added)
	return s
}

// Lengths sets the lengths of the series. The default is 64, 256 and 1024.
func (s Study) Lengths(lengths ...int) Study {
	s.options.Lengths = slices.Compact(slices.Sorted(slices.Values(lengths)))
	return s
}

// Runs sets how many series are simulated at each length. The default is 1000.
func (s Study) Runs(n int) Study {
	s.options.Runs, s.err = n, cmp.Or(s.err, atLeastOne(n, "runs"))
	return s
}

// Level sets the significance level. The default is 0.05.
func (s Study) Level(level float64) Study {
	s.options.Levels = []float64{level}
	return s
}

// Seed sets the seed of the whole study. The default is 0.
func (s Study) Seed(seed uint64) Study {
	s.options.Seed = seed
	return s
}

// Result runs the study.
func (s Study) Result() (study.Result, error) {
	if s.err != nil {
		return study.Result{}, s.err
	}
	return watched("Simulating series", resample.Options{}, func(ctx context.Context, sim resample.Options) (study.Result, error) {
		s.options.Progress = sim.Progress
		return study.Run(ctx, s.process.process, s.tests, s.options)
	})
}

// Show runs the study, and draws the rejection rates against the length, with a table.
func (s Study) Show() { show(s) }

// String runs the study, and returns the table as text.
func (s Study) String() string { return text(s) }

// Save runs the study, and writes the figure (.html, .pdf, .png, .svg) or the rates (.csv, .json).
func (s Study) Save(path string) error { return save(s, path) }

func (s Study) page() (view.Page, error) {
	r, err := s.Result()
	if err != nil {
		return view.Page{}, err
	}
	return view.Study(s.tests, r), nil
}
