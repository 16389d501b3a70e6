package nb

import (
	"cmp"
	"context"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Diagnosis is every check of a fit in one panel, with one verdict. See [diagnose.Fit].
type Diagnosis struct {
	fit Fit
	sim resample.Options
	err error

	automatic bool   // the fit is yet to be chosen: it holds only the series
	source    string // the series, as Go
}

// Diagnose asks whether the model fits and where it fails. Its verdict allows for
// bursts of variance, heavy tails, sparse data, filled gaps and an automatic
// choice of order. It warns of outliers, a trend, a unit root or a strong season,
// and of a change that [Series.Changes] finds at 1%.
func (f Fit) Diagnose() Diagnosis { return Diagnosis{fit: f.within(toDiagnose)} }

// Diagnose names the cycles, decides on logs, a season, differences and a model, and
// diagnoses that fit. At uneven times, which no model here takes, it shows the cycles alone.
// It says what it did, and gives the line of Go that repeats it. Steps already
// taken are not taken again; gaps and outliers are left as they are. A series that
// is steady and complete and has no season gets [AutoAR]. See [screen.Advise].
//
// Cycles are sought after any logs. The strict ones are taken off if there is no season, if the season
// is over 53 values long, or if they hold 5% of the variance beside it; the other decisions then go by
// what is left. Missing values at the ends alone are dropped. Where time is in years or months, no
// season but the calendar's is looked for.
//
// There are no logs after Log, a difference or the removal of a trend or season, and no search for a
// season after RemoveSeason or SeasonalDiff. After Diff the level is left alone, unless a seasonal
// AutoARIMA asks for another difference.
func (s Series) Diagnose() Diagnosis {
	return Diagnosis{fit: Fit{series: s.within(toDiagnose)}, automatic: true}
}

// Source sets the Go expression for the series, with which [Series.Diagnose]
// starts the line that repeats it. The default is series. It is only printed.
func (d Diagnosis) Source(code string) Diagnosis {
	d.source = code
	return d
}

// Resamples sets the number of replicates, which the tests share. The default is 2000, and fewer for a long series with no model named.
func (d Diagnosis) Resamples(n int) Diagnosis {
	d.sim.Resamples, d.err = n, cmp.Or(d.err, atLeastOne(n, "resamples"))
	return d
}

// Seed sets the seed of the replicates. The default is 0.
func (d Diagnosis) Seed(seed uint64) Diagnosis {
	d.sim.Seed = seed
	return d
}

// diagnosed is a diagnosis that has run.
type diagnosed struct {
	diagnose.Result
	data series.Data
	fit  *model.Fit

	// Of an automatic one.
	cycles series.Cycles
	given  *series.Data
	tried  []advice.Call
}

// run has the screens look again at what the engine's did, to give the times as the series labels them.
func (d Diagnosis) run(ctx context.Context, sim resample.Options, basis series.Basis) (diagnosed, error) {
	out, did, err := d.prepare(ctx, &sim)
	if cmp.Or(err, d.err) != nil {
		return diagnosed{}, cmp.Or(err, d.err)
	}
	sim.Gaps = out.data.Gaps()
	if out.Result, err = diagnose.Fit(ctx, out.fit, sim); err != nil {
		return diagnosed{}, err
	}
	out.data, out.Automatic = out.data.Judged(out.Overall.Scheme), did
	if !basis.Unscreened {
		out.Overall.Advice = append(out.Overall.Advice, changeWarnings(ctx, out.data, sim)...)
	}
	out.Overall = annotated(out.Overall, series.Subject{Series: []series.Data{out.data}, Fit: out.fit, Given: out.given, Tried: out.tried}, basis)
	return out, nil
}

func (d Diagnosis) among(ctx context.Context, sim resample.Options, screened bool) (spec.Result, string, error) {
	out, err := d.run(ctx, under(sim, d.sim), series.Basis{Unscreened: !screened})
	return out.Overall, "", err
}

func (d Diagnosis) forUser() (diagnosed, error) {
	return watched("Diagnosing", d.sim, func(ctx context.Context, sim resample.Options) (diagnosed, error) {
		return d.run(ctx, sim, series.Basis{})
	})
}

// Result runs the tests, and returns the overall verdict.
func (d Diagnosis) Result() (spec.Result, error) {
	details, err := d.Details()
	return details.Overall, err
}

// Details runs the tests, and returns each of them with the fit and the bands where it fails.
func (d Diagnosis) Details() (diagnose.Result, error) {
	out, err := d.forUser()
	return out.Result, err
}

// Show draws the panel.
func (d Diagnosis) Show() { show(d) }

// String returns the verdict and the tables as text.
func (d Diagnosis) String() string { return text(d) }

// Save writes the panel (.html, .pdf, .png, .svg), a row for each test (.csv) or all the details (.json).
func (d Diagnosis) Save(path string) error { return save(d, path) }

func (d Diagnosis) page() (view.Page, error) {
	if d.automatic && d.err == nil {
		given, err := d.fit.series.data()
		if err != nil {
			return view.Page{}, err
		}
		if page, uneven := d.unevenPage(given); uneven {
			return page, nil
		}
		d.fit.series = fixed(given)
	}
	out, err := d.forUser()
	if err != nil {
		return view.Page{}, err
	}
	page, err := view.Diagnosis(out.data, out.fit, out.Result)
	return view.WithCycles(page, out.cycles), err
}
