package glr

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// The bins in a half-width of a wide kernel: for a bandwidth that was asked
// for, and for each of a grid.
const (
	fine   = 32
	coarse = 10
)

// problem is what sets the three tests apart.
type problem struct {
	x         []float64  // the values whose periodogram is judged
	fit       *model.Fit // what series are simulated from
	residuals bool       // whether x is the residuals of fit
	leakage   float64    // of the fitted spectrum, where it matters

	// The model's spectrum, and the way to fit it to ordinates. Both are nil where it is flat.
	density  []float64
	refitter *model.Refitter

	name, symbol string
	null         Source // the default
}

// measurer fits the model to ordinates and measures them against it.
type measurer struct {
	*statistic
	refitter  *model.Refitter
	ordinates []float64
}

func (p problem) newMeasurer(windows []*window, opts Options, tolerance float64) measurer {
	n := interior(len(p.x))
	m := measurer{statistic: newStatistic(windows, n, opts, tolerance), ordinates: make([]float64, n)}
	if p.refitter != nil {
		m.refitter = p.refitter.Clone()
	}
	return m
}

func (m measurer) ofOrdinates(out []float64) (err error) {
	var refit model.Refit
	if m.refitter != nil {
		if refit, err = m.refitter.Refit(m.ordinates); err != nil {
			return err
		}
	}
	m.measure(out, m.ordinates, refit.Density)
	return nil
}

func (m measurer) ofSeries(out, x []float64, transform func([]float64) []complex128) error {
	if err := periodogram(m.ordinates, x, transform); err != nil {
		return err
	}
	normalize(m.ordinates)
	return m.ofOrdinates(out)
}

// windows returns the kernel of the bandwidth, or those of the grid.
func (p problem) windows(opts Options) ([]*window, error) {
	length := len(p.x)
	if opts.Bandwidth != 0 {
		// A line through fewer ordinates would fit those at the ends exactly.
		if err := spec.CheckBandwidth(opts.Bandwidth, length, 2); err != nil {
			return nil, err
		}
		return []*window{newWindow(opts.Bandwidth, interior(length), length, fine)}, nil
	}
	if opts.Source == ChiSquared {
		return nil, &spec.Error{Kind: spec.ErrArgument, Cause: "the χ² limit holds for one bandwidth, and none was set",
			Cure: "set a bandwidth, or leave the null distribution to be simulated"}
	}
	var windows []*window
	for _, bandwidth := range grid(length) {
		windows = append(windows, newWindow(bandwidth, interior(length), length, coarse))
	}
	return windows, nil
}

func (p problem) test(ctx context.Context, opts Options) (spec.Result, error) {
	if opts.Source = cmp.Or(opts.Source, p.null); opts.Source < Ordinates || opts.Source > ChiSquared {
		return spec.Result{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d is not a null distribution", opts.Source),
			Cure: "use Ordinates, Series or ChiSquared, or set none"}
	}
	windows, err := p.windows(opts)
	if err != nil {
		return spec.Result{}, err
	}
	data, observed := p.newMeasurer(windows, opts, exact), make([]float64, 2*len(windows))
	centered, _ := spec.Center(p.x)
	if err := data.ofSeries(observed, centered, fft.Real); err != nil {
		if _, explained := errors.AsType[*spec.Error](err); !explained {
			err = &spec.Error{Kind: spec.ErrNoConvergence, Cause: fmt.Sprintf("%s cannot be fitted to the untapered periodogram, since %v", p.name, err),
				Cure: "try a simpler model, or test the residuals with ResidualGLR"}
		}
		return spec.Result{}, err
	}
	if opts.LeastSquares {
		p.symbol = "T_LS"
	}
	var r spec.Result
	if opts.Source == ChiSquared {
		r = limit(opts.Bandwidth).Result(observed[0])
		r.Symbol, r.Bandwidth = p.symbol, opts.Bandwidth
		r.Evidence = []spec.Evidence{p.where(data.statistic, 0, distuv.UnitNormal.Quantile(1-spec.Level/2), "pointwise 95% band")}
	} else if r, err = p.bootstrap(ctx, data.statistic, observed, opts); err != nil {
		return spec.Result{}, err
	}
	r.Lengths = []int{len(p.x)}
	r.Warnings = append(r.Warnings, p.doubts(opts)...)
	return r, nil
}

