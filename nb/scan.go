package nb

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Scan is [Fit.GoodnessOfFit] for each of a run of AR orders.
type Scan struct {
	series   Series
	maxOrder int
	sim      resample.Options
	others   []view.PValues
	err      error
}

// ScanAR tests the fit of AR(0) to AR(maxOrder), each on its own.
func (s Series) ScanAR(maxOrder int) Scan { return Scan{series: s, maxOrder: maxOrder} }

// Resamples sets the number of replicates for each order. The default is 2000.
func (s Scan) Resamples(n int) Scan {
	s.sim.Resamples, s.err = n, cmp.Or(s.err, atLeastOne(n, "resamples"))
	return s
}

// Seed sets the seed of the replicates. The default is 0.
func (s Scan) Seed(seed uint64) Scan {
	s.sim.Seed = seed
	return s
}

// Robust makes each test [GoodnessTest.Robust].
func (s Scan) Robust() Scan {
	s.sim.Robust = true
	return s
}

// Beside shows other p-values, such as published ones, next to the scan's: one for each order from 0.
func (s Scan) Beside(name string, pValues ...float64) Scan {
	if len(pValues) != s.maxOrder+1 || slices.ContainsFunc(pValues, func(p float64) bool { return !(p >= 0 && p <= 1) }) {
		s.err = cmp.Or(s.err, mistake(fmt.Sprintf("%s does not give a p-value for each order from 0 to %d", name, s.maxOrder),
			fmt.Sprintf("give %d numbers between 0 and 1", s.maxOrder+1)))
	}
	s.others = append(slices.Clip(s.others), view.PValues{Name: name, Values: slices.Clone(pValues)})
	return s
}

// scanned is a scan that has run.
type scanned struct {
	data    series.Data
	fits    []*model.Fit
	results []spec.Result
}

func (s Scan) run(ctx context.Context, sim resample.Options) (out scanned, err error) {
	if out.data, err = s.series.within(toTestFit).ready(); cmp.Or(err, s.err) != nil {
		return out, cmp.Or(err, s.err)
	}
	// The highest order is the one that can be refused, so it is tried before any work.
	if _, err := fitTo(out.data, AR(s.maxOrder)); err != nil {
		return out, err
	}
	if err := s.reserve(out.data, sim); err != nil {
		return out, err
	}
	progress := sim.Progress
	sim.Gaps = out.data.Gaps()
	for order := range s.maxOrder + 1 {
		fit, err := fitTo(out.data, AR(order))
		if err != nil {
			return scanned{}, err
		}
		sim.Progress = func(done, total int) { progress(order*total+done, (s.maxOrder+1)*total) }
		r, err := gof.Shape(ctx, fit, gof.Options{Options: sim})
		if err != nil {
			return scanned{}, err
		}
		out.fits, out.results = append(out.fits, fit), append(out.results, r)
	}
	out.data = out.data.Judged(out.results[0].Scheme)
	// The orders share one screening, with the residuals of the lowest that passes.
	basis, judged := simulated(), s.maxOrder
	if sim.Robust {
		basis.Cures = nil
	}
	if order := slices.IndexFunc(out.results, func(r spec.Result) bool { return !r.Rejected() }); order >= 0 {
		basis.Passed, judged = true, order
	}
	basis.Rejected = slices.ContainsFunc(out.results, spec.Result.Rejected)
	of := series.Subject{Series: []series.Data{out.data}, Fit: out.fits[judged], Fixed: true}
	screened := of.Screen(basis)
	for order, r := range out.results {
		r.Advice = screened.Merge(r.Advice)
		out.results[order] = annotated(r, of, unscreened())
	}
	return out, nil
}

// reserve refuses a scan whose results cannot all be kept, beside the work on its highest order.
func (s Scan) reserve(d series.Data, sim resample.Options) error {
	const kept, working = 48, 4.5 // bytes for each order and value: its fit and curves, and a row of cosines
	values := float64(len(d.Values))
	each := 8*float64(sim.Resamples) + (kept+working)*values + toTestFit.value*values/float64(s.maxOrder+1)
	return room.Reserve(s.maxOrder+1, "orders", each, "scan fewer, with fewer resamples, or on a part of the series")
}

// Result runs the tests, and returns the result for each order from 0.
func (s Scan) Result() ([]spec.Result, error) {
	out, err := watched("Scanning orders", s.sim, s.run)
	return out.results, err
}

// Show draws the p-value against the order, with a table.
func (s Scan) Show() { show(s) }

// String returns the table as text.
func (s Scan) String() string { return text(s) }

// Save writes the figure (.html, .pdf, .png, .svg), a row for each order (.csv) or the whole results (.json).
func (s Scan) Save(path string) error { return save(s, path) }

func (s Scan) page() (view.Page, error) {
	out, err := watched("Scanning orders", s.sim, s.run)
	if err != nil {
		return view.Page{}, err
	}
	return view.Scan(out.data, out.fits, out.results, s.others), nil
}
