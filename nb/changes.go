package nb

import (
	"context"
	"fmt"
	"math"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/change"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// ChangesTest asks whether a series is steady, and if not, when and how it changed.
type ChangesTest struct {
	test   // the verdict alone, which is all that a study needs
	series Series
}

// Changes tests whether the level, the spread and the shape of the spectrum are
// steady. If not, it says when each change came, with an interval, and by how much or at
// which frequencies. An outage or a stuck sensor is a change of spread. It takes a series with
// gaps as it is, and leaves out values that FillGaps made. See [change.Test] and [change.Find].
func (s Series) Changes() ChangesTest {
	s = s.within(toLocate)
	return ChangesTest{series: s, test: test{basis: unscreened(), run: func(ctx context.Context, set settings) (view.Finding, error) {
		d, err := s.asObserved()
		if err != nil {
			return view.Finding{}, err
		}
		r, err := change.Test(ctx, d.Values, set.sim)
		return view.Finding{Result: r, About: []series.Data{d.SeasonJudged()}}, err
	}}}
}

// Resamples sets the number of replicates of the verdict. The default is 2000.
func (t ChangesTest) Resamples(n int) ChangesTest {
	t.setResamples(n)
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t ChangesTest) Seed(seed uint64) ChangesTest {
	t.sim.Seed = seed
	return t
}

func (t ChangesTest) find() (d series.Data, r change.Result, err error) {
	r, err = watched("Resampling", t.sim, func(ctx context.Context, sim resample.Options) (r change.Result, err error) {
		d, r, err = t.findUnder(ctx, sim)
		return r, err
	})
	return d, r, err
}

func (t ChangesTest) among(ctx context.Context, sim resample.Options, screened bool) (spec.Result, string, error) {
	if !screened {
		return t.test.among(ctx, sim, false)
	}
	d, r, err := t.findUnder(ctx, under(sim, t.sim))
	var times []string
	for _, c := range r.Changes {
		times = append(times, d.Line.Brief(c.At))
	}
	return r.Overall, view.Some(times), err
}

func (t ChangesTest) findUnder(ctx context.Context, sim resample.Options) (d series.Data, r change.Result, err error) {
	if t.run == nil {
		return d, r, unmade("test", "a series")
	}
	if d, err = t.series.asObserved(); err != nil {
		return d, r, err
	} else if t.err != nil {
		return d, r, t.err
	}
	if r, err = change.Find(ctx, d.Values, sim); err != nil {
		return d, r, err
	}
	d = d.SeasonJudged()
	if !r.Overall.Rejected() {
		r.Overall.Advice = append(screen.Hiding(d.Values), r.Overall.Advice...)
	}
	r.Overall = annotated(r.Overall, series.Subject{Series: []series.Data{d}}, t.basis)
	least := math.Inf(1)
	for _, v := range d.Values {
		if v < least { // NaN is not
			least = v
		}
	}
	for i, c := range r.Changes {
		if c.Shift != nil {
			scale, err := d.Unscaled(c.At)
			if err != nil {
				return d, r, err
			}
			r.Changes[i].Shift = c.ShiftOn(scale, least)
		}
		r.Overall.Estimates = append(r.Overall.Estimates, spec.Estimate{Name: fmt.Sprintf("time of change %d", i+1),
			Value: d.Line.At(c.At), Lower: d.Line.At(c.Earliest), Upper: d.Line.At(c.Latest), Confidence: 1 - spec.Level})
	}
	return d, r, nil
}

// Result runs the test. Its Estimates are the [ChangesTest.Times], each with its interval.
func (t ChangesTest) Result() (spec.Result, error) {
	r, err := t.Details()
	return r.Overall, err
}

// Details runs the test, and returns the kinds and the frequencies of the changes too.
// Its indices count sampling intervals from the first observed value; between separate
// recordings they count along the grid with its outages shortened. A change's Shift is on the
// scale of the data, with logarithms undone and a trend or season put back; its moments are as tested.
func (t ChangesTest) Details() (change.Result, error) {
	_, r, err := t.find()
	return r, err
}

// Times returns when the series changed, earliest first, or nothing if the test does not
// reject. Each is the time of the first value after a change, as [Series.Between] takes it.
func (t ChangesTest) Times() ([]float64, error) {
	r, err := t.Result()
	var times []float64
	for _, e := range r.Estimates {
		times = append(times, e.Value)
	}
	return times, err
}

// Show runs the test, and marks the changes on the spectrogram and on the series.
func (t ChangesTest) Show() { show(t) }

// String runs the test, and returns its verdict and the changes as text.
func (t ChangesTest) String() string { return text(t) }

// Save runs the test, and writes its figures (.html, .pdf, .png, .svg), a row for each change (.csv) or all the details (.json).
func (t ChangesTest) Save(path string) error { return save(t, path) }

func (t ChangesTest) page() (view.Page, error) {
	d, r, err := t.find()
	if err != nil {
		return view.Page{}, err
	}
	return view.Changes(d, r), nil
}

// changeWarnings mentions the changes in the series of a diagnosis. Since nobody
// asked, they must show at 1%, for which a few replicates do.
func changeWarnings(ctx context.Context, d series.Data, sim resample.Options) advice.List {
	sim = resample.Options{Resamples: 299, Seed: sim.Seed, Workers: sim.Workers}
	shortest := 32 + len(d.Whole().Values) - len(d.Values) // for a diagnosis, once the model has taken its differences
	d, err := fixed(d.Whole()).asObserved()
	if err != nil {
		return nil
	}
	r, err := change.Find(ctx, d.Values, sim)
	if err != nil || r.Overall.PValue > 0.01 { // a series that is too short to test shows no change
		return nil
	}
	return advice.List{view.ChangeWarning(d, r.Changes, shortest)}
}
