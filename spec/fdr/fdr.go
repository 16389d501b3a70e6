package fdr

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// Options are the settings of [Run].
type Options struct {
	Level    float64 // the false discovery rate; 0 means 0.05
	Seed     uint64
	Workers  int // 0 means one for each core; it never changes a result
	Progress func(done, total int)
}

// Result is the outcome of one test on many series, as plain data.
type Result struct {
	Method string // the test's name
	Symbol string // its statistic's
	Level  float64
	Seed   uint64

	// Members has every series: the smallest p-value first, and last those that failed. Those
	// whose p-values are too small to tell apart are Tied, and the greatest effect then comes first.
	Members  []Member
	Warnings []string `json:",omitempty"` // about the set; each member has its own

	Advice advice.List `json:"-"` // as in [spec.Result]
}

// Member is the outcome for one series.
type Member struct {
	Name     string
	Position int    // among the names that were given
	Error    string `json:",omitempty"` // why the test failed; the rest is then empty

	Found  bool    // QValue is at most the level
	PValue float64 // of the test on this series alone
	QValue float64 // the least false discovery rate at which it is found

	// AtMost says that simulation stopped once it had shown that the p-value is
	// no more than this. More replicates may give a smaller one.
	AtMost    bool `json:",omitempty"`
	Resamples int  `json:",omitempty"`

	Tied   bool          `json:",omitempty"` // its rank goes by its effect, or else by its statistic
	Effect spec.Estimate `json:",omitzero"`  // as in [spec.Result]

	Detail    string `json:",omitempty"` // what was found, such as a period; it is the caller's to set
	Null      string
	Statistic float64
	Length    int
	Estimates []spec.Estimate `json:",omitempty"`
	Notes     []string        `json:",omitempty"`
	Warnings  []string        `json:",omitempty"`
}

// Found returns the names of the series that were found, in their ranks.
func (r Result) Found() []string {
	var names []string
	for _, m := range r.Members {
		if m.Found {
			names = append(names, m.Name)
		}
	}
	return names
}

// Run applies a test to each of the named series, in parallel. The test gets the
// position of a name. If it simulates, it should do so under the options that it
// is given, and may be called again with more resamples.
//
// A series on which the test fails or panics is listed with the reason, and does
// not count in the correction. If it fails on all, that is an error.
func Run(ctx context.Context, names []string, test func(ctx context.Context, i int, sim resample.Options) (spec.Result, error), opts Options) (Result, error) {
	opts.Level = cmp.Or(opts.Level, spec.Level)
	switch {
	case !(opts.Level > 0 && opts.Level < 1):
		return Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the false discovery rate %g is not between 0 and 1", opts.Level), Cure: "write 5% as 0.05"}
	case len(names) == 0 || test == nil:
		return Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: "there is no series, or no test", Cure: "give at least one series, and a test that is not nil"}
	}
	all, err := climb(ctx, names, test, opts)
	if err != nil {
		return Result{}, err
	}
	if first := all[0]; first.err != nil {
		return Result{}, fmt.Errorf("the test failed on all %d series; on %q: %w", len(all), first.Name, first.err)
	}
	r := Result{Method: all[0].method, Symbol: all[0].symbol, Level: opts.Level, Seed: opts.Seed}
	for _, t := range all {
		r.Members = append(r.Members, t.Member)
	}
	r.Advice, r.Warnings = doubts(all, opts.Level).With()
	return r, nil
}

// doubts warns of p-values that are too coarse or too rough for the correction.
func doubts(all []*trial, level float64) (warnings advice.List) {
	const short, narrowly = 1000, 10 // on fewer values, an approximation can be that many times too small
	var coarse, narrow int
	for _, t := range all {
		if t.floored && !t.Found {
			coarse++
		} else if t.Found && t.Resamples == 0 && t.Length < short && narrowly*t.QValue > level {
			narrow++
		}
	}
	if coarse > 0 {
		warnings = append(warnings, advice.Warn(advice.FewReplicates,
			"The replicates can give no smaller p-value for %d of the series that are not found. Leave out the test's %v, if it was given.", coarse, advice.Resamples).
			Offer(advice.Try("If the test is by proxies, which can be no more, take another, such as %v.",
				advice.RobustPortmanteau.With())))
	}
	if narrow > 0 {
		warnings = append(warnings, advice.Warn(advice.Marginal,
			"With a q-value above %g, %d of those found may owe that to an approximate p-value, which is too small so far out.", level/narrowly, narrow).
			Offer(advice.Try("A simulated test, such as %v of a fit, settles it.", advice.Diagnose.With())))
	}
	return warnings
}

// rank sorts the trials, and gives each that has a p-value its q-value.
func rank(all []*trial, level float64) {
	slices.SortStableFunc(all, func(a, b *trial) int {
		// A trial that failed has no p-value, and so sorts as 2.
		return cmp.Or(cmp.Compare(cmp.Or(a.PValue, 2), cmp.Or(b.PValue, 2)), byEffect(a, b))
	})
	m := len(all)
	for m > 0 && all[m-1].err != nil {
		m--
	}
	q, factor := 1.0, penalty(m)
	for k, t := range slices.Backward(all[:m]) {
		q = min(q, t.PValue*factor/float64(k+1))
		t.QValue, t.Found = q, q <= level
	}
}

// byEffect sorts the greatest effect first.
func byEffect(a, b *trial) int {
	return cmp.Or(cmp.Compare(b.Effect.Value, a.Effect.Value), cmp.Compare(b.excess, a.excess))
}

// negligible is the p-value below which a smaller one tells more of a series' length than of its effect.
const negligible = 1e-6

// worstFirst orders ranked trials by their effects where their p-values say nothing. A bound, or the floor
// of a simulation, may stand for any smaller p-value, so it ties with all that are above it in the
// ranks. So does a negligible one, if the test has an effect. Those that were found stay ahead of the rest.
func worstFirst(all []*trial) {
	found := 0
	for found < len(all) && all[found].Found {
		found++
	}
	for _, group := range [][]*trial{all[:found], all[found:]} {
		tied := 0
		for k, t := range group {
			sized := t.Effect.Name != "" && t.PValue < negligible
			if t.err == nil && (t.AtMost || t.floored || sized || t.PValue == math.SmallestNonzeroFloat64) {
				tied = k + 1
			}
		}
		slices.SortStableFunc(group[:tied], byEffect)
		for _, t := range group[:tied] {
			t.Tied = tied > 1
		}
	}
}

// penalty is m·c, the factor on the smallest of m p-values.
func penalty(m int) float64 {
	var c float64
	for i := range m {
		c += 1 / float64(i+1)
	}
	return float64(m) * c
}
