package nb

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/compare"
	"github.com/specnb/specnb/spec/cross"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/l2"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
	"github.com/specnb/specnb/spec/unitroot"
)

// Test is any test, ready to run.
type Test interface {
	Result() (spec.Result, error)
}

// test is what every test embeds: its settings, its engine, and the ways to end the chain.
type test struct {
	settings
	basis series.Basis
	err   error                                                 // the first bad setting
	run   func(context.Context, settings) (view.Finding, error) // nil in a test that was never made
}

// settings has the options of every engine, so that a method need only set one and run is always given it.
// A type parameter would leave each test only its own, but each cell would then compile every instance anew.
type settings struct {
	sim resample.Options

	compare     compare.Options
	cross       cross.Options
	glr         glr.Options
	gof         gof.Options
	l2          l2.Options
	portmanteau portmanteau.Options
	proxy       proxy.Options
	unitroot    unitroot.Options
}

// simulating returns the options for replicates of that series.
func (s settings) simulating(d series.Data) resample.Options {
	s.sim.Gaps = d.Gaps()
	return s.sim
}

// allowing is the cure for rough data that those calls are.
func allowing(calls ...advice.Call) []advice.Cure {
	return []advice.Cure{advice.Try("%v allows for that.", calls...)}
}

// simulated is the basis of a test that has a Robust method.
func simulated() series.Basis { return series.Basis{Cures: allowing(advice.Robust.With())} }

// ofVariance is that of such a test, if it is about the variance too.
func ofVariance() series.Basis {
	basis := simulated()
	basis.Variance = true
	return basis
}

// onAnySpectrum is the basis of a test that only outliers can harm.
func onAnySpectrum() series.Basis { return series.Basis{Claim: screen.Claim{AnySpectrum: true}} }

func (t *test) setRobust() { t.sim.Robust, t.basis.Cures = true, nil }

// robustInstead is for a setting that asks for the paper's own replicates, beside which Robust is refused.
func robustInstead(basis *series.Basis) {
	if basis.Cures != nil {
		basis.Cures = []advice.Cure{advice.Try("With the default replicates, %v allows for that.", advice.Robust.With())}
	}
}

// examine runs an engine on the series.
func (s Series) examine(engine func(series.Data) (spec.Result, error)) (view.Finding, error) {
	d, err := s.within(toScan).ready()
	if err != nil {
		return view.Finding{}, err
	}
	r, err := engine(d)
	return view.Finding{Result: r, About: []series.Data{d}}, err
}

// examine runs an engine on the series together.
func (j Joined) examine(engine func([]series.Data) (spec.Result, error)) (view.Finding, error) {
	all, err := j.ready()
	if err == nil {
		err = toRelate.reserve(0, all...)
	}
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
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Lenient, "The order was chosen to suit these data, so this test is lenient.").
			Offer(advice.Try("%v allows for the choice.", advice.Diagnose.With())))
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

// annotated completes the result of a test with what it was run on, and with all its warnings.
func annotated(r spec.Result, of series.Subject, basis series.Basis) spec.Result {
	r.Advice, r.Warnings = of.Warnings(basis.After(r), r.Advice).With()
	r.Notes = slices.Concat(r.Notes, series.Notes(of.Series))
	return r
}

// unscreened is the basis of a result that the screens have nothing to say of, such as one on simulated data.
func unscreened() series.Basis { return series.Basis{Unscreened: true} }

func (t test) complete(ctx context.Context, sim resample.Options) (view.Finding, error) {
	if t.run == nil {
		return view.Finding{}, unmade("test", "a series or a fit")
	}
	if t.err != nil {
		return view.Finding{}, t.err
	}
	t.sim = sim
	found, err := t.run(ctx, t.settings)
	if err != nil {
		return view.Finding{}, err
	}
	for i, d := range found.About {
		found.About[i] = d.Judged(found.Result.Scheme)
	}
	found.Result = annotated(found.Result, series.Subject{Series: found.About, Fit: found.Fit}, t.basis)
	return found, nil
}

func (t test) among(ctx context.Context, sim resample.Options, screened bool) (spec.Result, string, error) {
	if !screened {
		t.basis = unscreened()
	}
	found, err := t.complete(ctx, under(sim, t.sim))
	return found.Result, "", err
}

// watched does long work behind a progress bar.
func watched[T any](label string, sim resample.Options, work func(context.Context, resample.Options) (T, error)) (T, error) {
	update, finish := display.Progress(label)
	defer finish()
	sim.Progress = update
	return work(context.Background(), sim)
}

func (t test) forUser() (view.Finding, error) { return watched("Resampling", t.sim, t.complete) }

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
