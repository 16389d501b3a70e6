package ratio

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

const minLength = 16

// pilot is the estimate f̂ of the spectrum that replicates are drawn around.
// Its values are in units of the mean ordinate, so that their squares stay in range.
type pilot struct {
	x        []float64 // the series; if Robust, without its outliers
	replaced bool      // whether it had any

	periodogram spec.Spectrum
	inflation   float64 // γ of the taper
	bandwidth   float64
	prefilter   *model.Fit // nil in the published form

	replicator *model.Replicator // of the prefilter, where replicates are whole series
	taper      spec.Taper
	bursts     bursts

	unit               float64
	ordinates, density []float64
	atZero             float64 // f̂(0), or 0 in the published form
}

// newPilot smooths the log periodogram. Except in the published form, an
// autoregression first takes out the peaks, which any kernel would flatten.
func newPilot(x []float64, taper spec.Taper, opts Options) (p pilot, err error) {
	if err := spec.Check(x, minLength); err != nil {
		return p, err
	}
	if opts.Robust {
		if clean, at := screen.ReplaceOutliers(x); at != nil {
			x, p.replaced = clean, true
		}
	}
	p.x = x
	if p.periodogram, err = spec.Periodogram(x, taper); err != nil {
		return p, err
	}
	n := len(p.periodogram.Density)
	p.inflation, p.unit = taper.Inflation(len(x)), floats.Sum(p.periodogram.Density)/float64(n)
	p.ordinates = floats.ScaleTo(make([]float64, n), 1/p.unit, p.periodogram.Density)

	shape := slices.Repeat([]float64{1}, n+1) // from frequency 0
	if !opts.Published {
		if p.prefilter, err = model.Estimate(x, model.AutoAR(model.AIC, -1), model.Options{Taper: taper}); err != nil {
			return p, err
		}
		if shape, err = p.prefilter.Density(append([]float64{0}, p.periodogram.Frequencies...)); err != nil {
			return p, err
		}
	}
	if opts.Robust || opts.Gaps != nil {
		if !opts.Published && !opts.ResampleResiduals && opts.Bandwidth == 0 {
			p.taper = taper
			return p, p.useSeries(opts)
		} else if opts.Robust {
			return p, &spec.Error{Kind: spec.ErrArgument, Cause: "robust replicates are whole series, so they have no published form, no bandwidth and no periodogram residuals",
				Cure: "leave out one of the two settings"}
		}
	}
	smooth, err := smoothLog(floats.DivTo(make([]float64, n), p.ordinates, shape[1:]), len(x), opts.Bandwidth)
	if err != nil {
		return p, err
	}
	if !opts.Published {
		p.atZero = shape[0] * smooth.density[0]
	}
	p.density, p.bandwidth = smooth.density, smooth.bandwidth
	floats.Mul(p.density, shape[1:])
	// Exponentials lack the taper's γ, which stretches the errors afterwards, as in §5, so that none is negative.
	p.bursts, err = newBursts(p.prefilter, len(x), taper, opts)
	p.bursts.drawn = 1
	return p, err
}

// useSeries makes the replicates whole series from the prefilter, whose spectrum is then f̂ (the sieve bootstrap).
func (p *pilot) useSeries(opts Options) (err error) {
	if p.replicator, err = p.prefilter.Replicator(opts.Options); err != nil {
		return err
	}
	density, err := p.replicator.Source.Density(append([]float64{0}, p.periodogram.Frequencies...))
	if err != nil {
		return err
	}
	floats.Scale(1/p.unit, density)
	p.atZero, p.density = density[0], density[1:]
	p.bursts, err = newBursts(p.replicator.Source, len(p.x), p.taper, opts)
	return err
}

// source returns what writes the ordinates of a replicate to dst.
func (p pilot) source(opts Options) func(rng *resample.Stream, dst []float64) error {
	if p.replicator != nil {
		return func(rng *resample.Stream, dst []float64) error {
			x, err := p.replicator.Series(rng)
			if err != nil {
				return err
			}
			periodogram, err := spec.Periodogram(x, p.taper)
			if err == nil {
				floats.ScaleTo(dst, 1/p.unit, periodogram.Density)
			}
			return err
		}
	}
	ordinates := resample.Ordinates{Density: p.density}
	if opts.ResampleResiduals {
		ordinates.Residuals = resample.Studentize(p.ordinates, p.density)
	}
	return func(rng *resample.Stream, dst []float64) error {
		ordinates.Draw(rng, dst)
		return nil
	}
}

// trapezoid turns values at the Fourier frequencies into the terms of their
// integral, in place: only half the cell around π lies below it.
func (p pilot) trapezoid(values []float64) []float64 {
	if p.periodogram.Length%2 == 0 {
		values[len(values)-1] /= 2
	}
	return values
}

// notes say how the intervals were made. kind is a sentence that names them.
func (p pilot) notes(kind string) []string {
	if p.replaced {
		return []string{p.note(kind), replacedNote}
	}
	return []string{p.note(kind)}
}

// The kinds of interval outside the published form.
const (
	invertedNote    = "An interval holds each value whose nearest spectrum makes the estimate likely, and allows for bursts."
	studentisedNote = "Studentised intervals, which allow for bursts."
)

// replacedNote is for a robust bootstrap. An outlier shrinks an estimate and its error alike, which no replicate can undo.
const replacedNote = "The estimates and intervals are those of the series with its outliers replaced."

func (p pilot) note(kind string) string {
	if p.prefilter == nil {
		return "Basic intervals, from replicates drawn around the smoothed log periodogram."
	}
	if p.replicator != nil {
		return fmt.Sprintf("%s Each replicate is a series simulated from %v, %v.",
			kind, p.replicator.Source.Model(), p.replicator)
	}
	return fmt.Sprintf("%s The replicates are drawn around the smoothed log periodogram after prewhitening by %v.",
		kind, p.prefilter.Model())
}

func (p pilot) evidence() spec.Evidence {
	return drawnAround(p.periodogram.Frequencies, p.periodogram.Density, floats.ScaleTo(make([]float64, len(p.density)), p.unit, p.density))
}

func drawnAround(frequencies, periodogram, density []float64) spec.Evidence {
	return spec.Evidence{Title: "What the replicates are drawn around", Domain: spec.Frequency, Quantity: "spectral density", Log: true, Curves: []spec.Curve{
		{Name: "periodogram", Role: spec.Raw, X: frequencies, Y: periodogram},
		{Name: "estimated spectrum", Role: spec.Observed, X: frequencies, Y: density},
	}}
}
