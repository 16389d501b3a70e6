package nb

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
)

// Joined is several series side by side.
type Joined struct {
	load func() ([]series.Data, error)
}

// Join sets series side by side, to draw them or to test them together.
func Join(members ...Series) Joined {
	members = slices.Clone(members)
	return Joined{func() ([]series.Data, error) {
		all := make([]series.Data, len(members))
		for i, s := range members {
			var err error
			if all[i], err = s.data(); err != nil {
				return nil, err
			}
		}
		return series.Distinguish(all), nil
	}}
}

func (j Joined) data() ([]series.Data, error) {
	if j.load == nil {
		return nil, unmade("set of series", "nb.Join")
	}
	all, err := j.load()
	if err != nil {
		return nil, err
	}
	if len(all) == 0 {
		return nil, mistake("no series were joined", "pass two or more to nb.Join")
	}
	for _, d := range all {
		if len(d.Values) == 0 {
			return nil, fmt.Errorf("%s: %w", d.Name, spec.Check(nil, 1))
		}
	}
	return all, nil
}

// ready returns the data if they can be analysed together.
func (j Joined) ready() ([]series.Data, error) {
	all, err := j.data()
	if err != nil {
		return nil, err
	}
	for _, d := range all {
		if err := d.Complete(); err != nil {
			return nil, err
		}
	}
	return all, series.SameSampling(all)
}

// At returns one of the series, counting from 0.
func (j Joined) At(i int) Series {
	return Series{func() (series.Data, error) {
		all, err := j.data()
		if err != nil {
			return series.Data{}, err
		}
		if i < 0 || i >= len(all) {
			return series.Data{}, mistake(fmt.Sprintf("there is no series %d among %s", i, series.Names(all)), fmt.Sprintf("count from 0 to %d", len(all)-1))
		}
		return all[i], nil
	}}
}

// Each applies a step to every series, as in Each(nb.Series.Detrend).
func (j Joined) Each(step func(Series) Series) Joined {
	return Joined{func() ([]series.Data, error) {
		if step == nil {
			return nil, mistake("the step passed to Each is nil", "pass a function such as nb.Series.Detrend")
		}
		all, err := j.data()
		if err != nil {
			return nil, err
		}
		stepped := make([]Series, len(all))
		for i, d := range all {
			stepped[i] = step(fixed(d))
		}
		return Join(stepped...).data()
	}}
}

// Log is [Series.Log] on every series.
func (j Joined) Log() Joined { return j.Each(Series.Log) }

// Diff is [Series.Diff] on every series.
func (j Joined) Diff() Joined { return j.Each(Series.Diff) }

// Show draws each series, and their smoothed spectra together.
func (j Joined) Show() { show(j) }

// String describes the series.
func (j Joined) String() string { return text(j) }

// Save writes the figures (.html, .pdf, .png, .svg) or the times and values (.csv, .json).
func (j Joined) Save(path string) error { return save(j, path) }

func (j Joined) page() (view.Page, error) {
	all, err := j.data()
	if err != nil {
		return view.Page{}, err
	}
	return view.Joined(all), nil
}
