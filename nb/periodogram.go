package nb

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/resample"
)

// Periodogram is the periodogram of a series, with a smoothed spectrum over it.
type Periodogram struct {
	series    Series
	bandwidth float64
	smoother  series.Smoother
	tapers    spec.MultitaperOptions
	models    []Model
	err       error
}

// Periodogram shows how the variance of the series is spread over frequency. With
// gaps or uneven times it is the least-squares spectrum of [spec.LombScargle], which has no taper.
func (s Series) Periodogram() Periodogram { return Periodogram{series: s} }

// Bandwidth sets the half-width of the smoothing kernel, in radians. By default the data choose it.
func (p Periodogram) Bandwidth(radians float64) Periodogram {
	p.bandwidth, p.err = radians, cmp.Or(p.err, positive(radians, "bandwidth"))
	return p
}

// Welch estimates the spectrum by averaging over segments of that many values,
// and 0 lets the length of the series choose. See [spec.Welch].
func (p Periodogram) Welch(window int) Periodogram {
	p.smoother = selfWindowed("Welch", "a shorter segment", func(x []float64) (spec.Spectrum, error) {
		return spec.Welch(x, spec.WelchOptions{Window: window})
	})
	return p
}

// Multitaper estimates the spectrum by averaging over that many of Slepian's
// tapers, or 7 for 0, and adds [Periodogram.FTest] to the figure. See [spec.Multitaper].
func (p Periodogram) Multitaper(tapers int) Periodogram {
	opts := spec.MultitaperOptions{Tapers: tapers}
	p.tapers, p.smoother = opts, selfWindowed("multitaper", "more tapers", func(x []float64) (spec.Spectrum, error) {
		return spec.Multitaper(x, opts)
	})
	p.smoother.FTest = true
	return p
}

// selfWindowed is an estimator that brings its own tapers, which set its bandwidth.
func selfWindowed(name, smoother string, estimate func([]float64) (spec.Spectrum, error)) series.Smoother {
	return series.Smoother{Name: name, Smooth: func(x []float64, opts spec.SmoothOptions) (spec.Spectrum, error) {
		if opts.Bandwidth != 0 {
			return spec.Spectrum{}, mistake("the "+name+" estimate has no kernel for Bandwidth to set", "leave out Bandwidth, and ask for "+smoother+" to smooth more")
		}
		return estimate(x)
	}}
}

// With fits models to the series and draws their spectra too.
func (p Periodogram) With(models ...Model) Periodogram {
	p.models = slices.Concat(p.models, models)
	return p
}

func (p Periodogram) data(use appetite) (series.Data, error) {
	const defaultTapers = 7
	if use == toSmooth && p.smoother.FTest {
		use = toMultitaper
	}
	d, err := p.series.data()
	return d, cmp.Or(err, p.err, use.reserve(min(cmp.Or(p.tapers.Tapers, defaultTapers), len(d.Values)/4), d))
}

// Result returns the periodogram, at frequencies in radians per observation.
func (p Periodogram) Result() (spec.Spectrum, error) {
	d, err := p.data(toTransformOnce)
	if err != nil {
		return spec.Spectrum{}, err
	}
	return d.Periodogram()
}

// Smoothed returns the smoothed spectrum, or the estimate that a setting such as [Periodogram.Welch] asks for.
func (p Periodogram) Smoothed() (spec.Spectrum, error) {
	d, err := p.data(toSmooth)
	if err != nil {
		return spec.Spectrum{}, err
	}
	spectra, err := d.Spectra(p.smoother, p.bandwidth)
	return spectra.Smoothed, err
}

// FTest is Thomson's test for a sinusoid at any frequency, with the tapers of
// [Periodogram.Multitaper]. [Series.Cycles] has more power. See [spec.FTest].
func (p Periodogram) FTest() (spec.Result, error) {
	d, err := p.data(toTransformOnce)
	if err != nil {
		return spec.Result{}, err
	}
	r, err := p.fTest(d)
	if err != nil {
		return spec.Result{}, err
	}
	return annotated(r, series.Subject{Series: []series.Data{d}}, unscreened()), nil
}

func (p Periodogram) fTest(d series.Data) (spec.Result, error) {
	if err := d.Complete(); err != nil {
		return spec.Result{}, err
	}
	if err := toFindLines.reserve(0, d); err != nil {
		return spec.Result{}, err
	}
	return spec.FTest(d.Values, p.tapers)
}

// Show draws the periodogram, the smoothed spectrum and any fitted ones.
func (p Periodogram) Show() { show(p) }

// String names the cycles that the spectrum shows.
func (p Periodogram) String() string { return text(p) }

// Save writes the figure (.html, .pdf, .png, .svg) or the spectra (.csv, .json).
func (p Periodogram) Save(path string) error { return save(p, path) }

func (p Periodogram) page() (view.Page, error) {
	d, err := p.data(toSmooth)
	if err != nil {
		return view.Page{}, err
	}
	spectra, err := d.Spectra(p.smoother, p.bandwidth)
	if err != nil {
		return view.Page{}, err
	}
	if p.smoother.FTest {
		r, err := p.fTest(d)
		if err != nil {
			return view.Page{}, err
		}
		spectra.FTest = &r
	}
	if spectra.LeastSquares && len(p.models) > 0 {
		return view.Page{}, d.CompleteFor("With")
	}
	warnings := d.Doubts()
	for _, m := range p.models {
		fit, err := fitTo(d, m)
		if err == nil && len(fit.Series()) != len(d.Values) {
			err = mistake(fmt.Sprintf("%v has the spectrum of the differenced series, not of this one", fit.Model()), "show the fit itself, which draws that")
		}
		if err != nil {
			return view.Page{}, err
		}
		if err := spectra.Add(fit); err != nil {
			return view.Page{}, err
		}
		warnings = warnings.Union(series.Subject{Series: []series.Data{d}, Fit: fit}.Advise(fit.Advice()))
	}
	// The headline needs only a verdict, so a long series gets few replicates.
	sim := resample.Options{Resamples: resample.Fewer(len(d.Values), 1000, spec.Level/2)}
	found, refused := d.FindCycles(context.Background(), cycles.Options{Options: sim})
	return view.Periodogram(d, spectra, found, refused, warnings), nil
}

// LogFrequency says whether the figures of this series, and of its fits and tests,
// have a logarithmic frequency axis. By default they do if the series is long and
// the features of its spectrum would sit at the left edge of an even one.
func (s Series) LogFrequency(on bool) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		d.LogFrequency = &on
		return d, nil
	})
}