func (p problem) bootstrap(ctx context.Context, data *statistic, observed []float64, opts Options) (spec.Result, error) {
	job, err := p.job(data.windows, opts)
	if err != nil {
		return spec.Result{}, err
	}
	sample, err := resample.Draw(ctx, opts.Options, job)
	if err != nil {
		return spec.Result{}, err
	}
	var r spec.Result
	best, count := 0, len(data.windows)
	if count == 1 {
		r = sample.Result(observed[0], sample.Column(0))
		r.Symbol = p.symbol
	} else {
		r, best = overGrid(sample, observed[:count], data.windows, p.symbol)
	}
	r.Bandwidth = data.windows[best].bandwidth
	where := p.where(data, best, resample.Critical(sample.Column(count+best)), "95% band")
	r.Evidence = append([]spec.Evidence{where}, r.Evidence...)
	if opts.Source == Series {
		r.Notes = append(r.Notes, "Each replicate is a series simulated from the fit, with resampled residuals, and fitted again.")
	}
	return r, nil
}

func (p problem) job(windows []*window, opts Options) (resample.Job, error) {
	length := float64(len(p.x))
	job := resample.Job{Width: 2 * len(windows), Cost: 10 * length}
	for _, w := range windows {
		job.Cost += length + float64(len(w.sites)*(100+20*len(w.Taps)))
	}
	if p.refitter != nil {
		job.Cost += p.refitter.Cost()
	}
	if opts.Source == Ordinates {
		job.NewWorker = func() resample.Replicate {
			m := p.newMeasurer(windows, opts, quick)
			return func(rng *resample.Stream, out []float64) error {
				if p.density == nil {
					rng.Exponentials(m.ordinates)
				} else {
					resample.Ordinates{Density: p.density}.Draw(rng, m.ordinates)
				}
				return m.ofOrdinates(out)
			}
		}
		return job, nil
	}
	simulate, err := p.fit.Resampler()
	job.Cost += length * (20*math.Log2(length) + 10*float64(p.fit.Parameters()))
	job.NewWorker = func() resample.Replicate {
		m, transform := p.newMeasurer(windows, opts, quick), fft.Repeated(len(p.x))
		return func(rng *resample.Stream, out []float64) error {
			x, err := simulate(rng.Rand)
			if err == nil && p.residuals {
				x, err = residualsAgain(p.fit, x)
			} else {
				x, _ = spec.Center(x)
			}
			if err != nil {
				return err
			}
			return m.ofSeries(out, x, transform)
		}
	}
	return job, err
}

func residualsAgain(fit *model.Fit, x []float64) ([]float64, error) {
	again, err := fit.Again(x)
	if err != nil {
		return nil, err
	}
	return again.Residuals()
}

// where draws the local log ratio at bandwidth i in a band of z standard deviations.
func (p problem) where(data *statistic, i int, z float64, band string) spec.Evidence {
	w := data.windows[i]
	frequencies := w.frequencies()
	e := spec.Evidence{Title: "Data over model", Domain: spec.Frequency, Quantity: "log of data over model", Curves: []spec.Curve{
		{Name: p.name + ", " + band, Role: spec.Expected, X: frequencies, Y: make([]float64, len(frequencies)), Lower: data.band(i, -z), Upper: data.band(i, z)},
		{Name: fmt.Sprintf("local fit, h = %.3g", w.bandwidth), Role: spec.Observed, X: frequencies, Y: data.logCurve(i)},
	}}
	if p.refitter == nil {
		e.Title, e.Quantity = "Spectrum over its mean", "log of spectrum over its mean"
	}
	return e
}
