package nb

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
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
		added.Run = func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
			t := test(Joined{func() ([]data, error) { return process.simulated(series), nil }})
			if t == nil {
				return spec.Result{}, mistake("the function returned nil", "return a test, such as s.WhiteNoise()")
			}
			// A user's type that embeds one of ours has its methods too, but may have a Result of its own.
			if ours, ok := t.(studied); ok && reflect.TypeOf(t).PkgPath() == reflect.TypeFor[Study]().PkgPath() {
				return ours.inStudy(ctx, sim)
			}
			return t.Result()
		}
	}
	s.tests = append(slices.Clip(s.tests), added)
	return s
}

// studied is a test that can take its seed from a study.
type studied interface {
	inStudy(context.Context, resample.Options) (spec.Result, error)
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

// Save runs the study, and writes the figure (.html, .png, .svg) or the rates (.csv, .json).
func (s Study) Save(path string) error { return save(s, path) }

func (s Study) page() (page, error) {
	r, err := s.Result()
	if err != nil {
		return page{}, err
	}
	level := r.Rates[0].Level
	report := display.Report{
		Title: "Rejection rates: " + r.Process, Warnings: r.Warnings,
		Verdict: fmt.Sprintf("A test whose null hypothesis holds for this process should reject %s of the time. For any other, the rate is its power.", percent(level)),
		Notes: []string{fmt.Sprintf("%d series at each length, seed %d; %d resamples unless a test sets its own. The intervals are Wilson's, at 95%%.",
			r.Runs, r.Seed, r.Resamples)},
	}
	figure := display.Figure{
		Alt: "The rejection rate of each test against the length of the series, with Monte Carlo intervals and the nominal level.",
		X:   display.Axis{Label: "length of the series"}, Y: display.Axis{Label: "rejected (%)"},
		Rules: []display.Rule{{Name: "level " + percent(level), At: 100 * level, Horizontal: true, Dashed: true, Color: display.Grey}},
	}
	table := display.Table{Header: []string{"length"}}
	layers := make([]display.Layer, len(s.tests))
	for t, test := range s.tests {
		table.Header = append(table.Header, test.Name)
		layers[t] = display.Layer{Name: test.Name, Kind: display.Intervals, Color: seriesColor(t)}
	}
	var rows [][]any
	for rates := range slices.Chunk(r.Rates, len(s.tests)) {
		row := []string{fmt.Sprint(rates[0].Length)}
		for t, rate := range rates {
			row = append(row, fmt.Sprintf("%.1f%% (%.1f to %.1f)", 100*rate.Rate, 100*rate.Lower, 100*rate.Upper))
			rows = append(rows, []any{rate.Test, rate.Length, rate.Level, rate.Rate, rate.Lower, rate.Upper, rate.Rejections, rate.Trials, rate.Warned, rate.Failed})
			if 10*rate.Warned > rate.Trials {
				report.Notes = append(report.Notes, fmt.Sprintf("At length %d, %d of %d results of %s carried a warning.", rate.Length, rate.Warned, rate.Trials, rate.Test))
			}
			// Tests stand a little apart, so that their whiskers do not hide each other.
			l := &layers[t]
			l.X = append(l.X, float64(len(table.Rows))+0.2*(float64(t)-float64(len(rates)-1)/2)/float64(len(rates)))
			l.Y, l.Lower, l.Upper = append(l.Y, 100*rate.Rate), append(l.Lower, 100*rate.Lower), append(l.Upper, 100*rate.Upper)
			figure.Y.Max = max(figure.Y.Max, min(110*rate.Upper, 102), 200*level)
		}
		table.Rows, figure.X.Names = append(table.Rows, row), append(figure.X.Names, row[0])
	}
	for _, l := range layers {
		figure.Layers = append(figure.Layers, display.Layer{Name: l.Name, Kind: display.Thin, Color: l.Color, X: l.X, Y: l.Y}, l)
	}
	report.Figures, report.Tables = []display.Figure{figure}, []display.Table{table}
	header := []string{"test", "length", "level", "rate", "lower", "upper", "rejections", "trials", "warned", "failed"}
	return page{report: report, kind: "study", result: r, sheet: export.Rows(header, rows)}, nil
}
