package nb

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Test is any test, ready to run.
type Test interface {
	Result() (spec.Result, error)
}

// test is what every test embeds: the settings that all share, and the ways to end the chain.
//
// The embedding type holds its engine and that engine's options. Its method
// bound points run at them, and is called by whatever makes or changes either.
// A type parameter would spare that, but each cell would then compile every instance anew.
type test struct {
	rests
	sim resample.Options
	err error                                                         // the first bad setting
	run func(context.Context, resample.Options) (view.Finding, error) // nil in a test that was never made
}

// examine runs an engine on the series.
func (s Series) examine(engine func(series.Data) (spec.Result, error)) (view.Finding, error) {
	d, err := s.ready()
	if err != nil {
		return view.Finding{}, err
	}
	r, err := engine(d)
	return view.Finding{Result: r, About: []series.Data{d}}, err
}

// examine runs an engine on the series together.
func (j Joined) examine(engine func([]series.Data) (spec.Result, error)) (view.Finding, error) {
	all, err := j.ready()
	if err != nil {
		return view.Finding{}, err
	}
	r, err := engine(all)
	return view.Finding{Result: r, About: all}, err
}

// examine runs an engine on the fit.
func (f Fit) examine(engine func(series.Data, *model.Fit) (spec.Result, error)) (view.Finding, error) {
	d, fit, err := f.tested()
	if err != nil {
		return view.Finding{}, err
	}
	r, err := engine(d, fit)
	if fit.OrderChosen() && r.Scheme == "" && !r.Rejected() {
		r.Warnings = append(r.Warnings, "The order was chosen to suit these data, so this test is lenient. Diagnose allows for the choice.")
	}
	return view.Finding{Result: r, About: []series.Data{d}}.WithFit(fit), err
}

// fail holds a bad setting until the test is run.
func (t *test) fail(err error) { t.err = cmp.Or(t.err, err) }

func (t *test) setResamples(n int) {
	t.fail(atLeastOne(n, "resamples"))
	t.sim.Resamples = n
}

// atLeastOne refuses a count that an engine would take for "use the default".
func atLeastOne(n int, things string) error {
	if n < 1 {
		return mistake(fmt.Sprintf("%d is not a number of %s", n, things), "give a positive number, or leave the setting out for the default")
	}
	return nil
}

// positive refuses a setting that an engine would take for "use the default".
func positive(v float64, name string) error {
	if !(v > 0) {
		return mistake(fmt.Sprintf("the %s %g is not positive", name, v), "give a positive number, or leave the setting out for the default")
	}
	return nil
}

func (t test) evaluate(ctx context.Context, sim resample.Options) (view.Finding, error) {
	if t.run == nil {
		return view.Finding{}, unmade("test", "a series or a fit")
	}
	if t.err != nil {
		return view.Finding{}, t.err
	}
	found, err := t.run(ctx, sim)
	if err != nil {
		return view.Finding{}, err
	}
	for i, d := range found.About {
		found.About[i] = d.Judged(found.Result.Scheme)
	}
	found.Result = annotated(found.Result, found.About)
	return found, nil
}

// annotated records in a result what it was run on.
func annotated(r spec.Result, about []series.Data) spec.Result {
	r.Warnings, r.Notes = slices.Concat(series.Warnings(about), r.Warnings), slices.Concat(r.Notes, series.Notes(about))
	return r
}

// inStudy runs the test under a study's seed, and with its resamples unless the test set its own.
func (t test) inStudy(ctx context.Context, sim resample.Options) (spec.Result, error) {
	found, err := t.evaluate(ctx, t.under(sim))
	return found.Result, err
}

func (t test) inRanking(ctx context.Context, sim resample.Options) (spec.Result, error) {
	found, err := t.withScreens(ctx, t.under(sim))
	return found.Result, err
}

// under returns another's settings, with those that the test set for itself.
func (t test) under(sim resample.Options) resample.Options {
	sim.Resamples, sim.Robust = cmp.Or(t.sim.Resamples, sim.Resamples), t.sim.Robust
	return sim
}

// watched does long work behind a progress bar.
func watched[T any](label string, sim resample.Options, work func(context.Context, resample.Options) (T, error)) (T, error) {
	update, finish := display.Progress(label)
	defer finish()
	sim.Progress = update
	return work(context.Background(), sim)
}

func (t test) forUser() (view.Finding, error) { return watched("Resampling", t.sim, t.withScreens) }

// withScreens runs the test on data that nobody has vouched for, unlike a study's.
func (t test) withScreens(ctx context.Context, sim resample.Options) (view.Finding, error) {
	found, err := t.evaluate(ctx, sim)
	if err == nil {
		found.Result.Warnings = t.screened(found)
	}
	return found, err
}

// Result runs the test.
func (t test) Result() (spec.Result, error) {
	found, err := t.forUser()
	return found.Result, err
}

// Show runs the test, and draws its verdict with the figures that explain it.
func (t test) Show() { show(t) }

// String runs the test, and returns its verdict as text.
func (t test) String() string { return text(t) }

// Save runs the test, and writes its figures (.html, .pdf, .png, .svg), one row of
// numbers (.csv) or the whole result (.json).
func (t test) Save(path string) error { return save(t, path) }

func (t test) page() (view.Page, error) {
	found, err := t.forUser()
	if err != nil {
		return view.Page{}, err
	}
	return view.Test(found), nil
}
