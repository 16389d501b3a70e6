package nb

import (
	"context"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/fdr"
	"github.com/specnb/specnb/spec/resample"
)

// Ranking is one test on every series of a [Group], with the false discovery rate controlled. See [fdr.Run].
type Ranking struct {
	group   Group
	test    func(Series) Test
	options fdr.Options
	err     error
}

// Test runs a test, written as you would write it for one series, on every series
// and on all cores. One that fails is listed with its reason, and stops no other.
// Each gets its own seed, and as many resamples as the correction needs unless the test sets its own.
//
// What becomes of a p-value depends on how the test makes it:
//
//   - Simulated: Each series starts with as few as 99 replicates, and gets four times as many while at
//     most 4 reach its statistic, after Besag and Clifford (1991). That stops once it is found, and
//     the table then gives a bound, such as ≤ 0.0002.
//   - LjungBox, BoxPierce, RobustPortmanteau of a series: With under 50 values for each lag, a p-value
//     below 0.1 comes from permutations, refined in the same way. RobustPortmanteau counts fewer values
//     under bursts, and draws their signs anew. Only it, of the three, holds the rate under bursts.
//   - Any other approximation: It is taken as it is, and a narrow find on under 1000 values is warned
//     of. WhiteNoise of 100 values finds something in one of five fleets of pure noise.
//   - By proxies, or with Resamples of your own: It cannot be refined. If that keeps a series from
//     being found, a warning says so.
//
// Where p-values are too small to tell apart, the greatest effect comes first. It is free of units and of the length:
//
//   - Diagnose: the share of the residuals' variance that their past predicts.
//   - LjungBox, BoxPierce, RobustPortmanteau: the sum of the squared autocorrelations.
//   - Cycles: the share of the variance that the cycles found have.
//   - Changes: the greatest change of level, spread or shape, in standard deviations.
//   - GLR: the log likelihood ratio for each value.
//   - GoodnessOfFit, VarianceTest, SpectrumTest: the greatest gap between the cumulative spectra of
//     data and hypothesis, over the variance of the hypothesis.
//
// Any other test goes by its statistic.
//
// So the p-value of a [Group.Member] alone can differ from that in the table. Nearly all the
// replicates go to the series that are found: a lone one needs 47,000 among 200
// series and 4 million among 10,000.
func (g Group) Test(test func(Series) Test) Ranking { return Ranking{group: g, test: test} }

// Level sets the false discovery rate. The default is 0.05.
func (r Ranking) Level(level float64) Ranking {
	r.options.Level, r.err = level, positive(level, "false discovery rate")
	return r
}

// Seed sets the seed from which each series gets its own. The default is 0.
func (r Ranking) Seed(seed uint64) Ranking {
	r.options.Seed = seed
	return r
}

func (r Ranking) run() (out view.Ranked, err error) {
	if r.test == nil && r.group.file.read == nil {
		r.err = unmade("ranking", "nb.Load")
	} else if r.test == nil {
		r.err = mistake("the function passed to Test is nil", "pass one such as func(s nb.Series) nb.Test { return s.RobustPortmanteau() }")
	}
	if r.err != nil {
		return out, r.err
	}
	if out.Many, err = r.group.open(); err != nil {
		return out, err
	}
	n := len(out.Many.Names)
	details := make([]string, n)
	out.Doubts, out.Errors = make([]advice.List, n), make([]error, n)
	one := func(ctx context.Context, i int, sim resample.Options) (result spec.Result, err error) {
		var detail string
		d, err := out.Many.Read(i)
		if err == nil {
			result, detail, err = runAmong(ctx, r.test(fixed(d)), sim, true)
		}
		if out.Errors[i] = err; err == nil {
			details[i], out.Doubts[i] = detail, result.Advice
		}
		return result, err
	}
	out.Result, err = watched("Testing each series", resample.Options{}, func(ctx context.Context, sim resample.Options) (fdr.Result, error) {
		r.options.Progress = sim.Progress
		return fdr.Run(ctx, out.Many.Names, one, r.options)
	})
	for i := range out.Found() {
		out.Members[i].Detail = details[out.Members[i].Position]
	}
	out.Advice, out.Warnings = out.Many.Warnings.With(out.Advice...)
	return out, err
}

// Result runs the tests, and returns every series in its rank.
func (r Ranking) Result() (fdr.Result, error) {
	out, err := r.run()
	return out.Result, err
}

// Show runs the tests, and draws the top of the table, the p-values, and any failures and warnings.
func (r Ranking) Show() { show(r) }

// String runs the tests, and returns the top of the table as text.
func (r Ranking) String() string { return text(r) }

// Save runs the tests, and writes what Show draws (.html, .pdf, .png, .svg) or every series in its rank (.csv, .json).
func (r Ranking) Save(path string) error { return save(r, path) }

func (r Ranking) page() (view.Page, error) {
	out, err := r.run()
	if err != nil {
		return view.Page{}, err
	}
	return view.Ranking(out), nil
}
