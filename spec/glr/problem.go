package glr

import (
	"cmp"
	"context"
	"errors"
	"fmt"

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
	explodes  bool       // whether series could not be simulated from fit

	// The model's spectrum, and the way to fit it to ordinates. Both are nil where it is flat.
	density  []float64
	refitter *model.Refitter

	name, symbol, method, hypothesis string
	null                             Source // the default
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

// source settles where the null distribution comes from.
func (p problem) source(opts Options) (Source, error) {
	switch {
	case opts.Source < 0 || opts.Source > ChiSquared:
		return 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d is not a null distribution", opts.Source),
			Cure: "use Ordinates, Series or ChiSquared, or set none"}
	case opts.Robust && opts.Source != 0 && opts.Source != Series:
		return 0, &spec.Error{Kind: spec.ErrArgument, Cause: "a robust test simulates whole series, so it cannot take ordinates or the χ² limit",
			Cure: "leave out one of the two settings"}
	case opts.Robust || opts.Gaps != nil:
		return cmp.Or(opts.Source, Series), nil
	}
	return cmp.Or(opts.Source, p.null), nil
}

func (p problem) test(ctx context.Context, opts Options) (r spec.Result, err error) {
	if opts.Source, err = p.source(opts); err != nil {
		return r, err
	}
	o, err := p.observe(opts)
	if err != nil {
		return r, err
	}
	switch opts.Source {
	case ChiSquared:
		return o.byLimit(), nil
	case Ordinates:
		sample, err := resample.Draw(ctx, opts.Options, o.ordinates())
		if err != nil {
			return r, err
		}
		return o.bySample(sample), nil
	}
	results, err := p.fit.Run(ctx, opts.Options, o.probe())
	if err != nil {
		return r, err
	}
	return results[0], nil
}

// observe measures the data.
func (p problem) observe(opts Options) (observation, error) {
	windows, err := p.windows(opts)
	if err != nil {
		return observation{}, err
	}
	data, values := p.newMeasurer(windows, opts, exact), make([]float64, 2*len(windows))
	centered, _ := spec.Center(p.x)
	if err := data.ofSeries(values, centered, fft.Real); err != nil {
		if _, explained := errors.AsType[*spec.Error](err); !explained {
			err = &spec.Error{Kind: spec.ErrNoConvergence, Cause: fmt.Sprintf("%s cannot be fitted to the untapered periodogram, since %v", p.name, err),
				Cure: "try a simpler model, or test the residuals with ResidualGLR"}
		}
		return observation{}, err
	}
	if opts.LeastSquares {
		p.symbol = "T_LS"
	}
	return observation{p, opts, data.statistic, values}, nil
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
