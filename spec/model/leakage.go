package model

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// warnOfLeakage warns if a fit with less than the default taper has a spectrum
// so uneven that its peaks swamp its troughs. Untapered, about 1/T of the
// variance leaks to every frequency, which biases the fit and its tests.
func (f *Fit) warnOfLeakage() {
	if f.taper.Proportion() >= spec.DefaultTaper.Proportion() || f.Parameters() == 0 || f.LeastSquares() {
		return
	}
	density, err := f.Density(spec.Frequencies(len(f.x)))
	if err != nil {
		return
	}
	centered, _ := spec.Center(f.x)
	n := float64(len(f.x))
	if leaked := floats.Dot(centered, centered) / (2 * math.Pi * n * n); leaked > floats.Min(density)/4 {
		f.warn(advice.Warn(advice.Leakage,
			"With so little taper the spectrum's peaks leak into its troughs. That biases the fit, and its tests can reject far too often."),
			advice.Try("Use the default taper, %v, or more.", advice.Taper.With(spec.DefaultTaper.Proportion())))
	}
}
