package nb

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/ratio"
	"github.com/specnb/specnb/spec/resample"
)

// Bootstrap is confidence intervals by the frequency-domain bootstrap of
// Dahlhaus and Janas, with the normal approximation beside them.
type Bootstrap struct {
	basis   series.Basis
	options ratio.Options
	err     error                                                                               // the first bad setting
	run     func(context.Context, ratio.Options) (series.Data, *model.Fit, ratio.Result, error) // the fit may be nil

	// Where the estimates lie, if they have places on an axis.
	domain      spec.Domain
	frequencies func(series.Data) []float64
}

// Bootstrap gives intervals for the coefficients, and their joint region. They
// hold even if the model is wrong. See [ratio.Coefficients].
func (f Fit) Bootstrap() Bootstrap {
	f = f.within(toResample)
	return Bootstrap{run: func(ctx context.Context, opts ratio.Options) (series.Data, *model.Fit, ratio.Result, error) {
		d, fit, err := f.tested()
		if err != nil {
			return d, nil, ratio.Result{}, err
		}
		opts.Gaps = d.Gaps()
		r, err := ratio.Coefficients(ctx, fit, opts)
		return d, fit, r, err
	}}
}

func (s Series) bootstrap(run func(context.Context, series.Data, ratio.Options) (ratio.Result, error)) Bootstrap {
	s = s.within(toResample)
	return Bootstrap{run: func(ctx context.Context, opts ratio.Options) (series.Data, *model.Fit, ratio.Result, error) {
		d, err := s.ready()
		if err != nil {
			return d, nil, ratio.Result{}, err
		}
		opts.Gaps = d.Gaps()
		r, err := run(ctx, d, opts)
		return d, nil, r, err
	}}
}

// BootstrapACF gives intervals for the autocorrelations at the lags 1 to lags.
// Unlike those of [Series.ACF] they are tapered. See [ratio.Autocorrelations].
func (s Series) BootstrapACF(lags int) Bootstrap {
	b := s.bootstrap(func(ctx context.Context, d series.Data, opts ratio.Options) (ratio.Result, error) {
		return ratio.Autocorrelations(ctx, d.Values, lags, d.Taper, opts)
	})
	b.domain = spec.Lag
	return b
}

// BootstrapCumulativeSpectrum gives intervals for the normalised spectral
// distribution: the share of the variance below each frequency, in radians.
// A period of p observations is 2π/p radians. With no frequency it takes each
// tenth of the way to π. See [ratio.CumulativeSpectrum].
func (s Series) BootstrapCumulativeSpectrum(radians ...float64) Bootstrap {
	radians = slices.Compact(slices.Sorted(slices.Values(radians)))
	at := func(d series.Data) []float64 {
		if len(radians) > 0 {
			return radians
		}
		steps := min(10, len(d.Values)/2)
		var even []float64
		for i := 1; i < steps; i++ {
			even = append(even, math.Pi*float64(i)/float64(steps))
		}
		return even
	}
	b := s.bootstrap(func(ctx context.Context, d series.Data, opts ratio.Options) (ratio.Result, error) {
		frequencies := at(d)
		r, err := ratio.CumulativeSpectrum(ctx, d.Values, frequencies, d.Taper, opts)
		for i := range r.Intervals {
			name := fmt.Sprintf("below %s cycles/%s", words.Number(d.Cycles(frequencies[i])), d.Unit())
			r.Intervals[i].Name, r.Intervals[i].Normal.Name = name, name
		}
		return r, err
	})
	b.domain, b.frequencies = spec.Frequency, at
	return b
}

// BootstrapRatio gives an interval for ∫weight·f / ∫f, the mean of a function
// of the frequency in radians under the normalised spectrum. math.Cos gives the
// autocorrelation at lag 1. See [ratio.Weighted].
func (s Series) BootstrapRatio(weight func(lambda float64) float64) Bootstrap {
	return s.bootstrap(func(ctx context.Context, d series.Data, opts ratio.Options) (ratio.Result, error) {
		return ratio.Weighted(ctx, d.Values, weight, d.Taper, opts)
	})
}

