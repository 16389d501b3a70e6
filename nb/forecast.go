package nb

import (
	"cmp"
	"math"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/model"
)

// Forecast is what a fit expects of the values after the last. See [model.Fit.Forecast].
type Forecast struct {
	fit     Fit
	steps   int
	options model.ForecastOptions
	err     error
}

// Forecast predicts that many values, with intervals, on the scale of the data:
// Log, Log10, Diff, SeasonalDiff, Detrend, RemoveSeason and Remainder are undone. After Log
// the values are medians. RelativeToMean and Residuals cannot be undone, and the
// forecast then warns of which scale it is on.
//
// It starts one sampling interval after the last value that is not missing. It goes on in months,
// quarters, days, weeks, business days, clock times or plain numbers, as the series does. Business
// days skip weekends, and know no holidays. Decimal years such as those of Sampled(12,
// "year").StartingAt(1990) are written as months or quarters.
func (f Fit) Forecast(steps int) Forecast {
	return Forecast{fit: f, steps: steps, err: model.CheckHorizon(steps, math.MaxInt)}
}

// Confidence sets the level of the intervals. The default is 0.95.
func (f Forecast) Confidence(level float64) Forecast {
	f.options.Confidence, f.err = level, cmp.Or(f.err, positive(level, "confidence level"))
	return f
}

// Seed sets the seed of a forecast that has to be simulated, as a threshold model's does. The default is 0.
func (f Forecast) Seed(seed uint64) Forecast {
	f.options.Seed = seed
	return f
}

func (f Forecast) run() (d series.Data, r model.Forecast, h series.Horizon, err error) {
	if f.err != nil {
		return d, r, h, f.err
	}
	d, fit, err := f.fit.estimate()
	if err == nil {
		r, h, err = d.Forecast(fit, f.steps, f.options)
	}
	return d, r, h, err
}

// Result returns the forecast with its times, intervals, notes and warnings.
func (f Forecast) Result() (model.Forecast, error) {
	_, r, _, err := f.run()
	return r, err
}

// Values returns the forecast of each value, earliest first.
func (f Forecast) Values() ([]float64, error) {
	r, err := f.Result()
	return r.Values, err
}

// Interval returns the ends of the interval for each value, earliest first.
func (f Forecast) Interval() (lower, upper []float64, err error) {
	r, err := f.Result()
	return r.Lower, r.Upper, err
}

// Show draws the recent values and a fan of intervals after them, with a table.
func (f Forecast) Show() { show(f) }

// String returns the table as text.
func (f Forecast) String() string { return text(f) }

// Save writes the fan chart (.html, .pdf, .png, .svg), a row for every step (.csv) or the whole result (.json).
func (f Forecast) Save(path string) error { return save(f, path) }

func (f Forecast) page() (view.Page, error) {
	d, r, h, err := f.run()
	if err != nil {
		return view.Page{}, err
	}
	return view.Forecast(d, h, r), nil
}
