package nb

import (
	"cmp"
	"fmt"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// Fit is a model fitted to a series.
type Fit struct {
	series Series
	model  Model
	use    appetite // of what is to be done with the fit
}

// Fit fits a model to the series.
func (s Series) Fit(m Model) Fit { return Fit{series: s, model: m} }

// estimate returns the fit with the series that it was given, on an even grid.
func (f Fit) estimate() (series.Data, *model.Fit, error) {
	use := cmp.Or(f.use, toFit)
	d, err := f.series.within(use).data()
	if err != nil {
		return d, nil, err
	}
	if m, invalid := resolve(f.model); invalid == nil && m.TakesMissing() {
		d, err = d.Gridded()
	} else {
		err = d.Complete()
	}
	if err != nil {
		return d, nil, err
	}
	fit, err := fitTo(d, f.model)
	if err != nil {
		return d, nil, err
	}
	return d, fit, use.reserve(fit.Parameters(), d)
}

// tested returns the fit with the series that its tests judge.
func (f Fit) tested() (series.Data, *model.Fit, error) {
	d, fit, err := f.estimate()
	if err != nil {
		return d, nil, err
	}
	return d.Tested(fit), fit, nil
}

func resolve(m Model) (model.Model, error) {
	if isNil(m) {
		return model.Model{}, mistake("the model is nil", "pass one such as nb.AR(2) or nb.AutoAR()")
	}
	return m.resolve()
}

func fitTo(d series.Data, m Model) (*model.Fit, error) {
	resolved, err := resolve(m)
	if err != nil {
		return nil, err
	}
	return model.Estimate(d.Values, resolved, model.Options{Taper: d.Taper, Season: d.Season()})
}

// Residuals returns the one-step prediction errors. The first p values of an
// autoregressive part have none. For an ARIMA model, those that differencing
// takes have none, and they are 0 where the series is missing.
func (f Fit) Residuals() Series {
	return Series{func() (series.Data, error) {
		d, fit, err := f.within(toFilter).estimate()
		if err != nil {
			return d, err
		}
		return d.Residuals(fit)
	}}
}

// Simulate returns n values of the fitted process, with normal innovations.
func (f Fit) Simulate(n int, seed uint64) Series {
	return Series{func() (series.Data, error) {
		d, fit, err := f.within(toFilter).estimate()
		if err != nil {
			return d, err
		}
		values, err := fit.Simulate(resample.NewStream(seed, 0).Rand, n)
		simulated := series.Data{
			Name: fmt.Sprintf("Simulated %v", fit.Model()), Values: values, Taper: d.Taper,
			Line: timeline.Regular(0, d.Line.Step(), len(values), d.Line.Unit()),
		}
		return simulated.Did(fmt.Sprintf("from the fit to %s, seed %d", d.Name, seed)), err
	}}
}

// Result fits the model, and returns its coefficients with their standard errors.
func (f Fit) Result() (model.Summary, error) {
	d, fit, err := f.tested()
	if err != nil {
		return model.Summary{}, err
	}
	return d.Summary(fit), nil
}

// Show draws the fitted spectrum, or a threshold model's regimes, with the coefficients.
func (f Fit) Show() { show(f) }

// String returns the coefficients as text.
func (f Fit) String() string { return text(f) }

// Save writes the figures (.html, .pdf, .png, .svg), the coefficients (.csv) or the whole summary (.json).
func (f Fit) Save(path string) error { return save(f, path) }

func (f Fit) page() (view.Page, error) {
	d, fit, err := f.within(toDraw).tested()
	if err != nil {
		return view.Page{}, err
	}
	return view.Fit(d, fit), nil
}
