package nb

import (
	"cmp"
	"context"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/resample"
)

// CyclesTest is the search for the real cycles of a series. See [cycles.Find].
type CyclesTest struct {
	series  Series
	options cycles.Options
	err     error
}

// Cycles lists the cycles that noise of any colour would not have made: strict ones,
// with their harmonics, and broad rhythms. Each p-value allows for the whole search.
// The series may have a trend, gaps and uneven times; values that were filled in are left out.
func (s Series) Cycles() CyclesTest { return CyclesTest{series: s} }

// At tests only a period that you chose before you saw the data, in the series' unit of time. With
// no search to allow for, it has more power. Call it again to add a period: the p-values then allow for them all.
func (t CyclesTest) At(period float64) CyclesTest {
	t.err = cmp.Or(t.err, positive(period, "period"))
	if t.options.Period == 0 {
		t.options.Period = period
	} else if period != t.options.Period && !slices.Contains(t.options.Others, period) {
		t.options.Others = append(slices.Clip(t.options.Others), period)
	}
	return t
}

// Within searches only the periods from shortest to longest, in the series' unit
// of time. At uneven times it can reach below twice the usual interval.
func (t CyclesTest) Within(shortest, longest float64) CyclesTest {
	t.options.Shortest, t.options.Longest = shortest, longest
	t.err = cmp.Or(t.err, positive(shortest, "period"), positive(longest, "period"))
	return t
}

// Resamples sets the number of replicates. The default is 2000, and fewer beyond 20,000 values.
func (t CyclesTest) Resamples(n int) CyclesTest {
	t.options.Resamples, t.err = n, cmp.Or(t.err, atLeastOne(n, "resamples"))
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t CyclesTest) Seed(seed uint64) CyclesTest {
	t.options.Seed = seed
	return t
}

func (t CyclesTest) run(ctx context.Context, sim resample.Options) (series.Cycles, error) {
	d, err := t.series.data()
	if cmp.Or(err, t.err) != nil {
		return series.Cycles{}, cmp.Or(err, t.err)
	}
	t.options.Options = sim
	return d.FindCycles(ctx, t.options)
}

func (t CyclesTest) among(ctx context.Context, sim resample.Options, screened bool) (spec.Result, string, error) {
	found, err := t.run(ctx, under(sim, t.options.Options))
	if err != nil {
		return spec.Result{}, "", err
	}
	return found.Warned(screened).Overall, view.Some(found.Names(found.Cycles)), nil
}

func (t CyclesTest) forUser() (series.Cycles, error) {
	found, err := watched("Resampling", t.options.Options, t.run)
	if err == nil {
		found = found.Warned(true)
	}
	return found, err
}

// Result tests whether there is any cycle.
func (t CyclesTest) Result() (spec.Result, error) {
	found, err := t.forUser()
	return found.Overall, err
}

// Details returns all that is known of each cycle, with periods and times in the series' unit.
func (t CyclesTest) Details() (cycles.Result, error) {
	found, err := t.forUser()
	return found.Result, err
}

// Periods returns the period of each cycle, strongest first, in the series' unit of time. Harmonics do not count.
func (t CyclesTest) Periods() ([]float64, error) {
	found, err := watched("Resampling", t.options.Options, t.run)
	var periods []float64
	for _, c := range found.Cycles {
		periods = append(periods, c.Period.Value)
	}
	return periods, err
}

// Remainder is the series without its strict cycles. Its level, trend, gaps and
// broad rhythms stay, and a forecast of it has the cycles put back.
func (t CyclesTest) Remainder() Series {
	return Series{func() (series.Data, error) {
		found, err := t.run(context.Background(), t.options.Options)
		if err != nil {
			return series.Data{}, err
		}
		return found.Remainder(), nil
	}}
}

// Show draws the spectrum with its cycles, and the series folded over each.
func (t CyclesTest) Show() { show(t) }

// String returns the verdict and the table of cycles as text.
func (t CyclesTest) String() string { return text(t) }

// Save writes the figures (.html, .pdf, .png, .svg), a row for each cycle and harmonic (.csv) or all the details (.json).
func (t CyclesTest) Save(path string) error { return save(t, path) }

func (t CyclesTest) page() (view.Page, error) {
	found, err := t.forUser()
	if err != nil {
		return view.Page{}, err
	}
	return view.Cycles(found), nil
}