// Resamples sets the number of replicates. The default is 2000.
func (b Bootstrap) Resamples(n int) Bootstrap {
	b.options.Resamples, b.err = n, cmp.Or(b.err, atLeastOne(n, "resamples"))
	return b
}

// Seed sets the seed of the replicates. The default is 0.
func (b Bootstrap) Seed(seed uint64) Bootstrap {
	b.options.Seed = seed
	return b
}

// Robust sets outliers aside, and draws whole series by a wild bootstrap, so that the replicates
// themselves have the bursts of variance that the default only allows for. See [GLRTest.Robust].
//
// The series are drawn from an autoregression chosen by AIC, so the model of the coefficients still
// need not be right. Each interval is widened by Student's quantile over the normal's, on as many
// degrees of freedom as the products of neighbouring residuals are worth (at least 10).
func (b Bootstrap) Robust() Bootstrap {
	b.options.Robust = true
	return b
}

// Confidence sets the level of the intervals and the region. The default is 0.95.
func (b Bootstrap) Confidence(level float64) Bootstrap {
	b.options.Confidence, b.err = level, cmp.Or(b.err, positive(level, "confidence level"))
	return b
}

// Bandwidth sets the half-width, in radians, of the kernel that smooths the log
// periodogram: π times the paper's b. By default the data choose it.
func (b Bootstrap) Bandwidth(radians float64) Bootstrap {
	b.options.Bandwidth, b.err = radians, cmp.Or(b.err, positive(radians, "bandwidth"))
	return b
}

// ResampleResiduals draws replicates from the periodogram's own residuals in place of the exponential distribution.
func (b Bootstrap) ResampleResiduals() Bootstrap {
	b.options.ResampleResiduals = true
	return b
}

// Published is the bootstrap as Dahlhaus and Janas give it, with no prewhitening and basic
// intervals. Its coverage can be far from the level at a sharp spectral peak, or under bursts of variance.
func (b Bootstrap) Published() Bootstrap {
	b.options.Published = true
	b.basis.Cures = []advice.Cure{advice.Try("The default bootstrap, with no Published, allows for that.")}
	return b
}

func (b Bootstrap) evaluate() (d series.Data, r ratio.Result, err error) {
	if b.run == nil {
		return d, r, unmade("bootstrap", "a series or a fit")
	}
	if b.err != nil {
		return d, r, b.err
	}
	var fit *model.Fit
	r, err = watched("Resampling", b.options.Options, func(ctx context.Context, sim resample.Options) (r ratio.Result, err error) {
		b.options.Options = sim
		d, fit, r, err = b.run(ctx, b.options)
		return r, err
	})
	if err != nil {
		return d, ratio.Result{}, err
	}
	r.Advice, r.Warnings = series.Subject{Series: []series.Data{d.Judged(r.Scheme)}, Fit: fit}.Warnings(b.basis, r.Advice).With()
	r.Notes = slices.Concat(r.Notes, series.Notes([]series.Data{d}))
	return d, r, nil
}

// Result runs the bootstrap.
func (b Bootstrap) Result() (ratio.Result, error) {
	_, r, err := b.evaluate()
	return r, err
}

// Show runs the bootstrap, and draws its intervals and distributions beside the normal approximation's.
func (b Bootstrap) Show() { show(b) }

// String runs the bootstrap, and returns its intervals as text.
func (b Bootstrap) String() string { return text(b) }

// Save runs the bootstrap, and writes its figures (.html, .pdf, .png, .svg), its
// intervals (.csv) or the whole result (.json).
func (b Bootstrap) Save(path string) error { return save(b, path) }

func (b Bootstrap) page() (view.Page, error) {
	d, r, err := b.evaluate()
	if err != nil {
		return view.Page{}, err
	}
	var frequencies []float64
	if b.domain == spec.Frequency {
		frequencies = b.frequencies(d)
	}
	return view.Bootstrap(d, r, b.domain, frequencies), nil
}

// SmoothLogs smooths the logarithm of the periodogram in place of the
// periodogram itself. That is noisier, but spreads a peak less. See [ratio.LogSmooth].
func (p Periodogram) SmoothLogs() Periodogram {
	p.smoother = series.Smoother{Name: "smoothed logs", Smooth: ratio.LogSmooth}
	return p
}
