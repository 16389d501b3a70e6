package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// Rounds of [restore]. Each leaves about the missing share of the bias that the one before did.
const (
	restoreRounds = 10
	restoreSweeps = 4
	nearby        = 10 // observed values on each side of a gap, whose residuals give its noise
)

func errGaps(length int) error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the gaps do not suit a series of %d values", length),
		Cure: "give indices within it, and a function that refills them"}
}

// restore returns a copy of x with its made values drawn anew, so that they are
// as rough as the rest. It is stochastic EM: an autoregression is fitted, each
// made value is drawn given all the others, and so on in turn.
//
// For a model that can skip them, they are left missing instead.
func restore(x []float64, skip bool, opts resample.Options) ([]float64, error) {
	made := opts.Gaps.Made
	x = slices.Clone(x)
	isMade := make([]bool, len(x))
	for _, t := range made {
		if t < 0 || t >= len(x) {
			return nil, errGaps(len(x))
		}
		if isMade[t] = true; skip {
			x[t] = math.NaN()
		}
	}
	if skip {
		return x, nil
	}
	rng := resample.NewStream(opts.Seed, math.MaxUint64) // no replicate has this stream
	for range restoreRounds {
		fit, err := estimate(x, autoAR{AIC, -1}, spec.DefaultTaper, nil)
		if err != nil {
			return nil, err
		}
		// e is the errors of prediction, with the mean for the values before the first.
		e, _ := spec.Center(x)
		taps := append([]float64{1}, floats.ScaleTo(make([]float64, len(fit.theta)), -1, fit.theta)...)
		poly.Filter(e, nil, taps[1:])
		observed := vec.Where(len(x), func(t int) bool { return t >= len(fit.theta) && !isMade[t] })
		if len(observed) < 8 {
			return nil, spec.Refuse(spec.ErrTooShort,
				fmt.Sprintf("%d of the %d values rest on interpolation, which leaves too few to simulate from", len(made), len(x)),
				advice.Say("keep a stretch with fewer gaps with %v, or close them up with %v", advice.Between, advice.DropMissing))
		}
		for range restoreSweeps {
			for _, t := range made {
				at, _ := slices.BinarySearch(observed, t)
				near := observed[max(at-nearby, 0):min(at+nearby, len(observed))]
				reach := taps[:min(len(taps), len(x)-t)]
				precision := floats.Dot(reach, reach)
				// The sign keeps a long gap from taking on the mean of these few.
				noise := e[near[rng.IntN(len(near))]] * float64(1-2*rng.IntN(2))
				move := noise/math.Sqrt(precision) - floats.Dot(reach, e[t:][:len(reach)])/precision
				x[t] += move
				floats.AddScaled(e[t:][:len(reach)], move, reach)
			}
		}
	}
	return x, nil
}
